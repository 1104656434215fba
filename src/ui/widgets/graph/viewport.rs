//! Which vertices are in view, and on which rows. In a large market the view follows the current
//! customer.

use std::ops::Range;

use crate::model::{EdgeId, Instance, ItemId};
use crate::online::Event;
use crate::replay::{Ending, Moment, Stage};

/// The most rows from one vertex to the next.
const WIDEST_PITCH: usize = 4;

/// A vertex, and the row that it is on.
#[derive(Clone, Copy)]
pub struct OnRow<T> {
    pub vertex: T,
    pub y: usize,
}

pub struct Viewport {
    /// Types at the start, and otherwise arrivals.
    pub customers: Vec<OnRow<usize>>,
    /// In listed order.
    pub items: Vec<OnRow<ItemId>>,
}

impl Viewport {
    pub fn new(instance: &Instance, moment: &Moment, rows: usize) -> Self {
        let customers = customers_in_view(instance, moment, rows);
        let items = if instance.items.len() <= rows {
            instance.item_ids().collect()
        } else {
            items_in_view(instance, moment, customers.clone(), rows)
        };
        Self {
            customers: spread(customers.collect(), rows),
            items: spread(items, rows),
        }
    }

    pub fn row_of(&self, item: ItemId) -> Option<usize> {
        self.items
            .iter()
            .find(|shown| shown.vertex == item)
            .map(|shown| shown.y)
    }
}

fn customers_in_view(instance: &Instance, moment: &Moment, rows: usize) -> Range<usize> {
    let horizon = instance.arrivals.horizon();
    if moment.stage == Stage::Start {
        // With too many items, a few types keep the lines apart.
        let most = if instance.items.len() > rows {
            rows.div_ceil(3)
        } else {
            rows
        };
        0..instance.customers.len().min(most)
    } else if horizon <= rows {
        0..horizon
    } else {
        let end = (moment.t + 1 + rows / 3).clamp(rows, horizon);
        end - rows..end
    }
}

/// Even gaps, in the middle of the panel.
fn spread<T>(vertices: Vec<T>, rows: usize) -> Vec<OnRow<T>> {
    let gaps = vertices.len().saturating_sub(1);
    let pitch = (rows.saturating_sub(1) / gaps.max(1)).clamp(1, WIDEST_PITCH);
    let top = rows.saturating_sub(1 + gaps * pitch) / 2;
    let placed = vertices.into_iter().zip((top..).step_by(pitch));
    placed.map(|(vertex, y)| OnRow { vertex, y }).collect()
}

/// Adds the items that are new, until there are `most`.
fn add(chosen: &mut Vec<ItemId>, items: impl IntoIterator<Item = ItemId>, most: usize) {
    for item in items {
        if chosen.len() >= most {
            break;
        }
        if !chosen.contains(&item) {
            chosen.push(item);
        }
    }
}

/// The policy's items around the place reached, then recent sales, then the customer's other items.
fn items_in_view(
    instance: &Instance,
    moment: &Moment,
    customers: Range<usize>,
    rows: usize,
) -> Vec<ItemId> {
    let past_in_view = &moment.ledger.visits[customers.start.min(moment.t)..moment.t];
    let mut recent_sales = past_in_view
        .iter()
        .rev()
        .filter_map(|visit| match visit.ending {
            Ending::Bought(item) => Some(item),
            _ => None,
        });
    let mut chosen = Vec::new();
    match moment.stage {
        Stage::Start => {
            // Each type's first item, then each one's second, and so on.
            let types = &instance.customers[customers];
            let edges = (0..rows).flat_map(|place| {
                types
                    .iter()
                    .filter_map(move |customer| customer.edges.get(place))
            });
            add(&mut chosen, edges.map(|edge| edge.item), rows);
        }
        Stage::Visit => {
            let customer = instance.customer(moment.v);
            let item = |edge: &EdgeId| customer.edge(*edge).item;
            let rows_for_sales = rows / 4;
            let page = (rows - rows_for_sales).max(1);
            let page_start = moment.reached() / page * page;
            add(&mut chosen, moment.latest_edge().iter().map(item), rows);
            if let Some(Event::Appear { edges, .. }) = moment.event() {
                add(&mut chosen, edges.iter().map(item), page);
            }
            add(
                &mut chosen,
                moment.support()[page_start..].iter().map(item),
                page,
            );
            add(
                &mut chosen,
                recent_sales.by_ref().take(rows_for_sales),
                rows,
            );
            add(
                &mut chosen,
                customer.edges.iter().map(|edge| edge.item),
                rows,
            );
        }
        Stage::End => {}
    }
    add(&mut chosen, recent_sales.chain(instance.item_ids()), rows);
    chosen.sort_unstable();
    chosen
}
