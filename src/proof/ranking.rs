//! Ranking: each item posts a random price, and prices and gains together cover every edge.
//!
//! It holds where every chance is 1, so a run is decided by the items' draws alone.

use std::borrow::Cow;

use super::Evidence;
use super::step::{Bar, Bars, Listed, Picture, ProofStep, Quantity, Table};
use crate::error::Result;
use crate::model::Arrivals;
use crate::model::{Customer, Edge, ItemId};
use crate::progress::Monitor;
use crate::text::{digits, num, thousands};

/// The edge that is shown is picked among so many customers, and so many edges of each.
const CANDIDATES: usize = 8;
/// A critical draw near this makes both of the edge's parts easy to see.
const CLEAREST_DRAW: f64 = 0.6;

/// The share of its reward that an item posts as its price, after drawing `y`.
pub fn posted_share(y: f64) -> f64 {
    (y - 1.0).exp()
}

fn sure_share() -> f64 {
    1.0 - posted_share(0.0)
}

/// The market's queue, under one run's draws.
struct Draws<'a> {
    evidence: Evidence<'a>,
    queue: Cow<'a, Arrivals>,
    /// By item: `1 − e^(y−1)`, the share of its reward that it leaves to a customer.
    ranks: Vec<f64>,
}

impl<'a> Draws<'a> {
    fn customer(&self, t: usize) -> &'a Customer {
        let instance = self.evidence.setup.instance();
        let (v, _) = self.queue.at(t).shares()[0];
        instance.customer(v)
    }

    fn y(&self, item: ItemId) -> f64 {
        1.0 + (1.0 - self.ranks[item.index()]).ln()
    }

    fn gain(&self, edge: &Edge) -> f64 {
        edge.w * self.ranks[edge.item.index()]
    }

    /// What each customer takes in turn, if the market lacks the item `without`.
    fn purchases(&self, without: Option<ItemId>) -> impl Iterator<Item = Option<&'a Edge>> {
        let mut is_gone = vec![false; self.ranks.len()];
        if let Some(item) = without {
            is_gone[item.index()] = true;
        }
        (0..self.evidence.run.horizon()).map(move |t| {
            let edges = self.customer(t).edges.iter();
            let unsold = edges.filter(|edge| !is_gone[edge.item.index()]);
            let best = unsold.min_by(|one, other| self.gain(other).total_cmp(&self.gain(one)))?;
            is_gone[best.item.index()] = true;
            Some(best)
        })
    }

    fn gain_of(&self, t: usize, without: Option<ItemId>) -> f64 {
        let bought = self.purchases(without).nth(t).flatten();
        bought.map_or(0.0, |edge| self.gain(edge))
    }
}

/// The steps before the dial, the dial, and the step after it.
pub(super) fn steps(
    evidence: Evidence,
    monitor: &Monitor,
) -> Result<(Vec<ProofStep>, Areas, ProofStep)> {
    let draws = Draws {
        evidence,
        queue: evidence.arrivals(),
        ranks: evidence.run.moment(0)?.stock.scores.clone(),
    };
    let mut before = vec![prices(&draws), split(&draws, monitor)?];
    let edge = clearest_edge(&draws);
    before.extend(edge.as_ref().map(|edge| one_edge(&draws, edge)));
    let areas = Areas {
        w: edge.as_ref().map_or(1.0, |edge| edge.edge.w),
        own_draw: edge.as_ref().map_or(1.0, Studied::critical_draw),
    };
    Ok((before, areas, cover(evidence)))
}

fn prices(draws: &Draws) -> ProofStep {
    let evidence = draws.evidence;
    let instance = evidence.setup.instance();
    let row = |item: ItemId| {
        let (_, w) = instance.weight_range(item);
        let y = draws.y(item);
        let figures = [
            w,
            y,
            posted_share(y),
            w * posted_share(y),
            w * (1.0 - posted_share(y)),
        ];
        let figures = figures.map(|figure| digits(figure, 3));
        [evidence.name(item)].into_iter().chain(figures).collect()
    };
    let headings = [
        "item",
        "reward w",
        "draw y",
        "e^(y−1)",
        "posted price",
        "gain",
    ];
    ProofStep {
        title: "a posted price for each item",
        words: "Before the run, each item draws a number y from 0 to 1, and asks a posted price \
                of w × e^(y−1). A customer gains the reward less that, and takes the unsold item \
                that gains most. That is Ranking: an item's rank is its gain over its reward."
            .into(),
        claims: Vec::new(),
        picture: Picture::Table(Table {
            word_columns: 1,
            headings: headings.map(String::from).into(),
            has_more_columns: false,
            rows: Listed::first_of(instance.wanted_items().into_iter().map(row)),
            foot: Vec::new(),
        }),
    }
}

fn split(draws: &Draws, monitor: &Monitor) -> Result<ProofStep> {
    let mut sales = Vec::new();
    for (t, bought) in draws.purchases(None).enumerate() {
        monitor.check()?;
        sales.extend(bought.map(|edge| (t, edge)));
    }
    let bar = |&(t, edge): &(usize, &Edge)| {
        let gain = draws.gain(edge);
        Bar {
            label: format!("{} to {}", draws.evidence.name(edge.item), thousands(t + 1)),
            solid: edge.w - gain,
            shaded: gain,
            mark: None,
            figure: format!("{} + {}", digits(edge.w - gain, 3), digits(gain, 3)),
        }
    };
    let gains: f64 = sales.iter().map(|(_, edge)| draws.gain(edge)).sum();
    let reward: f64 = sales.iter().map(|(_, edge)| edge.w).sum();
    let parts = format!(
        "posted prices + gains = {} + {} =",
        num(reward - gains),
        num(gains)
    );
    Ok(ProofStep {
        title: "every sale is split in two",
        words: "Credit each sale's posted price to its item, and the gain to its customer. Nobody \
                really pays these: they only share out the reward. We shall show that along every \
                edge, or line of the graph, the two ends are credited 1 − 1/e of its reward on \
                average, whether or not it makes a sale."
            .into(),
        claims: vec![Quantity::exact(parts, reward).equals(Quantity::exact("the reward", reward))],
        picture: Picture::Bars(Bars::of(
            sales.iter().map(bar),
            "■ the item's posted price  ▒ the customer's gain",
        )),
    })
}

/// An edge of customer `t`.
struct Studied<'a> {
    t: usize,
    edge: &'a Edge,
    /// `g`: what the customer would gain if the item did not exist.
    gain_without: f64,
}

impl Studied<'_> {
    /// `y*`: the draw at which the item leaves just `g`, or 0 if it never leaves as much.
    fn critical_draw(&self) -> f64 {
        let price_share = (1.0 - self.gain_without / self.edge.w).max(posted_share(0.0));
        1.0 + price_share.ln()
    }
}

fn clearest_edge<'a>(draws: &Draws<'a>) -> Option<Studied<'a>> {
    let customers = 0..draws.evidence.run.horizon().min(CANDIDATES);
    let edges = customers.flat_map(|t| {
        let paying = draws.customer(t).edges.iter().filter(|edge| edge.w > 0.0);
        paying.take(CANDIDATES).map(move |edge| Studied {
            t,
            edge,
            gain_without: draws.gain_of(t, Some(edge.item)),
        })
    });
    let distance = |edge: &Studied| (edge.critical_draw() - CLEAREST_DRAW).abs();
    edges.min_by(|one, other| distance(one).total_cmp(&distance(other)))
}

fn one_edge(draws: &Draws, studied: &Studied) -> ProofStep {
    let name = draws.evidence.name(studied.edge.item);
    let who = format!("customer {}", studied.t + 1);
    let critical = studied.critical_draw();
    let [w, g, y] = [studied.edge.w, studied.gain_without, critical].map(|x| digits(x, 3));
    let found = if critical > 0.0 {
        format!("{name} would leave just g at the draw y* = {y}, since {w} × (1 − e^(y*−1)) = {g}.")
    } else {
        format!("{name} never leaves more than g, so let y* be 0.")
    };
    let floor = studied.edge.w * (1.0 - posted_share(critical));
    let gained = Quantity::exact(
        format!("with {name}, {who} gains"),
        draws.gain_of(studied.t, None),
    );
    ProofStep {
        title: "one edge, and its critical draw",
        words: format!(
            "Take any edge, such as {who} and {name}, and hold all the other items' draws still. \
             One number, the critical draw y*, then gives a floor for each end of the edge."
        ),
        claims: vec![gained.at_least(Quantity::exact("w(1 − e^(y*−1)) =", floor))],
        picture: Picture::Lines(vec![
            (
                "without it",
                format!("If {name} did not exist, {who} would gain g = {g}."),
            ),
            ("y*", found),
            (
                "the customer",
                "gains at least g, whatever the item draws. With one more item in the market, \
                 every customer finds all the same items unsold, and perhaps one more."
                    .into(),
            ),
            (
                "the item",
                format!(
                    "sells whenever it draws under y*. It then leaves more than g, so {who} takes \
                     it, unless someone earlier has."
                ),
            ),
        ]),
    }
}

/// The step whose critical draw the user can move.
pub struct Areas {
    /// The reward and the critical draw of the edge that was studied.
    w: f64,
    own_draw: f64,
}

impl Areas {
    pub(super) fn step(&self, critical: f64) -> ProofStep {
        let customer = self.w * (1.0 - posted_share(critical));
        let item = self.w * (posted_share(critical) - posted_share(0.0));
        let parts = format!(
            "customer + item = {} + {} =",
            digits(customer, 3),
            digits(item, 3)
        );
        let whole = format!("{} × (1 − 1/e) =", num(self.w));
        ProofStep {
            title: "why 1 − 1/e",
            words: format!(
                "Our edge had y* = {}, but any will do. Average over the item's own draw y. The \
                 customer is always sure of the band above e^(y*−1). The item is paid the curve's \
                 height at every y under y*, an area of e^(y*−1) − 1/e. Move y*: what one area \
                 loses, the other gains.",
                digits(self.own_draw, 3)
            ),
            claims: vec![
                Quantity::exact(parts, customer + item)
                    .equals(Quantity::exact(whole, self.w * sure_share())),
            ],
            picture: Picture::Areas { critical },
        }
    }
}

fn cover(evidence: Evidence) -> ProofStep {
    let whole = evidence.plan_value();
    let scaled = evidence.expectations.expected.over(sure_share());
    let bound = Quantity::new("ALG / (1 − 1/e) =", scaled);
    ProofStep {
        title: "covering every edge bounds the LP",
        words: "So each edge's reward is at most the mean credits of its two ends, over 1 − 1/e. \
                Add that up over the sales of any plan. On average a plan sells to a customer at \
                most once, and an item at most once, so no credit is counted twice. And all the \
                credits add up to ALG."
            .into(),
        picture: Picture::Bars(Bars::of(
            [
                Bar::from(&evidence.alg()),
                Bar::from(&whole),
                Bar {
                    label: "the bound".into(),
                    ..Bar::from(&bound)
                },
            ],
            "",
        )),
        claims: vec![whole.at_most(bound)],
    }
}
