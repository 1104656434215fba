//! Moving through steps, lists and tabs.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
}

impl Direction {
    /// Moves `by` places, and stops at the ends of `0..count`.
    pub fn moved(self, from: usize, by: usize, count: usize) -> usize {
        let to = match self {
            Self::Forward => from.saturating_add(by),
            Self::Back => from.saturating_sub(by),
        };
        to.min(count.saturating_sub(1))
    }

    /// Moves one place round `0..count`.
    pub fn cycled(self, from: usize, count: usize) -> usize {
        let count = count.max(1);
        match self {
            Self::Forward => (from + 1) % count,
            Self::Back => (from + count - 1) % count,
        }
    }

    /// The last place of `0..count`, or the first.
    pub fn end(self, count: usize) -> usize {
        self.moved(0, usize::MAX, count)
    }
}
