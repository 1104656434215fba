//! Slow work on a page's only thread.
//!
//! A job pauses at its checks, so that the keys never wait. Jobs that they start run within that
//! pause, so the newest finishes first.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Window;
use crate::error::Result;
use crate::ui::host::{Job, Workers};

pub struct Jobs {
    waiting: Mutex<VecDeque<Job>>,
    window: Arc<dyn Window>,
}

impl Workers for Jobs {
    fn run(&self, job: Job) -> Result<()> {
        self.waiting().push_back(job);
        Ok(())
    }
}

impl Jobs {
    pub fn new(window: Arc<dyn Window>) -> Arc<Self> {
        Arc::new(Self {
            waiting: Mutex::default(),
            window,
        })
    }

    fn waiting(&self) -> MutexGuard<'_, VecDeque<Job>> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn next(&self) -> Option<Job> {
        self.waiting().pop_front()
    }

    /// Does every job that waits, and calls `settle` after each.
    pub fn work(self: &Arc<Self>, settle: fn()) {
        while let Some(Job { work, monitor }) = self.next() {
            if monitor.check().is_err() {
                continue;
            }
            let (jobs, own) = (self.clone(), monitor.clone());
            work(&monitor.with_pause(move || {
                if !jobs.window.is_turn_over() {
                    return;
                }
                jobs.window.pause();
                // A cancelled job ends first, so that they never pile up.
                if own.check().is_ok() {
                    jobs.work(settle);
                }
            }));
            settle();
        }
    }
}
