//! Who may arrive when: `q_tv`, stored as phases that share mixes.

use std::ops::Range;

use strum::{IntoStaticStr, VariantArray};

use super::{Coin, Luck, TypeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum ArrivalModel {
    Adversarial,
    Prophet,
    Iid,
}

impl ArrivalModel {
    pub fn label(self) -> &'static str {
        match self {
            Self::Adversarial => "adversarial",
            Self::Prophet => "prophet",
            Self::Iid => "IID",
        }
    }
}

/// A distribution over customer types.
#[derive(Clone, Debug, PartialEq)]
pub struct Mix {
    shares: Vec<(TypeId, f64)>,
    /// Walker's alias table: a slot keeps its own type with this chance, and otherwise gives the other one.
    alias: Vec<(f64, [TypeId; 2])>,
}

impl Mix {
    /// Scales the shares to add up to 1. One of them must be positive.
    pub fn new(mut shares: Vec<(TypeId, f64)>) -> Self {
        shares.retain(|share| share.1 > 0.0);
        shares.sort_by_key(|share| share.0);
        let total: f64 = shares.iter().map(|share| share.1).sum();
        let n = shares.len() as f64;
        let mut alias: Vec<_> = shares
            .iter()
            .map(|&(v, share)| (share * n / total, [v, v]))
            .collect();
        let (mut short, mut tall): (Vec<_>, Vec<_>) =
            (0..alias.len()).partition(|&i| alias[i].0 < 1.0);
        while let (Some(low), Some(&high)) = (short.pop(), tall.last()) {
            alias[low].1[1] = shares[high].0;
            alias[high].0 -= 1.0 - alias[low].0;
            if alias[high].0 < 1.0 {
                short.extend(tall.pop());
            }
        }
        Self {
            shares: shares
                .into_iter()
                .map(|(v, share)| (v, share / total))
                .collect(),
            alias,
        }
    }

    pub fn uniform(types: usize) -> Self {
        Self::new((0..types).map(|v| (TypeId::new(v), 1.0)).collect())
    }

    pub fn shares(&self) -> &[(TypeId, f64)] {
        &self.shares
    }

    pub fn chance(&self, v: TypeId) -> f64 {
        self.shares
            .binary_search_by_key(&v, |share| share.0)
            .map_or(0.0, |at| self.shares[at].1)
    }

    #[inline]
    pub fn draw(&self, uniform: f64) -> TypeId {
        let scaled = uniform * f64::from(self.alias.len() as u32);
        let slot = (scaled as u32).min(self.alias.len() as u32 - 1);
        let (keep, pair) = &self.alias[slot as usize];
        pair[usize::from(scaled - f64::from(slot) >= *keep)]
    }
}

#[derive(Debug, PartialEq)]
pub struct Arrivals {
    pub model: ArrivalModel,
    pub mixes: Vec<Mix>,
    /// Where each phase ends, and the index of its mix.
    phases: Vec<(u32, u32)>,
    expected: Vec<f64>,
}

impl Arrivals {
    /// `phases` are (length, index into `mixes`).
    pub fn new(
        model: ArrivalModel,
        types: usize,
        mixes: Vec<Mix>,
        phases: &[(usize, usize)],
    ) -> Self {
        let (mut ends, mut uses, mut end) = (Vec::<(u32, u32)>::new(), vec![0; mixes.len()], 0);
        for &(length, mix) in phases.iter().filter(|phase| phase.0 > 0) {
            end += length as u32;
            uses[mix] += length;
            ends.pop_if(|last| last.1 == mix as u32);
            ends.push((end, mix as u32));
        }
        let mut expected = vec![0.0; types];
        for (mix, times) in mixes.iter().zip(uses) {
            mix.shares
                .iter()
                .for_each(|&(v, share)| expected[v.index()] += times as f64 * share);
        }
        Self {
            model,
            mixes,
            phases: ends,
            expected,
        }
    }

    /// Adversarial arrivals: each entry is a type and how many come in a row.
    pub fn in_order(types: usize, order: impl IntoIterator<Item = (TypeId, usize)>) -> Self {
        let mixes = (0..types)
            .map(|v| Mix::new(vec![(TypeId::new(v), 1.0)]))
            .collect();
        let phases: Vec<_> = order
            .into_iter()
            .map(|(v, times)| (times, v.index()))
            .collect();
        Self::new(ArrivalModel::Adversarial, types, mixes, &phases)
    }

    pub fn horizon(&self) -> usize {
        self.phases.last().map_or(0, |phase| phase.0 as usize)
    }

    /// `q_v`.
    pub fn expected(&self, v: TypeId) -> f64 {
        self.expected[v.index()]
    }

    /// Each phase's arrivals, and the index of its mix.
    pub fn phases(&self) -> impl DoubleEndedIterator<Item = (Range<usize>, usize)> {
        (0..self.phases.len()).map(|i| {
            let start = i.checked_sub(1).map_or(0, |before| self.phases[before].0);
            (
                start as usize..self.phases[i].0 as usize,
                self.phases[i].1 as usize,
            )
        })
    }

    /// The type of arrival `t` under this luck.
    pub fn who(&self, t: usize, luck: &dyn Luck) -> TypeId {
        luck.stand_in(t)
            .unwrap_or_else(|| self.at(t).draw(luck.uniform(t, Coin::Arrival)))
    }

    /// The mix of arrival `t`, counted from 0.
    pub fn at(&self, t: usize) -> &Mix {
        &self.mixes
            [self.phases[self.phases.partition_point(|phase| phase.0 as usize <= t)].1 as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_follow_the_shares() {
        let shares = [0.05, 0.0, 0.65, 0.3];
        let mix = Mix::new(
            shares
                .iter()
                .enumerate()
                .map(|(v, &share)| (TypeId::new(v), share))
                .collect(),
        );
        let mut seen = [0; 4];
        (0..60_000).for_each(|i| seen[mix.draw((f64::from(i) + 0.5) / 60_000.0).index()] += 1);
        assert_eq!(seen, [3000, 0, 39_000, 18_000]);
    }
}
