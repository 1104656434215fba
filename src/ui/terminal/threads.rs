//! Does the app's slow work on threads, so that the keys never wait.

use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use crate::error::Result;
use crate::ui::host::{Job, Workers};

/// A key waits this long for its work, so that quick results arrive without a frame in between.
const GRACE: Duration = Duration::from_micros(1500);
/// Progress redraws the screen at most this often.
const REDRAW: Duration = Duration::from_millis(80);

pub struct Threads {
    /// Called when there is something new to draw.
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

impl Workers for Threads {
    fn run(&self, Job { work, monitor }: Job) -> Result<()> {
        let wake = self.wake.clone();
        let (own, shown_at) = (monitor.clone(), Mutex::new(Instant::now()));
        let monitor = monitor.with_listener(move |progress| {
            let mut shown_at = shown_at.lock().unwrap_or_else(PoisonError::into_inner);
            if shown_at.elapsed() >= REDRAW && own.report(progress).is_ok() {
                *shown_at = Instant::now();
                wake();
            }
        });
        let wake = self.wake.clone();
        let (done, waiting) = mpsc::sync_channel(0);
        std::thread::Builder::new().spawn(move || {
            work(&monitor);
            let was_awaited = done.send(()).is_ok();
            if !was_awaited && monitor.check().is_ok() {
                wake();
            }
        })?;
        // If the job is not done by now, it wakes the app when it is.
        let _ = waiting.recv_timeout(GRACE);
        Ok(())
    }
}
