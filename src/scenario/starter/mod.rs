//! Scenarios to start from: a commented example, or a seeded random market.

mod commented;
mod random;

use strum::{IntoStaticStr, VariantArray};

pub use commented::commented;
pub use random::{MarketSize, random};

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum PatienceModel {
    Fixed,
    Hazard,
    Distribution,
    ItemArrivals,
}
