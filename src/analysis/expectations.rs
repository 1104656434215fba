//! The mean reward in more detail: by each point of a run, and from each item.

use std::collections::BTreeMap;

use super::exact_means::ItemMeans;
use super::rare::{unseen_error, unseen_error_by_item};
use super::simulation::{ESTIMATE_SEED, OBSERVED_RUN_FACTOR, affordable_runs};
use super::{Setup, Split, TooSlow, exact_means};
use crate::error::Result;
use crate::model::{Estimate, ItemId, Seeded, Tally};
use crate::online::Event;
use crate::progress::Monitor;

/// The mean is kept after each of the first arrivals, where it changes fastest, and after this many
/// more, evenly spread.
const EARLY_MARKS: usize = 256;
const SPREAD_MARKS: usize = 768;
const MOST_RUNS: usize = 4000;
/// Two sums of the same rewards may differ by this share.
const ROUNDING: f64 = 1e-9;

pub struct Expectations {
    /// The mean reward of a whole run.
    pub expected: Estimate,
    /// By item.
    pub takings: Vec<Takings>,
    /// See [`Split`].
    pub split: Split<Estimate>,
    /// Numbers of visits, rising from 0 to the horizon.
    marks: Vec<usize>,
    /// The mean reward after each.
    means: Vec<Estimate>,
}

#[derive(Clone, Copy, Debug)]
pub struct Takings {
    /// The mean reward from the item.
    pub earned: Estimate,
    pub units_sold: Estimate,
    /// The chance that none is left in the end.
    pub sold_out: Estimate,
    /// The shadow price that the run leaves on one unit: see [`Split`].
    pub unit_price: Estimate,
}

/// The mean reward after some number of visits.
#[derive(Clone, Copy, Debug)]
pub struct Usual {
    pub value: f64,
    pub is_exact: bool,
    /// The range in which it lies; with 95% confidence, if it was simulated.
    least: f64,
    most: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    Ahead,
    /// Equal, or too close for an estimate to tell.
    Level,
    Behind,
}

impl Usual {
    pub fn pace(self, reward: f64) -> Pace {
        if reward > self.most * (1.0 + ROUNDING) {
            Pace::Ahead
        } else if reward < self.least * (1.0 - ROUNDING) {
            Pace::Behind
        } else {
            Pace::Level
        }
    }
}

impl Expectations {
    pub fn new(setup: &Setup, monitor: &Monitor) -> Result<Self> {
        match Self::exact(setup, monitor)? {
            Some(expectations) => Ok(expectations),
            None => Self::simulated(setup, monitor),
        }
    }

    /// The same, unless that would keep the user waiting.
    pub fn soon(setup: &Setup, monitor: &Monitor) -> Result<Result<Self, TooSlow>> {
        match (Self::exact(setup, monitor)?, TooSlow::of(setup)) {
            (Some(expectations), _) => Ok(Ok(expectations)),
            (None, Some(too_slow)) if setup.best_online().is_none() => Ok(Err(too_slow)),
            (None, _) => Self::simulated(setup, monitor).map(Ok),
        }
    }

    fn exact(setup: &Setup, monitor: &Monitor) -> Result<Option<Self>> {
        let marks = marks(setup.instance().arrivals.horizon());
        let Some(exact) = exact_means::means(setup, &marks, f64::INFINITY, monitor)? else {
            return Ok(None);
        };
        let means: Vec<Estimate> = exact.after_each.into_iter().map(Estimate::exact).collect();
        let takings = |(item, stock): (ItemMeans, f64)| Takings {
            earned: Estimate::exact(item.earned),
            units_sold: Estimate::exact(item.units_sold),
            sold_out: Estimate::exact(item.sold_out),
            unit_price: Estimate::exact(item.split.units / stock),
        };
        let mut split = Split::default();
        for item in &exact.items {
            split.add(item.split, 1.0);
        }
        let capacities = setup.instance().capacities();
        Ok(Some(Self {
            takings: exact
                .items
                .into_iter()
                .zip(capacities)
                .map(takings)
                .collect(),
            split: Split {
                units: Estimate::exact(split.units),
                customers: Estimate::exact(split.customers),
            },
            expected: means[means.len() - 1],
            marks,
            means,
        }))
    }

    fn simulated(setup: &Setup, monitor: &Monitor) -> Result<Self> {
        let marks = marks(setup.instance().arrivals.horizon());
        let expected = match setup.best_online() {
            Some(future) => Estimate::exact(future.value()),
            None => setup.simulated_expectation(monitor)?,
        };
        let Sample {
            mut means,
            takings,
            split,
        } = sample(setup, &marks, monitor)?;
        // The end shows the better figure, so that the screen has only one.
        means[marks.len() - 1] = expected;
        Ok(Self {
            expected,
            takings,
            split,
            marks,
            means,
        })
    }

    /// The bound on the LP that the two sides prove, under vertex weights. Its error is at most the
    /// sum of theirs.
    pub fn bound_of_split(&self, kappa: f64) -> Estimate {
        let Split { units, customers } = self.split;
        units.plus(customers.over(kappa))
    }

    pub fn after(&self, visits: usize) -> Usual {
        let next = self.marks.partition_point(|&mark| mark < visits);
        let next = next.min(self.marks.len() - 1);
        let is_on_mark = self.marks[next] <= visits;
        let previous = if is_on_mark { next } else { next - 1 };
        let [low, high] = [self.means[previous], self.means[next]];
        let gap = (self.marks[next] - self.marks[previous]).max(1);
        let along = (visits - self.marks[previous]) as f64 / gap as f64;
        // The mean never falls, so between two marks it lies between their values.
        Usual {
            value: low.value + along * (high.value - low.value),
            is_exact: low == high && high.stderr.is_none(),
            least: low.value - low.margin(),
            most: high.value + high.margin(),
        }
    }

    /// Numbers of visits, each with its mean.
    pub fn curve(&self) -> impl Iterator<Item = (usize, f64)> {
        let values = self.means.iter().map(Estimate::value);
        self.marks.iter().copied().zip(values)
    }
}

fn marks(horizon: usize) -> Vec<usize> {
    let early = EARLY_MARKS.min(horizon);
    let spread = (1..=SPREAD_MARKS).map(|k| early + k * (horizon - early) / SPREAD_MARKS);
    let mut marks: Vec<usize> = (0..=early).chain(spread).collect();
    marks.dedup();
    marks
}

struct Sample {
    means: Vec<Estimate>,
    takings: Vec<Takings>,
    split: Split<Estimate>,
}

/// An item's figures, over the runs in which it sold something.
#[derive(Clone, Copy, Default)]
struct ItemTallies {
    earned: Tally,
    units_sold: Tally,
    sold_out: Tally,
    unit_price: Tally,
}

impl ItemTallies {
    /// `unseen` is the error that rare, large sales may add to its earnings.
    fn takings(&self, runs: usize, unseen: f64) -> Takings {
        let mean = |tally: Tally| tally.with_zeros(runs as u64).estimate();
        Takings {
            earned: mean(self.earned).with_further_error(unseen),
            units_sold: mean(self.units_sold),
            sold_out: mean(self.sold_out),
            unit_price: mean(self.unit_price).with_further_error(unseen),
        }
    }
}

fn sample(setup: &Setup, marks: &[usize], monitor: &Monitor) -> Result<Sample> {
    let instance = setup.instance();
    let mut items = vec![ItemTallies::default(); instance.items.len()];
    let runs = affordable_runs(setup.runner.work() * OBSERVED_RUN_FACTOR).min(MOST_RUNS);
    let mut tallies = vec![Tally::default(); marks.len()];
    let mut splits = Split::<Tally>::default();
    let mut session = setup.runner.clone().session();
    let mut events = Vec::new();
    for run in 0..runs {
        let luck = Seeded::new(ESTIMATE_SEED, run as u64);
        let mut stock = session.begin(&luck);
        let mut reward = 0.0;
        let mut visits = 0;
        let mut split = Split::default();
        let mut earned: BTreeMap<ItemId, f64> = BTreeMap::new();
        for (&mark, tally) in marks.iter().zip(&mut tallies) {
            for t in visits..mark {
                monitor.check()?;
                events.clear();
                let v = session.visit(t, &mut stock, &luck, &mut events)?;
                if let Some(edge) = events.last().and_then(Event::sale) {
                    let edge = instance.customer(v).edge(edge);
                    reward += edge.w;
                    let units = instance.stock(edge.item);
                    let sold_before = units - stock.left[edge.item.index()] - 1;
                    split.add(
                        Split::of_sale(setup.algorithm, edge.w, sold_before, units),
                        1.0,
                    );
                    *earned.entry(edge.item).or_default() += edge.w;
                }
            }
            visits = mark;
            tally.add(reward);
        }
        splits.units.add(split.units);
        splits.customers.add(split.customers);
        for (item, earned) in earned {
            let tallies = &mut items[item.index()];
            let sold = instance.stock(item) - stock.left[item.index()];
            tallies.earned.add(earned);
            tallies.units_sold.add(f64::from(sold));
            let scarcity = setup.algorithm.scarcity(sold, instance.stock(item));
            tallies.unit_price.add(scarcity * earned / f64::from(sold));
            tallies.sold_out.add(f64::from(stock.is_sold_out(item)));
        }
    }
    // What the whole run may have missed, any part of it may have missed too.
    let whole = tallies[marks.len() - 1].estimate();
    let unseen = unseen_error(instance, whole);
    let mean = |tally: &Tally| tally.estimate().with_further_error(unseen);
    let by_item = items.iter().zip(unseen_error_by_item(instance, whole));
    let takings = by_item
        .map(|(item, unseen)| item.takings(runs, unseen))
        .collect();
    Ok(Sample {
        means: tallies.iter().map(mean).collect(),
        takings,
        split: Split {
            units: mean(&splits.units),
            customers: mean(&splits.customers),
        },
    })
}
