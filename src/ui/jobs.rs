//! Work that may take long, done away from the keys.

use std::sync::{Arc, Mutex, OnceLock, PoisonError, mpsc};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::progress::{Progress, Watch};

/// A key waits this long for its work, so that quick results arrive without a frame in between.
const GRACE: Duration = Duration::from_micros(1500);
/// Progress redraws the screen at most this often.
const REDRAW: Duration = Duration::from_millis(80);

type Wake = Arc<dyn Fn() + Send + Sync>;

#[derive(Clone)]
pub enum Jobs {
    /// On threads, which call this when there is something new to draw.
    InBackground(Wake),
    /// Each job is done before `start` returns, which suits exports and tests.
    OnTheSpot(Watch),
}

/// A job's result, once it has one. Dropping it cancels the job.
pub struct Task<T> {
    watch: Watch,
    result: Arc<OnceLock<Result<T>>>,
    latest: Arc<Mutex<LatestProgress>>,
}

struct LatestProgress {
    progress: Option<Progress>,
    shown_at: Instant,
}

impl Jobs {
    pub fn in_background(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self::InBackground(Arc::new(wake))
    }

    pub fn start<T: Send + Sync + 'static>(
        &self,
        work: impl FnOnce(&Watch) -> Result<T> + Send + 'static,
    ) -> Task<T> {
        let latest = LatestProgress {
            progress: None,
            shown_at: Instant::now(),
        };
        let mut task = Task {
            watch: Watch::default(),
            result: Arc::default(),
            latest: Arc::new(Mutex::new(latest)),
        };
        match self {
            Self::OnTheSpot(watch) => {
                task.result.get_or_init(|| work(watch));
            }
            Self::InBackground(wake) => {
                task.watch = reporting_to(task.latest.clone(), wake.clone());
                task.spawn(work, wake.clone());
            }
        }
        task
    }
}

fn reporting_to(latest: Arc<Mutex<LatestProgress>>, wake: Wake) -> Watch {
    Watch::new(move |progress| {
        let mut latest = latest.lock().unwrap_or_else(PoisonError::into_inner);
        if latest.shown_at.elapsed() >= REDRAW {
            latest.progress = Some(progress);
            latest.shown_at = Instant::now();
            wake();
        }
    })
}

impl<T: Send + Sync + 'static> Task<T> {
    fn spawn(&self, work: impl FnOnce(&Watch) -> Result<T> + Send + 'static, wake: Wake) {
        let (done, waiting) = mpsc::sync_channel(0);
        let watch = self.watch.clone();
        let result = self.result.clone();
        let spawned = std::thread::Builder::new().spawn(move || {
            result.get_or_init(|| work(&watch));
            let was_awaited = done.send(()).is_ok();
            if !was_awaited && watch.check().is_ok() {
                wake();
            }
        });
        match spawned {
            Ok(_) => drop(waiting.recv_timeout(GRACE)),
            Err(error) => drop(self.result.set(Err(Error::from(error)))),
        }
    }
}

impl<T> Task<T> {
    pub fn result(&self) -> Option<&Result<T>> {
        self.result.get()
    }

    pub fn is_done(&self) -> bool {
        self.result().is_some()
    }

    pub fn value(&self) -> Option<&T> {
        self.result()?.as_ref().ok()
    }

    pub fn progress(&self) -> Option<Progress> {
        self.latest
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .progress
    }

    /// The value, or a line to show in its place.
    pub fn shown(&self) -> Result<&T, String> {
        if let Some(result) = self.result() {
            return result.as_ref().map_err(Error::to_string);
        }
        Err(match self.progress() {
            Some(progress) => format!("working… {progress}"),
            None => "working…".into(),
        })
    }
}

/// As [`Task::shown`], for a task that may not have been started.
pub fn shown<T>(task: Option<&Task<T>>) -> Result<&T, String> {
    task.map_or_else(|| Err("working…".into()), Task::shown)
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.watch.cancel();
    }
}
