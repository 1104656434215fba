//! The library's public face. Everything here has to keep working in later releases, so it stays
//! small.

mod market;
mod plan;
mod rule;
mod scenario;
mod solution;
mod step;

pub use market::{Customer, Market, Patience};
pub use plan::Plan;
pub use rule::{Arrival, Order, Rule, Want, add_rule};
pub use scenario::Scenario;
pub use solution::Solution;
pub use step::{Step, StepKind};
