//! Graphs as people save them, turned into scenarios.
//!
//! `formats` picks a reader. `numbered` reads Matrix Market and KONECT. Any other file is split
//! into
//! cells by `delimited`, sorted into titles, header and body by `structure`, and read by
//! `edge_list`
//! or `matrix`.
//!
//! A flag outranks what a header or a format says, and that outranks position. A guess needs
//! evidence, and goes into the report. Where two readings are plausible, the import stops.

mod cells;
mod columns;
mod delimited;
mod delimiters;
mod edge_list;
mod edges;
mod foreign;
mod format_guess;
mod formats;
mod graph;
mod header_guess;
mod headings;
mod left_out;
mod matrix;
mod matrix_shape;
mod numbered;
mod numbers;
mod order;
mod parts;
mod preamble;
pub(super) mod reading;
mod report;
mod structure;
#[cfg(test)]
mod tests;
mod topics;
mod totals;

pub use parts::Parts;
pub use reading::Reading;

use self::graph::ImportedGraph;
use super::draft::{self, Draft, DraftCustomer, DraftEdge, DraftPhase, DraftShare, Schedule};
use super::{Overrides, Scenario, Source};
use crate::error::{Error, Result};
use crate::model::ArrivalModel;
use crate::progress::Watch;
use crate::text;

/// What a market needs and a graph leaves open.
#[derive(Default)]
pub struct MarketOptions {
    pub p: Option<f64>,
    /// A TOML value.
    pub patience: Option<String>,
    pub model: Option<ArrivalModel>,
    pub horizon: Option<usize>,
    /// Whether each type's share of the arrivals is its share of the rows.
    pub mix_from_rows: bool,
    /// Customer names, one to a line.
    pub order: Option<Source>,
}

pub struct Imported {
    pub text: String,
    /// What was read, left out and assumed, a line each.
    pub report: Vec<String>,
}

pub fn import(
    file: Parts,
    reading: &Reading,
    options: &MarketOptions,
    watch: &Watch,
) -> Result<Imported> {
    let (mut graph, source) = formats::read(file, reading, watch)?;
    if graph.rows_are_items != reading.swap {
        graph.swap_sides();
    }
    let report = report::lines(&source, &graph, reading, options);
    let stock = |item: usize| graph.stocks.get(item).copied().flatten().unwrap_or(1);
    let draft = Draft {
        title: source.stem(),
        about: "An imported graph.".into(),
        stocks: (0..graph.items.names.len()).map(stock).collect(),
        customers: draft_customers(&graph, options),
        arrivals: draft_arrivals(&graph, options)?,
        items: std::mem::take(&mut graph.items.names),
    };
    drop(graph);
    let (text, _) = draft.finish()?;
    Ok(Imported { text, report })
}

fn draft_arrivals(graph: &ImportedGraph, options: &MarketOptions) -> Result<Schedule> {
    if let Some(names) = &options.order {
        let order =
            order::read(&names.text, &graph.customers).map_err(|fault| names.explain(&fault))?;
        return Ok(Schedule::Order(order));
    }
    let types = graph.customers.names.len();
    let horizon = options.horizon.unwrap_or(types);
    let model = options.model.unwrap_or(ArrivalModel::Iid);
    if !options.mix_from_rows {
        return Ok(Schedule::plain(model, types, horizon));
    }
    let all_rows = graph.edges.rows();
    if graph.is_matrix || all_rows == 0 {
        return Err(Error::input(
            "--mix rows counts each type's rows in a list of edges, and this file has none. \
             Leave it out.",
        ));
    }
    let mut rows = vec![0; types];
    for merged in &graph.edges.list {
        rows[merged.edge.customer as usize] += merged.rows;
    }
    let share = |(customer, own): (usize, u32)| DraftShare {
        customer,
        share: draft::string(&format!("{own}/{all_rows}")),
    };
    let phase = DraftPhase {
        length: horizon,
        mix: rows
            .into_iter()
            .enumerate()
            .filter(|&(_, own)| own > 0)
            .map(share)
            .collect(),
    };
    Ok(if model == ArrivalModel::Prophet {
        Schedule::Phases(vec![phase])
    } else {
        Schedule::Iid(phase)
    })
}

fn draft_customers(graph: &ImportedGraph, options: &MarketOptions) -> Vec<DraftCustomer> {
    let patience = options.patience.as_deref().unwrap_or("1");
    let mut customers = Vec::new();
    for name in &graph.customers.names {
        customers.push(DraftCustomer {
            name: name.clone(),
            patience: patience.into(),
            edges: Vec::new(),
        });
    }
    // A chance of 0 in the file is no edge, even where `--p` replaces the chances.
    for edge in graph.edges.present() {
        let customer = &mut customers[edge.customer as usize];
        customer.edges.push(DraftEdge {
            item: edge.item as usize,
            p: options.p.unwrap_or(edge.p),
            w: edge.w,
        });
    }
    for customer in &mut customers {
        customer.edges.sort_unstable_by_key(|edge| edge.item);
    }
    customers
}

/// Turns `3`, `unlimited`, `hazard=0.2` or any form of the scenario format into a TOML value.
pub fn patience_value(word: &str) -> Result<String> {
    let word = word.trim();
    let value = if text::keyword(word) == "unlimited" {
        "\"unlimited\"".into()
    } else if word.contains(['=', ':']) && !word.starts_with('{') {
        let parts: Vec<&str> = word.split(['=', ':']).map(str::trim).collect();
        format!("{{ {} }}", parts.join(" = "))
    } else {
        word.to_owned()
    };
    // Text that is more than one value could close the table and add keys of its own.
    let is_one_value = toml::de::DeValue::parse(&value).is_ok();
    if is_one_value && is_valid_patience(&value) {
        return Ok(value);
    }
    Err(Error::input(
        "write 3, unlimited, hazard=0.2, survival=[1,0.5] or steps=5,appear=0.3",
    ))
}

/// Tries the value in the smallest scenario, so that the scenario reader is the only judge.
fn is_valid_patience(value: &str) -> bool {
    let trial = format!(
        "item = [{{ name = \"u\" }}]\ncustomer = [{{ name = \"v\", p = 1, patience = {value} }}]"
    );
    Scenario::parse(&Source::new("", &trial), Overrides::default()).is_ok()
}
