//! A run's luck, with the user's what-ifs laid over it.

use super::Alteration;
use crate::error::{Error, Result};
use crate::model::{Coin, Instance, Luck, Seeded, TypeId};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RunLuck {
    pub seed: u64,
    /// Which of the seed's runs; `simulate` counts the same way.
    pub run: u64,
    /// In the order made; a later one wins.
    pub alterations: Vec<Alteration>,
}

impl RunLuck {
    pub fn plain(seed: u64) -> Self {
        Self {
            seed,
            ..Self::default()
        }
    }

    /// Refuses an alteration that makes no sense in this instance.
    pub fn check(&self, instance: &Instance) -> Result<()> {
        for alteration in &self.alterations {
            if let Some(why) = alteration.misfit(instance) {
                return Err(Error::input(why));
            }
        }
        Ok(())
    }

    /// Whether every customer whom a what-if brings in could have come then by chance.
    pub fn is_possible(&self, instance: &Instance) -> bool {
        let luck = self.coins();
        let arrivals = instance.arrivals.once_shuffled(&luck);
        let could_come = |t| {
            luck.stand_in(t)
                .is_none_or(|v| arrivals.at(t).chance(v) > 0.0)
        };
        self.alterations
            .iter()
            .all(|alteration| could_come(alteration.t))
    }

    pub fn coins(&self) -> impl Luck + '_ {
        AlteredLuck {
            plain: Seeded::new(self.seed, self.run),
            alterations: &self.alterations,
        }
    }
}

struct AlteredLuck<'a> {
    plain: Seeded,
    alterations: &'a [Alteration],
}

impl AlteredLuck<'_> {
    /// The alterations of one arrival, with the one that wins first.
    fn latest_first(&self, t: usize) -> impl Iterator<Item = Alteration> {
        let all = self.alterations.iter().copied().rev();
        all.filter(move |alteration| alteration.t == t)
    }
}

impl Luck for AlteredLuck<'_> {
    fn uniform(&self, t: usize, coin: Coin) -> f64 {
        let forced = self
            .latest_first(t)
            .find_map(|alteration| alteration.value_of(coin));
        forced.unwrap_or_else(|| self.plain.uniform(t, coin))
    }

    fn stand_in(&self, t: usize) -> Option<TypeId> {
        self.latest_first(t).find_map(Alteration::type_brought_in)
    }
}
