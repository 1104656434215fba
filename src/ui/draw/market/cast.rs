//! Which vertices are in view, and on which rows. In a large market the view follows the current customer.

use crate::model::{EdgeId, Instance, ItemId};
use crate::online::Event;
use crate::replay::{Ending, Moment, Stage};

pub struct Cast {
    /// Types at the start, and otherwise arrivals; each with its row.
    pub customers: Vec<(usize, usize)>,
    /// In listed order.
    pub items: Vec<(ItemId, usize)>,
}

impl Cast {
    pub fn new(instance: &Instance, moment: &Moment, rows: usize) -> Self {
        let horizon = instance.arrivals.horizon();
        let places = match moment.stage {
            Stage::Start => {
                0..instance
                    .customers
                    .len()
                    .min(if instance.items.len() > rows {
                        rows.div_ceil(3)
                    } else {
                        rows
                    })
            }
            _ if horizon <= rows => 0..horizon,
            _ => {
                let end = (moment.t + 1 + rows / 3).clamp(rows, horizon);
                end - rows..end
            }
        };
        let items = if instance.items.len() <= rows {
            instance.item_ids().collect()
        } else {
            choose(instance, moment, places.clone(), rows)
        };
        Self {
            customers: spread(places.collect(), rows),
            items: spread(items, rows),
        }
    }

    pub fn row(&self, item: ItemId) -> Option<usize> {
        self.items
            .iter()
            .find(|entry| entry.0 == item)
            .map(|entry| entry.1)
    }
}

/// Even gaps of up to four rows, in the middle of the panel.
fn spread<T>(entries: Vec<T>, rows: usize) -> Vec<(T, usize)> {
    let gaps = entries.len().saturating_sub(1);
    let pitch = (rows.saturating_sub(1) / gaps.max(1)).clamp(1, 4);
    let top = rows.saturating_sub(1 + gaps * pitch) / 2;
    entries.into_iter().zip((top..).step_by(pitch)).collect()
}

/// The policy's items around the place reached, then recent sales, then the customer's other items.
fn choose(
    instance: &Instance,
    moment: &Moment,
    places: std::ops::Range<usize>,
    rows: usize,
) -> Vec<ItemId> {
    let mut chosen = Vec::new();
    let mut add = |items: &mut dyn Iterator<Item = ItemId>, until: usize| {
        for item in items {
            if chosen.len() >= until {
                break;
            } else if !chosen.contains(&item) {
                chosen.push(item);
            }
        }
    };
    let past = &moment.ledger.visits[places.start.min(moment.t)..moment.t];
    let mut sales = past.iter().rev().filter_map(|visit| {
        if let Ending::Bought(item) = visit.ending {
            Some(item)
        } else {
            None
        }
    });
    match moment.stage {
        Stage::Start => add(
            &mut (0..rows)
                .flat_map(|i| {
                    instance.customers[places.clone()]
                        .iter()
                        .filter_map(move |c| c.edges.get(i))
                })
                .map(|edge| edge.item),
            rows,
        ),
        Stage::Visit => {
            let customer = instance.customer(moment.v);
            let item = |edge: &EdgeId| customer.edge(*edge).item;
            let (page, reached) = ((rows - rows / 4).max(1), moment.reached());
            add(&mut moment.latest_edge().iter().map(item), rows);
            if let Some(Event::Appear { edges, .. }) = moment.event() {
                add(&mut edges.iter().map(item), page);
            }
            add(
                &mut moment.support()[reached - reached % page..]
                    .iter()
                    .map(item),
                page,
            );
            add(&mut sales.by_ref().take(rows / 4), rows);
            add(&mut customer.edges.iter().map(|edge| edge.item), rows);
        }
        Stage::End => {}
    }
    add(&mut sales.chain(instance.item_ids()), rows);
    chosen.sort_unstable();
    chosen
}
