//! The keys of a list, which the menu and the dialogs share.

use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::input::Key::{Char, Down, End, Enter, Home, PageDown, PageUp, Up};
use crate::ui::keys::Binding;

const PAGE: usize = 10;

#[derive(Clone, Copy, PartialEq)]
pub enum ListAction {
    Move(Direction),
    Page(Direction),
    ToEnd(Direction),
    Choose,
}

pub const KEYS: &[Binding<ListAction>] = &[
    Binding::new(
        "move",
        "move",
        &[
            (Down, ListAction::Move(Forward)),
            (Up, ListAction::Move(Back)),
            (Char('j'), ListAction::Move(Forward)),
            (Char('k'), ListAction::Move(Back)),
        ],
    ),
    Binding::new(
        "page",
        "a page at a time",
        &[
            (PageDown, ListAction::Page(Forward)),
            (PageUp, ListAction::Page(Back)),
        ],
    ),
    Binding::new(
        "ends",
        "first, last",
        &[
            (Home, ListAction::ToEnd(Back)),
            (End, ListAction::ToEnd(Forward)),
        ],
    ),
    Binding::new("choose", "choose", &[(Enter, ListAction::Choose)]),
];

impl ListAction {
    /// Where it takes a cursor in a list of `count`.
    pub fn moved(self, cursor: usize, count: usize) -> usize {
        match self {
            Self::Move(direction) => direction.cycled(cursor, count),
            Self::Page(direction) => direction.moved(cursor, PAGE, count),
            Self::ToEnd(direction) => direction.end(count),
            Self::Choose => cursor,
        }
    }
}
