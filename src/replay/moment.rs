//! All that is known at one step of a run, and nothing of what follows.

use std::sync::Arc;

use super::{Ending, Ledger, ProbeCounts};
use crate::analysis::Setup;
use crate::model::{Customer, EdgeId, Instance, ItemId, TypeId};
use crate::online::{Event, Probe, Situation, Stock};
use crate::star::Policy;

/// The place of the policy among a visit's events: straight after the arrival.
pub(super) const POLICY_EVENT: usize = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Start,
    Visit,
    End,
}

#[derive(Clone)]
pub struct Moment {
    /// 0 at the start, then one for each event, and one more for the end.
    pub step: usize,
    pub stage: Stage,
    /// How many visits came before this one.
    pub t: usize,
    /// The type here now. At the start it is the first type listed, and at the end the last to
    /// come.
    pub v: TypeId,
    /// This visit so far.
    pub events: Vec<Event>,
    /// The stock as the visit began.
    pub stock: Arc<Stock>,
    pub reward: f64,
    /// Only the entries before `t` may be shown.
    pub ledger: Arc<Ledger>,
}

/// The last thing that happened to an edge in this visit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Touch {
    Appeared,
    Probed { kind: Probe, success: bool },
    Skipped,
    Passed,
}

impl Moment {
    pub fn event(&self) -> Option<&Event> {
        self.events.last()
    }

    /// What the algorithm knew as this visit began.
    pub fn situation<'a>(&'a self, setup: &'a Setup) -> Situation<'a> {
        let customer = (self.stage == Stage::Visit).then(|| setup.instance().customer(self.v));
        setup.situation(self.t, customer, &self.stock)
    }

    /// The policy, once chosen, and its place in the LP's mixture.
    pub fn policy(&self) -> Option<(&Arc<Policy>, Option<usize>)> {
        if let Some(Event::Policy { policy, drawn }) = self.events.get(POLICY_EVENT) {
            Some((policy, *drawn))
        } else {
            None
        }
    }

    /// The edges that the policy may offer; none before it is chosen.
    pub fn support(&self) -> &[EdgeId] {
        self.policy().map_or(&[], |(policy, _)| policy.support())
    }

    /// The edge that was last probed, skipped or passed over.
    pub fn latest_edge(&self) -> Option<EdgeId> {
        self.events.iter().rev().find_map(Event::edge)
    }

    /// The place of that edge in the support, or 0.
    pub fn reached(&self) -> usize {
        let latest = self.latest_edge();
        self.support()
            .iter()
            .position(|&edge| Some(edge) == latest)
            .unwrap_or(0)
    }

    /// What has happened to each of the customer's edges.
    pub fn touches(&self, customer: &Customer) -> Vec<Option<Touch>> {
        let mut touches = vec![None; customer.edges.len()];
        let mut set = |edge: EdgeId, touch| touches[edge.index()] = Some(touch);
        for event in &self.events {
            match *event {
                Event::Appear { ref edges, .. } => {
                    for &edge in edges {
                        set(edge, Touch::Appeared);
                    }
                }
                Event::Probe {
                    edge,
                    kind,
                    success,
                    ..
                } => set(edge, Touch::Probed { kind, success }),
                Event::Skip { edge, .. } => set(edge, Touch::Skipped),
                Event::Pass { edge } => set(edge, Touch::Passed),
                _ => {}
            }
        }
        touches
    }

    /// The attempt or time step that the visit has reached.
    pub fn attempt(&self, customer: &Customer) -> usize {
        let number = |event: &Event| match *event {
            Event::Probe { attempt, .. }
            | Event::Idle { attempt, .. }
            | Event::Appear { step: attempt, .. } => Some(attempt),
            // A skip uses a time step, but no patience of any other kind.
            Event::Skip { attempt, .. } if customer.patience.is_timed() => Some(attempt),
            _ => None,
        };
        self.events.iter().rev().find_map(number).unwrap_or(0) as usize
    }

    /// The chance that the customer stays after the latest attempt.
    pub fn chance_of_staying(&self, customer: &Customer) -> f64 {
        let rate = self.events.iter().rev().find_map(|event| match *event {
            Event::Probe { edge, .. } => Some(customer.edge(edge).rate),
            Event::Idle { .. } => customer.common_rate(),
            _ => None,
        });
        let attempts = self.attempt(customer).max(1);
        customer.patience.stays(attempts, rate.unwrap_or(0.0))
    }

    pub fn ending(&self, instance: &Instance) -> Option<Ending> {
        Ending::of(instance, self.v, self.event()?)
    }

    /// How many visits are over, this one included.
    pub fn visits_ended(&self, instance: &Instance) -> usize {
        self.t + usize::from(self.ending(instance).is_some())
    }

    /// The arrivals that have bought the item, this one included, the latest first.
    pub fn buyers(&self, instance: &Instance, item: ItemId) -> impl Iterator<Item = usize> {
        let earlier = self.ledger.buyers_before(item, self.t).iter().rev();
        let this_one = self.has_just_sold(instance, item).then_some(self.t);
        this_one.into_iter().chain(earlier.map(|&t| t as usize))
    }

    pub fn has_just_sold(&self, instance: &Instance, item: ItemId) -> bool {
        self.ending(instance) == Some(Ending::Bought(item))
    }

    /// The item's units, less one that this visit has sold.
    pub fn left(&self, instance: &Instance, item: ItemId) -> u32 {
        self.stock.left[item.index()] - u32::from(self.has_just_sold(instance, item))
    }

    /// The run's probes so far, in this visit too.
    pub fn probes(&self) -> ProbeCounts {
        self.ledger.probes_before(self.t).after(&self.events)
    }

    /// How many units are sold, in this visit too.
    pub fn sales(&self) -> usize {
        let earlier = self.ledger.sales_before(self.t);
        let has_just_sold = self.event().and_then(Event::sale).is_some();
        if has_just_sold { earlier + 1 } else { earlier }
    }
}
