//! The best policy for any patience, by brute dynamic programming where nothing quicker is known.

use super::clock::{Selection, States, Strategy};
use super::dp::Dp;
use super::hazard::Hazard;
use super::ties::{AS_MUCH, CLEARLY_MORE};
use super::{Arm, Solved, Star, Subroutine};
use crate::error::Result;
use crate::frozen::exact::{NS_PER_ARRIVALS_CALL, NS_PER_DISTRIBUTION_CALL};
use crate::model::{Customer, Patience};
use crate::text::{quoted, thousands};

/// The most items under a patience distribution; the table has `2^items` entries.
pub const DISTRIBUTION_ITEMS: usize = 20;
/// The most items under item arrivals; the table has `steps × 3^items` entries.
pub const ARRIVAL_ITEMS: usize = 10;
/// The most entries in that table, at a byte each.
pub const TABLE_LIMIT: usize = 66_000_000;

pub struct Exact;

impl Subroutine for Exact {
    fn name(&self) -> &'static str {
        "exact"
    }

    fn summary(&self) -> &'static str {
        "the best policy for any patience; few items only"
    }

    fn refuses(&self, customer: &Customer) -> Option<String> {
        let n = customer.edges.len();
        let too_many = |limit: usize| {
            let model = customer.patience.model_name();
            let name = quoted(&customer.name);
            let has = thousands(n);
            Some(format!(
                "takes at most {limit} items under {model}, but {name} has {has}"
            ))
        };
        match customer.patience {
            Patience::Fixed(_) => Dp.refuses(customer),
            Patience::Survival { .. } if n > DISTRIBUTION_ITEMS => too_many(DISTRIBUTION_ITEMS),
            Patience::Steps(_) if n > ARRIVAL_ITEMS => too_many(ARRIVAL_ITEMS),
            Patience::Steps(steps)
                if u64::from(steps) * States::count_for(n) as u64 > TABLE_LIMIT as u64 =>
            {
                Some(format!(
                    "takes at most {} steps with {n} items, but {} has {}",
                    thousands(TABLE_LIMIT / States::count_for(n)),
                    quoted(&customer.name),
                    thousands(steps as usize),
                ))
            }
            _ => None,
        }
    }

    fn cost(&self, customer: &Customer) -> f64 {
        let n = customer.edges.len() as f64;
        match customer.patience {
            Patience::Fixed(_) => Dp.cost(customer),
            Patience::Hazard => Hazard.cost(customer),
            Patience::Survival { .. } => NS_PER_DISTRIBUTION_CALL + n * n.exp2(),
            Patience::Steps(steps) => NS_PER_ARRIVALS_CALL + f64::from(steps) * n * 3f64.powf(n),
        }
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        match star.customer.patience {
            Patience::Fixed(_) => Dp.solve(star),
            Patience::Hazard => Hazard.solve(star),
            Patience::Survival { .. } => Ok(over_refused_sets(star)),
            Patience::Steps(steps) => Ok(over_time(star, steps as usize)),
        }
    }
}

/// A set of arms with a bit for each, so that it is also an index into a table of all such sets.
#[derive(Clone, Copy)]
struct ArmSet {
    index: usize,
}

impl ArmSet {
    const EMPTY: Self = Self { index: 0 };

    /// Every set of `n` arms, each after all the sets that contain it.
    fn supersets_first(n: usize) -> impl ExactSizeIterator<Item = Self> {
        (0..1 << n).rev().map(|index| Self { index })
    }

    fn len(self) -> usize {
        self.index.count_ones() as usize
    }

    fn contains(self, j: usize) -> bool {
        self.index & (1 << j) != 0
    }

    fn with(self, j: usize) -> Self {
        Self {
            index: self.index | (1 << j),
        }
    }
}

/// The arm to offer next, if any is worth it, and what the rest of the visit then earns.
struct BestOffer {
    arm: Option<usize>,
    value: f64,
}

impl BestOffer {
    const NONE: Self = Self {
        arm: None,
        value: 0.0,
    };

    /// Arms are considered in listed order, so a tie goes to the one in hand.
    fn consider(&mut self, arm: usize, value: f64) {
        if value > self.value * CLEARLY_MORE {
            self.arm = Some(arm);
            self.value = value;
        }
    }
}

/// `f(S) = max_j p_j w_j + (1 − p_j) (Q_(k+1) / Q_k) f(S + j)`, where `S` holds the `k − 1` items
/// already refused.
fn over_refused_sets(star: &Star) -> Solved {
    let arms = &star.arms;
    let patience = &star.customer.patience;
    let attempts = patience.longest().min(arms.len());
    let best_offer = |f: &[f64], refused: ArmSet| {
        let stays = patience.stays(refused.len() + 1, 0.0);
        let mut best = BestOffer::NONE;
        for (j, arm) in arms.iter().enumerate() {
            if !refused.contains(j) {
                let after_refusal = f[refused.with(j).index];
                best.consider(j, arm.p * arm.w + (1.0 - arm.p) * stays * after_refusal);
            }
        }
        best
    };

    let sets = ArmSet::supersets_first(arms.len());
    let mut f = vec![0.0; sets.len()];
    for refused in sets.filter(|refused| refused.len() < attempts) {
        f[refused.index] = best_offer(&f, refused).value;
    }

    let mut order = Vec::new();
    let mut refused = ArmSet::EMPTY;
    while order.len() < attempts
        && let Some(j) = best_offer(&f, refused).arm
    {
        order.push(arms[j].edge);
        refused = refused.with(j);
    }
    Solved::best(star, order)
}

/// Backward induction over the time step and which items are absent, waiting or refused.
fn over_time(star: &Star, steps: usize) -> Solved {
    let arms: Vec<&Arm> = star.arms.iter().filter(|arm| arm.rate > 0.0).collect();
    let states = States::new(arms.len());
    let mut table = vec![Selection::WAIT; steps * states.count()];
    let mut value = vec![0.0; states.count()];
    for choices in table.chunks_mut(states.count()).rev() {
        // A step ends with its offer. A refusal leads to a later state, which still holds the next
        // step's value.
        for (state, choice) in choices.iter_mut().enumerate() {
            let mut best = BestOffer::NONE;
            for j in states.waiting(state).iter() {
                let arm = arms[j];
                let after_refusal = value[state + states.stride(j)];
                best.consider(j, arm.p * arm.w + (1.0 - arm.p) * after_refusal);
            }
            let by_waiting = value[state];
            if best.value >= by_waiting * AS_MUCH {
                value[state] = best.value;
                *choice = best.arm.map_or(Selection::WAIT, |j| j as u8);
            }
        }
        // It begins with the appearances. Those are independent, so they can be averaged over one
        // item at a time.
        for (j, arm) in arms.iter().enumerate() {
            let stride = states.stride(j);
            for block in states.absent_blocks(j) {
                for state in block {
                    let gain_if_it_appears = value[state + stride] - value[state];
                    value[state] += arm.rate * gain_if_it_appears;
                }
            }
        }
    }
    let strategy = Strategy {
        pool: arms.iter().map(|arm| arm.edge).collect(),
        selection: Selection::Table(table),
    };
    Solved {
        policy: strategy.into(),
        upper: value[States::ALL_ABSENT],
    }
}
