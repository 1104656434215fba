//! Plainer appearances, applied to a finished frame: no colour, and no glyph beyond ASCII.

use ratatui::buffer::Buffer;
use ratatui::style::Color;

#[derive(Clone, Copy, Debug, Default)]
pub struct Appearance {
    pub ascii: bool,
    pub no_colour: bool,
}

/// Each ASCII character, and the glyphs that it stands in for.
const STAND_INS: [(char, &str); 27] = [
    ('-', "─−–"),
    ('#', "█▉▊▋▌▇▆▅▀■"),
    ('|', "│┃▍▎▏"),
    ('\'', "′"),
    ('+', "┌┐└┘├┤┬┴┼╭╮╰╯✓±"),
    ('_', "▁▂▃▄"),
    ('.', "·░…◌"),
    (':', "▒□┆"),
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
    ('f', "φ"),
    ('t', "τ"),
    ('S', "Σ"),
];

impl Appearance {
    pub fn apply(self, buffer: &mut Buffer) {
        for place in 0..buffer.content.len() {
            if self.no_colour {
                buffer.content[place].set_fg(Color::Reset);
            }
            if self.ascii
                && let Some(plain) = glyph_at(buffer, place).and_then(stand_in)
                && !is_in_a_word(buffer, place)
            {
                let allows_equality = matches!(glyph_at(buffer, place), Some('≤' | '≥'));
                buffer.content[place].set_char(plain);
                // Without it, a true inequality could read as a false one.
                if allows_equality && glyph_at(buffer, place + 1) == Some(' ') {
                    buffer.content[place + 1].set_char('=');
                }
            }
        }
    }
}

fn glyph_at(buffer: &Buffer, place: usize) -> Option<char> {
    buffer.content.get(place)?.symbol().chars().next()
}

/// A Greek letter beside another letter from beyond ASCII is part of somebody's name.
fn is_in_a_word(buffer: &Buffer, place: usize) -> bool {
    let is_letter = |place: usize| {
        glyph_at(buffer, place).is_some_and(|glyph| glyph.is_alphabetic() && !glyph.is_ascii())
    };
    let follows_letter = place.checked_sub(1).is_some_and(is_letter);
    is_letter(place) && (follows_letter || is_letter(place + 1))
}

fn stand_in(glyph: char) -> Option<char> {
    if glyph.is_ascii() {
        return None;
    }
    let found = STAND_INS.iter().find(|(_, glyphs)| glyphs.contains(glyph));
    found.map(|&(plain, _)| plain)
}
