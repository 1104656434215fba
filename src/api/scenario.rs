//! A scenario, and what can be computed from it.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::{Plan, Solution, Step};
use crate::analysis::{self, Setup};
use crate::error::{Error, Result};
use crate::model::Estimate;
use crate::plan::Problem;
use crate::progress::Monitor;
use crate::replay::{self, RunLuck};
use crate::scenario::{self, Origin, Overrides, Source};
use crate::{online, star};

/// A market, with the algorithm, subroutine and seed to run on it.
#[derive(Clone)]
pub struct Scenario {
    inner: scenario::Scenario,
    problem: Arc<Problem>,
}

impl Scenario {
    fn new(inner: scenario::Scenario) -> Result<Self> {
        Ok(Self {
            problem: inner.problem()?,
            inner,
        })
    }

    /// Reads a scenario file, or the built-in scenario of that name.
    ///
    /// # Errors
    /// If there is no such scenario, or it is faulty.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let origin = Origin::find(path.as_ref())?;
        Self::new(origin.load(Overrides::default())?)
    }

    /// Reads a scenario from its text.
    ///
    /// # Errors
    /// If the text is faulty.
    pub fn from_toml(text: &str) -> Result<Self> {
        let source = Source::new("scenario", text);
        Self::new(scenario::Scenario::parse(&source, Overrides::default())?)
    }

    /// Changes the luck.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.inner.seed = seed;
        self
    }

    /// Changes the online algorithm, by the name that a scenario file uses.
    ///
    /// # Errors
    /// If there is no such algorithm.
    pub fn with_algorithm(mut self, name: &str) -> Result<Self> {
        self.inner.algorithm = online::parse(name).map_err(Error::input)?;
        Ok(self)
    }

    /// Changes every type's single-customer subroutine, by the name that a scenario file uses.
    ///
    /// # Errors
    /// If there is no such subroutine, or it cannot serve some type.
    pub fn with_star(self, name: &str) -> Result<Self> {
        let choice = star::parse(name).map_err(Error::input)?;
        Self::new(self.inner.with_star(Some(choice)))
    }

    /// The items' names. An item's number, here and in a [`Rule`](crate::Rule), is its place in
    /// this list. Each copy is an item of its own.
    #[must_use]
    pub fn items(&self) -> Vec<&str> {
        let items = self.inner.instance.items.iter();
        items.map(|item| item.name.as_str()).collect()
    }

    /// The customer types' names. A type's number is its place in this list.
    #[must_use]
    pub fn customers(&self) -> Vec<&str> {
        let customers = self.inner.instance.customers.iter();
        customers.map(|customer| customer.name.as_str()).collect()
    }

    /// Solves LP (2), for the forecast if there is one.
    ///
    /// # Errors
    /// If the scenario is past a limit, or the solver fails.
    pub fn plan(&self) -> Result<Plan> {
        Ok(Plan::new(
            self.problem.believed().plan(&Monitor::default())?,
            self.inner.instance.clone(),
        ))
    }

    /// Solves LP (2), and works out the algorithm's expected reward.
    ///
    /// # Errors
    /// If the scenario is past a limit of its algorithm, or the solver fails.
    pub fn solve(&self) -> Result<Solution> {
        let setup = Setup::new(&self.problem, self.inner.algorithm(), &Monitor::default())?;
        Ok(Solution {
            algorithm: setup.algorithm.name,
            lp_value: setup.plan.value,
            lp_upper: setup.plan.upper,
            guarantee: setup.guarantee().ok().map(|guarantee| guarantee.share),
            expected: setup.expected(&Monitor::default())?,
        })
    }

    /// The steps of the seed's first run: the one that the visualiser shows.
    ///
    /// # Errors
    /// As for [`Self::solve`].
    pub fn trace(&self) -> Result<Vec<Step>> {
        let algorithm = self.inner.algorithm();
        let runner = algorithm.build(&self.problem, &Monitor::default())?;
        let instance = &self.inner.instance;
        let luck = RunLuck::plain(self.inner.seed);
        let mut steps = Vec::new();
        replay::trace(&runner, instance, &luck, |arrival, v, event| {
            steps.push(Step::new(instance, arrival, v, event));
            Ok(())
        })?;
        Ok(steps)
    }

    /// The mean reward of the seed's first `runs` runs. It is the same on any number of cores.
    /// Its standard error allows for rare, large rewards that the runs may have missed.
    ///
    /// # Errors
    /// As for [`Self::solve`], and if `runs` is less than 2.
    pub fn simulate(&self, runs: usize) -> Result<Estimate> {
        if runs < 2 {
            return Err(Error::input("a standard error takes at least 2 runs."));
        }
        let monitor = Monitor::default();
        let runner = self.inner.algorithm().build(&self.problem, &monitor)?;
        let sample = analysis::mean(&runner, self.inner.seed, runs, &monitor)?;
        Ok(analysis::allowing_for_unseen(&self.inner.instance, sample))
    }
}

impl fmt::Debug for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scenario")
            .field("title", &self.inner.title)
            .finish_non_exhaustive()
    }
}
