//! Theorems 3 and 4: simulation leaves each item alone with its yeses, and only the first is paid.

use super::Evidence;
use super::planned::{self, CLEARLY};
use super::step::{Bar, Bars};
use super::step::{Listed, Picture, ProofStep, Quantity, Yeses, short};
use crate::error::Result;
use crate::model::{ArrivalModel, ItemId, TypeId, paid_share};
use crate::online::{Stock, Treatment};
use crate::progress::Monitor;
use crate::replay::{Ending, describe};
use crate::text::num;
use crate::text::thousands;

/// The work, in about nanoseconds, of looking for an item that passing over sold ones disturbs.
const BUDGET: f64 = 3e8;

pub(super) fn steps(evidence: Evidence) -> Vec<ProofStep> {
    let mut steps = vec![planned::step(evidence)];
    steps.push(if passes_over(evidence) {
        passing_over(evidence)
    } else {
        yeses(evidence)
    });
    let Some(&item) = evidence.nearest_their_floor().first() else {
        return steps;
    };
    let instance = evidence.setup.instance();
    if evidence.setup.promise().is_err() {
        steps.push(cheap_first_yes(evidence, item));
    } else if !instance.arrivals.are_independent() && !instance.is_vertex_weighted() {
        steps.push(shuffled_yeses(evidence, item));
    } else if instance.has_stock() {
        steps.extend([first_yeses(evidence, item), more_stock(evidence, item)]);
    } else {
        steps.extend([first_yes(evidence, item), worst_load(evidence, item)]);
    }
    steps
}

fn passes_over(evidence: Evidence) -> bool {
    evidence.setup.algorithm.treatment() == Some(Treatment::Available)
}

/// How the steps on an item's chances begin: whose yeses they count.
fn whose_yeses(evidence: Evidence) -> &'static str {
    if passes_over(evidence) {
        "The planned yeses come independently"
    } else if evidence.setup.instance().arrivals.are_independent() {
        "Customers say yes independently"
    } else {
        "In any one order, customers say yes independently"
    }
}

fn passing_over(evidence: Evidence) -> ProofStep {
    ProofStep {
        title: "passing over does no harm here",
        words:
            "Passing over a sold item brings the rest of the order forward. So while an item is \
                in stock, each visit says yes to it at least as often as planned. All its sales \
                pay the same, so an extra one never blocks a better one. It is enough to count \
                the planned yeses."
                .into(),
        claims: Vec::new(),
        picture: evidence.curve(),
    }
}

fn yeses(evidence: Evidence) -> ProofStep {
    let ledger = &evidence.run.ledger;
    let mut by_item = vec![Vec::new(); evidence.setup.instance().items.len()];
    for (t, visit) in ledger.visits.iter().enumerate() {
        if let Ending::Bought(item) | Ending::Simulated(item) = visit.ending {
            by_item[item.index()].push(t);
        }
    }
    let all: usize = by_item.iter().map(Vec::len).sum();
    let items = evidence.planned_items_by(|item| -(by_item[item.index()].len() as f64));
    let row = |&item: &ItemId| Yeses {
        name: evidence.name(item),
        load: describe::load(evidence.load(item)),
        stock: evidence.stock(item) as usize,
        arrivals: by_item[item.index()].clone(),
    };
    let paid = evidence.by_stock("first yes is", "first k yeses, its stock, are");
    ProofStep {
        title: "what simulating buys",
        words: format!(
            "A sold item's coin is still tossed, so no visit depends on what is sold. Each \
                item meets the very yeses that the plan counted, L on average, whatever befalls \
                the others. So each can be studied alone. But only its {paid} paid: the \
                later ones are lost."
        ),
        claims: vec![
            Quantity::exact("in this run, the paid yeses", ledger.sales.len() as f64)
                .at_most(Quantity::exact("all yeses", all as f64)),
        ],
        picture: Picture::Yeses(Listed::first_of(items.iter().map(row))),
    }
}

fn first_yes(evidence: Evidence, item: ItemId) -> ProofStep {
    let name = evidence.name(item);
    let takings = evidence.expectations.takings[item.index()];
    let load = evidence.load(item);
    let floor = paid_share(load, 1);
    let same_pay = if evidence.setup.instance().arrivals.model == ArrivalModel::Iid {
        "All arrivals are alike, so that first yes pays the usual w*/L."
    } else {
        "Every yes to an item pays the same, w*/L."
    };
    ProofStep {
        title: "the chance of a first yes",
        words: format!(
            "{}, with chances h that add up to L. The chance of no \
             yes is the product of all 1 − h. Each 1 − h is at most e^−h, so that product is at \
             most e^−L. {same_pay} So no dot is under the curve.",
            whose_yeses(evidence)
        ),
        claims: vec![
            Quantity::new(format!("{name} sells with chance"), takings.sold_out)
                .at_least(evidence.of_plan("1 − e^−L =", floor * load)),
            Quantity::new("so it earns", takings.earned)
                .at_least(evidence.of_plan("w* × (1 − e^−L)/L =", floor * evidence.planned(item))),
        ],
        picture: evidence.curve(),
    }
}

fn worst_load(evidence: Evidence, item: ItemId) -> ProofStep {
    let name = evidence.name(item);
    let floor = evidence.of_plan(
        format!("the curve at {name}"),
        paid_share(evidence.load(item), 1),
    );
    ProofStep {
        title: "why 1 − 1/e",
        words: "The curve falls as the load grows, since a busier item loses more of its yeses. \
                But the LP allows no load above 1, and there the curve stands at 1 − 1/e. That is \
                the chance of at least one yes, when one is expected from a great many long \
                shots."
            .into(),
        claims: vec![floor.at_least(Quantity::exact("1 − 1/e =", paid_share(1.0, 1)))],
        picture: evidence.curve(),
    }
}

/// In random order with edge weights, where the first yes need not pay the usual amount.
fn shuffled_yeses(evidence: Evidence, item: ItemId) -> ProofStep {
    let share = |item: ItemId| evidence.earned(item) / evidence.planned(item);
    let floor_at = |item: ItemId| 1.0 - evidence.load(item) / 2.0;
    let earned = |item: ItemId| evidence.expectations.takings[item.index()].earned;
    let bar = |&item: &ItemId| Bar {
        label: evidence.name(item),
        solid: share(item),
        mark: Some(floor_at(item)),
        figure: format!(
            "{} of w* {}",
            earned(item).show(3),
            num(evidence.planned(item))
        ),
        ..Bar::default()
    };
    let planned = evidence.planned(item);
    let floor = evidence.of_plan("w* × (1 − L/2) =", floor_at(item) * planned);
    ProofStep {
        title: "why a half",
        words: "Give each customer a random time from 0 to 1. Before time y, the others bring at \
                most y × L yeses on average. So a yes at time y is the item's first with chance \
                1 − yL or more, whatever it pays. Over all times that is 1 − L/2, and L is at \
                most 1."
            .into(),
        claims: vec![
            Quantity::new(format!("{} earns", evidence.name(item)), earned(item))
                .at_least(floor.clone()),
            floor.at_least(evidence.of_plan("w*/2 =", planned / 2.0)),
        ],
        picture: Picture::Bars(Bars::of(
            evidence.nearest_their_floor().iter().map(bar),
            "■ the share of w* that is earned  ┃ 1 − L/2",
        )),
    }
}

/// [`first_yes`], with stock.
fn first_yeses(evidence: Evidence, item: ItemId) -> ProofStep {
    let name = evidence.name(item);
    let takings = evidence.expectations.takings[item.index()];
    let least = evidence.setup.instance().least_stock();
    let floor = paid_share(evidence.fullness(item) * f64::from(least), least);
    ProofStep {
        title: "the yeses that are paid",
        words: format!(
            "{}, L times on average, and a sale averages w*/L. The \
             more the count of yeses varies, the more spill over the stock. It varies most when \
             all are long shots, and with the least stock, here {}. That case is the curve.",
            whose_yeses(evidence),
            thousands(least as usize)
        ),
        claims: vec![
            Quantity::new(format!("{name} sells on average"), takings.units_sold)
                .at_least(evidence.of_plan("L × the curve =", floor * evidence.load(item))),
            Quantity::new("so it earns", takings.earned)
                .at_least(evidence.of_plan("w* × the curve =", floor * evidence.planned(item))),
        ],
        picture: evidence.curve(),
    }
}

/// [`worst_load`], with stock.
fn more_stock(evidence: Evidence, item: ItemId) -> ProofStep {
    let at_full_load = |stock| paid_share(f64::from(stock), stock);
    let least = evidence.setup.instance().least_stock();
    let floor = evidence.of_plan(
        format!("the curve at {}", evidence.name(item)),
        paid_share(evidence.fullness(item) * f64::from(least), least),
    );
    let legend = if evidence.setup.plan.has_gap() {
        "■ the sure share  ┃ the plan"
    } else {
        "■ the sure share  ┃ the LP"
    };
    ProofStep {
        title: "why more stock helps",
        words: "The curve is lowest at a full load, L = k. The yeses then stray from k by about \
                its square root, which is an ever smaller part of k. So the sure share starts at \
                1 − 1/e for one unit, and climbs towards 1."
            .into(),
        claims: vec![floor.at_least(Quantity::exact("1 − k^k e^−k/k! =", at_full_load(least)))],
        picture: planned::by_least_stock(evidence, at_full_load, legend),
    }
}

/// With edge weights and changing odds. It is shown on the item whose sale pays least beside its
/// other yeses, or else on `fallback`.
fn cheap_first_yes(evidence: Evidence, fallback: ItemId) -> ProofStep {
    let sold = |item: ItemId| evidence.expectations.takings[item.index()].units_sold.value;
    let first_pays = |item: ItemId| evidence.earned(item) / sold(item);
    let any_pays = |item: ItemId| evidence.planned(item) / evidence.load(item);
    let mut items = evidence.planned_items_by(|item| first_pays(item) / any_pays(item));
    items.retain(|&item| sold(item) > 0.0);
    let item = items.first().copied().unwrap_or(fallback);
    let need = "Next, the argument needs an item's first yes to pay as much as its others.";
    let mut step = ProofStep {
        title: "a step that is not sure",
        words: format!(
            "{need} No item here misses that by much. But rewards vary by customer, and the \
             arrivals are not IID, so no theorem promises it."
        ),
        claims: Vec::new(),
        picture: evidence.curve(),
    };
    if sold(item) > 0.0 && first_pays(item) < any_pays(item) * (1.0 - CLEARLY) {
        let name = evidence.name(item);
        step.title = "the step that breaks";
        step.words = format!(
            "{need} But for {name} the cheap yeses tend to come first, and the dear ones that \
             the plan counted on are lost. Nothing keeps its dot above the curve. Algorithm 2 \
             mends this by skipping cheap sales."
        );
        let first = evidence.of_plan(
            format!(
                "{} {name} averages",
                evidence.by_stock("the first yes to", "a paid yes to")
            ),
            first_pays(item),
        );
        step.claims
            .push(first.falls_short_of(evidence.of_plan("the average yes", any_pays(item))));
    }
    step
}

/// A type's chance of buying an item: as planned, and once all its other items are sold.
struct Disturbance {
    v: TypeId,
    item: ItemId,
    planned: f64,
    alone: f64,
    /// How far under the item's usual reward the extra yeses are, and how many they are.
    weight: (f64, f64),
}

pub(super) fn without_simulation(evidence: Evidence, monitor: &Monitor) -> Result<Vec<ProofStep>> {
    let need = "Theorem 3 needs each item to meet the yeses that were planned, whatever is sold.";
    let mut step = ProofStep {
        title: "a step that is not sure",
        words: format!(
            "{need} This algorithm passes over sold items, which brings later ones forward. No \
             item was found here to which that makes much difference, but no theorem rules one \
             out."
        ),
        claims: Vec::new(),
        picture: evidence.curve(),
    };
    if evidence.setup.instance().is_vertex_weighted() {
        step.words = "With one reward for each item, it would be enough that passing over a sold \
                      item never lowers another's chance of a yes. That is true of a plain order. \
                      Under item arrivals a policy is more than an order, and we have no proof."
            .into();
    } else if let Some(found) = greatest_disturbance(evidence, monitor)? {
        let name = evidence.name(found.item);
        let who = short(&evidence.setup.instance().customer(found.v).name);
        step.title = "the step that breaks";
        step.words = format!(
            "{need} But passing over sold items brings {name} forward for {who}, so its demand \
             depends on the stock. The extra sales may help, or may be cheap ones that block dear \
             ones. Simulating rules that out."
        );
        let alone = Quantity::exact(
            format!("chance of a yes to {name}, the rest sold"),
            found.alone,
        );
        step.claims
            .push(alone.exceeds(Quantity::exact("as planned", found.planned)));
    }
    Ok(vec![planned::step(evidence), step])
}

fn greatest_disturbance(evidence: Evidence, monitor: &Monitor) -> Result<Option<Disturbance>> {
    let setup = evidence.setup;
    let instance = setup.instance();
    let mut session = setup.runner.clone().session();
    let none_sold = Stock::full(instance).left;
    let mut all_sold = vec![0; instance.items.len()];
    let mut greatest: Option<Disturbance> = None;
    let mut work = 0.0;
    for (v, customer, q) in instance.arriving() {
        for (id, edge) in customer
            .edges()
            .filter(|(_, edge)| evidence.planned(edge.item) > 0.0)
        {
            monitor.check()?;
            work += 2.0 * setup.problem.market.cost(v) * setup.plan.mixture(v).len() as f64;
            if work > BUDGET {
                return Ok(greatest);
            }
            let mut chance = |left: &[u32]| -> Result<Option<f64>> {
                let on_edge = |&(hit, chance): &(_, f64)| (hit == id).then_some(chance);
                Ok(session
                    .sales(0, v, left)?
                    .map(|hits| hits.chances.iter().filter_map(on_edge).sum()))
            };
            all_sold[edge.item.index()] = 1;
            let chances = chance(&none_sold)?.zip(chance(&all_sold)?);
            all_sold[edge.item.index()] = 0;
            let Some((planned, alone)) =
                chances.filter(|&(planned, alone)| alone > planned * (1.0 + CLEARLY))
            else {
                continue;
            };
            let extra = q * (alone - planned);
            let usual_pay = evidence.planned(edge.item) / evidence.load(edge.item);
            let shortfall = (usual_pay * (1.0 - CLEARLY) - edge.w).max(0.0);
            let weight = (extra * shortfall, extra);
            if greatest.as_ref().is_none_or(|best| weight > best.weight) {
                greatest = Some(Disturbance {
                    v,
                    item: edge.item,
                    planned,
                    alone,
                    weight,
                });
            }
        }
    }
    Ok(greatest)
}
