//! Turns scores into an order, for the rules that rank their items.

use crate::model::{Customer, EdgeId};
use crate::star::ranked;

#[derive(Default)]
pub struct Shortlist {
    keys: Vec<i64>,
    order: Vec<EdgeId>,
}

impl Shortlist {
    /// The edges of greatest [`crate::star::rank_key`], as many as could be offered. Negative keys are left out.
    #[inline]
    pub fn best(&mut self, customer: &Customer, keys: impl Iterator<Item = i64>) -> &[EdgeId] {
        let most = customer.patience.shortlist();
        let edge = |key| EdgeId::new(ranked(key));
        self.order.clear();
        if most == 1 {
            self.order.extend(
                Some(keys.fold(-1, i64::max))
                    .filter(|&key| key >= 0)
                    .map(edge),
            );
            return &self.order;
        }
        self.keys.clear();
        self.keys.extend(keys.filter(|&key| key >= 0));
        if most < self.keys.len() {
            self.keys.select_nth_unstable_by(most, |a, b| b.cmp(a));
            self.keys.truncate(most);
        }
        self.keys.sort_unstable_by(|a, b| b.cmp(a));
        self.order.extend(self.keys.iter().copied().map(edge));
        &self.order
    }
}
