//! A few bytes on each visit of a run: enough to seek, and to draw the past.

use crate::model::{Instance, ItemId, TypeId};
use crate::online::{Event, Leave, Probe};

/// A kind of step that one can jump to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Sale,
    Simulated,
    Skip,
    Departure,
}

impl Mark {
    pub fn of(event: &Event) -> Option<Self> {
        match event {
            Event::Probe {
                kind: Probe::Real,
                success,
                ..
            } => success.then_some(Self::Sale),
            Event::Probe { .. } => Some(Self::Simulated),
            Event::Skip { .. } | Event::Pass { .. } => Some(Self::Skip),
            Event::Leave { .. } => Some(Self::Departure),
            _ => None,
        }
    }

    pub fn label(self) -> &'static str {
        ["sale", "simulated probe", "skip", "departure"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Bought(ItemId),
    /// A simulated probe said yes.
    Simulated,
    Left,
    /// Nothing more was offered.
    Unserved,
}

impl Ending {
    /// How a visit ends, if this event ends it.
    pub fn of(instance: &Instance, v: TypeId, event: &Event) -> Option<Self> {
        match *event {
            Event::Probe {
                success: true,
                kind: Probe::Real,
                edge,
                ..
            } => Some(Self::Bought(instance.customer(v).edge(edge).item)),
            Event::Probe { success: true, .. } => Some(Self::Simulated),
            Event::Leave {
                why: Leave::Patience,
                ..
            } => Some(Self::Left),
            Event::Leave {
                why: Leave::Exhausted,
                ..
            } => Some(Self::Unserved),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub v: TypeId,
    pub ending: Ending,
    /// The run's last step in this visit, and its reward by then.
    pub last_step: usize,
    pub reward: f64,
    marks: u8,
}

impl Entry {
    pub fn has(&self, mark: Mark) -> bool {
        self.marks >> mark as u8 & 1 == 1
    }
}

#[derive(Clone, Debug)]
pub struct Ledger {
    pub visits: Vec<Entry>,
    /// The arrivals that bought something, in order.
    pub sales: Vec<u32>,
    /// The arrival that bought each item, or `u32::MAX`.
    buyers: Vec<u32>,
}

impl Ledger {
    pub fn new(instance: &Instance) -> Self {
        Self {
            visits: Vec::new(),
            sales: Vec::new(),
            buyers: vec![u32::MAX; instance.items.len()],
        }
    }

    /// Adds a whole visit.
    pub fn record(&mut self, instance: &Instance, v: TypeId, events: &[Event]) {
        let (t, last) = (self.visits.len(), events.last());
        let ending = last
            .and_then(|event| Ending::of(instance, v, event))
            .unwrap_or(Ending::Unserved);
        if let Ending::Bought(item) = ending {
            self.buyers[item.index()] = t as u32;
            self.sales.push(t as u32);
        }
        let reward = self.reward_before(t)
            + last
                .and_then(Event::sale)
                .map_or(0.0, |edge| instance.customer(v).edge(edge).w);
        let marks = events
            .iter()
            .filter_map(Mark::of)
            .fold(0, |marks, mark| marks | 1 << mark as u8);
        self.visits.push(Entry {
            v,
            ending,
            last_step: self.steps_before(t) + events.len(),
            reward,
            marks,
        });
    }

    pub fn steps_before(&self, t: usize) -> usize {
        t.checked_sub(1)
            .map_or(0, |before| self.visits[before].last_step)
    }

    pub fn reward_before(&self, t: usize) -> f64 {
        t.checked_sub(1)
            .map_or(0.0, |before| self.visits[before].reward)
    }

    pub fn sales_before(&self, t: usize) -> usize {
        self.sales.partition_point(|&sale| (sale as usize) < t)
    }

    /// The arrival before `t` that bought the item.
    pub fn buyer_before(&self, item: ItemId, t: usize) -> Option<usize> {
        Some(self.buyers[item.index()] as usize).filter(|&buyer| buyer < t)
    }

    pub fn sold_before(&self, t: usize) -> Vec<bool> {
        self.buyers
            .iter()
            .map(|&buyer| (buyer as usize) < t)
            .collect()
    }
}
