//! Every algorithm on one market, ranked by expected reward.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{Setup, affordable_runs, simulate, threads};
use crate::error::{Kind, Result};
use crate::model::{Estimate, Tally};
use crate::online::{self, Algorithm};
use crate::plan::Problem;
use crate::progress::Watch;
use crate::star::rank_key;
use crate::text::digits;

/// The most runs for each algorithm, unless the user asks for more.
const MOST_DEFAULT_RUNS: usize = 20_000;
/// Exact expectations that differ by no more than this share are tied.
const TIE: f64 = 1e-9;

pub struct Standing {
    pub algorithm: &'static Algorithm,
    pub expected: Estimate,
    /// The leader's expected reward less its own. An estimate is paired on the same luck where that
    /// is tighter.
    pub behind: Estimate,
    pub guarantee: Option<f64>,
    /// What the screen shows in its place.
    pub promise: Option<f64>,
}

pub struct Table {
    /// Best first.
    pub standings: Vec<Standing>,
    /// The algorithms that cannot run here, and why.
    pub absent: Vec<(&'static Algorithm, String)>,
    /// The runs behind each estimate; 0 if all is exact.
    pub runs: usize,
    pub upper: f64,
}

impl Table {
    pub fn ratio(&self, standing: &Standing) -> Option<f64> {
        (self.upper > 0.0).then(|| standing.expected.value / self.upper)
    }

    /// A tiny lag goes without an exponent, unless all the rewards are tiny.
    pub fn show_behind(&self, standing: &Standing) -> String {
        let behind = standing.behind;
        let has_exponent = |x: f64| x != 0.0 && x.abs() < 1e-3;
        let is_tiny = has_exponent(behind.value) || has_exponent(behind.margin());
        if !is_tiny || self.upper < 0.01 {
            return behind.show(3);
        }
        let plain = |x: f64, significant| match x.abs() {
            _ if !has_exponent(x) => digits(x, significant),
            ..5e-5 => "<0.0001".into(),
            _ => format!("{x:.4}"),
        };
        let value = plain(behind.value, 3);
        match behind.stderr {
            Some(_) => format!("{value} ± {}", plain(behind.margin(), 2)),
            None => value,
        }
    }
}

pub fn rank(
    problem: &Arc<Problem>,
    seed: u64,
    runs: Option<usize>,
    watch: &Watch,
) -> Result<Table> {
    let mut table = Table {
        standings: Vec::new(),
        absent: Vec::new(),
        runs: 0,
        upper: problem.plan(watch)?.upper,
    };
    let mut able = Vec::new();
    let algorithms = online::all();
    for (done, &algorithm) in algorithms.iter().enumerate() {
        watch.count("exact expectations", done, algorithms.len())?;
        match Setup::new(problem, algorithm, &watch.quiet()) {
            Ok(setup) => {
                let exact = setup.exact_expectation(&watch.quiet())?;
                able.push(AbleAlgorithm { setup, exact });
            }
            Err(error) if error.kind() == Kind::Input => {
                table.absent.push((algorithm, error.to_string()));
            }
            Err(error) => return Err(error),
        }
    }
    table.runs = runs_needed(&able, runs);
    let sample = |setup: &Setup| rewards_of_runs(setup, seed, table.runs, watch);

    let mut measured = Vec::new();
    for AbleAlgorithm { setup, exact } in able {
        let mut rewards = Vec::new();
        let expected = if let Some(value) = exact {
            Estimate::exact(value)
        } else {
            rewards = sample(&setup)?;
            rewards.iter().copied().collect::<Tally>().estimate()
        };
        measured.push(MeasuredAlgorithm {
            setup,
            expected,
            rewards,
        });
    }
    measured.sort_by_key(|algorithm| best_first(algorithm.expected.value));
    let Some(leader) = measured.first_mut() else {
        return Ok(table);
    };
    // Even an exact leader is simulated, so that the estimates can be paired with its runs.
    if leader.rewards.is_empty() {
        leader.rewards = sample(&leader.setup)?;
    }

    let leader = &measured[0];
    for algorithm in &measured {
        table.standings.push(algorithm.standing(leader));
    }
    // Pairing moves some estimates, which may change the order behind the leader.
    table.standings[1..].sort_by_key(|standing| best_first(standing.expected.value.max(0.0)));
    Ok(table)
}

/// An algorithm that can run on this market.
struct AbleAlgorithm {
    setup: Setup,
    exact: Option<f64>,
}

struct MeasuredAlgorithm {
    setup: Setup,
    expected: Estimate,
    /// Each run's reward; empty if it was not simulated.
    rewards: Vec<f64>,
}

impl MeasuredAlgorithm {
    fn standing(&self, leader: &Self) -> Standing {
        let best = leader.expected;
        let mut expected = self.expected;
        let difference = best.value - expected.value;
        let mut behind = best.minus(expected);
        let is_leader = self.setup.algorithm == leader.setup.algorithm;
        if is_leader || behind.stderr.is_none() {
            let differs = difference.abs() > TIE * best.value;
            behind = Estimate::exact(if differs { difference } else { 0.0 });
        } else if !self.rewards.is_empty() {
            let paired = self.paired_difference(leader);
            if best.stderr.is_some() {
                behind = paired;
            } else if paired.margin() < expected.margin() {
                // Beside an exact leader, the tighter difference also gives a tighter expectation.
                behind = paired;
                expected = Estimate {
                    value: best.value - paired.value,
                    ..paired
                };
            }
        }
        let guarantee = self.setup.guarantee().ok();
        Standing {
            algorithm: self.setup.algorithm,
            expected,
            behind,
            guarantee: guarantee.map(|guarantee| guarantee.share),
            promise: self.setup.promise().ok().map(|promise| promise.share),
        }
    }

    /// The leader's reward less its own, run by run. Both had the same luck, so much of it cancels.
    fn paired_difference(&self, leader: &Self) -> Estimate {
        let pairs = leader.rewards.iter().zip(&self.rewards);
        let differences: Tally = pairs.map(|(leading, own)| leading - own).collect();
        differences.estimate()
    }
}

/// How many runs each estimate gets; 0 if all is exact.
fn runs_needed(able: &[AbleAlgorithm], asked: Option<usize>) -> usize {
    let estimated = || able.iter().filter(|algorithm| algorithm.exact.is_none());
    if estimated().count() == 0 {
        return 0;
    }
    let work = estimated()
        .map(|algorithm| algorithm.setup.runner.work())
        .sum();
    asked.unwrap_or_else(|| affordable_runs(work).min(MOST_DEFAULT_RUNS))
}

fn rewards_of_runs(setup: &Setup, seed: u64, runs: usize, watch: &Watch) -> Result<Vec<f64>> {
    let mut rewards = Vec::with_capacity(runs);
    simulate(&setup.runner, seed, runs, threads(), watch, |_, reward| {
        rewards.push(reward);
        Ok(())
    })?;
    Ok(rewards)
}

/// A sort key under which values that differ only by rounding keep their order.
fn best_first(value: f64) -> Reverse<i64> {
    Reverse(rank_key(value, 0))
}
