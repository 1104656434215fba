//! Theorem 1: the sold items are paid for by the reward, and the unsold ones by what greedy could
//! have had at each visit.

use std::collections::BTreeMap;

use super::Evidence;
use super::planned::CLEARLY;
use super::step::{Bar, Bars, Picture, Piece, ProofStep, Quantity};
use crate::error::Result;
use crate::model::{ItemId, TypeId};
use crate::progress::Monitor;
use crate::replay::Ending;
use crate::star::Star;
use crate::text::{count, digits, num, thousands};

/// A run that sells out more items than this is shown at so many points.
const MOST_SALE_STEPS: usize = 5;
/// With more items than this, the bar has only a sold and an unsold piece.
const MOST_PIECES: usize = 12;
/// The work, in about nanoseconds, for solving every type at each stock.
const BUDGET: f64 = 3e9;

pub(super) fn steps(evidence: Evidence, monitor: &Monitor) -> Result<Vec<ProofStep>> {
    let sales = evidence.run.ledger.sell_outs.len();
    let shown = sales.min(MOST_SALE_STEPS);
    let mut steps = vec![opening(evidence)];
    steps.extend((1..=shown).map(|k| after_sales(evidence, k * sales / shown)));
    steps.push(unsold(evidence, monitor)?);
    steps.push(on_average(evidence));
    Ok(steps)
}

/// The plan's bar, once this many visits are over.
struct Cut {
    pieces: Vec<Piece>,
    /// The `w*` of the sold items, and of the others.
    paid: f64,
    unpaid: f64,
}

impl Cut {
    fn new(evidence: Evidence, visits: usize) -> Self {
        let stock = evidence
            .run
            .ledger
            .stock_before(evidence.setup.instance(), visits);
        let piece = |item: ItemId| Piece {
            name: evidence.name(item),
            worth: evidence.planned(item),
            is_paid: stock.is_sold_out(item),
        };
        let all: Vec<Piece> = evidence.setup.instance().item_ids().map(piece).collect();
        let side = |is_paid: bool, word: &str| {
            let own = all.iter().filter(|piece| piece.is_paid == is_paid);
            Piece {
                name: format!("{} {word}", thousands(own.clone().count())),
                worth: own.map(|piece| piece.worth).sum::<f64>() + 0.0,
                is_paid,
            }
        };
        let sides = [
            side(true, evidence.by_stock("sold", "sold out")),
            side(false, evidence.by_stock("unsold", "in stock")),
        ];
        Self {
            paid: sides[0].worth,
            unpaid: sides[1].worth,
            pieces: if all.len() > MOST_PIECES {
                sides.into()
            } else {
                all
            },
        }
    }

    fn picture(self, quantities: &[&Quantity]) -> Picture {
        let bars = quantities.iter().map(|&quantity| Bar::from(quantity));
        Picture::Cut {
            pieces: self.pieces,
            bars: Bars::of(bars, "█ paid for  ░ not yet"),
        }
    }
}

fn opening(evidence: Evidence) -> ProofStep {
    let cut = Cut::new(evidence, 0);
    let whole = evidence.plan_name();
    let parts = if evidence.kappa() < 1.0 {
        "and bound each by a multiple of greedy's mean"
    } else {
        "and neither averages more than greedy earns"
    };
    ProofStep {
        title: "a bill to be paid",
        words: format!(
            "Cut {whole} into a piece for each item: its w*, which is what the plan earns from it. \
             We shall pay this bill in two parts, {parts}. First, follow this run's sales."
        ),
        claims: vec![
            evidence
                .of_plan("all the w*", cut.unpaid)
                .equals(evidence.plan_value()),
        ],
        picture: cut.picture(&[]),
    }
}

fn after_sales(evidence: Evidence, sales: usize) -> ProofStep {
    let ledger = &evidence.run.ledger;
    let t = ledger.sell_outs[sales - 1] as usize;
    let cut = Cut::new(evidence, t + 1);
    let paid = evidence.of_plan(
        evidence.by_stock("w* of the sold", "w* of the sold out"),
        cut.paid,
    );
    let reward = Quantity::exact("reward so far", ledger.reward_before(t + 1));
    let mut claims = Vec::new();
    let mut words = String::new();
    if let Ending::Bought(item) = ledger.visits[t].ending {
        let name = evidence.name(item);
        let customer = evidence.setup.instance().customer(ledger.visits[t].v);
        let pays = customer
            .edge_to(item)
            .map_or(0.0, |edge| customer.edge(edge).w);
        let buyer = thousands(t + 1);
        words = evidence.by_stock(
            format!(
                "Customer {buyer} buys {name}, which makes {}. The plan sells an item at most once \
                 on average, and always for the same reward. So one real sale covers its whole \
                 piece.",
                count(sales, "sale")
            ),
            format!(
                "Customer {buyer} buys the last of {name}. On average the plan sells no more than \
                 the stock, and always for the same reward. So an item that sells out covers its \
                 whole piece."
            ),
        );
        let label = evidence.by_stock("what it just paid", "what its units paid");
        claims.push(
            evidence
                .of_plan(format!("w* of {name}"), evidence.planned(item))
                .at_most(Quantity::exact(label, pays * evidence.stock(item))),
        );
    }
    claims.push(paid.clone().at_most(reward.clone()));
    ProofStep {
        title: "a sale pays for its piece",
        words,
        claims,
        picture: cut.picture(&[&paid, &reward]),
    }
}

fn unsold(evidence: Evidence, monitor: &Monitor) -> Result<ProofStep> {
    let cut = Cut::new(evidence, evidence.run.horizon());
    let paid = evidence.of_plan(
        evidence.by_stock("w* of the sold", "w* of the sold out"),
        cut.paid,
    );
    let reward = Quantity::exact("reward", evidence.run.reward());
    let unpaid = evidence.of_plan(
        evidence.by_stock("w* of the unsold", "w* of the others"),
        cut.unpaid,
    );
    let offers = best_offers(evidence, monitor)?;
    let at_a_visit = if evidence.kappa() < 1.0 {
        "the subroutine's bound on any policy"
    } else {
        "what the best policy could expect"
    };
    Ok(ProofStep {
        title: evidence.by_stock(
            "the unsold were there for everyone",
            "the others were there for everyone",
        ),
        words: format!(
            "The other items were on the shelf at every visit, so the plan's offers of them were \
             always open to greedy too. Let B add up {at_a_visit} at each visit, from the stock \
             that was left. B covers the rest of the bill."
        ),
        claims: vec![unpaid.clone().at_most(offers.clone())],
        picture: cut.picture(&[&paid, &reward, &unpaid, &offers]),
    })
}

/// `B`. Where solving at every stock would take too long, each stretch of the run is given the
/// stock at its end, which can only lower the sum.
fn best_offers(evidence: Evidence, monitor: &Monitor) -> Result<Quantity> {
    let instance = evidence.setup.instance();
    let market = &evidence.setup.problem.market;
    let ledger = &evidence.run.ledger;
    let stride = sales_in_a_stretch(evidence);
    let after_sales = ledger.sell_outs.iter().skip(stride - 1).step_by(stride);
    let mut ends = after_sales.map(|&t| t as usize + 1).peekable();
    let horizon = instance.arrivals.horizon();

    let queue = evidence.arrivals();
    let mut total = 0.0;
    // The expected arrivals of each type in the present stretch.
    let mut arrivals: BTreeMap<usize, f64> = BTreeMap::new();
    for (mut times, mix) in queue.phases() {
        while !times.is_empty() {
            let stretch_end = ends.peek().copied().unwrap_or(horizon);
            let end = stretch_end.min(times.end);
            for &(v, chance) in queue.mixes[mix].shares() {
                *arrivals.entry(v.index()).or_default() += chance * (end - times.start) as f64;
            }
            times.start = end;
            if end < stretch_end {
                continue;
            }
            ends.next();
            let left = ledger.stock_before(instance, end - 1).left;
            for (v, q) in std::mem::take(&mut arrivals) {
                monitor.check()?;
                let v = TypeId::new(v);
                total += q * market
                    .subroutine(v)
                    .solve(&Star::in_stock(instance.customer(v), &left))?
                    .upper;
            }
        }
    }
    Ok(Quantity::exact(
        if stride > 1 { "B, at least" } else { "B" },
        total,
    ))
}

fn sales_in_a_stretch(evidence: Evidence) -> usize {
    let instance = evidence.setup.instance();
    let market = &evidence.setup.problem.market;
    let mut work_of_stretch = instance.items.len() as f64;
    // Listed customers are each solved when they come, as the run itself did.
    if !instance.arrivals.model.is_listed() {
        for (v, ..) in instance.arriving() {
            work_of_stretch += market.time(v);
        }
    }
    let work = work_of_stretch * evidence.run.ledger.sell_outs.len() as f64;
    ((work / BUDGET).ceil() as usize).max(1)
}

fn on_average(evidence: Evidence) -> ProofStep {
    let kappa = evidence.kappa();
    let alg = evidence.expectations.expected;
    let (title, second, ending) = if kappa < 1.0 {
        let ending = format!(
            "gets at least κ = {} of the bound at each visit, so B averages at most ALG/κ",
            digits(kappa, 3)
        );
        ("both parts are bounded by ALG", "ALG/κ", ending)
    } else {
        let ending = "takes that best policy at each visit, so B averages ALG too. That is where \
                      the half comes from";
        ("every sale is counted twice", "ALG", ending.into())
    };
    let legend = if kappa < 1.0 {
        "■ the reward  ▒ the most that B averages"
    } else {
        "■ the reward  ▒ B"
    };
    let whole = evidence.plan_value();
    let both = Quantity::new(format!("ALG + {second}"), alg.times(1.0 + 1.0 / kappa));
    let stacked = Bar {
        solid: alg.value,
        shaded: alg.value / kappa,
        ..Bar::from(&both)
    };
    ProofStep {
        title,
        words: format!(
            "So on every run the bill is at most the reward plus B. Now take the mean over all \
             runs. The reward averages ALG. Greedy {ending}."
        ),
        picture: Picture::Bars(Bars::of([Bar::from(&whole), stacked], legend)),
        claims: vec![whole.at_most(both)],
    }
}

/// The step that breaks, shown on the item that can sell furthest under its `w*`.
pub(super) fn under_edge_weights(evidence: Evidence) -> ProofStep {
    let instance = evidence.setup.instance();
    let mut least_paid = vec![f64::INFINITY; instance.items.len()];
    for edge in instance
        .arriving()
        .flat_map(|(_, customer, _)| &customer.edges)
    {
        let least = &mut least_paid[edge.item.index()];
        if edge.w > 0.0 {
            *least = least.min(edge.w);
        }
    }
    let least = |item: ItemId| least_paid[item.index()];
    let planned = |item: ItemId| evidence.planned(item) / evidence.stock(item);
    let worth = evidence.by_stock("w*", "w*/k");
    let items = evidence.planned_items_by(|item| least(item) - planned(item));
    let bar = |&item: &ItemId| Bar {
        label: evidence.name(item),
        solid: least(item),
        mark: Some(planned(item)),
        figure: format!("{} for {worth} {}", num(least(item)), num(planned(item))),
        ..Bar::default()
    };
    let need = evidence.by_stock(
        "Theorem 1 needs each sale to cover its item's w*, which is what the plan earns from that \
         item.",
        "The argument needs each sale to cover w*/k, which is what the plan earns from a unit of \
         that item.",
    );
    let mut step = ProofStep {
        title: "a step that is not sure",
        words: format!(
            "{need} No item here misses that by much. But rewards vary by customer, so no \
             theorem promises it."
        ),
        claims: Vec::new(),
        picture: Picture::Bars(Bars::of(
            items.iter().map(bar),
            evidence.by_stock(
                "■ the least that it sells for  ┃ its w*",
                "■ the least that it sells for  ┃ its w*/k",
            ),
        )),
    };
    let falls_short = |&&item: &&ItemId| least(item) < planned(item) * (1.0 - CLEARLY);
    let Some(&item) = items.iter().find(falls_short).or(items.first()) else {
        return step;
    };
    let name = evidence.name(item);
    let cheapest = Quantity::exact(format!("{name} can sell for"), least(item));
    let needed = evidence.of_plan(format!("its {worth}"), planned(item));
    if falls_short(&&item) {
        step.title = "the step that breaks";
        step.words = format!(
            "{need} But rewards vary by customer, and {name} can go to one who pays less. The \
             rest of its piece is then never paid for."
        );
        step.claims.push(cheapest.falls_short_of(needed));
    } else if least(item) >= planned(item) {
        step.claims.push(cheapest.at_least(needed));
    }
    step
}
