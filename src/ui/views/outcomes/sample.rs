//! The runs behind the histogram, which stream in while the keys stay live.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::analysis;
use crate::model::Tally;
use crate::ui::host::Task;
use crate::ui::playback::Playback;

const MOST_RUNS: usize = 10_000;
/// The runs show as they come, so they may take this many times as long as a plain estimate.
const TIME_FACTOR: f64 = 10.0;

#[derive(Default)]
pub struct Sample {
    /// By run number.
    pub rewards: Vec<f64>,
    pub tally: Tally,
}

pub struct Sampling {
    sample: Arc<Mutex<Sample>>,
    pub task: Task<()>,
}

impl Sampling {
    pub fn start(playback: &Playback) -> Self {
        let runner = playback.setup().runner.clone();
        let seed = playback.run.luck.seed;
        let runs = analysis::affordable_runs(runner.work() / TIME_FACTOR).min(MOST_RUNS);
        let threads_beside_the_keys = analysis::threads() - 1;
        let sample = Arc::<Mutex<Sample>>::default();
        let filling = sample.clone();
        let task = playback.host.start(move |monitor| {
            analysis::simulate(
                &runner,
                seed,
                runs,
                threads_beside_the_keys,
                monitor,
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
    pub fn run_at(&self, percentile: usize) -> Option<usize> {
        let rewards = &self.sample().rewards;
        let rank = rewards.len().checked_sub(1)? * percentile / 100;
        let mut ranked = rewards.clone();
        let (_, &mut reward, _) = ranked.select_nth_unstable_by(rank, f64::total_cmp);
        rewards.iter().position(|&other| other == reward)
    }
}

impl Sample {
    /// The share of the runs whose reward passes the test.
    pub fn share(&self, test: impl Fn(f64) -> bool) -> f64 {
        let passing = self.rewards.iter().filter(|&&reward| test(reward)).count();
        passing as f64 / self.rewards.len() as f64
    }
}
