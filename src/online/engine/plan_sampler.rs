//! The rule that the three algorithms which follow the plan share: draw a policy for the type from
//! its mixture, and follow it.

use std::sync::Arc;

use super::event::Observer;
use super::rule::Rule;
use super::runner::{Runner, runner_for};
use super::visit::{Handling, Offer, Visit};
use crate::error::Result;
use crate::model::{Coin, Customer, EdgeId, Instance, Luck, TypeId};
use crate::online::algorithm::Treatment;
use crate::online::fast::packed_mixtures::{DrawnPolicy, PackedMixtures};
use crate::plan::{Plan, Problem, Share};
use crate::progress::Monitor;
use crate::star::clock::{self, Strategy};
use crate::star::{Hits, Policy};

pub const REASONING: &str =
    "It was fixed in advance, so that on average no item gets more yeses than it can serve.";

/// The work of one offer, in about nanoseconds.
const OFFER_WORK: f64 = 10.0;

struct PlanSampler<H> {
    instance: Arc<Instance>,
    plan: Arc<Plan>,
    treatment: Treatment,
    handling: H,
    mixtures: PackedMixtures,
}

/// `handling` hears each offer of the policy, and whether its item is sold out.
pub fn runner(
    problem: &Arc<Problem>,
    monitor: &Monitor,
    treatment: Treatment,
    handling: impl Fn(&Plan, Offer, bool) -> Handling + Send + Sync + 'static,
) -> Result<Arc<dyn Runner>> {
    let instance = &problem.market.instance;
    let plan = problem.believed().plan(monitor)?;
    let mixtures = PackedMixtures::new(instance, &plan);
    let rule = PlanSampler {
        instance: instance.clone(),
        plan,
        treatment,
        handling,
        mixtures,
    };
    runner_for(rule, instance)
}

impl<H: Fn(&Plan, Offer, bool) -> Handling + Send + Sync + 'static> Rule for PlanSampler<H> {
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
        let handling = |offer, is_sold| (self.handling)(&self.plan, offer, is_sold);
        let v = visit.v;
        let place = drawn.place as usize;
        // A closure, since an unobserved visit that walks the packed offers never reads the plan.
        let policy = || &self.plan.mixture(v)[place].policy;
        if visit.customer.patience.is_timed() {
            visit.follow(policy(), Some(place), handling);
        } else {
            let offers = self.mixtures.offers(drawn).iter().copied();
            visit.follow_offers(offers, || policy().clone(), Some(place), handling);
        }
        Ok(())
    }

    fn sales(&self, (): &mut (), _: usize, v: TypeId, left: &[u32]) -> Result<Option<Hits>> {
        let customer = self.instance.customer(v);
        let is_sold = |edge: EdgeId| left[customer.edge(edge).item.index()] == 0;
        let is_left_out = |edge: EdgeId| {
            let handling = (self.handling)(&self.plan, Offer::new(customer, edge), is_sold(edge));
            !matches!(handling, Handling::Offer)
        };
        let mut chances = Vec::new();
        for share in self.plan.mixture(v) {
            // Leaving an item out brings the later ones forward, so the plan's odds no longer hold.
            let is_as_planned = !share.policy.support().iter().copied().any(is_left_out);
            let hits = match &*share.policy {
                _ if is_as_planned && !self.plan.estimated => Hits::exact(share.hits.clone()),
                Policy::Timed(strategy) if self.treatment == Treatment::Available => {
                    hits_without_sold(strategy, customer, is_sold)
                }
                policy => policy.hits(customer, &is_left_out),
            };
            if !hits.is_exact() {
                return Ok(None);
            }
            for (edge, chance) in hits.chances {
                if !is_sold(edge) {
                    chances.push((edge, chance * share.chance));
                }
            }
        }
        Ok(Some(Hits::exact(chances)))
    }

    fn work(&self, v: TypeId, _: &Customer, q: f64) -> f64 {
        let work_of_share = |share: &Share| q * share.chance * OFFER_WORK * share.hits.len() as f64;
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
