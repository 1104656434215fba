//! The state of a visit under item arrivals, as one number that can index a table.

use std::ops::Range;

/// Where an item stands in a visit. Its number is the item's digit in [`States`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Absent = 0,
    Waiting = 1,
    Spent = 2,
}

/// The number of statuses.
const BASE: usize = 3;

/// Numbers the states of `n` items in base 3: digit `j` is the [`Status`] of item `j`.
///
/// A status only ever rises, so a visit only moves on to states with greater numbers.
pub struct States {
    /// `3^j`, by item.
    strides: Vec<usize>,
    /// By state. Taking the digits apart again in every time step would be slow.
    waiting: Vec<WaitingItems>,
}

impl States {
    /// Where every visit starts.
    pub const ALL_ABSENT: usize = 0;

    pub fn new(n: usize) -> Self {
        let mut waiting = Vec::with_capacity(Self::count_for(n));
        waiting.push(WaitingItems::NONE);
        for j in 0..n {
            // The states so far have item `j` absent. They follow again with it waiting, and again
            // with it spent.
            let absent = 0..waiting.len();
            for state in absent.clone() {
                waiting.push(waiting[state].with(j));
            }
            waiting.extend_from_within(absent);
        }
        let strides = (0..n).map(Self::count_for).collect();
        Self { strides, waiting }
    }

    /// How many states `n` items have.
    pub fn count_for(n: usize) -> usize {
        BASE.pow(n as u32)
    }

    /// The state in which the items have these statuses.
    pub fn number(statuses: &[Status]) -> usize {
        let highest_digit_first = statuses.iter().rev();
        highest_digit_first.fold(0, |state, &status| BASE * state + status as usize)
    }

    pub fn count(&self) -> usize {
        self.waiting.len()
    }

    /// Adding this to a state moves item `j` on: from absent to waiting, or from waiting to spent.
    pub fn stride(&self, j: usize) -> usize {
        self.strides[j]
    }

    pub fn waiting(&self, state: usize) -> WaitingItems {
        self.waiting[state]
    }

    /// The states in which item `j` is absent. They come in blocks of neighbours, and a plain loop
    /// over each block is quicker than one flattened iterator.
    pub fn absent_blocks(&self, j: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        let stride = self.stride(j);
        let starts = (0..self.count()).step_by(BASE * stride);
        starts.map(move |start| start..start + stride)
    }
}

/// The items that are waiting in a state, with a bit for each.
#[derive(Clone, Copy)]
pub struct WaitingItems {
    bits: u16,
}

impl WaitingItems {
    const NONE: Self = Self { bits: 0 };

    fn with(self, j: usize) -> Self {
        Self {
            bits: self.bits | (1 << j),
        }
    }

    pub fn first(self) -> Option<usize> {
        (self.bits != 0).then(|| self.bits.trailing_zeros() as usize)
    }

    fn without_first(self) -> Self {
        // Taking 1 away clears the lowest bit that is set, and sets only bits below it.
        Self {
            bits: self.bits & (self.bits - 1),
        }
    }

    /// The items, in rising order.
    pub fn iter(self) -> impl Iterator<Item = usize> {
        let mut left = self;
        std::iter::from_fn(move || {
            let j = left.first()?;
            left = left.without_first();
            Some(j)
        })
    }
}
