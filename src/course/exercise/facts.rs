//! The market's numbers, laid out for working by hand.

use crate::model::{ArrivalModel, Customer, Instance, ItemId, Patience};
use crate::model::{Arrivals, Side};
use crate::proof::{Listed, Table};
use crate::replay::describe;
use crate::text::{self, count, digits, num, thousands};

const MOST_TYPE_COLUMNS: usize = 12;
/// No more phases, types of a mix or chances of a patience are written out.
const MOST_LISTED: usize = 8;
const NAME: usize = 14;

pub struct Facts {
    pub table: Table,
    /// How to read the table's cells, if its headings do not say.
    pub legend: String,
    /// What else the answer depends on, in sentences.
    pub givens: String,
}

pub(super) fn short(name: &str) -> String {
    text::name(name, NAME)
}

/// A chance as a percentage, with all the digits that an answer could depend on.
pub(super) fn chance(p: f64) -> String {
    digits(100.0 * p, 4) + "%"
}

pub(super) fn table(
    word_columns: usize,
    headings: &[&str],
    rows: impl ExactSizeIterator<Item = Vec<String>>,
) -> Table {
    Table {
        word_columns,
        headings: headings.iter().map(|&heading| heading.into()).collect(),
        has_more_columns: false,
        rows: Listed::first_of(rows),
        foot: Vec::new(),
    }
}

fn listed(entries: impl Iterator<Item = String>, separator: &str) -> String {
    let mut entries: Vec<String> = entries.take(MOST_LISTED + 1).collect();
    if let Some(last) = entries.get_mut(MOST_LISTED) {
        *last = "and so on".into();
    }
    entries.join(separator)
}

/// A row for each item, and a column for each type that may come.
pub(super) fn of_market(instance: &Instance) -> Facts {
    let types: Vec<_> = instance.arriving().take(MOST_TYPE_COLUMNS).collect();
    let row = |label: String, cell: &dyn Fn(&Customer, f64) -> String| -> Vec<String> {
        let cells = types.iter().map(|&(_, customer, q)| cell(customer, q));
        [label].into_iter().chain(cells).collect()
    };
    let of_item = |item: ItemId| {
        row(item_label(instance, item), &|customer, _| {
            offer(customer, item)
        })
    };
    let table = Table {
        word_columns: 1,
        headings: row("item".into(), &|customer, _| short(&customer.name)),
        has_more_columns: instance.arriving().nth(MOST_TYPE_COLUMNS).is_some(),
        rows: Listed::first_of(instance.written_items().into_iter().map(of_item)),
        foot: vec![
            row("patience".into(), &|customer, _| brief_patience(customer)),
            row("how many come".into(), &|_, q| num(q)),
        ],
    };
    let has = |test: fn(&Customer) -> bool| types.iter().any(|&(_, customer, _)| test(customer));
    let mut legend = "the chance of a reward".to_owned();
    if has(has_rates_by_item) {
        legend += " · r hazard";
    }
    if has(|customer| matches!(customer.patience, Patience::Survival { .. })) {
        legend += " · lasts to each offer";
    }
    if has(|customer| customer.patience.is_timed()) {
        legend += " · a appears";
    }
    Facts {
        table,
        legend,
        givens: String::new(),
    }
}

fn has_rates_by_item(customer: &Customer) -> bool {
    customer.patience == Patience::Hazard && customer.common_rate().is_none()
}

fn item_label(instance: &Instance, item: ItemId) -> String {
    let mut label = short(instance.written_name(item));
    if instance.copies(item) > 1 {
        label += &format!(", {} of them", thousands(instance.copies(item)));
    }
    if instance.stock(item) > 1 {
        label += &format!(", {}", count(instance.stock(item) as usize, "unit"));
    }
    label
}

fn offer(customer: &Customer, item: ItemId) -> String {
    let Some(edge) = customer.edge_to(item).map(|edge| customer.edge(edge)) else {
        return "·".into();
    };
    let rate = match customer.patience {
        _ if has_rates_by_item(customer) => {
            format!(", r={}", chance(edge.rate))
        }
        Patience::Steps(_) => format!(", a={}", chance(edge.rate)),
        _ => String::new(),
    };
    format!("{} of {}{rate}", chance(edge.p), num(edge.w))
}

fn brief_patience(customer: &Customer) -> String {
    match &customer.patience {
        patience if *patience == Patience::UNLIMITED => "unlimited".into(),
        Patience::Fixed(most) => thousands(*most as usize),
        Patience::Hazard => format!(
            "hazard {}",
            customer.common_rate().map_or("r".into(), chance)
        ),
        Patience::Survival { q, .. } => {
            format!("lasts {}", listed(q.iter().map(|&q| digits(q, 3)), " "))
        }
        Patience::Steps(steps) => count(*steps as usize, "step"),
    }
}

/// As a sentence.
pub(super) fn patience(customer: &Customer) -> String {
    let how = match &customer.patience {
        Patience::Survival { q, .. } => {
            let chances = listed(q.iter().map(|&q| chance(q)), ", ");
            format!("has patience for each offer in turn with chances {chances}")
        }
        Patience::Hazard => "leaves after a no with the chance in the table".into(),
        _ => describe::patience(customer),
    };
    format!("“{}” {how}.", short(&customer.name))
}

/// Who comes when, as a sentence. It is empty where the table says it all.
pub(super) fn arrivals(instance: &Instance) -> String {
    let arrivals = &instance.arrivals;
    if instance.arriving().count() == 1 {
        return String::new();
    }
    if !arrivals.are_independent() {
        return "Those who come do so in random order.".into();
    }
    format!("The queue is {}.", queue(instance, arrivals))
}

/// A further sentence, on who the seller expects.
pub(super) fn forecast(instance: &Instance) -> String {
    let forecast = instance.arrivals_of(Side::Forecast);
    format!(" It plans for {}.", queue(instance, forecast))
}

fn queue(instance: &Instance, arrivals: &Arrivals) -> String {
    let name = |v| short(&instance.customer(v).name);
    let phases = arrivals.phases().map(|(times, mix)| {
        let shares = arrivals.mixes[mix].shares();
        let who = match shares {
            [(only, _)] => name(*only),
            _ => listed(
                shares
                    .iter()
                    .map(|&(v, q)| format!("{} {}", chance(q), name(v))),
                " or ",
            ),
        };
        match times.len() {
            1 => who,
            many => format!("{} × {who}", thousands(many)),
        }
    });
    let then = if arrivals.model == ArrivalModel::Adversarial {
        ", "
    } else {
        "; then "
    };
    listed(phases, then)
}
