//! A line on which the user types: a cell's value, a file's name, or a yes.

use std::path::PathBuf;

use crate::text;
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{BOLD, KEY, SELECTED};

/// Nothing that is typed here needs more characters.
const LONGEST: usize = 4000;

pub enum Purpose {
    Cell,
    FileName,
    /// Whether to write over this file.
    Replace(PathBuf),
}

pub struct Prompt {
    pub purpose: Purpose,
    pub label: String,
    pub typed: String,
}

impl Prompt {
    pub fn new(purpose: Purpose, label: impl Into<String>, typed: impl Into<String>) -> Self {
        Self {
            purpose,
            label: label.into(),
            typed: typed.into(),
        }
    }

    pub fn add(&mut self, more: &str) {
        let room = LONGEST.saturating_sub(self.typed.chars().count());
        self.typed.extend(text::clean(more).chars().take(room));
    }

    /// One row. A long text shows its end.
    pub fn draw(&self, painter: &mut Painter) {
        let label = text::cut(&self.label, painter.width().saturating_sub(8));
        let x = painter.put(0, 0, &label, KEY) + 1;
        let room = painter.width().saturating_sub(x + 1);
        let starts = self.typed.char_indices().map(|(at, _)| at).rev();
        let start = starts
            .take_while(|&at| text::width(&self.typed[at..]) <= room)
            .last();
        painter.spans(
            x,
            0,
            &[(&self.typed[start.unwrap_or(0)..], BOLD), (" ", SELECTED)],
        );
        painter.mark_row(0, true);
    }
}
