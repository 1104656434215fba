//! LP (2) restricted to the columns in hand.

use super::pool::{Pool, WIDE};
use crate::error::Result;
use crate::model::Instance;
use crate::solver::{Lp, Optimum};

pub struct Master {
    lp: Lp,
    /// The item of each of the first rows.
    items: Vec<usize>,
}

impl Master {
    pub fn new(instance: &Instance, pool: &Pool) -> Self {
        let mut lp = Lp::default();
        let mut by_item = vec![Vec::new(); instance.items.len()];
        let mut by_type = Vec::new();
        for (v, _, q) in instance.arriving() {
            let mut terms = Vec::new();
            for column in &pool.0[v.index()][1..] {
                let x = lp.variable(column.worth, column.room(q));
                column
                    .uses
                    .iter()
                    .for_each(|&(item, chance)| by_item[item.index()].push((x, chance)));
                terms.push((x, 1.0));
            }
            by_type.push((terms, q));
        }
        let mut items = Vec::new();
        for (item, terms) in by_item
            .into_iter()
            .enumerate()
            .filter(|(_, terms)| !terms.is_empty())
        {
            lp.at_most(terms, 1.0); // (2a)
            items.push(item);
        }
        for (terms, q) in by_type.into_iter().filter(|(terms, _)| !terms.is_empty()) {
            lp.at_most(terms, q); // (2b); the empty order takes up the slack
        }
        Self { lp, items }
    }

    /// The work of solving it, in about nanoseconds. Its factors fill in to a dense core, which has had about a row
    /// for every ten links between a type and an item beyond those of a forest.
    pub fn cost(instance: &Instance, pool: &Pool) -> f64 {
        let (mut last_user, mut links) = (vec![usize::MAX; instance.items.len()], 0usize);
        for (v, columns) in pool.0.iter().enumerate() {
            for &(item, _) in columns.iter().flat_map(|column| &column.uses) {
                links += usize::from(
                    std::mem::replace(&mut last_user[item.index()], v) != v || columns.len() > WIDE,
                );
            }
        }
        let items = last_user.iter().filter(|&&user| user != usize::MAX).count();
        let core = items.min(links.saturating_sub(items + pool.0.len()) / 10) as f64;
        2e5 + 5e3 * pool.size() as f64 + 2.0 * core.powi(3)
    }

    /// Solves it by `method`, puts the feasible solution in the pool, and returns the item prices.
    pub fn solve(
        &self,
        method: fn(&Lp) -> Result<Optimum>,
        instance: &Instance,
        pool: &mut Pool,
    ) -> Result<Vec<f64>> {
        let optimum = method(&self.lp)?;
        let columns = pool.0.iter_mut().flat_map(|columns| &mut columns[1..]);
        columns.zip(optimum.x).for_each(|(column, x)| column.x = x);
        pool.repair(instance);
        let mut prices = vec![0.0; instance.items.len()];
        for (&item, dual) in self.items.iter().zip(optimum.duals) {
            let dearest = instance.weight_range(crate::model::ItemId::new(item)).1;
            // An interior point leaves a trace of a price on an item that is not scarce. A price above every weight
            // must stay as it is: it is what makes an order without that item look better than the ones in hand.
            prices[item] = if dual > 1e-8 * dearest.min(optimum.value) {
                dual
            } else {
                0.0
            };
        }
        Ok(prices)
    }
}
