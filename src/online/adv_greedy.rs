//! Algorithm 1: run the subroutine on the unsold items.

use std::sync::Arc;

use super::cache::{Cache, CacheKey};
use super::guarantee::{THEOREM_1, Theorem};
use super::rule::Rule;
use super::runner::runner_for;
use super::visit::Handling;
use super::{Algorithm, Line, Observer, Visit};
use crate::error::Result;
use crate::model::{Customer, Edge, Luck, TypeId};
use crate::plan::Problem;
use crate::star::{Hits, Policy, Star};

/// A type with more items than this rarely meets the same stock twice.
const FEW_ITEMS: usize = 16;
/// A subroutine that takes longer than this, in about nanoseconds, is remembered even so.
const COSTLY_SOLVE: f64 = 2e4;
/// The work of looking a policy up, and the further work for each edge.
const LOOKUP_WORK: f64 = 50.0;
const EDGE_WORK: f64 = 2.0;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "adv-greedy",
    title: "Algorithm 1",
    summary: "the subroutine's policy for the unsold items",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" π = subroutine(v, unsold)", &[Line::Choose]),
        (" for each item u that π picks", &[Line::Next]),
        ("  probe u", &[Line::Probe, Line::Simulate]),
        (" stop on a yes, or if v leaves", &[Line::Stop]),
    ],
    reasoning: "The seller looks only at this customer and the unsold items, with no thought for \
                who comes later.",
    treatment: None,
    looks_ahead: false,
    decides_by: None,
    theorem: |instance| {
        if instance.is_vertex_weighted() {
            Ok(Theorem::of_framework(THEOREM_1, 0.5, instance))
        } else {
            Err("Theorem 1 needs one reward for each item")
        }
    },
    build: |problem, _| {
        let rule = AdvGreedy {
            problem: problem.clone(),
        };
        runner_for(rule, &problem.market.instance)
    },
};

struct AdvGreedy {
    problem: Arc<Problem>,
}

impl AdvGreedy {
    fn is_worth_remembering(&self, v: TypeId, customer: &Customer) -> bool {
        let subroutine = self.problem.market.subroutine(v);
        customer.edges.len() <= FEW_ITEMS || subroutine.cost(customer) > COSTLY_SOLVE
    }

    fn policy(&self, known: &mut KnownPolicies, v: TypeId, left: &[u32]) -> Result<Arc<Policy>> {
        let customer = self.problem.instance().customer(v);
        let solve = || {
            let star = Star::in_stock(customer, left);
            let solved = self.problem.market.subroutine(v).solve(&star)?;
            Ok(solved.policy)
        };
        if !self.is_worth_remembering(v, customer) {
            return solve().map(Arc::new);
        }
        known.key.set(v, customer, left);
        known.cache.policy(&known.key, solve)
    }
}

impl Rule for AdvGreedy {
    type Scratch = KnownPolicies;
    type DrawnAhead = ();

    fn serve(
        &self,
        known: &mut KnownPolicies,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let policy = self.policy(known, visit.v, &visit.stock.left)?;
        visit.follow(&policy, None, |_, _| Handling::Offer);
        Ok(())
    }

    fn sales(&self, known: &mut KnownPolicies, v: TypeId, left: &[u32]) -> Result<Option<Hits>> {
        let customer = self.problem.instance().customer(v);
        let policy = self.policy(known, v, left)?;
        Ok(Some(policy.hits(customer, &|_| false)))
    }

    fn overrun(&self, v: TypeId, customer: &Customer) -> f64 {
        self.problem.market.subroutine(v).overrun(customer)
    }

    fn work(&self, v: TypeId, customer: &Customer, q: f64) -> f64 {
        let degree = customer.edges.len() as f64;
        let solves = if self.is_worth_remembering(v, customer) {
            // In one run, the type meets a new stock only when one of its items is sold.
            q.min(degree + 1.0)
        } else {
            q
        };
        let solve_work = self.problem.market.subroutine(v).cost(customer);
        solves * solve_work + q * (LOOKUP_WORK + EDGE_WORK * degree)
    }
}

#[derive(Default)]
struct KnownPolicies {
    cache: Cache<TypeStock>,
    /// Written over at each visit, so that a lookup allocates nothing.
    key: TypeStock,
}

/// A type, and which of its own items are sold.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct TypeStock {
    type_index: usize,
    /// A bit for each edge, since a short key is quick to hash.
    sold_edges: Vec<u64>,
}

impl TypeStock {
    fn set(&mut self, v: TypeId, customer: &Customer, left: &[u32]) {
        let pack = |edges: &[Edge]| {
            let mut bits = 0;
            for edge in edges {
                bits = 2 * bits + u64::from(left[edge.item.index()] == 0);
            }
            bits
        };
        let words = customer.edges.chunks(u64::BITS as usize).map(pack);
        self.type_index = v.index();
        self.sold_edges.clear();
        self.sold_edges.extend(words);
    }
}

impl CacheKey for TypeStock {
    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(self.sold_edges.as_slice())
    }
}
