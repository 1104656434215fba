//! The policy that an LP algorithm drew, measured at the LP's prices.

use std::sync::Arc;

use crate::model::{Customer, EdgeId, Estimate};
use crate::star::{Arm, Policy, Star};

/// Prices come from a solver. A difference below this share of a weight is its noise.
const NOISE: f64 = 1e-5;

pub struct Drawn {
    pub policy: Arc<Policy>,
    /// What it earns less the prices of what it sells.
    pub gain: Estimate,
    /// Whether no policy gains more.
    pub is_best: bool,
}

fn net_weight(w: f64, price: f64) -> f64 {
    if (w - price).abs() > NOISE * w {
        w - price
    } else {
        0.0
    }
}

/// The star at the LP's prices. An item whose price is its whole weight is left out, noise or not.
pub fn star_at_prices<'a>(customer: &'a Customer, prices: &[f64]) -> Star<'a> {
    Star::new(customer, |edge| {
        net_weight(edge.w, prices[edge.item.index()])
    })
}

impl Drawn {
    /// No policy gains more than `bound` at these prices.
    pub fn new(policy: Arc<Policy>, customer: &Customer, prices: &[f64], bound: f64) -> Self {
        let hits = policy.hits(customer, &|_| false);
        let gain = hits.worth(|id| {
            let edge = customer.edge(id);
            net_weight(edge.w, prices[edge.item.index()])
        });
        let noise = NOISE * hits.worth(|id| customer.edge(id).w).value;
        let is_best = gain.stderr.is_none() && gain.value >= bound - noise;
        Self {
            policy,
            gain,
            is_best,
        }
    }

    /// Its order, if that is one of the best. The working then shows it in place of the
    /// subroutine's own.
    pub fn best_order(&self) -> Option<&[EdgeId]> {
        match &*self.policy {
            Policy::Order(order) if self.is_best && !order.is_empty() => Some(order),
            _ => None,
        }
    }
}

/// The star with every item of the order in it. Those that gain nothing are in the plan only to use
/// up the stock.
pub fn including<'a>(star: &Star<'a>, order: &[EdgeId]) -> Star<'a> {
    let mut arms = star.arms.clone();
    for &id in order.iter().filter(|&&id| star.arm(id).is_none()) {
        let edge = star.customer.edge(id);
        arms.push(Arm {
            edge: id,
            p: edge.p,
            w: 0.0,
            rate: edge.rate,
        });
    }
    arms.sort_unstable_by_key(|arm| arm.edge);
    Star {
        customer: star.customer,
        arms,
    }
}

/// Settles ties in a ranking as the order does: its items take the same places, in its own
/// sequence.
pub fn settle_ties(mut ranked: Vec<Arm>, star: &Star, order: &[EdgeId]) -> Vec<Arm> {
    let mut is_in_order = vec![false; star.customer.edges.len()];
    for edge in order {
        is_in_order[edge.index()] = true;
    }
    let places = ranked
        .iter_mut()
        .filter(|arm| is_in_order[arm.edge.index()]);
    for (place, arm) in places.zip(order.iter().filter_map(|&edge| star.arm(edge))) {
        *place = *arm;
    }
    ranked
}
