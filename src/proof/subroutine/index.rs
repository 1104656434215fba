//! Theorem 5: under hazard rates, falling index is the best order.

use super::Served;
use crate::model::EdgeId;
use crate::proof::step::{Listed, Picture, ProofStep, Quantity, Table};
use crate::star::{Arm, Star, hazard};
use crate::text::{digits, num};

/// A swap that changes the pair's value by less than this share is a tie, but for rounding.
const TIE: f64 = 1e-9;

pub(super) fn steps(served: &Served, order: &[EdgeId]) -> Vec<ProofStep> {
    match Swap::new(served.star, order, 0) {
        Some(swap) => vec![indices(served, order), one_swap(served, &swap)],
        None => Vec::new(),
    }
}

fn indices(served: &Served, order: &[EdgeId]) -> ProofStep {
    let arms: Vec<&Arm> = order
        .iter()
        .filter_map(|&edge| served.star.arm(edge))
        .collect();
    let row = |arm: &&Arm| {
        let figures = [
            arm.w,
            arm.p,
            arm.rate,
            hazard::ends(arm),
            hazard::index(arm),
        ];
        [served.name(arm.edge)]
            .into_iter()
            .chain(figures.map(num))
            .collect()
    };
    let headings = ["item", "pays w", "yes p", "leaves r", "ends d", "index I"];
    ProofStep {
        title: "Theorem 5: an index for each item",
        words: format!(
            "Take {}. An offer ends the visit by a yes, or by a no and a departure. That has \
             chance d = p + (1 − p) r. The offer earns p × w for that risk, and their ratio is the \
             item's index, I = p × w / d. Theorem 5 says that falling index is the best order.",
            served.who()
        ),
        claims: Vec::new(),
        picture: Picture::Table(Table {
            word_columns: 1,
            headings: headings.map(String::from).into(),
            has_more_columns: false,
            rows: Listed::first_of(arms.iter().map(row)),
            foot: Vec::new(),
        }),
    }
}

fn one_swap(served: &Served, swap: &Swap) -> ProofStep {
    let [one, other] = &swap.arms;
    let [first, second] = swap.arms.map(|arm| served.name(arm.edge));
    let earns = |early: &Arm, late: &Arm| {
        format!(
            "{} + {} × {} = {}",
            num(early.p * early.w),
            num(1.0 - hazard::ends(early)),
            num(late.p * late.w),
            num(served.star.order_value(&[early.edge, late.edge]))
        )
    };
    let gained = Quantity::exact(
        format!("{first} first, less {second} first:"),
        swap.difference,
    );
    ProofStep {
        title: "Theorem 5: one swap",
        words: format!(
            "Swap two neighbours in any order, such as {first} and {second}. The second's figures carry a \
             ′. Putting the higher index first never loses. Such swaps turn any order into that of \
             falling index, so no order earns more."
        ),
        claims: vec![gained.equals(Quantity::exact("d·d′·(I − I′) =", swap.by_formula))],
        picture: Picture::Lines(vec![
            (
                "as they are",
                format!("p·w + (1 − d)·p′·w′ = {}", earns(one, other)),
            ),
            (
                "swapped",
                format!("p′·w′ + (1 − d′)·p·w = {}", earns(other, one)),
            ),
            (
                "difference",
                "d′·p·w − d·p′·w′, which is d·d′·(I − I′) as p·w = d·I".into(),
            ),
            (
                "the rest",
                "Earlier items are untouched. Later ones are reached as often either way, after \
                 (1 − d)(1 − d′)."
                    .into(),
            ),
        ]),
    }
}

/// Two neighbours in an order, under hazard rates.
pub struct Swap {
    pub arms: [Arm; 2],
    /// `R`: the chance of reaching the first.
    reached: f64,
    /// The order's value, less its value with the two swapped.
    difference: f64,
    by_formula: f64,
}

impl Swap {
    /// Of the items at `place` and after it.
    pub fn new(star: &Star, order: &[EdgeId], place: usize) -> Option<Self> {
        let arm = |place: usize| star.arm(*order.get(place)?).copied();
        let arms = [arm(place)?, arm(place + 1)?];
        let earlier = order[..place].iter().filter_map(|&edge| star.arm(edge));
        let reached: f64 = earlier.map(|arm| 1.0 - hazard::ends(arm)).product();
        let [first, second] = &arms;
        let pair_value = |one: &Arm, other: &Arm| star.order_value(&[one.edge, other.edge]);
        // What follows the pair is reached as often either way, so it cancels.
        let difference = reached * (pair_value(first, second) - pair_value(second, first));
        let by_formula = reached
            * hazard::ends(first)
            * hazard::ends(second)
            * (hazard::index(first) - hazard::index(second));
        let is_tie = by_formula.abs() <= TIE * pair_value(first, second) * reached;
        let [difference, by_formula] = if is_tie {
            [0.0; 2]
        } else {
            [difference, by_formula]
        };
        Some(Self {
            arms,
            reached,
            difference,
            by_formula,
        })
    }

    /// The formula with its numbers put in.
    pub fn working(&self) -> String {
        let [ends, other_ends] = self.arms.map(|arm| digits(hazard::ends(&arm), 3));
        let [index, other_index] = self.arms.map(|arm| num(hazard::index(&arm)));
        let reached = digits(self.reached, 3);
        format!(
            "{reached} × {ends} × {other_ends} × ({index} − {other_index}) = {}",
            digits(self.by_formula, 3)
        )
    }
}
