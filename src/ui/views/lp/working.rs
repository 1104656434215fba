//! The sums behind one type's line in a round.

use crate::analysis::Setup;
use crate::model::Edge;
use crate::plan::{Proposal, Round};
use crate::replay::describe;
use crate::replay::order_sum::OrderSum;
use crate::star::Policy;
use crate::text;

/// A heading, two orders in use, and the proposal.
pub const ROWS: usize = 4;
const ORDER_WIDTH: usize = 22;

/// A heading and lines of at most `columns`. There are none where the round has no exact sums.
pub fn lines(setup: &Setup, round: &Round, columns: usize) -> Vec<String> {
    let instance = setup.instance();
    let is_plain = |proposal: &&Proposal| !instance.customer(proposal.customer).patience.is_timed();
    let plain = round.proposals.iter().filter(is_plain);
    let clearest = plain.min_by_key(|proposal| (proposal.in_use.len() < 2, !proposal.enters));
    let has_all_prices = round.prices.len() == instance.items.len();
    let Some(proposal) = clearest.filter(|_| has_all_prices && !round.warm) else {
        return Vec::new();
    };
    let customer = instance.customer(proposal.customer);
    let line = |label: &str, policy: &Policy| {
        let price = |edge: &Edge| Some(round.prices[edge.item.index()].1);
        let order = describe::policy(instance, proposal.customer, policy, ORDER_WIDTH);
        let start = format!("{label:9}{order}: ");
        let sum = OrderSum::new(customer, policy.support(), price);
        let sum = sum.written(columns.saturating_sub(text::width(&start)));
        start + &sum
    };
    let who = text::name(&customer.name, describe::NAME);
    let mut lines = Vec::new();
    if proposal.in_use.len() > 1 {
        lines.push(format!(
            "For {who}, these α make the orders in use gain alike:"
        ));
        lines.extend(proposal.in_use.iter().map(|policy| line("in use", policy)));
    } else {
        lines.push(format!("For {who}, each chance of a yes × (reward − α):"));
    }
    lines.push(line("proposed", &proposal.policy));
    lines
}
