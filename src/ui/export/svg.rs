//! A frame as SVG. Words stay text; lines, bars and dots become shapes, so that no font can break them.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

use super::shapes::{HEIGHT, Shapes, WIDTH};
use crate::text;

pub const PAPER: &str = "#1b1d23";
pub const INK: &str = "#e2e4e9";
pub const FONT: &str =
    "font-family=\"'DejaVu Sans Mono',Menlo,Consolas,monospace\" font-size=\"16.6\"";

pub fn escape(text: &str) -> String {
    text::clean(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

pub fn view_box(frame: &Buffer) -> (u32, u32) {
    (
        u32::from(frame.area.width) * WIDTH,
        u32::from(frame.area.height) * HEIGHT,
    )
}

pub fn svg(frame: &Buffer) -> String {
    let (w, h) = view_box(frame);
    let (outer_w, outer_h) = (w + 16, h + 16);
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-8 -8 {outer_w} {outer_h}\" width=\"{outer_w}\" height=\"{outer_h}\" {FONT} role=\"img\">\n\
         <title>{}</title>\n<rect x=\"-8\" y=\"-8\" width=\"{outer_w}\" height=\"{outer_h}\" rx=\"8\" fill=\"{PAPER}\"/>\n",
        escape(
            super::line(frame, 0)
                .trim()
                .split("  ")
                .next()
                .unwrap_or_default()
        ),
    );
    for y in 0..frame.area.height {
        out += &format!(
            "<g transform=\"translate(0 {})\">{}</g>\n",
            u32::from(y) * HEIGHT,
            row(frame, y)
        );
    }
    out + "</svg>\n"
}

fn colour(cell: &Cell) -> &'static str {
    let (bright, dim) = match cell.fg {
        Color::Red => ("#ff7b72", "#a55450"),
        Color::Green => ("#56d68a", "#3c8f60"),
        Color::Yellow => ("#e8c15a", "#96803f"),
        Color::Magenta => ("#d9a0ff", "#8d6ca7"),
        Color::Cyan => ("#56c8e8", "#3e8499"),
        _ => (INK, "#8b909c"),
    };
    if cell.modifier.contains(Modifier::DIM) {
        dim
    } else {
        bright
    }
}

/// One row, drawn at the top of the picture.
pub fn row(frame: &Buffer, y: u16) -> String {
    let cells: Vec<(u16, &Cell)> = super::cells(frame, y).collect();
    let mut out = String::new();
    for run in cells.chunk_by(|a, b| (a.1.fg, a.1.modifier) == (b.1.fg, b.1.modifier)) {
        let (first, columns) = (run[0].1, |run: &[(u16, &Cell)]| {
            run.iter()
                .map(|(_, cell)| text::width(cell.symbol()) as u32)
                .sum::<u32>()
        });
        let mut ink = colour(first);
        if first.modifier.contains(Modifier::REVERSED) {
            out += &format!(
                "<rect x=\"{}\" width=\"{}\" height=\"{HEIGHT}\" fill=\"{ink}\"/>",
                u32::from(run[0].0) * WIDTH,
                columns(run) * WIDTH
            );
            ink = PAPER;
        }
        let mut shapes = Shapes::default();
        let is_text: Vec<bool> = run
            .iter()
            .map(|&(x, cell)| !shapes.add(x.into(), cell.symbol()) && cell.symbol() != " ")
            .collect();
        out += &shapes.finish(ink);
        // A single space stays inside its phrase; anything wider would be collapsed.
        let joins = |i: usize| {
            is_text[i]
                || (run[i].1.symbol() == " "
                    && i > 0
                    && is_text[i - 1]
                    && is_text.get(i + 1) == Some(&true))
        };
        let places: Vec<usize> = (0..run.len()).collect();
        for phrase in places
            .chunk_by(|&a, &b| joins(a) && joins(b))
            .filter(|phrase| is_text[phrase[0]])
        {
            let phrase = &run[phrase[0]..=phrase[phrase.len() - 1]];
            let words: String = phrase.iter().map(|(_, cell)| cell.symbol()).collect();
            let weight = if first.modifier.contains(Modifier::BOLD) {
                " font-weight=\"bold\""
            } else {
                ""
            };
            let (x, length) = (u32::from(phrase[0].0) * WIDTH, columns(phrase) * WIDTH);
            out += &format!(
                "<text x=\"{x}\" y=\"15.5\" textLength=\"{length}\" fill=\"{ink}\"{weight}>{}</text>",
                escape(&words)
            );
        }
    }
    out
}
