//! Chooses the patience model and the shrinkage, on visits that the fit has not seen.

use super::cascade::{Cascade, Form, PatienceKind};
use crate::error::Result;
use crate::import::visits::{Log, Visit};
use crate::progress::Monitor;

/// One visit in so many is held out.
pub const HELD_OUT_EVERY: usize = 5;
/// Two for each patience model, and the last fit on all the visits.
const STEPS: usize = 5;
/// In offers, from the strongest down.
const SHRINKAGES: [f64; 10] = [
    f64::INFINITY,
    1000.0,
    300.0,
    100.0,
    50.0,
    20.0,
    10.0,
    5.0,
    2.0,
    1.0,
];
/// The first that is fitted, and the only one if no visit can be held out.
const USUAL_SHRINKAGE: f64 = 10.0;
/// In log-likelihood over all the held-out visits: what counts as a tie between shrinkages, and the
/// lead by which a curve has to earn its further numbers.
const TIE: f64 = 0.5;
pub const LEAD_OF_A_CURVE: f64 = 2.0;
/// In log-likelihood for each visit.
const TOLERANCE: f64 = 1e-5;

#[derive(Clone, Copy)]
pub struct Score {
    pub form: Form,
    /// The mean log-likelihood of a held-out visit.
    pub held_out: f64,
}

pub struct Choice {
    pub form: Form,
    /// From the plainest model on. It is empty if the log is too short to hold any visit out.
    pub scores: Vec<Score>,
    /// Fitted without the held-out visits.
    pub start: Cascade,
}

impl Choice {
    pub fn held_out(&self) -> Option<f64> {
        let chosen = self.scores.iter().find(|score| score.form == self.form)?;
        Some(chosen.held_out)
    }
}

/// `asked` is the patience model, if the user has chosen it.
pub fn choose(log: &Log, asked: Option<PatienceKind>, monitor: &Monitor) -> Result<Choice> {
    let mut choice = Choice {
        form: Form {
            patience: asked.or(Some(PatienceKind::Hazard)),
            shrinkage: USUAL_SHRINKAGE,
        },
        scores: Vec::new(),
        start: Cascade::first_guess(log),
    };
    let held_out = (log.visits.len() / HELD_OUT_EVERY) as f64;
    if held_out == 0.0 {
        return Ok(choice);
    }
    let trials = Trials { log, monitor };
    let nobody_leaves = Form {
        patience: None,
        shrinkage: f64::INFINITY,
    };
    // With nobody leaving nothing is hidden, so a round from any such model gives the fit.
    let round = |model: &Cascade| {
        Cascade::likeliest(&model.count(log, trials.visits(false)), nobody_leaves)
    };
    let model = round(&round(&choice.start));
    choice.scores.push(trials.score(&model, nobody_leaves));

    let mut model = choice.start.clone();
    let mut shrinkage = USUAL_SHRINKAGE;
    let mut to_beat = f64::NEG_INFINITY;
    for (done, kind) in [PatienceKind::Hazard, PatienceKind::Survival]
        .into_iter()
        .enumerate()
    {
        let patience = Some(kind);
        monitor.count("steps of the fit", 2 * done, STEPS)?;
        model = trials.fit(
            model,
            Form {
                patience,
                shrinkage,
            },
        )?;
        monitor.count("steps of the fit", 2 * done + 1, STEPS)?;
        shrinkage = trials.best_shrinkage(&model, patience)?;
        let form = Form {
            patience,
            shrinkage,
        };
        model = trials.fit(model, form)?;
        let score = trials.score(&model, form);
        choice.scores.push(score);
        if asked.map_or(score.held_out > to_beat, |asked| asked == kind) {
            (choice.form, choice.start) = (form, model.clone());
            to_beat = score.held_out + LEAD_OF_A_CURVE / held_out;
        }
    }
    monitor.count("steps of the fit", STEPS - 1, STEPS)?;
    Ok(choice)
}

/// Fits without the held-out visits, and scores on them.
struct Trials<'a> {
    log: &'a Log,
    monitor: &'a Monitor,
}

impl Trials<'_> {
    fn visits(&self, are_held_out: bool) -> impl Iterator<Item = &Visit> + Clone {
        let is_chosen = move |visit: &&Visit| {
            (visit.number as usize).is_multiple_of(HELD_OUT_EVERY) == are_held_out
        };
        self.log.visits.iter().filter(is_chosen)
    }

    fn fit(&self, start: Cascade, form: Form) -> Result<Cascade> {
        let tolerance = TOLERANCE * self.log.visits.len() as f64;
        start.fitted(self.log, &self.visits(false), form, tolerance, self.monitor)
    }

    fn score(&self, model: &Cascade, form: Form) -> Score {
        let total = model.count(self.log, self.visits(true)).log_likelihood;
        Score {
            form,
            held_out: total / self.visits(true).count() as f64,
        }
    }

    /// The patience hardly moves with the shrinkage, so each is tried by two rounds from `fitted`.
    fn best_shrinkage(&self, fitted: &Cascade, patience: Option<PatienceKind>) -> Result<f64> {
        let tie = TIE / self.visits(true).count() as f64;
        let counts = fitted.count(self.log, self.visits(false));
        let mut best = USUAL_SHRINKAGE;
        let mut highest = f64::NEG_INFINITY;
        for shrinkage in SHRINKAGES {
            self.monitor.check()?;
            let form = Form {
                patience,
                shrinkage,
            };
            let once = Cascade::likeliest(&counts, form);
            let twice = Cascade::likeliest(&once.count(self.log, self.visits(false)), form);
            let score = self.score(&twice, form).held_out;
            highest = highest.max(score);
            // Of two that tie, the one that shrinks less is nearer to the plain maximum likelihood.
            if score >= highest - tie {
                best = shrinkage;
            }
        }
        Ok(best)
    }
}
