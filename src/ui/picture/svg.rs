//! A frame as SVG. Words stay text; lines, bars and dots become shapes, so that no font can break
//! them.

use ratatui::buffer::Buffer;
use ratatui::style::Modifier;
use ratatui::widgets::{Clear, Widget};

use super::shapes::Shapes;
use super::{CELL_HEIGHT, CELL_WIDTH, Glyph, Palette, escape, vector};
use crate::text;
use crate::ui::widgets::PlacedDrawing;
use crate::ui::widgets::drawing::Drawing;

const FONT: &str = r#"font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="16.6""#;
const SLIDE_FONT: &str =
    r#"font-family="Helvetica,Arial,'Liberation Sans',sans-serif" font-size="17""#;
const MARGIN: u32 = 8;

/// One picture, as pieces that can be told apart from those of another.
pub struct Still {
    /// In cells.
    size: [u32; 2],
    font: &'static str,
    pub(super) pieces: Vec<String>,
}

impl Still {
    /// The drawings take the place of the cells that they were painted in.
    pub fn of_frame(frame: &Buffer, drawings: &[PlacedDrawing], palette: &Palette) -> Self {
        let mut rest = frame.clone();
        let mut pieces = Vec::new();
        for placed in drawings {
            Clear.render(placed.area, &mut rest);
            pieces.extend(vector::placed_elements(placed, palette));
        }
        for y in 0..frame.area.height {
            let top = u32::from(y) * CELL_HEIGHT;
            let placed = |stretch| format!("<g transform=\"translate(0 {top})\">{stretch}</g>\n");
            pieces.extend(stretches(&rest, y, palette).into_iter().map(placed));
        }
        Self {
            size: [frame.area.width, frame.area.height].map(u32::from),
            font: FONT,
            pieces,
        }
    }

    pub fn of_drawing(drawing: &Drawing, palette: &Palette) -> Self {
        Self {
            size: [drawing.width, drawing.height].map(|cells| cells as u32),
            font: SLIDE_FONT,
            pieces: vector::elements(drawing, palette),
        }
    }

    pub fn document(&self, title: &str, palette: &Palette) -> String {
        let width = self.size[0] * CELL_WIDTH + 2 * MARGIN;
        let height = self.size[1] * CELL_HEIGHT + 2 * MARGIN;
        let size = format!(r#"width="{width}" height="{height}""#);
        let title = escape(&text::cut(title, 200));
        let (font, paper) = (self.font, palette.paper);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" \
             viewBox=\"-{MARGIN} -{MARGIN} {width} {height}\" {size} {font} role=\"img\">\n\
             <title>{title}</title>\n\
             <rect x=\"-{MARGIN}\" y=\"-{MARGIN}\" {size} rx=\"{MARGIN}\" fill=\"{paper}\"/>\n\
             {}</svg>\n",
            self.pieces.concat()
        )
    }
}

/// A frame as it is on the screen.
pub fn document(frame: &Buffer, title: &str, palette: &Palette) -> String {
    Still::of_frame(frame, &[], palette).document(title, palette)
}

/// One row, drawn at the top of the picture.
pub fn row(frame: &Buffer, y: u16, palette: &Palette) -> String {
    stretches(frame, y, palette).concat()
}

fn stretches(frame: &Buffer, y: u16, palette: &Palette) -> Vec<String> {
    let same_style = |one: &Glyph, other: &Glyph| {
        one.cell.fg == other.cell.fg && one.cell.modifier == other.cell.modifier
    };
    super::glyphs(frame, y)
        .chunk_by(same_style)
        .map(|glyphs| stretch(glyphs, palette))
        .filter(|elements| !elements.is_empty())
        .collect()
}

/// Glyphs of one style.
fn stretch(glyphs: &[Glyph], palette: &Palette) -> String {
    let style = glyphs[0].cell;
    let mut svg = String::new();
    let mut ink = palette.colour(style.style());
    if style.modifier.contains(Modifier::REVERSED) {
        let [x, width] = extent(glyphs);
        svg += &format!(r#"<rect x="{x}" width="{width}" height="{CELL_HEIGHT}" fill="{ink}"/>"#);
        ink = palette.paper;
    }
    let mut shapes = Shapes::default();
    let mut is_text = Vec::new();
    for glyph in glyphs {
        let is_shape = shapes.add(glyph.column, glyph.cell.symbol());
        is_text.push(!is_shape && glyph.cell.symbol() != " ");
    }
    svg += &shapes.finish(ink);
    let weight = if style.modifier.contains(Modifier::BOLD) {
        r#" font-weight="bold""#
    } else {
        ""
    };
    for phrase in phrases(glyphs, &is_text) {
        let [x, length] = extent(phrase);
        let words = escape(&super::words(phrase));
        svg += &format!(
            r#"<text x="{x}" y="15.5" textLength="{length}" fill="{ink}"{weight}>{words}</text>"#
        );
    }
    svg
}

/// Where the glyphs start, and how wide they are.
fn extent(glyphs: &[Glyph]) -> [u32; 2] {
    let columns: u32 = glyphs.iter().copied().map(Glyph::columns).sum();
    [glyphs[0].column * CELL_WIDTH, columns * CELL_WIDTH]
}

/// The runs of text. A single space stays inside its phrase; SVG would collapse anything wider.
fn phrases<'g, 'c>(glyphs: &'g [Glyph<'c>], is_text: &[bool]) -> Vec<&'g [Glyph<'c>]> {
    let is_text_at = |place: usize| is_text.get(place) == Some(&true);
    let is_inner_space = |place: usize| is_text_at(place + 1) && glyphs[place].cell.symbol() == " ";
    let mut phrases = Vec::new();
    let mut end = 0;
    while let Some(start) = (end..glyphs.len()).find(|&place| is_text_at(place)) {
        end = start;
        while is_text_at(end) || is_inner_space(end) {
            end += 1;
        }
        phrases.push(&glyphs[start..end]);
    }
    phrases
}
