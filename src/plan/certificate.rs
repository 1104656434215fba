//! The proofs that a bound on LP (2) can rest on.

use strum::IntoStaticStr;

use crate::model::Instance;

/// What proves the bound.
#[derive(Clone, Debug, PartialEq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Certificate {
    /// `Σ k_u α_u + Σ q_v · (the subroutine's bound at w − α)`, at these prices.
    Prices(Vec<f64>),
    /// No item sells beyond its stock, or for more than its greatest weight.
    AllStock,
    StandardLp,
    /// Column generation once more, with the exact subroutine.
    ExactSubroutine,
}

impl Certificate {
    /// Its name in JSON.
    pub fn key(&self) -> &'static str {
        self.into()
    }

    /// As the end of "the bound is …".
    pub fn describe(&self) -> &'static str {
        match self {
            Self::Prices(_) => "the least that any round's shadow prices prove",
            Self::AllStock => "what all the stock could fetch",
            Self::StandardLp => "that of the standard LP",
            Self::ExactSubroutine => "from solving again with the exact subroutine",
        }
    }
}

/// What the items would fetch if each went to the type that pays most for it.
pub fn all_stock(instance: &Instance) -> f64 {
    let mut dearest = vec![0.0; instance.items.len()];
    for (_, customer, _) in instance.arriving() {
        for edge in &customer.edges {
            let best = &mut dearest[edge.item.index()];
            *best = edge.w.max(*best);
        }
    }
    let worths = dearest.iter().zip(instance.capacities());
    worths.map(|(weight, stock)| weight * stock).sum()
}
