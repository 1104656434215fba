//! Sets small enough to keep a figure for each one.

/// A set of places in a short list, as one bit for each place.
///
/// Read as numbers, the subsets of `n` places are `0..2^n`, so a set can index a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SmallSet(usize);

impl SmallSet {
    /// How many subsets this many places have.
    pub fn count(places: usize) -> usize {
        1 << places
    }

    /// Every subset of this many places, in the order of [`Self::index`].
    pub fn all(places: usize) -> impl Iterator<Item = Self> {
        (0..Self::count(places)).map(Self)
    }

    /// Its place in a table over all subsets. A set comes after all of its own subsets.
    pub fn index(self) -> usize {
        self.0
    }

    pub fn size(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn contains(self, place: usize) -> bool {
        self.0 & (1 << place) != 0
    }

    /// Its lowest place. It must not be empty.
    pub fn first(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    pub fn without(self, place: usize) -> Self {
        Self(self.0 & !(1 << place))
    }
}
