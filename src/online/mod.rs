//! The online algorithms. Start with `algorithms`, which has a file for each.
//!
//! Each is written once, and tells an observer what it does. They stand on `engine`, which runs
//! them, on `tables`, which some of them look things up in, and on `fast`.

pub mod added;
mod algorithm;
mod algorithms;
mod auto;
mod choice;
#[cfg(test)]
mod discount_tests;
mod engine;
mod fast;
mod guarantee;
mod tables;
#[cfg(test)]
mod tests;

pub use algorithm::{Algorithm, Basis, CODE_WIDTH, ItemFigure, Line, Situation, Treatment};
pub use algorithms::{ALGORITHMS, rival};
pub use choice::{AlgorithmChoice, all, choice_name, choices, parse, resolve};
pub use engine::event::{Event, Leave, Probe};
pub use engine::reserve::Reserve;
pub use engine::runner::{Runner, Session};
pub use engine::stock::Stock;
pub use engine::visit::Visit;
pub use guarantee::Guarantee;
pub use tables::bid_prices::BidPrices;
pub use tables::future_values::{FutureValues, TABLE_LIMIT};
pub use tables::induction::{Induction, WORK_LIMIT, typical_cost};
pub use tables::scarcity::sure_share;
pub use tables::stock_states::{StockState, StockStates};
