//! Graphs as people save them, turned into scenarios.

mod edge_list;
mod graph;
mod layout;
mod matrix;
mod numbered;
mod numbers;
mod sheet;
#[cfg(test)]
mod tests;

use clap::{Args, ValueEnum};

use self::graph::Graph;
use super::draft::{Draft, DraftCustomer, Schedule};
use super::source::{Fault, Parsed};
use super::{Overrides, Scenario, Source};
use crate::error::{Error, Result};
use crate::model::{ArrivalModel, limits};
use crate::text::{self, count, quoted, thousands};

/// How to read a graph.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Reading the file")]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Reading {
    /// What the file holds [default: guessed]
    #[arg(long, ignore_case = true)]
    pub format: Option<Format>,
    /// The column of customers, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    pub customer_column: Option<String>,
    /// The column of items
    #[arg(long, value_name = "COLUMN")]
    pub item_column: Option<String>,
    /// The column of probabilities
    #[arg(long, value_name = "COLUMN")]
    pub p_column: Option<String>,
    /// The column of weights
    #[arg(long, value_name = "COLUMN")]
    pub weight_column: Option<String>,
    /// Exchange customers and items
    #[arg(long)]
    pub swap: bool,
    /// Take a symmetric matrix as stored, without its mirror image
    #[arg(long, visible_alias = "unmirrored")]
    pub no_mirror: bool,
    /// Read a matrix's values, or an unnamed third column, as probabilities
    #[arg(long, conflicts_with = "ignore_values")]
    pub values_are_p: bool,
    /// Keep the edges and drop their values
    #[arg(long, conflicts_with_all = ["p_column", "weight_column"])]
    pub ignore_values: bool,
    /// The first row names the columns [default: guessed]
    #[arg(long, conflicts_with = "no_header")]
    pub header: bool,
    /// The first row is data
    #[arg(long)]
    pub no_header: bool,
    /// Pass over this many lines at the top
    #[arg(
        long,
        value_name = "LINES",
        default_value_t = 0,
        hide_default_value = true
    )]
    pub skip: usize,
    /// What separates the columns [default: guessed]
    #[arg(long, ignore_case = true)]
    pub delimiter: Option<sheet::Delimiter>,
    /// The decimal mark [default: guessed]
    #[arg(long, ignore_case = true)]
    pub decimal: Option<numbers::Decimal>,
    /// What to keep of an edge given twice with different values
    #[arg(long, ignore_case = true, value_name = "RULE")]
    pub duplicates: Option<graph::Duplicates>,
    /// Keep the whole rows of a file that is cut short
    #[arg(long)]
    pub partial: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A row for each edge
    Edges,
    /// A row for each customer and a column for each item
    Matrix,
    /// Matrix Market
    Mtx,
    /// KONECT
    Konect,
}

/// What a graph leaves open.
#[derive(Default)]
pub struct Settings {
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

pub fn import(source: &Source, reading: &Reading, settings: &Settings) -> Result<Imported> {
    let mut graph = read(source, reading).map_err(|fault| source.explain(&fault))?;
    if graph.swapped != reading.swap {
        graph.swap();
    }
    let (mut assumed, types) = (std::mem::take(&mut graph.notes), graph.customers.list.len());
    for (one, other) in [&graph.customers, &graph.items]
        .into_iter()
        .filter_map(graph::Names::twins)
    {
        assumed.push(format!(
            "{} and {} are different, since letter case counts",
            quoted(one),
            quoted(other)
        ));
    }
    assumed.extend(
        source
            .is_legacy
            .then(|| "the text is Windows-1252; if names look wrong, save it as UTF-8".into()),
    );
    if graph.has_p && settings.p.is_some() {
        assumed.push("--p replaces the file's probabilities".into());
    } else if !graph.has_p && settings.p.is_none() {
        assumed.push("every offer is accepted (--p changes that)".into());
    }
    assumed.extend((!graph.has_w).then(|| "every weight is 1".into()));
    assumed.extend(
        settings
            .patience
            .is_none()
            .then(|| "a patience of 1 (--patience)".into()),
    );
    let horizon = settings.horizon.unwrap_or(types);
    let arrivals = match &settings.order {
        Some(names) => {
            Schedule::Order(read_order(names, &graph).map_err(|fault| names.explain(&fault))?)
        }
        None => Schedule::plain(settings.model.unwrap_or(ArrivalModel::Iid), types, horizon),
    };
    if settings.order.is_none() && settings.model.is_none() {
        assumed.push(format!(
            "{}, uniform IID (--model, --horizon, --order)",
            count(horizon, "arrival")
        ));
    }
    let patience = settings.patience.as_deref().unwrap_or("1");
    let customer = |name| DraftCustomer {
        name,
        patience: patience.into(),
        edges: Vec::new(),
    };
    let mut customers: Vec<_> = graph.customers.list.into_iter().map(customer).collect();
    graph
        .edges
        .sort_unstable_by_key(|edge| (edge.customer, edge.item));
    for edge in graph.edges.iter().filter(|edge| edge.p > 0.0) {
        customers[edge.customer as usize].edges.push((
            edge.item as usize,
            settings.p.unwrap_or(edge.p),
            edge.w,
        ));
    }
    let about = "An imported graph.".into();
    let (text, scenario) = Draft {
        title: source.stem(),
        about,
        items: graph.items.list,
        customers,
        arrivals,
    }
    .finish()?;
    let (items, edges) = (
        count(scenario.instance.items.len(), "item"),
        count(scenario.instance.edge_count(), "edge"),
    );
    let mut report = vec![format!(
        "read {} as {}: {}, {items}, {edges}",
        source.name,
        graph.form,
        count(types, "customer")
    )];
    report.extend(assumed.into_iter().map(|line| format!("assumed: {line}")));
    Ok(Imported { text, report })
}

fn read(source: &Source, reading: &Reading) -> Parsed<Graph> {
    let start: usize = source
        .text
        .split_inclusive('\n')
        .take(reading.skip)
        .map(str::len)
        .sum();
    let mut graph = match reading
        .format
        .or_else(|| numbered::recognise(source, start))
    {
        Some(format @ (Format::Mtx | Format::Konect)) => {
            numbered::read(source, start, format, reading)?
        }
        format => {
            let sheet = sheet::Sheet::read(source, start, reading)?;
            let layout = layout::Layout::find(&sheet, format, reading)?;
            let mut graph = if layout.is_matrix {
                matrix::read
            } else {
                edge_list::read
            }(&sheet, &layout, reading)?;
            graph.notes.splice(0..0, layout.notes);
            graph
        }
    };
    if graph.customers.list.is_empty() || graph.items.list.is_empty() {
        return Err(Fault::new(
            start..start,
            "there is no graph here. Each row should name a customer and an item.",
        ));
    }
    graph.merge_duplicates(source, reading.duplicates)?;
    Ok(graph)
}

fn read_order(names: &Source, graph: &Graph) -> Parsed<Vec<usize>> {
    let (mut order, mut at) = (Vec::new(), 0);
    for line in names.text.split_inclusive('\n') {
        let (span, name) = (at..at + line.len(), line.trim());
        at = span.end;
        let unquoted = name
            .strip_prefix('"')
            .and_then(|name| name.strip_suffix('"'))
            .map(|name| name.replace("\"\"", "\""));
        // Numbered formats call customer 7 "v7".
        let spellings = [
            Some(name.to_owned()),
            unquoted,
            Some(format!("v{name}")),
            Some(format!("u{name}")),
        ];
        match spellings
            .iter()
            .flatten()
            .find_map(|name| graph.customers.find(name))
        {
            _ if name.is_empty() => {}
            Some(_) if order.len() == limits::ARRIVALS => {
                return Err(Fault::new(
                    span,
                    format!(
                        "this is past the limit of {} arrivals.",
                        thousands(order.len())
                    ),
                ));
            }
            Some(v) => order.push(v),
            None if span.start == 0
                && matches!(
                    &*text::keyword(name),
                    "customer" | "customers" | "name" | "order"
                ) => {}
            None => {
                let hint = text::suggest(name, graph.customers.list.iter().map(String::as_str));
                let advice = "Write one name to a line; --swap exchanges the sides";
                return Err(Fault::new(
                    span,
                    format!(
                        "the graph has no customer {}.{hint} {advice}.",
                        quoted(name)
                    ),
                ));
            }
        }
    }
    if order.is_empty() {
        Err(Fault::new(
            0..0,
            "the order is empty. Write one customer name to a line.",
        ))
    } else {
        Ok(order)
    }
}

/// Turns `3`, `unlimited`, `hazard=0.2` or any form of the scenario format into a TOML value.
pub fn patience_value(word: &str) -> Result<String> {
    let word = word.trim();
    let value = if text::keyword(word) == "unlimited" {
        "\"unlimited\"".into()
    } else if word.contains(['=', ':']) && !word.starts_with('{') {
        format!(
            "{{ {} }}",
            word.replace(':', "=")
                .split('=')
                .map(str::trim)
                .collect::<Vec<_>>()
                .join(" = ")
        )
    } else {
        word.to_owned()
    };
    let trial = format!(
        "item = [{{ name = \"u\" }}]\ncustomer = [{{ name = \"v\", p = 1, patience = {value} }}]"
    );
    let alone = toml::de::DeValue::parse(&value).is_ok();
    if alone && Scenario::parse(&Source::new("", &trial), Overrides::default()).is_ok() {
        return Ok(value);
    }
    Err(Error::input(
        "write 3, unlimited, hazard=0.2, survival=[1,0.5] or steps=5,appear=0.3",
    ))
}
