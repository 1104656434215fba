//! One customer facing the items: the "star" problem, and the subroutines that solve it.

pub mod clock;
pub mod dp;
pub mod exact;
pub mod hazard;
pub mod item_arrivals;
mod large_small;
pub mod local_search;
pub mod lp_rounding;
mod market;
mod policy;
pub mod quick_order;
#[cfg(test)]
mod tests;
mod ties;

use std::cmp::Reverse;

pub use market::Market;
pub use policy::{Hits, Policy, walk};
pub use ties::{rank_key, ranked};

use crate::error::Result;
use crate::model::{Customer, Edge, EdgeId, Estimate, Patience};
use crate::text;

/// A subroutine listed here appears in every view and command.
pub const SUBROUTINES: [&dyn Subroutine; 6] = [
    &dp::Dp,
    &hazard::Hazard,
    &lp_rounding::LpRounding,
    &local_search::LocalSearch,
    &item_arrivals::ItemArrivals,
    &exact::Exact,
];

pub trait Subroutine: Sync {
    fn name(&self) -> &'static str;
    fn summary(&self) -> &'static str;

    /// The share of the best policy's reward that it is sure to get.
    fn kappa(&self) -> f64 {
        1.0
    }

    /// What proves that share, as the subject of "promises".
    fn theorem(&self) -> &'static str {
        "An exact subroutine"
    }

    /// Why it cannot serve this type, as the end of a sentence that begins with the subroutine's
    /// name.
    fn refuses(&self, customer: &Customer) -> Option<String>;

    /// The work of one call with everything in stock, in about nanoseconds. Stored runs depend on
    /// it: see [`crate::frozen`].
    fn cost(&self, customer: &Customer) -> f64;

    /// How long such a call of [`Self::solve`] really takes. Nothing stored depends on this.
    fn time(&self, customer: &Customer) -> f64 {
        self.cost(customer)
    }

    fn solve(&self, star: &Star) -> Result<Solved>;

    /// The policy as a column of LP (2).
    fn column(&self, star: &Star) -> Result<Solved> {
        self.solve(star)
    }

    /// A much quicker way to a column, if the subroutine is slow for this type.
    fn shortcut(&self, _customer: &Customer) -> Option<Shortcut> {
        None
    }
}

/// Gives a true bound, but a policy with no guarantee.
pub struct Shortcut {
    pub solve: fn(&Star) -> Result<Solved>,
    /// The work of one call, in about nanoseconds.
    pub cost: f64,
}

#[derive(Clone)]
pub struct Solved {
    pub policy: Policy,
    /// No policy earns more than this.
    pub upper: f64,
}

impl Solved {
    /// An order that is known to be the best.
    fn best(star: &Star, order: Vec<EdgeId>) -> Self {
        Self {
            upper: star.order_value(&order),
            policy: Policy::Order(order),
        }
    }
}

/// A subroutine, or `None` for `auto`.
pub type StarChoice = Option<&'static dyn Subroutine>;

pub fn choices() -> Vec<(&'static str, StarChoice)> {
    std::iter::once(None)
        .chain(SUBROUTINES.map(Some))
        .map(|choice| (choice_name(choice), choice))
        .collect()
}

pub fn choice_name(choice: StarChoice) -> &'static str {
    choice.map_or("auto", Subroutine::name)
}

pub fn parse(word: &str) -> Result<StarChoice, String> {
    text::choose("subroutine", word, &choices())
}

/// The subroutine that serves this type, or why the choice cannot and what can.
pub fn resolve(choice: StarChoice, customer: &Customer) -> Result<&'static dyn Subroutine, String> {
    let automatic: &dyn Subroutine = match customer.patience {
        Patience::Fixed(_) => &dp::Dp,
        Patience::Hazard => &hazard::Hazard,
        Patience::Survival { .. } => &lp_rounding::LpRounding,
        Patience::Steps(_) => &item_arrivals::ItemArrivals,
    };
    let subroutine = choice.unwrap_or(automatic);
    let Some(why) = subroutine.refuses(customer) else {
        return Ok(subroutine);
    };
    let able: Vec<_> = SUBROUTINES
        .iter()
        .filter(|other| other.refuses(customer).is_none())
        .map(|other| other.name())
        .collect();
    let advice = if able.is_empty() {
        "Give this type fewer items or less patience".to_owned()
    } else {
        format!("Use {} instead", text::list(able, "or"))
    };
    Err(format!("{} {why}. {advice}.", subroutine.name()))
}

/// The usual reason to refuse a type: the wrong patience model.
fn wrong_model(needs: &str, customer: &Customer) -> String {
    format!(
        "needs {needs}, but {} has {}",
        text::quoted(&customer.name),
        customer.patience.model_name()
    )
}

/// An edge with the weight that the subroutine is to use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Arm {
    pub edge: EdgeId,
    pub p: f64,
    pub w: f64,
    pub rate: f64,
}

/// One customer, and the items that are worth offering.
pub struct Star<'a> {
    pub customer: &'a Customer,
    /// The edges of positive weight, in listed order.
    pub arms: Vec<Arm>,
}

impl<'a> Star<'a> {
    pub fn new(customer: &'a Customer, weight: impl Fn(&Edge) -> f64) -> Self {
        let mut arms = Vec::with_capacity(customer.edges.len());
        let all = customer.edges().map(|(id, edge)| Arm {
            edge: id,
            p: edge.p,
            w: weight(edge),
            rate: edge.rate,
        });
        arms.extend(all.filter(|arm| arm.w > 0.0));
        Self { customer, arms }
    }

    /// With everything in stock.
    pub fn full(customer: &'a Customer) -> Self {
        Self::new(customer, |edge| edge.w)
    }

    /// `left` holds each item's units.
    pub fn in_stock(customer: &'a Customer, left: &[u32]) -> Self {
        Self::new(customer, |edge| {
            if left[edge.item.index()] > 0 {
                edge.w
            } else {
                0.0
            }
        })
    }

    /// With the weights `w − α` of column generation.
    pub fn at_prices(customer: &'a Customer, prices: &[f64]) -> Self {
        Self::new(customer, |edge| edge.w - prices[edge.item.index()])
    }

    pub fn arm(&self, edge: EdgeId) -> Option<&Arm> {
        self.arms
            .binary_search_by_key(&edge, |arm| arm.edge)
            .ok()
            .map(|at| &self.arms[at])
    }

    pub fn weight(&self, edge: EdgeId) -> f64 {
        self.arm(edge).map_or(0.0, |arm| arm.w)
    }

    /// The policy's expected reward at this star's weights.
    pub fn value(&self, policy: &Policy) -> Estimate {
        policy
            .hits(self.customer, &|_| false)
            .worth(|edge| self.weight(edge))
    }

    /// The expected reward of a plain order, for any patience but item arrivals.
    pub fn order_value(&self, order: &[EdgeId]) -> f64 {
        walk(self.customer, order.iter().copied())
            .fold(0.0, |sum, (edge, chance)| sum + chance * self.weight(edge))
    }

    /// The arms by falling key. Keys that differ only by rounding tie, and ties go to the item
    /// listed first.
    pub fn sorted(&self, key: impl Fn(&Arm) -> f64) -> Vec<Arm> {
        let mut keys: Vec<i64> = self
            .arms
            .iter()
            .enumerate()
            .map(|(i, arm)| rank_key(key(arm), i))
            .collect();
        keys.sort_unstable_by_key(|&key| Reverse(key));
        keys.into_iter().map(|key| self.arms[ranked(key)]).collect()
    }
}
