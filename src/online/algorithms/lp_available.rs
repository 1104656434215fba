//! Algorithm 3 without simulation: follow a policy drawn from the plan, and pass over sold items.

use super::lp_sample::theorem_3_or_4;
use crate::model::Instance;
use crate::online::algorithm::{Algorithm, Basis, Line, Treatment};
use crate::online::engine::plan_sampler::{self, REASONING};
use crate::online::engine::visit::{Handling, Offer};
use crate::online::guarantee::{THEOREM_4, Theorem};
use crate::plan::Plan;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "lp-available",
    title: "No simulation",
    summary: "draws from the LP, and passes over sold items",
    code: &[
        ("draw π from the plan", &[Line::Arrive, Line::Choose]),
        ("for each item u in π", &[Line::Next]),
        (" if unsold: probe u", &[Line::Probe]),
        (" else: pass over u", &[Line::Skip]),
        (" until a yes, or gone", &[Line::Stop]),
    ],
    reasoning: REASONING,
    basis: Basis::Plan(Treatment::Available),
    looks_ahead: true,
    has_exact_mean: true,
    decides_by: None,
    theorem: theorem_4_without_simulation,
    build: &|problem, monitor| {
        plan_sampler::runner(problem, monitor, Treatment::Available, handling)
    },
};

#[inline]
fn handling(_: &Plan, _: Offer, is_sold: bool) -> Handling {
    if is_sold {
        Handling::Pass
    } else {
        Handling::Offer
    }
}

/// Passing over a sold item only brings the rest of an order forward, so each item in stock meets
/// at least its planned yeses. That is enough if they all pay the same.
fn theorem_4_without_simulation(instance: &Instance) -> Result<Theorem, &'static str> {
    if !instance.is_vertex_weighted() {
        return Err("it needs one reward for each item");
    }
    if instance
        .arriving()
        .any(|(_, customer, _)| customer.patience.is_timed())
    {
        return Err("its argument needs plain orders");
    }
    Ok(Theorem {
        name: THEOREM_4.extended,
        ..theorem_3_or_4(instance)?
    })
}
