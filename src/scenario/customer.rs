//! A `[[customer]]` table.

use std::collections::BTreeMap;
use std::ops::Range;

use super::items::Catalogue;
use super::node::Node;
use super::source::Parsed;
use crate::model::{Customer, Edge, ItemId, Patience, limits};
use crate::text::{self, digits, quoted, thousands};

pub const KEYS: [&str; 5] = ["name", "patience", "p", "w", "star"];
pub const PATIENCE_KEYS: [&str; 5] = ["hazard", "survival", "distribution", "steps", "appear"];
const FORMS: &str = "a whole number from 1, \"unlimited\", { hazard = 0.2 }, { survival = [1, 0.5] }, \
                     { distribution = { 1 = 0.5, 4 = 0.5 } } or { steps = 5, appear = 0.3 }";

/// The customer, and the values of its `name` and `star` keys. It may have at most `room` edges.
pub fn read<'a>(
    entry: Node<'a>,
    catalogue: &Catalogue,
    room: usize,
) -> Parsed<(Customer, Node<'a>, Option<Node<'a>>)> {
    let [name, patience, p, w, star] = entry.fields("a [[customer]] table", KEYS)?;
    let name = entry.needs(name, "name = \"browser\"")?;
    let p = entry.needs(p, "p = 0.5, or by item, p = { Atlas = 0.5 }")?;
    let mut chances = catalogue.by_item(p, Node::chance)?;
    chances.retain(|chance| chance.1 > 0.0);
    let count = chances.iter().map(|chance| chance.0.len()).sum();
    if count > room {
        return Err(p.fault(format!(
            "this makes more than the limit of {} edges.",
            thousands(limits::EDGES)
        )));
    }
    let mut edges = Vec::with_capacity(count);
    for (items, p) in chances {
        edges.extend(items.map(|u| Edge {
            item: ItemId::new(u),
            p,
            w: catalogue.items[u].weight,
            rate: f64::NAN,
        }));
    }
    for (items, w) in w
        .map(|w| catalogue.by_item(w, Node::weight))
        .transpose()?
        .unwrap_or_default()
    {
        for edge in edges_to(&mut edges, &items) {
            edge.w = w;
        }
    }
    let (patience, rates) = patience.map_or(Ok((Patience::Fixed(1), None)), |node| {
        read_patience(node, count)
    })?;
    set_rates(&mut edges, rates, catalogue)?;
    Ok((
        Customer {
            name: name.name()?.to_owned(),
            patience,
            edges,
        },
        name,
        star,
    ))
}

fn edges_to<'e>(edges: &'e mut [Edge], items: &Range<usize>) -> &'e mut [Edge] {
    let [from, to] = [items.start, items.end]
        .map(|bound| edges.partition_point(|edge| edge.item.index() < bound));
    &mut edges[from..to]
}

fn set_rates(edges: &mut [Edge], rates: Option<Node>, catalogue: &Catalogue) -> Parsed<()> {
    let Some(rates) = rates else {
        for edge in edges {
            edge.rate = 0.0;
        }
        return Ok(());
    };
    for (items, rate) in catalogue.by_item(rates, Node::chance)? {
        for edge in edges_to(edges, &items) {
            edge.rate = rate;
        }
    }
    edges
        .iter()
        .find(|edge| edge.rate.is_nan())
        .map_or(Ok(()), |edge| {
            let (key, item) = (rates.key, quoted(catalogue.written_name(edge.item.index())));
            Err(rates.fault(format!(
                "{key} has no rate for {item}, which is in p. Add it, or give one number for all."
            )))
        })
}

/// The patience, and the value that holds its rates.
fn read_patience(node: Node, edges: usize) -> Parsed<(Patience, Option<Node>)> {
    if node
        .as_text()
        .is_some_and(|word| text::keyword(word) == "unlimited")
    {
        return Ok((Patience::UNLIMITED, None));
    } else if !node.is_table() {
        let attempts = node
            .whole(1..=usize::MAX)
            .map_err(|_| node.expected(FORMS))?;
        return Ok((
            Patience::Fixed(attempts.try_into().unwrap_or(u32::MAX)),
            None,
        ));
    }
    match node.fields(FORMS, PATIENCE_KEYS)? {
        [Some(hazard), None, None, None, None] => Ok((Patience::Hazard, Some(hazard))),
        [None, Some(survival), None, None, None] => Ok((read_survival(survival)?, None)),
        [None, None, Some(distribution), None, None] => {
            Ok((read_distribution(distribution, edges)?, None))
        }
        [None, None, None, steps, appear] if steps.or(appear).is_some() => {
            let steps = node.needs(steps, "steps = 5")?.whole(1..=limits::STEPS)?;
            Ok((
                Patience::Steps(steps as u32),
                Some(node.needs(appear, "appear = 0.3")?),
            ))
        }
        _ => Err(node.expected(&format!("just one of: {FORMS}"))),
    }
}

fn read_survival(node: Node) -> Parsed<Patience> {
    let mut list: Vec<f64> = Vec::new();
    for entry in node.list("a list such as [1, 0.5, 0.1]")? {
        let q = entry.chance()?;
        let meaning =
            "Entry k is the chance of a patience of at least k; for exactly k, use `distribution`";
        match list.last() {
            None if q < 1.0 - 1e-6 => {
                return Err(entry.fault(format!("survival must start at 1. {meaning}.")));
            }
            Some(&before) if q > before => {
                let (from, to) = (digits(before, 9), digits(q, 9));
                return Err(entry.fault(format!(
                    "survival rises from {from} to {to}, and never may. {meaning}."
                )));
            }
            _ if list.len() == limits::STEPS => {
                return Err(entry.fault(format!(
                    "survival has more than the limit of {} entries.",
                    thousands(limits::STEPS)
                )));
            }
            _ => list.push(q),
        }
    }
    Ok(Patience::survival(list))
}

fn read_distribution(node: Node, edges: usize) -> Parsed<Patience> {
    let mut masses = BTreeMap::new();
    for entry in node.entries("a table such as { 1 = 0.5, 4 = 0.5 }")? {
        let patience = entry
            .key
            .trim()
            .parse::<usize>()
            .ok()
            .filter(|k| (1..=limits::STEPS).contains(k));
        let patience = patience.ok_or_else(|| {
            entry.key_fault(format!(
                "a patience in a distribution is a whole number from 1 to {}.",
                thousands(limits::STEPS)
            ))
        })?;
        if masses.insert(patience, entry.chance()?).is_some() {
            return Err(
                entry.key_fault(format!("the patience {patience} is given twice. Keep one."))
            );
        }
    }
    let total: f64 = masses.values().sum();
    node.adds_up(total)?;
    // One short line can name a long patience, so the list is only spelt out as far as it can matter.
    let kept = masses
        .last_key_value()
        .map_or(1, |last| *last.0)
        .min(edges.max(64) + 1);
    let mut q = vec![0.0; kept];
    for (&k, mass) in &masses {
        q[k.min(kept) - 1] += mass;
    }
    (1..kept).rev().for_each(|k| q[k - 1] += q[k]);
    let mut patience = Patience::survival(q);
    if let Patience::Survival { mean, .. } = &mut patience {
        *mean = masses
            .iter()
            .map(|(&k, mass)| k as f64 * mass / total)
            .sum();
    }
    Ok(patience)
}

pub fn unknown_customer(name: &str, customers: &[Customer]) -> String {
    let hint = text::suggest(
        name,
        customers.iter().map(|customer| customer.name.as_str()),
    );
    let hint = if hint.is_empty() {
        " Add a [[customer]] with that name."
    } else {
        &hint
    };
    format!("there is no customer {}.{hint}", quoted(name))
}
