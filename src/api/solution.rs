//! An algorithm's expected reward beside the LP.

use crate::model::Estimate;

/// What [`Scenario::solve`](crate::Scenario::solve) found.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) algorithm: &'static str,
    pub(super) lp_value: f64,
    pub(super) lp_upper: f64,
    pub(super) guarantee: Option<f64>,
    pub(super) expected: Estimate,
}

impl Solution {
    /// The algorithm's name, with `auto` resolved.
    #[must_use]
    pub fn algorithm(&self) -> &str {
        self.algorithm
    }

    /// The worth of the feasible plan. With an approximate subroutine it bounds nothing.
    #[must_use]
    pub fn lp_value(&self) -> f64 {
        self.lp_value
    }

    /// A certified upper bound on LP (2), and so on any algorithm's expected reward.
    #[must_use]
    pub fn lp_upper(&self) -> f64 {
        self.lp_upper
    }

    /// The share of [`Self::lp_upper`] that a theorem promises on average, if one applies.
    #[must_use]
    pub fn guarantee(&self) -> Option<f64> {
        self.guarantee
    }

    /// The algorithm's expected reward.
    #[must_use]
    pub fn expected(&self) -> Estimate {
        self.expected
    }
}
