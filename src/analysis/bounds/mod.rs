//! The ladder of bounds:
//! `standard_lp ≥ strengthened_lp ≥ LP (2) ≥ offline_opt ≥ online_opt ≥ E[ALG]`.

pub mod offline;
mod online;
mod strengthened;

use std::sync::Arc;

use crate::error::{Kind, Result};
use crate::model::Estimate;
use crate::model::Instance;
use crate::plan::Problem;
use crate::plan::{Plan, StandardLp};
use crate::progress::Monitor;

/// A bound, or why it is absent.
pub type BoundValue = std::result::Result<Estimate, String>;

/// A bound other than LP (2), which comes with the plan.
pub struct Rung {
    /// Its field in JSON.
    pub key: &'static str,
    pub label: &'static str,
    /// A few words on what it knows.
    pub knows: &'static str,
    /// An error's message is shown as the reason for its absence.
    compute: fn(&Arc<Instance>, &Monitor) -> Result<Estimate>,
}

/// [`Rung::knows`] for LP (2).
pub const LP_KNOWS: &str = "real policies, average stock";

/// LP (2) stands after this many of [`RUNGS`].
pub const RUNGS_ABOVE_LP: usize = 2;

/// OPT, against which the competitive ratio is taken.
pub const OFFLINE: Rung = Rung {
    key: "offline_opt",
    label: "best offline, OPT",
    knows: "sees who comes, no coin",
    compute: offline::value,
};

/// From the top.
pub const RUNGS: [Rung; 4] = [
    Rung {
        key: "standard_lp",
        label: "standard LP",
        knows: "average patience and stock",
        compute: |instance, _| Ok(Estimate::exact(StandardLp::solve(instance)?.0)),
    },
    Rung {
        key: "strengthened_lp",
        label: "strengthened LP",
        knows: "capped by one-visit optima",
        compute: |instance, monitor| strengthened::value(instance, monitor).map(Estimate::exact),
    },
    OFFLINE,
    Rung {
        key: "online_opt",
        label: "best online",
        knows: "knows only the odds",
        compute: |instance, monitor| online::value(instance, monitor).map(Estimate::exact),
    },
];

impl Rung {
    /// Fails only if the work is abandoned: a bound that cannot be had is absent.
    pub fn value(&self, problem: &Problem, monitor: &Monitor) -> Result<BoundValue> {
        match (self.compute)(&problem.market.instance, monitor) {
            Ok(value) if value.stderr.is_none() => Ok(Ok(value)),
            // Only OPT is ever estimated, and noise must not lift it above the LP.
            Ok(value) => Ok(Ok(value.at_most(problem.plan(monitor)?.upper))),
            Err(error) if error.kind() == Kind::Abandoned => Err(error),
            Err(error) => Ok(Err(error.to_string())),
        }
    }
}

/// The most that LP (2) can be, as the ladder shows it. A rung above may have cost more than the
/// plan spends on its own bound, and so be lower.
pub fn lp_at_most(plan: &Plan, heights: impl Iterator<Item = Option<Estimate>>) -> f64 {
    let above = heights
        .take(RUNGS_ABOVE_LP)
        .flatten()
        .map(|height| height.value);
    let lowest = above.fold(plan.upper, f64::min);
    // A solver's noise must not put it under a plan that is in hand.
    lowest.max(plan.value)
}

/// ALG over OPT, unless OPT is 0. Noise must not lift it above 1.
pub fn competitive_ratio(expected: Estimate, optimum: Estimate) -> Option<Estimate> {
    (optimum.value > 0.0).then(|| expected.share_of(optimum).at_most(1.0))
}
