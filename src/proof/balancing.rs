//! `stock-balance`: every sale raises a bound on the LP by the same multiple of what it pays.

use super::step::{Bar, Bars, Picture, ProofStep, Quantity};
use super::{Evidence, planned};
use crate::analysis::Split;
use crate::model::ItemId;
use crate::online::sure_share;
use crate::text::{self, num, thousands};

/// An item with more units is shown at so many of its sales.
const MOST_SALES: u32 = 6;

pub(super) fn steps(evidence: Evidence) -> Vec<ProofStep> {
    let dearest_first = evidence.planned_items_by(|item| -evidence.planned(item));
    let of_several = dearest_first
        .iter()
        .find(|&&item| evidence.stock(item) > 1.0);
    let mut steps = Vec::new();
    if let Some(&item) = of_several.or(dearest_first.first()) {
        steps.push(one_sale(evidence, item));
    }
    steps.extend([bound(evidence), climb(evidence)]);
    steps
}

fn one_sale(evidence: Evidence, item: ItemId) -> ProofStep {
    let instance = evidence.setup.instance();
    let stock = instance.stock(item);
    let (w, _) = instance.weight_range(item);
    let split_after = |sold| Split::of_sale(evidence.setup.algorithm, w, sold, stock);
    let shown = stock.min(MOST_SALES);
    let sold_before = |place: u32| place * (stock - 1) / (shown - 1).max(1);
    let bar = |sold: u32| {
        let Split { units, customers } = split_after(sold);
        Bar {
            label: format!("sale {}", thousands(sold as usize + 1)),
            solid: customers,
            shaded: units,
            mark: None,
            figure: format!("{} + {}", num(customers), num(units)),
        }
    };
    let name = evidence.name(item);
    let claim = |label: &str, sold| {
        let Split { units, customers } = split_after(sold);
        let parts = format!("its {label} sale: {} + {} =", num(customers), num(units));
        let whole = format!("{} / {} =", num(w), text::sure_share(sure_share(stock)));
        Quantity::exact(parts, customers + units)
            .equals(Quantity::exact(whole, w / sure_share(stock)))
    };
    ProofStep {
        title: "every sale counts the same",
        words: format!(
            "Give each of an item's k units a shadow price: the part of its reward that is held \
             back. A sale then has two parts: the customer's gain over that, and the rise on all k \
             units. φ is chosen so that for {name}, or any item, they always add up to the same."
        ),
        claims: vec![claim("first", 0), claim("last", stock - 1)],
        picture: Picture::Bars(Bars::of(
            (0..shown).map(sold_before).map(bar),
            "■ the customer's gain  ▒ the rise in all the shadow prices",
        )),
    }
}

fn both_sides(evidence: Evidence) -> Quantity {
    let kappa = evidence.kappa();
    let label = if kappa < 1.0 {
        "gains/κ + shadow prices"
    } else {
        "gains + shadow prices"
    };
    Quantity::new(label, evidence.expectations.bound_of_split(kappa))
}

fn bound(evidence: Evidence) -> ProofStep {
    let kappa = evidence.kappa();
    let split = evidence.expectations.split;
    let whole = evidence.plan_value();
    let both = both_sides(evidence);
    let stacked = Bar {
        label: "the bound".into(),
        solid: split.customers.value / kappa,
        shaded: split.units.value,
        ..Bar::from(&both)
    };
    let takes = if kappa < 1.0 {
        "at least κ of the best gain"
    } else {
        "the best gain"
    };
    ProofStep {
        title: "those parts cover the LP",
        words: format!(
            "Any shadow prices bound the LP: add them up over the units, and add the best gain \
             that each customer could make at them. Take those of the run's end. They only rose on \
             the way, and the algorithm took {takes} at the lower ones of the time."
        ),
        picture: Picture::Bars(Bars::of(
            [Bar::from(&whole), stacked],
            if kappa < 1.0 {
                "on average: ■ the customers' gains over κ  ▒ the last shadow prices"
            } else {
                "on average: ■ the customers' gains  ▒ the last shadow prices"
            },
        )),
        claims: vec![whole.at_most(both)],
    }
}

fn climb(evidence: Evidence) -> ProofStep {
    let kappa = evidence.kappa();
    let share = sure_share(evidence.setup.instance().least_stock());
    let label = format!("ALG / {} =", text::sure_share(share * kappa));
    let most = Quantity::new(label, evidence.expectations.expected.over(share * kappa));
    let adds = if kappa < 1.0 {
        "The gains count 1/κ times, so a sale adds to the bound at most what it pays, divided by \
         κ(1 − (1 + 1/k)^−k). With one unit that divisor is κ/2. More units let the shadow price \
         climb in smaller steps, and it rises towards κ(1 − 1/e)."
    } else {
        "So a sale adds to the bound just what it pays, divided by 1 − (1 + 1/k)^−k. With one unit \
         that is a half, as for greedy. More units let the shadow price climb in smaller steps, \
         and the share rises towards 1 − 1/e."
    };
    ProofStep {
        title: "why more stock helps",
        words: format!("{adds} The least stock decides."),
        claims: vec![both_sides(evidence).at_most(most)],
        picture: planned::by_least_stock(
            evidence,
            |stock| kappa * sure_share(stock),
            "■ the sure share  ┃ the LP",
        ),
    }
}
