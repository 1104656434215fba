//! A picture described once, as lines, bars, marks and labels, so that it can be painted in cells,
//! in SVG or in `TikZ`.
//!
//! Places are measured in cells, from the middle of the top left one.

mod cells;
mod stroke;

use std::ops::Range;

use ratatui::layout::Size;
use ratatui::style::Style;

pub use cells::{paint, place_buttons};
pub use stroke::Stroke;

use super::Target;
use super::theme::BOLD;
use crate::text;

/// The columns of a line's sample, with the space after it.
pub const SAMPLE_WIDTH: usize = 5;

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
    pub buttons: Vec<Button>,
}

/// Cells that can be clicked.
#[derive(Clone)]
pub struct Button {
    pub columns: Range<usize>,
    pub row: usize,
    pub target: Target,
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

/// A mark as a true circle. Its radii are in tenths of a cell's width.
#[derive(Clone, Copy)]
pub struct Circle {
    /// Of its outline, and of the solid disc in its middle. Either may be 0.
    pub ring: f64,
    pub disc: f64,
    pub is_dotted: bool,
}

impl Mark {
    /// `None` for a mark that is drawn as its glyph.
    pub fn circle(&self) -> Option<Circle> {
        let (ring, disc) = match self.glyph {
            "○" | "◌" => (5.0, 0.0),
            "●" => (0.0, 5.8),
            "◉" => (6.0, 3.2),
            "•" => (0.0, 3.8),
            "·" => (0.0, 1.5),
            _ => return None,
        };
        Some(Circle {
            ring,
            disc,
            is_dotted: self.glyph == "◌",
        })
    }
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

    /// What `describe` adds, under a title if there is one.
    pub fn titled(title: &str, size: Size, describe: impl FnOnce(&mut Self)) -> Self {
        let mut whole = Self::new(size.width.into(), size.height.into());
        let top = if title.is_empty() { 0 } else { 2 };
        let mut body = Self::new(whole.width, whole.height - top);
        describe(&mut body);
        whole.put(0, 0, title, BOLD);
        whole.insert(0, top, body);
        whole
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

    /// A piece of line for a legend. Returns the column for its words.
    pub fn sample(&mut self, x: usize, y: usize, stroke: Stroke, style: Style) -> usize {
        let words = x + SAMPLE_WIDTH;
        let ends = [x as f64 - 0.5, words as f64 - 1.55];
        self.line(ends.map(|x| [x, y as f64]), stroke, style);
        words
    }

    pub fn on_click(&mut self, columns: Range<usize>, row: usize, target: Target) {
        self.buttons.push(Button {
            columns,
            row,
            target,
        });
    }

    /// Adds all that shows of another drawing, with its corner in this cell.
    pub fn insert(&mut self, x: usize, y: usize, mut other: Self) {
        let corners = other
            .bars
            .iter_mut()
            .flat_map(|bar| [&mut bar.top_left, &mut bar.bottom_right]);
        let points = corners
            .chain(other.lines.iter_mut().flat_map(|line| &mut line.points))
            .chain(other.marks.iter_mut().map(|mark| &mut mark.at))
            .chain(other.labels.iter_mut().map(|label| &mut label.at));
        for point in points {
            *point = [point[0] + x as f64, point[1] + y as f64];
        }
        self.bars.extend(other.bars);
        self.lines.extend(other.lines);
        self.marks.extend(other.marks);
        self.labels.extend(other.labels);
    }

    /// Lays this style over that of every part.
    pub fn restyle(&mut self, over: Style) {
        let styles = self
            .bars
            .iter_mut()
            .map(|bar| &mut bar.style)
            .chain(self.lines.iter_mut().map(|line| &mut line.style))
            .chain(self.marks.iter_mut().map(|mark| &mut mark.style))
            .chain(self.labels.iter_mut().map(|label| &mut label.style));
        for style in styles {
            *style = style.patch(over);
        }
    }

    /// The lines in the order in which they are painted, with the most important last.
    pub fn lines_by_rank(&self) -> Vec<&Line> {
        let mut lines: Vec<&Line> = self.lines.iter().collect();
        lines.sort_by_key(|line| line.stroke);
        lines
    }
}
