//! In random order, numbers every set of customers that may still be to come.

use crate::model::{Instance, TypeId};

/// A remainder is a number with a digit for each type, which counts those of it who have not come.
pub struct Remainders {
    digits: Vec<Digit>,
    count: usize,
}

struct Digit {
    v: TypeId,
    place_value: usize,
    /// One more than the type's customers.
    base: usize,
}

/// A type that may come next.
#[derive(Clone, Copy)]
pub struct Next {
    pub v: TypeId,
    pub chance: f64,
    /// The remainder after it, which is a lower number.
    pub rest: usize,
}

impl Remainders {
    /// `None` if there are more than `most`.
    pub fn new(instance: &Instance, most: usize) -> Option<Self> {
        let mut digits = Vec::new();
        let mut count: usize = 1;
        for (v, _, customers) in instance.arriving() {
            let base = customers as usize + 1;
            digits.push(Digit {
                v,
                place_value: count,
                base,
            });
            count = count.checked_mul(base).filter(|&count| count <= most)?;
        }
        Some(Self { digits, count })
    }

    /// The remainder at the start, which is the highest number.
    pub fn everyone(&self) -> usize {
        self.count - 1
    }

    pub fn next(&self, remainder: usize) -> impl Iterator<Item = Next> {
        let waiting = move |digit: &Digit| remainder / digit.place_value % digit.base;
        let all: usize = self.digits.iter().map(waiting).sum();
        let types = self.digits.iter().filter(move |digit| waiting(digit) > 0);
        types.map(move |digit| Next {
            v: digit.v,
            chance: waiting(digit) as f64 / all as f64,
            rest: remainder - digit.place_value,
        })
    }

    /// How many answers [`Self::next`] has, over all the remainders.
    pub fn steps(&self) -> f64 {
        let without = |digit: &Digit| self.count / digit.base;
        let with = self.digits.iter().map(|digit| self.count - without(digit));
        with.map(|remainders| remainders as f64).sum()
    }

    /// How many different queues there are. It may be infinite.
    pub fn orders(&self) -> f64 {
        let mut orders = 1.0;
        let mut placed = 0.0;
        for alike in self.digits.iter().flat_map(|digit| 1..digit.base) {
            placed += 1.0;
            orders *= placed / alike as f64;
        }
        orders
    }
}
