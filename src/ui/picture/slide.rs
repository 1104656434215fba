//! A sweep's chart as SVG for a projector: true lines and axes, where the terminal has only dots.

use ratatui::buffer::Cell;
use ratatui::style::Style;

use super::Palette;
use super::svg::escape;
use crate::text::{self, digits};
use crate::ui::widgets::sweep_chart::{Curve, SweepChart, by_end};

const WIDTH: f64 = 960.0;
const HEIGHT: f64 = 540.0;
/// The edges of the plot.
const LEFT: f64 = 90.0;
const RIGHT: f64 = 690.0;
const TOP: f64 = 70.0;
const BOTTOM: f64 = 450.0;
const LINE_HEIGHT: f64 = 26.0;
/// Labels on the axis are at least this far apart.
const TICK_ROOM: f64 = 55.0;
/// With more points, a line gets no dots.
const MOST_DOTS: usize = 25;

struct Plot<'a> {
    svg: String,
    palette: &'a Palette,
    heights: [f64; 2],
}

pub fn document(chart: &SweepChart, title: &str, palette: &Palette) -> String {
    let curves = chart.curves();
    let mut plot = Plot {
        svg: String::new(),
        palette,
        heights: chart.heights(&curves).unwrap_or([0.0, 1.0]),
    };
    let ink = palette.ink();
    plot.words([LEFT, 36.0], "start", ink, &text::cut(title, 70));
    plot.axes(chart);
    // Each line is thinner than those under it, so that lines which coincide all show.
    let (guarantee, algorithms) = curves.split_at(1);
    for (above, curve) in algorithms.iter().rev().enumerate().rev() {
        plot.line(curve, 3.0 + 1.8 * above as f64);
    }
    plot.line(&guarantee[0], 1.5);
    if let Some((x, share)) = chart.present {
        let [x, y] = plot.place(chart.across(x), share);
        plot.svg += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"9\" fill=\"none\" stroke=\"{ink}\" \
             stroke-width=\"2\"/>\n"
        );
        plot.words([x, y - 16.0], "middle", ink, "now");
    }
    plot.name_the_ends(&curves);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {HEIGHT}\" \
         width=\"{WIDTH}\" height=\"{HEIGHT}\" font-family=\"Helvetica,Arial,'DejaVu \
         Sans',sans-serif\" font-size=\"19\" role=\"img\">\n<title>{}</title>\n<rect \
         width=\"{WIDTH}\" height=\"{HEIGHT}\" fill=\"{}\"/>\n{}</svg>\n",
        escape(&text::cut(&chart.title(), 200)),
        palette.paper,
        plot.svg
    )
}

impl Plot<'_> {
    fn place(&self, across: f64, share: f64) -> [f64; 2] {
        let [low, high] = self.heights;
        [
            LEFT + across * (RIGHT - LEFT),
            BOTTOM - (share - low) / (high - low) * (BOTTOM - TOP),
        ]
    }

    fn colour(&self, style: Option<Style>) -> &'static str {
        self.palette
            .colour(Cell::default().set_style(style.unwrap_or_default()))
    }

    fn words(&mut self, [x, y]: [f64; 2], anchor: &str, colour: &str, words: &str) {
        let words = escape(words);
        self.svg += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" \
             fill=\"{colour}\">{words}</text>\n"
        );
    }

    fn axes(&mut self, chart: &SweepChart) {
        let ink = self.palette.ink();
        let [low, high] = self.heights.map(|height| (20.0 * height).round() as usize);
        let stride = if high - low > 8 { 2 } else { 1 };
        for twentieth in (low..=high).filter(|twentieth| twentieth % stride == 0) {
            let share = twentieth as f64 / 20.0;
            let [_, y] = self.place(0.0, share);
            self.svg += &format!(
                "<path d=\"M{LEFT} {y:.1}H{RIGHT}\" stroke=\"{ink}\" opacity=\"0.15\"/>\n"
            );
            self.words([LEFT - 14.0, y + 6.0], "end", ink, &digits(share, 2));
        }
        let mut first_free = 0.0;
        for (value, label) in &chart.ticks {
            let [x, _] = self.place(chart.across(*value), 0.0);
            if x >= first_free {
                self.svg += &format!("<path d=\"M{x:.1} {BOTTOM}v6\" stroke=\"{ink}\"/>\n");
                self.words([x, BOTTOM + 28.0], "middle", ink, label);
                first_free = x + TICK_ROOM.max(11.0 * text::width(label) as f64);
            }
        }
        self.svg += &format!(
            "<path d=\"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}\" fill=\"none\" stroke=\"{ink}\"/>\n"
        );
        self.words(
            [f64::midpoint(LEFT, RIGHT), BOTTOM + 64.0],
            "middle",
            ink,
            &text::cut(&chart.varied, 60),
        );
        let middle = f64::midpoint(TOP, BOTTOM);
        self.svg += &format!(
            "<text transform=\"translate(26 {middle}) rotate(-90)\" text-anchor=\"middle\" \
             fill=\"{ink}\">mean reward, as a share of the LP</text>\n"
        );
    }

    fn line(&mut self, curve: &Curve, width: f64) {
        let colour = self.colour(curve.style);
        let dashes = if curve.style.is_none() { "8 6" } else { "none" };
        for stretch in curve.points.split(Option::is_none) {
            let places: Vec<[f64; 2]> = stretch
                .iter()
                .flatten()
                .map(|&(across, share)| self.place(across, share))
                .collect();
            let points: Vec<String> = places
                .iter()
                .map(|[x, y]| format!("{x:.1},{y:.1}"))
                .collect();
            self.svg += &format!(
                "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" \
                 stroke-width=\"{width}\" stroke-dasharray=\"{dashes}\" \
                 stroke-linejoin=\"round\"/>\n",
                points.join(" ")
            );
            if curve.style.is_some() && curve.points.len() <= MOST_DOTS {
                for [x, y] in places {
                    let radius = 3.0 + width / 2.0;
                    self.svg += &format!(
                        "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{colour}\"/>\n"
                    );
                }
            }
        }
    }

    /// With the last value of each. Names that would overlap move down.
    fn name_the_ends(&mut self, curves: &[Curve]) {
        let mut first_free = 0.0;
        for (curve, share) in by_end(curves) {
            let [x, level] = self.place(1.0, share);
            let y = (level + 6.0).max(first_free);
            self.words(
                [x + 18.0, y],
                "start",
                self.colour(curve.style),
                &format!("{} {share:.3}", curve.name),
            );
            first_free = y + LINE_HEIGHT;
        }
    }
}
