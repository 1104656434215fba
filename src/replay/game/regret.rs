//! Judges a move against the best online policy, before any coin is tossed.

use super::{Game, Move};
use crate::error::Result;
use crate::model::{Customer, Edge};
use crate::online::FutureValues;
use crate::star::exact::Exact;
use crate::star::{Star, Subroutine};

/// Moves that differ by no more than this share of a whole run's worth are equally good.
const TIE: f64 = 1e-12;

/// What a move gave away in expectation, against the best one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Regret {
    pub cost: f64,
    pub best: Move,
}

impl Game {
    /// `None` if there was nothing to decide, or the best policy is unknown.
    pub(super) fn regret_of(&self, choice: Move, options: &[Move]) -> Result<Option<Regret>> {
        let Some(future) = &self.future else {
            return Ok(None);
        };
        if choice == Move::Next {
            return Ok(None);
        }
        let own_gain = self.expected_gain(future, choice)?;
        let mut regret = Regret {
            cost: 0.0,
            best: choice,
        };
        for &other in options {
            let cost = self.expected_gain(future, other)? - own_gain;
            if cost > regret.cost + TIE * future.value() {
                regret = Regret { cost, best: other };
            }
        }
        Ok(Some(regret))
    }

    /// What the move, and the best play after it, add to what the stock would earn from later
    /// customers.
    fn expected_gain(&self, future: &FutureValues, choice: Move) -> Result<f64> {
        let customer = self.customer();
        let offered = match choice {
            Move::Offer(edge) => Some(customer.edge(edge)),
            Move::Wait => None,
            Move::Dismiss | Move::Next => return Ok(0.0),
        };
        let net_weight = |edge: &Edge| edge.w - future.worth(self.t(), &self.stock.left, edge.item);
        // Waiting counts as an offer that cannot succeed.
        let p = offered.map_or(0.0, |edge| edge.p);
        let rate = offered.map_or(0.0, |edge| edge.rate);
        let gain_now = p * offered.map_or(0.0, net_weight);
        let attempts = self.attempts as usize + 1;
        let stays = customer.patience.stays(attempts, rate);
        if stays == 0.0 {
            return Ok(gain_now);
        }
        let rest = self.rest_of_visit(choice, attempts);
        let gain_later = Exact.solve(&Star::new(&rest, net_weight))?.upper;
        Ok(gain_now + (1.0 - p) * stays * gain_later)
    }

    /// What is left of the visit if the move fails and the customer stays, as a new customer.
    fn rest_of_visit(&self, choice: Move, attempts: usize) -> Customer {
        let customer = self.customer();
        let mut edges = Vec::new();
        for id in self.open_edges() {
            if choice == Move::Offer(id) {
                continue;
            }
            let mut edge = *customer.edge(id);
            // An item that is waiting is as good as one that is sure to appear.
            if self.is_waiting(id) {
                edge.rate = 1.0;
            }
            edges.push(edge);
        }
        Customer {
            name: String::new(),
            patience: customer.patience.after(attempts),
            edges,
        }
    }
}
