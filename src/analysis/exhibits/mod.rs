//! The three negative results of §6, computed for any parameters.

mod matching;
mod simple_greedy;
mod stochasticity_gap;
mod unknown_patience;

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::model::Estimate;
use crate::progress::Monitor;
use crate::text::thousands;

pub const EXHIBITS: [&Exhibit; 3] = [
    &stochasticity_gap::EXHIBIT,
    &simple_greedy::EXHIBIT,
    &unknown_patience::EXHIBIT,
];

pub struct Exhibit {
    /// Also the name of the built-in scenario that is a small instance of it.
    pub name: &'static str,
    pub title: &'static str,
    pub story: &'static str,
    /// The chart runs along the first.
    pub parameters: &'static [Parameter],
    /// What the ratio tends to.
    pub limit: fn() -> f64,
    figures: fn(&[usize], &Monitor) -> Result<Figures>,
    /// The ratio at a series of values of the first parameter, with the others as near to these as
    /// makes sense.
    path: fn(&[usize], &Monitor) -> Result<RatioSeries>,
    /// What stays fixed along the chart.
    pub along: &'static str,
}

/// Values of the first parameter, each with its ratio.
type RatioSeries = Vec<(usize, f64)>;

pub struct Parameter {
    pub name: &'static str,
    pub meaning: &'static str,
    pub default: usize,
    pub range: RangeInclusive<usize>,
    /// Whether a key doubles it, as opposed to adding one.
    pub doubles: bool,
}

pub struct Figures {
    pub ratio: Estimate,
    pub rows: Vec<Figure>,
    /// Further lines to show as they are.
    pub detail: Vec<String>,
}

pub struct Figure {
    /// Its field in JSON.
    pub key: &'static str,
    pub label: &'static str,
    pub value: Estimate,
}

impl Figure {
    fn exact(key: &'static str, label: &'static str, value: f64) -> Self {
        Self {
            key,
            label,
            value: Estimate::exact(value),
        }
    }
}

impl Exhibit {
    pub fn defaults(&self) -> Vec<usize> {
        self.parameters
            .iter()
            .map(|parameter| parameter.default)
            .collect()
    }

    pub fn check(&self, values: &[usize]) -> Result<()> {
        for (Parameter { name, range, .. }, value) in self.parameters.iter().zip(values) {
            if !range.contains(value) {
                let least = range.start();
                let most = thousands(*range.end());
                return Err(Error::input(format!("{name} runs from {least} to {most}.")));
            }
        }
        if let Some(k) = self.value_of("k", values)
            && let Some(n) = self.value_of("n", values)
            && k > n
        {
            return Err(Error::input(
                "k must be at most n, since p = k/n is a probability.",
            ));
        }
        Ok(())
    }

    fn value_of(&self, name: &str, values: &[usize]) -> Option<usize> {
        let place = self
            .parameters
            .iter()
            .position(|parameter| parameter.name == name)?;
        Some(values[place])
    }

    pub fn figures(&self, values: &[usize], monitor: &Monitor) -> Result<Figures> {
        self.check(values)?;
        (self.figures)(values, monitor)
    }

    pub fn path(&self, values: &[usize], monitor: &Monitor) -> Result<RatioSeries> {
        (self.path)(values, monitor)
    }
}

/// The values along a chart: 1, 2, 4, … up to 1024, or further until one reaches `value`.
fn doublings(value: usize) -> impl Iterator<Item = usize> {
    const LEAST_END: usize = 1024;
    let end = LEAST_END.max(value).next_power_of_two();
    (0..=end.ilog2()).map(|power| 2_usize.pow(power))
}
