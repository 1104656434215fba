//! LP (2) by column generation: a mixture of policies for each type, with a bound that certifies
//! it.

mod bound;
mod certificate;
mod generation;
mod master;
mod pool;
mod pricing;
mod record;
mod search;
mod standard_lp;
mod stopping;
#[cfg(test)]
mod tests;
mod unexpected;
mod warm_up;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

pub use certificate::Certificate;
pub use record::{Proposal, Round};
pub use standard_lp::{Offered, StandardLp};
pub use stopping::Stop;

use crate::error::Result;
use crate::frozen::plan::BUDGET;
use crate::model::Side;
use crate::model::{EdgeId, Instance, ItemId, TypeId};
use crate::platform;
use crate::progress::Monitor;
use crate::star::{Market, Policy};

/// A weight within this share of its threshold equals it, and Algorithm 2 does not skip it.
const THRESHOLD_TOLERANCE: f64 = 1e-9;
/// A smaller gap may be no more than the rounding of a closed one.
const VISIBLE_GAP: f64 = 2e-6;

/// A market, and its plan once something has needed it.
pub struct Problem {
    pub market: Market,
    /// A plan within this share of its bound is good enough.
    gap: f64,
    budget: f64,
    plan: OnceLock<Arc<Plan>>,
    solving: Mutex<()>,
    /// The market as a misled seller takes it to be.
    believed: Option<Arc<Problem>>,
    /// In such a market, the types that are not expected and come all the same.
    unexpected: Vec<TypeId>,
}

impl Problem {
    pub fn new(market: Market, gap: f64) -> Arc<Self> {
        Self::with_budget(market, gap, BUDGET)
    }

    fn with_budget(market: Market, gap: f64, budget: f64) -> Arc<Self> {
        let unsolved = |market| Self {
            market,
            gap,
            budget,
            plan: OnceLock::new(),
            solving: Mutex::default(),
            believed: None,
            unexpected: Vec::new(),
        };
        let instance = &market.instance;
        let believed = instance.is_misled().then(|| {
            let forecast = instance.arrivals_of(Side::Forecast);
            let arriving = instance.arriving().map(|(v, ..)| v);
            Arc::new(Self {
                unexpected: arriving.filter(|&v| forecast.expected(v) == 0.0).collect(),
                ..unsolved(market.with_arrivals(forecast.clone()))
            })
        });
        Arc::new(Self {
            believed,
            ..unsolved(market)
        })
    }

    /// The problem that the seller solves: that of the forecast if it is wrong, and otherwise this.
    pub fn believed(self: &Arc<Self>) -> &Arc<Self> {
        self.believed.as_ref().unwrap_or(self)
    }

    pub fn instance(&self) -> &Instance {
        &self.market.instance
    }

    pub fn plan(&self, monitor: &Monitor) -> Result<Arc<Plan>> {
        // A second caller waits for the first, and then finds its plan. Without threads the first is
        // paused beneath it, so it has to solve for itself.
        let _alone = platform::HAS_THREADS
            .then(|| self.solving.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some(plan) = self.plan.get() {
            return Ok(plan.clone());
        }
        let mut plan = generation::solve(&self.market, self.gap, self.budget, monitor)?;
        if plan.stop != Stop::GapReached {
            bound::tighten(&mut plan, &self.market, self.budget, monitor)?;
        }
        unexpected::serve(&mut plan, &self.market, &self.unexpected, monitor)?;
        Ok(self.plan.get_or_init(|| Arc::new(plan)).clone())
    }

    /// The same market, with less work allowed for its plan.
    #[cfg(test)]
    pub fn rationed(self: Arc<Self>, budget: f64) -> Arc<Self> {
        Self::with_budget(Arc::into_inner(self).unwrap().market, 0.0, budget)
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

pub struct Plan {
    /// By type, likeliest first. The `x` add up to `q_v`; a type that never arrives has none,
    /// and one that comes unexpected has a single policy with an `x` of 0.
    mixtures: Vec<Vec<Share>>,
    /// The worth of this feasible plan.
    pub value: f64,
    /// The least bound known on LP (2)'s optimum. Every ratio divides by it.
    pub upper: f64,
    pub certificate: Certificate,
    /// The worth of the best feasible solution known, if a type may also be served as its
    /// subroutine's relaxation allows. Theorem 1's argument holds against any such solution.
    pub lower: f64,
    /// The prices `α` at which the plan's policies were found.
    pub prices: Vec<f64>,
    /// The expected yeses to each item under the plan, real or simulated; at most its stock.
    pub load: Vec<f64>,
    /// `w*_u`: what each item earns under the plan.
    pub earnings: Vec<f64>,
    /// Algorithm 2's, `w*_u / 2 k_u`.
    thresholds: Vec<f64>,
    pub rounds: Vec<Round>,
    pub stop: Stop,
    /// Whether some policy's chances are estimates, and with them the value and the loads.
    pub estimated: bool,
    /// The work that finding it took.
    pub work: f64,
}

impl Plan {
    pub fn mixture(&self, v: TypeId) -> &[Share] {
        &self.mixtures[v.index()]
    }

    /// The expected yeses to each item if it serves this market, whose arrivals may be others than
    /// it was made for.
    pub fn loads_under(&self, instance: &Instance) -> Vec<f64> {
        let mut loads = vec![0.0; instance.items.len()];
        for (v, customer, q) in instance.arriving() {
            for share in self.mixture(v) {
                for &(edge, chance) in &share.hits {
                    loads[customer.edge(edge).item.index()] += q * share.chance * chance;
                }
            }
        }
        loads
    }

    /// Half of what the plan earns from a unit of the item.
    pub fn threshold(&self, item: ItemId) -> f64 {
        self.thresholds[item.index()]
    }

    /// Whether Algorithm 2 skips an edge of this weight.
    #[inline]
    pub fn skips(&self, item: ItemId, w: f64) -> bool {
        w < self.threshold(item) * (1.0 - THRESHOLD_TOLERANCE)
    }

    /// How far the plan may be from the optimum, as a share of the bound.
    pub fn gap(&self) -> f64 {
        if self.upper > 0.0 {
            1.0 - self.value / self.upper
        } else {
            0.0
        }
    }

    /// Whether value and bound differ by enough to be shown apart.
    pub fn has_gap(&self) -> bool {
        self.gap() > VISIBLE_GAP
    }

    /// A reward over the bound. There is no ratio if the LP is 0.
    pub fn ratio(&self, reward: f64) -> Option<f64> {
        (self.upper > 0.0).then(|| reward / self.upper)
    }
}
