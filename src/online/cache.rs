//! Remembers policies, so that many runs call a subroutine once for each stock.

use std::collections::HashMap;
use std::sync::Arc;

use crate::error::Result;
use crate::model::{Customer, Edge};
use crate::star::Policy;

/// Policies already worked out, by a number of the rule's choosing and by which of the type's items are sold.
#[derive(Default)]
pub struct Cache {
    policies: HashMap<Vec<u64>, Arc<Policy>>,
    key: Vec<u64>,
    bytes: usize,
}

impl Cache {
    const BYTES: usize = 96 << 20;

    pub fn policy(
        &mut self,
        tag: u64,
        customer: &Customer,
        sold: &[bool],
        solve: impl FnOnce() -> Result<Policy>,
    ) -> Result<Arc<Policy>> {
        let word = |edges: &[Edge]| {
            edges
                .iter()
                .fold(0, |x, e| x << 1 | u64::from(sold[e.item.index()]))
        };
        self.key.clear();
        self.key.push(tag);
        self.key.extend(customer.edges.chunks(64).map(word));
        if let Some(policy) = self.policies.get(&self.key) {
            return Ok(policy.clone());
        }
        let policy = Arc::new(solve()?);
        if self.bytes > Self::BYTES {
            self.policies.clear();
            self.bytes = 0;
        }
        self.bytes += policy.bytes() + 8 * self.key.len();
        self.policies.insert(self.key.clone(), policy.clone());
        Ok(policy)
    }
}
