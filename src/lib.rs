//! Online stochastic matching, after Brubach, Grammel, Ma and Srinivasan, *Online Matching
//! Frameworks Under Stochastic Rewards, Product Ranking, and Unknown Patience*.
//!
//! This is the library behind the `tui` visualiser. Load a [`Scenario`], then solve, trace or
//! simulate it:
//!
//! ```
//! let scenario = starmatch::Scenario::load("hazard")?;
//! let solution = scenario.solve()?;
//! assert!(solution.expected().value() >= solution.guarantee().unwrap() * solution.lp_upper());
//!
//! let mean = scenario.simulate(20_000)?;
//! assert!((mean.value() - solution.expected().value()).abs() < 5.0 * mean.stderr().unwrap());
//!
//! let sales = scenario.trace()?.iter().filter(|step| step.reward() > 0.0).count();
//! assert!(sales > 0);
//! # Ok::<(), starmatch::Error>(())
//! ```
//!
//! A [`Market`] builds a scenario in code. To try an algorithm of your own, write a [`Rule`], give
//! it to [`add_rule`], and call [`run_cli`]: the whole program then knows it by name.

#![cfg_attr(
    target_family = "wasm",
    allow(dead_code, unused_imports, reason = "a page has no terminal")
)]

mod analysis;
mod api;
mod cli;
mod course;
mod descriptor;
mod error;
mod explore;
mod fit;
mod folder;
mod frozen;
mod import;
mod model;
mod online;
mod plan;
mod platform;
mod progress;
mod proof;
mod replay;
mod save;
mod scenario;
mod solver;
mod star;
#[cfg(test)]
mod testing;
mod text;
mod ui;
#[cfg_attr(
    not(target_family = "wasm"),
    allow(dead_code, reason = "only a page calls into it")
)]
mod web;

pub use api::{
    Arrival, Customer, Market, Order, Patience, Plan, Rule, Scenario, Solution, Step, StepKind,
    Want, add_rule,
};
pub use cli::main as run_cli;
pub use error::Error;
pub use model::Estimate;

#[cfg(fuzzing)]
#[doc(hidden)]
pub use scenario::fuzz;
