//! Finds the step of a run at which each of a lesson's notes belongs.

use std::collections::HashMap;

use super::Mark;
use crate::model::{EdgeId, Instance, TypeId};
use crate::online::Event;
use crate::scenario::{Cue, Note, Occasion};

pub struct Captions {
    /// The notes whose step has not come yet, each with its place in the file.
    waiting: HashMap<Occasion, Vec<(usize, String)>>,
    by_step: HashMap<usize, Vec<(usize, String)>>,
}

impl Captions {
    pub fn new(notes: &[Note]) -> Self {
        let mut waiting: HashMap<_, Vec<_>> = HashMap::new();
        for (place, note) in notes.iter().enumerate() {
            waiting
                .entry(note.occasion)
                .or_default()
                .push((place, note.text.clone()));
        }
        Self {
            waiting,
            by_step: HashMap::new(),
        }
    }

    /// For the start and the end, which concern nobody.
    pub fn mark(&mut self, step: usize, cue: Cue) {
        self.place(
            step,
            Occasion {
                cue,
                customer: None,
                item: None,
            },
        );
    }

    pub fn see(&mut self, step: usize, instance: &Instance, v: TypeId, event: &Event) {
        let Some(cue) = cue(event).filter(|_| !self.waiting.is_empty()) else {
            return;
        };
        let first_copy = |edge: &EdgeId| {
            instance.items[instance.customer(v).edge(*edge).item.index()].first_copy
        };
        for item in edges(event).iter().map(first_copy).map(Some).chain([None]) {
            for customer in [Some(v), None] {
                self.place(
                    step,
                    Occasion {
                        cue,
                        customer,
                        item,
                    },
                );
            }
        }
    }

    fn place(&mut self, step: usize, occasion: Occasion) {
        if let Some(notes) = self.waiting.remove(&occasion) {
            let here = self.by_step.entry(step).or_default();
            here.extend(notes);
            here.sort_by_key(|&(place, _)| place);
        }
    }

    pub fn at(&self, step: usize) -> impl Iterator<Item = &str> {
        self.by_step
            .get(&step)
            .into_iter()
            .flatten()
            .map(|(_, text)| text.as_str())
    }
}

fn cue(event: &Event) -> Option<Cue> {
    match (event, Mark::of(event)) {
        (Event::Policy { .. }, _) => Some(Cue::Policy),
        (Event::Idle { .. }, _) => Some(Cue::Idle),
        (Event::Appear { .. }, _) => Some(Cue::Appear),
        (Event::Skip { .. }, _) => Some(Cue::Skip),
        (_, Some(Mark::Sale)) => Some(Cue::Match),
        (_, Some(Mark::Simulated)) => Some(Cue::Simulated),
        (_, Some(Mark::Departure)) => Some(Cue::Departure),
        _ => None,
    }
}

/// The edges that the event concerns.
fn edges(event: &Event) -> &[EdgeId] {
    match event {
        Event::Policy { policy, .. } => policy.support(),
        Event::Appear { edges, .. } => edges,
        Event::Probe { edge, .. } | Event::Skip { edge, .. } => std::slice::from_ref(edge),
        _ => &[],
    }
}
