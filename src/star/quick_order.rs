//! A good order for a patience distribution, and a bound on the best, in a thousandth of the time
//! of LP (5).

use super::ties::CLEARLY_MORE;
use super::{Arm, Policy, Solved, Star, dp};
use crate::model::Patience;

/// Local search gives up after this many passes over the arms; it usually settles in two or three.
const MOST_PASSES: usize = 10;

/// `survival` is the customer's `Q`. The order has no guarantee, but the bound is true.
pub fn solve(star: &Star, survival: &[f64]) -> Solved {
    let by_weight = dp::best_by_weight(star);
    let mut order: Vec<Arm> = by_weight
        .into_iter()
        .filter_map(|edge| star.arm(edge).copied())
        .collect();
    for _ in 0..MOST_PASSES {
        let mut has_improved = false;
        for arm in &star.arms {
            has_improved |= move_to_best_place(&mut order, arm, survival);
        }
        if !has_improved {
            break;
        }
    }
    let policy = Policy::Order(order.iter().map(|arm| arm.edge).collect());
    Solved {
        policy,
        upper: clairvoyant(star, survival),
    }
}

/// Moves or inserts the arm where that earns more, and says whether it did.
fn move_to_best_place(order: &mut Vec<Arm>, arm: &Arm, survival: &[f64]) -> bool {
    let others: Vec<Arm> = order
        .iter()
        .copied()
        .filter(|other| other.edge != arm.edge)
        .collect();
    let mut best_worth = worth(order.iter(), survival) * CLEARLY_MORE;
    let mut best_place = None;
    for place in 0..=others.len() {
        let (before, after) = others.split_at(place);
        let worth = worth(before.iter().chain([arm]).chain(after), survival);
        if worth > best_worth {
            best_worth = worth;
            best_place = Some(place);
        }
    }
    let Some(place) = best_place else {
        return false;
    };
    *order = others;
    order.insert(place, *arm);
    order.truncate(survival.len());
    true
}

fn worth<'a>(order: impl Iterator<Item = &'a Arm>, survival: &[f64]) -> f64 {
    let mut all_refused = 1.0;
    let mut worth = 0.0;
    for (arm, is_patient_enough) in order.zip(survival) {
        worth += is_patient_enough * all_refused * arm.p * arm.w;
        all_refused *= 1.0 - arm.p;
    }
    worth
}

/// What someone earns who is told the patience in advance. No policy earns more.
pub fn clairvoyant(star: &Star, survival: &[f64]) -> f64 {
    let best_with = best_with_each_patience(star, survival);
    // A patience of at least k adds what the k-th offer is worth.
    let mut total = 0.0;
    for k in 1..best_with.len() {
        total += survival[k - 1] * (best_with[k] - best_with[k - 1]);
    }
    total
}

/// What the best order earns with each number of offers, from none to the most that can be made.
pub fn best_with_each_patience(star: &Star, survival: &[f64]) -> Vec<f64> {
    let arms = star.sorted(|arm| arm.w);
    let most = survival.len().min(arms.len());
    let mut best_with = vec![0.0; most + 1];
    dp::fill(&arms, &Patience::Fixed(most as u32), |_, used, f| {
        best_with[most - used] = f;
    });
    best_with
}
