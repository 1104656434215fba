//! Items that arrive over time: LP (6), then LARGE or SMALL (§5.3, Theorem 7).

use super::clock::{Selection, Strategy};
use super::{Arm, Policy, Solved, Star, Subroutine, wrong_model};
use crate::error::Result;
use crate::model::Customer;
use crate::solver::Lp;
use crate::text::{quoted, thousands};

/// An item is large if its chance of appearing in a step is at least `C / θ`.
pub const C: f64 = 0.9249;
/// LARGE goes through with a pick this often.
pub const RHO: f64 = 0.25;
/// SMALL is used if small items hold more than this share of LP (6).
pub const PHI: f64 = 0.37;
pub const ITEM_LIMIT: usize = 5000;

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

    fn refuses(&self, customer: &Customer) -> Option<String> {
        if !customer.patience.is_timed() {
            return Some(wrong_model("item arrivals", customer));
        }
        (customer.edges.len() > ITEM_LIMIT).then(|| {
            let (limit, has) = (thousands(ITEM_LIMIT), thousands(customer.edges.len()));
            format!(
                "takes at most {limit} items for one type, but {} has {has}",
                quoted(&customer.name)
            )
        })
    }

    fn cost(&self, customer: &Customer) -> f64 {
        let n = customer.edges.len() as f64;
        1e4 + n * (2e3 + 20.0 * n).min(3e4)
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        let relaxation = relax(star)?;
        let steps = star.customer.patience.longest();
        let used = star
            .arms
            .iter()
            .zip(relaxation.x.iter().copied())
            .filter(|&(_, x)| x > 0.0);
        let strategy = if steps == 1 {
            Strategy::in_order(
                star.sorted(|arm| arm.w * arm.p)
                    .iter()
                    .map(|arm| arm.edge)
                    .collect(),
            )
        } else if relaxation.favours_large() {
            let (pool, picks) = used.map(|(arm, x)| (arm.edge, x / steps as f64)).unzip();
            Strategy {
                pool,
                selection: Selection::Large(picks),
            }
        } else {
            let small = used.filter(|(arm, _)| !is_large(arm, steps));
            let (pool, volunteers) = small
                .map(|(arm, x)| (arm.edge, x / appears_within(arm.rate, steps)))
                .unzip();
            Strategy {
                pool,
                selection: Selection::Small(volunteers),
            }
        };
        Ok(Solved {
            policy: strategy.into(),
            upper: relaxation.value,
        })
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
    -(steps as f64 * (-rate).ln_1p()).exp_m1() + 0.0
}

pub fn relax(star: &Star) -> Result<Relaxation> {
    let steps = star.customer.patience.longest();
    let caps: Vec<f64> = star
        .arms
        .iter()
        .map(|arm| appears_within(arm.rate, steps))
        .collect();
    let sales: f64 = star
        .arms
        .iter()
        .zip(&caps)
        .map(|(arm, cap)| arm.p * cap)
        .sum();
    let x = if sales <= 1.0 && caps.iter().sum::<f64>() <= steps as f64 {
        caps
    } else {
        let mut lp = Lp::default();
        for (arm, &cap) in star.arms.iter().zip(&caps) {
            let x = lp.variable(arm.w * arm.p, cap);
            lp.at_most([(x, 1.0)], cap); // (6c)
        }
        lp.at_most(star.arms.iter().map(|arm| arm.p).enumerate(), 1.0); // (6a)
        lp.at_most((0..caps.len()).map(|i| (i, 1.0)), steps as f64); // (6b)
        let x = lp.vertex()?.x;
        x.into_iter()
            .zip(caps)
            .map(|(x, cap)| if x > 1e-9 * cap { x.min(cap) } else { 0.0 })
            .collect()
    };
    let worth = |large_only: bool| {
        let counted = star
            .arms
            .iter()
            .zip(&x)
            .filter(|(arm, _)| !large_only || is_large(arm, steps));
        counted.fold(0.0, |sum, (arm, x)| sum + arm.w * arm.p * x)
    };
    Ok(Relaxation {
        value: worth(false),
        large_value: worth(true),
        x,
    })
}
