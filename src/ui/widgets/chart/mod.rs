//! A chart with labelled ticks, in which each line is named at its end.

mod plot;
mod ticks;

use ratatui::style::Style;

use self::plot::Plot;
pub use self::plot::columns;
pub use self::ticks::Axis;
use super::Painter;
use super::drawing::{Drawing, Stroke};
use super::theme::{BOLD, PLAIN};

pub struct Chart {
    pub across: Axis,
    /// The least and the greatest height that must show. Anything beyond is drawn at the edge.
    pub heights: [f64; 2],
    pub series: Vec<Series>,
}

/// Points whose `x` runs from 0 to 1.
pub struct Series {
    points: Vec<(f64, f64)>,
    form: Form,
    style: Style,
    /// It may have several lines.
    name: String,
}

#[derive(Clone, Copy)]
enum Form {
    Line(Stroke),
    /// A line from the axis to the top, which is named there.
    Upright(Stroke),
    Marks(&'static str),
    /// All between the points and this height is filled.
    Area(f64),
    /// Evenly spaced, and touching.
    Bars,
}

impl Series {
    fn new(points: Vec<(f64, f64)>, form: Form, style: Style) -> Self {
        Self {
            points,
            form,
            style,
            name: String::new(),
        }
    }

    pub fn line(points: Vec<(f64, f64)>, stroke: Stroke, style: Style) -> Self {
        let weight = if stroke == Stroke::Main { BOLD } else { PLAIN };
        Self::new(points, Form::Line(stroke), style.patch(weight))
    }

    /// A dashed line across at this height.
    pub fn level(y: f64) -> Self {
        Self::line(vec![(0.0, y), (1.0, y)], Stroke::Bound, PLAIN)
    }

    pub fn upright(x: f64, stroke: Stroke, style: Style) -> Self {
        Self::new(vec![(x, 0.0)], Form::Upright(stroke), style)
    }

    pub fn marks(points: Vec<(f64, f64)>, glyph: &'static str, style: Style) -> Self {
        Self::new(points, Form::Marks(glyph), style)
    }

    pub fn mark(point: (f64, f64), glyph: &'static str, style: Style) -> Self {
        Self::marks(vec![point], glyph, style)
    }

    /// The part under the points and over `floor`. Lines show through it.
    pub fn area(points: Vec<(f64, f64)>, floor: f64, style: Style) -> Self {
        Self::new(points, Form::Area(floor), style)
    }

    /// The first stands at 0 and the last at 1.
    pub fn bars(heights: &[f64], style: Style) -> Self {
        let last = heights.len().saturating_sub(1).max(1) as f64;
        let points = (0..)
            .map(|place| f64::from(place) / last)
            .zip(heights.iter().copied());
        Self::new(points.collect(), Form::Bars, style)
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..self
        }
    }
}

impl Chart {
    pub fn draw(&self, painter: &mut Painter) {
        painter.drawing(|drawing| self.describe(drawing));
    }

    pub fn describe(&self, drawing: &mut Drawing) {
        if let Some(plot) = Plot::new(self, drawing) {
            plot.describe(drawing);
        }
    }
}
