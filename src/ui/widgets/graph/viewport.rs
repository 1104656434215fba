//! Which vertices are in view, and on which rows. In a large market the view follows the current
//! customer.

use std::collections::HashSet;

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
    /// Arrivals. At the start, the first stands for its type.
    pub customers: Vec<OnRow<usize>>,
    pub items: Vec<OnRow<ItemId>>,
}

impl Viewport {
    /// The last item keeps `rows_under_items` free, as all the others do.
    pub fn new(instance: &Instance, moment: &Moment, rows: usize, rows_under_items: usize) -> Self {
        let customers = customers_in_view(instance, moment, rows);
        let items = match moment.stage {
            _ if instance.items.len() <= rows => instance.item_ids().collect(),
            Stage::End => return Self::beside_their_buyers(instance, moment, &customers, rows),
            Stage::Start | Stage::Visit => items_in_view(instance, moment, &customers, rows),
        };
        Self {
            customers: spread(customers, rows),
            items: spread(items, rows - rows_under_items),
        }
    }

    /// The end of a large market. Each sale is a level line, and unsold items fill the other rows.
    fn beside_their_buyers(
        instance: &Instance,
        moment: &Moment,
        customers: &[usize],
        rows: usize,
    ) -> Self {
        let mut unsold = instance
            .item_ids()
            .filter(|&item| moment.ledger.buyers_before(item, moment.t).is_empty());
        let mut shown = HashSet::new();
        let item_on = |y: usize| {
            let bought = customers.get(y).and_then(|&t| purchase(moment, t));
            // An item of several units stands beside the first of its buyers.
            let bought = bought.filter(|&item| shown.insert(item));
            let vertex = bought.or_else(|| unsold.next())?;
            Some(OnRow { vertex, y })
        };
        Self {
            items: (0..rows).filter_map(item_on).collect(),
            customers: (0..)
                .zip(customers)
                .map(|(y, &vertex)| OnRow { vertex, y })
                .collect(),
        }
    }

    pub fn row_of(&self, item: ItemId) -> Option<usize> {
        self.items
            .iter()
            .find(|shown| shown.vertex == item)
            .map(|shown| shown.y)
    }
}

fn purchase(moment: &Moment, t: usize) -> Option<ItemId> {
    match moment.ledger.visits[t].ending {
        Ending::Bought(item) => Some(item),
        _ => None,
    }
}

fn customers_in_view(instance: &Instance, moment: &Moment, rows: usize) -> Vec<usize> {
    let horizon = instance.arrivals.horizon();
    match moment.stage {
        Stage::Start => vec![0],
        _ if horizon <= rows => (0..horizon).collect(),
        Stage::Visit => {
            let end = (moment.t + 1 + rows / 3).clamp(rows, horizon);
            (end - rows..end).collect()
        }
        Stage::End => {
            // The buyers come first, since they are the matching.
            let buyers = moment.ledger.sales.iter().rev().map(|&t| t as usize);
            let mut shown = Vec::new();
            add(&mut shown, buyers.chain((0..horizon).rev()), rows);
            shown.sort_unstable();
            shown
        }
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

/// Adds the vertices that are new, until there are `most`.
pub fn add<T: PartialEq>(chosen: &mut Vec<T>, vertices: impl IntoIterator<Item = T>, most: usize) {
    for vertex in vertices {
        if chosen.len() >= most {
            break;
        }
        if !chosen.contains(&vertex) {
            chosen.push(vertex);
        }
    }
}

/// The policy's items around the place reached, then recent sales, then the customer's other items.
fn items_in_view(
    instance: &Instance,
    moment: &Moment,
    customers: &[usize],
    rows: usize,
) -> Vec<ItemId> {
    let past_in_view = customers.iter().rev().filter(|&&t| t < moment.t);
    let mut recent_sales = past_in_view.filter_map(|&t| purchase(moment, t));
    let customer = instance.customer(moment.v);
    let item = |edge: &EdgeId| customer.edge(*edge).item;
    let rows_for_sales = rows / 4;
    let page = (rows - rows_for_sales).max(1);
    let page_start = moment.reached() / page * page;

    let mut chosen = Vec::new();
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
    add(&mut chosen, recent_sales.chain(instance.item_ids()), rows);
    chosen.sort_unstable();
    chosen
}
