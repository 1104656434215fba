//! The state of a run between two visits.

use crate::model::{Instance, ItemId};

/// All that a run carries from one customer to the next.
#[derive(Clone, Debug, Default)]
pub struct Stock {
    /// Each item's unsold units.
    pub left: Vec<u32>,
    /// A number for each item, for a rule that remembers more than the stock; otherwise empty.
    pub scores: Vec<f64>,
}

impl Stock {
    pub fn full(instance: &Instance) -> Self {
        Self::without_scores(instance.items.iter().map(|item| item.stock).collect())
    }

    pub fn without_scores(left: Vec<u32>) -> Self {
        Self {
            left,
            scores: Vec::new(),
        }
    }

    #[inline]
    pub fn is_sold_out(&self, item: ItemId) -> bool {
        self.left[item.index()] == 0
    }
}
