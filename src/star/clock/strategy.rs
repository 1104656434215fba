//! Strategies that choose among the items that have appeared.

use strum::IntoStaticStr;

use super::{Clock, States, Status};
use crate::model::{Coin, Customer, EdgeId};
use crate::star::large_small::RHO;

#[derive(Clone, Debug, PartialEq)]
pub struct Strategy {
    /// The edges that it may offer. A slot is a place in this list.
    pub pool: Vec<EdgeId>,
    pub selection: Selection,
}

#[derive(Clone, Debug, PartialEq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Selection {
    /// The first slot that is waiting.
    #[strum(serialize = "first-waiting")]
    InOrder,
    /// Each step picks a slot with its chance `x_i / θ`, and offers it with chance ρ if it is
    /// waiting.
    Large(Vec<f64>),
    /// An item volunteers with this chance as it appears, and one volunteer is offered at once.
    /// Without that coin, nearly worthless items would crowd out a valuable one.
    Small(Vec<f64>),
    /// The slot to offer, by step and by [`States`] index.
    Table(Vec<u8>),
}

impl Selection {
    /// In a table: offer nothing.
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
        (&self.selection).into()
    }

    /// About how much memory its selection holds.
    pub fn bytes(&self) -> usize {
        if let Selection::Table(table) = &self.selection {
            table.len()
        } else {
            size_of::<f64>() * self.pool.len()
        }
    }

    /// The slot to offer at the clock's present step.
    pub fn choose(
        &self,
        clock: &Clock,
        customer: &Customer,
        uniform: impl Fn(Coin) -> f64,
    ) -> Result<usize, Idle> {
        match &self.selection {
            Selection::InOrder => clock.first_waiting().ok_or(Idle::NoneWaiting),
            Selection::Large(picks) => self.choose_large(picks, clock, uniform),
            Selection::Small(chances) => self.choose_small(chances, clock, customer, uniform),
            Selection::Table(table) => self.look_up(table, clock),
        }
    }

    fn choose_large(
        &self,
        picks: &[f64],
        clock: &Clock,
        uniform: impl Fn(Coin) -> f64,
    ) -> Result<usize, Idle> {
        let step = clock.step as u32;
        let slot = draw(picks, uniform(Coin::Pick(step))).ok_or(Idle::DrewNothing)?;
        let edge = self.pool[slot];
        match clock.status(slot) {
            Status::Absent => Err(Idle::Absent(edge)),
            Status::Spent => Err(Idle::Spent(edge)),
            Status::Waiting if uniform(Coin::Commit(step)) < RHO => Ok(slot),
            Status::Waiting => Err(Idle::HeldBack(edge)),
        }
    }

    fn choose_small(
        &self,
        chances: &[f64],
        clock: &Clock,
        customer: &Customer,
        uniform: impl Fn(Coin) -> f64,
    ) -> Result<usize, Idle> {
        let is_willing = |&slot: &usize| {
            let item = customer.edge(self.pool[slot]).item;
            uniform(Coin::Volunteer(item)) < chances[slot]
        };
        let volunteers: Vec<usize> = clock.fresh().filter(is_willing).collect();
        let coin = uniform(Coin::Pick(clock.step as u32));
        let pick = (coin * volunteers.len() as f64) as usize;
        volunteers.get(pick).copied().ok_or(Idle::NoVolunteer)
    }

    fn look_up(&self, table: &[u8], clock: &Clock) -> Result<usize, Idle> {
        if clock.first_waiting().is_none() {
            return Err(Idle::NoneWaiting);
        }
        let earlier_steps = (clock.step - 1) * States::count_for(self.pool.len());
        match table[earlier_steps + clock.state()] {
            Selection::WAIT => Err(Idle::Patient),
            slot => Ok(slot.into()),
        }
    }
}

/// The slot that a number in `[0, 1)` stands for. The chances may add up to less than 1.
fn draw(chances: &[f64], uniform: f64) -> Option<usize> {
    let mut left = uniform;
    for (slot, chance) in chances.iter().enumerate() {
        left -= chance;
        if left < 0.0 {
            return Some(slot);
        }
    }
    None
}
