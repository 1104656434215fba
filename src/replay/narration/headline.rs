//! What happened, in one sentence.

use crate::model::{Instance, TypeId};
use crate::online::{Event, Leave, Probe};
use crate::replay::describe::{self, NAME};
use crate::text::{self, num, thousands};

/// The columns that a headline leaves for a policy, and for a list of items that appear.
const POLICY_COLUMNS: usize = 56;
const APPEARED_COLUMNS: usize = 44;

/// One event in one sentence.
pub fn tell(instance: &Instance, t: usize, v: TypeId, event: &Event) -> String {
    let customer = instance.customer(v);
    let who = text::name(&customer.name, NAME);
    let item_of = |edge| describe::item(instance, v, edge);
    match *event {
        Event::Arrive => format!("Customer {} arrives: {who}.", thousands(t + 1)),
        Event::Policy { ref policy, drawn } => {
            let verb = if drawn.is_some() { "drawn" } else { "chosen" };
            let policy = describe::policy(instance, v, policy, POLICY_COLUMNS);
            format!("Policy {verb}: {policy}.")
        }
        Event::Appear { step, ref edges } => {
            let names = describe::names(instance, v, edges, ", ", APPEARED_COLUMNS);
            let verb = if edges.len() == 1 {
                "appears"
            } else {
                "appear"
            };
            format!("Time step {step}: {names} {verb}.")
        }
        Event::Probe {
            edge,
            kind,
            success,
            ..
        } => {
            let item = item_of(edge);
            match kind {
                Probe::Real if success => {
                    let paid = num(customer.edge(edge).w);
                    format!("Sale: {who} buys {item} for {paid}.")
                }
                Probe::Real => format!("Refusal: {who} says no to {item}."),
                _ if success => {
                    format!("Simulated probe of {item}: yes. The visit ends with no sale.")
                }
                _ => format!("Simulated probe of {item}: no."),
            }
        }
        Event::Skip { edge, .. } => format!("Skip: {} is not offered to {who}.", item_of(edge)),
        Event::Pass { edge } => {
            let sold = describe::sold(instance, customer.edge(edge).item);
            format!("{} is {sold}, so it is passed over.", item_of(edge))
        }
        Event::Idle { attempt, .. } => {
            let unit = if customer.patience.is_timed() {
                "Time step"
            } else {
                "Attempt"
            };
            format!("{unit} {attempt} passes with no offer.")
        }
        Event::Leave { attempts, why } => match why {
            Leave::Patience => format!("Departure: {who} runs out of patience."),
            Leave::Exhausted if attempts == 0 => format!("Departure: {who} is offered nothing."),
            Leave::Exhausted => format!("Departure: there is nothing more to offer {who}."),
        },
    }
}
