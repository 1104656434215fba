//! Work that may take long, done away from the keys.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::error::{Error, Result};
use crate::progress::{Monitor, Progress};

pub struct Job {
    /// It stores its own result.
    pub work: Box<dyn FnOnce(&Monitor) + Send>,
    /// Tells the app of the progress, and is cancelled once nobody wants the result.
    pub monitor: Monitor,
}

pub trait Workers: Send + Sync {
    /// If the job ends later, the host must then call `App::settle` and draw a frame.
    fn run(&self, job: Job) -> Result<()>;
}

/// Does each job at once and reports to this, which suits exports and tests.
#[derive(Default)]
pub struct OnTheSpot(pub Monitor);

impl Workers for OnTheSpot {
    fn run(&self, job: Job) -> Result<()> {
        (job.work)(&self.0);
        Ok(())
    }
}

/// A job's result, once it has one. Dropping it cancels the job.
pub struct Task<T> {
    monitor: Monitor,
    result: Arc<OnceLock<Result<T>>>,
    progress: Arc<Mutex<Option<Progress>>>,
}

impl<T: Send + Sync + 'static> Task<T> {
    pub fn start(
        workers: &dyn Workers,
        work: impl FnOnce(&Monitor) -> Result<T> + Send + 'static,
    ) -> Self {
        let progress = Arc::<Mutex<Option<Progress>>>::default();
        let latest = progress.clone();
        let monitor = Monitor::new(move |now| {
            *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(now);
        });
        let result = Arc::new(OnceLock::new());
        let slot = result.clone();
        let job = Job {
            work: Box::new(move |monitor| {
                slot.get_or_init(|| work(monitor));
            }),
            monitor: monitor.clone(),
        };
        if let Err(error) = workers.run(job) {
            result.get_or_init(|| Err(error));
        }
        Self {
            monitor,
            result,
            progress,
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
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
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
        self.monitor.cancel();
    }
}
