//! Why a customer is offered nothing, and for whom the stock is saved.

use super::held_back::HeldBack;
use crate::analysis::Setup;
use crate::model::Side;
use crate::model::{Customer, Edge, ItemId, TypeId};
use crate::replay::Moment;
use crate::replay::describe::NAME;
use crate::text::{self, num, percent, thousands};

/// An item that the plan loads above this share of its stock counts as fully planned.
const FULL_LOAD: f64 = 0.999;
/// Fewer planned yeses than this are the solver's noise.
const NOISE: f64 = 1e-6;

pub const UNEXPECTED: &str = "The forecast never expects this type. So the subroutine chose its \
                              policy, with each reward less the plan's shadow price.";

/// `None` unless the moment's policy is empty for a reason that can be given.
pub fn explain(setup: &Setup, moment: &Moment) -> Option<String> {
    let (_, drawn) = moment.policy().filter(|_| moment.support().is_empty())?;
    let customer = setup.instance().customer(moment.v);
    let is_sold = |edge: &Edge| moment.stock.is_sold_out(edge.item);
    let useful = useful_edges(customer);
    let words = if customer.edges.is_empty() {
        "This type wants none of the items."
    } else if useful.is_empty() {
        "Nothing that this type wants can earn anything."
    } else if drawn.is_some()
        && setup
            .instance()
            .arrivals_of(Side::Forecast)
            .expected(moment.v)
            == 0.0
    {
        UNEXPECTED
    } else if let Some(place) = drawn {
        let share = percent(setup.in_use.mixture(moment.v)[place].chance);
        let reason = reason_of_plan(setup, moment, &useful).unwrap_or_default();
        return Some(format!(
            "The plan turns away {share} of this type. {reason}"
        ));
    } else if customer.edges.iter().all(is_sold) && setup.instance().has_stock() {
        "Everything that this type wants is sold out."
    } else if customer.edges.iter().all(is_sold) {
        "Everything that this type wants is sold."
    } else if useful.into_iter().all(is_sold) {
        "Nothing that is left can earn anything from this type."
    } else if setup.runner.future().is_some() && setup.best_online().is_none() {
        "No offer here pays more than the item is worth if kept for the customers it expects."
    } else if setup.runner.future().is_some() {
        "No offer here pays more than the item is worth if kept for the customers to come."
    } else {
        let why = HeldBack::new(setup, moment)?.too_cheap()?;
        let would = if setup.instance().is_misled() {
            "would earn from them"
        } else {
            "earns"
        };
        return Some(format!(
            "{why} That is what the unit {would} if it is kept."
        ));
    };
    Some(words.into())
}

fn useful_edges(customer: &Customer) -> Vec<&Edge> {
    let can_earn = |edge: &&Edge| {
        let can_appear = edge.rate > 0.0 || !customer.patience.is_timed();
        edge.w > 0.0 && can_appear
    };
    customer.edges.iter().filter(can_earn).collect()
}

/// Speaks of the item that this customer would most be worth offering, an unsold one if it can. A
/// plan that stopped short of the optimum may leave stock spare, and then has no such reason.
fn reason_of_plan(setup: &Setup, moment: &Moment, useful: &[&Edge]) -> Option<String> {
    let is_unsold = |edge: &Edge| !moment.stock.is_sold_out(edge.item);
    let appeal = |edge: &Edge| (is_unsold(edge), edge.p * edge.w);
    let edge = useful.iter().copied().reduce(|best, edge| {
        if appeal(edge) > appeal(best) {
            edge
        } else {
            best
        }
    })?;
    let instance = setup.instance();
    let stock = instance.stock(edge.item);
    if setup.in_use.load[edge.item.index()] <= FULL_LOAD * f64::from(stock) {
        return None;
    }
    let yeses = match stock {
        1 => "one yes".into(),
        _ => format!("{} yeses", thousands(stock as usize)),
    };
    let item = text::name(instance.item_name(edge.item), NAME);
    let Some(other) = likeliest_buyer(setup, edge.item, moment.v) else {
        return Some(format!(
            "It offers {item} to enough others of this type to expect {yeses}."
        ));
    };
    let other = instance.customer(other);
    let who = text::name(&other.name, NAME);
    if !is_unsold(edge) {
        return Some(format!(
            "It set {item} aside for {who}, and never looks at what is sold."
        ));
    }
    let theirs = other.edge(other.edge_to(edge.item)?).w;
    let mut words = if theirs > edge.w {
        let [theirs, ours] = [theirs, edge.w].map(num);
        format!("It saves {item} for {who}, who pays {theirs}; this customer would pay {ours}.")
    } else {
        format!("It has {item} down for {who}, and allows it only {yeses} on average.")
    };
    if moment.t + 1 == instance.arrivals.horizon() {
        words += " It keeps to that even for the last customer.";
    }
    Some(words)
}

/// The type other than `except` from which the plan expects the most yeses to the item.
fn likeliest_buyer(setup: &Setup, item: ItemId, except: TypeId) -> Option<TypeId> {
    let planned_yeses = |(v, customer): (TypeId, &Customer)| {
        let edge = customer.edge_to(item).filter(|_| v != except)?;
        let mut yeses = 0.0;
        for share in setup.in_use.mixture(v) {
            let on_edge = share.hits.iter().filter(|&&(hit, _)| hit == edge);
            yeses += share.x * on_edge.map(|&(_, chance)| chance).sum::<f64>();
        }
        (yeses > NOISE).then_some((v, yeses))
    };
    let buyers = setup.instance().types().filter_map(planned_yeses);
    buyers
        .max_by(|one, other| one.1.total_cmp(&other.1))
        .map(|(v, _)| v)
}
