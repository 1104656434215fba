//! LP (2) by column generation: a mixture of policies for each type, with a bound that certifies it.

mod costs;
mod generation;
mod master;
mod pool;
mod record;
#[cfg(test)]
mod tests;
mod warm_up;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

pub use record::Round;

use crate::error::Result;
use crate::model::{EdgeId, Instance, ItemId, TypeId};
use crate::progress::Watch;
use crate::star::{Market, Policy};

/// A market, and its plan once something has needed it.
pub struct Problem {
    pub market: Market,
    plan: OnceLock<Arc<Plan>>,
    solving: Mutex<()>,
}

impl Problem {
    pub fn new(market: Market) -> Arc<Self> {
        Arc::new(Self { market, plan: OnceLock::new(), solving: Mutex::default() })
    }

    pub fn instance(&self) -> &Instance {
        &self.market.instance
    }

    pub fn plan(&self, watch: &Watch) -> Result<Arc<Plan>> {
        let _alone = self.solving.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(plan) = self.plan.get() {
            return Ok(plan.clone());
        }
        let plan = Arc::new(generation::solve(&self.market, watch)?);
        Ok(self.plan.get_or_init(|| plan).clone())
    }
}

/// One policy of a type's mixture.
#[derive(Clone, Debug)]
pub struct Share {
    /// `x_v(π)`: how many arrivals of the type are expected to get it.
    pub x: f64,
    /// `x_v(π) / q_v`: the chance of drawing it.
    pub chance: f64,
    /// The chances of the shares before this one, added up.
    pub after: f64,
    pub policy: Arc<Policy>,
    /// `p_uv(π)`.
    pub hits: Vec<(EdgeId, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The plan meets the bound.
    Closed,
    /// The subroutine finds nothing better. With κ < 1 a gap may remain.
    Stalled,
    /// The work budget ran out.
    Budget,
    /// The solver failed, so the last feasible plan stands.
    SolverFailed,
}

impl Stop {
    /// Its name in JSON.
    pub fn key(self) -> &'static str {
        ["closed", "stalled", "budget", "solver-failed"][self as usize]
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Closed => "the plan meets the bound",
            Self::Stalled => "the subroutine finds no better policy",
            Self::Budget => "the work budget ran out before the gap closed",
            Self::SolverFailed => "the LP solver failed, so the last feasible plan stands",
        }
    }
}

pub struct Plan {
    /// By type, likeliest first. The `x` add up to `q_v`; a type that never arrives has none.
    mixtures: Vec<Vec<Share>>,
    /// The worth of this feasible plan.
    pub value: f64,
    /// The least bound on LP (2)'s optimum that was seen.
    pub upper: f64,
    /// The prices `α` that give that bound.
    pub prices: Vec<f64>,
    /// The expected sales of each item under the plan; at most 1.
    pub load: Vec<f64>,
    /// `w*_u`: what each item earns under the plan.
    pub earnings: Vec<f64>,
    pub rounds: Vec<Round>,
    pub stop: Stop,
    /// Whether some policy's chances are estimates, and with them the value and the loads.
    pub estimated: bool,
}

impl Plan {
    pub fn mixture(&self, v: TypeId) -> &[Share] {
        &self.mixtures[v.index()]
    }

    /// Algorithm 2's threshold, `w*_u / 2`.
    pub fn threshold(&self, item: ItemId) -> f64 {
        self.earnings[item.index()] / 2.0
    }

    /// Whether Algorithm 2 skips an edge of this weight.
    #[inline]
    pub fn skips(&self, item: ItemId, w: f64) -> bool {
        w < self.threshold(item) * (1.0 - 1e-9)
    }

    /// How far the plan may be from the optimum, as a share of the bound.
    pub fn gap(&self) -> f64 {
        if self.upper > 0.0 { 1.0 - self.value / self.upper } else { 0.0 }
    }

    /// Whether value and bound differ by enough to be shown apart.
    pub fn has_gap(&self) -> bool {
        self.gap() > 2e-6
    }

    /// A reward over the bound. There is no ratio if the LP is 0.
    pub fn ratio(&self, reward: f64) -> Option<f64> {
        (self.upper > 0.0).then(|| reward / self.upper)
    }
}
