//! A `[[customer]]` table.

use std::ops::Range;

use super::fault::{Parsed, too_many};
use super::items::Catalogue;
use super::node::Node;
use super::{keys, patience};
use crate::model::{Customer, Edge, ItemId, limits};
use crate::text::{self, quoted};

/// A customer type, and the values that are checked against the rest of the file.
pub struct CustomerTable<'a> {
    pub customer: Customer,
    pub name: Node<'a>,
    pub star: Option<Node<'a>>,
}

pub fn read<'a>(
    entry: Node<'a>,
    catalogue: &Catalogue,
    most_edges: usize,
) -> Parsed<CustomerTable<'a>> {
    let [name, patience, p, w, star] = entry.fields("a [[customer]] table", keys::CUSTOMER)?;
    let name = entry.needs(name, "name = \"browser\"")?;
    let p = entry.needs(p, "p = 0.5, or by item, p = { Atlas = 0.5 }")?;
    let mut edges = read_edges(p, catalogue, most_edges)?;
    if let Some(w) = w {
        set_weights(&mut edges, w, catalogue)?;
    }
    let (patience, rates) = patience::read(patience, edges.len())?;
    if let Some(rates) = rates {
        set_rates(&mut edges, rates, catalogue)?;
    }
    let customer = Customer {
        name: name.name()?.to_owned(),
        patience,
        edges,
    };
    Ok(CustomerTable {
        customer,
        name,
        star,
    })
}

/// An edge for each item with a chance above 0, in the items' order and with their weights.
fn read_edges(p: Node, catalogue: &Catalogue, most_edges: usize) -> Parsed<Vec<Edge>> {
    let mut chances = catalogue.by_item(p, Node::chance)?;
    chances.retain(|chance| chance.value > 0.0);
    let count = chances.iter().map(|chance| chance.items.len()).sum();
    if count > most_edges {
        return Err(p.fault(too_many("edges", limits::EDGES)));
    }
    let mut edges = Vec::with_capacity(count);
    for chance in chances {
        for u in chance.items {
            edges.push(Edge {
                item: ItemId::new(u),
                p: chance.value,
                w: catalogue.items[u].weight,
                rate: 0.0,
            });
        }
    }
    Ok(edges)
}

fn edges_to<'e>(edges: &'e mut [Edge], items: &Range<usize>) -> &'e mut [Edge] {
    let from = edges.partition_point(|edge| edge.item.index() < items.start);
    let to = edges.partition_point(|edge| edge.item.index() < items.end);
    &mut edges[from..to]
}

fn set_weights(edges: &mut [Edge], w: Node, catalogue: &Catalogue) -> Parsed<()> {
    for weight in catalogue.by_item(w, Node::weight)? {
        for edge in edges_to(edges, &weight.items) {
            edge.w = weight.value;
        }
    }
    Ok(())
}

fn set_rates(edges: &mut [Edge], rates: Node, catalogue: &Catalogue) -> Parsed<()> {
    // No file can give this rate, so it is left on just the edges that the table misses.
    for edge in edges.iter_mut() {
        edge.rate = f64::NAN;
    }
    for rate in catalogue.by_item(rates, Node::chance)? {
        for edge in edges_to(edges, &rate.items) {
            edge.rate = rate.value;
        }
    }
    if let Some(missed) = edges.iter().find(|edge| edge.rate.is_nan()) {
        let key = rates.key;
        let item = quoted(catalogue.written_name(missed.item.index()));
        return Err(rates.fault(format!(
            "{key} has no rate for {item}, which is in p. Add it, or give one number for all."
        )));
    }
    Ok(())
}

pub fn unknown_customer(name: &str, customers: &[Customer]) -> String {
    let known = customers.iter().map(|customer| customer.name.as_str());
    let mut hint = text::suggest(name, known);
    if hint.is_empty() {
        hint = " Add a [[customer]] with that name.".into();
    }
    format!("there is no customer {}.{hint}", quoted(name))
}
