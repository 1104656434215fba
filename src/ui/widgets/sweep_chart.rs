//! Several algorithms' shares of the LP against one number, each named at its end.

use std::cmp::Reverse;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::chart::{Axis, Chart, Series};
use super::drawing::Stroke;
use super::theme::{ACCENT, BOLD, PLAIN, SALE, SIMULATED, SKIP};
use super::{Markup, Medium, Painter};
use crate::explore::sweep::Point;
use crate::online::Algorithm;

const STYLES: [Style; 4] = [SALE, ACCENT, SIMULATED, SKIP];
/// Shares that are closer than this differ only by rounding.
const TIE: f64 = 1e-6;
const PLAIN_TEXT: Rect = Rect::new(0, 0, 80, 18);

#[derive(Clone)]
pub struct SweepChart {
    /// What runs along the axis, in words.
    pub varied: String,
    /// The first is the one in use.
    pub algorithms: Vec<&'static Algorithm>,
    /// By rising `x`. There may be more to come.
    pub points: Vec<Point>,
    /// Each value along the axis with its words, rising. There is at least one.
    pub ticks: Vec<(f64, String)>,
    /// Where the market stands now, and the first algorithm's share there.
    pub present: Option<(f64, f64)>,
}

/// A line, with gaps where it has no value.
pub struct Curve {
    pub name: String,
    /// Across from 0 to 1, and the share.
    pub points: Vec<Option<(f64, f64)>>,
    /// `None` for the guarantee's dashes.
    pub style: Option<Style>,
}

impl Curve {
    fn end(&self) -> Option<f64> {
        self.points.iter().flatten().next_back().map(|&(_, y)| y)
    }
}

/// With the heights of their ends, highest first. Ties keep the order of the algorithms.
pub fn by_end(curves: &[Curve]) -> Vec<(&Curve, f64)> {
    let mut ends: Vec<(&Curve, f64)> = curves
        .iter()
        .rev()
        .filter_map(|curve| Some((curve, curve.end()?)))
        .collect();
    ends.sort_by_key(|&(_, y)| Reverse((y / TIE).round() as i64));
    ends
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

    fn ends(&self) -> [&(f64, String); 2] {
        [&self.ticks[0], &self.ticks[self.ticks.len() - 1]]
    }

    pub fn across(&self, x: f64) -> f64 {
        let [low, high] = self.ends().map(|&(x, _)| x);
        if high > low {
            (x - low) / (high - low)
        } else {
            0.5
        }
    }

    /// The one in use comes last, so that it is drawn over the others.
    pub fn curves(&self) -> Vec<Curve> {
        let line = |y: &dyn Fn(&Point) -> Option<f64>| {
            self.points
                .iter()
                .map(|point| Some((self.across(point.x), y(point)?)))
                .collect()
        };
        let mut curves = vec![Curve {
            name: "guarantee".into(),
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
            let style = STYLES[place % STYLES.len()];
            curves.push(Curve {
                name: format!("{}{about}", algorithm.name),
                points: line(&|point| Some(point.shares[place]?.value)),
                style: Some(if place == 0 { style.patch(BOLD) } else { style }),
            });
        }
        curves
    }

    /// In twentieths, and at least two of them. `None` before the first point.
    pub fn heights(&self, curves: &[Curve]) -> Option<[f64; 2]> {
        let points = curves
            .iter()
            .flat_map(|curve| curve.points.iter().flatten().copied());
        let heights = points.chain(self.present).map(|(_, y)| y);
        let lowest = heights.clone().reduce(f64::min)?;
        let high = (20.0 * heights.fold(0.0, f64::max) - TIE).ceil().max(2.0);
        let low = (20.0 * lowest + TIE).floor().min(high - 2.0);
        Some([low / 20.0, high / 20.0])
    }

    pub fn draw(&self, painter: &mut Painter, remark: &str) {
        let mut inside = painter.panel(&self.title(), remark);
        let curves = self.curves();
        let Some(range) = self.heights(&curves) else {
            return;
        };
        let mut series = Vec::new();
        for (place, curve) in curves.iter().enumerate() {
            let stroke = match curve.style {
                None => Stroke::Bound,
                Some(_) if place + 1 == curves.len() => Stroke::Main,
                Some(_) => Stroke::Curve,
            };
            let stretches = curve
                .points
                .split(Option::is_none)
                .filter(|stretch| !stretch.is_empty());
            let mut name = curve.name.clone();
            for stretch in stretches.rev() {
                let points = stretch.iter().flatten().copied().collect();
                let line = Series::line(points, stroke, curve.style.unwrap_or(PLAIN));
                series.push(line.named(std::mem::take(&mut name)));
            }
        }
        if let Some((x, y)) = self.present {
            series.push(Series::mark(
                (self.across(x), y),
                "●",
                STYLES[0].patch(BOLD),
            ));
        }
        let ticks = self
            .ticks
            .iter()
            .map(|(x, words)| (self.across(*x), words.clone()));
        let chart = Chart {
            across: Axis {
                name: String::new(),
                ticks: ticks.collect(),
            },
            heights: range,
            series,
        };
        chart.draw(&mut inside.padded());
    }
}
