//! The colours of a picture, on dark paper or on white.

use ratatui::style::{Color, Modifier, Style};

/// Each colour is given at full strength, and faint.
#[derive(Clone, Copy)]
pub struct Palette {
    /// As CSS's `color-scheme` calls it.
    pub scheme: &'static str,
    pub paper: &'static str,
    ink: [&'static str; 2],
    red: [&'static str; 2],
    green: [&'static str; 2],
    blue: [&'static str; 2],
    magenta: [&'static str; 2],
    cyan: [&'static str; 2],
}

impl Palette {
    pub const DARK: Self = Self {
        scheme: "dark",
        paper: "#1b1d23",
        ink: ["#e2e4e9", "#8b909c"],
        red: ["#ff7b72", "#a55450"],
        green: ["#56d68a", "#3c8f60"],
        blue: ["#8ab4ff", "#5d76a3"],
        magenta: ["#d9a0ff", "#8d6ca7"],
        cyan: ["#56c8e8", "#3e8499"],
    };

    pub const LIGHT: Self = Self {
        scheme: "light",
        paper: "#ffffff",
        ink: ["#1b1d23", "#6a6f7a"],
        red: ["#c4221a", "#b0625d"],
        green: ["#12753a", "#4f8564"],
        blue: ["#1f4fd8", "#5c74b8"],
        magenta: ["#8a2fc4", "#8f6aa8"],
        cyan: ["#0a6f8c", "#4f8191"],
    };

    pub fn ink(&self) -> &'static str {
        self.ink[0]
    }

    pub(super) fn colour(&self, style: Style) -> &'static str {
        let [full, faint] = match style.fg.unwrap_or_default() {
            Color::Red => self.red,
            Color::Green => self.green,
            Color::LightBlue => self.blue,
            Color::Magenta => self.magenta,
            Color::Cyan => self.cyan,
            _ => self.ink,
        };
        if style.add_modifier.contains(Modifier::DIM) {
            faint
        } else {
            full
        }
    }

    /// A terminal's eight colours, in their usual order. Nothing is drawn in the first or the last,
    /// or in yellow.
    pub fn terminal_colours(&self) -> [&'static str; 8] {
        [
            self.ink,
            self.red,
            self.green,
            self.ink,
            self.blue,
            self.magenta,
            self.cyan,
            self.ink,
        ]
        .map(|[full, _]| full)
    }
}
