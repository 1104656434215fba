//! What a graph shows, and the same laid out for a drawing.

use super::columns::Columns;
use super::rows::Rows;
use super::window;
use crate::analysis::Setup;
use crate::model::{Customer, EdgeId, Instance, ItemId, TypeId};
use crate::online::Event;
use crate::replay::{Moment, Stage, Touch};
use crate::ui::widgets::drawing::{Drawing, Point};

pub struct Graph<'a> {
    pub setup: &'a Setup,
    pub moment: &'a Moment,
    /// If there is one, it takes the customers' first row.
    pub title: &'a str,
    /// How many times the user has moved the opening on to the next type.
    pub lit: usize,
    /// In a game the offers are the user's, so nothing of the algorithm shows.
    pub is_game: bool,
    pub counts_probes: bool,
}

impl<'a> Graph<'a> {
    pub fn new(setup: &'a Setup, moment: &'a Moment) -> Self {
        Self {
            setup,
            moment,
            title: "",
            lit: 0,
            is_game: false,
            counts_probes: true,
        }
    }
}

pub struct Scene<'a> {
    pub graph: &'a Graph<'a>,
    pub instance: &'a Instance,
    pub moment: &'a Moment,
    pub rows: Rows,
    pub columns: Columns,
    /// The type whose chances stand beside the items: the one here now, or the one that is lit.
    pub v: TypeId,
    /// The arrivals in view, and the items, each in the order of their places.
    pub arrivals: std::ops::Range<usize>,
    pub items: Vec<ItemId>,
    /// What has happened to each of that type's edges in this visit.
    pub touches: Vec<Option<Touch>>,
}

impl<'a> Scene<'a> {
    pub fn new(graph: &'a Graph<'a>, drawing: &Drawing) -> Self {
        let instance = graph.setup.instance();
        let moment = graph.moment;
        let rows = Rows::new(instance, drawing.height, !graph.title.is_empty());
        let lit = || {
            instance
                .arriving()
                .nth(graph.lit % instance.arriving().count().max(1))
        };
        let v = match moment.stage {
            Stage::Start => lit().map_or(moment.v, |(v, ..)| v),
            Stage::Visit | Stage::End => moment.v,
        };
        let arrivals = window::arrivals(instance, moment, rows.customers.count);
        Self {
            graph,
            instance,
            moment,
            columns: Columns::new(
                instance,
                &rows,
                drawing,
                graph.setup.algorithm.decides_by.is_some(),
            ),
            v,
            items: window::items(instance, moment, v, arrivals.clone(), rows.items.count),
            arrivals,
            rows,
            touches: moment.touches(instance.customer(v)),
        }
    }

    pub fn customer(&self) -> &Customer {
        self.instance.customer(self.v)
    }

    /// The edge whose chance stands beside the item.
    pub fn edge_to(&self, item: ItemId) -> Option<EdgeId> {
        let edge = self.customer().edge_to(item);
        edge.filter(|_| self.moment.stage != Stage::End)
    }

    /// Whether this step is about the edge.
    pub fn is_active(&self, edge: EdgeId) -> bool {
        match self.moment.event() {
            Some(Event::Appear { edges, .. }) => edges.contains(&edge),
            event => event.and_then(Event::edge) == Some(edge),
        }
    }

    /// The items in view, each with its row.
    pub fn items_and_rows(&self) -> impl Iterator<Item = (ItemId, usize)> {
        self.items
            .iter()
            .enumerate()
            .map(|(place, &item)| (item, self.rows.items.row(place)))
    }

    /// An arrival that has left the window has the row that counts such arrivals.
    pub fn row_of_arrival(&self, t: usize) -> usize {
        match t.checked_sub(self.arrivals.start) {
            Some(place) => self.rows.customers.row(place),
            None => self.rows.customers.row(0) - 1,
        }
    }

    /// An item that is out of view has the row that counts such items.
    pub fn row_of_item(&self, item: ItemId) -> usize {
        let place = self.items.iter().position(|&shown| shown == item);
        self.rows.items.row(place.unwrap_or(self.items.len()))
    }

    /// The ends of a line between the vertices on these rows.
    pub fn between(&self, customer_row: usize, item_row: usize) -> [Point; 2] {
        [
            [self.columns.left as f64 + 0.5, customer_row as f64],
            [self.columns.right as f64 - 0.55, item_row as f64],
        ]
    }
}
