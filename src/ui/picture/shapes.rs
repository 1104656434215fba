//! Box, block and braille glyphs as rectangles. Their measures are for a cell of 10 by 20.

use super::CELL_WIDTH;
use crate::ui::widgets::braille;

/// Ink is counted in quarters.
const FULL_INK: u8 = 4;

#[derive(Clone, Copy)]
struct Rectangle {
    x: f32,
    y: f32,
    width: f32,
    height: f32,
    ink: u8,
}

const fn solid(x: f32, y: f32, width: f32, height: f32) -> Rectangle {
    Rectangle {
        x,
        y,
        width,
        height,
        ink: FULL_INK,
    }
}

/// The arms of the box glyphs, up, down, left and right, each with the glyphs that have it.
const ARMS: [(Rectangle, &str); 4] = [
    (solid(4.0, 0.0, 1.0, 11.0), "│└┘├┤┴┼"),
    (solid(4.0, 10.0, 1.0, 10.0), "│┌┐├┤┬┼"),
    (solid(0.0, 10.0, 5.0, 1.0), "┐┘┤┬┴┼"),
    (solid(4.0, 10.0, 6.0, 1.0), "┌└├┬┴┼"),
];

/// Empty if the glyph is to be drawn as text.
fn rectangles(glyph: char) -> Vec<Rectangle> {
    let rank_in = |series: &str| {
        series
            .chars()
            .position(|other| other == glyph)
            .map(|place| place as u8 + 1)
    };
    if let Some(eighths) = rank_in("▁▂▃▄▅▆▇█") {
        let height = 2.5 * f32::from(eighths);
        return vec![solid(0.0, 20.0 - height, 10.0, height)];
    }
    if let Some(eighths) = rank_in("▏▎▍▌▋▊▉") {
        return vec![solid(0.0, 0.0, 1.25 * f32::from(eighths), 20.0)];
    }
    if let Some(ink) = rank_in("░▒▓") {
        return vec![Rectangle {
            ink,
            ..solid(0.0, 0.0, 10.0, 20.0)
        }];
    }
    if let Some(dots) = braille::dots(glyph) {
        let offset = |place: usize| 1.5 + 5.0 * place as f32;
        return dots
            .map(|dot| solid(offset(dot.column), offset(dot.row), 2.0, 2.0))
            .collect();
    }
    match glyph {
        '─' => vec![solid(0.0, 10.0, 10.0, 1.0)],
        '┃' => vec![solid(3.0, 0.0, 3.0, 20.0)],
        '▀' => vec![solid(0.0, 0.0, 10.0, 10.0)],
        _ => ARMS
            .iter()
            .filter(|(_, glyphs)| glyphs.contains(glyph))
            .map(|&(arm, _)| arm)
            .collect(),
    }
}

impl Rectangle {
    fn is_continued_by(&self, next: &Self) -> bool {
        self.x + self.width == next.x
            && self.y == next.y
            && self.height == next.height
            && self.ink == next.ink
    }
}

/// The shapes of a stretch of one row, all in one colour.
#[derive(Default)]
pub struct Shapes {
    rectangles: Vec<Rectangle>,
}

impl Shapes {
    /// Adds the glyph in this column, and says whether it is one that has a shape.
    pub fn add(&mut self, column: u32, symbol: &str) -> bool {
        let parts = symbol.parse().map(rectangles).unwrap_or_default();
        for mut part in parts.iter().copied() {
            part.x += (column * CELL_WIDTH) as f32;
            // A line becomes one rectangle, which leaves no seams.
            match self
                .rectangles
                .last_mut()
                .filter(|earlier| earlier.is_continued_by(&part))
            {
                Some(earlier) => earlier.width += part.width,
                None => self.rectangles.push(part),
            }
        }
        !parts.is_empty()
    }

    pub fn finish(self, colour: &str) -> String {
        let mut paths = String::new();
        for ink in 1..=FULL_INK {
            let mut outline = String::new();
            for Rectangle {
                x,
                y,
                width,
                height,
                ..
            } in self.rectangles.iter().filter(|part| part.ink == ink)
            {
                outline += &format!("M{x} {y}h{width}v{height}h-{width}z");
            }
            if outline.is_empty() {
                continue;
            }
            paths += &format!("<path d=\"{outline}\" fill=\"{colour}\"");
            if ink < FULL_INK {
                paths += &format!(" opacity=\"{}\"", f32::from(ink) / f32::from(FULL_INK));
            }
            paths += "/>";
        }
        paths
    }
}
