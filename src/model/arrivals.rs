//! Who may arrive when: `q_tv`, stored as phases that share mixes.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::Range;

use strum::{IntoStaticStr, VariantArray};

use super::{Coin, Luck, Mix, TypeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum ArrivalModel {
    Adversarial,
    Prophet,
    Iid,
    RandomOrder,
}

impl ArrivalModel {
    /// Whether the customers are given as a list, and not drawn from mixes.
    pub fn is_listed(self) -> bool {
        matches!(self, Self::Adversarial | Self::RandomOrder)
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Adversarial => "adversarial",
            Self::Prophet => "prophet",
            Self::Iid => "IID",
            Self::RandomOrder => "random-order",
        }
    }
}

/// Shares that differ by no more than this part differ only in how they were written.
const SAME_SHARE: f64 = 1e-9;

/// One of a market's two accounts of its arrivals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Who really comes.
    Truth,
    /// Who the seller expects.
    Forecast,
}

impl Side {
    /// Its table in a scenario file.
    pub fn key(self) -> &'static str {
        match self {
            Self::Truth => "arrivals",
            Self::Forecast => "forecast",
        }
    }
}

/// Closes a phase: arrivals in a row that share a mix. The next phase starts there.
#[derive(Clone, Copy, Debug, PartialEq)]
struct PhaseEnd {
    /// The first arrival after the phase.
    end: u32,
    /// An index into [`Arrivals::mixes`].
    mix: u32,
}

/// In random order the one mix holds each arrival's chances, taken alone. That is all that LP (2)
/// needs, but the arrivals are then not independent.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrivals {
    pub model: ArrivalModel,
    pub mixes: Vec<Mix>,
    phase_ends: Vec<PhaseEnd>,
    /// The first arrival of each phase as it was written, where neighbours may share a mix.
    starts: Vec<u32>,
    /// `q_v`, by type.
    expected: Vec<f64>,
    /// In random order, the list that is shuffled. Otherwise it is empty.
    unshuffled: Vec<(TypeId, usize)>,
}

impl Arrivals {
    /// `phases` are (length, index into `mixes`).
    pub fn new(
        model: ArrivalModel,
        types: usize,
        mixes: Vec<Mix>,
        phases: &[(usize, usize)],
    ) -> Self {
        let mut phase_ends: Vec<PhaseEnd> = Vec::new();
        let mut arrivals_by_mix = vec![0; mixes.len()];
        let mut end = 0;
        let mut starts = Vec::new();
        for &(length, mix) in phases {
            if length == 0 {
                continue;
            }
            starts.push(end);
            end += length as u32;
            arrivals_by_mix[mix] += length;
            let mix = mix as u32;
            match phase_ends.last_mut() {
                Some(last) if last.mix == mix => last.end = end,
                _ => phase_ends.push(PhaseEnd { end, mix }),
            }
        }
        let mut expected = vec![0.0; types];
        for (mix, arrivals) in mixes.iter().zip(arrivals_by_mix) {
            for &(v, share) in mix.shares() {
                expected[v.index()] += arrivals as f64 * share;
            }
        }
        Self {
            model,
            mixes,
            phase_ends,
            starts,
            expected,
            unshuffled: Vec::new(),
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

    /// An adversary's customers, in random order.
    pub fn shuffled(self) -> Self {
        let mixes = vec![self.overall_mix()];
        let phases = [(self.horizon(), 0)];
        let model = ArrivalModel::RandomOrder;
        Self {
            unshuffled: self.runs().collect(),
            expected: self.expected.clone(),
            ..Self::new(model, self.expected.len(), mixes, &phases)
        }
    }

    /// If the customers are listed: each type in turn, with how many of it stand in a row.
    pub fn runs(&self) -> impl Iterator<Item = (TypeId, usize)> {
        let is_in_order = self.model == ArrivalModel::Adversarial;
        let in_order = self.phases().take_while(move |_| is_in_order);
        let in_order = in_order.map(|(times, mix)| (TypeId::new(mix), times.len()));
        in_order.chain(self.unshuffled.iter().copied())
    }

    pub fn horizon(&self) -> usize {
        self.phase_ends.last().map_or(0, |last| last.end as usize)
    }

    /// Whether who has come says nothing about who comes next.
    pub fn are_independent(&self) -> bool {
        self.model != ArrivalModel::RandomOrder
    }

    /// Each type's share of all the arrivals.
    pub fn overall_mix(&self) -> Mix {
        match self.phase_ends[..] {
            [only] => self.mixes[only.mix as usize].clone(),
            _ => Mix::new(
                (0..)
                    .map(TypeId::new)
                    .zip(self.expected.iter().copied())
                    .collect(),
            ),
        }
    }

    /// Whether both have as many arrivals, and give each the same chances.
    pub fn agrees_with(&self, other: &Self) -> bool {
        if self.horizon() != other.horizon() {
            return false;
        }
        let starts = self
            .phases()
            .chain(other.phases())
            .map(|(times, _)| times.start);
        let pairs: BTreeSet<_> = starts.map(|t| (self.mix_at(t), other.mix_at(t))).collect();
        pairs.into_iter().all(|(own, theirs)| {
            let [own, theirs] = [self.mixes[own].shares(), other.mixes[theirs].shares()];
            let is_same = |(a, b): (&(TypeId, f64), &(TypeId, f64))| {
                a.0 == b.0 && (a.1 - b.1).abs() <= SAME_SHARE * a.1
            };
            own.len() == theirs.len() && own.iter().zip(theirs).all(is_same)
        })
    }

    /// `q_v`.
    pub fn expected(&self, v: TypeId) -> f64 {
        self.expected[v.index()]
    }

    /// Each phase's arrivals, and the index of its mix.
    pub fn phases(&self) -> impl DoubleEndedIterator<Item = (Range<usize>, usize)> {
        self.phase_ends.iter().enumerate().map(|(i, phase)| {
            let start = if i == 0 {
                0
            } else {
                self.phase_ends[i - 1].end
            };
            let arrivals = start as usize..phase.end as usize;
            (arrivals, phase.mix as usize)
        })
    }

    pub fn written_phases(&self) -> usize {
        self.starts.len()
    }

    /// The arrivals of a phase, counted as the file does.
    pub fn written_phase(&self, phase: usize) -> Range<usize> {
        let end = self
            .starts
            .get(phase + 1)
            .map_or(self.horizon(), |&start| start as usize);
        self.starts[phase] as usize..end
    }

    pub fn written_mix(&self, phase: usize) -> &Mix {
        self.at(self.starts[phase] as usize)
    }

    /// In random order, fills `queue` with this luck's order, by Fisher and Yates's shuffle. Under
    /// any other model it leaves it empty.
    pub fn shuffle(&self, luck: &(impl Luck + ?Sized), queue: &mut Vec<TypeId>) {
        queue.clear();
        for &(v, times) in &self.unshuffled {
            queue.extend(std::iter::repeat_n(v, times));
        }
        for t in 0..queue.len() {
            // Floats convert to and from `u32` more quickly than `usize`.
            let waiting = (queue.len() - t) as u32;
            let ahead = (luck.uniform(t, Coin::Shuffle) * f64::from(waiting)) as u32;
            queue.swap(t, t + ahead.min(waiting - 1) as usize);
        }
    }

    /// Arrivals that are independent: these, or in random order the queue that this luck gives.
    pub fn once_shuffled(&self, luck: &dyn Luck) -> Cow<'_, Self> {
        if self.are_independent() {
            return Cow::Borrowed(self);
        }
        let mut queue = Vec::new();
        self.shuffle(luck, &mut queue);
        let order = queue.into_iter().map(|v| (v, 1));
        Cow::Owned(Self::in_order(self.expected.len(), order))
    }

    /// The type of arrival `t` under this luck. `queue` is from [`Self::shuffle`].
    pub fn who(&self, t: usize, luck: &dyn Luck, queue: &[TypeId]) -> TypeId {
        let settled = luck.stand_in(t).or(queue.get(t).copied());
        settled.unwrap_or_else(|| self.at(t).draw(luck.uniform(t, Coin::Arrival)))
    }

    /// The mix of arrival `t`, counted from 0.
    pub fn at(&self, t: usize) -> &Mix {
        &self.mixes[self.mix_at(t)]
    }

    /// The same, as an index into [`Self::mixes`].
    pub fn mix_at(&self, t: usize) -> usize {
        let phases_over = self
            .phase_ends
            .partition_point(|phase| phase.end as usize <= t);
        self.phase_ends[phases_over].mix as usize
    }
}
