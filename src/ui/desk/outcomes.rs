//! The runs behind the Outcomes view, which stream in while keys stay live.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::analysis;
use crate::model::Tally;
use crate::replay::Run;
use crate::ui::jobs::{Jobs, Task};

const MOST_RUNS: usize = 10_000;

#[derive(Default)]
pub struct Sample {
    /// By run number.
    pub rewards: Vec<f64>,
    pub tally: Tally,
}

pub struct Outcomes {
    sample: Arc<Mutex<Sample>>,
    pub task: Task<()>,
}

impl Outcomes {
    pub fn start(run: &Run, jobs: &Jobs) -> Self {
        let (runner, seed, sample) = (
            run.setup.runner.clone(),
            run.luck.seed,
            Arc::<Mutex<Sample>>::default(),
        );
        let (runs, filling) = (
            analysis::affordable_runs(runner.work() / 10.0).min(MOST_RUNS),
            sample.clone(),
        );
        let task = jobs.start(move |watch| {
            analysis::simulate(
                &runner,
                seed,
                runs,
                analysis::threads() - 1,
                watch,
                |_, reward| {
                    let mut sample = filling.lock().unwrap_or_else(PoisonError::into_inner);
                    sample.rewards.push(reward);
                    sample.tally.add(reward);
                    Ok(())
                },
            )
        });
        Self { sample, task }
    }

    pub fn sample(&self) -> MutexGuard<'_, Sample> {
        self.sample.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The number of the run at this percentile of those so far.
    pub fn run_at(&self, percentile: u8) -> Option<usize> {
        let rewards = &self.sample().rewards;
        let (mut sorted, rank) = (
            rewards.clone(),
            rewards.len().checked_sub(1)? * usize::from(percentile) / 100,
        );
        let reward = *sorted.select_nth_unstable_by(rank, f64::total_cmp).1;
        rewards.iter().position(|&other| other == reward)
    }
}
