//! A picture described once, as lines, bars, marks and labels, so that it can be painted in cells,
//! in SVG or in `TikZ`.
//!
//! Places are measured in cells, from the middle of the top left one.

mod cells;
mod stroke;

use ratatui::style::Style;

pub use cells::paint;
pub use stroke::Stroke;

use crate::text;

pub type Point = [f64; 2];

/// The middle of a cell.
pub fn at(x: usize, y: usize) -> Point {
    [x as f64, y as f64]
}

/// Its parts lie over one another in the order of their fields.
#[derive(Clone, Default)]
pub struct Drawing {
    pub width: usize,
    pub height: usize,
    pub bars: Vec<Bar>,
    pub lines: Vec<Line>,
    pub marks: Vec<Mark>,
    pub labels: Vec<Label>,
}

/// A rectangle that stands on its lower edge.
#[derive(Clone, Copy)]
pub struct Bar {
    pub top_left: Point,
    pub bottom_right: Point,
    pub style: Style,
}

#[derive(Clone)]
pub struct Line {
    pub points: Vec<Point>,
    pub stroke: Stroke,
    pub style: Style,
}

/// A symbol one cell wide, such as a vertex.
#[derive(Clone, Copy)]
pub struct Mark {
    pub at: Point,
    pub glyph: &'static str,
    pub style: Style,
}

/// Words that take at most their width in cells, whatever the font.
#[derive(Clone)]
pub struct Label {
    /// The cell that holds its anchor.
    pub at: Point,
    pub anchor: Anchor,
    pub text: String,
    pub style: Style,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Drawing {
    pub fn new(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            ..Self::default()
        }
    }

    pub fn line(&mut self, points: impl Into<Vec<Point>>, stroke: Stroke, style: Style) {
        self.lines.push(Line {
            points: points.into(),
            stroke,
            style,
        });
    }

    pub fn mark(&mut self, at: Point, glyph: &'static str, style: Style) {
        self.marks.push(Mark { at, glyph, style });
    }

    pub fn label(&mut self, at: Point, anchor: Anchor, text: &str, style: Style) {
        if !text.is_empty() {
            self.labels.push(Label {
                at,
                anchor,
                text: text::clean(text).into(),
                style,
            });
        }
    }

    /// A label that starts in this cell, and is cut at the edge. Returns the column after it.
    pub fn put(&mut self, x: usize, y: usize, text: &str, style: Style) -> usize {
        let text = text::cut(text, self.width.saturating_sub(x));
        self.label(at(x, y), Anchor::Start, &text, style);
        x + text::width(&text)
    }

    /// A label that ends just before `end`. Returns the column where it starts.
    pub fn right(&mut self, end: usize, y: usize, text: &str, style: Style) -> usize {
        self.label(at(end.saturating_sub(1), y), Anchor::End, text, style);
        end.saturating_sub(text::width(text))
    }

    /// The lines in the order in which they are painted, with the most important last.
    pub fn lines_by_rank(&self) -> Vec<&Line> {
        let mut lines: Vec<&Line> = self.lines.iter().collect();
        lines.sort_by_key(|line| line.stroke);
        lines
    }
}
