//! The `[arrivals]` table.

use std::borrow::Cow;
use std::collections::HashMap;

use super::customer::unknown_customer;
use super::node::Node;
use super::source::{Fault, Parsed};
use crate::model::{ArrivalModel, Arrivals, Customer, Mix, TypeId, limits};
use crate::text::{canonical, thousands};

pub const KEYS: [&str; 5] = ["model", "horizon", "mix", "order", "phases"];
pub const ORDER_KEYS: [&str; 2] = ["customer", "times"];
pub const PHASE_KEYS: [&str; 2] = ["length", "mix"];

pub fn read(table: Option<Node>, customers: &[Customer]) -> Parsed<Arrivals> {
    let types = customers.len();
    let each_once = || {
        Ok(Arrivals::in_order(
            types,
            (0..types).map(|v| (TypeId::new(v), 1)),
        ))
    };
    let Some(table) = table else {
        return each_once();
    };
    let [model, horizon, mix, order, phases] =
        table.fields("one [arrivals] table, with single brackets", KEYS)?;
    let model = table.needs(model, "model = \"iid\" (or \"adversarial\" or \"prophet\")")?;
    let model = model.keyword("arrival model", &crate::text::keywords::<ArrivalModel>())?;
    let (strays, takes) = match model {
        ArrivalModel::Adversarial => (horizon.or(mix).or(phases), "order"),
        ArrivalModel::Prophet => (horizon.or(mix).or(order), "phases"),
        ArrivalModel::Iid => (order.or(phases), "horizon and mix"),
    };
    if let Some(stray) = strays {
        let (key, label) = (stray.key, model.label());
        return Err(stray.key_fault(format!(
            "{label} arrivals take {takes}, not {key}. Remove it, or change the model."
        )));
    }
    let places = customers
        .iter()
        .enumerate()
        .map(|(v, customer)| (canonical(&customer.name), TypeId::new(v)))
        .collect();
    let mut reader = Reader {
        customers,
        places,
        total: 0,
        mixes: Vec::new(),
        uniform: None,
    };
    let phases = match model {
        ArrivalModel::Adversarial => {
            return order.map_or_else(each_once, |order| reader.order(order));
        }
        ArrivalModel::Iid => {
            vec![(
                reader.length(Some(table.needs(horizon, "horizon = 10")?), table)?,
                reader.mix(mix)?,
            )]
        }
        ArrivalModel::Prophet => {
            let form = "phases = [{ length = 3, mix = { browser = 1 } }]";
            let phase = |phase: Node| {
                let [length, mix] = phase.fields(
                    "a list of tables such as { length = 3, mix = { … } }",
                    PHASE_KEYS,
                )?;
                Ok((reader.length(length, phase)?, reader.mix(mix)?))
            };
            table
                .needs(phases, form)?
                .list(&format!("a list, as in {form}"))?
                .map(phase)
                .collect::<Parsed<_>>()?
        }
    };
    Ok(Arrivals::new(model, types, reader.mixes, &phases))
}

struct Reader<'a> {
    customers: &'a [Customer],
    places: HashMap<Cow<'a, str>, TypeId>,
    /// Arrivals so far.
    total: usize,
    mixes: Vec<Mix>,
    /// The place of the uniform mix, which all phases without one share.
    uniform: Option<usize>,
}

impl Reader<'_> {
    fn customer(&self, name: &str, fault: impl Fn(String) -> Fault) -> Parsed<TypeId> {
        self.places
            .get(&*canonical(name))
            .copied()
            .ok_or_else(|| fault(unknown_customer(name, self.customers)))
    }

    fn length(&mut self, length: Option<Node>, entry: Node) -> Parsed<usize> {
        let count = length.map_or(Ok(1), |length| length.whole(1..=limits::ARRIVALS))?;
        self.total += count;
        if self.total > limits::ARRIVALS {
            let message = format!(
                "this makes more than the limit of {} arrivals.",
                thousands(limits::ARRIVALS)
            );
            return Err(length.unwrap_or(entry).fault(message));
        }
        Ok(count)
    }

    fn mix(&mut self, table: Option<Node>) -> Parsed<usize> {
        let Some(table) = table else {
            return Ok(*self.uniform.get_or_insert_with(|| {
                self.mixes.push(Mix::uniform(self.customers.len()));
                self.mixes.len() - 1
            }));
        };
        let share = |entry: Node| {
            Ok((
                self.customer(entry.key, |why| entry.key_fault(why))?,
                entry.chance()?,
            ))
        };
        let shares = table
            .entries("a table such as { browser = 0.7, collector = 0.3 }")?
            .map(share);
        let shares = shares.collect::<Parsed<Vec<_>>>()?;
        table.adds_up(shares.iter().map(|share| share.1).sum())?;
        self.mixes.push(Mix::new(shares));
        Ok(self.mixes.len() - 1)
    }

    fn order(&mut self, list: Node) -> Parsed<Arrivals> {
        let form = "a list such as [\"a\", \"b\", { customer = \"c\", times = 200 }]";
        let mut order = Vec::new();
        for entry in list.list(form)? {
            let [name, times] = if entry.as_text().is_some() {
                [Some(entry), None]
            } else {
                entry.fields(form, ORDER_KEYS)?
            };
            let name = entry.needs(name, "customer = \"browser\"")?;
            order.push((
                self.customer(name.text()?, |why| name.fault(why))?,
                self.length(times, entry)?,
            ));
        }
        Ok(Arrivals::in_order(self.customers.len(), order))
    }
}
