//! A validated instance: items, customer types and how they arrive.

mod arrivals;
mod branchless;
mod estimate;
pub mod limits;
mod luck;
mod mix;
mod patience;
mod yeses;

use std::ops::RangeInclusive;

pub use arrivals::{ArrivalModel, Arrivals, Side};
pub use branchless::either;
pub use estimate::{Estimate, Tally};
pub use luck::{Coin, Luck, Seeded};
pub use mix::Mix;
pub use patience::Patience;
pub use yeses::{YesCount, paid_share};

/// Declares an index with a type of its own, so that one kind cannot be taken for another.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                let Self(index) = self;
                index as usize
            }
        }
    };
}

id!(
    /// An item's place in the file, after copies.
    ItemId
);
id!(
    /// A customer type's place in the file.
    TypeId
);
id!(
    /// An edge's place among its own customer type's edges.
    EdgeId
);

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub name: String,
    pub weight: f64,
    /// `k_u`: how many times it can sell.
    pub stock: u32,
    /// Itself, unless it is a later copy.
    pub first_copy: ItemId,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub item: ItemId,
    /// The chance of a yes; always positive.
    pub p: f64,
    pub w: f64,
    /// The hazard rate or the chance of appearing, if the patience has one.
    pub rate: f64,
}

/// A customer type.
#[derive(Clone, Debug, PartialEq)]
pub struct Customer {
    pub name: String,
    pub patience: Patience,
    /// In the order in which the items are listed.
    pub edges: Vec<Edge>,
}

impl Customer {
    pub fn edge(&self, edge: EdgeId) -> &Edge {
        &self.edges[edge.index()]
    }

    pub fn edges(&self) -> impl Iterator<Item = (EdgeId, &Edge)> + Clone {
        self.edges
            .iter()
            .enumerate()
            .map(|(i, edge)| (EdgeId::new(i), edge))
    }

    pub fn edge_to(&self, item: ItemId) -> Option<EdgeId> {
        self.edges
            .binary_search_by_key(&item, |edge| edge.item)
            .ok()
            .map(EdgeId::new)
    }

    /// A nameless type like this one with only its first `count` edges, for judging the work of a
    /// smaller stock.
    pub fn with_edges(&self, count: usize) -> Self {
        Self {
            name: String::new(),
            patience: self.patience.clone(),
            edges: self.edges[..count].to_vec(),
        }
    }

    /// The rate, if all edges share one.
    pub fn common_rate(&self) -> Option<f64> {
        let rate = self.edges.first().map_or(0.0, |edge| edge.rate);
        self.edges
            .iter()
            .all(|edge| edge.rate == rate)
            .then_some(rate)
    }
}

/// The least and the greatest weight on an item's edges.
#[derive(Clone, Copy, Debug, PartialEq)]
struct WeightRange {
    least: f64,
    most: f64,
}

#[derive(Debug, PartialEq)]
pub struct Instance {
    pub items: Vec<Item>,
    pub customers: Vec<Customer>,
    /// Who really comes.
    pub arrivals: Arrivals,
    /// Who the seller expects, if the scenario says.
    forecast: Option<Arrivals>,
    is_misled: bool,
    /// By item; `None` for one without edges.
    weights: Vec<Option<WeightRange>>,
    vertex_weighted: bool,
    /// The least and the greatest stock among the items that some arriving type may buy.
    stock_range: RangeInclusive<u32>,
}

impl Instance {
    pub fn new(items: Vec<Item>, customers: Vec<Customer>, arrivals: Arrivals) -> Self {
        let mut weights = vec![None; items.len()];
        for edge in customers.iter().flat_map(|customer| &customer.edges) {
            let only_this = WeightRange {
                least: edge.w,
                most: edge.w,
            };
            let range = weights[edge.item.index()].get_or_insert(only_this);
            range.least = edge.w.min(range.least);
            range.most = edge.w.max(range.most);
        }
        let vertex_weighted = weights
            .iter()
            .flatten()
            .all(|range| range.least == range.most);
        let mut instance = Self {
            items,
            customers,
            arrivals,
            forecast: None,
            is_misled: false,
            weights,
            vertex_weighted,
            stock_range: 1..=1,
        };
        let wanted = instance.wanted_items();
        let stocks = wanted.iter().map(|&item| instance.stock(item));
        instance.stock_range = stocks.clone().min().unwrap_or(1)..=stocks.max().unwrap_or(1);
        instance
    }

    #[must_use]
    pub fn with_forecast(self, forecast: Option<Arrivals>) -> Self {
        let is_wrong = |forecast: &Arrivals| !forecast.agrees_with(&self.arrivals);
        Self {
            is_misled: forecast.as_ref().is_some_and(is_wrong),
            forecast,
            ..self
        }
    }

    /// The same items and types, with these arrivals and no forecast.
    pub fn with_arrivals(&self, arrivals: Arrivals) -> Self {
        Self::new(self.items.clone(), self.customers.clone(), arrivals)
    }

    pub fn forecast(&self) -> Option<&Arrivals> {
        self.forecast.as_ref()
    }

    /// A seller without a forecast knows the true chances.
    pub fn arrivals_of(&self, side: Side) -> &Arrivals {
        let forecast = self.forecast().filter(|_| side == Side::Forecast);
        forecast.unwrap_or(&self.arrivals)
    }

    /// Whether the forecast differs from the truth.
    pub fn is_misled(&self) -> bool {
        self.is_misled
    }

    pub fn item_name(&self, item: ItemId) -> &str {
        &self.items[item.index()].name
    }

    /// Each `[[item]]` of the file, as the first of its copies.
    pub fn written_items(&self) -> Vec<ItemId> {
        self.item_ids()
            .filter(|&item| self.items[item.index()].first_copy == item)
            .collect()
    }

    pub fn copies(&self, item: ItemId) -> usize {
        let first = self.items[item.index()].first_copy;
        self.items[first.index()..].partition_point(|other| other.first_copy == first)
    }

    /// The name that the file gives the item and all its copies.
    pub fn written_name(&self, item: ItemId) -> &str {
        let name = self.item_name(item);
        match name.rsplit_once('#') {
            Some((written, _)) if self.copies(item) > 1 => written,
            _ => name,
        }
    }

    pub fn stock(&self, item: ItemId) -> u32 {
        self.items[item.index()].stock
    }

    /// Each item's stock, as the LPs take it.
    pub fn capacities(&self) -> Vec<f64> {
        let stocks = self.items.iter().map(|item| f64::from(item.stock));
        stocks.collect()
    }

    /// The `k` of the guarantees.
    pub fn least_stock(&self) -> u32 {
        *self.stock_range.start()
    }

    /// Whether some item could sell twice, which the paper's model does not allow.
    pub fn has_stock(&self) -> bool {
        *self.stock_range.end() > 1
    }

    /// The stock of all the items together.
    pub fn units(&self) -> usize {
        self.items.iter().map(|item| item.stock as usize).sum()
    }

    pub fn customer(&self, v: TypeId) -> &Customer {
        &self.customers[v.index()]
    }

    /// The name of the item at the far end of a type's edge.
    pub fn edge_name(&self, v: TypeId, edge: EdgeId) -> &str {
        self.item_name(self.customer(v).edge(edge).item)
    }

    pub fn item_ids(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.items.len()).map(ItemId::new)
    }

    pub fn types(&self) -> impl Iterator<Item = (TypeId, &Customer)> {
        self.customers
            .iter()
            .enumerate()
            .map(|(v, customer)| (TypeId::new(v), customer))
    }

    /// The types that can arrive, each with its expected number `q_v`.
    pub fn arriving(&self) -> impl Iterator<Item = (TypeId, &Customer, f64)> {
        self.types()
            .map(|(v, customer)| (v, customer, self.arrivals.expected(v)))
            .filter(|&(_, _, q)| q > 0.0)
    }

    pub fn edge_count(&self) -> usize {
        self.customers
            .iter()
            .map(|customer| customer.edges.len())
            .sum()
    }

    /// The items that some arriving type may buy.
    pub fn wanted_items(&self) -> Vec<ItemId> {
        let mut wanted = vec![false; self.items.len()];
        for edge in self.arriving().flat_map(|(_, customer, _)| &customer.edges) {
            wanted[edge.item.index()] = true;
        }
        self.item_ids()
            .filter(|item| wanted[item.index()])
            .collect()
    }

    /// The least and the most that anyone pays for the item.
    pub fn weight_range(&self, item: ItemId) -> (f64, f64) {
        let own = self.items[item.index()].weight;
        match self.weights[item.index()] {
            Some(range) => (range.least, range.most),
            None => (own, own),
        }
    }

    pub fn is_vertex_weighted(&self) -> bool {
        self.vertex_weighted
    }
}
