//! Algorithm 3: follow a policy drawn from the plan, whatever is sold.

use crate::model::{ArrivalModel, Instance, paid_share};
use crate::online::algorithm::{Algorithm, Basis, Line, Treatment};
use crate::online::engine::plan_sampler::{self, REASONING};
use crate::online::engine::visit::{Handling, Offer};
use crate::online::guarantee::{THEOREM_3, THEOREM_4, Theorem};
use crate::plan::Plan;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "lp-sample",
    title: "Algorithm 3",
    summary: "draws from the LP, and simulates sold items",
    code: &[
        ("draw π from the plan", &[Line::Arrive, Line::Choose]),
        ("for each item u in π", &[Line::Next]),
        (" if unsold: probe u", &[Line::Probe]),
        (" else: simulate it", &[Line::Simulate]),
        (" until a yes, or gone", &[Line::Stop]),
    ],
    reasoning: REASONING,
    basis: Basis::Plan(Treatment::Simulate),
    looks_ahead: true,
    has_exact_mean: true,
    decides_by: None,
    theorem: theorem_3_or_4,
    build: &|problem, monitor| {
        plan_sampler::runner(problem, monitor, Treatment::Simulate, handling)
    },
};

/// An offer of a sold item is simulated.
#[inline]
fn handling(_: &Plan, _: Offer, _is_sold: bool) -> Handling {
    Handling::Offer
}

/// A yes at time `y` of 1 is its item's first with chance at least `1 − y`.
const RANDOM_ORDER: Theorem = Theorem {
    name: "Our random-order argument",
    share: 0.5,
    needs_subroutine: true,
};

pub(super) fn theorem_3_or_4(instance: &Instance) -> Result<Theorem, &'static str> {
    let names = match instance.arrivals.model {
        ArrivalModel::Iid => THEOREM_3,
        _ if instance.is_vertex_weighted() => THEOREM_4,
        ArrivalModel::RandomOrder if instance.has_stock() => {
            return Err("in random order it needs one reward, or one unit, for each item");
        }
        ArrivalModel::RandomOrder => return Ok(RANDOM_ORDER),
        _ => return Err("it needs IID arrivals, or one reward for each item"),
    };
    // With one unit this is 1 − 1/e.
    let k = instance.least_stock();
    let share = paid_share(f64::from(k), k);
    Ok(Theorem::of_framework(names, share, instance))
}
