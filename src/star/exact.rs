//! The best policy for any patience, by brute dynamic programming where nothing quicker is known.

use super::clock::{Selection, States, Strategy};
use super::{Solved, Star, Subroutine, dp::Dp, hazard::Hazard};
use crate::error::Result;
use crate::model::{Customer, Patience};
use crate::text::{quoted, thousands};

/// The most items under a patience distribution; the table has `2^items` entries.
pub const DISTRIBUTION_ITEMS: usize = 20;
/// The most items under item arrivals; the table has `steps × 3^items` entries.
pub const ARRIVAL_ITEMS: usize = 10;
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
            let (model, name) = (customer.patience.model_name(), quoted(&customer.name));
            Some(format!(
                "takes at most {limit} items under {model}, but {name} has {}",
                thousands(n)
            ))
        };
        match customer.patience {
            Patience::Fixed(_) => Dp.refuses(customer),
            Patience::Survival { .. } if n > DISTRIBUTION_ITEMS => too_many(DISTRIBUTION_ITEMS),
            Patience::Steps(_) if n > ARRIVAL_ITEMS => too_many(ARRIVAL_ITEMS),
            Patience::Steps(steps) if steps as usize * 3usize.pow(n as u32) > TABLE_LIMIT => {
                Some(format!(
                    "takes at most {} steps with {n} items, but {} has {}",
                    thousands(TABLE_LIMIT / 3usize.pow(n as u32)),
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
            Patience::Survival { .. } => 200.0 + n * n.exp2(),
            Patience::Steps(steps) => 300.0 + f64::from(steps) * n * 3f64.powf(n),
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

/// `f(S) = max_j p_j w_j + (1 − p_j) (Q_(k+1) / Q_k) f(S + j)`, where `S` holds the `k − 1` items already refused.
fn over_refused_sets(star: &Star) -> Solved {
    let (arms, patience) = (&star.arms, &star.customer.patience);
    let attempts = patience.longest().min(arms.len());
    let mut f = vec![0.0; 1 << arms.len()];
    let best = |f: &[f64], refused: usize| {
        let stays = patience.stays(refused.count_ones() as usize + 1, 0.0);
        let mut best = (0.0, None);
        for (j, arm) in arms
            .iter()
            .enumerate()
            .filter(|(j, _)| refused >> j & 1 == 0)
        {
            let value = arm.p * arm.w + (1.0 - arm.p) * stays * f[refused | 1 << j];
            if value > best.0 * (1.0 + 1e-12) {
                best = (value, Some(j));
            }
        }
        best
    };
    for refused in (0..f.len())
        .rev()
        .filter(|refused| (refused.count_ones() as usize) < attempts)
    {
        f[refused] = best(&f, refused).0;
    }
    let (mut order, mut refused) = (Vec::new(), 0);
    while order.len() < attempts
        && let Some(j) = best(&f, refused).1
    {
        order.push(arms[j].edge);
        refused |= 1 << j;
    }
    Solved::best(star, order)
}

/// Backward induction over the time step and which items are absent, waiting or refused.
fn over_time(star: &Star, steps: usize) -> Solved {
    let arms: Vec<_> = star.arms.iter().filter(|arm| arm.rate > 0.0).collect();
    let states = States::new(arms.len());
    let mut table = vec![Selection::WAIT; steps * states.count()];
    let mut value = vec![0.0; states.count()];
    for choices in table.chunks_mut(states.count()).rev() {
        // A refusal leads to a later state, which still holds the next step's value.
        for (state, choice) in choices.iter_mut().enumerate() {
            let mut best = 0.0;
            for j in states.waiting(state) {
                let offer =
                    arms[j].p * arms[j].w + (1.0 - arms[j].p) * value[state + states.stride(j)];
                if offer > best * (1.0 + 1e-12) {
                    (best, *choice) = (offer, j as u8);
                }
            }
            if best >= value[state] * (1.0 - 1e-12) {
                value[state] = best;
            } else {
                *choice = Selection::WAIT;
            }
        }
        for (j, arm) in arms.iter().enumerate() {
            states.for_absent(j, |state| {
                value[state] += arm.rate * (value[state + states.stride(j)] - value[state])
            });
        }
    }
    let strategy = Strategy {
        pool: arms.iter().map(|arm| arm.edge).collect(),
        selection: Selection::Table(table),
    };
    Solved {
        policy: strategy.into(),
        upper: value[0],
    }
}
