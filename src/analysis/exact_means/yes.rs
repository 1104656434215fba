//! The chance that a visit ends at each item, which the exact methods add up.

use crate::model::{Customer, EdgeId, ItemId};
use crate::star::Hits;

/// A visit ends with a yes to `item`.
#[derive(Clone, Copy)]
pub struct Yes {
    pub item: ItemId,
    pub chance: f64,
    /// That chance, weighted by what the yes pays if the item is in stock.
    pub pay: f64,
}

impl Yes {
    pub fn by_item(customer: &Customer, hits: Hits) -> Vec<Self> {
        let on_edge = |(edge, chance): (EdgeId, f64)| {
            let edge = customer.edge(edge);
            Self {
                item: edge.item,
                chance,
                pay: chance * edge.w,
            }
        };
        merged(hits.chances.into_iter().map(on_edge).collect())
    }

    pub fn mean_weight(self) -> f64 {
        self.pay / self.chance
    }

    /// The same, from a type that arrives with chance `q`.
    pub fn scaled(self, q: f64) -> Self {
        Self {
            item: self.item,
            chance: q * self.chance,
            pay: q * self.pay,
        }
    }
}

/// Adds up those that share an item, and drops those that cannot happen.
pub fn merged(mut yeses: Vec<Yes>) -> Vec<Yes> {
    yeses.retain(|yes| yes.chance > 0.0);
    yeses.sort_by_key(|yes| yes.item);
    let mut by_item: Vec<Yes> = Vec::new();
    for yes in yeses {
        match by_item.last_mut() {
            Some(total) if total.item == yes.item => {
                total.chance += yes.chance;
                total.pay += yes.pay;
            }
            _ => by_item.push(yes),
        }
    }
    by_item
}
