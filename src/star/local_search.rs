//! A patience distribution without an LP, as a rule: improve a plain order one item at a time.
//!
//! `quick_order` makes a simpler search for LP (2)'s warm-up. Stored runs depend on that one, so it
//! stays as it is.

use super::exact::Exact;
use super::lp_rounding::LpRounding;
use super::{Arm, Policy, Solved, Star, Subroutine, dp, quick_order, wrong_model};
use crate::error::Result;
use crate::frozen::local_search::{NS_PER_CALL, NS_PER_CELL, NS_PER_ITEM};
use crate::model::{Customer, EdgeId, Patience};
use crate::text::{quoted, thousands};

/// The most pairs of an item and a place in the order.
const CELL_LIMIT: usize = 1_000_000;
/// A move has to raise the order's worth by this factor, so that the search ends.
const WORTH_A_MOVE: f64 = 1.0 + 1e-9;
const KAPPA: f64 = 0.5;

pub struct LocalSearch;

impl Subroutine for LocalSearch {
    fn name(&self) -> &'static str {
        "local-search"
    }

    fn summary(&self) -> &'static str {
        "unknown patience: improves an order; quick"
    }

    fn kappa(&self) -> f64 {
        KAPPA
    }

    fn theorem(&self) -> &'static str {
        "The local search's bound"
    }

    fn refuses(&self, customer: &Customer) -> Option<String> {
        match customer.patience {
            Patience::Steps(_) => Some(wrong_model("a patience that counts offers", customer)),
            Patience::Survival { .. } if cells(customer) > CELL_LIMIT => Some(format!(
                "takes at most {} for items × attempts, but {} needs {}",
                thousands(CELL_LIMIT),
                quoted(&customer.name),
                thousands(cells(customer))
            )),
            Patience::Survival { .. } => None,
            Patience::Fixed(_) | Patience::Hazard => Exact.refuses(customer),
        }
    }

    fn cost(&self, customer: &Customer) -> f64 {
        if !matches!(customer.patience, Patience::Survival { .. }) {
            return Exact.cost(customer);
        }
        (NS_PER_CALL + NS_PER_ITEM * customer.edges.len() + NS_PER_CELL * cells(customer)) as f64
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        // For any other patience that it takes, the best order is as quick to find.
        let Patience::Survival { q, .. } = &star.customer.patience else {
            return Exact.solve(star);
        };
        certified(star, q, search(star, q, |_| {}))
    }
}

/// The order with a bound of which it has half, or else a better order for which that holds.
pub(super) fn certified(star: &Star, survival: &[f64], order: Vec<EdgeId>) -> Result<Solved> {
    let value = star.order_value(&order);
    let upper = quick_order::clairvoyant(star, survival).max(value);
    let policy = Policy::Order(order);
    if is_certified(value, upper) {
        return Ok(Solved { policy, upper });
    }
    // By Theorem 6, this order earns half of LP (5).
    let rounded = LpRounding.column(star)?;
    let is_better = star.value(&rounded.policy).value > value;
    Ok(Solved {
        upper: upper.min(rounded.upper).max(value),
        policy: if is_better { rounded.policy } else { policy },
    })
}

/// Whether an order of this value is known to have its κ, given a bound on the best.
pub fn is_certified(value: f64, bound: f64) -> bool {
    value >= KAPPA * bound
}

fn cells(customer: &Customer) -> usize {
    let items = customer.edges.len();
    items.saturating_mul(items.min(customer.patience.longest()))
}

/// One step of the search.
#[derive(Clone, Copy)]
pub struct Move {
    pub edge: EdgeId,
    /// Where it goes, counted from 0.
    pub place: usize,
    /// The item that it puts out of the order, if it takes that one's place.
    pub replaces: Option<EdgeId>,
    /// What the order earns afterwards.
    pub worth: f64,
}

/// Starts from the best order that goes by falling weight, and ends when no move gains.
pub fn search(star: &Star, survival: &[f64], mut hear: impl FnMut(Move)) -> Vec<EdgeId> {
    let by_weight = dp::best_by_weight(star).into_iter();
    let mut order = Slots::default();
    order
        .arms
        .extend(by_weight.filter_map(|edge| star.arm(edge)));
    order.add_up(survival);
    let mut others = Slots::default();
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) {
        for arm in &star.arms {
            let is_in_order = order.arms.iter().any(|other| other.edge == arm.edge);
            if is_in_order {
                others.arms.clone_from(&order.arms);
                others.arms.retain(|other| other.edge != arm.edge);
                others.add_up(survival);
            }
            let without = if is_in_order { &others } else { &order };
            let Some(best) = without.best_move(arm, order.worth() * WORTH_A_MOVE) else {
                continue;
            };
            order
                .arms
                .retain(|other| other.edge != arm.edge && Some(other.edge) != best.replaces);
            order.arms.insert(best.place, *arm);
            order.arms.truncate(survival.len());
            order.add_up(survival);
            hear(best);
            has_moved = true;
        }
    }
    order.arms.iter().map(|arm| arm.edge).collect()
}

/// An order, with the sums that price a move in constant time.
#[derive(Default)]
struct Slots {
    arms: Vec<Arm>,
    /// One for each place, and one after the last.
    slots: Vec<Slot>,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    /// The chance of having the patience for this place.
    patient: f64,
    /// What the earlier places earn, and the chance that none of their items would be taken.
    before: f64,
    all_refused: f64,
    /// What the items from here on earn once those are refused: where they stand, and if each
    /// moves one place down.
    onwards: f64,
    pushed_down: f64,
}

impl Slots {
    fn add_up(&mut self, survival: &[f64]) {
        let patient = |place: usize| survival.get(place).copied().unwrap_or(0.0);
        let (mut before, mut all_refused) = (0.0, 1.0);
        self.slots.clear();
        for place in 0..=self.arms.len() {
            self.slots.push(Slot {
                patient: patient(place),
                before,
                all_refused,
                ..Slot::default()
            });
            if let Some(arm) = self.arms.get(place) {
                before += patient(place) * all_refused * arm.p * arm.w;
                all_refused *= 1.0 - arm.p;
            }
        }
        for (place, arm) in self.arms.iter().enumerate().rev() {
            let next = self.slots[place + 1];
            let slot = &mut self.slots[place];
            slot.onwards = slot.patient * arm.p * arm.w + (1.0 - arm.p) * next.onwards;
            slot.pushed_down = next.patient * arm.p * arm.w + (1.0 - arm.p) * next.pushed_down;
        }
    }

    fn worth(&self) -> f64 {
        self.slots[0].onwards
    }

    /// The best way to bring in an arm that is not in the order, if it earns more than `to_beat`.
    fn best_move(&self, arm: &Arm, mut to_beat: f64) -> Option<Move> {
        let mut best = None;
        for (place, slot) in self.slots.iter().enumerate() {
            let in_its_stead = self.slots.get(place + 1).map_or(0.0, |next| next.onwards);
            let after = slot.pushed_down.max(in_its_stead);
            let from_here = slot.patient * arm.p * arm.w + (1.0 - arm.p) * after;
            let worth = slot.before + slot.all_refused * from_here;
            if worth > to_beat {
                to_beat = worth;
                let replaces = (in_its_stead > slot.pushed_down).then(|| self.arms[place].edge);
                best = Some(Move {
                    edge: arm.edge,
                    place,
                    replaces,
                    worth,
                });
            }
        }
        best
    }
}
