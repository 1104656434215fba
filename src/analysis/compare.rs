//! Every algorithm on one market, ranked by expected reward.

use std::sync::Arc;

use super::{Setup, affordable_runs, simulate, threads};
use crate::error::{Kind, Result};
use crate::model::{Estimate, Tally};
use crate::online::{ALGORITHMS, Algorithm};
use crate::plan::Problem;
use crate::progress::Watch;

pub struct Standing {
    pub algorithm: &'static Algorithm,
    pub expected: Estimate,
    /// The leader's expected reward less its own. An estimate is paired on the same luck where that is tighter.
    pub behind: Estimate,
    pub guarantee: Option<f64>,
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
}

pub fn rank(
    problem: &Arc<Problem>,
    seed: u64,
    runs: Option<usize>,
    watch: &Watch,
) -> Result<Table> {
    let upper = problem.plan(watch)?.upper;
    let (mut able, mut absent) = (Vec::new(), Vec::new());
    for (done, algorithm) in ALGORITHMS.into_iter().enumerate() {
        watch.count("exact expectations", done, ALGORITHMS.len())?;
        match Setup::new(problem, algorithm, &watch.quiet()) {
            Ok(setup) => able.push((setup.exact_expectation(&watch.quiet())?, setup)),
            Err(error) if error.kind() == Kind::Input => {
                absent.push((algorithm, error.to_string()))
            }
            Err(error) => return Err(error),
        }
    }
    let estimated = || able.iter().filter(|(exact, _)| exact.is_none());
    let work: f64 = estimated().map(|(_, setup)| setup.runner.work()).sum();
    let runs = if estimated().count() == 0 {
        0
    } else {
        runs.unwrap_or_else(|| affordable_runs(work).min(20_000))
    };
    let sample = |setup: &Setup| {
        let mut rewards = Vec::with_capacity(runs);
        simulate(&setup.runner, seed, runs, threads(), watch, |_, reward| {
            rewards.push(reward);
            Ok(())
        })
        .map(|()| rewards)
    };
    let mut rows = Vec::new();
    for (exact, setup) in &able {
        let rewards = if exact.is_none() {
            sample(setup)?
        } else {
            Vec::new()
        };
        let expected = exact.map_or_else(
            || rewards.iter().copied().collect::<Tally>().estimate(),
            Estimate::exact,
        );
        rows.push((setup, expected, rewards));
    }
    rows.sort_by_key(|row| std::cmp::Reverse(crate::star::rank_key(row.1.value, 0)));
    let Some((leader, best, rewards)) = rows.first() else {
        return Ok(Table {
            standings: vec![],
            absent,
            runs,
            upper,
        });
    };
    let leading = if rewards.is_empty() {
        sample(leader)?
    } else {
        rewards.clone()
    };
    let mut standings = Vec::new();
    for (setup, expected, rewards) in &rows {
        let (mut expected, difference) = (*expected, best.value - expected.value);
        let mut behind = Estimate {
            value: difference,
            stderr: expected.stderr.or(best.stderr),
        };
        if setup.algorithm == leader.algorithm || behind.stderr.is_none() {
            behind = Estimate::exact(if difference.abs() > 1e-9 * best.value {
                difference
            } else {
                0.0
            });
        } else if !rewards.is_empty() {
            let paired = rewards
                .iter()
                .zip(&leading)
                .map(|(own, leading)| leading - own)
                .collect::<Tally>()
                .estimate();
            if best.stderr.is_some() {
                behind = paired;
            } else if paired.stderr < expected.stderr {
                // Beside an exact leader, the tighter difference also gives a tighter expectation.
                (behind, expected) = (
                    paired,
                    Estimate {
                        value: best.value - paired.value,
                        ..paired
                    },
                );
            }
        }
        let guarantee = setup.guarantee().ok().map(|guarantee| guarantee.share);
        standings.push(Standing {
            algorithm: setup.algorithm,
            expected,
            behind,
            guarantee,
        });
    }
    standings[1..].sort_by_key(|row| {
        std::cmp::Reverse(crate::star::rank_key(row.expected.value.max(0.0), 0))
    });
    Ok(Table {
        standings,
        absent,
        runs,
        upper,
    })
}
