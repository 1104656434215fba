//! The events of a run.

use std::fmt;

use crate::model::{Instance, TypeId};
use crate::online::{Event, Probe};
use crate::replay;

/// One event of a run. Its `Display` form is a sentence.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    kind: StepKind,
    arrival: usize,
    customer: String,
    item: Option<String>,
    success: bool,
    reward: f64,
    sentence: String,
}

/// What a [`Step`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StepKind {
    /// A customer arrives.
    Arrive,
    /// The algorithm chooses or draws a policy.
    Policy,
    /// Items appear, under item arrivals.
    Appear,
    /// An offer.
    RealProbe,
    /// The coin of an offer, tossed for an item that is sold or was refused.
    SimulatedProbe,
    /// Algorithm 2 finds an edge too cheap.
    Skip,
    /// `lp-available` passes over a sold item.
    Pass,
    /// An attempt or a time step goes by with no offer.
    Idle,
    /// The customer goes without a yes.
    Leave,
}

impl StepKind {
    fn of(event: &Event) -> Self {
        match *event {
            Event::Arrive => Self::Arrive,
            Event::Policy { .. } => Self::Policy,
            Event::Appear { .. } => Self::Appear,
            Event::Probe {
                kind: Probe::Real, ..
            } => Self::RealProbe,
            Event::Probe { .. } => Self::SimulatedProbe,
            Event::Skip { .. } => Self::Skip,
            Event::Pass { .. } => Self::Pass,
            Event::Idle { .. } => Self::Idle,
            Event::Leave { .. } => Self::Leave,
        }
    }
}

impl Step {
    pub(super) fn new(instance: &Instance, arrival: usize, v: TypeId, event: &Event) -> Self {
        let customer = instance.customer(v);
        let item = event.edge().map(|edge| instance.edge_name(v, edge));
        Self {
            kind: StepKind::of(event),
            arrival,
            customer: customer.name.clone(),
            item: item.map(str::to_owned),
            success: matches!(event, Event::Probe { success: true, .. }),
            reward: event.sale().map_or(0.0, |edge| customer.edge(edge).w),
            sentence: replay::tell(instance, arrival, v, event),
        }
    }

    /// What it does.
    #[must_use]
    pub fn kind(&self) -> StepKind {
        self.kind
    }

    /// Which arrival it belongs to, counted from 1.
    #[must_use]
    pub fn arrival(&self) -> usize {
        self.arrival + 1
    }

    /// The name of that arrival's type.
    #[must_use]
    pub fn customer(&self) -> &str {
        &self.customer
    }

    /// The item probed, skipped or passed over.
    #[must_use]
    pub fn item(&self) -> Option<&str> {
        self.item.as_deref()
    }

    /// Whether it is a probe, real or simulated, that got a yes.
    #[must_use]
    pub fn success(&self) -> bool {
        self.success
    }

    /// What it earned.
    #[must_use]
    pub fn reward(&self) -> f64 {
        self.reward
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.sentence)
    }
}
