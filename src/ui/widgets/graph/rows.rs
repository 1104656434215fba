//! The rows on which the vertices stand, and which of an item's facts have a row under its name.

use std::ops::Range;

use crate::model::Instance;

/// The most rows from one vertex to the next.
const WIDEST_PITCH: usize = 6;
pub const OVERVIEW_ROWS: usize = 2;
/// A market has an overview if it has this many items for each row, and a drawing this tall.
const ITEMS_FOR_OVERVIEW: usize = 3;
const ROOM_FOR_OVERVIEW: usize = 13;

/// Evenly spaced places for vertices.
#[derive(Clone, Copy)]
pub struct Places {
    pub count: usize,
    first: usize,
    pub pitch: usize,
}

impl Places {
    /// In the middle of the rows, where each place takes `height` of them.
    pub fn spread(count: usize, height: usize, rows: Range<usize>) -> Self {
        let gaps = count.saturating_sub(1);
        let spare = rows.len().saturating_sub(height);
        let pitch = (spare / gaps.max(1)).clamp(1, WIDEST_PITCH);
        Self {
            count,
            first: rows.start + spare.saturating_sub(gaps * pitch) / 2,
            pitch,
        }
    }

    /// A place on every row.
    pub fn filling(rows: Range<usize>) -> Self {
        Self::spread(rows.len(), 1, rows)
    }

    pub fn row(self, place: usize) -> usize {
        self.first + place * self.pitch
    }
}

/// What stands beside an item, in the order in which each gets a row of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fact {
    /// The chance, and what came of the probe.
    Offer,
    Stock,
    /// What the algorithm decides by.
    Figure,
}

pub struct Rows {
    /// All that the left side may use.
    pub left: Range<usize>,
    /// If not all arrivals fit, the rows just before and after these count the others.
    pub customers: Places,
    /// If not all items fit, the row just after these counts the others.
    pub items: Places,
    /// The facts that have rows. The others have columns beside the name.
    pub under_items: Vec<Fact>,
    pub overview: Option<usize>,
    pub legend: usize,
}

impl Rows {
    pub fn new(instance: &Instance, height: usize, has_title: bool) -> Self {
        let legend = height - 1;
        let item_count = instance.items.len();
        let has_overview = height >= ROOM_FOR_OVERVIEW && item_count > ITEMS_FOR_OVERVIEW * height;
        let overview = has_overview.then(|| legend - OVERVIEW_ROWS);
        let end = overview.unwrap_or(legend);

        let left = usize::from(has_title)..end;
        let horizon = instance.arrivals.horizon();
        let customers = if horizon <= left.len() {
            Places::spread(horizon, 1, left.clone())
        } else {
            Places::filling(left.start + 1..end - 1)
        };

        // The first row holds the headings.
        let right = 1..end;
        let under_items = facts_under_items(instance, right.len());
        let items = if item_count <= right.len() {
            Places::spread(item_count, 1 + under_items.len(), right)
        } else {
            Places::filling(right.start..end - 1)
        };
        Self {
            left,
            customers,
            items,
            under_items,
            overview,
            legend,
        }
    }

    pub fn has_row_for(&self, fact: Fact) -> bool {
        self.under_items.contains(&fact)
    }
}

/// Any fact but the first gets a row only if that leaves an empty one between the items.
fn facts_under_items(instance: &Instance, rows: usize) -> Vec<Fact> {
    let items = instance.items.len();
    let mut facts = vec![Fact::Offer, Fact::Stock, Fact::Figure];
    facts.retain(|&fact| fact != Fact::Stock || instance.has_stock());
    let fitting = if rows < 2 * items {
        0
    } else {
        ((rows + 1) / items).saturating_sub(2).max(1)
    };
    facts.truncate(fitting);
    facts
}
