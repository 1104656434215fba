//! The plan item by item, from which Theorems 1 to 4 all start.

use super::Evidence;
use super::step::{Bar, Bars, ItemShare, Picture, ProofStep, Quantity, short};
use crate::model::ItemId;
use crate::replay::describe;
use crate::text::{self, num, thousands};

/// An item whose load is below this is in the plan only as the solver's noise.
const NOISE: f64 = 1e-7;
/// Two figures have to differ by this share before a step is said to break.
pub const CLEARLY: f64 = 0.005;

impl Evidence<'_> {
    pub(super) fn name(self, item: ItemId) -> String {
        short(self.setup.instance().item_name(item))
    }

    /// `w*`.
    pub(super) fn planned(self, item: ItemId) -> f64 {
        self.setup.plan.earnings[item.index()]
    }

    pub(super) fn load(self, item: ItemId) -> f64 {
        self.setup.plan.load[item.index()]
    }

    /// `k`.
    pub(super) fn stock(self, item: ItemId) -> f64 {
        f64::from(self.setup.instance().stock(item))
    }

    /// The load, as a share of the stock.
    pub(super) fn fullness(self, item: ItemId) -> f64 {
        self.load(item) / self.stock(item)
    }

    /// The first words if every item has one unit, as in the paper, and otherwise the second.
    pub(super) fn by_stock<T>(self, one_unit: T, several: T) -> T {
        if self.setup.instance().has_stock() {
            several
        } else {
            one_unit
        }
    }

    pub(super) fn earned(self, item: ItemId) -> f64 {
        self.expectations.takings[item.index()].earned.value
    }

    /// The items from which the plan earns something, by rising key.
    pub(super) fn planned_items_by(self, key: impl Fn(ItemId) -> f64) -> Vec<ItemId> {
        let is_planned = |&item: &ItemId| self.load(item) > NOISE && self.planned(item) > 0.0;
        let mut items: Vec<ItemId> = self
            .setup
            .instance()
            .item_ids()
            .filter(is_planned)
            .collect();
        items.sort_by(|&one, &other| key(one).total_cmp(&key(other)));
        items
    }

    /// Those that earn the least share of their `w*` come first.
    pub(super) fn nearest_their_floor(self) -> Vec<ItemId> {
        self.planned_items_by(|item| self.earned(item) / self.planned(item))
    }

    pub(super) fn curve(self) -> Picture {
        let share = |item: ItemId| ItemShare {
            name: self.name(item),
            planned: self.planned(item),
            load: self.load(item),
            fullness: self.fullness(item),
            earned: self.earned(item),
            is_estimated: self.setup.plan.estimated || self.expectations.expected.stderr.is_some(),
        };
        Picture::Curve {
            items: self.nearest_their_floor().into_iter().map(share).collect(),
            stock: self.setup.instance().least_stock(),
            is_per_unit: self.setup.instance().has_stock(),
        }
    }
}

pub(super) fn step(evidence: Evidence) -> ProofStep {
    let plan = &evidence.setup.plan;
    let items = evidence.planned_items_by(|item| -evidence.planned(item));
    let bar = |&item: &ItemId| Bar {
        label: evidence.name(item),
        solid: evidence.planned(item),
        figure: format!(
            "w* {}, load {}",
            num(evidence.planned(item)),
            describe::load(evidence.load(item))
        ),
        ..Bar::default()
    };
    let fullness = evidence
        .setup
        .instance()
        .item_ids()
        .map(|item| evidence.fullness(item));
    let greatest_load = fullness.fold(0.0, f64::max);
    let [load, limit] = evidence.by_stock(
        ["the greatest load", "the stock of"],
        ["the greatest load over stock, L/k =", "the LP's limit of"],
    );
    let whole = evidence.plan_name();
    ProofStep {
        title: "the plan, item by item",
        words: format!(
            "Split {whole} by item. An item's load L is how many yeses the plan expects for it, \
             and its w* is what those yeses would pay. It is enough to show that each item earns \
             a share of its own w*."
        ),
        claims: vec![
            evidence
                .of_plan("all the w*", plan.earnings.iter().sum())
                .equals(evidence.plan_value()),
            evidence
                .of_plan(load, greatest_load)
                .at_most(Quantity::exact(limit, 1.0)),
        ],
        picture: Picture::Bars(Bars::of(items.iter().map(bar), "")),
    }
}

/// What a guarantee comes to at a few stocks, with this market's among them.
pub(super) fn by_least_stock(
    evidence: Evidence,
    share: impl Fn(u32) -> f64,
    legend: &'static str,
) -> Picture {
    let own = evidence.setup.instance().least_stock();
    let mut stocks = vec![1, 2, 5, 20, 100, own];
    stocks.sort_unstable();
    stocks.dedup();
    let bar = |&stock: &u32| Bar {
        label: format!("k = {}", thousands(stock as usize)),
        solid: share(stock),
        mark: Some(1.0),
        figure: text::sure_share(share(stock)) + if stock == own { " ◀ here" } else { "" },
        ..Bar::default()
    };
    Picture::Bars(Bars::of(stocks.iter().map(bar), legend))
}
