//! What an import read, left out and assumed, for the user to check.

use super::build::market::MarketOptions;
use super::graph::ImportedGraph;
use super::graph::edges::ImportedEdge;
use super::reading::{Duplicates, Reading};
use super::split::numbers::is_word;
use crate::scenario::Source;
use crate::text::{count, digits, quoted, thousands};

const EDGES_SHOWN: usize = 3;
/// A chance from fewer rows can have a standard error above 0.09.
const FEW_ROWS: usize = 30;

pub fn lines(
    source: &Source,
    graph: &ImportedGraph,
    reading: &Reading,
    options: &MarketOptions,
) -> Vec<String> {
    let mut lines = vec![format!(
        "read {} as {}: {}, {}, {}",
        source.name,
        graph.form,
        count(graph.customers.names.len(), "customer"),
        count(graph.items.names.len(), "item"),
        count(graph.edges.present().count(), "edge"),
    )];
    let mut add = |kind: &str, more: Vec<String>| {
        lines.extend(more.iter().map(|line| format!("{kind}: {line}")));
    };
    add(
        "edge",
        graph
            .edges
            .present()
            .take(EDGES_SHOWN)
            .map(|edge| show(graph, edge))
            .collect(),
    );
    add("left out", left_out(graph, reading));
    add("evidence", evidence(graph).into_iter().collect());
    add("assumed", assumptions(source, graph, options));
    lines
}

fn show(graph: &ImportedGraph, edge: ImportedEdge) -> String {
    let customer = quoted(&graph.customers.names[edge.customer as usize]);
    let item = quoted(&graph.items.names[edge.item as usize]);
    let mut parts = vec![format!("customer {customer}, item {item}")];
    parts.extend(graph.has_p.then(|| format!("p {}", digits(edge.p, 6))));
    parts.extend(
        graph
            .is_weighted()
            .then(|| format!("weight {}", digits(edge.w, 10))),
    );
    parts.join(", ")
}

fn left_out(graph: &ImportedGraph, reading: &Reading) -> Vec<String> {
    let mut lines = graph.left_out.describe();
    if reading.skip > 0 {
        lines.insert(
            0,
            format!("the first {}: --skip", count(reading.skip, "line")),
        );
    }
    let mut hopeless = graph
        .edges
        .list
        .iter()
        .filter(|merged| merged.edge.p == 0.0);
    if let Some(first) = hopeless.next() {
        let pairs = count(1 + hopeless.count(), "pair");
        let customer = quoted(&graph.customers.names[first.edge.customer as usize]);
        let item = quoted(&graph.items.names[first.edge.item as usize]);
        lines.push(format!(
            "{pairs} with a chance of 0, starting with {customer} and {item}"
        ));
    }
    lines
}

/// How many rows stand behind the chances, if they are rates.
fn evidence(graph: &ImportedGraph) -> Option<String> {
    if !graph.has_outcomes || graph.edges.rule != Some(Duplicates::Mean) {
        return None;
    }
    let pairs = graph.edges.list.iter();
    let is_counted = pairs
        .clone()
        .any(|merged| merged.offers != f64::from(merged.rows));
    let noun = if is_counted { "impression" } else { "row" };
    let mut rows: Vec<usize> = pairs.map(|merged| merged.offers as usize).collect();
    rows.sort_unstable();
    let median = *rows.get(rows.len().saturating_sub(1) / 2)?;
    let few = rows.partition_point(|&rows| rows < FEW_ROWS);
    // The standard error of a rate is greatest where the chance is a half.
    let error = 0.5 / (median as f64).sqrt();
    Some(format!(
        "each chance is an estimate: a pair's share of yeses. {} of {} rest on fewer than \
         {FEW_ROWS} {noun}s. The median pair has {}, for a standard error of up to {}",
        thousands(few),
        count(rows.len(), "pair"),
        count(median, noun),
        digits(error, 2)
    ))
}

/// What was assumed in reading the graph, and then in making a market of it.
fn assumptions(source: &Source, graph: &ImportedGraph, options: &MarketOptions) -> Vec<String> {
    let mut assumptions = graph.assumptions.clone();
    let repeats = graph.edges.rows() - graph.edges.list.len();
    if repeats > 0 {
        let how = match graph.edges.rule {
            Some(Duplicates::Mean) => " into their mean",
            Some(Duplicates::Sum) => " into their sum",
            _ => "",
        };
        assumptions.push(format!(
            "{} merged{how} (--duplicates)",
            count(repeats, "repeated edge")
        ));
    }
    for side in [&graph.customers, &graph.items] {
        if let Some((one, other)) = side.differing_only_in_case() {
            let both = format!("{} and {}", quoted(one), quoted(other));
            assumptions.push(format!("{both} are different, since letter case counts"));
        }
    }
    // Numbers often count each side from 1.
    let is_on_both_sides = |name: &&String| is_word(name) && graph.items.find(name).is_some();
    if let Some(name) = graph
        .customers
        .names
        .iter()
        .find(is_on_both_sides)
        .filter(|_| !graph.is_matrix)
    {
        assumptions.push(format!(
            "{} is both a customer and an item; if the list has no direction, put the \
                 customer first in each row",
            quoted(name)
        ));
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
    if !graph.is_weighted() {
        assumptions.push("every weight is 1".into());
    }
    if options.patience.is_none() {
        assumptions.push("a patience of 1 (--patience)".into());
    }
    if options.order.is_none() && options.model.is_none() {
        let arrivals = count(
            options.horizon.unwrap_or(graph.customers.names.len()),
            "arrival",
        );
        let mix = if options.mix_from_rows {
            "IID in proportion to each type's rows"
        } else {
            "uniform IID"
        };
        assumptions.push(format!(
            "{arrivals}, {mix} (--model, --horizon, --mix, --order)"
        ));
    }
    assumptions
}
