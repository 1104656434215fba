//! The ladder of bounds:
//! `standard_lp ≥ strengthened_lp ≥ LP (2) ≥ offline_opt ≥ online_opt ≥ E[ALG]`.

pub mod offline;
mod online;
mod strengthened;

use std::sync::Arc;

use crate::error::{Kind, Result};
use crate::model::Instance;
use crate::plan::{Plan, StandardLp};
use crate::progress::Monitor;

/// A bound, or why it is absent.
pub type BoundValue = std::result::Result<f64, String>;

/// A bound other than LP (2), which comes with the plan.
pub struct Rung {
    /// Its field in JSON.
    pub key: &'static str,
    pub label: &'static str,
    /// A few words on what it knows.
    pub knows: &'static str,
    /// An error's message is shown as the reason for its absence.
    compute: fn(&Arc<Instance>, &Monitor) -> Result<f64>,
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
        compute: standard,
    },
    Rung {
        key: "strengthened_lp",
        label: "strengthened LP",
        knows: "capped by one-visit optima",
        compute: strengthened::value,
    },
    OFFLINE,
    Rung {
        key: "online_opt",
        label: "best online",
        knows: "knows only the odds",
        compute: online::value,
    },
];

impl Rung {
    /// Fails only if the work is abandoned: a bound that cannot be had is absent.
    pub fn value(&self, instance: &Arc<Instance>, monitor: &Monitor) -> Result<BoundValue> {
        match (self.compute)(instance, monitor) {
            // Adding zero turns −0 into 0, which would otherwise be printed with its sign.
            Ok(value) => Ok(Ok(value + 0.0)),
            Err(error) if error.kind() == Kind::Abandoned => Err(error),
            Err(error) => Ok(Err(error.to_string())),
        }
    }
}

/// The most that LP (2) can be, as the ladder shows it. A rung above may have cost more than the
/// plan spends on its own bound, and so be lower.
pub fn lp_at_most(plan: &Plan, heights: impl Iterator<Item = Option<f64>>) -> f64 {
    let above = heights.take(RUNGS_ABOVE_LP).flatten();
    let lowest = above.fold(plan.upper, f64::min);
    // A solver's noise must not put it under a plan that is in hand.
    lowest.max(plan.value)
}

fn standard(instance: &Arc<Instance>, _: &Monitor) -> Result<f64> {
    let (value, _) = StandardLp::solve(instance)?;
    Ok(value)
}
