//! A visit under item arrivals: the customer's clock, and strategies that choose among waiting items.

mod odds;

use std::collections::BTreeSet;

pub use odds::{States, hits, odds_cost};

use super::item_arrivals::RHO;
use crate::model::{Coin, Customer, EdgeId};

#[derive(Clone, Debug, PartialEq)]
pub struct Strategy {
    /// The edges that it may offer. A slot is a place in this list.
    pub pool: Vec<EdgeId>,
    pub selection: Selection,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Selection {
    /// The first slot that is waiting.
    InOrder,
    /// Each step picks a slot with its chance `x_i / θ`, and offers it with chance ρ if it is waiting.
    Large(Vec<f64>),
    /// An item volunteers with this chance as it appears, and one volunteer is offered at once. Without that coin,
    /// nearly worthless items would crowd out a valuable one.
    Small(Vec<f64>),
    /// The slot to offer, by step and by [`States`] index.
    Table(Vec<u8>),
}

impl Selection {
    pub const WAIT: u8 = u8::MAX;
}

/// Why an attempt or a time step passes without an offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Idle {
    DrewNothing,
    NoneWaiting,
    /// LARGE picked an item that has not appeared.
    Absent(EdgeId),
    /// LARGE picked an item that was offered before.
    Spent(EdgeId),
    /// LARGE picked a waiting item, and the ρ coin held it back.
    HeldBack(EdgeId),
    NoVolunteer,
    /// The best policy prefers to wait for something better.
    Patient,
}

impl Strategy {
    pub fn in_order(pool: Vec<EdgeId>) -> Self {
        Self {
            pool,
            selection: Selection::InOrder,
        }
    }

    /// Its name in JSON.
    pub fn key(&self) -> &'static str {
        match self.selection {
            Selection::InOrder => "first-waiting",
            Selection::Large(_) => "large",
            Selection::Small(_) => "small",
            Selection::Table(_) => "table",
        }
    }

    pub fn bytes(&self) -> usize {
        if let Selection::Table(table) = &self.selection {
            table.len()
        } else {
            8 * self.pool.len()
        }
    }

    /// The slot to offer at the clock's present step.
    pub fn choose(
        &self,
        clock: &Clock,
        customer: &Customer,
        uniform: impl Fn(Coin) -> f64,
    ) -> Result<usize, Idle> {
        let step = clock.step as u32;
        match &self.selection {
            Selection::InOrder => clock.waiting.first().copied().ok_or(Idle::NoneWaiting),
            Selection::Large(picks) => {
                let mut left = uniform(Coin::Pick(step));
                let picked = picks.iter().position(|chance| {
                    left -= chance;
                    left < 0.0
                });
                let slot = picked.ok_or(Idle::DrewNothing)?;
                match clock.status[slot] {
                    Status::Absent => Err(Idle::Absent(self.pool[slot])),
                    Status::Spent => Err(Idle::Spent(self.pool[slot])),
                    Status::Waiting if uniform(Coin::Commit(step)) < RHO => Ok(slot),
                    Status::Waiting => Err(Idle::HeldBack(self.pool[slot])),
                }
            }
            Selection::Small(chances) => {
                let willing = |&slot: &usize| {
                    uniform(Coin::Volunteer(customer.edge(self.pool[slot]).item)) < chances[slot]
                };
                let volunteers: Vec<usize> = clock.fresh().filter(willing).collect();
                let pick = (uniform(Coin::Pick(step)) * volunteers.len() as f64) as usize;
                volunteers.get(pick).copied().ok_or(Idle::NoVolunteer)
            }
            Selection::Table(_) if clock.waiting.is_empty() => Err(Idle::NoneWaiting),
            Selection::Table(table) => {
                let state = clock
                    .status
                    .iter()
                    .rev()
                    .fold(0, |state, &status| 3 * state + status as usize);
                let choice = table[(clock.step - 1) * 3usize.pow(self.pool.len() as u32) + state];
                if choice == Selection::WAIT {
                    Err(Idle::Patient)
                } else {
                    Ok(choice.into())
                }
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Absent = 0,
    Waiting = 1,
    Spent = 2,
}

/// Which of a pool's items have appeared so far in one visit.
#[derive(Clone, Debug)]
pub struct Clock {
    /// From 1; 0 before the first tick.
    pub step: usize,
    status: Vec<Status>,
    waiting: BTreeSet<usize>,
    /// (step, slot) of each first appearance within the visit, in order.
    schedule: Vec<(usize, usize)>,
    /// The part of the schedule that belongs to the present step.
    fresh: std::ops::Range<usize>,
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
            let misses = (-uniform(Coin::Appear(edge.item))).ln_1p() / (-edge.rate).ln_1p();
            if edge.rate > 0.0 && misses < customer.patience.longest() as f64 {
                schedule.push((misses as usize + 1, slot));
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
        while let Some(&(_, slot)) = self
            .schedule
            .get(self.fresh.end)
            .filter(|next| next.0 == self.step)
        {
            self.status[slot] = Status::Waiting;
            self.waiting.insert(slot);
            self.fresh.end += 1;
        }
    }

    /// The slots that appeared at this step.
    pub fn fresh(&self) -> impl ExactSizeIterator<Item = usize> {
        self.schedule[self.fresh.clone()]
            .iter()
            .map(|entry| entry.1)
    }

    pub fn status(&self, slot: usize) -> Status {
        self.status[slot]
    }

    pub fn spend(&mut self, slot: usize) {
        self.status[slot] = Status::Spent;
        self.waiting.remove(&slot);
        self.spent += 1;
    }

    pub fn all_spent(&self) -> bool {
        self.spent == self.status.len()
    }
}
