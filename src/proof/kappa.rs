//! Why a subroutine that is sure of only κ multiplies a framework's share by κ.

use super::Evidence;
use super::step::{Picture, ProofStep, Quantity};
use crate::online::{Basis, Guarantee};
use crate::text::{digits, sure_share};

const TITLE: &str = "why κ multiplies";

/// `None` if the subroutine is exact, or the algorithm's own steps deal with κ.
pub(super) fn step(evidence: Evidence, promise: Guarantee) -> Option<ProofStep> {
    let setup = evidence.setup;
    if promise.kappa == 1.0 || setup.algorithm.is_the_subroutine_alone(setup.instance()) {
        return None;
    }
    match setup.algorithm.basis {
        Basis::Greedy => Some(for_greedy(evidence)),
        Basis::Plan(_) => Some(for_the_plan(evidence, promise)),
        _ => None,
    }
}

fn for_greedy(evidence: Evidence) -> ProofStep {
    let kappa = evidence.kappa();
    let figure = digits(kappa, 3);
    let twice = Quantity::new(
        "2 × ALG/κ =",
        evidence.expectations.expected.times(2.0 / kappa),
    );
    ProofStep {
        title: TITLE,
        words: format!(
            "Greedy's argument uses the subroutine in just one place: to compare each visit with \
             the best that it could have been. Every visit keeps κ = {figure} of that, so their sum \
             does too. The half is then taken from what is left."
        ),
        claims: vec![evidence.plan_value().at_most(twice)],
        picture: Picture::Lines(vec![
            (
                "Theorem 1",
                "LP ≤ ALG + B, where ALG covers the sold items. B covers the unsold ones, and adds up the best that each visit could have earned.".into(),
            ),
            ("if exact", "B averages ALG, so LP ≤ 2 × ALG.".into()),
            (
                "with κ",
                "ALG ≥ κ × B, so LP ≤ ALG + ALG/κ ≤ 2 × ALG/κ.".into(),
            ),
            (
                "so",
                format!(
                    "ALG ≥ κ × 1/2 × LP, which is {} of it.",
                    sure_share(kappa / 2.0)
                ),
            ),
        ]),
    }
}

fn for_the_plan(evidence: Evidence, promise: Guarantee) -> ProofStep {
    let kappa = evidence.kappa();
    let upper = evidence.setup.plan.upper;
    let floor = Quantity::exact(
        format!("{} × the LP's bound =", digits(kappa, 3)),
        kappa * upper,
    );
    let plan = evidence.plan_value();
    let has_reached_it = plan.value.value >= floor.value.value && !promise.is_lowered;
    ProofStep {
        title: TITLE,
        words: "There are two losses, one after the other. The subroutine finds the plan's \
                policies, so the plan can fall short of the LP. The algorithm then earns a share \
                of that plan, whatever it is worth. A share of a share is their product."
            .into(),
        claims: has_reached_it
            .then(|| plan.at_least(floor))
            .into_iter()
            .collect(),
        picture: Picture::Lines(vec![
            (
                "the plan",
                "is finished when no proposal gains more than the policies in hand. It is then \
                 worth all α + their gains."
                    .into(),
            ),
            (
                "the LP",
                "is at most all α + the best gains. A proposal gains at least κ of the best, so \
                 the LP is at most the plan over κ."
                    .into(),
            ),
            (
                "so",
                "ALG ≥ the share × the plan ≥ the share × κ × LP.".into(),
            ),
        ]),
    }
}
