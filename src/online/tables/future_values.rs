//! The table behind the best online policy, and the limits on its size.

use std::sync::Arc;

use super::induction::{Induction, WORK_LIMIT};
use crate::error::{Error, Result};
use crate::model::{ArrivalModel, Side};
use crate::model::{Arrivals, Instance, ItemId, Mix};
use crate::online::auto;
use crate::progress::Monitor;
use crate::text::{count, digits, thousands};

/// The most entries, arrivals times states of the stock, in the table.
pub const TABLE_LIMIT: usize = 20_000_000;

/// What the best online policy earns from each arrival on, for each state of the stock.
pub struct FutureValues {
    pub induction: Induction,
    /// A row over the states for each arrival, and a last row of zeros.
    table: Vec<f64>,
}

impl FutureValues {
    /// For a seller who goes by this side's chances, and takes the arrivals for independent.
    pub fn new(instance: &Arc<Instance>, side: Side, monitor: &Monitor) -> Result<Self> {
        let induction = Self::check(instance, side)?;
        let arrivals = instance.arrivals_of(side);
        let horizon = arrivals.horizon();
        let row = induction.count();
        let mut table = vec![0.0; (horizon + 1) * row];
        for t in (0..horizon).rev() {
            let two_rows = &mut table[t * row..(t + 2) * row];
            let (now, later) = two_rows.split_at_mut(row);
            now.copy_from_slice(later);
            for &(v, chance) in arrivals.at(t).shares() {
                induction.add_gains(v, chance, later, now, monitor)?;
            }
            monitor.count("backward induction", horizon - t, horizon)?;
        }
        Ok(Self { induction, table })
    }

    /// Like [`Self::admit`], with a whole message that says what to use instead.
    pub fn check(instance: &Arc<Instance>, side: Side) -> Result<Induction> {
        Self::admit(instance, side).map_err(|why| {
            let other = auto::name_for(instance);
            Error::input(format!(
                "optimal {why}. Use {other} instead, or a smaller scenario."
            ))
        })
    }

    /// Checks the limits; an error is a sentence without its subject.
    pub fn admit(instance: &Arc<Instance>, side: Side) -> Result<Induction, String> {
        let induction = if side == Side::Forecast && instance.is_misled() {
            Induction::new(&covering_both(instance))?
        } else {
            Induction::new(instance)?
        };
        let arrivals = instance.arrivals_of(side);
        let horizon = arrivals.horizon();
        if horizon as u64 * induction.count() as u64 > TABLE_LIMIT as u64 {
            let most = count(TABLE_LIMIT / induction.count(), "arrival");
            let items = if instance.has_stock() {
                format!("{} states of the stock", thousands(induction.count()))
            } else {
                count(induction.states.wanted().len(), "item")
            };
            let arrivals = thousands(horizon);
            return Err(format!(
                "takes at most {most} with {items}, but there are {arrivals}"
            ));
        }
        let work = work_of_table(&induction, arrivals);
        if work > WORK_LIMIT {
            let excess = digits(work / WORK_LIMIT, 2);
            return Err(format!("would take {excess} times its work limit"));
        }
        Ok(induction)
    }

    /// The work of [`Self::new`]; infinite if it would refuse.
    pub fn work(instance: &Arc<Instance>, side: Side) -> f64 {
        let admitted = Self::admit(instance, side);
        admitted.map_or(f64::INFINITY, |induction| {
            work_of_table(&induction, instance.arrivals_of(side))
        })
    }

    /// The expected reward of a whole run: from the first arrival, with nothing sold.
    pub fn value(&self) -> f64 {
        self.table[0]
    }

    /// What each state earns from the arrivals after `t`. Past the forecast, that is nothing.
    pub fn after(&self, t: usize) -> &[f64] {
        let row = self.induction.count();
        let last = self.table.len() - row;
        &self.table[last.min((t + 1) * row)..][..row]
    }

    /// What a unit of the item would still earn if arrival `t` did not buy it.
    pub fn worth(&self, t: usize, left: &[u32], item: ItemId) -> f64 {
        let sold = self.induction.states.state_of(left);
        self.induction.future_worth(item, sold, self.after(t))
    }
}

/// A market in which the stock can reach every state that the truth or the forecast leads to.
fn covering_both(instance: &Instance) -> Arc<Instance> {
    let sides = [Side::Truth, Side::Forecast].map(|side| instance.arrivals_of(side));
    let in_both = |(v, _)| (v, sides[0].expected(v) + sides[1].expected(v));
    let mix = Mix::new(instance.types().map(in_both).collect());
    let horizon = sides[0].horizon().max(sides[1].horizon());
    let types = instance.customers.len();
    let arrivals = Arrivals::new(ArrivalModel::Iid, types, vec![mix], &[(horizon, 0)]);
    Arc::new(instance.with_arrivals(arrivals))
}

fn work_of_table(induction: &Induction, arrivals: &Arrivals) -> f64 {
    let work_of_row = |mix: &Mix| mix.shares().iter().map(|&(v, _)| induction.cost(v)).sum();
    let by_mix: Vec<f64> = arrivals.mixes.iter().map(work_of_row).collect();
    arrivals
        .phases()
        .map(|(times, mix)| times.len() as f64 * by_mix[mix])
        .sum()
}
