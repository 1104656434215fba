//! The graph as it is read, before it becomes a scenario.

use std::collections::HashMap;
use std::ops::Range;

use super::reading::Duplicates;
use crate::model::limits;
use crate::scenario::Source;
use crate::scenario::fault::{Fault, Parsed};
use crate::text::{canonical, count, quoted, thousands};

/// The most vertices on a side. Either side may become the items, so both limits apply.
pub const SIDE_LIMIT: usize = if limits::ITEMS < limits::TYPES {
    limits::ITEMS
} else {
    limits::TYPES
};
pub const VALUES_ARE_WEIGHTS: &str = "the values are weights (--values-are-p, --ignore-values)";

pub fn past_limit(limit: usize, things: &str) -> String {
    format!("this is past the limit of {} {things}.", thousands(limit))
}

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

#[derive(Clone, Copy)]
pub struct ImportedEdge {
    pub customer: u32,
    pub item: u32,
    pub p: f64,
    pub w: f64,
    /// Where its line starts in the file.
    pub line_start: usize,
}

impl ImportedEdge {
    pub fn reversed(self) -> Self {
        Self {
            customer: self.item,
            item: self.customer,
            ..self
        }
    }

    /// Takes in a later edge between the same vertices. False if the rule cannot reconcile the two.
    fn merge(&mut self, later: Self, rule: Option<Duplicates>) -> bool {
        match rule {
            Some(Duplicates::First) => {}
            Some(Duplicates::Last) => *self = later,
            Some(Duplicates::Max) => {
                let wins_tie = later.w == self.w && later.p > self.p;
                if later.w > self.w || wins_tie {
                    *self = later;
                }
            }
            Some(Duplicates::Sum) if later.p == self.p => self.w += later.w,
            Some(Duplicates::Sum) | None => return later.p == self.p && later.w == self.w,
        }
        true
    }
}

/// An edge that is given twice, with values that cannot be merged.
#[derive(Clone, Copy)]
struct Conflict {
    first: ImportedEdge,
    again: ImportedEdge,
}

#[derive(Default)]
pub struct ImportedGraph {
    /// What kind of file it came from.
    pub form: String,
    pub customers: Vertices,
    pub items: Vertices,
    pub edges: Vec<ImportedEdge>,
    pub has_p: bool,
    pub has_w: bool,
    /// Whether the file says so. Rows are read as customers even then, and swapped afterwards.
    pub rows_are_items: bool,
    pub assumptions: Vec<String>,
}

impl ImportedGraph {
    pub fn new(form: String) -> Self {
        Self {
            form,
            ..Self::default()
        }
    }

    pub fn assume(&mut self, assumption: impl Into<String>) {
        self.assumptions.push(assumption.into());
    }

    pub fn add(&mut self, edge: ImportedEdge) -> Parsed<()> {
        if self.edges.len() == limits::EDGES {
            let span = edge.line_start..edge.line_start;
            return Err(Fault::new(span, past_limit(limits::EDGES, "edges")));
        }
        self.edges.push(edge);
        Ok(())
    }

    pub fn swap_sides(&mut self) {
        std::mem::swap(&mut self.customers, &mut self.items);
        for edge in &mut self.edges {
            *edge = edge.reversed();
        }
    }

    pub fn merge_duplicates(&mut self, source: &Source, rule: Option<Duplicates>) -> Parsed<()> {
        // The sort is stable, so the repeats of an edge stay in the file's order.
        self.edges.sort_by_key(|edge| (edge.customer, edge.item));
        let count_before = self.edges.len();
        let mut earliest_conflict: Option<Conflict> = None;
        self.edges.dedup_by(|next, kept| {
            if next.customer != kept.customer || next.item != kept.item {
                return false;
            }
            let is_merged = kept.merge(*next, rule);
            let is_earliest =
                earliest_conflict.is_none_or(|seen| next.line_start < seen.again.line_start);
            if !is_merged && is_earliest {
                earliest_conflict = Some(Conflict {
                    first: *kept,
                    again: *next,
                });
            }
            true
        });
        if let Some(conflict) = earliest_conflict {
            return Err(self.conflict_fault(source, conflict));
        }

        let merged = count_before - self.edges.len();
        if merged > 0 {
            // Adding up an unweighted graph's repeats gives it weights.
            if rule == Some(Duplicates::Sum) {
                self.has_w = true;
            }
            let repeats = count(merged, "repeated edge");
            self.assume(format!("{repeats} merged (--duplicates)"));
        }
        Ok(())
    }

    fn conflict_fault(&self, source: &Source, conflict: Conflict) -> Fault {
        let Conflict { first, again } = conflict;
        let customer = quoted(&self.customers.names[first.customer as usize]);
        let item = quoted(&self.items.names[first.item as usize]);
        let line = source.line_number(first.line_start);
        let message = format!(
            "the edge from {customer} to {item} is also on line {line}, with different values. \
             Choose with --duplicates first, last, max or sum (of weights), or use --ignore-values."
        );
        Fault::rest_of_line(again.line_start, message)
    }
}
