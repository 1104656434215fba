//! Algorithm 1: run the subroutine on the unsold items.

use std::sync::Arc;

use super::cache::Cache;
use super::runner::{Rule, ready};
use super::visit::Handling;
use super::{Algorithm, Line, Observer, Theorem, Visit};
use crate::error::Result;
use crate::model::{Customer, Luck, TypeId};
use crate::plan::Problem;
use crate::star::{Hits, Policy, Star};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "adv-greedy",
    title: "Algorithm 1",
    summary: "the subroutine's policy for the unsold items",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" π = subroutine(v, unsold)", &[Line::Choose]),
        (" for each item u that π picks", &[Line::Next]),
        (
            "  probe u (a repeat: simulate)",
            &[Line::Probe, Line::Simulate],
        ),
        (" stop on a yes, or if v leaves", &[Line::Stop]),
    ],
    reasoning: "It looks only at this customer and the unsold items, and gives no thought to who comes later.",
    treatment: None,
    looks_ahead: false,
    secretive: false,
    theorem: |instance| {
        if instance.is_vertex_weighted() {
            Ok(Theorem::of_framework("Theorem 1", 0.5))
        } else {
            Err("Theorem 1 needs vertex weights")
        }
    },
    build: |problem, _| ready(Greedy(problem.clone()), &problem.market.instance),
};

struct Greedy(Arc<Problem>);

impl Greedy {
    /// A stock rarely comes back if the type has many items; then only a dear subroutine is worth remembering.
    fn remembers(&self, v: TypeId, customer: &Customer) -> bool {
        customer.edges.len() <= 16 || self.0.market.subroutine(v).cost(customer) > 2e4
    }

    fn policy(&self, cache: &mut Cache, v: TypeId, sold: &[bool]) -> Result<Arc<Policy>> {
        let customer = self.0.instance().customer(v);
        let solve = || {
            Ok(self
                .0
                .market
                .subroutine(v)
                .solve(&Star::in_stock(customer, sold))?
                .policy)
        };
        if self.remembers(v, customer) {
            cache.policy(v.0.into(), customer, sold, solve)
        } else {
            solve().map(Arc::new)
        }
    }
}

impl Rule for Greedy {
    type Scratch = Cache;
    type Foresight = ();

    fn serve(
        &self,
        cache: &mut Cache,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let policy = self.policy(cache, visit.v, &visit.stock.sold)?;
        visit.follow(&policy, None, |_, _| Handling::Offer);
        Ok(())
    }

    fn sales(&self, cache: &mut Cache, v: TypeId, sold: &[bool]) -> Result<Option<Hits>> {
        Ok(Some(
            self.policy(cache, v, sold)?
                .hits(self.0.instance().customer(v), &|_| false),
        ))
    }

    fn work(&self, v: TypeId, customer: &Customer, q: f64) -> f64 {
        let degree = customer.edges.len() as f64;
        let solves = if self.remembers(v, customer) {
            q.min(degree + 1.0)
        } else {
            q
        };
        solves * self.0.market.subroutine(v).cost(customer) + q * (50.0 + 2.0 * degree)
    }
}
