//! A quick look for an algorithm that clearly earns more on this market.

use std::sync::Arc;

use super::simulation::ESTIMATE_SEED;
use super::{Setup, allowing_for_unseen};
use crate::error::{Kind, Result};
use crate::model::{Estimate, Seeded, Tally};
use crate::online::{ALGORITHMS, Algorithm, Basis, Runner};
use crate::progress::Monitor;

/// It may take this share of the work that the plan took, and always this many nanoseconds.
const SHARE_OF_PLAN: f64 = 0.06;
const LEAST_WORK: f64 = 6e6;
/// A sample is only believed with this many runs, and this many visits in all.
const FEWEST_RUNS: usize = 8;
const FEWEST_VISITS: usize = 1000;
const MOST_RUNS: usize = 2000;
/// A clear lead is this share of the algorithm's own reward, beyond this many standard errors.
const CLEAR_LEAD: f64 = 0.03;
const STANDARD_ERRORS: f64 = 4.0;

/// The rivals that are tried, the likeliest to win first.
const RIVALS: [Basis; 3] = [Basis::BidPrices, Basis::Balance, Basis::Greedy];

pub struct Lead {
    pub algorithm: &'static Algorithm,
    /// Its simulated share of the LP.
    pub ratio: Estimate,
}

impl Lead {
    /// Such as `bid-price averages about 0.92 of the LP here`.
    pub fn tell(&self) -> String {
        let name = self.algorithm.name;
        format!(
            "{name} averages about {:.2} of the LP here",
            self.ratio.value.min(1.0)
        )
    }
}

/// `expected` is the mean of the setup's own algorithm. `None` says nothing: it may be that no
/// rival could be tried in the time.
pub fn by_rival(setup: &Setup, expected: Estimate, monitor: &Monitor) -> Result<Option<Lead>> {
    let instance = setup.instance();
    let mut allowance = LEAST_WORK.max(SHARE_OF_PLAN * setup.plan.work);
    let least_runs = FEWEST_RUNS.max(FEWEST_VISITS.div_ceil(instance.arrivals.horizon()));
    for algorithm in rivals(setup) {
        let build_work = algorithm.build_work(&setup.problem.market.instance);
        if build_work > allowance / 2.0 {
            continue;
        }
        allowance -= build_work;
        let rival = match algorithm.build(&setup.problem, &monitor.quiet()) {
            Err(error) if error.kind() == Kind::Input => continue,
            built => built?,
        };
        let pair_work = rival.work() + setup.runner.work();
        let wanted = (allowance / 2.0 / pair_work) as usize;
        let runs = wanted.min(MOST_RUNS).max(least_runs);
        if runs as f64 * pair_work > allowance {
            continue;
        }
        allowance -= runs as f64 * pair_work;
        let [reward, lead] = paired_runs(&rival, &setup.runner, runs, monitor)?;
        let lead = allowing_for_unseen(instance, lead);
        let at_least = |mean: Estimate| mean.value - STANDARD_ERRORS * mean.stderr.unwrap_or(0.0);
        // On the same luck the lead is the tighter figure, so the rival's mean is taken from it.
        if at_least(lead) > CLEAR_LEAD * expected.value && reward.value > expected.value {
            let ratio = expected.plus(lead).over(setup.plan.upper);
            return Ok(Some(Lead { algorithm, ratio }));
        }
    }
    Ok(None)
}

/// Leaves out one that would cheat, and balancing where it is just greed.
fn rivals(setup: &Setup) -> impl Iterator<Item = &'static Algorithm> {
    let instance = setup.instance();
    let with_basis = |basis| ALGORITHMS.into_iter().find(|other| other.basis == basis);
    RIVALS.into_iter().filter_map(with_basis).filter(|rival| {
        let is_greed = rival.basis == Basis::Balance && !instance.has_stock();
        **rival != *setup.algorithm && rival.caveat(instance).is_none() && !is_greed
    })
}

/// The rival's mean reward, and its mean lead.
fn paired_runs(
    rival: &Arc<dyn Runner>,
    own: &Arc<dyn Runner>,
    runs: usize,
    monitor: &Monitor,
) -> Result<[Estimate; 2]> {
    let [mut rival, mut own] = [rival, own].map(|runner| runner.clone().session());
    let mut rewards = Tally::default();
    let mut leads = Tally::default();
    for run in 0..runs {
        let luck = Seeded::new(ESTIMATE_SEED, run as u64);
        let reward = rival.run(luck, monitor)?;
        rewards.add(reward);
        leads.add(reward - own.run(luck, monitor)?);
    }
    Ok([rewards.estimate(), leads.estimate()])
}
