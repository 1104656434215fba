//! The offline optimum: the best policy for each sequence of types, averaged over the sequences.
//!
//! Backward induction starts from the last arrival, so sequences with a common end share its table.

use std::sync::Arc;

use crate::analysis::rare;
use crate::analysis::remainders::{Next, Remainders};
use crate::analysis::simulation::{ESTIMATE_SEED, FEWEST_RUNS, runs_within};
use crate::error::Kind;
use crate::error::{Error, Result};
use crate::model::{Estimate, Seeded, Tally};
use crate::model::{Instance, TypeId};
use crate::online::{Induction, StockState, WORK_LIMIT};
use crate::progress::Monitor;

/// The work for a sample of sequences, in about nanoseconds: as a rule, and at most.
const SAMPLE_WORK: f64 = 1e9;
const MOST_SAMPLE_WORK: f64 = 4e9;
const MOST_SAMPLES: usize = 20_000;

/// One choice of types for the arrivals from `start` on.
struct SequenceEnd {
    start: usize,
    /// The type at `start`, unless that is past the last arrival.
    first: Option<TypeId>,
    chance: f64,
    /// In random order, who is left for the earlier arrivals.
    remainder: usize,
    /// What the best policy earns from those arrivals, for each state of the stock.
    values: Vec<f64>,
}

/// Exact if every sequence can be listed, and otherwise the mean over a fixed sample of them.
pub fn value(instance: &Arc<Instance>, monitor: &Monitor) -> Result<Estimate> {
    let induction = Induction::new(instance).map_err(Error::input)?;
    let mut total = 0.0;
    match by_queue(instance, monitor, |_, chance, best| total += chance * best) {
        Err(error) if error.kind() == Kind::Input => sampled(instance, &induction, monitor),
        listed => listed.map(|()| Estimate::exact(total)),
    }
}

fn sampled(instance: &Instance, induction: &Induction, monitor: &Monitor) -> Result<Estimate> {
    let arrivals = &instance.arrivals;
    let work: f64 = instance
        .arriving()
        .map(|(v, _, q)| q * induction.cost(v))
        .sum();
    if work * FEWEST_RUNS as f64 > MOST_SAMPLE_WORK {
        return Err(Error::input(
            "even a few sequences of customers would take too long",
        ));
    }
    let samples = runs_within(SAMPLE_WORK, work).min(MOST_SAMPLES);
    let mut tally = Tally::default();
    let mut queue = Vec::new();
    for sample in 0..samples {
        monitor.count("sequences", sample, samples)?;
        let luck = Seeded::new(ESTIMATE_SEED, sample as u64);
        arrivals.shuffle(&luck, &mut queue);
        let mut values = vec![0.0; induction.count()];
        for t in (0..arrivals.horizon()).rev() {
            let later = values.clone();
            induction.add_gains(
                arrivals.who(t, &luck, &queue),
                1.0,
                &later,
                &mut values,
                monitor,
            )?;
        }
        tally.add(values[StockState::NOTHING_SOLD.index()]);
    }
    Ok(rare::allowing_for_rare_types(instance, tally.estimate()))
}

/// `each` hears every sequence of types, with its chance and the most that it can earn.
pub fn by_queue(
    instance: &Arc<Instance>,
    monitor: &Monitor,
    mut each: impl FnMut(&[TypeId], f64, f64),
) -> Result<()> {
    let induction = Induction::new(instance).map_err(Error::input)?;
    let arrivals = &instance.arrivals;
    let too_many = || Error::input("too many sequences of customers");
    let remainders = if arrivals.are_independent() {
        None
    } else {
        Some(Remainders::new(instance, usize::MAX).ok_or_else(too_many)?)
    };
    let most_sequences = remainders
        .as_ref()
        .map_or(f64::INFINITY, Remainders::orders);
    if !is_affordable(instance, &induction, most_sequences) {
        return Err(too_many());
    }
    let mut stack = vec![SequenceEnd {
        start: arrivals.horizon(),
        first: None,
        chance: 1.0,
        remainder: remainders.as_ref().map_or(0, Remainders::everyone),
        values: vec![0.0; induction.count()],
    }];
    let mut queue = vec![TypeId(0); arrivals.horizon()];
    while let Some(later) = stack.pop() {
        if let Some(v) = later.first {
            queue[later.start] = v;
        }
        if later.start == 0 {
            each(
                &queue,
                later.chance,
                later.values[StockState::NOTHING_SOLD.index()],
            );
            continue;
        }
        let t = later.start - 1;
        // The first arrival only ever meets a full stock, which is the first state.
        let needed = if t == 0 { 1 } else { induction.count() };
        // A random order is as random when it is drawn from its end.
        let from_mix = |&(v, chance)| Next { v, chance, rest: 0 };
        let choices: Vec<Next> = match &remainders {
            Some(remainders) => remainders.next(later.remainder).collect(),
            None => arrivals.at(t).shares().iter().map(from_mix).collect(),
        };
        for Next { v, chance, rest } in choices {
            let mut values = later.values[..needed].to_vec();
            induction.add_gains(v, 1.0, &later.values, &mut values, monitor)?;
            stack.push(SequenceEnd {
                start: t,
                first: Some(v),
                chance: later.chance * chance,
                remainder: rest,
                values,
            });
        }
    }
    Ok(())
}

fn is_affordable(instance: &Instance, induction: &Induction, most_sequences: f64) -> bool {
    let costs: Vec<f64> = instance.types().map(|(v, _)| induction.cost(v)).collect();
    let mut sequence_ends = 1.0;
    let mut work = 0.0;
    for t in (0..instance.arrivals.horizon()).rev() {
        let shares = instance.arrivals.at(t).shares();
        let work_for_each: f64 = shares.iter().map(|(v, _)| costs[v.index()]).sum();
        work += sequence_ends * work_for_each;
        sequence_ends = most_sequences.min(sequence_ends * shares.len() as f64);
        if work > WORK_LIMIT {
            return false;
        }
    }
    true
}
