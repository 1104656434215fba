//! From a log of ranked lists to a market: chances and patience, fitted together.

mod cascade;
mod choice;
pub mod ranking;
pub mod report;
mod scenario;
#[cfg(test)]
mod tests;

pub use cascade::PatienceKind;

use self::cascade::{Cascade, Counts};
use self::choice::Choice;
use crate::error::Result;
use crate::import::visits::Log;
use crate::progress::Monitor;

/// The last fit stops at this change in log-likelihood for each visit.
const TOLERANCE: f64 = 1e-6;

pub struct Fit {
    pub log: Log,
    pub choice: Choice,
    /// Fitted on all the visits.
    model: Cascade,
    counts: Counts,
}

/// The first clicks at one place of the lists.
#[derive(Clone, Copy, Default)]
pub struct Clicks {
    pub observed: usize,
    pub predicted: f64,
}

impl Fit {
    /// Without a `patience`, the held-out visits choose one.
    pub fn new(log: Log, patience: Option<PatienceKind>, monitor: &Monitor) -> Result<Self> {
        let choice = choice::choose(&log, patience, monitor)?;
        let tolerance = TOLERANCE * log.visits.len() as f64;
        let start = choice.start.clone();
        let model = start.fitted(&log, &log.visits.iter(), choice.form, tolerance, monitor)?;
        Ok(Self {
            counts: model.count(&log, log.visits.iter()),
            log,
            choice,
            model,
        })
    }

    pub fn patience(&self) -> PatienceKind {
        self.choice.form.patience.unwrap_or(PatienceKind::Hazard)
    }

    /// By place. Each prediction is for the visits with no earlier click, so it also holds for a log
    /// that leaves out the rows under a click.
    pub fn first_clicks(&self) -> Vec<Clicks> {
        let mut by_place = vec![Clicks::default(); self.model.stays.len()];
        for visit in &self.log.visits {
            let places = visit.click.map_or(usize::MAX, |place| place as usize + 1);
            let mut none_yet = 1.0;
            let chances = self.model.first_clicks(self.log.list(visit)).take(places);
            for (clicks, chance) in by_place.iter_mut().zip(chances) {
                clicks.predicted += (chance / none_yet).clamp(0.0, 1.0);
                none_yet = f64::max(none_yet - chance, f64::MIN_POSITIVE);
            }
            if let Some(place) = visit.click {
                by_place[place as usize].observed += 1;
            }
        }
        by_place
    }
}
