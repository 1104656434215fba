//! Which vertices are in view, where a side has more than its places.

use std::ops::Range;

use crate::model::{EdgeId, Instance, ItemId, TypeId};
use crate::online::Event;
use crate::replay::{Moment, Stage};

/// However many sales are in view, this many of the policy's items are too.
const LEAST_PAGE: usize = 3;

/// The latest arrivals, and the next.
pub fn arrivals(instance: &Instance, moment: &Moment, places: usize) -> Range<usize> {
    let end = (moment.t + 2).clamp(places, instance.arrivals.horizon());
    end - places..end
}

/// The item at each place. An item goes to the same place whenever it is in view and that place is
/// free, so that few of them move from one step to the next.
pub fn items(
    instance: &Instance,
    moment: &Moment,
    v: TypeId,
    arrivals: Range<usize>,
    places: usize,
) -> Vec<ItemId> {
    if instance.items.len() == places {
        return instance.item_ids().collect();
    }
    let mut seated = vec![None; places];
    let mut displaced = Vec::new();
    for item in wanted(instance, moment, v, arrivals, places) {
        match &mut seated[item.index() % places] {
            Some(_) => displaced.push(item),
            free => *free = Some(item),
        }
    }
    let free_places = seated.iter_mut().filter(|place| place.is_none());
    for (free, item) in free_places.zip(displaced) {
        *free = Some(item);
    }
    // A place that is still free was wanted by no item, and so not by its own first one.
    let or_first = |(place, item): (usize, Option<ItemId>)| item.unwrap_or(ItemId::new(place));
    seated.into_iter().enumerate().map(or_first).collect()
}

/// The policy's items around the place reached, the sales in view, and the customer's other items.
/// The sales are listed first, from the oldest, since their lines are the ones that stay.
fn wanted(
    instance: &Instance,
    moment: &Moment,
    v: TypeId,
    arrivals: Range<usize>,
    places: usize,
) -> Vec<ItemId> {
    let past = arrivals.start..arrivals.end.min(moment.t);
    let sold: Vec<ItemId> = past
        .filter_map(|t| moment.ledger.visits[t].ending.purchase())
        .collect();
    let customer = instance.customer(v);
    let item = |edge: &EdgeId| customer.edge(*edge).item;
    let page = places
        .saturating_sub(sold.len())
        .max(LEAST_PAGE)
        .min(places);
    let page_start = moment.reached() / page * page;

    let mut chosen = Vec::new();
    add(&mut chosen, moment.latest_edge().iter().map(item), page);
    if let Some(Event::Appear { edges, .. }) = moment.event() {
        add(&mut chosen, edges.iter().map(item), page);
    }
    add(
        &mut chosen,
        moment.support()[page_start..].iter().map(item),
        page,
    );
    add(&mut chosen, sold.iter().rev().copied(), places);
    if moment.stage != Stage::End {
        add(
            &mut chosen,
            customer.edges.iter().map(|edge| edge.item),
            places,
        );
    }
    chosen.sort_by_key(|item| {
        (
            sold.iter()
                .position(|other| other == item)
                .unwrap_or(places),
            *item,
        )
    });
    chosen
}

/// Adds the items that are new, until there are `most`.
fn add(chosen: &mut Vec<ItemId>, items: impl Iterator<Item = ItemId>, most: usize) {
    for item in items {
        if chosen.len() >= most {
            break;
        }
        if !chosen.contains(&item) {
            chosen.push(item);
        }
    }
}
