//! The state of a run between two visits.

/// All that a run carries from one customer to the next.
#[derive(Clone, Debug, Default)]
pub struct Stock {
    pub sold: Vec<bool>,
    /// A number for each item, for a rule that remembers more than the stock; otherwise empty.
    pub scores: Vec<f64>,
}

impl Stock {
    pub fn without_scores(sold: Vec<bool>) -> Self {
        Self {
            sold,
            scores: Vec::new(),
        }
    }
}
