//! Many runs on many threads, reported in order so that no digit depends on the thread count.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};

use crate::error::Result;
use crate::model::{Estimate, Seeded, Tally};
use crate::online::Runner;
use crate::progress::Watch;

/// Estimates of an expectation use this seed, so that new luck does not move them.
pub const ESTIMATE_SEED: u64 = u64::MAX - 1;
/// A thread takes about this much work at a time, in about nanoseconds. Each hand-over interrupts a busy core.
const CHUNK_WORK: f64 = 2e7;

pub fn threads() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// How many runs of this much work fit in a second or two.
pub fn affordable_runs(work: f64) -> usize {
    ((2e9 / work) as usize).clamp(8, 100_000)
}

/// The mean reward of the seed's first runs, on every core.
pub fn mean(runner: &Arc<dyn Runner>, seed: u64, runs: usize, watch: &Watch) -> Result<Estimate> {
    let mut tally = Tally::default();
    simulate(runner, seed, runs, threads(), watch, |_, reward| {
        tally.add(reward);
        Ok(())
    })?;
    Ok(tally.estimate())
}

/// Calls `each` with every run's number and reward, in order.
pub fn simulate(
    runner: &Arc<dyn Runner>,
    seed: u64,
    runs: usize,
    threads: usize,
    watch: &Watch,
    mut each: impl FnMut(usize, f64) -> Result<()>,
) -> Result<()> {
    let size = ((CHUNK_WORK / runner.work()) as usize).clamp(1, 8192);
    let chunks = runs.div_ceil(size);
    let next = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(64);
        for _ in 0..threads.clamp(1, chunks.max(1)) {
            let (sender, next) = (sender.clone(), &next);
            std::thread::Builder::new().spawn_scoped(scope, move || {
                let mut session = runner.clone().session();
                loop {
                    let chunk = next.fetch_add(1, Ordering::Relaxed);
                    let numbers = chunk * size..runs.min((chunk + 1) * size);
                    let rewards: Result<Vec<f64>> = numbers
                        .map(|run| session.run(Seeded::new(seed, run as u64), watch))
                        .collect();
                    if chunk >= chunks || sender.send((chunk, rewards)).is_err() {
                        return;
                    }
                }
            })?;
        }
        drop(sender);
        let (mut early, mut done) = (BTreeMap::new(), 0);
        for (chunk, rewards) in receiver {
            early.insert(chunk * size, rewards?);
            while let Some(rewards) = early.remove(&done) {
                for reward in rewards {
                    each(done, reward)?;
                    done += 1;
                }
            }
            watch.count("runs", done, runs)?;
        }
        Ok(())
    })
}
