//! Theorem 2: each sale pays a threshold and a surplus, and one of the two makes half of `w*`.

use super::step::{Bar, Bars, Picture, ProofStep, Quantity};
use super::{Evidence, planned};
use crate::model::{Estimate, ItemId};
use crate::text::{digits, num};

/// Algorithm 2's threshold, as a share of `w*`.
pub const HALF: f64 = 0.5;

/// An item's mean reward in its two parts.
struct Parts {
    /// `τ` for each unit sold.
    from_threshold: Estimate,
    surplus: Estimate,
}

fn parts(evidence: Evidence, item: ItemId) -> Parts {
    let takings = evidence.expectations.takings[item.index()];
    let from_threshold = takings
        .units_sold
        .times(evidence.setup.plan.threshold(item));
    // Every sale pays the threshold at least, so the surplus varies no more than the whole.
    let surplus = Estimate {
        value: (takings.earned.value - from_threshold.value).max(0.0),
        ..takings.earned
    };
    Parts {
        from_threshold,
        surplus,
    }
}

/// Each item's two parts, as shares of its `w*`.
fn stacks(evidence: Evidence, items: &[ItemId]) -> Picture {
    let bar = |&item: &ItemId| {
        let parts = parts(evidence, item);
        let planned = evidence.planned(item);
        let about = if evidence.expectations.expected.stderr.is_some() {
            "≈"
        } else {
            ""
        };
        Bar {
            label: evidence.name(item),
            solid: parts.from_threshold.value / planned,
            shaded: parts.surplus.value / planned,
            mark: Some(HALF),
            figure: format!(
                "{about}{} of w* {}",
                num(evidence.earned(item)),
                num(planned)
            ),
        }
    };
    Picture::Bars(Bars::of(
        items.iter().map(bar),
        "■ the threshold's part  ▒ the surplus  ┃ half of w*",
    ))
}

pub(super) fn steps(evidence: Evidence) -> Vec<ProofStep> {
    let items = evidence.nearest_their_floor();
    let Some(&item) = items.first() else {
        return vec![planned::step(evidence)];
    };
    let name = evidence.name(item);
    let takings = evidence.expectations.takings[item.index()];
    let threshold = evidence.setup.plan.threshold(item);
    let parts = parts(evidence, item);
    let earned = Quantity::new(format!("{name} earns"), takings.earned);
    let [half, sells, from_sales] = evidence.by_stock(
        ["half of its w*", "sells", "τ(1 − A)"],
        ["half of its w* over its stock k", "sells out", "τ × sales"],
    );
    let split = ProofStep {
        title: "a threshold and a surplus",
        words: format!(
            "Give each item a threshold τ, {half}, and skip anyone who pays less. Every \
             sale then brings τ, and a surplus on top. Let A be the chance that the item never \
             {sells}: for {name}, τ is {} and A is {}.",
            num(threshold),
            Estimate {
                value: 1.0 - takings.sold_out.value,
                ..takings.sold_out
            }
            .show(3)
        ),
        claims: vec![earned.clone().equals(Quantity::new(
            format!(
                "{from_sales} + surplus = {} + {} =",
                num(parts.from_threshold.value),
                num(parts.surplus.value)
            ),
            Estimate {
                value: parts.from_threshold.value + parts.surplus.value,
                ..takings.earned
            },
        ))],
        picture: stacks(evidence, &items),
    };
    let planned_surplus = evidence.planned(item) - threshold * evidence.load(item);
    let never_sells = Estimate {
        value: 1.0 - takings.sold_out.value,
        ..takings.sold_out
    };
    let sure_surplus = Quantity::new("A(w* − τL) =", never_sells.times(planned_surplus))
        .rough_if(evidence.setup.plan.estimated);
    let surplus = ProofStep {
        title: evidence.by_stock(
            "an unsold item collects surplus",
            "an item in stock collects surplus",
        ),
        words: format!(
            "The plan's L yeses would pay w* in all. Take τ off each, and w* − τL is left: \
                the planned surplus. Those who pay over τ still come, thanks to simulating, and \
                skips only let more of them reach the item. Each finds it {} with chance A or \
                more.",
            evidence.by_stock("unsold", "in stock")
        ),
        claims: vec![
            Quantity::new(format!("the surplus of {name}"), parts.surplus)
                .at_least(sure_surplus.clone()),
        ],
        picture: stacks(evidence, &items),
    };
    let half_of_planned = threshold * evidence.stock(item);
    let if_sold_out = takings.sold_out.times(half_of_planned);
    let floor = Estimate {
        value: if_sold_out.value + sure_surplus.value.value,
        ..if_sold_out
    };
    let [all_units, limit] = evidence.by_stock(["τ", "1"], ["kτ", "k"]);
    let floor = Quantity::new(format!("{all_units}(1 − A) + A(w* − τL) ="), floor)
        .rough_if(evidence.setup.plan.estimated);
    let sum = ProofStep {
        title: "the two parts make a half",
        words: format!(
            "So the item earns a blend of two amounts: {all_units} with weight 1 − A, and w* − \
             τL with weight A. The first is half of w*. As L is at most {limit}, the second is \
             half of w* or more. So the blend is too, whatever A may be."
        ),
        claims: vec![
            earned.at_least(floor.clone()),
            floor.at_least(evidence.of_plan("w*/2 =", half_of_planned)),
        ],
        picture: stacks(evidence, &items),
    };
    vec![planned::step(evidence), split, surplus, sum]
}

/// The step on which the user moves the threshold.
pub struct Floors {
    name: String,
    planned: f64,
    /// As a share of the stock.
    load: f64,
    has_several: bool,
    is_rough: bool,
}

impl Floors {
    /// For the busiest item, on which the choice of threshold tells most.
    pub(super) fn new(evidence: Evidence) -> Option<Self> {
        let items = evidence.setup.instance().item_ids();
        let greatest_load = items
            .map(|item| evidence.fullness(item))
            .fold(0.0, f64::max);
        let is_as_busy =
            |item: ItemId| evidence.fullness(item) > greatest_load * (1.0 - planned::CLEARLY);
        let dearest_first = evidence.planned_items_by(|item| -evidence.planned(item));
        let item = dearest_first
            .iter()
            .copied()
            .find(|&item| is_as_busy(item))
            .or(dearest_first.first().copied())?;
        Some(Self {
            name: evidence.name(item),
            planned: evidence.planned(item),
            load: evidence.fullness(item).min(1.0),
            has_several: evidence.stock(item) > 1.0,
            is_rough: evidence.setup.plan.estimated,
        })
    }

    /// With the threshold at this share of `w*`.
    pub(super) fn step(&self, share: f64) -> ProofStep {
        let of_item = |label: String, share: f64| {
            Quantity::exact(label, share * self.planned).rough_if(self.is_rough)
        };
        let floor = share.min(1.0 - share * self.load);
        let at_any_load = share.min(1.0 - share);
        let verdict = if share < HALF {
            "This one is too low: a cheap sale can take the item."
        } else if share > HALF {
            "This one is too high for a full load: it can turn most buyers away."
        } else {
            "At a half the two meet, even for a load of 1."
        };
        let as_one = if self.has_several {
            ", as one lot: τ stands for kτ, and L for L/k"
        } else {
            ""
        };
        let sure = of_item(
            format!("at τ = {} w*, {} is sure of", digits(share, 2), self.name),
            floor,
        );
        ProofStep {
            title: "why a half",
            words: format!(
                "Take {}, the busiest item{as_one}. If it surely sells, it earns at least τ. If it \
                 hardly ever does, it collects the surplus, w* − τL. Only the smaller is sure. A \
                 higher threshold raises the one and lowers the other. {verdict}",
                self.name
            ),
            claims: vec![
                sure.at_least(of_item(
                    format!("{} w* =", digits(at_any_load, 2)),
                    at_any_load,
                )),
                Quantity::exact("at a load of 1, the sure share is", at_any_load)
                    .at_most(Quantity::exact("the best possible,", HALF)),
            ],
            picture: Picture::Floors {
                share,
                load: self.load,
            },
        }
    }
}
