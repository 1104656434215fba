//! Work that may take long, done away from the keys.

use std::sync::{Arc, Mutex, OnceLock, PoisonError, mpsc};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::progress::{Progress, Watch};

/// A key waits this long for its work, so that quick results arrive without a frame in between.
const GRACE: Duration = Duration::from_micros(1500);
/// Progress redraws the screen at most this often.
const REDRAW: Duration = Duration::from_millis(80);

#[derive(Clone)]
pub struct Jobs {
    /// What jobs that are done on the spot report to.
    watch: Watch,
    wake: Option<Arc<dyn Fn() + Send + Sync>>,
}

/// A job's result, once it has one. Dropping it cancels the job.
pub struct Task<T> {
    watch: Watch,
    result: Arc<OnceLock<Result<T>>>,
    /// The latest progress shown, and when.
    progress: Arc<Mutex<(Option<Progress>, Instant)>>,
}

impl Jobs {
    /// Jobs on threads, which call `wake` when there is something new to draw.
    pub fn in_background(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self {
            watch: Watch::default(),
            wake: Some(Arc::new(wake)),
        }
    }

    /// Each job is done before `start` returns, which suits exports and tests.
    pub fn on_the_spot(watch: &Watch) -> Self {
        Self {
            watch: watch.clone(),
            wake: None,
        }
    }

    pub fn start<T: Send + Sync + 'static>(
        &self,
        work: impl FnOnce(&Watch) -> Result<T> + Send + 'static,
    ) -> Task<T> {
        let (result, progress) = (
            Arc::new(OnceLock::new()),
            Arc::new(Mutex::new((None, Instant::now()))),
        );
        let Some(wake) = self.wake.clone() else {
            result.get_or_init(|| work(&self.watch));
            return Task {
                watch: Watch::default(),
                result,
                progress,
            };
        };
        let (latest, redraw) = (progress.clone(), wake.clone());
        let watch = Watch::new(move |progress| {
            let mut latest = latest.lock().unwrap_or_else(PoisonError::into_inner);
            if latest.1.elapsed() >= REDRAW {
                *latest = (Some(progress), Instant::now());
                redraw();
            }
        });
        let (done, waiting) = mpsc::sync_channel(0);
        let (own_watch, own_result) = (watch.clone(), result.clone());
        let spawned = std::thread::Builder::new().spawn(move || {
            own_result.get_or_init(|| work(&own_watch));
            if done.send(()).is_err() && own_watch.check().is_ok() {
                wake();
            }
        });
        match spawned {
            Ok(_) => drop(waiting.recv_timeout(GRACE)),
            Err(error) => drop(result.set(Err(Error::from(error)))),
        }
        Task {
            watch,
            result,
            progress,
        }
    }
}

impl<T> Task<T> {
    pub fn result(&self) -> Option<&Result<T>> {
        self.result.get()
    }

    pub fn value(&self) -> Option<&T> {
        self.result()?.as_ref().ok()
    }

    pub fn progress(&self) -> Option<Progress> {
        self.progress
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .0
    }

    /// The value, or a line to show in its place.
    pub fn shown(&self) -> Result<&T, String> {
        match self.result() {
            Some(result) => result.as_ref().map_err(Error::to_string),
            None => Err(self.progress().map_or_else(
                || "working…".into(),
                |progress| format!("working… {progress}"),
            )),
        }
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.watch.cancel();
    }
}
