//! Whether a prediction was right, and why.

use super::Question;
use crate::analysis::Setup;
use crate::error::Result;
use crate::model::{Customer, Edge, EdgeId};
use crate::online::Event;
use crate::replay::order_sum::OrderSum;
use crate::replay::{Moment, describe};
use crate::star::exact::Exact;
use crate::star::{Policy, Star, Subroutine};
use crate::text::num;

const ORDER_WIDTH: usize = 24;
const SUM_WIDTH: usize = 44;
/// Two orders whose rewards are within this share of each other tie.
const TIE: f64 = 1e-9;

pub struct Verdict {
    pub said: String,
    pub is_right: bool,
    /// It goes before the step's own reason.
    pub why: String,
}

impl Question {
    /// `answered` is the step that answers the question.
    pub fn judge(&self, option: usize, setup: &Setup, answered: &Moment) -> Result<Verdict> {
        let mut verdict = Verdict {
            said: self.options[option].clone(),
            is_right: option == self.answer,
            why: String::new(),
        };
        let [chosen, taken] = [option, self.answer].map(|option| self.edges[option]);
        let name = |edge| describe::item(setup.instance(), answered.v, edge);
        if !matches!(answered.event(), Some(Event::Policy { .. })) {
            if let Some(taken) = taken.filter(|_| chosen != taken) {
                verdict.why = format!("{} comes next in the policy.", name(taken));
            }
        } else if setup.algorithm.uses_the_subroutine() {
            compare_orders(&mut verdict, chosen, setup, answered)?;
        } else if let (Some(figure), Some(chosen), Some(taken)) =
            (&setup.algorithm.decides_by, chosen, taken)
            && chosen != taken
        {
            let customer = setup.instance().customer(answered.v);
            let of = |edge| {
                num((figure.of)(
                    customer.edge(edge).item,
                    &answered.situation(setup),
                ))
            };
            verdict.why = format!(
                "The figure \"{0}\" is {2} for {1}, and {4} for {3}.",
                figure.name,
                name(taken),
                of(taken),
                name(chosen),
                of(chosen)
            );
        }
        Ok(verdict)
    }
}

/// Sets the algorithm's order beside the best one that starts with the user's item.
fn compare_orders(
    verdict: &mut Verdict,
    chosen: Option<EdgeId>,
    setup: &Setup,
    now: &Moment,
) -> Result<()> {
    let instance = setup.instance();
    let customer = instance.customer(now.v);
    let left = &now.stock.left;
    let reserve = setup.runner.reserve();
    let held_back = |edge: &Edge| {
        reserve.map(|reserve| reserve.held_back(now.t, edge.item, left[edge.item.index()], edge.w))
    };
    let verb = if reserve.is_some() { "gains" } else { "earns" };
    let told = |order: &[EdgeId]| {
        let sum = OrderSum::new(customer, order, held_back);
        let names = describe::names(instance, now.v, order, " › ", ORDER_WIDTH);
        (
            format!("{names} {verb} {}", sum.written(SUM_WIDTH)),
            sum.value(),
        )
    };
    let (own, best) = told(now.support());
    if !now.support().is_empty() {
        verdict.why = format!("{own}.");
    }
    let Some(first) = chosen.filter(|_| !verdict.is_right) else {
        return Ok(());
    };
    let star = match reserve {
        Some(reserve) => reserve.star(now.t, customer, left),
        None => Star::in_stock(customer, left),
    };
    let Some(order) = best_starting_with(&star, first)? else {
        return Ok(());
    };
    let (theirs, value) = told(&order);
    verdict.is_right = value >= best * (1.0 - TIE);
    let outcome = if verdict.is_right {
        "ties"
    } else {
        "does less well"
    };
    let why = format!("{} Your start {outcome}: at best, {theirs}.", verdict.why);
    verdict.why = why.trim_start().into();
    Ok(())
}

/// `None` if the customer has too many items for an exact answer.
fn best_starting_with(star: &Star, first: EdgeId) -> Result<Option<Vec<EdgeId>>> {
    let patience = &star.customer.patience;
    if patience.longest() == 1 {
        return Ok(Some(vec![first]));
    }
    let after_a_no = Customer {
        patience: patience.after(1),
        ..star.customer.clone()
    };
    if Exact.refuses(&after_a_no).is_some() {
        return Ok(None);
    }
    let rest = Star {
        customer: &after_a_no,
        arms: star
            .arms
            .iter()
            .copied()
            .filter(|arm| arm.edge != first)
            .collect(),
    };
    Ok(match Exact.solve(&rest)?.policy {
        Policy::Order(rest) => Some([vec![first], rest].concat()),
        _ => None,
    })
}
