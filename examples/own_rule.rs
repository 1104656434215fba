//! The whole `tui` program, with one more algorithm. See `docs/own-rule.md`.
//!
//! ```text
//! cargo run --release --example own_rule -- hazard --algorithm thrifty
//! ```

use std::process::ExitCode;

use starmatch::{Arrival, Error, Order, Rule};

/// Holds back a part of each item's shadow price, and less of it as time runs out.
struct Thrifty {
    caution: f64,
}

impl Rule for Thrifty {
    fn order(&self, arrival: &Arrival) -> Result<Order, Error> {
        // An adversary gives no forecast. Then the rule is plain greed.
        let (Some(plan), Some(horizon)) = (arrival.plan()?, arrival.horizon()) else {
            return arrival.subroutine(|want| want.weight);
        };
        let time_left = (horizon - arrival.number()) as f64 / horizon as f64;
        let prices = plan.shadow_prices();
        // The subroutine finds the order for these weights, whatever the customer's patience.
        arrival.subroutine(|want| want.weight - self.caution * time_left * prices[want.item])
    }
}

fn main() -> Result<ExitCode, Error> {
    starmatch::add_rule("thrifty", Thrifty { caution: 0.5 })?;
    Ok(starmatch::run_cli())
}
