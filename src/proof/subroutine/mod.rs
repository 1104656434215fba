//! Theorems 5, 6 and 7, and the local search: what each subroutine promises for one customer.

mod index;
mod large_small;
mod rounding;
mod search;

pub use index::Swap;

use super::step::{ProofStep, Quantity, short};
use crate::error::Result;
use crate::model::{EdgeId, Estimate, Instance, Patience, TypeId};
use crate::star::{Market, Policy, Solved, Star, Subroutine};

/// One customer's star, and what a subroutine made of it.
pub struct Served<'a> {
    pub instance: &'a Instance,
    pub v: TypeId,
    pub star: &'a Star<'a>,
    pub solved: &'a Solved,
    pub subroutine: &'a dyn Subroutine,
}

/// The steps for each subroutine in use that has a theorem, on the first type that shows it.
pub(super) fn steps_for(market: &Market) -> Result<Vec<ProofStep>> {
    let mut steps = Vec::new();
    let mut seen = Vec::new();
    for (v, customer, _) in market.instance.arriving() {
        let subroutine = market.subroutine(v);
        if seen.contains(&subroutine.name()) {
            continue;
        }
        let star = Star::full(customer);
        if star.arms.len() < 2 {
            continue;
        }
        seen.push(subroutine.name());
        let solved = subroutine.solve(&star)?;
        steps.extend(
            Served {
                instance: &market.instance,
                v,
                star: &star,
                solved: &solved,
                subroutine,
            }
            .steps(),
        );
    }
    Ok(steps)
}

impl Served<'_> {
    /// There are none for a subroutine that simply searches all policies.
    pub fn steps(&self) -> Vec<ProofStep> {
        let is_approximate = self.subroutine.kappa() < 1.0 && !self.star.arms.is_empty();
        match (&self.solved.policy, &self.star.customer.patience) {
            (Policy::Rounding(rounding), _) => rounding::steps(self, rounding),
            (Policy::Order(order), Patience::Hazard) => index::steps(self, order),
            (_, Patience::Survival { q, .. }) if is_approximate => search::steps(self, q),
            (_, Patience::Steps(_)) if is_approximate => large_small::steps(self),
            _ => Vec::new(),
        }
    }

    fn name(&self, edge: EdgeId) -> String {
        short(self.instance.edge_name(self.v, edge))
    }

    fn who(&self) -> String {
        format!("the type {}", short(&self.star.customer.name))
    }

    fn value(&self, label: &str) -> Quantity {
        Quantity::new(label, self.star.value(&self.solved.policy))
    }

    fn offered(&self, item: &Offers, floor: &str) -> super::Claim {
        let real = Quantity::new(
            format!("{} is offered with chance", self.name(item.edge)),
            item.real,
        );
        real.at_least(Quantity::exact(floor, item.floor))
    }
}

/// How often an item is offered: by its LP, really, and at the least.
struct Offers {
    edge: EdgeId,
    planned: f64,
    real: Estimate,
    floor: f64,
}

fn nearest_first(mut items: Vec<Offers>) -> Vec<Offers> {
    let margin = |item: &Offers| item.real.value / item.floor;
    items.sort_by(|one, other| margin(one).total_cmp(&margin(other)));
    items
}
