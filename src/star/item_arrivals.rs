//! Items that arrive over time: LP (6), then LARGE or SMALL (§5.3, Theorem 7).

pub use super::large_small::{C, LARGE_FLOOR, PHI, RHO, SMALL_FLOOR};

use super::clock::{Selection, Strategy};
use super::{Arm, Policy, Solved, Star, Subroutine, wrong_model};
use crate::error::Result;
use crate::frozen::item_arrivals::{
    MOST_NS_PER_ITEM, NS_PER_CALL, NS_PER_ITEM, NS_PER_PAIR_OF_ITEMS,
};
use crate::model::Customer;
use crate::solver::Lp;
use crate::text::{quoted, thousands};

pub const ITEM_LIMIT: usize = 5000;
/// An `x` of no more than this share of its cap is the solver's noise.
const NOISE: f64 = 1e-9;

pub struct ItemArrivals;

impl Subroutine for ItemArrivals {
    fn name(&self) -> &'static str {
        "item-arrivals"
    }

    fn summary(&self) -> &'static str {
        "items appear over time: LP (6), LARGE or SMALL"
    }

    fn kappa(&self) -> f64 {
        0.027
    }

    fn theorem(&self) -> &'static str {
        "Theorem 7"
    }

    fn refuses(&self, customer: &Customer) -> Option<String> {
        if !customer.patience.is_timed() {
            return Some(wrong_model("item arrivals", customer));
        }
        if customer.edges.len() <= ITEM_LIMIT {
            return None;
        }
        let limit = thousands(ITEM_LIMIT);
        let name = quoted(&customer.name);
        let has = thousands(customer.edges.len());
        Some(format!(
            "takes at most {limit} items for one type, but {name} has {has}"
        ))
    }

    fn cost(&self, customer: &Customer) -> f64 {
        let n = customer.edges.len() as f64;
        let per_item = NS_PER_ITEM + NS_PER_PAIR_OF_ITEMS * n;
        NS_PER_CALL + n * per_item.min(MOST_NS_PER_ITEM)
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        let relaxation = relax(star)?;
        let steps = star.customer.patience.longest();
        let strategy = if steps == 1 {
            single_offer(star)
        } else if relaxation.favours_large() {
            large(star, &relaxation.x, steps)
        } else {
            small(star, &relaxation.x, steps)
        };
        Ok(Solved {
            policy: strategy.into(),
            upper: relaxation.value,
        })
    }
}

/// With one step, nothing beats offering the item with the largest `w p` of those that appear.
fn single_offer(star: &Star) -> Strategy {
    let arms = star.sorted(|arm| arm.w * arm.p);
    Strategy::in_order(arms.iter().map(|arm| arm.edge).collect())
}

/// LARGE spreads each item's `x` evenly over the steps.
fn large(star: &Star, x: &[f64], steps: usize) -> Strategy {
    let mut pool = Vec::new();
    let mut picks = Vec::new();
    for (arm, &x) in star.arms.iter().zip(x) {
        if x > 0.0 {
            pool.push(arm.edge);
            picks.push(x / steps as f64);
        }
    }
    Strategy {
        pool,
        selection: Selection::Large(picks),
    }
}

/// Under SMALL, each small item appears and volunteers with a chance of `x` in all.
fn small(star: &Star, x: &[f64], steps: usize) -> Strategy {
    let mut pool = Vec::new();
    let mut volunteers = Vec::new();
    for (arm, &x) in star.arms.iter().zip(x) {
        if x > 0.0 && !is_large(arm, steps) {
            pool.push(arm.edge);
            volunteers.push(x / appears_within(arm.rate, steps));
        }
    }
    Strategy {
        pool,
        selection: Selection::Small(volunteers),
    }
}

impl From<Strategy> for Policy {
    fn from(strategy: Strategy) -> Self {
        if strategy.pool.is_empty() {
            Self::NOTHING
        } else {
            Self::Timed(Box::new(strategy))
        }
    }
}

/// A solution of LP (6).
pub struct Relaxation {
    /// The chance of offering each arm.
    pub x: Vec<f64>,
    pub value: f64,
    /// The part of the value that comes from large items.
    pub large_value: f64,
}

impl Relaxation {
    pub fn favours_large(&self) -> bool {
        self.large_value >= (1.0 - PHI) * self.value
    }
}

pub fn is_large(arm: &Arm, steps: usize) -> bool {
    arm.rate >= C / steps as f64
}

/// `1 − (1 − rate)^steps`.
pub fn appears_within(rate: f64, steps: usize) -> f64 {
    // By logarithms, which stay precise for a tiny rate. Adding 0 drops the sign of -0.
    let log_of_never = steps as f64 * (-rate).ln_1p();
    -log_of_never.exp_m1() + 0.0
}

/// Solves LP (6).
pub fn relax(star: &Star) -> Result<Relaxation> {
    let steps = star.customer.patience.longest();
    let x = best_x(&star.arms, steps)?;
    let mut value = 0.0;
    let mut large_value = 0.0;
    for (arm, x) in star.arms.iter().zip(&x) {
        let reward = arm.w * arm.p * x;
        value += reward;
        if is_large(arm, steps) {
            large_value += reward;
        }
    }
    Ok(Relaxation {
        x,
        value,
        large_value,
    })
}

fn best_x(arms: &[Arm], steps: usize) -> Result<Vec<f64>> {
    let caps: Vec<f64> = arms
        .iter()
        .map(|arm| appears_within(arm.rate, steps))
        .collect();
    // If (6a) and (6b) hold with every `x` at its cap, no solver is needed.
    let sales: f64 = arms.iter().zip(&caps).map(|(arm, cap)| arm.p * cap).sum();
    let offers: f64 = caps.iter().sum();
    if sales <= 1.0 && offers <= steps as f64 {
        return Ok(caps);
    }
    let mut lp = Lp::default();
    for (arm, &cap) in arms.iter().zip(&caps) {
        let x = lp.variable(arm.w * arm.p, cap);
        lp.at_most([(x, 1.0)], cap); // (6c)
    }
    lp.at_most(arms.iter().map(|arm| arm.p).enumerate(), 1.0); // (6a)
    lp.at_most((0..arms.len()).map(|i| (i, 1.0)), steps as f64); // (6b)
    let mut solution = lp.vertex()?.x;
    for (x, cap) in solution.iter_mut().zip(caps) {
        *x = if *x > NOISE * cap { x.min(cap) } else { 0.0 };
    }
    Ok(solution)
}
