//! What runs an algorithm. A `rule` decides what a customer is offered, a `visit` makes those
//! offers, and a `runner` takes the rule through all the arrivals of a run.

pub mod discounted;
pub mod event;
pub mod plan_sampler;
pub mod reserve;
pub mod rule;
pub mod runner;
pub mod stock;
pub mod visit;
