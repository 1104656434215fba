//! A small line chart, on ratatui's `Chart`.

use ratatui::layout::Alignment;
use ratatui::style::Style;
use ratatui::symbols::Marker;
use ratatui::text::Span;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use super::Painter;
use super::theme::{FAINT, PLAIN};
use crate::text;

/// Points whose `x` runs from 0 to 1. A later series is drawn over an earlier one.
pub struct Series {
    points: Vec<(f64, f64)>,
    marker: Marker,
    style: Style,
    kind: GraphType,
}

impl Series {
    pub fn curve(points: Vec<(f64, f64)>, style: Style) -> Self {
        Self {
            points,
            marker: Marker::Braille,
            style,
            kind: GraphType::Line,
        }
    }

    /// Points that are not joined: small ones, unless there is a glyph.
    pub fn dots(points: Vec<(f64, f64)>, glyph: Option<char>, style: Style) -> Self {
        Self {
            points,
            marker: glyph.map_or(Marker::Braille, Marker::Custom),
            style,
            kind: GraphType::Scatter,
        }
    }

    pub fn mark(point: (f64, f64), glyph: char, style: Style) -> Self {
        Self::dots(vec![point], Some(glyph), style)
    }

    /// A dashed line across at this height.
    pub fn level(y: f64) -> Self {
        Self::dashes(vec![(0.0, y), (1.0, y)])
    }

    pub fn dashes(points: Vec<(f64, f64)>) -> Self {
        Self {
            points,
            marker: Marker::Custom('-'),
            style: PLAIN,
            kind: GraphType::Line,
        }
    }
}

/// `x_labels` are for the two ends of the horizontal axis.
pub fn draw(
    painter: &mut Painter,
    [low, high]: [f64; 2],
    x_labels: [&str; 2],
    mut series: Vec<Series>,
) {
    let tells_apart = |&digits: &usize| text::digits(low, digits) != text::digits(high, digits);
    let digits = (3..10).find(tells_apart).unwrap_or(3);
    let y_labels = [low, high].map(|y| Span::styled(text::digits(y, digits), PLAIN));
    // ratatui draws nothing on an empty range, and drops a line with an end outside it.
    let top = if high > low { high } else { low + 1.0 };
    for (x, y) in series.iter_mut().flat_map(|series| &mut series.points) {
        *x = x.clamp(0.0, 1.0);
        *y = y.clamp(low, top);
    }
    let datasets = series.iter().map(|series| {
        Dataset::default()
            .data(&series.points)
            .marker(series.marker)
            .style(series.style)
            .graph_type(series.kind)
    });
    let x_axis = Axis::default()
        .bounds([0.0, 1.0])
        .labels(x_labels)
        .labels_alignment(Alignment::Right);
    let y_axis = Axis::default()
        .bounds([low, top])
        .labels(y_labels)
        .labels_alignment(Alignment::Right);
    let chart = Chart::new(datasets.collect())
        .x_axis(x_axis.style(FAINT))
        .y_axis(y_axis.style(FAINT));
    painter
        .part(0, 0, painter.width().saturating_sub(1), painter.height())
        .render(chart);
}
