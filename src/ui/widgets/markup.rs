//! What a frame is drawn for, and what drawing notes down besides its cells.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::drawing::Drawing;
use super::{ClickArea, Target};

/// The columns that can be read across a phone.
pub const PHONE_WIDTH: usize = 47;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Medium {
    #[default]
    Terminal,
    /// A view alone, for a web page that has tabs and keys of its own.
    Page,
    /// A view alone and without borders, for a slide.
    Figure,
}

/// A part of the frame that can stand alone, on a screen too narrow for the whole.
pub enum Section {
    Picture(Rect),
    /// A picture that was drawn again, at [`PHONE_WIDTH`].
    Narrow(Buffer, Box<Markup>),
    Prose {
        text: String,
        is_strong: bool,
    },
    Choice {
        text: String,
        target: Target,
    },
}

/// A drawing, and the cells that it was painted in.
pub struct PlacedDrawing {
    pub area: Rect,
    pub drawing: Drawing,
}

#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is set by itself")]
pub struct Markup {
    pub medium: Medium,
    /// Whether lines are drawn in letters, for a font without braille.
    pub is_ascii: bool,
    pub click_areas: Vec<ClickArea>,
    /// Whether `sections` are kept. A terminal has no use for them.
    pub has_sections: bool,
    /// In the order drawn.
    pub sections: Vec<Section>,
    /// Whether drawings are left out of the cells, for a host that paints them beneath with true
    /// lines. Each then hides those before it.
    pub has_true_lines: bool,
    /// In the order drawn. Only such a host and a figure keep them.
    pub drawings: Vec<PlacedDrawing>,
    /// Whether any has been drawn, kept or not.
    pub has_drawing: bool,
    /// If it is set, drawings are described at this size and not painted, to be shown alone.
    pub size_alone: Option<Size>,
    /// That of the panel last begun.
    pub title: String,
}

impl Markup {
    pub fn new(medium: Medium, is_ascii: bool) -> Self {
        Self {
            medium,
            is_ascii,
            has_sections: medium != Medium::Terminal,
            ..Self::default()
        }
    }

    /// One with the same settings, for another frame.
    pub fn blank(&self) -> Self {
        Self {
            has_sections: self.has_sections,
            has_true_lines: self.has_true_lines,
            ..Self::new(self.medium, self.is_ascii)
        }
    }
}
