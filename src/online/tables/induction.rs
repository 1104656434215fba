//! One step of backward induction, over every state of the stock.

use std::sync::Arc;

use super::stock_states::{StockState, StockStates};
use crate::error::Result;
use crate::model::{Customer, Instance, ItemId, TypeId};
use crate::progress::Monitor;
use crate::star::exact::Exact;
use crate::star::{Star, Subroutine};
use crate::text::thousands;

const ITEM_LIMIT: usize = 16;
const STATE_LIMIT: usize = 1 << ITEM_LIMIT;
/// The most work that a method over all states may take, in about nanoseconds.
pub const WORK_LIMIT: f64 = 1e10;

/// The mean work of `exact` over all subsets of the type's items, which is about that for two
/// thirds of them.
pub fn typical_cost(customer: &Customer) -> f64 {
    let two_thirds = (2 * customer.edges.len()).div_ceil(3);
    Exact.cost(&customer.with_edges(two_thirds))
}

/// Steps a table over the states of the stock back by one arrival.
///
/// Such a table, called `later` here, holds what each state goes on to earn after that arrival.
pub struct Induction {
    instance: Arc<Instance>,
    pub states: StockStates,
}

impl Induction {
    /// An error says which limit is in the way, as a sentence without its subject.
    pub fn new(instance: &Arc<Instance>) -> Result<Self, String> {
        let wanted = instance.wanted_items();
        if wanted.len() > ITEM_LIMIT {
            let items = thousands(wanted.len());
            return Err(format!(
                "takes at most {ITEM_LIMIT} items, but there are {items}"
            ));
        }
        let states = StockStates::new(instance, STATE_LIMIT as u128).ok_or_else(|| {
            let most = thousands(STATE_LIMIT);
            format!("takes at most {most} states of the stock, and there are more")
        })?;
        for (_, customer, _) in instance.arriving() {
            if let Some(why) = Exact.refuses(customer) {
                return Err(format!("needs the exact subroutine, which {why}"));
            }
        }
        Ok(Self {
            instance: instance.clone(),
            states,
        })
    }

    pub fn count(&self) -> usize {
        self.states.count()
    }

    /// The work of [`Self::add_gains`].
    pub fn cost(&self, v: TypeId) -> f64 {
        self.count() as f64 * typical_cost(self.instance.customer(v))
    }

    /// What later arrivals would earn less if one more unit of this item were sold.
    pub fn future_worth(&self, item: ItemId, sold: StockState, later: &[f64]) -> f64 {
        let after_sale = self.states.after_sale(sold, item).unwrap_or(sold);
        later[sold.index()] - later[after_sale.index()]
    }

    /// The customer's star over the items in stock, with each weight less the item's future worth.
    pub fn star<'a>(&self, customer: &'a Customer, sold: StockState, later: &[f64]) -> Star<'a> {
        Star::new(customer, |edge| {
            match self.states.after_sale(sold, edge.item) {
                Some(after_sale) => edge.w - (later[sold.index()] - later[after_sale.index()]),
                // A star drops the edges that are worth nothing.
                None => 0.0,
            }
        })
    }

    /// Adds to `now`, for each state, `chance` times what this type's best visit gains over
    /// `later`.
    pub fn add_gains(
        &self,
        v: TypeId,
        chance: f64,
        later: &[f64],
        now: &mut [f64],
        monitor: &Monitor,
    ) -> Result<()> {
        monitor.check()?;
        let customer = self.instance.customer(v);
        for (index, value) in now.iter_mut().enumerate() {
            let star = self.star(customer, StockState::from_index(index), later);
            let gain = Exact.solve(&star)?.upper;
            *value += chance * gain;
        }
        Ok(())
    }
}
