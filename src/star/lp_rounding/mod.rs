//! A patience distribution: LP (5) and its randomised rounding (§5.2, Theorem 6).

mod lp5;
mod rounding;

pub use lp5::relax;
#[cfg(test)]
pub(super) use lp5::relax_with_method;
pub use rounding::{Attempt, Rounding};

use std::ops::RangeInclusive;

use self::lp5::{relax_quickly, suits_simplex};
use super::exact::Exact;
use super::{Policy, Shortcut, Solved, Star, Subroutine, dp, quick_order, wrong_model};
use crate::error::Result;
use crate::frozen::lp_rounding::{
    MOST_NS_PER_VARIABLE, NS_PER_CALL, NS_PER_PAIR_OF_VARIABLES, NS_PER_SHORTCUT_STEP,
    NS_PER_VARIABLE,
};
use crate::model::{Customer, Patience};
use crate::text::{quoted, thousands};

/// The most variables, items times attempts, in LP (5).
pub const VARIABLE_LIMIT: usize = 10_000;

/// With this many variables, in full stock or once a few items are sold, simplex and the second
/// solve that proves its answer take about so many times the cost.
const SLOW_TO_PROVE: RangeInclusive<usize> = 64..=600;
const OVERRUN: f64 = 7.0;
/// The quick way's table has an entry for about every pair of variables.
const NS_PER_QUICK_CALL: f64 = 1e4;
const NS_PER_QUICK_PAIR: f64 = 15.0;

pub struct LpRounding;

impl Subroutine for LpRounding {
    fn name(&self) -> &'static str {
        "lp-rounding"
    }

    fn summary(&self) -> &'static str {
        "unknown patience: draws each offer from LP (5)"
    }

    fn kappa(&self) -> f64 {
        0.5
    }

    fn theorem(&self) -> &'static str {
        "Theorem 6"
    }

    fn refuses(&self, customer: &Customer) -> Option<String> {
        let name = quoted(&customer.name);
        match customer.patience {
            Patience::Steps(_) => Some(wrong_model("a patience that counts offers", customer)),
            Patience::Hazard if customer.common_rate().is_none() => Some(format!(
                "needs one hazard rate for all items, but those of {name} differ"
            )),
            _ if variables(customer) > VARIABLE_LIMIT => {
                let limit = thousands(VARIABLE_LIMIT);
                let needs = thousands(variables(customer));
                Some(format!(
                    "takes at most {limit} variables (items × attempts), but {name} needs {needs}"
                ))
            }
            _ => None,
        }
    }

    fn cost(&self, customer: &Customer) -> f64 {
        let n = variables(customer) as f64;
        let per_variable = NS_PER_VARIABLE + NS_PER_PAIR_OF_VARIABLES * n;
        NS_PER_CALL + n * per_variable.min(MOST_NS_PER_VARIABLE)
    }

    /// Whether the quick way serves a type shows only by trying it.
    fn time(&self, customer: &Customer) -> f64 {
        let n = variables(customer);
        if relax_quickly(&Star::full(customer)).is_some() {
            NS_PER_QUICK_CALL + NS_PER_QUICK_PAIR * n.pow(2) as f64
        } else if SLOW_TO_PROVE.contains(&n) {
            OVERRUN * self.cost(customer)
        } else {
            self.cost(customer)
        }
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        if star.arms.is_empty() {
            return Ok(Solved {
                policy: Policy::NOTHING,
                upper: 0.0,
            });
        }
        let (rounding, upper) = relax_quickly(star).map_or_else(|| relax(star), Ok)?;
        Ok(Solved {
            policy: Policy::Rounding(Box::new(rounding)),
            upper,
        })
    }

    /// A plain order that is worth at least as much as the rounding.
    fn column(&self, star: &Star) -> Result<Solved> {
        // The quick way differs in its last digits, which could lead to another optimal plan.
        let (rounding, upper) = relax(star)?;
        let mut order = rounding.derandomise(star);
        // The table behind the guess knows nothing of hazard rates.
        if star.customer.patience != Patience::Hazard {
            let guess = dp::best_by_weight(star);
            if star.order_value(&guess) > star.order_value(&order) {
                order = guess;
            }
        }
        Ok(Solved {
            upper: upper.max(star.order_value(&order)),
            policy: Policy::Order(order),
        })
    }

    fn shortcut(&self, customer: &Customer) -> Option<Shortcut> {
        let solve = |star: &Star| match &star.customer.patience {
            Patience::Survival { q, .. } => Ok(quick_order::solve(star, q)),
            _ => Exact.solve(star),
        };
        let cost = (NS_PER_SHORTCUT_STEP * variables(customer) * attempts(customer)) as f64;
        let is_slow = !suits_simplex(customer.edges.len(), attempts(customer));
        is_slow.then_some(Shortcut { solve, cost })
    }
}

fn variables(customer: &Customer) -> usize {
    customer.edges.len() * attempts(customer)
}

fn attempts(customer: &Customer) -> usize {
    customer.edges.len().min(customer.patience.longest())
}
