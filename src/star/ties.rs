//! Ties: values that differ only by rounding count as equal, and the item listed first wins.

use crate::model::limits;

/// Values that are nearer than this share of themselves tie.
const TOLERANCE: f64 = 1e-12;
/// A value is clearly better than another if it exceeds the other times this.
pub const CLEARLY_MORE: f64 = 1.0 + TOLERANCE;
/// A value is as good as another if it reaches the other times this.
pub const AS_MUCH: f64 = 1.0 - TOLERANCE;

/// This many of a rank key's lowest bits hold a position, in place of the score's last digits.
const POSITION_BITS: u32 = 17;
const LAST_POSITION: i64 = (1 << POSITION_BITS) - 1;
const _: () = assert!(limits::ITEMS as i64 <= LAST_POSITION);

/// Rounding errors gather around round numbers. Without this odd offset those would lie on the
/// boundary between two keys, and two ways to work out the same score would not tie.
const OFF_BOUNDARY: i64 = 40_503;

/// An integer that orders non-negative scores to about ten digits, and then earlier positions
/// first. It is negative if the score is.
///
/// One integer sorts much faster than a pair of score and position.
#[inline]
pub fn rank_key(score: f64, position: usize) -> i64 {
    // Read as integers, the bits of non-negative floats are in the order of the floats.
    let ordered = score.to_bits() as i64 + OFF_BOUNDARY;
    let rounded_up = ordered | LAST_POSITION;
    rounded_up - position as i64
}

/// The position inside a [`rank_key`].
#[inline]
pub fn ranked(key: i64) -> usize {
    let from_last = key & LAST_POSITION;
    (LAST_POSITION - from_last) as usize
}
