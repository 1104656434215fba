//! The market as last edited, and the way back and forth. It may be a step ahead of the run, which
//! is solved in the background.

use std::sync::Arc;

use crate::error::Result;
use crate::scenario::edit::Edits;
use crate::scenario::{Origin, Scenario, Source};
use crate::text;
use crate::ui::host::{OnTheSpot, Task, Workers};
use crate::ui::playback::{Change, Playback};

/// A text up to this size is edited within a few milliseconds, before the next key.
const QUICK_BYTES: usize = 32 * 1024;

#[derive(Clone, Default)]
struct Stacks {
    undo: Vec<Edits>,
    redo: Vec<Edits>,
}

/// An edit of a large text that is still being checked.
struct Pending {
    edits: Edits,
    task: Task<Scenario>,
    /// What to go back to if it is refused.
    before: Stacks,
}

pub struct History {
    stacks: Stacks,
    pending: Option<Pending>,
    ahead: Option<Scenario>,
    /// Not yet handed to the app.
    change: Option<Change>,
    /// Why the last edit was refused.
    pub refusal: Option<String>,
}

impl History {
    /// Edits from the command line can be undone too.
    pub fn new(playback: &Playback) -> Self {
        let has_edits = !playback.scenario.written.edits.is_empty();
        Self {
            stacks: Stacks {
                undo: has_edits.then(Edits::default).into_iter().collect(),
                redo: Vec::new(),
            },
            pending: None,
            ahead: None,
            change: None,
            refusal: None,
        }
    }

    pub fn scenario<'a>(&'a self, playback: &'a Playback) -> &'a Scenario {
        self.ahead.as_ref().unwrap_or(&playback.scenario)
    }

    pub fn is_checking(&self) -> bool {
        self.pending.is_some()
    }

    /// Whether the run is that of the latest edit.
    pub fn is_settled(&self) -> bool {
        self.pending.is_none() && self.ahead.is_none()
    }

    pub fn edits(&self, playback: &Playback) -> Edits {
        match &self.pending {
            Some(pending) => pending.edits.clone(),
            None => self.scenario(playback).written.edits.clone(),
        }
    }

    /// As one step that can be undone.
    pub fn go_to(&mut self, edits: Edits, playback: &Playback) {
        let before = self.stacks.clone();
        self.stacks.undo.push(self.edits(playback));
        self.stacks.redo.clear();
        self.start(edits, before, playback);
    }

    /// In place of the last step.
    pub fn amend(&mut self, edits: Edits, playback: &Playback) {
        self.start(edits, self.stacks.clone(), playback);
    }

    /// Says whether there was a step to take.
    pub fn undo_or_redo(&mut self, is_undo: bool, playback: &Playback) -> bool {
        let before = self.stacks.clone();
        let now = self.edits(playback);
        let Stacks { undo, redo } = &mut self.stacks;
        let (from, to) = if is_undo { (undo, redo) } else { (redo, undo) };
        let Some(edits) = from.pop() else {
            return false;
        };
        to.push(now);
        self.start(edits, before, playback);
        true
    }

    fn start(&mut self, edits: Edits, before: Stacks, playback: &Playback) {
        let stored = self.scenario(playback).written.stored.clone();
        let workers: &dyn Workers = if stored.text.len() <= QUICK_BYTES {
            &OnTheSpot::default()
        } else {
            &*playback.host.workers
        };
        let (own, overrides) = (edits.clone(), playback.overrides);
        let task = Task::start(workers, move |_| -> Result<Scenario> {
            let scenario = Scenario::edited(&stored, own, overrides)?;
            scenario.algorithm().check(&scenario.problem()?)?;
            Ok(scenario)
        });
        let before = self.pending.take().map_or(before, |earlier| earlier.before);
        self.pending = Some(Pending {
            edits,
            task,
            before,
        });
        self.take_checked();
    }

    fn take_checked(&mut self) {
        let Some(pending) = self.pending.take_if(|pending| pending.task.is_done()) else {
            return;
        };
        match pending.task.result() {
            Some(Ok(scenario)) => self.adopt(scenario.clone(), None),
            Some(Err(error)) => {
                // Its place is in a text that the user has not seen.
                self.refusal = Some(text::capitalised(error.reason()));
                self.stacks = pending.before;
            }
            None => {}
        }
    }

    fn adopt(&mut self, scenario: Scenario, origin: Option<Origin>) {
        self.change = Some(Change::Market(Box::new(scenario.clone()), origin));
        self.ahead = Some(scenario);
    }

    /// The scenario is now a file of its own. Earlier steps still start from the old text.
    pub fn saved(&mut self, scenario: Scenario, origin: Origin, old: &Arc<Source>) {
        for edits in self.stacks.undo.iter_mut().chain(&mut self.stacks.redo) {
            edits.earlier.get_or_insert_with(|| old.clone());
        }
        self.adopt(scenario, Some(origin));
    }

    /// The run that the app is to load. Once it has stopped loading, the run is the market.
    pub fn poll(&mut self, is_loading: bool) -> Option<Change> {
        self.take_checked();
        if self.change.is_none() && !is_loading {
            self.ahead = None;
        }
        self.change.take()
    }
}
