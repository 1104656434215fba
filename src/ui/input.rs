//! What a user can do, in the app's own terms. Each host translates its events into these.

use super::direction::Direction;
use super::widgets::ClickArea;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Home,
    End,
    Tab,
    BackTab,
    Enter,
    Esc,
    Backspace,
    Delete,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Key(Key),
    /// A letter with Ctrl held.
    Control(char),
    /// The main button goes down on a cell.
    Click {
        column: u16,
        row: u16,
    },
    /// The same, where the host has found what was hit.
    Touch {
        on: ClickArea,
        column: u16,
    },
    /// The pointer moves with that button held.
    Drag {
        column: u16,
    },
    Scroll(Direction),
    Paste(String),
    Resize,
}

impl Key {
    pub fn as_char(self) -> Option<char> {
        match self {
            Self::Char(c) => Some(c),
            _ => None,
        }
    }

    /// As help and hints show it.
    pub fn name(self) -> String {
        let name = match self {
            Self::Char(' ') => "Space",
            Self::Char(c) => return c.into(),
            Self::Up => "↑",
            Self::Down => "↓",
            Self::Left => "←",
            Self::Right => "→",
            Self::PageUp => "PgUp",
            Self::PageDown => "PgDn",
            Self::Home => "Home",
            Self::End => "End",
            Self::Tab => "Tab",
            Self::BackTab => "Shift-Tab",
            Self::Enter => "Enter",
            Self::Esc => "Esc",
            Self::Backspace => "Backspace",
            Self::Delete => "Del",
        };
        name.into()
    }
}
