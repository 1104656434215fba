//! What a subroutine returns, and the odds of where it ends.

use super::clock::{self, Strategy};
use super::lp_rounding::Rounding;
use crate::model::{Customer, EdgeId, Estimate, Tally};

/// Rough sizes in memory, with what the allocator adds.
const BYTES_PER_POLICY: usize = 96;
const BYTES_PER_EDGE: usize = 4;
const BYTES_PER_ATTEMPT: usize = 48;
const BYTES_PER_DRAW: usize = 16;

#[derive(Clone, Debug, PartialEq)]
pub enum Policy {
    /// Offer these in turn. Under item arrivals: each step, the first that is waiting.
    Order(Vec<EdgeId>),
    /// Draw an item at each attempt (§5.2).
    Rounding(Box<Rounding>),
    /// Choose among the items that have appeared (§5.3).
    Timed(Box<Strategy>),
}

impl Policy {
    pub const NOTHING: Self = Self::Order(Vec::new());

    /// The edges that it may offer: in order, if it has one.
    pub fn support(&self) -> &[EdgeId] {
        match self {
            Self::Order(order) => order,
            Self::Rounding(rounding) => &rounding.support,
            Self::Timed(strategy) => &strategy.pool,
        }
    }

    /// The chance of a yes to the first probe of each edge, if the `skipped` ones are never probed.
    pub fn hits(&self, customer: &Customer, skipped: &dyn Fn(EdgeId) -> bool) -> Hits {
        match self {
            Self::Order(order) if customer.patience.is_timed() => {
                clock::hits(&Strategy::in_order(order.clone()), customer, skipped)
            }
            Self::Order(order) => {
                let offered = order.iter().copied().filter(|&edge| !skipped(edge));
                Hits::exact(walk(customer, offered).collect())
            }
            // Only Algorithm 2 skips, and the columns that it draws are never roundings.
            Self::Rounding(rounding) => Hits::exact(rounding.chances(customer)),
            Self::Timed(strategy) => clock::hits(strategy, customer, skipped),
        }
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        let extra = match self {
            Self::Order(_) => 0,
            Self::Rounding(rounding) => rounding
                .attempts
                .iter()
                .map(|attempt| BYTES_PER_ATTEMPT + BYTES_PER_DRAW * attempt.draws.len())
                .sum(),
            Self::Timed(strategy) => strategy.bytes(),
        };
        BYTES_PER_POLICY + BYTES_PER_EDGE * self.support().len() + extra
    }
}

/// The chance that offering `order` in turn ends at each of its edges.
pub fn walk(
    customer: &Customer,
    order: impl Iterator<Item = EdgeId>,
) -> impl Iterator<Item = (EdgeId, f64)> {
    // Carried along: the chance that the customer is still there for the offer.
    order.enumerate().scan(1.0, |present, (before, id)| {
        let edge = customer.edge(id);
        let chance = *present * edge.p;
        let stays = customer.patience.stays(before + 1, edge.rate);
        *present *= (1.0 - edge.p) * stays;
        Some((id, chance))
    })
}

/// `p_uv(π)`: the chance that a visit ends at each edge.
#[derive(Clone, Debug, Default)]
pub struct Hits {
    pub chances: Vec<(EdgeId, f64)>,
    /// Empty if the chances are exact; otherwise the independent estimates of which they are the
    /// mean.
    pub batches: Vec<Vec<f64>>,
}

impl Hits {
    pub fn exact(chances: Vec<(EdgeId, f64)>) -> Self {
        Self {
            chances,
            batches: Vec::new(),
        }
    }

    pub fn is_exact(&self) -> bool {
        self.batches.is_empty()
    }

    /// The expected reward at these weights.
    pub fn worth(&self, weight: impl Fn(EdgeId) -> f64) -> Estimate {
        if self.is_exact() {
            let rewards = self
                .chances
                .iter()
                .map(|&(edge, chance)| chance * weight(edge));
            return Estimate::exact(rewards.sum());
        }
        let mut tally = Tally::default();
        for batch in &self.batches {
            let edges = self.chances.iter().map(|&(edge, _)| edge);
            let rewards = edges.zip(batch).map(|(edge, chance)| chance * weight(edge));
            tally.add(rewards.sum());
        }
        tally.estimate()
    }
}
