//! Numbers every way in which the stock can stand, for the exact methods.

use crate::model::{Instance, ItemId};

/// How many units of each item are sold, as a number with a digit for each item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StockState(u64);

impl StockState {
    pub const NOTHING_SOLD: Self = Self(0);

    pub fn from_index(index: usize) -> Self {
        Self(index as u64)
    }

    /// Its place in a table over all states.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
struct Digit {
    /// What one sale adds to the state.
    place_value: u64,
    /// The most sales: the stock, or the arrivals if those are fewer. 0 if nobody wants the item.
    most: u32,
    stock: u32,
}

pub struct StockStates {
    /// By item.
    digits: Vec<Digit>,
    wanted: Vec<ItemId>,
    count: u128,
}

impl StockStates {
    /// `None` if there are more than `most`, or than a state can tell apart.
    pub fn new(instance: &Instance, most: u128) -> Option<Self> {
        let most = most.min(1 << u64::BITS);
        let unwanted = |item| Digit {
            place_value: 1,
            most: 0,
            stock: instance.stock(item),
        };
        let mut digits: Vec<Digit> = instance.item_ids().map(unwanted).collect();
        let wanted = instance.wanted_items();
        let mut count: u128 = 1;
        for item in &wanted {
            let digit = &mut digits[item.index()];
            digit.place_value = count as u64;
            digit.most = digit.stock.min(instance.arrivals.horizon() as u32);
            count *= u128::from(digit.most) + 1;
            if count > most {
                return None;
            }
        }
        Some(Self {
            digits,
            wanted,
            count,
        })
    }

    pub fn count(&self) -> usize {
        usize::try_from(self.count).unwrap_or(usize::MAX)
    }

    /// The items that some arriving type may buy.
    pub fn wanted(&self) -> &[ItemId] {
        &self.wanted
    }

    pub fn sold(&self, state: StockState, item: ItemId) -> u32 {
        let digit = self.digits[item.index()];
        (state.0 / digit.place_value % (u64::from(digit.most) + 1)) as u32
    }

    /// `None` if the item cannot sell again.
    pub fn after_sale(&self, state: StockState, item: ItemId) -> Option<StockState> {
        let digit = self.digits[item.index()];
        (self.sold(state, item) < digit.most).then(|| StockState(state.0 + digit.place_value))
    }

    /// The state if only these items had sold anything.
    pub fn part(&self, state: StockState, items: impl Iterator<Item = ItemId>) -> StockState {
        self.with_sold(items, |item| self.sold(state, item))
    }

    /// `left` holds each item's units.
    pub fn state_of(&self, left: &[u32]) -> StockState {
        let sold = |item: ItemId| self.digits[item.index()].stock - left[item.index()];
        self.with_sold(self.wanted.iter().copied(), sold)
    }

    fn with_sold(
        &self,
        items: impl Iterator<Item = ItemId>,
        sold: impl Fn(ItemId) -> u32,
    ) -> StockState {
        let value = |item: ItemId| u64::from(sold(item)) * self.digits[item.index()].place_value;
        StockState(items.map(value).sum())
    }
}
