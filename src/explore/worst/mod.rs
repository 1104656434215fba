//! Searches for chances, weights and mixes that bring an algorithm's exact share of the LP down, by
//! simulated annealing. It knows no hard instance, and proves nothing about those that it misses.

mod numbers;
#[cfg(test)]
mod tests;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use self::numbers::Numbers;
use crate::analysis::Setup;
use crate::error::{Error, Kind, Result};
use crate::online::{Algorithm, Basis};
use crate::plan::Stop;
use crate::progress::{Monitor, Progress};
use crate::scenario::Scenario;
use crate::scenario::edit::Setting;
use crate::text::{count, thousands};

/// Work is in about nanoseconds. Unless told otherwise, a search takes this much, in at most so
/// many trials.
const USUAL_WORK: f64 = 1e10;
const USUAL_TRIALS: usize = 5000;
/// With fewer it would find nothing.
const FEWEST_TRIALS: usize = 200;
const MOST_WORK: f64 = 6e11;
/// The most for each part of one trial: the plan, any table, and the exact mean.
const TRIAL_WORK: f64 = 1e8;
const PASSES_PER_PLAN: f64 = 20.0;

/// It starts afresh this many times, since a cooled search is often stuck.
const ROUNDS: usize = 5;
/// A market that is worse by the temperature is taken with chance 1/e. Each round cools from the
/// first to the second.
const HOT: f64 = 0.03;
const COLD: f64 = 0.001;
/// After each change, one more follows with this chance.
const ONE_MORE_CHANGE: f64 = 0.45;
/// A smaller improvement does not show in three decimals.
const NEW_BEST: f64 = 1e-5;

/// The worst market so far.
#[derive(Clone)]
pub struct Found {
    /// The trial that found it; 0 for the scenario itself.
    pub trial: usize,
    pub ratio: f64,
    pub settings: Vec<Setting>,
}

pub struct Search {
    base: Scenario,
    algorithm: &'static Algorithm,
    pub trials: usize,
    /// The work after which it stops early.
    budget: f64,
    pub first_ratio: f64,
}

struct Measured {
    ratio: f64,
    work: f64,
}

fn too_large() -> Error {
    Error::input(
        "this market is too large to search: each trial solves the LP and finds an exact mean. \
         Use a few items, types and arrivals.",
    )
}

impl Search {
    /// Refuses a search that could not finish, or has nothing to go by.
    pub fn new(base: &Scenario, trials: Option<usize>, monitor: &Monitor) -> Result<Self> {
        let algorithm = base.algorithm();
        let problem = base.problem()?;
        algorithm.check(&problem)?;
        let plan_work = PASSES_PER_PLAN * problem.market.pass_cost()?;
        if plan_work.max(algorithm.build_work(&base.instance)) > TRIAL_WORK / 10.0 {
            return Err(too_large());
        }
        if Numbers::of(&base.instance).is_empty() || problem.plan(monitor)?.upper == 0.0 {
            return Err(Error::input(
                "nothing can be earned here, so there is no ratio to lower. Give a customer a \
                 chance and an item a weight.",
            ));
        }
        if !algorithm.has_exact_mean {
            return Err(Error::input(format!(
                "the search needs an exact mean, and that of {} is only ever simulated. Choose \
                 another algorithm.",
                algorithm.name
            )));
        }
        let first = measure(base, algorithm, monitor)?.ok_or_else(|| match algorithm.basis {
Basis::Added => Error::input(format!("the search needs an exact mean, which {} has only on a small market, and only if it \
         does not draw on its luck.", algorithm.name)),
_ => too_large(),
})?;
        let most = (MOST_WORK / first.work) as usize;
        let usual = ((USUAL_WORK / first.work) as usize).clamp(FEWEST_TRIALS, USUAL_TRIALS);
        let trials = trials.unwrap_or(usual);
        if trials > most {
            let trials = count(trials, "trial");
            return Err(Error::input(format!(
                "{trials} would take too long on this market. Use at most {}.",
                thousands(most)
            )));
        }
        Ok(Self {
            base: base.clone(),
            algorithm,
            trials,
            // Other numbers can make a trial dearer than the first.
            budget: USUAL_WORK
                .max(3.0 * trials as f64 * first.work)
                .min(MOST_WORK),
            first_ratio: first.ratio,
        })
    }

    /// `improved` hears each market that is worse than all before it. The scenario's seed decides
    /// the search.
    pub fn run(&self, monitor: &Monitor, mut improved: impl FnMut(&Found)) -> Result<Found> {
        let instance = &*self.base.instance;
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(self.base.seed);
        let mut found = Found {
            trial: 0,
            ratio: self.first_ratio,
            settings: Vec::new(),
        };
        let first = Numbers::of(instance);
        let mut best = first.clone();
        let (mut current, mut ratio) = (first.clone(), found.ratio);
        let round_length = self.trials.div_ceil(ROUNDS);
        let mut work = 0.0;
        for trial in 0..self.trials {
            monitor.report(Progress::Search {
                done: trial,
                total: self.trials,
                lowest: found.ratio,
            })?;
            if work > self.budget {
                break;
            }
            let (round, into_round) = (trial / round_length, trial % round_length);
            if into_round == 0 {
                // The last round polishes the best, and the others look elsewhere.
                (current, ratio) = if round + 1 == ROUNDS {
                    (best.clone(), found.ratio)
                } else {
                    (first.clone(), self.first_ratio)
                };
            }
            let heat = if round + 1 == ROUNDS { HOT / 5.0 } else { HOT };
            let temperature = heat * (COLD / HOT).powf(into_round as f64 / round_length as f64);
            let mut next = current.clone();
            next.change(&mut rng);
            while rng.random_bool(ONE_MORE_CHANGE) {
                next.change(&mut rng);
            }
            let slack = -temperature * rng.random::<f64>().ln();
            let Some(market) = next.market(instance) else {
                continue;
            };
            let Some(measured) =
                measure(&self.base.with_instance(market), self.algorithm, monitor)?
            else {
                work += TRIAL_WORK;
                continue;
            };
            work += measured.work;
            if measured.ratio <= ratio + slack {
                (current, ratio) = (next, measured.ratio);
            }
            if ratio < found.ratio - NEW_BEST {
                best = current.clone();
                found = Found {
                    trial: trial + 1,
                    ratio,
                    settings: best.settings(instance),
                };
                improved(&found);
            }
        }
        Ok(found)
    }
}

/// `None` if the share cannot be had exactly and quickly, or the solver fails on this market.
fn measure(
    market: &Scenario,
    algorithm: &'static Algorithm,
    monitor: &Monitor,
) -> Result<Option<Measured>> {
    let monitor = &monitor.quiet();
    let setup = match Setup::new(&market.problem()?, algorithm, monitor) {
        Err(error) if error.kind() == Kind::Abandoned => return Err(error),
        Err(_) => return Ok(None),
        Ok(setup) => setup,
    };
    // A plan that was cut short would make the algorithm look worse than it is.
    let is_solved = matches!(
        setup.plan.stop,
        Stop::Closed | Stop::GapReached | Stop::Stalled
    );
    let exact = setup
        .exact_within(TRIAL_WORK, monitor)?
        .filter(|_| is_solved);
    Ok(exact.and_then(|exact| {
        Some(Measured {
            ratio: setup.plan.ratio(exact.value)?,
            work: setup.plan.work + algorithm.build_work(&market.instance) + exact.work,
        })
    }))
}
