//! Algorithm 2: follow a policy drawn from the plan, but skip any sale under the item's threshold.

use crate::online::algorithm::{Algorithm, Basis, ItemFigure, Line, Treatment};
use crate::online::engine::plan_sampler::{self, REASONING};
use crate::online::engine::visit::{Handling, Offer};
use crate::online::guarantee::{THEOREM_2, Theorem};
use crate::plan::Plan;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "lp-threshold",
    title: "Algorithm 2",
    summary: "draws from the LP, and skips cheap sales",
    code: &[
        ("draw π from the plan", &[Line::Arrive, Line::Choose]),
        ("for each item u in π", &[Line::Next]),
        (" if w < w*/2: skip u", &[Line::Skip]),
        (" elif unsold: probe u", &[Line::Probe]),
        (" else: simulate it", &[Line::Simulate]),
        (" until a yes, or gone", &[Line::Stop]),
    ],
    reasoning: REASONING,
    basis: Basis::Plan(Treatment::Threshold),
    looks_ahead: true,
    has_exact_mean: true,
    decides_by: Some(ItemFigure {
        name: "threshold",
        of: |item, now| now.plan.threshold(item),
    }),
    theorem: |instance| Ok(Theorem::of_framework(THEOREM_2, 0.5, instance)),
    build: &|problem, monitor| {
        plan_sampler::runner(problem, monitor, Treatment::Threshold, handling)
    },
};

/// An offer of a sold item is simulated.
#[inline]
fn handling(plan: &Plan, offer: Offer, _is_sold: bool) -> Handling {
    if plan.skips(offer.item, offer.w) {
        Handling::Skip
    } else {
        Handling::Offer
    }
}
