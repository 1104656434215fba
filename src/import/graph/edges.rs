//! The edges read so far. A repeat is merged as it comes, so memory follows the edges and not the
//! rows.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::import::limits::past_limit;
use crate::import::reading::Duplicates;
use crate::model::limits;

#[derive(Clone, Copy)]
pub struct ImportedEdge {
    pub customer: u32,
    pub item: u32,
    pub p: f64,
    pub w: f64,
}

impl ImportedEdge {
    pub fn reversed(self) -> Self {
        Self {
            customer: self.item,
            item: self.customer,
            ..self
        }
    }
}

/// All the rows of one edge.
pub struct Merged {
    pub edge: ImportedEdge,
    pub rows: u32,
    /// As many as the rows, unless the file counts them.
    pub offers: f64,
    first_line: u32,
}

#[derive(Default)]
struct Mean {
    value: f64,
    sum: f64,
    count: f64,
}

impl Mean {
    /// A number that is only repeated stays as it is written, which a sum would round.
    fn add(&mut self, x: f64, times: f64) -> f64 {
        self.sum += x * times;
        self.count += times;
        if self.count == times {
            self.value = x;
        } else if x != self.value {
            self.value = self.sum / self.count;
        }
        self.value
    }
}

#[derive(Default)]
struct Means {
    p: Mean,
    w: Mean,
}

#[derive(Default)]
pub struct Edges {
    pub rule: Option<Duplicates>,
    /// Why no edge may come twice, if that would show the reading to be wrong.
    pub doubt_about_repeats: Option<String>,
    /// In the order first met.
    pub list: Vec<Merged>,
    places: HashMap<[u32; 2], u32>,
    /// By edge, under the rule that needs them.
    means: Vec<Means>,
}

impl Edges {
    /// An error is a sentence about the line.
    pub fn add(&mut self, edge: ImportedEdge, offers: f64, line: usize) -> Result<(), String> {
        let place = match self.places.entry([edge.customer, edge.item]) {
            Entry::Occupied(known) => *known.get() as usize,
            Entry::Vacant(_) if self.list.len() == limits::EDGES => {
                return Err(past_limit(limits::EDGES, "edges"));
            }
            Entry::Vacant(new) => {
                new.insert(self.list.len() as u32);
                self.list.push(Merged {
                    edge,
                    rows: 0,
                    offers: 0.0,
                    first_line: line as u32,
                });
                self.list.len() - 1
            }
        };
        let merged = &mut self.list[place];
        if let Some(doubt) = self
            .doubt_about_repeats
            .as_ref()
            .filter(|_| merged.rows > 0)
        {
            return Err(format!(
                "this edge is also on line {}, and {doubt}",
                merged.first_line
            ));
        }
        merged.rows += 1;
        merged.offers += offers;
        let kept = &mut merged.edge;
        match self.rule {
            Some(Duplicates::Mean) => {
                self.means
                    .resize_with(self.means.len().max(place + 1), Means::default);
                let means = &mut self.means[place];
                kept.p = means.p.add(edge.p, offers);
                // A log often gives a weight of 0 where nothing was sold.
                if edge.p > 0.0 {
                    kept.w = means.w.add(edge.w, (edge.p * offers).max(1.0));
                }
            }
            _ if merged.rows == 1 => {}
            Some(Duplicates::Last) => *kept = edge,
            Some(Duplicates::Max) if (edge.w, edge.p) > (kept.w, kept.p) => *kept = edge,
            Some(Duplicates::Sum) | None if edge.p != kept.p => {
                return Err(format!(
                    "this edge is also on line {}, with another chance. Use --duplicates mean; \
                     or first, last or max to keep one row.",
                    merged.first_line
                ));
            }
            Some(Duplicates::Sum) if kept.w + edge.w > limits::WEIGHT => {
                return Err(
                    "the sum of this edge's weights is past the largest weight. Scale them down."
                        .into(),
                );
            }
            Some(Duplicates::Sum) => kept.w += edge.w,
            None if edge.w != kept.w => {
                return Err(format!(
                    "this edge is also on line {}, with another value. Choose with --duplicates \
                     mean, sum, first, last or max.",
                    merged.first_line
                ));
            }
            Some(Duplicates::First | Duplicates::Max) | None => {}
        }
        Ok(())
    }

    /// Those with a chance.
    pub fn present(&self) -> impl Iterator<Item = ImportedEdge> {
        self.list
            .iter()
            .map(|merged| merged.edge)
            .filter(|edge| edge.p > 0.0)
    }

    pub fn rows(&self) -> usize {
        self.list.iter().map(|merged| merged.rows as usize).sum()
    }
}
