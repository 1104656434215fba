//! The randomised rounding of LP (5): what it draws, where it ends, and a plain order as good.

use crate::model::{Customer, EdgeId};
use crate::star::Star;

/// Draws that fall short of 1 by no more than this leave no chance of idling.
const ROUNDING_ERROR: f64 = 1e-9;

/// A solution of LP (5), read as a policy.
#[derive(Clone, Debug, PartialEq)]
pub struct Rounding {
    pub attempts: Vec<Attempt>,
    /// The edges that some attempt may draw, in listed order.
    pub support: Vec<EdgeId>,
    /// The hazard rate that all items share, if any; an idle attempt risks it too.
    pub rate: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    /// `s_k`: the chance that the customer is still there.
    pub s: f64,
    /// `x_jk / s_k` where it is positive. What is left of 1 is the chance of idling.
    pub draws: Vec<(EdgeId, f64)>,
}

impl Attempt {
    pub fn chance(&self, edge: EdgeId) -> f64 {
        let Ok(at) = self.draws.binary_search_by_key(&edge, |&(other, _)| other) else {
            return 0.0;
        };
        let (_, chance) = self.draws[at];
        chance
    }

    pub fn idle(&self) -> f64 {
        let drawn: f64 = self.draws.iter().map(|&(_, chance)| chance).sum();
        let idle = 1.0 - drawn;
        if idle > ROUNDING_ERROR { idle } else { 0.0 }
    }

    /// The edge that a number in `[0, 1)` stands for, or `None` for an idle attempt.
    pub fn draw(&self, uniform: f64) -> Option<EdgeId> {
        let mut left = uniform;
        for &(edge, chance) in &self.draws {
            left -= chance;
            if left < 0.0 {
                return Some(edge);
            }
        }
        None
    }

    /// The chance that this attempt ends the visit with a yes, real or simulated.
    pub(super) fn yes(&self, customer: &Customer) -> f64 {
        self.draws
            .iter()
            .map(|&(edge, chance)| chance * customer.edge(edge).p)
            .sum()
    }
}

impl Rounding {
    /// For each attempt `k` and one past the last: the chance that, from `k` on, each edge of the
    /// support is bought at its first draw. A repeat ends the visit as often as a real probe, so
    /// earlier draws do not matter.
    fn chances_by_attempt(&self, customer: &Customer) -> Vec<Vec<f64>> {
        let mut from = vec![vec![0.0; self.support.len()]; self.attempts.len() + 1];
        for (k, attempt) in self.attempts.iter().enumerate().rev() {
            let yes = attempt.yes(customer);
            let stays = customer.patience.stays(k + 1, self.rate);
            for (j, &edge) in self.support.iter().enumerate() {
                let drawn = attempt.chance(edge);
                let p = customer.edge(edge).p;
                let refused = drawn * (1.0 - p);
                let still_open = (1.0 - yes - refused).max(0.0);
                from[k][j] = drawn * p + still_open * stays * from[k + 1][j];
            }
        }
        from
    }

    /// The chance that each edge of the support is bought.
    pub fn chances(&self, customer: &Customer) -> Vec<(EdgeId, f64)> {
        let from_the_start = self.chances_by_attempt(customer).swap_remove(0);
        self.support.iter().copied().zip(from_the_start).collect()
    }

    /// A plain order worth at least the rounding, by conditional expectations: fix each draw in
    /// turn to its best outcome, and leave out the idles and repeats, which never hurts.
    pub(super) fn derandomise(&self, star: &Star) -> Vec<EdgeId> {
        let customer = star.customer;
        // An edge's weight drops to 0 once it is in the order, since a repeat earns nothing.
        let mut weights: Vec<f64> = self.support.iter().map(|&edge| star.weight(edge)).collect();
        let mut order = Vec::new();
        for (k, later) in self.chances_by_attempt(customer).iter().enumerate().skip(1) {
            let stays = customer.patience.stays(k, self.rate);
            let rest: f64 = later
                .iter()
                .zip(&weights)
                .map(|(chance, w)| chance * w)
                .sum();
            // The value to beat is that of idling.
            let mut best_value = stays * rest;
            let mut best_draw = None;
            for (j, &w) in weights.iter().enumerate().filter(|&(_, &w)| w > 0.0) {
                let p = customer.edge(self.support[j]).p;
                let rest_without = rest - later[j] * w;
                let value = p * w + (1.0 - p) * stays * rest_without;
                if value > best_value {
                    best_value = value;
                    best_draw = Some(j);
                }
            }
            if let Some(j) = best_draw {
                weights[j] = 0.0;
                order.push(self.support[j]);
            }
        }
        order
    }
}
