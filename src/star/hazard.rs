//! Hazard rates: an index policy (Theorem 5).

use super::{Arm, Solved, Star, Subroutine, wrong_model};
use crate::error::Result;
use crate::frozen::hazard::{NS_PER_CALL, NS_PER_ITEM};
use crate::model::{Customer, Patience};

pub struct Hazard;

impl Subroutine for Hazard {
    fn name(&self) -> &'static str {
        "hazard"
    }

    fn summary(&self) -> &'static str {
        "best order for hazard rates, by an index"
    }

    fn theorem(&self) -> &'static str {
        "Theorem 5"
    }

    fn refuses(&self, customer: &Customer) -> Option<String> {
        (customer.patience != Patience::Hazard).then(|| wrong_model("hazard rates", customer))
    }

    fn cost(&self, customer: &Customer) -> f64 {
        (NS_PER_CALL + NS_PER_ITEM * customer.edges.len()) as f64
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        let order = star.sorted(index).iter().map(|arm| arm.edge).collect();
        Ok(Solved::best(star, order))
    }
}

/// The chance that offering the arm ends the visit, by a sale or a departure.
pub fn ends(arm: &Arm) -> f64 {
    arm.p + (1.0 - arm.p) * arm.rate
}

/// Reward per unit of risk that the visit ends.
pub fn index(arm: &Arm) -> f64 {
    arm.w * arm.p / ends(arm)
}
