//! The plan item by item, from which Theorems 1 to 4 all start.

use super::Evidence;
use super::step::{Bar, Bars, ItemShare, Picture, Quantity, Step, short};
use crate::model::ItemId;
use crate::text::num;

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

    pub(super) fn earned(self, item: ItemId) -> f64 {
        self.outlook.takings[item.index()].earned.value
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
            earned: self.earned(item),
            is_estimated: self.setup.plan.estimated || self.outlook.expected.stderr.is_some(),
        };
        Picture::Curve(self.nearest_their_floor().into_iter().map(share).collect())
    }
}

pub(super) fn step(evidence: Evidence) -> Step {
    let plan = &evidence.setup.plan;
    let items = evidence.planned_items_by(|item| -evidence.planned(item));
    let bar = |&item: &ItemId| Bar {
        label: evidence.name(item),
        solid: evidence.planned(item),
        figure: format!(
            "w* {}, load {:.2}",
            num(evidence.planned(item)),
            evidence.load(item)
        ),
        ..Bar::default()
    };
    let greatest_load = plan.load.iter().copied().fold(0.0, f64::max);
    let whole = evidence.plan_name();
    Step {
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
                .of_plan("the greatest load", greatest_load)
                .at_most(Quantity::exact("the stock of", 1.0)),
        ],
        picture: Picture::Bars(Bars::of(items.iter().map(bar), "")),
    }
}
