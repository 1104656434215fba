//! The three negative results of §6, computed for any parameters.

mod simple_greedy;
mod stochasticity_gap;
mod unknown_patience;

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::model::Estimate;
use crate::progress::Watch;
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
    figures: fn(&[usize], &Watch) -> Result<Figures>,
    /// The ratio at a series of values of the first parameter, with the others as near to these as makes sense.
    path: fn(&[usize], &Watch) -> Result<Path>,
    /// What stays fixed along the chart.
    pub along: &'static str,
}

/// Values of the first parameter, each with its ratio.
type Path = Vec<(usize, f64)>;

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
                return Err(Error::input(format!(
                    "{name} runs from {} to {}.",
                    range.start(),
                    thousands(*range.end())
                )));
            }
        }
        let value = |name| {
            self.parameters
                .iter()
                .position(|parameter| parameter.name == name)
                .map(|at| values[at])
        };
        match (value("k"), value("n")) {
            (Some(k), Some(n)) if k > n => Err(Error::input(
                "k must be at most n, since p = k/n is a probability.",
            )),
            _ => Ok(()),
        }
    }

    pub fn figures(&self, values: &[usize], watch: &Watch) -> Result<Figures> {
        self.check(values)?;
        (self.figures)(values, watch)
    }

    pub fn path(&self, values: &[usize], watch: &Watch) -> Result<Path> {
        (self.path)(values, watch)
    }
}

/// 1, 2, 4, … up to `least`, or to the first that reaches `value`.
fn doublings(least: usize, value: usize) -> impl Iterator<Item = usize> {
    (0..=least.max(value).next_power_of_two().ilog2()).map(|power| 1 << power)
}
