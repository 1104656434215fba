//! Graphs as people save them, turned into scenarios.
//!
//! `numbered` reads Matrix Market and KONECT. Any other file is split into cells by `delimited`,
//! sorted into titles, header and body by `structure`, and read by `edge_list` or `matrix`.

mod columns;
mod delimited;
mod edge_list;
mod graph;
mod headings;
mod matrix;
mod numbered;
mod numbers;
mod order;
mod preamble;
mod reading;
mod structure;
#[cfg(test)]
mod tests;

pub use reading::{GraphFormat, Reading};

use self::delimited::DelimitedText;
use self::graph::ImportedGraph;
use self::structure::Structure;
use super::draft::{Draft, DraftCustomer, DraftEdge, Schedule};
use super::fault::{Fault, Parsed};
use super::{Overrides, Scenario, Source};
use crate::error::{Error, Result};
use crate::model::ArrivalModel;
use crate::text::{self, count, quoted};

/// What a market needs and a graph leaves open.
#[derive(Default)]
pub struct MarketOptions {
    pub p: Option<f64>,
    /// A TOML value.
    pub patience: Option<String>,
    pub model: Option<ArrivalModel>,
    pub horizon: Option<usize>,
    /// Customer names, one to a line.
    pub order: Option<Source>,
}

pub struct Imported {
    pub text: String,
    /// What was read and what was assumed, a line each.
    pub report: Vec<String>,
}

pub fn import(source: &Source, reading: &Reading, options: &MarketOptions) -> Result<Imported> {
    let mut graph = read_graph(source, reading).map_err(|fault| source.explain(&fault))?;
    if graph.rows_are_items != reading.swap {
        graph.swap_sides();
    }
    let types = graph.customers.names.len();
    let horizon = options.horizon.unwrap_or(types);
    let assumptions = list_assumptions(source, &graph, options, horizon);

    let arrivals = if let Some(names) = &options.order {
        let order =
            order::read(&names.text, &graph.customers).map_err(|fault| names.explain(&fault))?;
        Schedule::Order(order)
    } else {
        let model = options.model.unwrap_or(ArrivalModel::Iid);
        Schedule::plain(model, types, horizon)
    };
    graph
        .edges
        .sort_unstable_by_key(|edge| (edge.customer, edge.item));
    let customers = draft_customers(&graph, options);
    let draft = Draft {
        stocks: Vec::new(),
        title: source.stem(),
        about: "An imported graph.".into(),
        items: graph.items.names,
        customers,
        arrivals,
    };
    let (text, scenario) = draft.finish()?;

    let mut report = vec![format!(
        "read {} as {}: {}, {}, {}",
        source.name,
        graph.form,
        count(types, "customer"),
        count(scenario.instance.items.len(), "item"),
        count(scenario.instance.edge_count(), "edge"),
    )];
    for assumption in assumptions {
        report.push(format!("assumed: {assumption}"));
    }
    Ok(Imported { text, report })
}

fn read_graph(source: &Source, reading: &Reading) -> Parsed<ImportedGraph> {
    let skipped = source.text.split_inclusive('\n').take(reading.skip);
    let start: usize = skipped.map(str::len).sum();
    let format = reading
        .format
        .or_else(|| preamble::recognise(source, start));
    let mut graph = match format {
        Some(format @ (GraphFormat::Mtx | GraphFormat::Konect)) => {
            numbered::read(source, start, format, reading)?
        }
        _ => read_delimited(source, start, format, reading)?,
    };
    if graph.customers.names.is_empty() || graph.items.names.is_empty() {
        let message = "there is no graph here. Each row should name a customer and an item.";
        return Err(Fault::new(start..start, message));
    }
    graph.merge_duplicates(source, reading.duplicates)?;
    Ok(graph)
}

fn read_delimited(
    source: &Source,
    start: usize,
    format: Option<GraphFormat>,
    reading: &Reading,
) -> Parsed<ImportedGraph> {
    let text = DelimitedText::read(source, start, reading)?;
    let structure = Structure::find(&text, format, reading)?;
    let mut graph = if structure.is_matrix {
        matrix::read(&structure, text.delimiter, reading)?
    } else {
        edge_list::read(&structure, text.delimiter, reading)?
    };
    graph.assumptions = [structure.assumptions, graph.assumptions].concat();
    Ok(graph)
}

/// What was assumed in reading the graph, and then in making a market of it.
fn list_assumptions(
    source: &Source,
    graph: &ImportedGraph,
    options: &MarketOptions,
    horizon: usize,
) -> Vec<String> {
    let mut assumptions = graph.assumptions.clone();
    for side in [&graph.customers, &graph.items] {
        if let Some((one, other)) = side.differing_only_in_case() {
            let both = format!("{} and {}", quoted(one), quoted(other));
            assumptions.push(format!("{both} are different, since letter case counts"));
        }
    }
    if source.is_windows_1252 {
        assumptions.push("the text is Windows-1252; if names look wrong, save it as UTF-8".into());
    }
    if graph.has_p && options.p.is_some() {
        assumptions.push("--p replaces the file's probabilities".into());
    }
    if !graph.has_p && options.p.is_none() {
        assumptions.push("every offer is accepted (--p changes that)".into());
    }
    if !graph.has_w {
        assumptions.push("every weight is 1".into());
    }
    if options.patience.is_none() {
        assumptions.push("a patience of 1 (--patience)".into());
    }
    if options.order.is_none() && options.model.is_none() {
        let arrivals = count(horizon, "arrival");
        assumptions.push(format!(
            "{arrivals}, uniform IID (--model, --horizon, --order)"
        ));
    }
    assumptions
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
    for edge in graph.edges.iter().filter(|edge| edge.p > 0.0) {
        let customer = &mut customers[edge.customer as usize];
        customer.edges.push(DraftEdge {
            item: edge.item as usize,
            p: options.p.unwrap_or(edge.p),
            w: edge.w,
        });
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
