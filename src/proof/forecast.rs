//! A plan that was made for other customers: where the planners' arguments break.

use super::Evidence;
use super::planned::CLEARLY;
use super::step::{Bar, Bars, Picture, ProofStep, Quantity};
use crate::model::ItemId;
use crate::replay::describe;

/// Loads that differ by less than this many yeses are not worth telling apart.
const LEAST_DIFFERENCE: f64 = 1e-6;

pub(super) fn steps(evidence: Evidence) -> [ProofStep; 2] {
    [two_programmes(evidence), loads(evidence)]
}

fn two_programmes(evidence: Evidence) -> ProofStep {
    let believed = &evidence.setup.in_use;
    let promised =
        Quantity::exact("the forecast's plan", believed.value).rough_if(believed.estimated);
    let label = if evidence.setup.plan.has_gap() {
        "the true LP's bound"
    } else {
        "the true LP"
    };
    let truth = Quantity::exact(label, evidence.setup.plan.upper);
    let alg = evidence.alg();
    let bars = [&promised, &truth, &alg].map(Bar::from);
    ProofStep {
        title: "a plan for other customers",
        words:
            "The seller solves the LP for the forecast, and goes by that plan. Its value counts \
                on customers who may never come, and leaves out others who do. So ALG is measured \
                against the LP of the true arrivals."
                .into(),
        claims: vec![alg.at_most(truth)],
        picture: Picture::Bars(Bars::of(bars, "")),
    }
}

fn loads(evidence: Evidence) -> ProofStep {
    let setup = evidence.setup;
    let instance = setup.instance();
    let true_loads = setup.in_use.loads_under(instance);
    let real = |item: ItemId| true_loads[item.index()];
    let planned = |item: ItemId| setup.in_use.load[item.index()];
    let error = |item: ItemId| (real(item) - planned(item)).abs();
    let is_wrong = |item: ItemId| error(item) > LEAST_DIFFERENCE.max(CLEARLY * planned(item));
    let at_stake = |item: ItemId| error(item) * instance.weight_range(item).1;

    let has_load = |&item: &ItemId| real(item).max(planned(item)) > LEAST_DIFFERENCE;
    let mut items: Vec<ItemId> = instance.item_ids().filter(has_load).collect();
    items.sort_by(|&one, &other| at_stake(other).total_cmp(&at_stake(one)));
    let bar = |&item: &ItemId| Bar {
        label: evidence.name(item),
        solid: real(item),
        mark: Some(planned(item)),
        figure: format!(
            "{}, planned {}",
            describe::load(real(item)),
            describe::load(planned(item))
        ),
        ..Bar::default()
    };
    let need = "The argument needs each item to meet the yeses that were planned: its load.";
    let mut step = ProofStep {
        title: "a step that is not sure",
        words: format!(
            "{need} No load here is far off. But the plan was made for other arrivals, which may \
             come at other times or pay other amounts, so the argument does not carry over."
        ),
        claims: Vec::new(),
        picture: Picture::Bars(Bars::of(
            items.iter().map(bar),
            "■ the true load  ┃ the planned load",
        )),
    };
    let Some(&item) = items.iter().find(|&&item| is_wrong(item)) else {
        return step;
    };
    let name = evidence.name(item);
    let figure =
        |label: String, load| Quantity::exact(label, load).rough_if(setup.in_use.estimated);
    let found = figure(format!("the true load of {name}"), real(item));
    let wanted = figure("its planned load".into(), planned(item));
    let (claim, harm) = if real(item) < planned(item) {
        (
            found.falls_short_of(wanted),
            "fewer yeses. It counted on buyers who do not come",
        )
    } else {
        (
            found.exceeds(wanted),
            "more yeses. It never weighed those against the others",
        )
    };
    step.title = "the step that breaks";
    step.words =
        format!("{need} But with the customers who really come, the plan brings {name} {harm}.");
    step.claims.push(claim);
    step
}
