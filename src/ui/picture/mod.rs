//! A finished frame or a drawing, as the content of a file.

mod film;
mod latex;
mod palette;
mod shapes;
pub mod svg;
pub mod tikz;
pub mod vector;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;

pub use film::Film;
pub use palette::Palette;

/// A cell's size in a picture.
pub const CELL_WIDTH: u32 = 10;
pub const CELL_HEIGHT: u32 = 20;

/// A cell that shows, and its column.
#[derive(Clone, Copy)]
struct Glyph<'a> {
    column: u32,
    cell: &'a Cell,
}

impl Glyph<'_> {
    fn columns(self) -> u32 {
        crate::text::width(self.cell.symbol()) as u32
    }
}

/// A row's cells, without those that a wide character covers.
fn glyphs(frame: &Buffer, y: u16) -> Vec<Glyph<'_>> {
    let mut glyphs = Vec::new();
    let mut column = 0;
    while column < u32::from(frame.area.width) {
        let glyph = Glyph {
            column,
            cell: &frame[(column as u16, y)],
        };
        glyphs.push(glyph);
        column += glyph.columns().max(1);
    }
    glyphs
}

fn words(glyphs: &[Glyph]) -> String {
    glyphs.iter().map(|glyph| glyph.cell.symbol()).collect()
}

pub fn line(frame: &Buffer, y: u16) -> String {
    words(&glyphs(frame, y)).trim_end().to_owned()
}

pub fn text(frame: &Buffer) -> String {
    (0..frame.area.height)
        .map(|y| line(frame, y) + "\n")
        .collect()
}

/// Text as it is written in SVG or HTML.
pub fn escape(text: &str) -> String {
    crate::text::clean(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

pub fn cropped(cells: &Buffer, area: Rect) -> Buffer {
    Buffer {
        area: area.as_size().into(),
        content: area
            .positions()
            .map(|position| cells[position].clone())
            .collect(),
    }
}

/// Nothing inside a page's script may look like a tag.
pub fn json_in_script(data: &serde_json::Value) -> String {
    data.to_string().replace('<', "\\u003c")
}
