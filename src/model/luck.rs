//! Keyed luck: every coin is a pure function of seed, run, arrival and purpose.
//!
//! So rewinding replays, two algorithms meet the same customers and answers, overriding one coin
//! moves no other, and results do not depend on the number of threads. Saved seeds rely on these
//! values: they must never change.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::{ItemId, TypeId, limits};

/// A coin's place in the stream is its index, its purpose and its arrival, side by side. These are
/// the widths of the last two.
const PURPOSE_BITS: u32 = 4;
const ARRIVAL_BITS: u32 = 20;
const _: () = assert!(limits::ARRIVALS <= 1 << ARRIVAL_BITS);

/// What `SplitMix64` adds to its state for each number: `2^64` over the golden ratio.
const SPLITMIX_STEP: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coin {
    /// Which type arrives.
    Arrival,
    /// Which policy of the type's mixture is drawn.
    Policy,
    /// The answer to the first probe of an item, real or simulated.
    Answer(ItemId),
    /// The answer at this attempt, if its item was refused before. The item's own coin would always
    /// say no again.
    Repeat(u32),
    /// Whether the customer stays after this attempt.
    Stay(u32),
    /// What a randomised policy picks at this attempt or time step.
    Pick(u32),
    /// Whether LARGE goes through with its pick at this time step.
    Commit(u32),
    /// When the item first appears.
    Appear(ItemId),
    /// Whether the item volunteers under SMALL.
    Volunteer(ItemId),
    /// Ranking's `y_u`.
    Rank(ItemId),
    /// An added rule's own, by its key: for one arrival, and for the whole run.
    OfArrival(u32),
    OfRun(u32),
    /// In random order, which of those still waiting comes next.
    Shuffle,
}

impl Coin {
    /// A number that no other coin of the same arrival has.
    #[inline]
    fn code(self) -> u64 {
        let (purpose, index) = match self {
            Self::Arrival => (0, 0),
            Self::Policy => (1, 0),
            Self::Answer(ItemId(index)) => (2, index),
            Self::Repeat(k) => (3, k),
            Self::Stay(k) => (4, k),
            Self::Pick(k) => (5, k),
            Self::Commit(k) => (6, k),
            Self::Appear(ItemId(index)) => (7, index),
            Self::Volunteer(ItemId(index)) => (8, index),
            Self::Rank(ItemId(index)) => (9, index),
            Self::OfArrival(key) => (10, key),
            Self::OfRun(key) => (11, key),
            Self::Shuffle => (12, 0),
        };
        (u64::from(index) << PURPOSE_BITS) | purpose
    }
}

pub trait Luck {
    /// A number in `[0, 1)` for arrival `t`. An event of chance `p` happens if it is below `p`.
    fn uniform(&self, t: usize, coin: Coin) -> f64;

    /// The type that the user put in place of arrival `t`.
    fn stand_in(&self, _t: usize) -> Option<TypeId> {
        None
    }
}

/// One run's luck: random access into a `SplitMix64` stream whose key comes from the seed and the
/// run's number.
///
/// It is written out here because a library's generator gives its numbers only in turn.
#[derive(Clone, Copy, Debug)]
pub struct Seeded {
    key: u64,
}

impl Seeded {
    pub fn new(seed: u64, run: u64) -> Self {
        let base = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        let key = Xoshiro256PlusPlus::seed_from_u64(base ^ scramble(run)).next_u64();
        Self { key }
    }
}

impl Luck for Seeded {
    #[inline]
    fn uniform(&self, t: usize, coin: Coin) -> f64 {
        let position = (coin.code() << ARRIVAL_BITS) | t as u64;
        let state = self.key.wrapping_add(position.wrapping_mul(SPLITMIX_STEP));
        unit_interval(scramble(state))
    }
}

/// A number in `[0, 1)`, from as many of the highest bits as an `f64` holds exactly.
#[inline]
fn unit_interval(bits: u64) -> f64 {
    const DENOMINATOR: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    let numerator = bits >> (u64::BITS - f64::MANTISSA_DIGITS);
    // A signed integer converts in one instruction, and an unsigned one does not.
    numerator as i64 as f64 / DENOMINATOR
}

/// The output function of `SplitMix64`, with its published constants.
#[inline]
fn scramble(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coins_never_change_between_releases() {
        let luck = Seeded::new(7, 3);
        let coins = [Coin::Arrival, Coin::Answer(ItemId(5)), Coin::Stay(2)]
            .map(|coin| luck.uniform(11, coin));
        assert_eq!(
            coins,
            [
                0.205_390_777_474_809_72,
                0.219_951_837_883_020_08,
                0.394_794_182_966_614_95
            ]
        );
    }

    #[test]
    fn neighbouring_arrivals_are_uncorrelated() {
        let luck = Seeded::new(1, 0);
        let centred = |t| luck.uniform(t, Coin::Arrival) - 0.5;
        let n = 400_000;
        let correlation =
            12.0 * (0..n).map(|t| centred(t) * centred(t + 1)).sum::<f64>() / n as f64;
        assert!(correlation.abs() < 4.0 / (n as f64).sqrt());
    }
}
