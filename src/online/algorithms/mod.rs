//! The ten algorithms, a file for each. A file describes its algorithm, and then gives the decision
//! that its pseudocode shows.

mod adv_greedy;
mod balance;
mod bid_price;
mod lp_available;
mod lp_sample;
mod lp_threshold;
mod optimal;
mod ranking;
mod simple_greedy;
mod stock_balance;

use super::algorithm::{Algorithm, Basis, Treatment};

/// An algorithm listed here appears in every view and command.
pub const ALGORITHMS: [&Algorithm; 10] = [
    &adv_greedy::ALGORITHM,
    &lp_threshold::ALGORITHM,
    &lp_sample::ALGORITHM,
    &lp_available::ALGORITHM,
    &simple_greedy::ALGORITHM,
    &ranking::ALGORITHM,
    &balance::ALGORITHM,
    &optimal::ALGORITHM,
    &stock_balance::ALGORITHM,
    &bid_price::ALGORITHM,
];

/// The algorithm that is most telling beside this one.
pub fn rival(algorithm: &Algorithm) -> &'static Algorithm {
    match algorithm.basis {
        Basis::Plan(Treatment::Simulate) => &lp_available::ALGORITHM,
        Basis::Plan(_) | Basis::BidPrices => &lp_sample::ALGORITHM,
        Basis::Greedy => &ranking::ALGORITHM,
        Basis::Balance | Basis::Ranks | Basis::Added | Basis::Induction | Basis::Other => {
            &adv_greedy::ALGORITHM
        }
    }
}
