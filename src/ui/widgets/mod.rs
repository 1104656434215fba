//! Shared pieces of the screen. They draw what they are given, and know no view.

pub mod argument;
pub mod braille;
pub mod chart;
pub mod drawing;
pub mod gauge;
pub mod graph;
mod markup;
mod painter;
pub mod story;
pub mod sweep_chart;
pub mod table;
mod target;
pub mod theme;
pub mod timeline;

use ratatui::layout::Constraint;

pub use markup::{Markup, Medium, PlacedDrawing, Section};
pub use painter::Painter;
pub use target::{ClickArea, Target, Vertex};

use crate::text;

/// In a layout, the part that takes what the others leave.
pub const REST: Constraint = Constraint::Fill(1);

/// In a layout, a part of this many rows or columns.
pub fn cells(count: usize) -> Constraint {
    Constraint::Length(count as u16)
}

/// A number in at most `columns`, with as many of four digits as fit.
pub fn fit(number: f64, columns: usize) -> String {
    let mut forms = (2..=4).rev().map(|digits| text::digits(number, digits));
    forms
        .find(|form| form.len() <= columns)
        .unwrap_or_else(|| text::digits(number, 1))
}

/// The first of `rows` entries to show out of `count`, so that the one at `focus` is among them.
pub fn window(count: usize, focus: usize, rows: usize) -> usize {
    focus
        .saturating_sub(rows / 2)
        .min(count.saturating_sub(rows))
}

/// The first of the forms that fits in `columns`, or else the last.
pub fn fitting(forms: &[String], columns: usize) -> &str {
    let found = forms.iter().find(|form| text::width(form) <= columns);
    found.or(forms.last()).map_or("", String::as_str)
}
