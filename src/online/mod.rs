//! The online algorithms. Each is written once, and tells an observer what it does.
//!
//! An algorithm is one file with two parts: an [`Algorithm`], which describes it, and a
//! [`rule::Rule`], which decides what each customer is offered. A [`Visit`] makes those offers,
//! and a [`Runner`] takes a rule through all the arrivals of a run.

pub mod added;
mod adv_greedy;
mod algorithm;
mod balance;
mod bid_price;
mod cache;
#[cfg(test)]
mod discount_tests;
mod discounted;
mod event;
mod guarantee;
mod lp;
pub mod optimal;
mod packed_mixtures;
mod ranking;
mod reserve;
mod rule;
mod runner;
mod shortlist;
mod silent_orders;
mod simple_greedy;
mod stock;
pub mod stock_balance;
mod stock_states;
#[cfg(test)]
mod tests;
mod visit;

pub use algorithm::{Algorithm, Basis, ItemFigure, Line, Situation, Treatment};
pub use bid_price::BidPrices;
pub use event::{Event, Leave, Observer, Probe};
pub use guarantee::Guarantee;
pub use reserve::Reserve;
pub use runner::{Runner, Session};
pub use stock::Stock;
pub use stock_states::{StockState, StockStates};
pub use visit::Visit;

use crate::model::{ArrivalModel, Instance};
use crate::text;

/// An algorithm listed here appears in every view and command.
pub const ALGORITHMS: [&Algorithm; 10] = [
    &adv_greedy::ALGORITHM,
    &lp::THRESHOLD,
    &lp::SAMPLE,
    &lp::AVAILABLE,
    &simple_greedy::ALGORITHM,
    &ranking::ALGORITHM,
    &balance::ALGORITHM,
    &optimal::ALGORITHM,
    &stock_balance::ALGORITHM,
    &bid_price::ALGORITHM,
];

/// Ours, and then those that the running program has added.
pub fn all() -> Vec<&'static Algorithm> {
    ALGORITHMS.into_iter().chain(added::all()).collect()
}

/// An algorithm, or `None` for `auto`.
pub type AlgorithmChoice = Option<&'static Algorithm>;

pub fn choices() -> Vec<(&'static str, AlgorithmChoice)> {
    let mut choices = vec![("auto", None)];
    for algorithm in all() {
        choices.push((algorithm.name, Some(algorithm)));
    }
    choices
}

pub fn choice_name(choice: AlgorithmChoice) -> &'static str {
    choice.map_or("auto", |algorithm| algorithm.name)
}

pub fn parse(word: &str) -> Result<AlgorithmChoice, String> {
    text::choose("algorithm", word, &choices())
}

/// `auto` stands for the paper's algorithm for the arrival model.
pub fn resolve(choice: AlgorithmChoice, instance: &Instance) -> &'static Algorithm {
    if let Some(algorithm) = choice {
        return algorithm;
    }
    match instance.arrivals.model {
        ArrivalModel::Adversarial => &adv_greedy::ALGORITHM,
        ArrivalModel::Prophet if !instance.is_vertex_weighted() => &lp::THRESHOLD,
        ArrivalModel::Prophet | ArrivalModel::Iid => &lp::SAMPLE,
    }
}

/// The algorithm that is most telling beside this one.
pub fn rival(algorithm: &Algorithm) -> &'static Algorithm {
    match algorithm.basis {
        Basis::Plan(Treatment::Simulate) => &lp::AVAILABLE,
        Basis::Plan(_) | Basis::BidPrices => &lp::SAMPLE,
        Basis::Greedy => &ranking::ALGORITHM,
        Basis::Balance | Basis::Added | Basis::Other => &adv_greedy::ALGORITHM,
    }
}
