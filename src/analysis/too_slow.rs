//! A mean that would keep the user waiting, and what to say in its place.

use super::Setup;
use super::simulation::{FEWEST_RUNS, threads};
use crate::online::Algorithm;
use crate::text;

/// The most work, in about nanoseconds, that the fewest runs of a mean may take unasked.
pub const MOST_WORK: f64 = 5e9;

#[derive(Clone, Copy)]
pub struct TooSlow {
    pub algorithm: &'static Algorithm,
    work: f64,
    /// See [`crate::star::Market::advice_on_speed`].
    quicker: &'static str,
}

impl TooSlow {
    /// `None` if the setup's mean can be simulated soon enough.
    pub fn of(setup: &Setup) -> Option<Self> {
        let work = FEWEST_RUNS as f64 * setup.runner.work();
        (work > MOST_WORK).then_some(Self {
            algorithm: setup.algorithm,
            work,
            quicker: setup.problem.market.advice_on_speed(),
        })
    }

    /// Such as `about 40 s`.
    pub fn duration(self) -> String {
        let cores = threads().min(FEWEST_RUNS);
        format!("about {}", text::duration(self.work / 1e9 / cores as f64))
    }

    /// `simulate` is that command for this market, as yet without an algorithm.
    pub fn command(self, simulate: &str) -> String {
        let name = self.algorithm.name;
        format!("{simulate} --algorithm {name} --runs {FEWEST_RUNS}")
    }

    /// Says how long the mean would take, and which command computes it.
    pub fn advice(self, simulate: &str) -> String {
        format!(
            "The mean of {} would take {}.{} For it, run: {}",
            self.algorithm.name,
            self.duration(),
            self.quicker,
            self.command(simulate)
        )
    }
}
