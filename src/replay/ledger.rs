//! A few bytes on each visit of a run: enough to seek, and to draw the past.

use strum::{EnumCount, IntoStaticStr};

use super::probes::{ProbeCounts, Trail};
use crate::model::{Instance, ItemId, TypeId};
use crate::online::{Event, Leave, Probe, Stock};

/// A kind of step that one can jump to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumCount, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Mark {
    Sale,
    #[strum(serialize = "simulated probe")]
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
        self.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Bought(ItemId),
    /// A simulated probe of this item said yes.
    Simulated(ItemId),
    /// Patience ran out.
    Left,
    /// Nothing more was offered.
    Unserved,
}

impl Ending {
    pub fn purchase(self) -> Option<ItemId> {
        match self {
            Self::Bought(item) => Some(item),
            _ => None,
        }
    }

    /// How a visit ends, if this event ends it.
    pub fn of(instance: &Instance, v: TypeId, event: &Event) -> Option<Self> {
        match *event {
            Event::Probe {
                success: true,
                kind: Probe::Real,
                edge,
                ..
            } => Some(Self::Bought(instance.customer(v).edge(edge).item)),
            Event::Probe {
                success: true,
                edge,
                ..
            } => Some(Self::Simulated(instance.customer(v).edge(edge).item)),
            Event::Leave { why, .. } => match why {
                Leave::Patience => Some(Self::Left),
                Leave::Exhausted => Some(Self::Unserved),
            },
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct VisitRecord {
    pub v: TypeId,
    pub ending: Ending,
    /// The run's last step in this visit, and its reward by then.
    pub last_step: usize,
    pub reward: f64,
    pub trail: Trail,
    /// The run's probes up to the end of this visit.
    probes: ProbeCounts,
    /// For each [`Mark`], whether the visit has such a step.
    marks: [bool; Mark::COUNT],
}

impl VisitRecord {
    pub fn has(&self, mark: Mark) -> bool {
        self.marks[mark as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Ledger {
    pub visits: Vec<VisitRecord>,
    /// The arrivals that bought something, in order.
    pub sales: Vec<u32>,
    /// The same, for each item.
    buyers: Vec<Vec<u32>>,
    /// The arrivals that bought an item's last unit.
    pub sell_outs: Vec<u32>,
}

impl Ledger {
    pub fn new(instance: &Instance) -> Self {
        Self {
            visits: Vec::new(),
            sales: Vec::new(),
            sell_outs: Vec::new(),
            buyers: vec![Vec::new(); instance.items.len()],
        }
    }

    /// Adds a whole visit.
    pub fn record(&mut self, instance: &Instance, v: TypeId, events: &[Event]) {
        let t = self.visits.len();
        let last = events.last();
        let ending = last
            .and_then(|event| Ending::of(instance, v, event))
            .unwrap_or(Ending::Unserved);
        if let Ending::Bought(item) = ending {
            let buyers = &mut self.buyers[item.index()];
            buyers.push(t as u32);
            if buyers.len() == instance.stock(item) as usize {
                self.sell_outs.push(t as u32);
            }
            self.sales.push(t as u32);
        }
        let sale = last.and_then(Event::sale);
        let paid = sale.map_or(0.0, |edge| instance.customer(v).edge(edge).w);
        let reward = self.reward_before(t) + paid;
        let mut marks = [false; Mark::COUNT];
        for mark in events.iter().filter_map(Mark::of) {
            marks[mark as usize] = true;
        }
        self.visits.push(VisitRecord {
            v,
            ending,
            last_step: self.steps_before(t) + events.len(),
            reward,
            trail: Trail::of(events),
            probes: self.probes_before(t).after(events),
            marks,
        });
    }

    pub fn steps_before(&self, t: usize) -> usize {
        if t == 0 {
            0
        } else {
            self.visits[t - 1].last_step
        }
    }

    pub fn reward_before(&self, t: usize) -> f64 {
        if t == 0 {
            0.0
        } else {
            self.visits[t - 1].reward
        }
    }

    pub fn probes_before(&self, t: usize) -> ProbeCounts {
        if t == 0 {
            ProbeCounts::default()
        } else {
            self.visits[t - 1].probes
        }
    }

    pub fn sales_before(&self, t: usize) -> usize {
        self.sales.partition_point(|&sale| (sale as usize) < t)
    }

    /// The arrivals before `t` that bought the item, in order.
    pub fn buyers_before(&self, item: ItemId, t: usize) -> &[u32] {
        let buyers = &self.buyers[item.index()];
        &buyers[..buyers.partition_point(|&buyer| (buyer as usize) < t)]
    }

    pub fn stock_before(&self, instance: &Instance, t: usize) -> Stock {
        let left = |item| instance.stock(item) - self.buyers_before(item, t).len() as u32;
        Stock::without_scores(instance.item_ids().map(left).collect())
    }
}
