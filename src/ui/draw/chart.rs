//! A small line chart.

use ratatui::style::Style;

use super::pen::Pen;
use super::theme::{FAINT, PLAIN};
use crate::text;

pub struct Chart<'p, 'a> {
    pen: &'p mut Pen<'a>,
    /// The first column of the plot.
    left: usize,
    low: f64,
    high: f64,
}

impl<'p, 'a> Chart<'p, 'a> {
    /// Draws the axes. `labels` are for the two ends of the horizontal one.
    pub fn new(pen: &'p mut Pen<'a>, (low, high): (f64, f64), labels: [&str; 2]) -> Self {
        let significant = (3..10)
            .find(|&digits| text::digits(low, digits) != text::digits(high, digits))
            .unwrap_or(3);
        let (bottom, [least, most]) = (
            pen.h().saturating_sub(2),
            [low, high].map(|y| text::digits(y, significant)),
        );
        let left = least.len().max(most.len()) + 2;
        for y in 0..=bottom {
            pen.put(
                left - 1,
                y,
                if y == 0 || y == bottom { "┤" } else { "│" },
                FAINT,
            );
        }
        pen.right(left - 1, 0, &most, PLAIN);
        pen.right(left - 1, bottom, &least, PLAIN);
        pen.put(left, bottom + 1, labels[0], PLAIN);
        pen.right(pen.w() - 1, bottom + 1, labels[1], PLAIN);
        Self {
            pen,
            left,
            low,
            high,
        }
    }

    /// `x` runs from 0 to 1. The result is in cells.
    fn place(&self, (x, y): (f64, f64)) -> (f64, f64) {
        let down = (self.high - y) / (self.high - self.low);
        let (w, h) = (
            self.pen.w().saturating_sub(self.left + 2),
            self.pen.h().saturating_sub(2),
        );
        (
            self.left as f64 + 0.5 + x * w as f64,
            0.5 + if down > 0.0 { down.min(1.0) } else { 0.0 } * h as f64,
        )
    }

    pub fn curve(&mut self, points: &[(f64, f64)], style: Style) {
        for pair in points.windows(2) {
            self.pen
                .line(self.place(pair[0]), self.place(pair[1]), style);
        }
    }

    pub fn mark(&mut self, point: (f64, f64), glyph: &str, style: Style) {
        let (x, y) = self.place(point);
        self.pen.put(x as usize, y as usize, glyph, style);
    }

    /// A dashed line across at this height, behind the curves.
    pub fn level(&mut self, y: f64) {
        let row = self.place((0.0, y)).1 as usize;
        self.pen.behind(
            self.left,
            row,
            self.pen.w().saturating_sub(self.left + 1),
            "-",
            FAINT,
        );
    }
}
