//! The algorithms that draw a policy from LP (2)'s plan: Algorithms 2 and 3, and the one that does not simulate.

use std::sync::Arc;

use super::deck::{Card, Deck};
use super::runner::{Rule, Runner, ready};
use super::visit::{Handling, Offer};
use super::{Algorithm, Line, Observer, Theorem, Visit};
use crate::error::Result;
use crate::model::{ArrivalModel, Coin, Customer, EdgeId, Instance, Luck, TypeId};
use crate::plan::{Plan, Problem};
use crate::progress::Watch;
use crate::star::clock::{self, Strategy};
use crate::star::{Hits, Policy};

const ONE_MINUS_1_OVER_E: f64 = 1.0 - 1.0 / std::f64::consts::E;
const REASONING: &str =
    "The LP planned this mixture in advance, so that no item gets more than one yes on average.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// Skip cheap edges, and simulate sold items.
    Threshold,
    /// Simulate sold items.
    Simulate,
    /// Pass over sold items.
    Available,
}

pub const THRESHOLD: Algorithm = Algorithm {
    name: "lp-threshold",
    title: "Algorithm 2",
    summary: "draws from the LP, and skips cheap sales",
    code: &[
        (
            "draw π from the LP's mixture",
            &[Line::Arrive, Line::Choose],
        ),
        ("for each item u in π", &[Line::Next]),
        (" if w < w*(u)/2: skip u", &[Line::Skip]),
        (" elif u is unsold: probe u", &[Line::Probe]),
        (" else: simulate the probe", &[Line::Simulate]),
        (" stop on a yes or a departure", &[Line::Stop]),
    ],
    reasoning: REASONING,
    treatment: Some(Treatment::Threshold),
    looks_ahead: true,
    secretive: false,
    theorem: |_| Ok(Theorem::of_framework("Theorem 2", 0.5)),
    build: |problem, watch| build(problem, watch, Treatment::Threshold),
};

pub const SAMPLE: Algorithm = Algorithm {
    name: "lp-sample",
    title: "Algorithm 3",
    summary: "draws from the LP, and simulates sold items",
    code: &[
        (
            "draw π from the LP's mixture",
            &[Line::Arrive, Line::Choose],
        ),
        ("for each item u in π", &[Line::Next]),
        (" if u is unsold: probe u", &[Line::Probe]),
        (" else: simulate the probe", &[Line::Simulate]),
        (" stop on a yes or a departure", &[Line::Stop]),
    ],
    reasoning: REASONING,
    treatment: Some(Treatment::Simulate),
    looks_ahead: true,
    secretive: false,
    theorem: |instance| match instance.arrivals.model {
        ArrivalModel::Iid => Ok(Theorem::of_framework("Theorem 3", ONE_MINUS_1_OVER_E)),
        _ if instance.is_vertex_weighted() => {
            Ok(Theorem::of_framework("Theorem 4", ONE_MINUS_1_OVER_E))
        }
        _ => Err("it needs IID or vertex weights"),
    },
    build: |problem, watch| build(problem, watch, Treatment::Simulate),
};

pub const AVAILABLE: Algorithm = Algorithm {
    name: "lp-available",
    title: "No simulation",
    summary: "draws from the LP, and passes over sold items",
    code: &[
        (
            "draw π from the LP's mixture",
            &[Line::Arrive, Line::Choose],
        ),
        ("for each item u in π", &[Line::Next]),
        (" if u is unsold: probe u", &[Line::Probe]),
        (" else: pass over u", &[Line::Skip]),
        (" stop on a yes or a departure", &[Line::Stop]),
    ],
    reasoning: REASONING,
    treatment: Some(Treatment::Available),
    looks_ahead: true,
    secretive: false,
    theorem: |_| Err("the proofs need simulated probes"),
    build: |problem, watch| build(problem, watch, Treatment::Available),
};

struct Sampler {
    instance: Arc<Instance>,
    plan: Arc<Plan>,
    treatment: Treatment,
    deck: Deck,
}

fn build(problem: &Arc<Problem>, watch: &Watch, treatment: Treatment) -> Result<Arc<dyn Runner>> {
    let (instance, plan) = (&problem.market.instance, problem.plan(watch)?);
    ready(
        Sampler {
            instance: instance.clone(),
            deck: Deck::new(instance, &plan),
            plan,
            treatment,
        },
        instance,
    )
}

impl Sampler {
    #[inline]
    fn play(
        &self,
        card: Card,
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
        handling: impl Fn(Offer, bool) -> Handling,
    ) {
        let (v, drawn) = (visit.v, Some(card.place as usize));
        let policy = || &self.plan.mixture(v)[card.place as usize].policy;
        if visit.customer.patience.is_timed() {
            visit.follow(policy(), drawn, handling);
        } else {
            visit.follow_offers(
                self.deck.offers(card).iter().copied(),
                || policy().clone(),
                drawn,
                handling,
            );
        }
    }
}

impl Rule for Sampler {
    type Scratch = ();
    type Foresight = Card;

    #[inline]
    fn foresee(&self, t: usize, v: TypeId, luck: &(impl Luck + ?Sized)) -> Card {
        self.deck.draw(v, luck.uniform(t, Coin::Policy))
    }

    #[inline]
    fn serve(
        &self,
        (): &mut (),
        card: Card,
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        match self.treatment {
            Treatment::Simulate => self.play(card, visit, |_, _| Handling::Offer),
            Treatment::Available => {
                self.play(card, visit, |_, sold| {
                    if sold {
                        Handling::Pass
                    } else {
                        Handling::Offer
                    }
                });
            }
            Treatment::Threshold => self.play(card, visit, |offer, _| {
                if self.plan.skips(offer.item, offer.w) {
                    Handling::Skip
                } else {
                    Handling::Offer
                }
            }),
        }
        Ok(())
    }

    /// Only `lp-available` needs this: the other two have a closed form.
    fn sales(&self, (): &mut (), v: TypeId, sold: &[bool]) -> Result<Option<Hits>> {
        if self.treatment != Treatment::Available {
            return Ok(None);
        }
        let customer = self.instance.customer(v);
        let gone = |edge: EdgeId| sold[customer.edge(edge).item.index()];
        let mut chances = Vec::new();
        for share in self.plan.mixture(v) {
            let hits = match &*share.policy {
                Policy::Timed(strategy) => without(strategy, customer, gone),
                policy => policy.hits(customer, &gone),
            };
            if !hits.is_exact() {
                return Ok(None);
            }
            chances.extend(
                hits.chances
                    .into_iter()
                    .map(|(edge, chance)| (edge, chance * share.chance)),
            );
        }
        Ok(Some(Hits::exact(chances)))
    }

    fn work(&self, v: TypeId, _: &Customer, _: f64) -> f64 {
        self.plan
            .mixture(v)
            .iter()
            .map(|share| share.x * 10.0 * share.hits.len() as f64)
            .sum()
    }
}

/// The strategy's odds if the items that are gone never appear.
fn without(strategy: &Strategy, customer: &Customer, gone: impl Fn(EdgeId) -> bool) -> Hits {
    let mut customer = customer.clone();
    strategy
        .pool
        .iter()
        .filter(|&&edge| gone(edge))
        .for_each(|edge| customer.edges[edge.index()].rate = 0.0);
    clock::hits(strategy, &customer, &|_| false)
}
