//! Remembers policies, so that many runs call a subroutine once for each stock.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use crate::error::Result;
use crate::star::Policy;

/// Past this size a cache is emptied, and fills again with what is in use.
const MOST_BYTES: usize = 96 * 1024 * 1024;

/// All that a rule's choice of policy depends on.
pub trait CacheKey: Clone + Eq + Hash {
    /// About how much memory it takes.
    fn bytes(&self) -> usize;
}

pub struct Cache<K> {
    policies: HashMap<K, Arc<Policy>>,
    bytes: usize,
}

impl<K> Default for Cache<K> {
    fn default() -> Self {
        Self {
            policies: HashMap::new(),
            bytes: 0,
        }
    }
}

impl<K: CacheKey> Cache<K> {
    /// Calls `solve` only if the key is new.
    pub fn policy(
        &mut self,
        key: &K,
        solve: impl FnOnce() -> Result<Policy>,
    ) -> Result<Arc<Policy>> {
        if let Some(policy) = self.policies.get(key) {
            return Ok(policy.clone());
        }
        let policy = Arc::new(solve()?);
        if self.bytes > MOST_BYTES {
            self.policies.clear();
            self.bytes = 0;
        }
        self.bytes += policy.bytes() + key.bytes();
        self.policies.insert(key.clone(), policy.clone());
        Ok(policy)
    }
}
