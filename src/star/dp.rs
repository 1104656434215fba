//! Fixed patience: the dynamic programme of Purohit, Gollapudi and Raghavan.

use super::ties::{AS_MUCH, CLEARLY_MORE};
use super::{Arm, Solved, Star, Subroutine, wrong_model};
use crate::error::Result;
use crate::model::{Customer, EdgeId, Patience};
use crate::text::{quoted, thousands};

/// The most cells, items times patience, in one table.
pub const CELL_LIMIT: usize = 50_000_000;

const NS_PER_CALL: usize = 100;
const NS_PER_ITEM: usize = 20;
const NS_PER_CELL: usize = 2;

pub struct Dp;

impl Subroutine for Dp {
    fn name(&self) -> &'static str {
        "dp"
    }

    fn summary(&self) -> &'static str {
        "best order for a fixed patience, by a table"
    }

    fn refuses(&self, customer: &Customer) -> Option<String> {
        if !matches!(customer.patience, Patience::Fixed(_)) {
            return Some(wrong_model("a fixed patience", customer));
        }
        if cells(customer) <= CELL_LIMIT {
            return None;
        }
        let limit = thousands(CELL_LIMIT);
        let name = quoted(&customer.name);
        let needs = thousands(cells(customer));
        Some(format!(
            "takes at most {limit} cells (items × patience), but {name} needs {needs}"
        ))
    }

    fn cost(&self, customer: &Customer) -> f64 {
        let sorting = NS_PER_ITEM * customer.edges.len();
        let filling = NS_PER_CELL * cells(customer);
        (NS_PER_CALL + sorting + filling) as f64
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        Ok(Solved::best(star, best_by_weight(star)))
    }
}

/// Patience that outlasts the items needs no table.
fn cells(customer: &Customer) -> usize {
    let items = customer.edges.len();
    let patience = customer.patience.longest();
    if patience >= items {
        items
    } else {
        items * patience
    }
}

/// The best order among those that go by falling weight. For a fixed patience no order is better;
/// for a patience distribution it is a quick guess.
pub fn best_by_weight(star: &Star) -> Vec<EdgeId> {
    let arms = star.sorted(|arm| arm.w);
    let patience = &star.customer.patience;
    if matches!(patience, Patience::Fixed(_)) && patience.longest() >= arms.len() {
        return arms.iter().map(|arm| arm.edge).collect();
    }
    let attempts = patience.longest().min(arms.len());
    let cell = |i: usize, used: usize| i * attempts + used;
    let mut takes = vec![false; arms.len() * attempts];
    fill(&arms, patience, |i, used, _, take| {
        takes[cell(i, used)] = take;
    });
    let mut order = Vec::with_capacity(attempts);
    for (i, arm) in arms.iter().enumerate() {
        let used = order.len();
        if used < attempts && takes[cell(i, used)] {
            order.push(arm.edge);
        }
    }
    order
}

/// The most that the arms from some `i` on can earn.
#[derive(Clone, Copy)]
struct BestRest {
    value: f64,
    /// The offer that it starts with, kept so that a tie can go to the item listed first.
    first_offer: EdgeId,
}

impl BestRest {
    /// No offer at all, which loses every tie.
    const NOTHING: Self = Self {
        value: 0.0,
        first_offer: EdgeId(u32::MAX),
    };
}

/// Works out `f = max(f(i+1, used), p w + (1−p) f(i+1, used+1))` from the last arm back. `cell`
/// hears `(i, attempts used, f, whether offering arm i attains it)`.
pub fn fill(arms: &[Arm], patience: &Patience, mut cell: impl FnMut(usize, usize, f64, bool)) {
    let attempts = patience.longest().min(arms.len());
    let stays: Vec<f64> = (1..=attempts).map(|k| patience.stays(k, 0.0)).collect();
    // One row is enough: as `used` rises, the entry after it still belongs to arm `i + 1`.
    let mut f = vec![BestRest::NOTHING; attempts + 1];
    for (i, arm) in arms.iter().enumerate().rev() {
        for used in 0..attempts {
            let without = f[used];
            let offer = arm.p * arm.w + (1.0 - arm.p) * stays[used] * f[used + 1].value;
            let wins_ties = arm.edge < without.first_offer;
            let margin = if wins_ties { AS_MUCH } else { CLEARLY_MORE };
            let take = offer >= without.value * margin;
            if take {
                f[used] = BestRest {
                    value: offer,
                    first_offer: arm.edge,
                };
            }
            cell(i, used, f[used].value, take);
        }
    }
}
