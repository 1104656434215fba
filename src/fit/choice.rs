//! Chooses the patience model and the shrinkage, on visits that the fit has not seen.

use super::cascade::{Cascade, Form, PatienceKind};
use crate::error::Result;
use crate::import::visits::Log;
use crate::progress::Monitor;

/// One visit in so many is held out.
pub const HELD_OUT_EVERY: usize = 5;
/// They are tried in this order, each from where the last one ended.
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
/// With no visit to hold out.
const USUAL_SHRINKAGE: f64 = 10.0;
/// In log-likelihood over all the held-out visits: what counts as a tie between shrinkages, and the
/// lead by which a curve has to earn its further numbers.
const TIE: f64 = 0.5;
pub const LEAD_OF_A_CURVE: f64 = 2.0;
/// In log-likelihood for each visit.
const TOLERANCE: f64 = 1e-6;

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
    let nobody_leaves = Form {
        patience: None,
        shrinkage: f64::INFINITY,
    };
    choice
        .scores
        .push(trial(log, nobody_leaves, choice.start.clone(), monitor)?.0);
    let mut to_beat = f64::NEG_INFINITY;
    for (done, kind) in [PatienceKind::Hazard, PatienceKind::Survival]
        .into_iter()
        .enumerate()
    {
        let mut model = Cascade::first_guess(log);
        let mut best: Option<(Score, Cascade)> = None;
        let mut highest = f64::NEG_INFINITY;
        for (step, shrinkage) in SHRINKAGES.into_iter().enumerate() {
            monitor.count(
                "models tried",
                done * SHRINKAGES.len() + step,
                2 * SHRINKAGES.len(),
            )?;
            let score;
            (score, model) = trial(
                log,
                Form {
                    patience: Some(kind),
                    shrinkage,
                },
                model,
                monitor,
            )?;
            highest = highest.max(score.held_out);
            // Of two that tie, the one that shrinks less is nearer to the plain maximum likelihood.
            if score.held_out >= highest - TIE / held_out {
                best = Some((score, model.clone()));
            }
        }
        let Some((score, model)) = best else { continue };
        choice.scores.push(score);
        if asked.map_or(score.held_out > to_beat, |asked| asked == kind) {
            (choice.form, choice.start) = (score.form, model);
            to_beat = score.held_out + LEAD_OF_A_CURVE / held_out;
        }
    }
    Ok(choice)
}

fn trial(log: &Log, form: Form, start: Cascade, monitor: &Monitor) -> Result<(Score, Cascade)> {
    let part = |is_held_out: bool| {
        let numbered = (1..).zip(&log.visits);
        let chosen =
            numbered.filter(move |(number, _)| (number % HELD_OUT_EVERY == 0) == is_held_out);
        chosen.map(|(_, visit)| visit)
    };
    let tolerance = TOLERANCE * log.visits.len() as f64;
    let model = start.fitted(log, &part(false), form, tolerance, monitor)?;
    let held_out = model.count(log, part(true)).log_likelihood / part(true).count() as f64;
    Ok((Score { form, held_out }, model))
}
