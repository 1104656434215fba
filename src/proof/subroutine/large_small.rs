//! Theorem 7: LP (6), and how much of it the LARGE and SMALL strategies are sure to keep.

use super::{Offers, Served, nearest_first};
use crate::proof::step::{Bar, Bars, Picture, ProofStep, Quantity};
use crate::star::item_arrivals::{
    self, C, ItemArrivals, LARGE_FLOOR, PHI, Relaxation, SMALL_FLOOR,
};
use crate::star::{Arm, Subroutine};
use crate::text::{self, num, percent};

pub(super) fn steps(served: &Served) -> Vec<ProofStep> {
    let mut steps = vec![programme(served)];
    // With one time step the subroutine is exact, and needs neither strategy.
    let relaxation = item_arrivals::relax(served.star).ok();
    let has_several_steps = served.star.customer.patience.longest() > 1;
    if let Some(relaxation) = relaxation.filter(|_| has_several_steps) {
        let losses = if relaxation.favours_large() {
            large_losses()
        } else {
            small_losses()
        };
        steps.insert(0, idea(served, &relaxation));
        steps.push(losses);
        steps.extend(on_this_market(served, &relaxation));
    }
    steps
}

fn idea(served: &Served, relaxation: &Relaxation) -> ProofStep {
    let [large, small] = [
        relaxation.large_value,
        relaxation.value - relaxation.large_value,
    ];
    let (side, held, needed) = if relaxation.favours_large() {
        ("large", large, 1.0 - PHI)
    } else {
        ("small", small, PHI)
    };
    let held = Quantity::exact(format!("the {side} items hold"), held);
    let needed = Quantity::exact(
        format!("{} of LP (6) =", percent(needed)),
        needed * relaxation.value,
    );
    ProofStep {
        title: "Theorem 7: the idea",
        words: format!(
            "Take {}. The difficulty is that an item must have appeared before it is offered. No \
             one method suits both items that come soon and items that may never come. So we serve \
             just one of the two sides, and give up the other.",
            served.who()
        ),
        claims: vec![held.at_least(needed)],
        picture: Picture::Lines(vec![
            (
                "the aim",
                "LP (6) says how often to offer each item. A policy that makes a fixed share of \
                 those offers earns that share of the LP."
                    .into(),
            ),
            (
                "large items",
                "are likely to appear. LARGE picks one at random in each step, and hopes that it \
                 is there."
                    .into(),
            ),
            (
                "small items",
                "seldom appear, so they seldom clash. SMALL considers each at the moment when it \
                 does."
                    .into(),
            ),
            (
                "which side",
                "the one that holds enough of the LP's value.".into(),
            ),
        ]),
    }
}

fn programme(served: &Served) -> ProofStep {
    let longest = served.star.customer.patience.longest();
    let worth = num(served.solved.upper);
    ProofStep {
        title: "Theorem 7: LP (6), for one customer",
        words: format!(
            "Item j pays w_j, gets a yes with chance p_j, and appears in a step with chance \
                 a_j. There are θ = {longest} steps. The offers of any policy obey these rows, so \
                 none earns more than the LP's value, here {worth}."
        ),
        claims: Vec::new(),
        picture: Picture::Lines(vec![
            (
                "choose",
                "x_j ≥ 0: the chance that item j is offered".into(),
            ),
            ("maximise", "Σ_j w_j · p_j · x_j".into()),
            (
                "(6a)",
                "Σ_j p_j · x_j ≤ 1: there is at most one sale".into(),
            ),
            (
                "(6b)",
                "Σ_j x_j ≤ θ: there is at most one offer in a step".into(),
            ),
            (
                "(6c)",
                "x_j ≤ 1 − (1 − a_j)^θ: an item has to appear first".into(),
            ),
        ]),
    }
}

fn large_losses() -> ProofStep {
    let appeared = text::floor_digits(1.0 - (1.0 - (-C).exp()) / C, 3);
    ProofStep {
        title: "Theorem 7: what LARGE loses",
        words: format!(
            "LARGE picks an item x times on average, and a pick becomes an offer after three \
             hurdles. The settings 1/4, c = {C} and 63% are quoted, not derived: they make this \
             floor and SMALL's come out equal."
        ),
        claims: Vec::new(),
        picture: Picture::Lines(vec![
            (
                "× 1/4",
                "It goes through with only one pick in four, to keep blocking rare.".into(),
            ),
            (
                "× 1/2",
                "An earlier sale blocks it with chance at most 1/4, by (6a). So does an earlier \
                 offer of the same item, as x ≤ 1."
                    .into(),
            ),
            (
                "× appeared",
                format!(
                    "Large means a ≥ c/θ, so by step t the item has appeared with chance at least \
                     1 − e^(−ct/θ). Its mean over the steps is 1 − (1 − e^−c)/c or more, and that is at least {appeared}."
                ),
            ),
            (
                "in all",
                format!(
                    "{LARGE_FLOOR} of each x, on a side with at least 63% of the LP: κ = {}.",
                    ItemArrivals.kappa()
                ),
            ),
        ]),
    }
}

fn small_losses() -> ProofStep {
    ProofStep {
        title: "Theorem 7: what SMALL loses",
        words: format!(
            "An item is small if its chance of appearing in a step is under c/θ. The settings \
             c = {C} and 37% are quoted too: they make this floor and LARGE's come out equal."
        ),
        claims: Vec::new(),
        picture: Picture::Lines(vec![
            (
                "no loss",
                "As it appears, an item volunteers by a coin that makes its whole chance of \
                 volunteering just x."
                    .into(),
            ),
            (
                "two losses",
                "An earlier volunteer may have sold, or another in the same step may be chosen. \
                 Rows (6a) and (6b) limit how likely each is."
                    .into(),
            ),
            (
                "what is left",
                format!(
                    "{SMALL_FLOOR} of each x. That is quoted from the paper's Lemma 4, and not derived here."
                ),
            ),
            (
                "in all",
                format!(
                    "that share of a side with over 37% of the LP: κ = {}.",
                    ItemArrivals.kappa()
                ),
            ),
        ]),
    }
}

fn on_this_market(served: &Served, relaxation: &Relaxation) -> Option<ProofStep> {
    let steps = served.star.customer.patience.longest();
    let runs_large = relaxation.favours_large();
    let share = if runs_large { LARGE_FLOOR } else { SMALL_FLOOR };
    let hits = served.solved.policy.hits(served.star.customer, &|_| false);
    let on_this_side = served
        .star
        .arms
        .iter()
        .zip(&relaxation.x)
        .filter(|&(arm, &x)| x > 0.0 && item_arrivals::is_large(arm, steps) == runs_large);
    let offers = |(arm, &x): (&Arm, &f64)| Offers {
        edge: arm.edge,
        planned: x,
        real: hits.worth(|edge| if edge == arm.edge { 1.0 / arm.p } else { 0.0 }),
        floor: share * x,
    };
    let items = nearest_first(on_this_side.map(offers).collect());
    let bar = |item: &Offers| Bar {
        label: served.name(item.edge),
        solid: item.real.value,
        mark: Some(item.floor),
        figure: format!(
            "{}, floor {}",
            item.real.show(3),
            text::floor_digits(item.floor, 2)
        ),
        ..Bar::default()
    };
    let share = text::floor_digits(share, 4);
    let kappa = ItemArrivals.kappa();
    let sure = Quantity::exact(format!("{kappa} × LP (6) ="), kappa * served.solved.upper);
    Some(ProofStep {
        title: "Theorem 7: the floors on this market",
        words: format!(
            "So for {}, each item on the chosen side is offered at least {share} times as often \
                 as the LP's x. The floors allow for the worst of everything at once, and the true \
                 chances can be far higher.",
            served.who()
        ),
        claims: vec![
            served.offered(items.first()?, &format!("{share} x =")),
            served.value("so the policy earns").at_least(sure),
        ],
        picture: Picture::Bars(Bars::of(
            items.iter().map(bar),
            "■ the chance of an offer  ┃ the floor",
        )),
    })
}
