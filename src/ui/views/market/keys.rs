//! The Market view's keys.

use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::input::Key::{
    Backspace, Char, Delete, Down, End, Enter, Esc, Home, Left, Right, Tab, Up,
};
use crate::ui::keys::Binding;

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// Down and right.
    Move([isize; 2]),
    /// By so many cells.
    Leap([isize; 2], usize),
    Type,
    Nudge(Direction),
    NextTable,
    NextReach,
    NextModel,
    AddItem,
    AddType,
    AddPhase,
    ToggleForecast,
    Remove,
    Undo,
    Redo,
    ToggleSearch,
    GoToLowest,
    Save,
    SaveChart,
    Blank,
}

const LEAP: usize = 10;

pub const KEYS: &[Binding<Action>] = &[
    Binding::new(
        "move",
        "move; also h j k l",
        &[
            (Right, Action::Move([0, 1])),
            (Left, Action::Move([0, -1])),
            (Down, Action::Move([1, 0])),
            (Up, Action::Move([-1, 0])),
        ],
    ),
    Binding::new(
        "leap",
        "ten cells that way",
        &[
            (Char('H'), Action::Leap([0, -1], LEAP)),
            (Char('J'), Action::Leap([1, 0], LEAP)),
            (Char('K'), Action::Leap([-1, 0], LEAP)),
            (Char('L'), Action::Leap([0, 1], LEAP)),
        ],
    ),
    Binding::new(
        "ends",
        "first, last column",
        &[
            (Home, Action::Leap([0, -1], usize::MAX)),
            (End, Action::Leap([0, 1], usize::MAX)),
        ],
    ),
    Binding::new("type", "type a value or name", &[(Enter, Action::Type)]),
    Binding::new(
        "nudge",
        "more, less",
        &[
            (Char('+'), Action::Nudge(Forward)),
            (Char('-'), Action::Nudge(Back)),
            (Char('='), Action::Nudge(Forward)),
        ],
    ),
    Binding::new(
        "table",
        "chances, weights, rates",
        &[(Char('t'), Action::NextTable)],
    ),
    Binding::new(
        "row",
        "change many together",
        &[(Char('r'), Action::NextReach)],
    ),
    Binding::new(
        "model",
        "arrival, patience model",
        &[(Char('m'), Action::NextModel)],
    ),
    Binding::new(
        "forecast",
        "hold, drop a forecast",
        &[(Char('F'), Action::ToggleForecast)],
    ),
    Binding::new(
        "add",
        "add item, type, phase",
        &[
            (Char('i'), Action::AddItem),
            (Char('c'), Action::AddType),
            (Char('P'), Action::AddPhase),
        ],
    ),
    Binding::new(
        "remove",
        "remove what is here",
        &[(Char('x'), Action::Remove), (Delete, Action::Remove)],
    ),
    Binding::new(
        "undo",
        "undo, redo",
        &[(Char('u'), Action::Undo), (Char('U'), Action::Redo)],
    ),
    Binding::new(
        "search",
        "search for worse; stop",
        &[(Char('w'), Action::ToggleSearch)],
    ),
    Binding::new(
        "lowest",
        "back to the lowest",
        &[(Char('b'), Action::GoToLowest)],
    ),
    Binding::new(
        "save market",
        "save market; also Ctrl-S",
        &[(Char('S'), Action::Save)],
    ),
    Binding::new(
        "slide",
        "save the chart as SVG",
        &[(Char('C'), Action::SaveChart)],
    ),
    Binding::new(
        "blank",
        "start a blank market",
        &[(Char('N'), Action::Blank)],
    ),
];

/// The letters that stand for the arrows, which the help only mentions.
pub const LETTERS: &[Binding<Action>] = &[Binding::new(
    "move by letter",
    "move",
    &[
        (Char('l'), Action::Move([0, 1])),
        (Char('h'), Action::Move([0, -1])),
        (Char('j'), Action::Move([1, 0])),
        (Char('k'), Action::Move([-1, 0])),
    ],
)];

#[derive(Clone, Copy, PartialEq)]
pub enum Typing {
    Confirm,
    ConfirmAndGoOn,
    Erase,
    Cancel,
}

pub const TYPING_KEYS: &[Binding<Typing>] = &[
    Binding::new("done", "done", &[(Enter, Typing::Confirm)]),
    Binding::new(
        "next cell",
        "done, and on to the next",
        &[(Tab, Typing::ConfirmAndGoOn)],
    ),
    Binding::new("erase", "erase", &[(Backspace, Typing::Erase)]),
    Binding::new("cancel", "cancel", &[(Esc, Typing::Cancel)]),
];
