//! LP (2) restricted to the columns in hand.

use super::pool::{Pool, WIDE};
use crate::error::Result;
use crate::frozen::master_lp::{NS_PER_CORE_STEP, NS_PER_ENTRY, NS_PER_SOLVE};
use crate::model::{Instance, ItemId};
use crate::solver::{Lp, LpMethod};

const LINKS_PER_CORE_ROW: usize = 10;
/// A dual of no more than this share of the item's weight is no real price.
const PRICE_NOISE: f64 = 1e-8;

pub struct Master {
    /// It has a variable for each column but the empty orders, in the order of the pool.
    lp: Lp,
    /// The item of each of the first rows.
    items: Vec<ItemId>,
}

impl Master {
    pub fn new(instance: &Instance, pool: &Pool) -> Self {
        let mut lp = Lp::default();
        let mut by_item = vec![Vec::new(); instance.items.len()];
        let mut by_type = Vec::new();
        let capacities = instance.capacities();
        for (v, _, q) in instance.arriving() {
            let mut terms = Vec::new();
            for column in &pool.of(v)[1..] {
                let x = lp.variable(column.worth, column.room(q, &capacities));
                for &(item, chance) in &column.uses {
                    by_item[item.index()].push((x, chance));
                }
                terms.push((x, 1.0));
            }
            by_type.push((terms, q));
        }
        let mut items = Vec::new();
        for (item, terms) in instance.item_ids().zip(by_item) {
            if !terms.is_empty() {
                lp.at_most(terms, capacities[item.index()]); // (2a)
                items.push(item);
            }
        }
        for (terms, q) in by_type {
            if !terms.is_empty() {
                lp.at_most(terms, q); // (2b); the empty order takes up the slack
            }
        }
        Self { lp, items }
    }

    /// The work of solving it, in about nanoseconds. Its factors fill in to a dense core, which has
    /// had about a row for every ten links between a type and an item beyond those of a forest.
    pub fn cost(instance: &Instance, pool: &Pool) -> f64 {
        let mut last_user = vec![None; instance.items.len()];
        let mut links: usize = 0;
        for (v, _) in instance.types() {
            let columns = pool.of(v);
            let is_wide = columns.len() > WIDE;
            for &(item, _) in columns.iter().flat_map(|column| &column.uses) {
                // A type links to an item once; a wide one does so with each of its columns.
                let user = &mut last_user[item.index()];
                if is_wide || *user != Some(v) {
                    links += 1;
                }
                *user = Some(v);
            }
        }
        let used_items = last_user.iter().flatten().count();
        let beyond_forest = links.saturating_sub(used_items + instance.customers.len());
        let core_rows = used_items.min(beyond_forest / LINKS_PER_CORE_ROW) as f64;
        NS_PER_SOLVE + NS_PER_ENTRY * pool.size() as f64 + NS_PER_CORE_STEP * core_rows.powi(3)
    }

    /// Solves it by `method`, puts the feasible solution in the pool, and returns the item prices.
    pub fn solve(
        &self,
        method: LpMethod,
        instance: &Instance,
        pool: &mut Pool,
    ) -> Result<Vec<f64>> {
        let optimum = method(&self.lp)?;
        let columns = pool.by_type_mut().flat_map(|columns| &mut columns[1..]);
        for (column, x) in columns.zip(optimum.x) {
            column.x = x;
        }
        pool.repair(instance);
        let mut prices = vec![0.0; instance.items.len()];
        for (&item, dual) in self.items.iter().zip(optimum.duals) {
            let (_, dearest) = instance.weight_range(item);
            // An interior point leaves a trace of a price on an item that is not scarce. A price
            // above every weight must stay as it is: it is what makes an order without that item
            // look better than the ones in hand.
            if dual > PRICE_NOISE * dearest.min(optimum.value) {
                prices[item.index()] = dual;
            }
        }
        Ok(prices)
    }
}
