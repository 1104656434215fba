//! The probes of a visit and of a run, in the few bytes that the ledger can spare.

use crate::online::{Event, Probe};

/// A trail keeps this many of a visit's probes.
const KEPT: usize = 8;

/// What came of one item's turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Sale,
    Refusal,
    SimulatedYes,
    SimulatedNo,
    /// Skipped or passed over, with no coin tossed.
    Skip,
}

impl Turn {
    fn of(event: &Event) -> Option<Self> {
        match *event {
            Event::Probe { kind, success, .. } => Some(match (kind, success) {
                (Probe::Real, true) => Self::Sale,
                (Probe::Real, false) => Self::Refusal,
                (_, true) => Self::SimulatedYes,
                (_, false) => Self::SimulatedNo,
            }),
            Event::Skip { .. } | Event::Pass { .. } => Some(Self::Skip),
            _ => None,
        }
    }
}

/// The last turns of a visit.
#[derive(Clone, Copy, Debug)]
pub struct Trail {
    latest_first: [Option<Turn>; KEPT],
    has_more: bool,
}

impl Trail {
    pub const LONGEST: usize = KEPT;

    pub fn of(events: &[Event]) -> Self {
        let mut turns = events.iter().rev().filter_map(Turn::of);
        Self {
            latest_first: std::array::from_fn(|_| turns.next()),
            has_more: turns.next().is_some(),
        }
    }

    /// At most `room` entries in the order they came, where `None` stands for earlier turns.
    pub fn last(&self, room: usize) -> Vec<Option<Turn>> {
        let known = self.latest_first.iter().flatten().count();
        let mut entries = self.latest_first[..known.min(room)].to_vec();
        let is_cut = self.has_more || known > room;
        if is_cut && let [_, .., earliest] = &mut entries[..] {
            *earliest = None;
        }
        entries.reverse();
        entries
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ProbeCounts {
    pub real: u32,
    pub simulated: u32,
    pub skipped: u32,
}

impl ProbeCounts {
    pub fn after(mut self, events: &[Event]) -> Self {
        for turn in events.iter().filter_map(Turn::of) {
            let count = match turn {
                Turn::Sale | Turn::Refusal => &mut self.real,
                Turn::SimulatedYes | Turn::SimulatedNo => &mut self.simulated,
                Turn::Skip => &mut self.skipped,
            };
            *count = count.saturating_add(1);
        }
        self
    }
}
