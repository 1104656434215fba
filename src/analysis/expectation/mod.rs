//! Exact expected rewards.

mod closed_form;
mod over_stocks;
mod yes;

use super::Setup;
use crate::error::Result;
use crate::online::Treatment;
use crate::progress::Watch;

/// `None` if no exact method reaches this algorithm on this market.
pub fn exact(setup: &Setup, watch: &Watch) -> Result<Option<f64>> {
    if let Some(future) = setup.runner.future() {
        return Ok(Some(future.value()));
    }
    let horizon = setup.instance().arrivals.horizon();
    Ok(after_each(setup, &[horizon], watch)?.map(|means| means[0]))
}

/// The mean reward after each of these numbers of visits, which rise to the horizon.
pub fn after_each(setup: &Setup, marks: &[usize], watch: &Watch) -> Result<Option<Vec<f64>>> {
    match setup.algorithm.treatment {
        Some(Treatment::Threshold | Treatment::Simulate) => closed_form::means(setup, marks, watch),
        Some(Treatment::Available) | None => over_stocks::means(setup, marks, watch),
    }
}
