//! A number that knows whether it is exact.

use crate::text::digits;

/// A 95% interval reaches this many standard errors to each side.
const Z_95: f64 = 1.96;

/// An expected reward: exact, or estimated by simulation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub(crate) value: f64,
    pub(crate) stderr: Option<f64>,
}

impl Estimate {
    pub(crate) fn exact(value: f64) -> Self {
        // An empty sum is -0, and adding 0 drops the sign.
        Self {
            value: value + 0.0,
            stderr: None,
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

    /// Half the width of the 95% interval.
    pub(crate) fn margin(&self) -> f64 {
        Z_95 * self.stderr.unwrap_or(0.0)
    }

    pub(crate) fn over(&self, divisor: f64) -> Self {
        Self {
            value: self.value / divisor,
            stderr: self.stderr.map(|stderr| stderr / divisor),
        }
    }

    pub(crate) fn times(&self, factor: f64) -> Self {
        Self {
            value: self.value * factor,
            stderr: self.stderr.map(|stderr| stderr * factor),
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
