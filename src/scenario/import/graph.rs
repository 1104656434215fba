//! The graph as it is read, before it becomes a scenario.

use std::collections::HashMap;
use std::ops::Range;

use clap::ValueEnum;

use crate::model::limits;
use crate::scenario::source::{Fault, Parsed, Source};
use crate::text::{canonical, count, quoted, thousands};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Duplicates {
    First,
    Last,
    /// The one of greatest weight
    Max,
    /// Add up the weights
    Sum,
}

/// One side's vertices, in the order first met.
#[derive(Default)]
pub struct Names {
    pub list: Vec<String>,
    places: HashMap<String, u32>,
}

impl Names {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.places
            .get(&*canonical(name))
            .map(|&place| place as usize)
    }

    /// Two names that differ only in letter case.
    pub fn twins(&self) -> Option<(&str, &str)> {
        let mut seen = HashMap::new();
        self.list.iter().find_map(|name| {
            Some((
                seen.insert(name.to_lowercase(), name.as_str())?,
                name.as_str(),
            ))
        })
    }

    pub fn place(&mut self, name: &str, span: &Range<usize>) -> Parsed<u32> {
        if let Some(&place) = self.places.get(&*canonical(name)) {
            return Ok(place);
        } else if self.list.len() == limits::ITEMS.min(limits::TYPES) {
            let limit = thousands(self.list.len());
            return Err(Fault::new(
                span.clone(),
                format!("this is past the limit of {limit} vertices on a side."),
            ));
        }
        self.places
            .insert(canonical(name).into_owned(), self.list.len() as u32);
        self.list.push(name.to_owned());
        Ok(self.list.len() as u32 - 1)
    }
}

#[derive(Clone, Copy)]
pub struct Link {
    pub customer: u32,
    pub item: u32,
    pub p: f64,
    pub w: f64,
    /// Where its line starts in the file.
    pub at: usize,
}

#[derive(Default)]
pub struct Graph {
    /// What kind of file it came from.
    pub form: String,
    pub customers: Names,
    pub items: Names,
    pub edges: Vec<Link>,
    pub has_p: bool,
    pub has_w: bool,
    /// Whether the file says that its rows are the items.
    pub swapped: bool,
    /// What was assumed.
    pub notes: Vec<String>,
}

impl Graph {
    pub fn add(&mut self, link: Link) -> Parsed<()> {
        if self.edges.len() == limits::EDGES {
            return Err(Fault::new(
                link.at..link.at,
                format!(
                    "this is past the limit of {} edges.",
                    thousands(limits::EDGES)
                ),
            ));
        }
        self.edges.push(link);
        Ok(())
    }

    pub fn swap(&mut self) {
        std::mem::swap(&mut self.customers, &mut self.items);
        self.edges
            .iter_mut()
            .for_each(|edge| std::mem::swap(&mut edge.customer, &mut edge.item));
    }

    pub fn merge_duplicates(&mut self, source: &Source, rule: Option<Duplicates>) -> Parsed<()> {
        self.edges.sort_by_key(|edge| (edge.customer, edge.item));
        let (before, mut clash) = (self.edges.len(), None::<(Link, Link)>);
        self.edges.dedup_by(|next, kept| {
            let same = (next.customer, next.item) == (kept.customer, kept.item);
            match rule.filter(|_| same) {
                Some(Duplicates::Last) => *kept = *next,
                Some(Duplicates::Max) if (next.w, next.p) > (kept.w, kept.p) => *kept = *next,
                Some(Duplicates::Sum) if next.p == kept.p => kept.w += next.w,
                Some(Duplicates::First | Duplicates::Max) => {}
                _ if same
                    && (next.p, next.w) != (kept.p, kept.w)
                    && clash.is_none_or(|(_, seen)| next.at < seen.at) =>
                {
                    clash = Some((*kept, *next));
                }
                _ => {}
            }
            same
        });
        if let Some((first, again)) = clash {
            let customer = quoted(&self.customers.list[first.customer as usize]);
            let (item, line) = (
                quoted(&self.items.list[first.item as usize]),
                source.line_number(first.at),
            );
            let message = format!(
                "the edge from {customer} to {item} is also on line {line}, with different values. Choose with \
                 --duplicates first, last, max or sum (of weights), or use --ignore-values."
            );
            return Err(Fault::new(again.at..usize::MAX, message));
        }
        let merged = before - self.edges.len();
        self.has_w |= merged > 0 && rule == Some(Duplicates::Sum);
        self.notes.extend(
            (merged > 0)
                .then(|| format!("{} merged (--duplicates)", count(merged, "repeated edge"))),
        );
        Ok(())
    }
}
