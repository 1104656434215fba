//! Sets small enough for the exact methods, which keep a figure for each one.

use crate::model::{Instance, ItemId};

/// A set of places in a short list, as one bit for each place.
///
/// Read as numbers, the subsets of `n` places are `0..2^n`, so a set can index a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SmallSet(u64);

impl SmallSet {
    pub const CAPACITY: usize = u64::BITS as usize;
    pub const EMPTY: Self = Self(0);

    /// How many subsets this many places have.
    pub fn count(places: usize) -> usize {
        1 << places
    }

    /// Every subset of this many places, in the order of [`Self::index`].
    pub fn all(places: usize) -> impl Iterator<Item = Self> {
        (0..Self::count(places)).map(Self::from_index)
    }

    pub fn only(place: usize) -> Self {
        Self(1 << place)
    }

    pub fn from_index(index: usize) -> Self {
        Self(index as u64)
    }

    /// Its place in a table over all subsets. A set comes after all of its own subsets.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn size(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn contains(self, place: usize) -> bool {
        self.overlaps(Self::only(place))
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.intersection(other) != Self::EMPTY
    }

    /// Its lowest place. It must not be empty.
    pub fn first(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    pub fn without(self, place: usize) -> Self {
        Self(self.0 & !Self::only(place).0)
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// Gives a place in a [`SmallSet`] to each item that an arriving type wants. The other items are
/// never sold, so they need none.
pub struct WantedItems {
    wanted: Vec<ItemId>,
    /// For each item, the set of it alone; empty if it is not wanted.
    singletons: Vec<SmallSet>,
}

impl WantedItems {
    /// `wanted` is the instance's `wanted_items`, and must fit in a set.
    pub fn new(instance: &Instance, wanted: Vec<ItemId>) -> Self {
        let mut singletons = vec![SmallSet::EMPTY; instance.items.len()];
        for (place, item) in wanted.iter().enumerate() {
            singletons[item.index()] = SmallSet::only(place);
        }
        Self { wanted, singletons }
    }

    pub fn count(&self) -> usize {
        self.wanted.len()
    }

    pub fn only(&self, item: ItemId) -> SmallSet {
        self.singletons[item.index()]
    }

    pub fn set_of(&self, items: impl Iterator<Item = ItemId>) -> SmallSet {
        items
            .map(|item| self.only(item))
            .fold(SmallSet::EMPTY, SmallSet::union)
    }

    /// Turns a flag for every item into a set.
    pub fn sold_set(&self, sold: &[bool]) -> SmallSet {
        let wanted = self.wanted.iter().copied();
        self.set_of(wanted.filter(|item| sold[item.index()]))
    }
}
