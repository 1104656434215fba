//! What happens in a visit. Each event is one step of the visualiser.

use std::sync::Arc;

use crate::model::{Coin, EdgeId, ItemId};
use crate::star::Policy;
use crate::star::clock::Idle;

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Arrive,
    /// `drawn` is its place in the LP's mixture, if it comes from there.
    Policy {
        policy: Arc<Policy>,
        drawn: Option<usize>,
    },
    /// Items that first appear at this time step.
    Appear {
        step: u32,
        edges: Vec<EdgeId>,
    },
    /// `attempt` counts from 1; under item arrivals it is the time step.
    Probe {
        attempt: u32,
        edge: EdgeId,
        kind: Probe,
        success: bool,
    },
    /// Algorithm 2 finds the edge too cheap.
    Skip {
        attempt: u32,
        edge: EdgeId,
    },
    /// `lp-available` passes over a sold item.
    Pass {
        edge: EdgeId,
    },
    Idle {
        attempt: u32,
        why: Idle,
    },
    /// The visit ends without a yes.
    Leave {
        attempts: u32,
        why: Leave,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Probe {
    Real,
    /// Simulated, because the item is sold out.
    Sold,
    /// Simulated, because this customer has refused the item already.
    Repeat,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leave {
    Patience,
    /// The policy has nothing more to offer.
    Exhausted,
}

impl Probe {
    /// The coin that answers it.
    #[inline]
    pub fn coin(self, item: ItemId, attempt: u32) -> Coin {
        if self == Self::Repeat {
            Coin::Repeat(attempt)
        } else {
            Coin::Answer(item)
        }
    }
}

impl Event {
    /// The edge that it is about.
    pub fn edge(&self) -> Option<EdgeId> {
        match *self {
            Self::Probe { edge, .. } | Self::Skip { edge, .. } | Self::Pass { edge } => Some(edge),
            _ => None,
        }
    }

    /// The edge along which it sells an item.
    pub fn sale(&self) -> Option<EdgeId> {
        match *self {
            Self::Probe {
                edge,
                kind,
                success,
                ..
            } if success && kind == Probe::Real => Some(edge),
            _ => None,
        }
    }
}

/// Hears the events of a visit.
pub trait Observer {
    const LISTENS: bool;

    /// The event is only built if someone listens.
    fn see(&mut self, event: impl FnOnce() -> Event);
}

/// Compiles to nothing.
impl Observer for () {
    const LISTENS: bool = false;

    #[inline]
    fn see(&mut self, _: impl FnOnce() -> Event) {}
}

impl Observer for Vec<Event> {
    const LISTENS: bool = true;

    fn see(&mut self, event: impl FnOnce() -> Event) {
        self.push(event());
    }
}
