//! The algorithms' shares of the LP, as a part of the market takes one value after another.

use crate::analysis::compare::Comparison;
use crate::analysis::{Setup, TooSlow};
use crate::error::{Kind, Result};
use crate::model::Estimate;
use crate::online::{self, Algorithm};
use crate::progress::Monitor;
use crate::scenario::edit::Setting;
use crate::scenario::{Overrides, Scenario};

/// The work for one algorithm at one point of a quick chart, in about nanoseconds.
const QUICK_WORK: f64 = 2e7;
/// Those that are drawn beside the scenario's own, the most telling first.
const TELLING: [&str; 4] = ["optimal", "adv-greedy", "lp-sample", "bid-price"];

/// One value of a sweep, and the settings that give it.
#[derive(Clone, PartialEq)]
pub struct Stop {
    /// Its place on the chart's axis.
    pub x: f64,
    pub settings: Vec<Setting>,
}

impl Stop {
    pub fn market(&self, base: &Scenario, overrides: Overrides) -> Result<Scenario> {
        let written = &base.written;
        Scenario::edited(
            &written.stored,
            written.edits.and(&self.settings),
            overrides,
        )
    }
}

/// What a chart shows at one stop.
#[derive(Clone)]
pub struct Point {
    pub x: f64,
    /// For each algorithm of the chart; `None` where it cannot run, or the LP is 0.
    pub shares: Vec<Option<Estimate>>,
    /// That of the first.
    pub guarantee: Option<f64>,
}

/// The scenario's own algorithm, and up to `others` that are quick to work out and play fair.
pub fn charted(scenario: &Scenario, others: usize) -> Vec<&'static Algorithm> {
    let own = scenario.algorithm();
    let instance = &scenario.instance;
    let mut telling = TELLING;
    // Under a forecast, what matters is planning against greed.
    if instance.forecast().is_some() {
        telling.rotate_left(1);
    }
    let telling = telling
        .into_iter()
        .filter_map(|name| online::parse(name).ok()?);
    let suits = |other: &&Algorithm| {
        let is_fair = other.caveat(instance).is_none() || other.name == TELLING[0];
        *other != own && is_fair && other.build_work(instance) <= QUICK_WORK
    };
    std::iter::once(own)
        .chain(telling.filter(suits).take(others))
        .collect()
}

impl Point {
    /// With little enough work to follow a cursor.
    pub fn quick(
        x: f64,
        market: &Scenario,
        algorithms: &[&'static Algorithm],
        monitor: &Monitor,
    ) -> Result<Self> {
        let problem = market.problem()?;
        let plan = problem.plan(monitor)?;
        let mut shares = Vec::new();
        for algorithm in algorithms {
            if plan.upper == 0.0 || algorithm.build_work(&market.instance) > 10.0 * QUICK_WORK {
                shares.push(None);
                continue;
            }
            shares.push(match Setup::new(&problem, algorithm, monitor) {
                Err(error) if error.kind() == Kind::Input => None,
                Ok(setup) if TooSlow::of(&setup).is_some() => None,
                setup => Some(
                    setup?
                        .expected_within(QUICK_WORK, monitor)?
                        .over(plan.upper),
                ),
            });
        }
        let promise = algorithms[0].promise(&problem, &plan).ok();
        Ok(Self {
            x,
            shares,
            guarantee: promise.map(|promise| promise.share),
        })
    }

    pub fn of_table(x: f64, table: &Comparison, algorithms: &[&'static Algorithm]) -> Self {
        let standing = |algorithm| {
            table
                .standings
                .iter()
                .find(|standing| standing.algorithm == algorithm)
        };
        let share = |&algorithm| {
            let standing = standing(algorithm).filter(|_| table.upper > 0.0)?;
            Some(standing.expected.over(table.upper))
        };
        Self {
            x,
            shares: algorithms.iter().map(share).collect(),
            guarantee: standing(algorithms[0]).and_then(|standing| standing.promise),
        }
    }
}
