//! Tightens the bound on LP (2) where column generation leaves a gap.
//!
//! With κ < 1, the prices prove only what the subroutine's own relaxation allows, which can be
//! several times what all the stock would fetch.

use super::certificate::{Certificate, all_stock};
use super::standard_lp::StandardLp;
use super::stopping::{CLOSED_GAP, Stop};
use super::{Plan, generation};
use crate::error::Result;
use crate::frozen::plan::{LEAST_ALLOWANCE, LEAST_ROUNDS};
use crate::progress::Monitor;
use crate::star::{Market, exact::Exact};

/// Lowers `plan.upper` and raises `plan.lower`. The plan's policies stay as they are.
pub fn tighten(plan: &mut Plan, market: &Market, budget: f64, monitor: &Monitor) -> Result<()> {
    let allowance = plan.work.max(LEAST_ALLOWANCE).min(budget);
    consider(plan, all_stock(&market.instance), Certificate::AllStock);
    if is_open(plan) && market.kappa() < 1.0 {
        by_exact_subroutine(plan, market, allowance, monitor)?;
    }
    if is_open(plan) {
        monitor.check()?;
        by_standard_lp(plan, market, allowance);
    }
    if !plan.has_gap() {
        plan.stop = Stop::Closed;
    }
    Ok(())
}

fn is_open(plan: &Plan) -> bool {
    plan.lower < plan.upper * (1.0 - CLOSED_GAP)
}

fn consider(plan: &mut Plan, bound: f64, certificate: Certificate) {
    if bound < plan.upper {
        // A mere tie within rounding is no reason to name another proof.
        if bound < plan.upper * (1.0 - CLOSED_GAP) {
            plan.certificate = certificate;
        }
        plan.upper = bound.max(plan.value);
    }
}

fn by_exact_subroutine(
    plan: &mut Plan,
    market: &Market,
    allowance: f64,
    monitor: &Monitor,
) -> Result<()> {
    let Ok(exact) = Market::new(market.instance.clone(), |_| Some(&Exact)) else {
        return Ok(());
    };
    let is_affordable = exact
        .pass_cost()
        .is_ok_and(|cost| LEAST_ROUNDS * cost <= allowance);
    if !is_affordable {
        return Ok(());
    }
    // If the solver fails here, the bound in hand still stands.
    if let Ok(best) = generation::solve(&exact, 0.0, allowance, &monitor.quiet()) {
        plan.lower = plan.lower.max(best.value);
        consider(plan, best.upper, Certificate::ExactSubroutine);
    }
    monitor.check()
}

fn by_standard_lp(plan: &mut Plan, market: &Market, allowance: f64) {
    let instance = &*market.instance;
    let Ok(standard) = StandardLp::new(instance) else {
        return;
    };
    if standard.cost > allowance {
        return;
    }
    let Ok(optimum) = standard.lp.vertex() else {
        return;
    };
    consider(plan, optimum.bound, Certificate::StandardLp);

    // Under item arrivals a type's rows here are those of LP (6), of which its subroutine earns κ.
    let mut within_reach = 0.0;
    for ((v, customer, _), &first) in instance.arriving().zip(&standard.first_variables) {
        if customer.patience.is_timed() && market.subroutine(v).kappa() < 1.0 {
            let offers = customer.edges.iter().zip(&optimum.x[first..]);
            within_reach += offers.map(|(edge, x)| edge.w * edge.p * x).sum::<f64>();
        }
    }
    plan.lower = plan.lower.max(within_reach);
}
