//! Plainer appearances, applied to a finished frame: no colour, and no glyph beyond ASCII.

use ratatui::buffer::Buffer;
use ratatui::style::Color;

use super::widgets::braille;

#[derive(Clone, Copy, Debug, Default)]
pub struct Appearance {
    pub ascii: bool,
    pub no_colour: bool,
}

/// Each ASCII character, and the glyphs that it stands in for.
const STAND_INS: [(char, &str); 24] = [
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
    ('o', "○△"),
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
        for place in 0..buffer.content.len() {
            if self.no_colour {
                buffer.content[place].set_fg(Color::Reset);
            }
            if self.ascii
                && let Some(plain) = glyph_at(buffer, place).and_then(stand_in)
                && !is_in_a_word(buffer, place)
            {
                buffer.content[place].set_char(plain);
            }
        }
    }
}

fn glyph_at(buffer: &Buffer, place: usize) -> Option<char> {
    buffer.content.get(place)?.symbol().chars().next()
}

/// A Greek letter among others is part of somebody's name.
fn is_in_a_word(buffer: &Buffer, place: usize) -> bool {
    let is_letter = |place: usize| glyph_at(buffer, place).is_some_and(char::is_alphabetic);
    let follows_letter = place.checked_sub(1).is_some_and(is_letter);
    is_letter(place) && (follows_letter || is_letter(place + 1))
}

fn stand_in(glyph: char) -> Option<char> {
    if glyph.is_ascii() {
        return None;
    }
    if let Some(mut dots) = braille::dots(glyph) {
        let is_all_high = dots.all(|dot| dot.row < braille::ROWS / 2);
        return Some(if is_all_high { '\'' } else { '.' });
    }
    let found = STAND_INS.iter().find(|(_, glyphs)| glyphs.contains(glyph));
    found.map(|&(plain, _)| plain)
}
