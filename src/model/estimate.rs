//! A number that knows whether it is exact.

use statrs::distribution::{ContinuousCDF, StudentsT};

use crate::text::digits;

/// From this many samples on, Student's t differs from the normal distribution by under 0.1%.
const MANY_SAMPLES: u64 = 2000;
/// A 95% interval from many samples reaches this many standard errors to each side.
const Z_95: f64 = 1.96;

/// An expected reward: exact, or estimated by simulation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub(crate) value: f64,
    pub(crate) stderr: Option<f64>,
    /// How many samples the standard error was measured on.
    pub(crate) samples: u64,
}

impl Estimate {
    pub(crate) fn exact(value: f64) -> Self {
        // An empty sum is -0, and adding 0 drops the sign.
        Self {
            value: value + 0.0,
            stderr: None,
            samples: u64::MAX,
        }
    }

    /// The number itself.
    #[must_use]
    pub fn value(&self) -> f64 {
        self.value
    }

    /// Its standard error, or `None` if it is exact.
    #[must_use]
    pub fn stderr(&self) -> Option<f64> {
        self.stderr
    }

    /// Half the width of the 95% interval, by Student's t.
    pub(crate) fn margin(&self) -> f64 {
        let stderr = self.stderr.unwrap_or(0.0);
        if self.samples >= MANY_SAMPLES {
            return Z_95 * stderr;
        }
        let degrees_of_freedom = self.samples as f64 - 1.0;
        StudentsT::new(0.0, 1.0, degrees_of_freedom)
            .map_or(f64::NAN, |t| t.inverse_cdf(0.975) * stderr)
    }

    /// The errors are added, which is safe even if both come from the same runs.
    pub(crate) fn plus(&self, other: Self) -> Self {
        let errors = [self.stderr, other.stderr].into_iter().flatten();
        Self {
            value: self.value + other.value,
            stderr: errors.reduce(|one, other| one + other),
            samples: self.samples.min(other.samples),
        }
    }

    pub(crate) fn minus(&self, other: Self) -> Self {
        self.plus(Self {
            value: -other.value,
            ..other
        })
    }

    /// Adds an independent standard error to that of an estimate.
    pub(crate) fn with_further_error(&self, further: f64) -> Self {
        Self {
            stderr: self.stderr.map(|own| own.hypot(further)),
            ..*self
        }
    }

    /// Moves an estimate down to a known bound on the true value, which can only bring it nearer.
    pub(crate) fn at_most(&self, bound: f64) -> Self {
        let is_too_high = self.stderr.is_some() && self.value > bound;
        Self {
            value: if is_too_high { bound } else { self.value },
            ..*self
        }
    }

    pub(crate) fn over(&self, divisor: f64) -> Self {
        Self {
            value: self.value / divisor,
            stderr: self.stderr.map(|stderr| stderr / divisor),
            ..*self
        }
    }

    /// The errors are added, as in [`Self::plus`].
    pub(crate) fn share_of(&self, whole: Self) -> Self {
        let share = self.over(whole.value);
        let doubt = Self {
            value: 0.0,
            ..whole.times(share.value / whole.value)
        };
        share.plus(doubt)
    }

    pub(crate) fn times(&self, factor: f64) -> Self {
        Self {
            value: self.value * factor,
            stderr: self.stderr.map(|stderr| stderr * factor),
            ..*self
        }
    }

    /// A share to three places, with `≈` if it is an estimate.
    pub(crate) fn show_share(&self) -> String {
        let about = if self.stderr.is_some() { "≈" } else { "" };
        format!("{about}{:.3}", self.value)
    }

    /// `12.34`, or `12.34 ± 0.05` with the 95% interval.
    pub(crate) fn show(&self, significant: usize) -> String {
        let value = digits(self.value, significant);
        if self.stderr.is_none() {
            return value;
        }
        let margin = self.margin();
        // `digits` gives such a margin an exponent, which reads badly beside a value without one.
        if (1e-4..1e-3).contains(&margin) && !value.contains('e') {
            format!("{value} ± {margin:.4}")
        } else {
            format!("{value} ± {}", digits(margin, 2))
        }
    }
}

/// A running mean and variance, by Welford's method.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub count: u64,
    pub mean: f64,
    /// The sum of squared distances from the mean.
    squares: f64,
}

impl Tally {
    pub fn add(&mut self, x: f64) {
        self.count += 1;
        let from_old_mean = x - self.mean;
        self.mean += from_old_mean / self.count as f64;
        let from_new_mean = x - self.mean;
        self.squares += from_old_mean * from_new_mean;
    }

    /// The same samples, filled up with zeros to `count` in all.
    pub fn with_zeros(self, count: u64) -> Self {
        let share = self.count as f64 / count as f64;
        let between_groups = self.mean.powi(2) * self.count as f64 * (1.0 - share);
        Self {
            count,
            mean: self.mean * share,
            squares: self.squares + between_groups,
        }
    }

    /// The mean. One sample says nothing about its error, which is then NaN.
    pub fn estimate(&self) -> Estimate {
        let n = self.count as f64;
        let variance = self.squares / (n - 1.0);
        Estimate {
            value: self.mean,
            stderr: Some((variance / n).sqrt()),
            samples: self.count,
        }
    }
}

impl FromIterator<f64> for Tally {
    fn from_iter<I: IntoIterator<Item = f64>>(samples: I) -> Self {
        let mut tally = Self::default();
        for x in samples {
            tally.add(x);
        }
        tally
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::testing::{assert_close, rng};

    #[test]
    fn margins_follow_the_table_of_students_t() {
        for (samples, t) in [(2, 12.706), (8, 2.365), (31, 2.042), (1_000_000, 1.96)] {
            let mean = Estimate {
                value: 0.0,
                stderr: Some(1.0),
                samples,
            };
            assert_close(mean.margin(), t, 3e-4);
        }
        assert_eq!(Estimate::exact(3.0).margin(), 0.0);
    }

    #[test]
    fn an_interval_from_few_samples_covers_the_mean_95_times_in_100() {
        let mut rng = rng(1);
        let mut bell = || (0..12).map(|_| rng.random::<f64>()).sum::<f64>();
        for samples in [3, 8, 30] {
            let covering = (0..10_000).filter(|_| {
                let mean = (0..samples).map(|_| bell()).collect::<Tally>().estimate();
                (mean.value - 6.0).abs() <= mean.margin()
            });
            assert_close(covering.count() as f64, 9500.0, 0.01);
        }
    }
}
