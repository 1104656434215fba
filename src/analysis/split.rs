//! How the arguments for greed and for balancing divide a sale.

use crate::online::Algorithm;

/// The two sides of the dual solution that a run builds.
#[derive(Clone, Copy, Debug, Default)]
pub struct Split<T> {
    /// What the shadow prices of all the item's units rise by.
    pub units: T,
    /// What the customer pays beyond the shadow price before the sale.
    pub customers: T,
}

impl Split<f64> {
    /// For a sale that pays `w`, after `sold` others of the item.
    pub fn of_sale(algorithm: &Algorithm, w: f64, sold: u32, stock: u32) -> Self {
        let before = algorithm.scarcity(sold, stock);
        let after = algorithm.scarcity(sold + 1, stock);
        Self {
            units: w * (after - before) * f64::from(stock),
            customers: w * (1.0 - before),
        }
    }

    pub fn add(&mut self, other: Self, times: f64) {
        self.units += times * other.units;
        self.customers += times * other.customers;
    }
}
