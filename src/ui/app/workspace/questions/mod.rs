//! A lesson's questions: when each is put, and what the keys do while it is open.

mod asking;
mod draw;

use std::collections::{HashMap, HashSet};

pub use asking::Opened;

use self::asking::{Asking, State};
use super::{FIRST_VIEW, Workspace};
use crate::course::Pace;
use crate::course::record::{Given, Record};
use crate::error::Result;
use crate::scenario::question::{Ask, Question};
use crate::ui::app::Effect;
use crate::ui::input::Key::{self, Backspace, Char, Enter, Esc, Left, PageDown, PageUp, Right};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::widgets::Painter;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Type,
    Erase,
    Submit,
    Reveal,
    GoOn,
    GoBack,
    TryAnother,
}

const BACK: Binding<Action> = Binding::new(
    "back",
    "back",
    &[(Left, Action::GoBack), (PageUp, Action::GoBack)],
);
const REVEAL: Binding<Action> = Binding::new(
    "show it",
    "show the answer, unscored",
    &[(Right, Action::Reveal), (PageDown, Action::Reveal)],
);
const POSTPONE: Binding<Action> = Binding::new(
    "leave for later",
    "leave it; Q comes back",
    &[(Right, Action::GoOn), (PageDown, Action::GoOn)],
);
const DIGITS: Binding<Action> =
    Binding::digits("your answer", "write your answer", [0, 9], |_| Action::Type);
const SIGNS: Binding<Action> = Binding::new(
    "sign",
    "or start it with a sign",
    &[
        (Char('-'), Action::Type),
        (Char('.'), Action::Type),
        (Char(','), Action::Type),
    ],
);
const ERASE: Binding<Action> = Binding::new("erase", "erase", &[(Backspace, Action::Erase)]);
const SUBMIT: Binding<Action> =
    Binding::new("check", "check your answer", &[(Enter, Action::Submit)]);
const GO_ON: Binding<Action> = Binding::new(
    "go on",
    "go on",
    &[
        (Enter, Action::GoOn),
        (Right, Action::GoOn),
        (PageDown, Action::GoOn),
    ],
);
const TRY_ANOTHER: Binding<Action> = Binding::new(
    "try another",
    "try it with other numbers",
    &[(Char('n'), Action::TryAnother)],
);

#[derive(Default)]
pub struct Questions {
    /// The places of those that have been put, and so do not come up again by themselves.
    pub met: HashSet<usize>,
    open: Option<Asking>,
    /// Answers that the record has yet to take in, each with its question's place.
    pub given: Vec<(usize, Given)>,
    /// In homework: what was first typed for each question that has been answered.
    standing: Option<HashMap<usize, String>>,
}

impl Questions {
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn is_typing(&self) -> bool {
        self.open.as_ref().is_some_and(Asking::is_typing)
    }

    /// Whether a number or an order is wanted now.
    pub fn takes_text(&self) -> bool {
        self.open
            .as_ref()
            .is_some_and(|asking| asking.is_open() && !asking.has_choices())
    }

    pub fn paste(&mut self, text: &str) {
        if let Some(asking) = &mut self.open {
            asking.add(text.trim());
        }
    }

    /// Says whether one was open.
    pub fn close(&mut self) -> bool {
        self.open.take().is_some()
    }

    pub(super) fn prepare(&mut self, is_edited: bool) {
        if let Some(asking) = &mut self.open
            && let Some(right) = asking.judge_if_ready()
        {
            let given = Given {
                question: asking.question.text.clone(),
                typed: asking.typed.clone(),
                right,
            };
            if let Some(standing) = &mut self.standing {
                if asking.tries > 0 || is_edited {
                    return;
                }
                standing.insert(asking.place, asking.typed.clone());
            }
            self.given.push((asking.place, given));
        }
    }
}

impl Workspace {
    /// Homework never asks twice, and nor does a lesson that is resumed.
    pub(in crate::ui::app) fn recall_answers(
        &mut self,
        key: &str,
        record: &Record,
        is_resumed: bool,
    ) {
        let mut typed = HashMap::new();
        for (place, question) in self.playback.scenario.questions() {
            typed.extend(
                record
                    .answer(key, place, &question.text)
                    .map(|given| (place, given.typed.clone())),
            );
        }
        if is_resumed || record.homework.is_some() {
            self.questions.met.extend(typed.keys());
        }
        self.questions.standing = record.homework.as_ref().map(|_| typed);
    }

    /// Homework and an edited market have numbers of their own already.
    fn first_try(&self, question: &Question) -> usize {
        let scenario = &self.playback.scenario;
        let is_as_taught = self.questions.standing.is_none() && !scenario.written.is_edited();
        usize::from(question.is_fresh && scenario.varies() && is_as_taught)
    }

    /// Whether the open question counts for homework, and so cannot be revealed.
    fn is_marked(&self) -> bool {
        let is_first_try = self
            .questions
            .open
            .as_ref()
            .is_some_and(|asking| asking.tries == 0);
        is_first_try
            && self.questions.standing.is_some()
            && !self.playback.scenario.written.is_edited()
    }

    /// Opens the first question whose place and step are wanted, and says whether there is one.
    fn ask_first(
        &mut self,
        opened: Opened,
        is_wanted: impl Fn(usize, Option<usize>) -> bool,
    ) -> bool {
        let playback = &self.playback;
        let mut all = playback.scenario.questions();
        let found = all.find(|&(place, question)| is_wanted(place, playback.run.step_of(question)));
        self.questions.open = found.map(|(place, question)| {
            Asking::new(place, question, opened, self.first_try(question), playback)
        });
        self.questions.met.extend(found.map(|(place, _)| place));
        let standing = self
            .questions
            .standing
            .as_ref()
            .filter(|_| self.is_marked());
        let typed = standing
            .zip(found)
            .and_then(|(standing, (place, _))| standing.get(&place).cloned());
        if let (Some(asking), Some(typed)) = (&mut self.questions.open, typed) {
            asking.typed = typed;
            asking.state = State::Submitted;
        }
        self.questions.is_open()
    }

    /// The same among those that have not been put yet, by their step.
    pub(super) fn ask_new(
        &mut self,
        opened: Opened,
        is_due: impl Fn(Option<usize>) -> bool,
    ) -> bool {
        let met = self.questions.met.clone();
        self.ask_first(opened, |place, step| !met.contains(&place) && is_due(step))
    }

    /// After a step forward.
    pub(in crate::ui::app) fn ask_on_arriving(&mut self) {
        let now = self.playback.moment.step;
        if self.shown == FIRST_VIEW && self.ask_new(Opened::Arriving, |step| step == Some(now)) {
            self.playback.autoplay.is_on = false;
        }
    }

    /// Goes through all the questions, from this place on.
    pub(super) fn ask_from(&mut self, first: usize) -> bool {
        self.ask_first(Opened::ByRequest, |place, _| place >= first)
    }

    pub(super) fn steps_with_new_questions(&self) -> impl Iterator<Item = usize> {
        let new = self
            .playback
            .scenario
            .questions()
            .filter(|(place, _)| !self.questions.met.contains(place));
        new.filter_map(|(_, question)| self.playback.run.step_of(question))
    }

    /// The file has been read again, so the open question may have changed.
    pub(super) fn ask_afresh(&mut self) {
        if let Some(old) = self.questions.open.take() {
            self.ask_first(old.opened, |place, _| place == old.place);
        }
    }

    fn question_bindings(&self) -> Vec<Binding<Action>> {
        let Some(asking) = &self.questions.open else {
            return Vec::new();
        };
        let without_answering = if self.is_marked() { POSTPONE } else { REVEAL };
        match (&asking.question.ask, asking.is_open()) {
            (Ask::Choice(choices), true) => {
                let numbers = [1, choices.options.len() as u8];
                let choose =
                    Binding::digits("choose", "choose an answer", numbers, |_| Action::Type);
                vec![choose, SUBMIT, without_answering, BACK]
            }
            (Ask::Computed(_), true) => vec![DIGITS, SIGNS, ERASE, SUBMIT, without_answering, BACK],
            (Ask::Computed(_), false) if self.playback.scenario.varies() => {
                vec![GO_ON, TRY_ANOTHER, BACK]
            }
            (_, false) => vec![GO_ON, BACK],
        }
    }

    pub(super) fn question_keys(&self) -> Vec<KeyHelp> {
        keys::describe(&self.question_bindings())
    }

    pub(super) fn question_hints(&self) -> Vec<&'static str> {
        let has_choices = self
            .questions
            .open
            .as_ref()
            .is_some_and(Asking::has_choices);
        let is_minor =
            |hint: &str| ["sign", "erase"].contains(&hint) || (has_choices && hint == "check");
        let hints = self.question_keys().into_iter().map(|key| key.hint);
        hints.filter(|hint| !is_minor(hint)).collect()
    }

    pub(super) fn press_in_question(&mut self, key: Key) -> Result<Effect> {
        let action = keys::action(&self.question_bindings(), key);
        let Some(asking) = &mut self.questions.open else {
            return Ok(Effect::Nothing);
        };
        match (action, key) {
            (Some(Action::Type) | None, Char(sign)) => {
                asking.add(&sign.to_string());
                if asking.has_choices() {
                    asking.state = State::Submitted;
                }
            }
            (Some(Action::Erase), _) => drop(asking.typed.pop()),
            (None, Esc) => asking.typed.clear(),
            (Some(Action::Submit), _) if asking.typed.trim().is_empty() => {
                let verb = if asking.has_choices() {
                    "Choose"
                } else {
                    "Write"
                };
                asking.complaint = format!("{verb} an answer first, or press → to go without.");
            }
            (Some(Action::Submit), _) => asking.state = State::Submitted,
            (Some(Action::Reveal), _) => asking.state = State::Revealed,
            (Some(Action::TryAnother), _) => {
                *asking = Asking::new(
                    asking.place,
                    &asking.question,
                    asking.opened,
                    asking.tries + 1,
                    &self.playback,
                );
            }
            (Some(Action::GoOn), _) => return self.go_on_from_question(),
            (Some(Action::GoBack), _) => return self.go_back_from_question(key),
            _ => {}
        }
        Ok(Effect::Nothing)
    }

    fn go_on_from_question(&mut self) -> Result<Effect> {
        let Some(asking) = self.questions.open.take() else {
            return Ok(Effect::Nothing);
        };
        match asking.opened {
            Opened::Arriving => self.ask_on_arriving(),
            Opened::Leaving => return self.go_on(Pace::Notes),
            Opened::ByRequest => drop(self.ask_from(asking.place + 1)),
        }
        Ok(Effect::Nothing)
    }

    /// To the screen that came before it. A question that is still open will be put again.
    fn go_back_from_question(&mut self, key: Key) -> Result<Effect> {
        let Some(asking) = self.questions.open.take() else {
            return Ok(Effect::Nothing);
        };
        if asking.is_open()
            && asking.tries == self.first_try(&asking.question)
            && asking.opened != Opened::ByRequest
        {
            self.questions.met.remove(&asking.place);
        }
        if asking.opened == Opened::Arriving {
            return self.press_shared(key);
        }
        Ok(Effect::Nothing)
    }

    /// Says whether there is one to draw.
    pub(super) fn draw_question(&self, painter: &mut Painter) -> bool {
        let Some(asking) = &self.questions.open else {
            return false;
        };
        let places: Vec<usize> = self
            .playback
            .scenario
            .questions()
            .map(|(place, _)| place)
            .collect();
        let number = places.partition_point(|&place| place <= asking.place);
        let title = format!("Question {number} of {}", places.len());
        let remark = if asking.tries > 0 {
            "with other numbers"
        } else if self.is_marked() {
            "homework: your first answer counts"
        } else {
            ""
        };
        draw::question(painter, asking, &title, remark);
        true
    }
}
