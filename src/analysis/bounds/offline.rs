//! The offline optimum: the best policy for each sequence of types, averaged over the sequences.
//!
//! Backward induction starts from the last arrival, so sequences with a common end share its table.

use std::sync::Arc;

use crate::analysis::remainders::{Next, Remainders};
use crate::error::{Error, Result};
use crate::model::{Instance, TypeId};
use crate::online::{Induction, StockState, WORK_LIMIT};
use crate::progress::Monitor;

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

pub fn value(instance: &Arc<Instance>, monitor: &Monitor) -> Result<f64> {
    let mut total = 0.0;
    by_queue(instance, monitor, |_, chance, best| total += chance * best)?;
    Ok(total)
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
