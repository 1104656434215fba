//! Pop-ups: what each holds, and what keys do in it.

mod draft;
mod draw;
mod glossary;
mod help;
mod inspect;

pub use draw::draw_fault;
pub use glossary::Glossary;

use super::drafts::Draft;
use super::list::{self, ListAction};
use super::{App, Effect, Screen};
use crate::error::{Error, Result};
use crate::ui::input::Key;
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::playback::Chooser;
use crate::ui::widgets::{Target, Vertex};

/// No count in the program has more.
const MOST_DIGITS: usize = 12;

pub enum Dialog {
    Help,
    Glossary(Glossary),
    Notice(Error),
    Choose {
        chooser: Chooser,
        cursor: usize,
        asker: Asker,
    },
    Number {
        prompt: String,
        typed: String,
    },
    Inspect(Vertex),
    Draft(Draft),
}

/// Who hears what was chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asker {
    Workspace,
    View,
}

#[derive(Clone, Copy, PartialEq)]
enum NumberAction {
    Type(u8),
    Erase,
    Confirm,
}

const NUMBER_KEYS: &[Binding<NumberAction>] = &[
    Binding::digits("type", "type a number", [0, 9], NumberAction::Type),
    Binding::new("erase", "erase", &[(Key::Backspace, NumberAction::Erase)]),
    Binding::new("go", "go", &[(Key::Enter, NumberAction::Confirm)]),
];

impl Dialog {
    pub fn choose(chooser: Chooser, asker: Asker) -> Self {
        Self::Choose {
            cursor: chooser.current.unwrap_or(0),
            chooser,
            asker,
        }
    }

    pub fn number(prompt: String) -> Self {
        Self::Number {
            prompt,
            typed: String::new(),
        }
    }

    pub fn keys(&self) -> Vec<KeyHelp> {
        match self {
            Self::Number { .. } => keys::describe(NUMBER_KEYS),
            Self::Draft(_) => keys::describe(draft::KEYS),
            _ => keys::describe(list::KEYS),
        }
    }

    pub fn hints(&self) -> Vec<&'static str> {
        match self {
            Self::Choose { .. } => vec!["move", "choose", "close"],
            Self::Number { .. } => vec!["type", "go", "close"],
            Self::Inspect(_) | Self::Glossary(_) => vec!["move", "close"],
            Self::Draft(_) => vec!["restore", "discard", "close"],
            Self::Help | Self::Notice(_) => vec!["close"],
        }
    }
}

impl App {
    pub(super) fn press_in_dialog(&mut self, key: Key) -> Result<Effect> {
        if let Some(Dialog::Draft(draft)) = &self.dialog {
            return self.answer_on_draft(key, &draft.clone());
        }
        if let Some(Dialog::Number { typed, .. }) = &mut self.dialog {
            match keys::action(NUMBER_KEYS, key) {
                Some(NumberAction::Confirm) => return self.confirm(),
                Some(NumberAction::Type(digit)) if typed.len() < MOST_DIGITS => {
                    *typed += &digit.to_string();
                }
                Some(NumberAction::Erase) => {
                    typed.pop();
                }
                _ => {}
            }
            return Ok(Effect::Nothing);
        }
        let Some(action) = keys::action(list::KEYS, key) else {
            return Ok(Effect::Nothing);
        };
        match (&mut self.dialog, &self.workspace) {
            _ if action == ListAction::Choose => return self.confirm(),
            (
                Some(Dialog::Choose {
                    chooser, cursor, ..
                }),
                _,
            ) => *cursor = action.moved(*cursor, chooser.choices.len()),
            (Some(Dialog::Glossary(glossary)), _) => {
                glossary.cursor = action.moved(glossary.cursor, glossary.count());
            }
            (Some(Dialog::Inspect(vertex)), Some(workspace)) => {
                *vertex = inspect::moved(*vertex, action, workspace.playback.instance());
            }
            _ => {}
        }
        Ok(Effect::Nothing)
    }

    pub(super) fn click_in_dialog(&mut self, target: Target) -> Result<Effect> {
        match (&mut self.dialog, target) {
            (
                Some(Dialog::Choose {
                    chooser, cursor, ..
                }),
                Target::Row(row),
            ) if row < chooser.choices.len() => {
                *cursor = row;
                self.confirm()
            }
            (Some(Dialog::Glossary(glossary)), Target::Row(row)) if row < glossary.count() => {
                glossary.cursor = row;
                Ok(Effect::Nothing)
            }
            _ => Ok(Effect::Nothing),
        }
    }

    /// The glossary gives way to any dialog that it covered.
    pub(super) fn close_dialog(&mut self) -> Option<Dialog> {
        let mut closed = self.dialog.take()?;
        if let Dialog::Glossary(glossary) = &mut closed {
            self.dialog = glossary.behind.take().map(|behind| *behind);
        }
        Some(closed)
    }

    fn confirm(&mut self) -> Result<Effect> {
        match (self.close_dialog(), &mut self.workspace) {
            (
                Some(Dialog::Choose {
                    chooser,
                    cursor,
                    asker,
                }),
                Some(workspace),
            ) => workspace.choose(chooser.choices[cursor], asker),
            (Some(Dialog::Number { typed, .. }), _) => match typed.parse() {
                Ok(number) => self.take_number(number),
                Err(_) => Ok(Effect::Nothing),
            },
            _ => Ok(Effect::Nothing),
        }
    }

    fn take_number(&mut self, number: usize) -> Result<Effect> {
        if let Screen::Exhibit(exhibit) = &mut self.screen {
            return Ok(exhibit.set(number));
        }
        if let Some(workspace) = &mut self.workspace {
            workspace.go_to(workspace.position().place_of(number))?;
        }
        Ok(Effect::Nothing)
    }
}
