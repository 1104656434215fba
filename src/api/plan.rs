//! The solution of LP (2).

use std::fmt;
use std::sync::Arc;

use crate::model::{Instance, TypeId};
use crate::plan;

/// What the LP would offer each type, and what it takes each item to be worth.
#[derive(Clone)]
pub struct Plan {
    inner: Arc<plan::Plan>,
    instance: Arc<Instance>,
}

impl Plan {
    pub(super) fn new(inner: Arc<plan::Plan>, instance: Arc<Instance>) -> Self {
        Self { inner, instance }
    }

    /// By item: the dual price of a unit, at which the plan's orders were found.
    #[must_use]
    pub fn shadow_prices(&self) -> &[f64] {
        &self.inner.prices
    }

    /// The policies that the plan gives a type, likeliest first: each one's chance, and its items
    /// in order. Under item arrivals they are those that it may offer. It is empty for a type that
    /// never comes.
    #[must_use]
    pub fn orders(&self, customer: usize) -> Vec<(f64, Vec<usize>)> {
        let Some(own) = self.instance.customers.get(customer) else {
            return Vec::new();
        };
        let describe = |share: &plan::Share| {
            let edges = share.policy.support().iter();
            (
                share.chance,
                edges.map(|&edge| own.edge(edge).item.index()).collect(),
            )
        };
        self.inner
            .mixture(TypeId::new(customer))
            .iter()
            .map(describe)
            .collect()
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plan")
            .field("value", &self.inner.value)
            .finish_non_exhaustive()
    }
}
