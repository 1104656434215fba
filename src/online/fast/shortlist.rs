//! Turns scores into an order, for the rules that rank their items.
//!
//! A [`crate::star::rank_key`] holds an edge's score and its place in one integer, so plain integer
//! comparisons sort the edges and break ties.

use crate::model::{Customer, EdgeId};
use crate::star::ranked;

/// Its lists are kept between visits, so that a visit allocates nothing.
#[derive(Default)]
pub struct Shortlist {
    keys: Vec<i64>,
    order: Vec<EdgeId>,
}

impl Shortlist {
    /// The edges of greatest key, as many as could be offered. Negative keys are left out.
    #[inline]
    pub fn best(&mut self, customer: &Customer, keys: impl Iterator<Item = i64>) -> &[EdgeId] {
        let most_offers = customer.patience.shortlist();
        let edge_of = |key| EdgeId::new(ranked(key));
        self.order.clear();
        // One offer needs only a maximum, which takes no list and no branch.
        if most_offers == 1 {
            let greatest = keys.fold(-1, i64::max);
            if greatest >= 0 {
                self.order.push(edge_of(greatest));
            }
            return &self.order;
        }
        let falling = |a: &i64, b: &i64| b.cmp(a);
        self.keys.clear();
        self.keys.extend(keys.filter(|&key| key >= 0));
        // Selecting first saves sorting the edges that are never reached.
        if most_offers < self.keys.len() {
            self.keys.select_nth_unstable_by(most_offers, falling);
            self.keys.truncate(most_offers);
        }
        self.keys.sort_unstable_by(falling);
        self.order.extend(self.keys.iter().copied().map(edge_of));
        &self.order
    }
}
