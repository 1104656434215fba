//! The `[arrivals]` and `[forecast]` tables.

use std::borrow::Cow;
use std::collections::HashMap;

use super::customer::unknown_customer;
use super::fault::{Parsed, too_many};
use super::keys;
use super::node::Node;
use crate::model::{ArrivalModel, Arrivals, Customer, Mix, TypeId, limits};
use crate::text::{canonical, keywords};

pub fn read(table: Option<Node>, customers: &[Customer]) -> Parsed<Arrivals> {
    match table {
        Some(table) => read_table(table, customers, None),
        None => Ok(each_type_once(customers.len())),
    }
}

/// A key that is left out is as in the `truth`.
pub fn read_forecast(table: Node, customers: &[Customer], truth: &Arrivals) -> Parsed<Arrivals> {
    read_table(table, customers, Some(truth))
}

fn read_table(table: Node, customers: &[Customer], truth: Option<&Arrivals>) -> Parsed<Arrivals> {
    let form = format!("one [{}] table, with single brackets", table.key);
    let [model, horizon, mix, order, phases] = table.fields(&form, keys::ARRIVALS)?;
    let model = match (model, truth.map(|truth| truth.model)) {
        // Without a forecast, the seller takes a random order for IID arrivals.
        (None, Some(ArrivalModel::RandomOrder)) if horizon.or(mix).is_some() => ArrivalModel::Iid,
        (None, Some(model)) => model,
        _ => {
            let example = "model = \"iid\" (or \"adversarial\", \"prophet\" or \"random-order\")";
            let model = table.needs(model, example)?;
            model.keyword("arrival model", &keywords::<ArrivalModel>())?
        }
    };
    let of_another_model = match model {
        ArrivalModel::Adversarial | ArrivalModel::RandomOrder => horizon.or(mix).or(phases),
        ArrivalModel::Prophet => horizon.or(mix).or(order),
        ArrivalModel::Iid => order.or(phases),
    };
    if let Some(stray) = of_another_model {
        return Err(stray.key_fault(wrong_key(model, stray.key)));
    }

    let types = customers.len();
    let mut reader = ArrivalsReader::new(customers);
    let phases = match model {
        ArrivalModel::Adversarial | ArrivalModel::RandomOrder => {
            let listed = match (order, truth) {
                (Some(order), _) => reader.order(order)?,
                (None, Some(truth)) if truth.model.is_listed() => {
                    Arrivals::in_order(types, truth.runs())
                }
                (None, _) => each_type_once(types),
            };
            let is_shuffled = model == ArrivalModel::RandomOrder;
            return Ok(if is_shuffled {
                listed.shuffled()
            } else {
                listed
            });
        }
        ArrivalModel::Iid => {
            let length = match (horizon, truth) {
                (None, Some(truth)) => truth.horizon(),
                _ => reader.length(Some(table.needs(horizon, "horizon = 10")?), table)?,
            };
            let mix = match (mix, truth) {
                (None, Some(truth)) => reader.add_mix(truth.overall_mix()),
                _ => reader.mix_or_uniform(mix)?,
            };
            vec![(length, mix)]
        }
        ArrivalModel::Prophet => match (phases, truth) {
            (None, Some(truth)) => {
                reader.mixes.clone_from(&truth.mixes);
                let written = (0..truth.written_phases()).map(|phase| truth.written_phase(phase));
                written
                    .map(|times| (times.len(), truth.mix_at(times.start)))
                    .collect()
            }
            _ => reader.phases(table, phases)?,
        },
    };
    Ok(Arrivals::new(model, types, reader.mixes, &phases))
}

fn each_type_once(types: usize) -> Arrivals {
    let order = (0..types).map(|v| (TypeId::new(v), 1));
    Arrivals::in_order(types, order)
}

fn wrong_key(model: ArrivalModel, key: &str) -> String {
    let own_keys = match model {
        ArrivalModel::Adversarial | ArrivalModel::RandomOrder => "order",
        ArrivalModel::Prophet => "phases",
        ArrivalModel::Iid => "horizon and mix",
    };
    let label = model.label();
    format!("{label} arrivals take {own_keys}, not {key}. Remove it, or change the model.")
}

struct ArrivalsReader<'a> {
    customers: &'a [Customer],
    types_by_name: HashMap<Cow<'a, str>, TypeId>,
    arrivals_so_far: usize,
    mixes: Vec<Mix>,
    /// The index of the uniform mix, which all phases without one share.
    uniform: Option<usize>,
}

impl<'a> ArrivalsReader<'a> {
    fn new(customers: &'a [Customer]) -> Self {
        let types_by_name = customers
            .iter()
            .enumerate()
            .map(|(v, customer)| (canonical(&customer.name), TypeId::new(v)))
            .collect();
        Self {
            customers,
            types_by_name,
            arrivals_so_far: 0,
            mixes: Vec::new(),
            uniform: None,
        }
    }

    fn find_type(&self, name: &str) -> Result<TypeId, String> {
        let found = self.types_by_name.get(&*canonical(name)).copied();
        found.ok_or_else(|| unknown_customer(name, self.customers))
    }

    /// Each phase's length, and the index of its mix.
    fn phases(&mut self, table: Node, list: Option<Node>) -> Parsed<Vec<(usize, usize)>> {
        let example = "phases = [{ length = 3, mix = { browser = 1 } }]";
        let list = table.needs(list, example)?;
        let mut phases = Vec::new();
        for entry in list.list(&format!("a list, as in {example}"))? {
            let form = "a list of tables such as { length = 3, mix = { … } }";
            let [length, mix] = entry.fields(form, keys::PHASE)?;
            phases.push((self.length(length, entry)?, self.mix_or_uniform(mix)?));
        }
        Ok(phases)
    }

    fn mix_or_uniform(&mut self, mix: Option<Node>) -> Parsed<usize> {
        match mix {
            Some(table) => self.mix(table),
            None => Ok(self.uniform_mix()),
        }
    }

    /// Reads a number of arrivals, and counts them against the limit.
    fn length(&mut self, length: Option<Node>, entry: Node) -> Parsed<usize> {
        let count = match length {
            Some(length) => length.whole(1..=limits::ARRIVALS)?,
            None => 1,
        };
        self.arrivals_so_far += count;
        if self.arrivals_so_far > limits::ARRIVALS {
            let message = too_many("arrivals", limits::ARRIVALS);
            return Err(length.unwrap_or(entry).fault(message));
        }
        Ok(count)
    }

    fn mix(&mut self, table: Node) -> Parsed<usize> {
        let mut shares = Vec::new();
        for entry in table.entries("a table such as { browser = 0.7, collector = 0.3 }")? {
            let v = self
                .find_type(entry.key)
                .map_err(|why| entry.key_fault(why))?;
            shares.push((v, entry.chance()?));
        }
        let total = shares.iter().map(|&(_, share)| share).sum();
        table.adds_up(total)?;
        Ok(self.add_mix(Mix::new(shares)))
    }

    fn uniform_mix(&mut self) -> usize {
        if let Some(index) = self.uniform {
            return index;
        }
        let index = self.add_mix(Mix::uniform(self.customers.len()));
        self.uniform = Some(index);
        index
    }

    fn add_mix(&mut self, mix: Mix) -> usize {
        self.mixes.push(mix);
        self.mixes.len() - 1
    }

    fn order(&mut self, list: Node) -> Parsed<Arrivals> {
        let form = "a list such as [\"a\", \"b\", { customer = \"c\", times = 200 }]";
        let mut order = Vec::new();
        for entry in list.list(form)? {
            let [name, times] = if entry.as_text().is_some() {
                [Some(entry), None]
            } else {
                entry.fields(form, keys::ORDER_ENTRY)?
            };
            let name = entry.needs(name, "customer = \"browser\"")?;
            let v = self
                .find_type(name.text()?)
                .map_err(|why| name.fault(why))?;
            let times = self.length(times, entry)?;
            order.push((v, times));
        }
        Ok(Arrivals::in_order(self.customers.len(), order))
    }
}
