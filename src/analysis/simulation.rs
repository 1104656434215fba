//! Many runs on many threads, reported in order so that no digit depends on the thread count.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};

use crate::error::Result;
use crate::model::{Estimate, Seeded, Tally};
use crate::online::Runner;
use crate::progress::Monitor;

/// Estimates of an expectation use this seed, so that new luck does not move them.
pub const ESTIMATE_SEED: u64 = u64::MAX - 1;
/// A thread takes about this much work at a time, in about nanoseconds. Each hand-over interrupts a
/// busy core.
const CHUNK_WORK: f64 = 2e7;
const MOST_RUNS_PER_CHUNK: usize = 8192;
/// The threads wait when this many chunks are finished and not yet heard.
const QUEUED_CHUNKS: usize = 64;

/// The work that an estimate may take when the user has not chosen the number of runs.
const AFFORDABLE_WORK: f64 = 2e9;
/// A run that is heard event by event takes about this many times as long as an unobserved one.
pub const OBSERVED_RUN_FACTOR: f64 = 8.0;
pub const FEWEST_RUNS: usize = 8;
const MOST_RUNS: usize = 100_000;

pub fn threads() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// How many runs of this much work fit in a second or two.
pub fn affordable_runs(work: f64) -> usize {
    runs_within(AFFORDABLE_WORK, work)
}

pub fn runs_within(budget: f64, work: f64) -> usize {
    ((budget / work) as usize).clamp(FEWEST_RUNS, MOST_RUNS)
}

/// The plain mean reward of the seed's first runs, on every core.
pub fn mean(
    runner: &Arc<dyn Runner>,
    seed: u64,
    runs: usize,
    monitor: &Monitor,
) -> Result<Estimate> {
    let mut tally = Tally::default();
    simulate(runner, seed, runs, threads(), monitor, |_, reward| {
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
    monitor: &Monitor,
    mut each: impl FnMut(usize, f64) -> Result<()>,
) -> Result<()> {
    let chunks = Chunks::new(runs, runner.work());
    let threads = threads.min(chunks.count());
    if threads <= 1 {
        return on_this_thread(runner, seed, &chunks, monitor, each);
    }
    std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(QUEUED_CHUNKS);
        for _ in 0..threads {
            let sender = sender.clone();
            let chunks = &chunks;
            let work = move || play_chunks(runner, seed, chunks, monitor, &sender);
            std::thread::Builder::new().spawn_scoped(scope, work)?;
        }
        // The loop below ends when the last sender is gone.
        drop(sender);
        // Chunks that finished ahead of their turn, by their first run.
        let mut early = BTreeMap::new();
        let mut done = 0;
        for PlayedChunk { first_run, rewards } in receiver {
            early.insert(first_run, rewards?);
            while let Some(rewards) = early.remove(&done) {
                for reward in rewards {
                    each(done, reward)?;
                    done += 1;
                }
            }
            monitor.count("runs", done, runs)?;
        }
        Ok(())
    })
}

fn on_this_thread(
    runner: &Arc<dyn Runner>,
    seed: u64,
    chunks: &Chunks,
    monitor: &Monitor,
    mut each: impl FnMut(usize, f64) -> Result<()>,
) -> Result<()> {
    let mut session = runner.clone().session();
    while let Some(runs) = chunks.take() {
        for run in runs.clone() {
            each(run, session.run(Seeded::new(seed, run as u64), monitor)?)?;
        }
        monitor.count("runs", runs.end, chunks.runs)?;
    }
    Ok(())
}

/// Hands out the runs' numbers, a chunk at a time, to whichever thread is free.
struct Chunks {
    runs: usize,
    size: usize,
    taken: AtomicUsize,
}

impl Chunks {
    fn new(runs: usize, work_of_run: f64) -> Self {
        let size = ((CHUNK_WORK / work_of_run) as usize).clamp(1, MOST_RUNS_PER_CHUNK);
        Self {
            runs,
            size,
            taken: AtomicUsize::new(0),
        }
    }

    fn count(&self) -> usize {
        self.runs.div_ceil(self.size)
    }

    fn take(&self) -> Option<Range<usize>> {
        let chunk = self.taken.fetch_add(1, Ordering::Relaxed);
        if chunk >= self.count() {
            return None;
        }
        let first = chunk * self.size;
        Some(first..self.runs.min(first + self.size))
    }
}

struct PlayedChunk {
    first_run: usize,
    rewards: Result<Vec<f64>>,
}

/// One thread's share: it plays until the runs are used up or nobody is listening.
fn play_chunks(
    runner: &Arc<dyn Runner>,
    seed: u64,
    chunks: &Chunks,
    monitor: &Monitor,
    sender: &mpsc::SyncSender<PlayedChunk>,
) {
    let mut session = runner.clone().session();
    while let Some(runs) = chunks.take() {
        let first_run = runs.start;
        let rewards = runs
            .map(|run| session.run(Seeded::new(seed, run as u64), monitor))
            .collect();
        if sender.send(PlayedChunk { first_run, rewards }).is_err() {
            return;
        }
    }
}
