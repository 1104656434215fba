//! How much of an item's weight `stock-balance` holds back, and the share that this guarantees.

/// `φ = (a^sold − 1) / (a^stock − 1)` with `a = 1 + 1/stock`: the share of a weight that is held
/// back. It rises from 0 to 1 as the item sells out.
#[inline]
pub fn scarcity(sold: u32, stock: u32) -> f64 {
    if sold == 0 || sold == stock {
        return f64::from(u32::from(sold > 0));
    }
    let log_a = (1.0 / f64::from(stock)).ln_1p();
    (f64::from(sold) * log_a).exp_m1() / (f64::from(stock) * log_a).exp_m1()
}

/// `1 − (1 + 1/k)^−k`.
pub fn sure_share(stock: u32) -> f64 {
    let k = f64::from(stock);
    1.0 - (1.0 + 1.0 / k).powf(-k)
}
