//! The algorithms that draw a policy from LP (2)'s plan: Algorithms 2 and 3, and the one that does
//! not simulate.

use std::sync::Arc;

use super::guarantee::{THEOREM_2, THEOREM_3, THEOREM_4, Theorem};
use super::packed_mixtures::{DrawnPolicy, PackedMixtures};
use super::rule::Rule;
use super::runner::{Runner, runner_for};
use super::visit::{Handling, Offer};
use super::{Algorithm, Basis, ItemFigure, Line, Observer, Treatment, Visit};
use crate::error::Result;
use crate::model::{ArrivalModel, Coin, Customer, EdgeId, Instance, Luck, TypeId, paid_share};
use crate::plan::{Plan, Problem, Share};
use crate::progress::Watch;
use crate::star::clock::{self, Strategy};
use crate::star::{Hits, Policy};

const REASONING: &str =
    "It was fixed in advance, so that on average no item gets more yeses than it can serve.";

/// The work of one offer, in about nanoseconds.
const OFFER_WORK: f64 = 10.0;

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
    basis: Basis::Plan(Treatment::Threshold),
    looks_ahead: true,
    has_exact_mean: true,
    decides_by: Some(ItemFigure {
        name: "threshold",
        of: |item, now| now.plan.threshold(item),
    }),
    theorem: |instance| Ok(Theorem::of_framework(THEOREM_2, 0.5, instance)),
    build: &|problem, watch| build(problem, watch, Treatment::Threshold),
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
    basis: Basis::Plan(Treatment::Simulate),
    looks_ahead: true,
    has_exact_mean: true,
    decides_by: None,
    theorem: theorem_3_or_4,
    build: &|problem, watch| build(problem, watch, Treatment::Simulate),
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
    basis: Basis::Plan(Treatment::Available),
    looks_ahead: true,
    has_exact_mean: true,
    decides_by: None,
    theorem: theorem_4_without_simulation,
    build: &|problem, watch| build(problem, watch, Treatment::Available),
};

pub(super) fn theorem_3_or_4(instance: &Instance) -> Result<Theorem, &'static str> {
    let names = match instance.arrivals.model {
        ArrivalModel::Iid => THEOREM_3,
        _ if instance.is_vertex_weighted() => THEOREM_4,
        _ => return Err("it needs IID arrivals, or one reward for each item"),
    };
    // With one unit this is 1 − 1/e.
    let k = instance.least_stock();
    let share = paid_share(f64::from(k), k);
    Ok(Theorem::of_framework(names, share, instance))
}

/// Passing over a sold item only brings the rest of an order forward, so each item in stock meets
/// at least its planned yeses. That is enough if they all pay the same.
fn theorem_4_without_simulation(instance: &Instance) -> Result<Theorem, &'static str> {
    if !instance.is_vertex_weighted() {
        return Err("it needs one reward for each item");
    }
    if instance
        .arriving()
        .any(|(_, customer, _)| customer.patience.is_timed())
    {
        return Err("its argument needs plain orders");
    }
    Ok(Theorem {
        name: THEOREM_4.extended,
        ..theorem_3_or_4(instance)?
    })
}

struct PlanSampler {
    instance: Arc<Instance>,
    plan: Arc<Plan>,
    treatment: Treatment,
    mixtures: PackedMixtures,
}

fn build(problem: &Arc<Problem>, watch: &Watch, treatment: Treatment) -> Result<Arc<dyn Runner>> {
    let instance = &problem.market.instance;
    let plan = problem.plan(watch)?;
    let mixtures = PackedMixtures::new(instance, &plan);
    let rule = PlanSampler {
        instance: instance.clone(),
        plan,
        treatment,
        mixtures,
    };
    runner_for(rule, instance)
}

impl PlanSampler {
    #[inline]
    fn follow(
        &self,
        drawn: DrawnPolicy,
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
        handling: impl Fn(Offer, bool) -> Handling,
    ) {
        let v = visit.v;
        let place = drawn.place as usize;
        // A closure, since a silent visit that walks the packed offers never reads the plan.
        let policy = || &self.plan.mixture(v)[place].policy;
        if visit.customer.patience.is_timed() {
            visit.follow(policy(), Some(place), handling);
        } else {
            let offers = self.mixtures.offers(drawn).iter().copied();
            visit.follow_offers(offers, || policy().clone(), Some(place), handling);
        }
    }
}

impl Rule for PlanSampler {
    type Scratch = ();
    type DrawnAhead = DrawnPolicy;

    #[inline]
    fn draw_ahead(&self, t: usize, v: TypeId, luck: &(impl Luck + ?Sized)) -> DrawnPolicy {
        self.mixtures.draw(v, luck.uniform(t, Coin::Policy))
    }

    #[inline]
    fn serve(
        &self,
        (): &mut (),
        drawn: DrawnPolicy,
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        // With a closure for each treatment, the walk does not ask for it again at every offer.
        match self.treatment {
            Treatment::Simulate => self.follow(drawn, visit, |_, _| Handling::Offer),
            Treatment::Available => self.follow(drawn, visit, |_, is_sold| {
                if is_sold {
                    Handling::Pass
                } else {
                    Handling::Offer
                }
            }),
            Treatment::Threshold => self.follow(drawn, visit, |offer, _| {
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
    fn sales(&self, (): &mut (), _: usize, v: TypeId, left: &[u32]) -> Result<Option<Hits>> {
        if self.treatment != Treatment::Available {
            return Ok(None);
        }
        let customer = self.instance.customer(v);
        let is_sold = |edge: EdgeId| left[customer.edge(edge).item.index()] == 0;
        let mut chances = Vec::new();
        for share in self.plan.mixture(v) {
            let hits = match &*share.policy {
                Policy::Timed(strategy) => hits_without_sold(strategy, customer, is_sold),
                policy => policy.hits(customer, &is_sold),
            };
            if !hits.is_exact() {
                return Ok(None);
            }
            for (edge, chance) in hits.chances {
                chances.push((edge, chance * share.chance));
            }
        }
        Ok(Some(Hits::exact(chances)))
    }

    fn work(&self, v: TypeId, _: &Customer, _: f64) -> f64 {
        let work_of_share = |share: &Share| share.x * OFFER_WORK * share.hits.len() as f64;
        self.plan.mixture(v).iter().map(work_of_share).sum()
    }
}

/// The strategy's odds if the sold items never appear.
fn hits_without_sold(
    strategy: &Strategy,
    customer: &Customer,
    is_sold: impl Fn(EdgeId) -> bool,
) -> Hits {
    let mut customer = customer.clone();
    for &edge in &strategy.pool {
        if is_sold(edge) {
            customer.edges[edge.index()].rate = 0.0;
        }
    }
    clock::hits(strategy, &customer, &|_| false)
}
