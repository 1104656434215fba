//! Choosing between two numbers where the processor cannot guess which.

use std::hint::select_unpredictable;

/// It chooses between the bits, since a choice between floats may be compiled to a branch.
#[inline(always)]
#[expect(clippy::inline_always, reason = "it is part of every silent probe")]
pub fn either(condition: bool, if_so: f64, if_not: f64) -> f64 {
    f64::from_bits(select_unpredictable(
        condition,
        if_so.to_bits(),
        if_not.to_bits(),
    ))
}
