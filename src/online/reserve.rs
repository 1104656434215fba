//! What a rule holds back of an item's weight, for those who show or explain it.

use super::bid_price::BidPrices;
use super::{Situation, stock_balance};
use crate::model::{Customer, Instance, ItemId};
use crate::star::Star;

#[derive(Clone, Copy)]
pub enum Reserve<'a> {
    /// A share of the weight, which grows with the units sold.
    Balance(&'a Instance),
    /// What the unit would earn if it were kept.
    BidPrices(&'a BidPrices),
}

impl Reserve<'_> {
    /// Of an edge of weight `w`, at arrival `t` and with `left` units in stock.
    pub fn held_back(self, t: usize, item: ItemId, left: u32, w: f64) -> f64 {
        match self {
            Self::Balance(instance) => {
                let stock = instance.stock(item);
                w * stock_balance::scarcity(stock - left, stock)
            }
            Self::BidPrices(prices) => prices.price(t, item, left),
        }
    }

    /// The star that the rule hands to the subroutine.
    pub fn star<'c>(self, t: usize, customer: &'c Customer, left: &[u32]) -> Star<'c> {
        Star::new(customer, |edge| match left[edge.item.index()] {
            0 => 0.0,
            left => edge.w - self.held_back(t, edge.item, left, edge.w),
        })
    }

    pub fn changes_with_time(self) -> bool {
        matches!(self, Self::BidPrices(_))
    }
}

/// What is held back of the item now, as an [`super::ItemFigure`].
pub(super) fn figure(item: ItemId, now: &Situation) -> f64 {
    now.held_back(item, now.t, now.stock.left[item.index()])
}

impl Situation<'_> {
    /// From the present customer's reward, or else from the least that the item pays.
    pub fn held_back(&self, item: ItemId, t: usize, left: u32) -> f64 {
        let own = self
            .customer
            .and_then(|customer| Some(customer.edge(customer.edge_to(item)?).w));
        let (least, _) = self.instance.weight_range(item);
        let reserve = self.runner.reserve();
        reserve.map_or(0.0, |reserve| {
            reserve.held_back(t, item, left, own.unwrap_or(least))
        })
    }
}
