//! How long computations report progress and learn that they were cancelled.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, Result};
use crate::text::{digits, thousands};

/// LP (2) is solved once its value and its bound agree to six digits.
const CLOSED_GAP: f64 = 1e-6;
const CLOSED_DIGITS: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    /// A round of LP (2): the plan in hand, and the best bound so far.
    Round {
        round: usize,
        value: f64,
        upper: f64,
    },
    Count {
        what: &'static str,
        done: usize,
        total: usize,
    },
    /// A search for the worst market.
    Search {
        done: usize,
        total: usize,
        lowest: f64,
    },
}

impl Progress {
    /// How far along it is, from 0 to 1. For the LP, that is how many of six digits have closed.
    pub fn share(self) -> f64 {
        let share = match self {
            Self::Round { value, upper, .. } => {
                let gap = (1.0 - value / upper).max(CLOSED_GAP);
                -gap.log10() / CLOSED_DIGITS
            }
            Self::Count { done, total, .. } | Self::Search { done, total, .. } => {
                done as f64 / total as f64
            }
        };
        // Unlike `clamp`, this turns the NaN of 0 / 0 into 0.
        if share > 0.0 { share.min(1.0) } else { 0.0 }
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Round {
                round,
                value,
                upper,
            } => {
                let value = digits(value, 7);
                let upper = digits(upper, 7);
                write!(f, "LP round {round}: value {value}, bound {upper}")
            }
            Self::Search {
                done,
                total,
                lowest,
            } => {
                write!(
                    f,
                    "trial {} of {}: lowest {lowest:.3}",
                    thousands(done),
                    thousands(total)
                )
            }
            Self::Count { what, done, total } => {
                write!(f, "{what}: {} of {}", thousands(done), thousands(total))
            }
        }
    }
}

/// Handed to a computation by whoever waits for it. The default listens to nothing and never
/// cancels.
#[derive(Clone, Default)]
pub struct Monitor {
    cancelled: Arc<AtomicBool>,
    listener: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    /// Called at every check, by a host that has only one thread to share.
    pause: Option<Arc<dyn Fn() + Send + Sync>>,
}

impl Monitor {
    pub fn new(listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self::default().with_listener(listener)
    }

    /// Shares this one's cancellation, but reports to another listener.
    pub fn with_listener(&self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self {
            listener: Some(Arc::new(listener)),
            ..self.clone()
        }
    }

    /// Shares this monitor's cancellation, but reports nothing.
    pub fn quiet(&self) -> Self {
        Self {
            listener: None,
            ..self.clone()
        }
    }

    pub fn with_pause(&self, pause: impl Fn() + Send + Sync + 'static) -> Self {
        Self {
            pause: Some(Arc::new(pause)),
            ..self.clone()
        }
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// An error once the computation has been cancelled.
    pub fn check(&self) -> Result<()> {
        if let Some(pause) = &self.pause {
            pause();
        }
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Error::abandoned())
        } else {
            Ok(())
        }
    }

    /// Tells the listener, and then does a [`Self::check`].
    pub fn report(&self, progress: Progress) -> Result<()> {
        if let Some(listener) = &self.listener {
            listener(progress);
        }
        self.check()
    }

    pub fn count(&self, what: &'static str, done: usize, total: usize) -> Result<()> {
        self.report(Progress::Count { what, done, total })
    }
}
