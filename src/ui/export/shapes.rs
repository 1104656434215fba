//! Box, block and braille glyphs as rectangles.

/// A cell's size in the picture.
pub const WIDTH: u32 = 10;
pub const HEIGHT: u32 = 20;

/// The glyphs with an arm going up, down, left and right.
const ARMS: [&str; 4] = ["│└┘├┤┴┼", "│┌┐├┤┬┼", "─┐┘┤┬┴┼", "─┌└├┬┴┼"];

/// `[x, y, width, height]`, and how many quarters of full ink.
#[derive(Default)]
pub struct Shapes(Vec<([f32; 4], u8)>);

impl Shapes {
    /// Adds the glyph in this column, if it is one that has a shape.
    pub fn add(&mut self, column: u32, symbol: &str) -> bool {
        let Ok(glyph) = symbol.parse::<char>() else {
            return false;
        };
        let eighths = |glyphs: &str| {
            glyphs
                .chars()
                .position(|other| other == glyph)
                .map(|at| (at + 1) as f32 / 8.0)
        };
        let (mut parts, mut ink) = (Vec::new(), 4);
        if let Some(share) = eighths("▁▂▃▄▅▆▇█") {
            parts.push([0.0, 20.0 - 20.0 * share, 10.0, 20.0 * share]);
        } else if let Some(share) = eighths("▏▎▍▌▋▊▉") {
            parts.push([0.0, 0.0, 10.0 * share, 20.0]);
        } else if let Some(share) = eighths("░▒▓") {
            ink = (8.0 * share) as u8;
            parts.push([0.0, 0.0, 10.0, 20.0]);
        } else if let Some(dots) = u32::from(glyph)
            .checked_sub(0x2800)
            .filter(|&dots| dots < 256)
        {
            let places = [
                (0, 0),
                (0, 1),
                (0, 2),
                (1, 0),
                (1, 1),
                (1, 2),
                (0, 3),
                (1, 3),
            ]
            .into_iter()
            .enumerate();
            let set = places.filter(|(bit, _)| dots >> bit & 1 == 1);
            parts.extend(set.map(|(_, (x, y)): (_, (u8, u8))| {
                [1.5 + 5.0 * f32::from(x), 1.5 + 5.0 * f32::from(y), 2.0, 2.0]
            }));
        } else {
            let arms = [
                [4.0, 0.0, 1.0, 11.0],
                [4.0, 10.0, 1.0, 10.0],
                [0.0, 10.0, 5.0, 1.0],
                [4.0, 10.0, 6.0, 1.0],
            ];
            match glyph {
                '─' => parts.push([0.0, 10.0, 10.0, 1.0]),
                '━' => parts.push([0.0, 9.0, 10.0, 3.0]),
                '═' => parts.extend([[0.0, 8.0, 10.0, 1.0], [0.0, 12.0, 10.0, 1.0]]),
                '┃' => parts.push([3.0, 0.0, 3.0, 20.0]),
                '▀' => parts.push([0.0, 0.0, 10.0, 10.0]),
                _ => parts.extend(
                    arms.into_iter()
                        .zip(ARMS)
                        .filter(|(_, glyphs)| glyphs.contains(glyph))
                        .map(|(arm, _)| arm),
                ),
            }
        }
        for &[x, y, w, h] in &parts {
            let x = x + (column * WIDTH) as f32;
            let continues = |(last, its_ink): &&mut ([f32; 4], u8)| {
                (last[0] + last[2], last[1], last[3], *its_ink) == (x, y, h, ink)
            };
            match self.0.iter_mut().rev().take(2).find(continues) {
                Some((last, _)) => last[2] += w,
                None => self.0.push(([x, y, w, h], ink)),
            }
        }
        !parts.is_empty()
    }

    pub fn finish(self, colour: &str) -> String {
        let path = |ink: u8| {
            let rectangles = self
                .0
                .iter()
                .filter(|shape| shape.1 == ink)
                .map(|([x, y, w, h], _)| format!("M{x} {y}h{w}v{h}h-{w}z"));
            let outline: String = rectangles.collect();
            let opacity = if ink < 4 {
                format!(" opacity=\"{}\"", f32::from(ink) / 4.0)
            } else {
                String::new()
            };
            (!outline.is_empty())
                .then(|| format!("<path d=\"{outline}\" fill=\"{colour}\"{opacity}/>"))
        };
        (1..=4).filter_map(path).collect()
    }
}
