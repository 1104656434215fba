//! Exact expected rewards.

mod closed_form;
mod lone_item;
mod over_stocks;
mod reached;
mod shuffled;
mod yes;

use super::{Setup, Split};
use crate::error::Result;
use crate::online::Treatment;
use crate::progress::Monitor;

/// Exact means.
pub struct Means {
    /// The reward after each of the numbers of visits that were asked for.
    pub after_each: Vec<f64>,
    pub items: Vec<ItemMeans>,
    /// What they took, in about nanoseconds.
    pub work: f64,
}

#[derive(Clone, Copy, Default)]
pub struct ItemMeans {
    pub earned: f64,
    pub units_sold: f64,
    /// The chance that none is left in the end.
    pub sold_out: f64,
    /// Left at 0 for the algorithms that simulate, whose arguments have no use for it.
    pub split: Split<f64>,
}

/// An exact mean, and the work that it took.
pub struct Exact {
    pub value: f64,
    pub work: f64,
}

/// `None` if no exact method reaches this algorithm on this market within its own budget, and this.
pub fn exact(setup: &Setup, budget: f64, monitor: &Monitor) -> Result<Option<Exact>> {
    if let Some(future) = setup.best_online() {
        return Ok(Some(Exact {
            value: future.value(),
            work: 0.0,
        }));
    }
    let horizon = setup.instance().arrivals.horizon();
    let means = means(setup, &[horizon], budget, monitor)?;
    Ok(means.map(|means| Exact {
        value: means.after_each[0],
        work: means.work,
    }))
}

/// `marks` are numbers of visits, which rise to the horizon.
pub fn means(
    setup: &Setup,
    marks: &[usize],
    budget: f64,
    monitor: &Monitor,
) -> Result<Option<Means>> {
    if setup.best_online().is_some() {
        // Its total is known, and the details would take as long again as its table did.
        return Ok(None);
    }
    if !setup.instance().arrivals.are_independent() {
        return shuffled::means(setup, marks, budget.min(shuffled::BUDGET), monitor);
    }
    match setup.algorithm.treatment() {
        Some(Treatment::Threshold | Treatment::Simulate) => {
            closed_form::means(setup, marks, budget.min(closed_form::BUDGET), monitor)
        }
        Some(Treatment::Available) | None => {
            over_stocks::means(setup, marks, budget.min(over_stocks::BUDGET), monitor)
        }
    }
}
