//! `bid-price`: each item could earn its share alone, and the subroutine can always do as well.

use super::step::{Bar, Bars, Picture, ProofStep};
use super::{Evidence, planned};
use crate::model::ItemId;
use crate::online::BidPrices;
use crate::text::{self, num};

pub(super) fn steps(evidence: Evidence, prices: &BidPrices) -> Vec<ProofStep> {
    let mut steps = vec![planned::step(evidence)];
    let items = evidence.planned_items_by(|item| prices.worth_alone(item) / evidence.planned(item));
    if let Some(&item) = items.first() {
        steps.push(alone(evidence, prices, &items, item));
    }
    steps.push(together(evidence, prices));
    steps
}

fn alone(evidence: Evidence, prices: &BidPrices, items: &[ItemId], lowest: ItemId) -> ProofStep {
    let instance = evidence.setup.instance();
    let share = BidPrices::sure_share(instance);
    let bar = |&item: &ItemId| Bar {
        label: evidence.name(item),
        solid: prices.worth_alone(item) / evidence.planned(item),
        mark: Some(share),
        figure: format!(
            "{} of w* {}",
            evidence.of_plan("", prices.worth_alone(item)).figure(),
            num(evidence.planned(item))
        ),
        ..Bar::default()
    };
    let way = if share > 0.5 {
        "take every yes, as Algorithm 3 does"
    } else {
        "keep to a threshold, as Algorithm 2 does"
    };
    let worth = evidence.of_plan(
        format!("f of {}", evidence.name(lowest)),
        prices.worth_alone(lowest),
    );
    let floor = format!("{} × w* =", text::sure_share(share));
    ProofStep {
        title: "each item, alone",
        words: format!(
            "Let an item meet just the yeses that the plan sends it, and turn down any that it \
             likes. A table over time and units left gives the most that it can earn so, f. Its \
             bid price is what f loses with one unit fewer. One choice is to {way}."
        ),
        claims: vec![worth.at_least(evidence.of_plan(floor, share * evidence.planned(lowest)))],
        picture: Picture::Bars(Bars::of(
            items.iter().map(bar),
            "■ f, as a share of w*  ┃ the floor",
        )),
    }
}

fn together(evidence: Evidence, prices: &BidPrices) -> ProofStep {
    let worths = evidence
        .setup
        .instance()
        .item_ids()
        .map(|item| prices.worth_alone(item));
    let all = evidence.of_plan("all the f", worths.sum());
    let alg = evidence.alg();
    let bars = [&all, &alg, &evidence.plan_value()].map(Bar::from);
    let picture = Picture::Bars(Bars::of(bars, ""));
    if evidence.setup.promise().is_err() {
        return ProofStep {
            title: "a step that is not sure",
            words:
                "Next, the argument needs the subroutine to gain as much over the bid prices as \
                    the plan's own policy would. Only an exact one is sure to. This one may get as \
                    little as κ of that."
                    .into(),
            claims: Vec::new(),
            picture,
        };
    }
    ProofStep {
        title: "together they earn no less",
        words: "The tables count on each visit to gain what the plan's policy would over the bid \
                prices. The subroutine could copy that policy, less the items that are gone or pay \
                too little, which only brings the rest forward. It finds the best, so nothing need \
                be simulated."
            .into(),
        claims: vec![alg.at_least(all)],
        picture,
    }
}
