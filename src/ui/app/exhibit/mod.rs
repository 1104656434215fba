//! The screen of an exhibit, worked out again as its parameters change.

mod draw;

use super::{Dialog, Effect};
use crate::analysis::exhibits::{EXHIBITS, Exhibit, Figures};
use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::host::{Host, Task};
use crate::ui::input::Key::{
    self, BackTab, Char, Down, Enter, Left, PageDown, PageUp, Right, Tab, Up,
};
use crate::ui::keys::{self, Binding, KeyHelp};

/// A clicker raises the parameter this many times, and then goes on through the course.
const PAGES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Nudge(Direction),
    Page(Direction),
    PickParameter(Direction),
    TypeValue,
    OpenInstance,
    OtherExhibit(Direction),
}

const KEYS: &[Binding<Action>] = &[
    Binding::new(
        "change",
        "more, less",
        &[
            (Right, Action::Nudge(Forward)),
            (Left, Action::Nudge(Back)),
            (Char('l'), Action::Nudge(Forward)),
            (Char('h'), Action::Nudge(Back)),
        ],
    ),
    Binding::new(
        "change",
        "the same",
        &[
            (Char('+'), Action::Nudge(Forward)),
            (Char('-'), Action::Nudge(Back)),
        ],
    ),
    Binding::new(
        "page",
        "a few, then next lesson",
        &[
            (PageDown, Action::Page(Forward)),
            (PageUp, Action::Page(Back)),
        ],
    ),
    Binding::new(
        "go on",
        "the same, forwards",
        &[(Enter, Action::Page(Forward))],
    ),
    Binding::new(
        "parameter",
        "choose a parameter",
        &[
            (Down, Action::PickParameter(Forward)),
            (Up, Action::PickParameter(Back)),
            (Char('j'), Action::PickParameter(Forward)),
            (Char('k'), Action::PickParameter(Back)),
        ],
    ),
    Binding::new("type", "type its value", &[(Char('g'), Action::TypeValue)]),
    Binding::new(
        "small instance",
        "step through a small one",
        &[(Char('1'), Action::OpenInstance)],
    ),
    Binding::new(
        "next",
        "next, previous exhibit",
        &[
            (Tab, Action::OtherExhibit(Forward)),
            (BackTab, Action::OtherExhibit(Back)),
        ],
    ),
];

pub fn keys() -> Vec<KeyHelp> {
    keys::describe(KEYS)
}

pub fn hints() -> Vec<&'static str> {
    vec![
        "change",
        "go on",
        "parameter",
        "small instance",
        "lessons",
        "next",
        "type",
    ]
}

pub struct ExhibitScreen {
    exhibit: &'static Exhibit,
    values: Vec<usize>,
    /// The parameter that the keys change.
    cursor: usize,
    /// How often a clicker has raised it.
    pages: usize,
    figures: Task<Figures>,
    /// Values of the first parameter, each with its ratio.
    curve: Task<Vec<(usize, f64)>>,
    host: Host,
}

impl ExhibitScreen {
    pub fn new(exhibit: &'static Exhibit, values: Vec<usize>, host: &Host) -> Self {
        let for_figures = values.clone();
        let for_curve = values.clone();
        Self {
            exhibit,
            values,
            cursor: 0,
            pages: 0,
            figures: host.start(move |monitor| exhibit.figures(&for_figures, monitor)),
            curve: host.start(move |monitor| exhibit.path(&for_curve, &monitor.quiet())),
            host: host.clone(),
        }
    }

    pub(super) fn name(&self) -> &'static str {
        self.exhibit.name
    }

    pub(super) fn press(&mut self, key: Key) -> Effect {
        match keys::action(KEYS, key) {
            Some(Action::Nudge(direction)) => self.set(self.nudged(direction)),
            Some(Action::Page(direction)) => self.page(direction),
            Some(Action::PickParameter(direction)) => {
                self.cursor = direction.cycled(self.cursor, self.values.len());
                Effect::Nothing
            }
            Some(Action::TypeValue) => {
                let name = self.exhibit.parameters[self.cursor].name;
                Effect::Show(Dialog::number(format!("Set {name} to")))
            }
            Some(Action::OpenInstance) => Effect::OpenScenario(self.exhibit.name.into()),
            Some(Action::OtherExhibit(direction)) => {
                let place = EXHIBITS
                    .iter()
                    .position(|other| other.name == self.exhibit.name);
                Effect::OpenExhibit(EXHIBITS[direction.cycled(place.unwrap_or(0), EXHIBITS.len())])
            }
            None => Effect::Nothing,
        }
    }

    fn page(&mut self, direction: Direction) -> Effect {
        let pages = direction.moved(self.pages, 1, PAGES + 1);
        if pages != self.pages && matches!(self.set(self.nudged(direction)), Effect::Nothing) {
            self.pages = pages;
            return Effect::Nothing;
        }
        Effect::LeaveLesson(direction)
    }

    fn nudged(&self, direction: Direction) -> usize {
        let parameter = &self.exhibit.parameters[self.cursor];
        let value = self.values[self.cursor];
        let next = match direction {
            Forward if parameter.doubles => 2 * value,
            Back if parameter.doubles => value / 2,
            _ => direction.moved(value, 1, usize::MAX),
        };
        // The end of the range is reached first, and only then refused.
        let within = next.clamp(*parameter.range.start(), *parameter.range.end());
        if within == value { next } else { within }
    }

    /// Sets the chosen parameter, or says why not.
    pub(super) fn set(&mut self, value: usize) -> Effect {
        let mut values = self.values.clone();
        values[self.cursor] = value;
        if let Err(error) = self.exhibit.check(&values) {
            return Effect::Say(error.to_string());
        }
        *self = Self {
            cursor: self.cursor,
            pages: self.pages,
            ..Self::new(self.exhibit, values, &self.host)
        };
        Effect::Nothing
    }

    /// For the command that reopens it.
    pub(super) fn arguments(&self) -> Vec<String> {
        let mut words = vec![format!("exhibit {}", self.exhibit.name)];
        for (parameter, value) in self.exhibit.parameters.iter().zip(&self.values) {
            words.push(format!("--{} {value}", parameter.name));
        }
        words
    }
}
