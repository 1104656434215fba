//! What a rule holds back of an item's weight, for those who show or explain it.

use crate::model::{Customer, Instance, ItemId};
use crate::online::tables::bid_prices::BidPrices;
use crate::online::tables::scarcity::scarcity;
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
                w * scarcity(stock - left, stock)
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
