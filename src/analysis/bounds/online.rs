//! The most that an online seller can earn, who knows the true arrival model.

use std::sync::Arc;

use crate::analysis::remainders::Remainders;
use crate::error::{Error, Result};
use crate::model::{Instance, Side};
use crate::online::{FutureValues, Induction, StockState, TABLE_LIMIT, WORK_LIMIT};
use crate::progress::Monitor;

pub fn value(instance: &Arc<Instance>, monitor: &Monitor) -> Result<f64> {
    if !instance.arrivals.are_independent() {
        return in_random_order(instance, monitor);
    }
    // Asked first for the bare reason: `new` would word it as advice on choosing an algorithm.
    FutureValues::admit(instance, Side::Truth).map_err(Error::input)?;
    Ok(FutureValues::new(instance, Side::Truth, monitor)?.value())
}

/// This seller also counts who has come, so the induction is over who is left and not over time.
fn in_random_order(instance: &Arc<Instance>, monitor: &Monitor) -> Result<f64> {
    let induction = Induction::new(instance).map_err(Error::input)?;
    let row = induction.count();
    let costs = instance.arriving().map(|(v, ..)| induction.cost(v));
    let dearest = costs.fold(0.0, f64::max);
    let remainders = Remainders::new(instance, TABLE_LIMIT / row)
        .filter(|remainders| remainders.steps() * dearest <= WORK_LIMIT)
        .ok_or_else(|| Error::input("too many sets of customers may be left"))?;

    // A row over the states of the stock for each remainder. With nobody left, nothing is earned.
    let mut table = vec![0.0; (remainders.everyone() + 1) * row];
    for remainder in 1..=remainders.everyone() {
        let (smaller, own) = table.split_at_mut(remainder * row);
        let now = &mut own[..row];
        for next in remainders.next(remainder) {
            let later = &smaller[next.rest * row..][..row];
            for (value, later) in now.iter_mut().zip(later) {
                *value += next.chance * later;
            }
            induction.add_gains(next.v, next.chance, later, now, monitor)?;
        }
    }
    Ok(table[remainders.everyone() * row + StockState::NOTHING_SOLD.index()])
}
