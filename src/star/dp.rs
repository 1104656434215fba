//! Fixed patience: the dynamic programme of Purohit, Gollapudi and Raghavan.

use super::{Arm, Solved, Star, Subroutine, wrong_model};
use crate::error::Result;
use crate::model::{Customer, EdgeId, Patience};
use crate::text::{quoted, thousands};

/// The most cells, items times patience, in one table.
pub const CELL_LIMIT: usize = 50_000_000;

pub struct Dp;

impl Subroutine for Dp {
    fn name(&self) -> &'static str {
        "dp"
    }

    fn summary(&self) -> &'static str {
        "best order for a fixed patience, by a table"
    }

    fn refuses(&self, customer: &Customer) -> Option<String> {
        match customer.patience {
            Patience::Fixed(_) => (cells(customer) > CELL_LIMIT).then(|| {
                let (limit, name, needs) = (
                    thousands(CELL_LIMIT),
                    quoted(&customer.name),
                    thousands(cells(customer)),
                );
                format!("takes at most {limit} cells (items × patience), but {name} needs {needs}")
            }),
            _ => Some(wrong_model("a fixed patience", customer)),
        }
    }

    fn cost(&self, customer: &Customer) -> f64 {
        (100 + 20 * customer.edges.len() + 2 * cells(customer)) as f64
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        Ok(Solved::best(star, best_by_weight(star)))
    }
}

/// Patience that outlasts the items needs no table.
fn cells(customer: &Customer) -> usize {
    let (items, patience) = (customer.edges.len(), customer.patience.longest());
    if patience >= items {
        items
    } else {
        items * patience
    }
}

/// The best order among those that go by falling weight. For a fixed patience no order is better; for a patience
/// distribution it is a quick guess.
pub fn best_by_weight(star: &Star) -> Vec<EdgeId> {
    let (arms, patience) = (star.sorted(|arm| arm.w), &star.customer.patience);
    if matches!(patience, Patience::Fixed(_)) && patience.longest() >= arms.len() {
        return arms.iter().map(|arm| arm.edge).collect();
    }
    let attempts = patience.longest().min(arms.len());
    let mut takes = vec![false; arms.len() * attempts];
    fill(&arms, patience, |i, used, _, take| {
        takes[i * attempts + used] = take
    });
    let mut order = Vec::with_capacity(attempts);
    for (i, arm) in arms.iter().enumerate() {
        if order.len() < attempts && takes[i * attempts + order.len()] {
            order.push(arm.edge);
        }
    }
    order
}

/// Works out `f = max(f(i+1, used), p w + (1−p) f(i+1, used+1))` from the last arm back. `cell` hears
/// `(i, attempts used, f, whether offering arm i attains it)`.
pub fn fill(arms: &[Arm], patience: &Patience, mut cell: impl FnMut(usize, usize, f64, bool)) {
    let attempts = patience.longest().min(arms.len());
    let stays: Vec<f64> = (1..=attempts).map(|k| patience.stays(k, 0.0)).collect();
    // Beside each value, the first offer that attains it: a tie goes to the item listed first.
    let mut f = vec![(0.0, EdgeId(u32::MAX)); attempts + 1];
    for (i, arm) in arms.iter().enumerate().rev() {
        for used in 0..attempts {
            let (without, rival) = f[used];
            let offer = arm.p * arm.w + (1.0 - arm.p) * stays[used] * f[used + 1].0;
            let take = offer
                >= without
                    * if arm.edge < rival {
                        1.0 - 1e-12
                    } else {
                        1.0 + 1e-12
                    };
            if take {
                f[used] = (offer, arm.edge);
            }
            cell(i, used, f[used].0, take);
        }
    }
}
