//! Every algorithm on one market, ranked by expected reward.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{Setup, TooSlow, affordable_runs, allowing_for_unseen, rare, simulate, threads};
use crate::error::{Kind, Result};
use crate::model::{Estimate, Tally};
use crate::online::{self, Algorithm, FutureValues, Guarantee};
use crate::plan::Problem;
use crate::progress::Monitor;
use crate::star::rank_key;
use crate::text::{count, digits, thousands};

/// The most runs for each algorithm, unless the user asks for more.
const MOST_DEFAULT_RUNS: usize = 20_000;
/// A few pairs may agree by chance, and must not replace an estimate from many runs.
const FEWEST_PAIRS: usize = 200;
/// Exact expectations that differ by no more than this share are tied.
const TIE: f64 = 1e-9;

/// How many runs stand behind each estimate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Runs {
    Exactly(usize),
    /// As many as are quick, and a few however long they take.
    ForEveryMean,
    /// The same, but a mean that is too slow is left out.
    ForQuickMeans,
}

impl Runs {
    /// A program that reads the table counts on every row, while a person would rather not wait.
    pub fn chosen(asked: Option<usize>, is_for_a_program: bool) -> Self {
        match asked {
            Some(runs) => Self::Exactly(runs),
            None if is_for_a_program => Self::ForEveryMean,
            None => Self::ForQuickMeans,
        }
    }
}

pub struct Standing {
    pub algorithm: &'static Algorithm,
    pub expected: Estimate,
    /// The leader's expected reward less its own. An estimate is paired on the same luck where that
    /// is tighter.
    pub behind: Estimate,
    /// The runs behind its estimate; 0 if it is exact.
    pub runs: usize,
    pub guarantee: Option<Guarantee>,
    /// What the screen shows in its place.
    pub promise: Option<f64>,
}

impl Standing {
    /// Whether it earns as much as the leader, as far as the figures can tell.
    pub fn is_tied(&self) -> bool {
        self.behind.value <= self.behind.margin()
    }
}

pub struct Comparison {
    /// Best first.
    pub standings: Vec<Standing>,
    /// The algorithms that cannot run here, and why.
    pub absent: Vec<(&'static Algorithm, String)>,
    /// Those whose mean was left out.
    pub too_slow: Vec<TooSlow>,
    pub upper: f64,
}

impl Comparison {
    pub fn ratio(&self, standing: &Standing) -> Option<Estimate> {
        (self.upper > 0.0).then(|| standing.expected.over(self.upper))
    }

    fn runs_of_estimates(&self) -> impl Iterator<Item = usize> {
        let runs = self.standings.iter().map(|standing| standing.runs);
        runs.filter(|&runs| runs > 0)
    }

    /// Every estimate rests on at least so many; 0 if all is exact.
    pub fn fewest_runs(&self) -> usize {
        self.runs_of_estimates().min().unwrap_or(0)
    }

    /// Such as `8 to 20,000 runs`; `None` if all is exact.
    pub fn describe_runs(&self) -> Option<String> {
        let most = self.runs_of_estimates().max()?;
        Some(match self.fewest_runs() {
            fewest if fewest == most => count(most, "run"),
            fewest => format!("{} to {}", thousands(fewest), count(most, "run")),
        })
    }

    pub fn show_behind(&self, standing: &Standing) -> String {
        let is_leader = standing.algorithm == self.standings[0].algorithm;
        match standing.behind.stderr {
            _ if !standing.is_tied() => self.show_lag(standing.behind),
            _ if is_leader && standing.expected.stderr.is_some() => "≈ best".into(),
            _ if is_leader => "best".into(),
            Some(_) => "≈ tie".into(),
            None => "tie".into(),
        }
    }

    /// A tiny lag goes without an exponent, unless all the rewards are tiny.
    fn show_lag(&self, behind: Estimate) -> String {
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
    runs: Runs,
    monitor: &Monitor,
) -> Result<Comparison> {
    let mut table = Comparison {
        standings: Vec::new(),
        absent: Vec::new(),
        too_slow: Vec::new(),
        upper: problem.plan(monitor)?.upper,
    };
    let mut able = Vec::new();
    let algorithms = online::all();
    for (done, &algorithm) in algorithms.iter().enumerate() {
        monitor.count("exact expectations", done, algorithms.len())?;
        match Setup::new(problem, algorithm, &monitor.quiet()) {
            Ok(setup) => {
                let exact = setup.exact_expectation(&monitor.quiet())?;
                match TooSlow::of(&setup) {
                    Some(too_slow) if exact.is_none() && runs == Runs::ForQuickMeans => {
                        table.too_slow.push(too_slow);
                    }
                    _ => able.push(AbleAlgorithm { setup, exact }),
                }
            }
            Err(error) if error.kind() == Kind::Input => {
                table.absent.push((algorithm, error.to_string()));
            }
            Err(error) => return Err(error),
        }
    }
    let estimated = able.iter().filter(|able| able.exact.is_none()).count();
    let sampler = Sampler {
        seed,
        runs,
        sharers: estimated,
        monitor,
    };
    // No online algorithm earns more than the best one, so noise may not say that it does.
    let best_online = able.iter().find_map(|able| able.setup.best_online());
    let ceiling = best_online.map_or(table.upper, FutureValues::value);

    let mut measured = Vec::new();
    for algorithm in able {
        measured.push(sampler.measure(algorithm, ceiling)?);
    }
    measured.sort_by_key(|algorithm| best_first(algorithm.expected));
    let Some(leader) = measured.first_mut() else {
        return Ok(table);
    };
    // Even an exact leader is simulated, so that the estimates can be paired with its runs.
    if leader.rewards.is_empty() && estimated > 0 && TooSlow::of(&leader.setup).is_none() {
        leader.rewards = sampler.rewards(&leader.setup)?;
    }

    let leader = &measured[0];
    for algorithm in &measured {
        table.standings.push(algorithm.standing(leader));
    }
    // Pairing moves some estimates, which may change the order behind the leader.
    table.standings[1..].sort_by_key(|standing| best_first(standing.expected));
    Ok(table)
}

/// An algorithm that can run on this market.
struct AbleAlgorithm {
    setup: Setup,
    exact: Option<f64>,
}

/// Plays every algorithm on the same luck.
struct Sampler<'a> {
    seed: u64,
    runs: Runs,
    /// Unless the user chose the runs, so many algorithms get equal time, and a slow one cuts only
    /// its own runs.
    sharers: usize,
    monitor: &'a Monitor,
}

impl Sampler<'_> {
    fn rewards(&self, setup: &Setup) -> Result<Vec<f64>> {
        let affordable = affordable_runs(setup.runner.work() * self.sharers as f64);
        let runs = match self.runs {
            Runs::Exactly(runs) => runs,
            Runs::ForEveryMean | Runs::ForQuickMeans => affordable.min(MOST_DEFAULT_RUNS),
        };
        let mut rewards = Vec::with_capacity(runs);
        simulate(
            &setup.runner,
            self.seed,
            runs,
            threads(),
            self.monitor,
            |_, reward| {
                rewards.push(reward);
                Ok(())
            },
        )?;
        Ok(rewards)
    }

    fn measure(&self, algorithm: AbleAlgorithm, ceiling: f64) -> Result<MeasuredAlgorithm> {
        let AbleAlgorithm { setup, exact } = algorithm;
        let mut rewards = Vec::new();
        let expected = if let Some(value) = exact {
            Estimate::exact(value)
        } else {
            rewards = self.rewards(&setup)?;
            let sample = rewards.iter().copied().collect::<Tally>().estimate();
            rare::best_estimate(
                setup.instance(),
                &setup.runner,
                self.seed,
                sample,
                self.monitor,
            )?
        };
        Ok(MeasuredAlgorithm {
            setup,
            expected: expected.at_most(ceiling),
            rewards,
        })
    }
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
        let mut behind = best.minus(expected);
        let is_leader = self.setup.algorithm == leader.setup.algorithm;
        if is_leader || behind.stderr.is_none() {
            let differs = behind.value.abs() > TIE * best.value;
            behind = Estimate::exact(if differs { behind.value } else { 0.0 });
        } else if let Some(paired) = self.paired_difference(leader)
            && paired.margin() < behind.margin()
        {
            behind = paired;
            // Beside an exact leader, the tighter difference also gives a tighter expectation.
            if best.stderr.is_none() {
                expected = best.minus(paired).at_most(best.value);
                behind = best.minus(expected);
            }
        }
        Standing {
            algorithm: self.setup.algorithm,
            expected,
            behind,
            runs: expected.stderr.map_or(0, |_| expected.samples as usize),
            guarantee: self.setup.guarantee().ok(),
            promise: self.setup.promise().ok().map(|promise| promise.share),
        }
    }

    /// The leader's reward less its own, run by run. Both had the same luck, so much of it cancels.
    /// `None` if they share too few runs for that to be believed.
    fn paired_difference(&self, leader: &Self) -> Option<Estimate> {
        let pairs = leader.rewards.iter().zip(&self.rewards);
        let differences: Tally = pairs.map(|(leading, own)| leading - own).collect();
        let wanted = FEWEST_PAIRS.min(self.rewards.len()).max(2);
        let sample = (differences.count >= wanted as u64).then(|| differences.estimate())?;
        Some(allowing_for_unseen(self.setup.instance(), sample))
    }
}

/// A sort key under which values that differ only by rounding keep their order, except that an
/// exact one goes before an estimate.
fn best_first(expected: Estimate) -> (Reverse<i64>, bool) {
    let rank = rank_key(expected.value.max(0.0), 0);
    (Reverse(rank), expected.stderr.is_some())
}
