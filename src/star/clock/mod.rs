//! A visit under item arrivals: the customer's clock, and strategies that choose among waiting
//! items.

mod odds;
mod states;
mod strategy;

use std::collections::BTreeSet;
use std::ops::Range;

pub use odds::{hits, odds_cost};
pub use states::{States, Status};
pub use strategy::{Idle, Selection, Strategy};

use crate::model::{Coin, Customer, EdgeId};

/// When the item in a slot first appears. These sort by step, and then by slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct FirstAppearance {
    step: usize,
    slot: usize,
}

/// Which of a pool's items have appeared so far in one visit.
#[derive(Clone, Debug)]
pub struct Clock {
    /// From 1; 0 before the first tick.
    pub step: usize,
    status: Vec<Status>,
    waiting: BTreeSet<usize>,
    /// Those that fall within the visit, in order.
    schedule: Vec<FirstAppearance>,
    /// The part of the schedule that belongs to the present step.
    fresh: Range<usize>,
    /// How many slots are offered already, or not present at all.
    spent: usize,
}

impl Clock {
    /// One coin for each item settles when it first appears. Those that are not `present` never do.
    pub fn new(
        customer: &Customer,
        pool: &[EdgeId],
        present: impl Fn(EdgeId) -> bool,
        uniform: impl Fn(Coin) -> f64,
    ) -> Self {
        let mut schedule = Vec::new();
        let mut spent = pool.len();
        for (slot, &id) in pool.iter().enumerate().filter(|&(_, &id)| present(id)) {
            spent -= 1;
            let edge = customer.edge(id);
            let misses = steps_missed(edge.rate, uniform(Coin::Appear(edge.item)));
            if edge.rate > 0.0 && misses < customer.patience.longest() as f64 {
                let step = misses as usize + 1;
                schedule.push(FirstAppearance { step, slot });
            }
        }
        schedule.sort_unstable();
        let status = vec![Status::Absent; pool.len()];
        Self {
            step: 0,
            status,
            waiting: BTreeSet::new(),
            schedule,
            fresh: 0..0,
            spent,
        }
    }

    pub fn tick(&mut self) {
        self.step += 1;
        self.fresh.start = self.fresh.end;
        while let Some(next) = self.schedule.get(self.fresh.end)
            && next.step == self.step
        {
            self.status[next.slot] = Status::Waiting;
            self.waiting.insert(next.slot);
            self.fresh.end += 1;
        }
    }

    /// The slots that appeared at this step.
    pub fn fresh(&self) -> impl ExactSizeIterator<Item = usize> {
        self.schedule[self.fresh.clone()]
            .iter()
            .map(|appearance| appearance.slot)
    }

    pub fn status(&self, slot: usize) -> Status {
        self.status[slot]
    }

    fn first_waiting(&self) -> Option<usize> {
        self.waiting.first().copied()
    }

    /// The number of the present state in [`States`].
    fn state(&self) -> usize {
        States::number(&self.status)
    }

    /// Notes that the item in this slot has been offered.
    pub fn spend(&mut self, slot: usize) {
        self.status[slot] = Status::Spent;
        self.waiting.remove(&slot);
        self.spent += 1;
    }

    pub fn all_spent(&self) -> bool {
        self.spent == self.status.len()
    }
}

/// Rounded down, this is how many steps pass before an item appears: the geometric distribution,
/// inverted as `ln(1 − uniform) / ln(1 − rate)`.
fn steps_missed(rate: f64, uniform: f64) -> f64 {
    (-uniform).ln_1p() / (-rate).ln_1p()
}
