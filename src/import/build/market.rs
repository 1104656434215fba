//! Turns the graph into a scenario, with what the flags add to it.

use super::order;
use crate::error::{Error, Result};
use crate::import::graph::ImportedGraph;
use crate::model::ArrivalModel;
use crate::scenario::Source;
use crate::scenario::draft::{
    self, Draft, DraftCustomer, DraftEdge, DraftPhase, DraftShare, Schedule,
};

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

pub fn draft(mut graph: ImportedGraph, source: &Source, options: &MarketOptions) -> Result<Draft> {
    let stock = |item: usize| graph.stocks.get(item).copied().flatten().unwrap_or(1);
    Ok(Draft {
        title: source.stem(),
        about: "An imported graph.".into(),
        star: None,
        stocks: (0..graph.items.names.len()).map(stock).collect(),
        customers: draft_customers(&graph, options),
        arrivals: draft_arrivals(&graph, options)?,
        items: std::mem::take(&mut graph.items.names),
    })
}

fn draft_arrivals(graph: &ImportedGraph, options: &MarketOptions) -> Result<Schedule> {
    if let Some(names) = &options.order {
        let order =
            order::read(&names.text, &graph.customers).map_err(|fault| names.explain(&fault))?;
        let model = options.model.unwrap_or(ArrivalModel::Adversarial);
        return Ok(Schedule::Order(model, order));
    }
    let types = graph.customers.names.len();
    let horizon = options.horizon.unwrap_or(types);
    let model = options.model.unwrap_or(ArrivalModel::Iid);
    if !options.mix_from_rows {
        return Ok(Schedule::plain(model, types, horizon));
    }
    let all_rows: f64 = graph.edges.list.iter().map(|merged| merged.offers).sum();
    if graph.is_matrix || all_rows == 0.0 {
        return Err(Error::input(
            "--mix rows counts each type's rows in a list of edges, and this file has none. \
             Leave it out.",
        ));
    }
    let mut rows = vec![0.0; types];
    for merged in &graph.edges.list {
        rows[merged.edge.customer as usize] += merged.offers;
    }
    let share = |(customer, own): (usize, f64)| DraftShare {
        customer,
        share: draft::string(&format!("{own}/{all_rows}")),
    };
    let phase = DraftPhase {
        length: horizon,
        mix: rows
            .into_iter()
            .enumerate()
            .filter(|&(_, own)| own > 0.0)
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
