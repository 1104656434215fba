//! Several algorithms' shares of the LP against one number, each named at its end.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::chart::{Axis, Chart, Series};
use super::drawing::{Anchor, Drawing, Stroke, at};
use super::theme::{ACCENT, BOLD, PLAIN, SALE, SIMULATED, SKIP};
use super::{Markup, Medium, Painter};
use crate::explore::sweep::Point;
use crate::online::Algorithm;
use crate::text;

const STYLES: [Style; 4] = [SALE, ACCENT, SIMULATED, SKIP];
/// Lines that are never further apart than this are said to tie.
const NEARLY_EQUAL: f64 = 0.005;
/// Shares that are closer than this differ only by rounding.
const EQUAL: f64 = 1e-6;
/// The chart spans at least this much of the LP, so that a tie looks like one.
const LEAST_SPAN: f64 = 0.1;
/// With more points, a slide's lines get no dots.
const MOST_DOTS: usize = 25;
const PLAIN_TEXT: Rect = Rect::new(0, 0, 80, 18);
const SLIDE: [usize; 2] = [72, 20];

#[derive(Clone)]
pub struct SweepChart {
    /// What runs along the axis, in words.
    pub varied: String,
    /// The first is the one in use. There are at most four.
    pub algorithms: Vec<&'static Algorithm>,
    /// By rising `x`. There may be more to come.
    pub points: Vec<Point>,
    /// Each value along the axis with its words, rising. There is at least one.
    pub ticks: Vec<(f64, String)>,
    /// Where the market stands now, and the first algorithm's share there.
    pub present: Option<(f64, f64)>,
}

/// The chart alone, without a border.
pub fn figure(chart: &SweepChart) -> Buffer {
    let mut buffer = Buffer::empty(PLAIN_TEXT);
    chart.draw(
        &mut Painter::new(&mut buffer, &mut Markup::new(Medium::Figure, false)),
        "",
    );
    buffer
}

impl SweepChart {
    pub fn title(&self) -> String {
        format!("Share of the LP, by {}", self.varied)
    }

    pub fn draw(&self, painter: &mut Painter, remark: &str) {
        let mut inside = painter.panel(&self.title(), remark);
        if let Some(chart) = self.chart() {
            chart.draw(&mut inside.padded());
        }
    }

    /// The chart with a title, words on its axes, and a dot for each point that was worked out.
    pub fn slide(&self, title: &str) -> Drawing {
        let [width, height] = SLIDE;
        let mut slide = Drawing::new(width, height);
        slide.put(0, 0, title, BOLD);
        slide.put(0, 1, "mean reward, as a share of the LP", PLAIN);
        if self.present.is_some() {
            let start = slide.right(width, 1, "this market", PLAIN);
            slide.mark(at(start - 1, 1), "◉", STYLES[0]);
        }
        let varied = text::cut(&self.varied, width - 12);
        slide.label(
            at(width * 5 / 12 + 1, height - 1),
            Anchor::Middle,
            &varied,
            PLAIN,
        );
        let Some(mut chart) = self.chart() else {
            return slide;
        };
        if self.points.len() <= MOST_DOTS {
            for (place, &style) in STYLES.iter().enumerate().take(self.algorithms.len()) {
                let points = self.stretches(|point| share(point, place)).concat();
                chart.series.insert(0, Series::marks(points, "•", style));
            }
        }
        let mut plot = Drawing::new(width, height - 3);
        chart.describe(&mut plot);
        slide.insert(0, 2, plot);
        slide
    }

    fn across(&self, x: f64) -> f64 {
        let [low, high] = [0, self.ticks.len() - 1].map(|place| self.ticks[place].0);
        if high > low {
            (x - low) / (high - low)
        } else {
            0.5
        }
    }

    /// A line's points, in as many pieces as its gaps leave.
    fn stretches(&self, height: impl Fn(&Point) -> Option<f64>) -> Vec<Vec<(f64, f64)>> {
        let place = |point: &Point| Some((self.across(point.x), height(point)?));
        let stretches = self.points.split(|point| height(point).is_none());
        stretches
            .filter(|stretch| !stretch.is_empty())
            .map(|stretch| stretch.iter().filter_map(place).collect())
            .collect()
    }

    /// With `≈` if any of its points is an estimate, and with an earlier line that it ties with.
    fn name(&self, place: usize) -> String {
        let is_estimated =
            |point: &Point| point.shares[place].is_some_and(|share| share.stderr.is_some());
        let about = if self.points.iter().any(is_estimated) {
            " ≈"
        } else {
            ""
        };
        let ties = |within: f64| {
            let is_close =
                |point: &Point, other: usize| match (share(point, place), share(point, other)) {
                    (Some(own), Some(other)) => (own - other).abs() < within,
                    (own, other) => own == other,
                };
            (0..place).any(|other| self.points.iter().all(|point| is_close(point, other)))
        };
        let tie = if about.is_empty() && ties(EQUAL) {
            " (tie)"
        } else if ties(NEARLY_EQUAL) {
            " (near tie)"
        } else {
            ""
        };
        format!("{}{about}{tie}", self.algorithms[place].name)
    }

    /// `None` before the first point.
    fn chart(&self) -> Option<Chart> {
        let mut series = Vec::new();
        let mut heights: Vec<f64> = self.present.iter().map(|&(_, y)| y).collect();
        let mut add = |stretches: Vec<Vec<(f64, f64)>>, stroke, style, mut name: String| {
            // Only the last piece is named.
            for points in stretches.into_iter().rev() {
                heights.extend(points.iter().map(|&(_, y)| y));
                series.push(Series::line(points, stroke, style).named(std::mem::take(&mut name)));
            }
        };
        for (place, &style) in STYLES.iter().enumerate().take(self.algorithms.len()) {
            let stroke = if place == 0 {
                Stroke::Main
            } else {
                Stroke::Curve
            };
            add(
                self.stretches(|point| share(point, place)),
                stroke,
                style,
                self.name(place),
            );
        }
        let whose = format!("{}'s\nguarantee", self.algorithms[0].name);
        add(
            self.stretches(|point| point.guarantee),
            Stroke::Bound,
            STYLES[0],
            whose,
        );
        if let Some((x, y)) = self.present {
            series.push(Series::mark(
                (self.across(x), y),
                "◉",
                STYLES[0].patch(BOLD),
            ));
        }
        let lowest = heights.iter().copied().reduce(f64::min)?;
        let high = heights.iter().copied().fold(LEAST_SPAN, f64::max);
        let ticks = self
            .ticks
            .iter()
            .map(|(x, words)| (self.across(*x), words.clone()));
        Some(Chart {
            across: Axis {
                name: String::new(),
                ticks: ticks.collect(),
            },
            heights: [lowest.min(high - LEAST_SPAN), high],
            series,
        })
    }
}

fn share(point: &Point, algorithm: usize) -> Option<f64> {
    Some(point.shares[algorithm]?.value)
}
