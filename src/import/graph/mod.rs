//! The graph as it is read, before it becomes a scenario.

pub mod edges;
pub mod left_out;

use std::collections::HashMap;
use std::ops::Range;

use self::edges::{Edges, ImportedEdge};
use self::left_out::LeftOut;
use super::limits::past_limit;
use super::reading::Duplicates;
use crate::model::limits;
use crate::scenario::fault::{Fault, Parsed};
use crate::text::canonical;

/// The most vertices on a side. Either side may become the items, so both limits apply.
pub const SIDE_LIMIT: usize = if limits::ITEMS < limits::TYPES {
    limits::ITEMS
} else {
    limits::TYPES
};
pub const VALUES_ARE_WEIGHTS: &str = "the values are weights (--values-are-p, --ignore-values)";

/// One side's vertices, in the order first met.
#[derive(Default)]
pub struct Vertices {
    pub names: Vec<String>,
    index_by_name: HashMap<String, u32>,
}

impl Vertices {
    pub fn find(&self, name: &str) -> Option<usize> {
        let index = *self.index_by_name.get(&*canonical(name))?;
        Some(index as usize)
    }

    /// The first two names that may be one name typed in two ways.
    pub fn differing_only_in_case(&self) -> Option<(&str, &str)> {
        let mut seen = HashMap::new();
        for name in &self.names {
            if let Some(earlier) = seen.insert(name.to_lowercase(), name) {
                return Some((earlier, name));
            }
        }
        None
    }

    pub fn find_or_add(&mut self, name: &str, span: &Range<usize>) -> Parsed<u32> {
        let key = canonical(name);
        if let Some(&index) = self.index_by_name.get(&*key) {
            return Ok(index);
        }
        if self.names.len() == SIDE_LIMIT {
            let message = past_limit(SIDE_LIMIT, "vertices on a side");
            return Err(Fault::new(span.clone(), message));
        }
        let index = self.names.len() as u32;
        self.index_by_name.insert(key.into_owned(), index);
        self.names.push(name.to_owned());
        Ok(index)
    }
}

#[derive(Default)]
#[expect(
    clippy::struct_excessive_bools,
    reason = "each is a fact of its own about the file"
)]
pub struct ImportedGraph {
    /// What kind of file it came from.
    pub form: String,
    pub is_matrix: bool,
    pub customers: Vertices,
    pub items: Vertices,
    pub edges: Edges,
    /// For each of the vertices that end up as items, as far as one is stated.
    pub stocks: Vec<Option<usize>>,
    pub has_p: bool,
    pub has_w: bool,
    /// Whether the chances are shares of yeses, from outcomes or counts.
    pub has_outcomes: bool,
    /// Whether the file says so. Rows are read as customers even then, and swapped afterwards.
    pub rows_are_items: bool,
    pub assumptions: Vec<String>,
    pub left_out: LeftOut,
}

impl ImportedGraph {
    pub fn new(rule: Option<Duplicates>) -> Self {
        let mut graph = Self::default();
        graph.edges.rule = rule;
        graph
    }

    pub fn assume(&mut self, assumption: impl Into<String>) {
        self.assumptions.push(assumption.into());
    }

    pub fn add(&mut self, edge: ImportedEdge, line: usize, span: &Range<usize>) -> Parsed<()> {
        self.edges
            .add(edge, 1.0, line)
            .map_err(|message| Fault::new(span.clone(), message))
    }

    /// No edge can be added afterwards.
    pub fn swap_sides(&mut self) {
        std::mem::swap(&mut self.customers, &mut self.items);
        for merged in &mut self.edges.list {
            merged.edge = merged.edge.reversed();
        }
    }

    /// Adding up an unweighted graph's repeats gives it weights.
    pub fn is_weighted(&self) -> bool {
        let has_repeats = self.edges.rows() > self.edges.list.len();
        self.has_w || (has_repeats && self.edges.rule == Some(Duplicates::Sum))
    }
}
