//! Finds the step of a run at which each of a lesson's notes and questions belongs.

use std::collections::{BTreeMap, HashMap};

use crate::model::{EdgeId, Instance, TypeId};
use crate::online::{Event, Probe};
use crate::scenario::{Cue, Note, Occasion, Panel};

pub struct Captions {
    /// The notes whose step has not come yet.
    waiting: HashMap<Occasion, Vec<Caption>>,
    by_step: BTreeMap<usize, Vec<Caption>>,
    /// The moments that questions wait for, each with its step once that has come.
    asked: HashMap<Occasion, Option<usize>>,
}

struct Caption {
    /// The notes of one step are shown in the file's order.
    place_in_file: usize,
    note: Note,
}

impl Captions {
    pub fn new(notes: &[Note], asked: &[Occasion]) -> Self {
        let mut waiting: HashMap<Occasion, Vec<Caption>> = HashMap::new();
        for (place_in_file, note) in notes.iter().enumerate() {
            let caption = Caption {
                place_in_file,
                note: note.clone(),
            };
            waiting.entry(note.occasion).or_default().push(caption);
        }
        Self {
            waiting,
            by_step: BTreeMap::new(),
            asked: asked.iter().map(|&occasion| (occasion, None)).collect(),
        }
    }

    /// For the start and the end, which concern nobody.
    pub fn mark(&mut self, step: usize, cue: Cue) {
        let occasion = Occasion {
            cue,
            customer: None,
            item: None,
        };
        self.place(step, occasion);
    }

    /// Gives this step the waiting notes that its event fits.
    pub fn see(&mut self, step: usize, instance: &Instance, v: TypeId, event: &Event) {
        if self.waiting.is_empty() && self.asked.is_empty() {
            return;
        }
        for &cue in cues(event) {
            self.cue(step, cue, instance, v, event);
        }
    }

    fn cue(&mut self, step: usize, cue: Cue, instance: &Instance, v: TypeId, event: &Event) {
        // A note may name the customer or not, and an item or not.
        let mut place_for = |item| {
            for customer in [Some(v), None] {
                let occasion = Occasion {
                    cue,
                    customer,
                    item,
                };
                self.place(step, occasion);
            }
        };
        for &edge in edges(event) {
            let item = instance.customer(v).edge(edge).item;
            // A note on an item holds for all its copies, and is filed under the first.
            place_for(Some(instance.items[item.index()].first_copy));
        }
        place_for(None);
    }

    fn place(&mut self, step: usize, occasion: Occasion) {
        if let Some(first) = self.asked.get_mut(&occasion) {
            first.get_or_insert(step);
        }
        if let Some(captions) = self.waiting.remove(&occasion) {
            let here = self.by_step.entry(step).or_default();
            here.extend(captions);
            here.sort_by_key(|caption| caption.place_in_file);
        }
    }

    pub fn at(&self, step: usize) -> impl Iterator<Item = &Note> {
        let captions = self.by_step.get(&step).into_iter().flatten();
        captions.map(|caption| &caption.note)
    }

    pub fn step_of(&self, asked: Occasion) -> Option<usize> {
        *self.asked.get(&asked)?
    }

    pub fn steps(&self) -> impl Iterator<Item = usize> {
        self.by_step.keys().copied()
    }

    /// The panels that the notes up to this step have hidden, and not shown again.
    pub fn hidden_at(&self, step: usize) -> Vec<Panel> {
        let mut hidden = Vec::new();
        for caption in self
            .by_step
            .range(..=step)
            .flat_map(|(_, captions)| captions)
        {
            let Note { hides, shows, .. } = &caption.note;
            hidden.retain(|panel| !hides.contains(panel));
            hidden.extend(hides);
            hidden.retain(|panel| !shows.contains(panel));
        }
        hidden
    }
}

fn cues(event: &Event) -> &'static [Cue] {
    match event {
        Event::Arrive => &[Cue::Arrival],
        Event::Policy { .. } => &[Cue::Policy],
        Event::Idle { .. } => &[Cue::Idle],
        Event::Appear { .. } => &[Cue::Appear],
        Event::Skip { .. } => &[Cue::Skip],
        Event::Leave { .. } => &[Cue::Departure],
        _ if event.sale().is_some() => &[Cue::Probe, Cue::Match],
        Event::Probe {
            kind: Probe::Real, ..
        } => &[Cue::Probe],
        Event::Probe { .. } => &[Cue::Simulated],
        Event::Pass { .. } => &[],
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
