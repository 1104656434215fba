//! Writes a fit as a scenario.

use super::{Fit, PatienceKind};
use crate::error::Result;
use crate::model::limits;
use crate::scenario::draft::{
    self, Draft, DraftCustomer, DraftEdge, DraftPhase, DraftShare, Schedule,
};
use crate::scenario::edit::mix::rounded;
use crate::text::count;

/// No log pins a chance down more closely.
const DIGITS: usize = 4;

impl Fit {
    /// As the scenario has it.
    pub(super) fn chance(&self, pair: usize) -> f64 {
        rounded(self.model.chances[pair], DIGITS)
    }

    pub(super) fn hazard(&self) -> f64 {
        rounded(1.0 - self.model.stays[0], DIGITS)
    }

    pub(super) fn survival(&self) -> Vec<f64> {
        let survival = self.model.survival().into_iter();
        survival
            .map(|q| rounded(q, DIGITS))
            .take_while(|&q| q > 1e-12)
            .collect()
    }

    /// How many visits each type made.
    pub(super) fn visits_by_type(&self) -> Vec<usize> {
        let mut visits = vec![0; self.log.customers.len()];
        for visit in &self.log.visits {
            visits[self.log.customer_of(visit)] += 1;
        }
        visits
    }

    pub fn scenario(&self, horizon: Option<usize>) -> Result<String> {
        let log = &self.log;
        let visits = log.visits.len();
        let horizon = horizon.unwrap_or(visits.min(limits::ARRIVALS));
        let survival: Vec<String> = self.survival().into_iter().map(draft::number).collect();
        let mut customers: Vec<DraftCustomer> = Vec::new();
        for name in &log.customers {
            customers.push(DraftCustomer {
                name: name.clone(),
                patience: String::new(),
                edges: Vec::new(),
            });
        }
        for (place, pair) in log.pairs.iter().enumerate() {
            let edge = DraftEdge {
                item: pair.item,
                p: self.chance(place),
                w: pair.weight,
            };
            customers[pair.customer].edges.push(edge);
        }
        let patience = match self.patience() {
            PatienceKind::Hazard => format!("{{ hazard = {} }}", draft::number(self.hazard())),
            PatienceKind::Survival => format!("{{ survival = [{}] }}", survival.join(", ")),
        };
        for customer in &mut customers {
            customer.edges.sort_unstable_by_key(|edge| edge.item);
            customer.patience.clone_from(&patience);
        }
        let share = |(customer, own)| DraftShare {
            customer,
            share: format!("\"{own}/{visits}\""),
        };
        let mix = self
            .visits_by_type()
            .into_iter()
            .enumerate()
            .map(share)
            .collect();
        // A page does not run out of links, so an item with no stock gets one for every arrival.
        let stock = |item: usize| log.stocks.get(item).copied().flatten().unwrap_or(horizon);
        let draft = Draft {
            title: log.title.clone(),
            about: format!(
                "The chances and the patience are estimates, fitted to a log of {}.",
                count(visits, "visit")
            ),
            star: (self.patience() == PatienceKind::Survival).then_some("local-search"),
            items: log.items.clone(),
            stocks: (0..log.items.len()).map(stock).collect(),
            customers,
            arrivals: Schedule::Iid(DraftPhase {
                length: horizon,
                mix,
            }),
        };
        Ok(draft.finish()?.0)
    }
}
