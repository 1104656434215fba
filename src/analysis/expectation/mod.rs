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
    match setup.algorithm.treatment {
        Some(Treatment::Threshold | Treatment::Simulate) => closed_form::expectation(setup, watch),
        Some(Treatment::Available) | None => over_stocks::expectation(setup, watch),
    }
}
