//! Several algorithms' shares of the LP against one number, each named at its end.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::chart::{self, Series};
use super::theme::{ACCENT, BOLD, PLAIN, SALE, SIMULATED, SKIP};
use super::{Markup, Medium, Pen, REST, cells};
use crate::explore::sweep::Point;
use crate::online::Algorithm;

const STYLES: [Style; 4] = [SALE, ACCENT, SIMULATED, SKIP];
/// The rows under the plot, for its axis.
const AXIS_ROWS: usize = 2;
const SLIDE: Rect = Rect::new(0, 0, 80, 18);

#[derive(Clone)]
pub struct SweepChart {
    pub title: String,
    /// The first is the one in use.
    pub algorithms: Vec<&'static Algorithm>,
    /// By rising `x`. There may be more to come.
    pub points: Vec<Point>,
    pub range: [f64; 2],
    /// The words for the two ends of the axis.
    pub ends: [String; 2],
    /// Where the market stands now, and the first algorithm's share there.
    pub present: Option<(f64, f64)>,
}

/// A line, with gaps where it has no value.
struct Curve {
    name: String,
    points: Vec<Option<(f64, f64)>>,
    /// `None` for the guarantee's dashes.
    style: Option<Style>,
}

/// The chart alone, without a border.
pub fn slide(chart: &SweepChart) -> Buffer {
    let mut buffer = Buffer::empty(SLIDE);
    chart.draw(
        &mut Pen::new(&mut buffer, &mut Markup::new(Medium::Figure)),
        "",
    );
    buffer
}

impl SweepChart {
    fn across(&self, x: f64) -> f64 {
        let [low, high] = self.range;
        if high > low {
            (x - low) / (high - low)
        } else {
            0.5
        }
    }

    /// The one in use comes last, so that it is drawn over the others.
    fn curves(&self) -> Vec<Curve> {
        let line = |y: &dyn Fn(&Point) -> Option<f64>| {
            self.points
                .iter()
                .map(|point| Some((self.across(point.x), y(point)?)))
                .collect()
        };
        let mut curves = vec![Curve {
            name: "- guarantee".into(),
            points: line(&|point| point.guarantee),
            style: None,
        }];
        for (place, algorithm) in self.algorithms.iter().enumerate().rev() {
            let is_estimated =
                |point: &Point| point.shares[place].is_some_and(|share| share.stderr.is_some());
            let about = if self.points.iter().any(is_estimated) {
                " ≈"
            } else {
                ""
            };
            let mark = if place == 0 && self.present.is_some() {
                "●"
            } else {
                " "
            };
            let style = STYLES[place % STYLES.len()];
            curves.push(Curve {
                name: format!("{mark} {}{about}", algorithm.name),
                points: line(&|point| Some(point.shares[place]?.value)),
                style: Some(if place == 0 { style.patch(BOLD) } else { style }),
            });
        }
        curves
    }

    pub fn draw(&self, pen: &mut Pen, remark: &str) {
        let mut inside = pen.panel(&self.title, remark);
        let curves = self.curves();
        let heights = curves
            .iter()
            .flat_map(|curve| curve.points.iter().flatten())
            .map(|&(_, y)| y);
        let heights = heights.chain(self.present.map(|(_, y)| y));
        let Some(lowest) = heights.clone().reduce(f64::min) else {
            return;
        };
        // In twentieths, and at least two of them.
        let high = (20.0 * heights.fold(0.0, f64::max) - 1e-6).ceil().max(2.0);
        let low = (20.0 * lowest + 1e-6).floor().min(high - 2.0);
        let range = [low / 20.0, high / 20.0];

        let mut series = Vec::new();
        for curve in &curves {
            for stretch in curve.points.split(Option::is_none) {
                let points = stretch.iter().flatten().copied().collect();
                series.push(match curve.style {
                    Some(style) => Series::curve(points, style),
                    None => Series::dashes(points),
                });
            }
        }
        if let Some((x, y)) = self.present {
            series.push(Series::mark(
                (self.across(x), y),
                '●',
                STYLES[0].patch(BOLD),
            ));
        }
        let names_width = curves
            .iter()
            .map(|curve| curve.name.chars().count())
            .max()
            .unwrap_or(0)
            + 1;
        let [plot, names] = inside.split_columns([REST, cells(names_width)]);
        chart::draw(
            &mut inside.within(plot).indented(1),
            range,
            [&self.ends[0], &self.ends[1]],
            series,
        );
        name_the_ends(&mut inside.within(names), &curves, range);
    }
}

/// Names that would share a row move apart, and keep their order.
fn name_the_ends(pen: &mut Pen, curves: &[Curve], [low, high]: [f64; 2]) {
    let end = |curve: &Curve| curve.points.iter().flatten().next_back().map(|&(_, y)| y);
    let mut ends: Vec<(&Curve, f64)> = curves
        .iter()
        .rev()
        .filter_map(|curve| Some((curve, end(curve)?)))
        .collect();
    ends.sort_by(|one, other| other.1.total_cmp(&one.1));
    let plot_rows = pen.height().saturating_sub(AXIS_ROWS + 1);
    let mut first_free = 0;
    for (place, (curve, y)) in ends.iter().enumerate() {
        let level = ((high - y) / (high - low) * plot_rows as f64).round() as usize;
        let row = level
            .min(pen.height().saturating_sub(ends.len() - place))
            .max(first_free);
        pen.put(0, row, &curve.name, curve.style.unwrap_or(PLAIN));
        first_free = row + 1;
    }
}
