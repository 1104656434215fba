//! Plainer looks, applied to a finished frame: no colour, and no glyph beyond ASCII.

use ratatui::buffer::Buffer;
use ratatui::style::Color;

#[derive(Clone, Copy, Debug, Default)]
pub struct Appearance {
    pub ascii: bool,
    pub no_colour: bool,
}

/// Each ASCII character, and the glyphs that it stands in for.
const PLAIN: [(char, &str); 24] = [
    ('-', "─−–"),
    ('=', "═"),
    ('#', "━█▉▊▋▌▇▆▅▀■"),
    ('|', "│┃▍▎▏"),
    ('+', "┌┐└┘├┤┬┴┼╭╮╰╯✓±"),
    ('_', "▁▂▃▄"),
    ('.', "·░…◌"),
    (':', "▒□"),
    ('%', "▓"),
    ('>', "▶›»→≥"),
    ('<', "◀‹←≤"),
    ('^', "▲↑"),
    ('v', "▼↓"),
    ('*', "●◆"),
    ('o', "○"),
    ('@', "◉"),
    ('x', "✗×"),
    ('~', "≈"),
    ('2', "²"),
    ('?', "\u{fffd}"),
    ('P', "π"),
    ('k', "κ"),
    ('T', "θ"),
    ('a', "α"),
];

impl Appearance {
    pub fn apply(self, buffer: &mut Buffer) {
        let first = |buffer: &Buffer, i: usize| {
            buffer
                .content
                .get(i)
                .and_then(|cell| cell.symbol().chars().next())
        };
        for i in 0..buffer.content.len() {
            if self.no_colour {
                buffer.content[i].set_fg(Color::Reset);
            }
            let Some(glyph) = first(buffer, i).filter(|glyph| self.ascii && !glyph.is_ascii())
            else {
                continue;
            };
            // A Greek letter among others is part of somebody's name.
            let is_letter = |i: usize| first(buffer, i).is_some_and(char::is_alphabetic);
            if is_letter(i) && (is_letter(i.wrapping_sub(1)) || is_letter(i + 1)) {
                continue;
            }
            let dots = ('\u{2800}'..='\u{28ff}').contains(&glyph).then(|| {
                if u32::from(glyph) & 0xe4 == 0 {
                    '\''
                } else {
                    '.'
                }
            });
            if let Some(plain) = dots.or_else(|| {
                PLAIN
                    .iter()
                    .find(|entry| entry.1.contains(glyph))
                    .map(|entry| entry.0)
            }) {
                buffer.content[i].set_char(plain);
            }
        }
    }
}
