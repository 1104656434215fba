//! Rare, large rewards, which a sample may miss altogether.
//!
//! The spread of such a sample says nothing about what it missed: 20,000 runs that all earn 3 may
//! hide a sale of a million in every 100,000th. The market itself tells which sales those could be.

use std::sync::Arc;

use super::simulation::{self, OBSERVED_RUN_FACTOR};
use crate::error::Result;
use crate::model::{Edge, Estimate, Instance, ItemId, Seeded, Tally};
use crate::online::{Event, Probe, Runner};
use crate::progress::Monitor;

/// An event is rare if the whole sample can expect it fewer times than this.
const RARE_COUNT: f64 = 10.0;
/// It is large if it can move a run's reward by this many of the sample's standard deviations.
const LARGE_SWING: f64 = 3.0;
/// Runs are played again only if the doubt widens their interval by more than this factor.
const WORTH_PLAYING_AGAIN: f64 = 1.02;
/// An interval reaches about this many standard errors to each side.
const ERRORS_IN_MARGIN: f64 = 1.96;

/// What a run is credited with.
#[derive(Clone, Copy)]
enum Credit {
    /// The weight of each sale, which is its real reward.
    Sales,
    /// Chance times weight for each real probe. The mean is the same, but no yes has to be seen.
    Probes,
}

/// Something that may happen when an item is offered.
struct Surprise {
    item: ItemId,
    /// The most times that a run can expect it.
    frequency: f64,
    /// About how far it moves the run's credit.
    swing: f64,
}

impl Credit {
    fn surprises(self, instance: &Instance) -> impl Iterator<Item = Surprise> {
        let credit = move |edge: &Edge| match self {
            Self::Sales => edge.w,
            Self::Probes => edge.p * edge.w,
        };
        instance.arriving().flat_map(move |(_, customer, visits)| {
            let most = customer.edges.iter().map(credit).fold(0.0, f64::max);
            customer.edges.iter().flat_map(move |edge| {
                let credited = Surprise {
                    item: edge.item,
                    frequency: match self {
                        Self::Sales => visits * edge.p,
                        Self::Probes => visits,
                    },
                    swing: credit(edge),
                };
                // A rare refusal loses this sale, and may open the way to the best one.
                let refused = Surprise {
                    item: edge.item,
                    frequency: visits * (1.0 - edge.p),
                    swing: most,
                };
                [credited, refused]
            })
        })
    }

    /// The events that the sample may have missed, and that would have mattered.
    fn unseen(self, instance: &Instance, sample: Estimate) -> impl Iterator<Item = Surprise> {
        let runs = sample.samples as f64;
        let spread = sample.stderr.unwrap_or(0.0) * runs.sqrt();
        self.surprises(instance).filter(move |surprise| {
            surprise.frequency * runs < RARE_COUNT && surprise.swing > LARGE_SWING * spread
        })
    }

    fn unseen_error(self, instance: &Instance, sample: Estimate) -> f64 {
        let mut doubt = Doubt::default();
        for surprise in self.unseen(instance, sample) {
            doubt.add(&surprise);
        }
        doubt.error(sample.samples)
    }
}

/// The most that some surprises add to the mean and the variance of a run.
#[derive(Clone, Default)]
struct Doubt {
    mean: f64,
    variance: f64,
}

impl Doubt {
    fn add(&mut self, surprise: &Surprise) {
        self.mean += surprise.frequency * surprise.swing;
        self.variance += surprise.frequency * surprise.swing.powi(2);
    }

    /// A sample that missed them all is wrong by no more than their whole mean.
    fn error(&self, runs: u64) -> f64 {
        let by_variance = (self.variance / runs as f64).sqrt();
        by_variance.min(self.mean / ERRORS_IN_MARGIN)
    }
}

/// The standard error that rare, large events may add to a sample's mean reward.
pub fn unseen_error(instance: &Instance, sample: Estimate) -> f64 {
    Credit::Sales.unseen_error(instance, sample)
}

/// The same for each item's part of that reward.
pub fn unseen_error_by_item(instance: &Instance, sample: Estimate) -> Vec<f64> {
    let mut doubts = vec![Doubt::default(); instance.items.len()];
    for surprise in Credit::Sales.unseen(instance, sample) {
        doubts[surprise.item.index()].add(&surprise);
    }
    doubts
        .iter()
        .map(|doubt| doubt.error(sample.samples))
        .collect()
}

/// A mean of rewards, or of differences between rewards, with an error that allows for what the
/// sample may have missed.
pub fn allowing_for_unseen(instance: &Instance, sample: Estimate) -> Estimate {
    sample.with_further_error(unseen_error(instance, sample))
}

/// The same for a mean over sequences of types, in which every answer is averaged out already.
pub fn allowing_for_rare_types(instance: &Instance, sample: Estimate) -> Estimate {
    sample.with_further_error(Credit::Probes.unseen_error(instance, sample))
}

/// The best estimate of the expected reward, given the plain mean of the seed's first runs.
///
/// If that mean may have missed something, the runs are played again and credited for their probes.
pub fn best_estimate(
    instance: &Instance,
    runner: &Arc<dyn Runner>,
    seed: u64,
    sample: Estimate,
    monitor: &Monitor,
) -> Result<Estimate> {
    let plain = allowing_for_unseen(instance, sample);
    if plain.margin() <= WORTH_PLAYING_AGAIN * sample.margin() {
        return Ok(plain);
    }
    let affordable = simulation::affordable_runs(runner.work() * OBSERVED_RUN_FACTOR);
    let runs = affordable.min(sample.samples as usize);
    let credits = credits_for_probes(instance, runner, seed, runs, monitor)?.estimate();
    let credited = credits.with_further_error(Credit::Probes.unseen_error(instance, credits));
    Ok(if credited.margin() < plain.margin() {
        credited
    } else {
        plain
    })
}

fn credits_for_probes(
    instance: &Instance,
    runner: &Arc<dyn Runner>,
    seed: u64,
    runs: usize,
    monitor: &Monitor,
) -> Result<Tally> {
    let mut session = runner.clone().session();
    let mut tally = Tally::default();
    let mut events = Vec::new();
    for run in 0..runs {
        let luck = Seeded::new(seed, run as u64);
        let mut stock = session.begin(&luck);
        let mut credit = 0.0;
        for t in 0..instance.arrivals.horizon() {
            monitor.check()?;
            let v = session.visit(t, &mut stock, &luck, &mut events)?;
            for event in events.drain(..) {
                if let Event::Probe {
                    edge,
                    kind: Probe::Real,
                    ..
                } = event
                {
                    let edge = instance.customer(v).edge(edge);
                    credit += edge.p * edge.w;
                }
            }
        }
        tally.add(credit);
    }
    Ok(tally)
}
