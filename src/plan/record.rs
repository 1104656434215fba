//! What column generation did in each round, kept for the LP view.

use std::sync::Arc;

use crate::model::{ItemId, TypeId};
use crate::star::Policy;

/// A round keeps at most this many prices and proposals: the greatest.
pub(super) const KEPT: usize = 64;

#[derive(Clone, Debug)]
pub struct Round {
    /// Whether its prices came from the warm-up, not from the master LP.
    pub warm: bool,
    /// The worth of the plan in hand as the round starts.
    pub value: f64,
    /// The bound that this round's prices give, and the part of it that is their sum over all
    /// the units.
    pub bound: f64,
    pub price_sum: f64,
    /// The least bound so far.
    pub upper: f64,
    pub prices: Vec<(ItemId, f64)>,
    pub proposals: Vec<Proposal>,
    /// How many proposals entered, kept or not.
    pub entered: usize,
}

/// The subroutine's answer for one type at a round's prices.
#[derive(Clone, Debug)]
pub struct Proposal {
    pub customer: TypeId,
    pub policy: Arc<Policy>,
    /// What it earns for each arrival, after paying the prices.
    pub gain: f64,
    /// No policy gains more. With κ = 1 it is `gain`.
    pub bound: f64,
    /// The gain of the best policy that the type already has.
    pub held: f64,
    /// The first two that the plan in hand uses for the type. The master's prices make them tie.
    pub in_use: Vec<Arc<Policy>>,
    pub enters: bool,
}

impl Proposal {
    /// What it gains over the best policy that the type already has.
    pub(super) fn improvement(&self) -> f64 {
        self.gain - self.held
    }
}

/// The [`KEPT`] entries of greatest size, in their first order. A tie goes to the earlier one.
pub(super) fn greatest<T>(
    entries: impl IntoIterator<Item = T>,
    size: impl Fn(&T) -> f64,
) -> Vec<T> {
    let mut numbered: Vec<(usize, T)> = entries.into_iter().enumerate().collect();
    if numbered.len() > KEPT {
        numbered.select_nth_unstable_by(KEPT, |(a_place, a), (b_place, b)| {
            let greatest_first = size(b).total_cmp(&size(a));
            greatest_first.then(a_place.cmp(b_place))
        });
        numbered.truncate(KEPT);
        numbered.sort_unstable_by_key(|&(place, _)| place);
    }
    let mut kept: Vec<T> = numbered.into_iter().map(|(_, entry)| entry).collect();
    // It may have taken over the memory of the whole list, and every round is stored.
    kept.shrink_to_fit();
    kept
}
