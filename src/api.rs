//! The library's public face. Everything here has to keep working in later releases, so it stays
//! small.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use crate::analysis::{self, Setup};
use crate::error::{Error, Result};
use crate::model::{Estimate, Instance, TypeId};
use crate::online::{self, Event, Probe};
use crate::plan::Problem;
use crate::progress::Watch;
use crate::replay::{self, RunLuck};
use crate::scenario::{self, Origin, Overrides, Source};
use crate::star;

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

    /// Solves LP (2), and works out the algorithm's expected reward.
    ///
    /// # Errors
    /// If the scenario is past a limit of its algorithm, or the solver fails.
    pub fn solve(&self) -> Result<Solution> {
        let setup = Setup::new(&self.problem, self.inner.algorithm(), &Watch::default())?;
        Ok(Solution {
            algorithm: setup.algorithm.name,
            lp_value: setup.plan.value,
            lp_upper: setup.plan.upper,
            guarantee: setup.guarantee().ok().map(|guarantee| guarantee.share),
            expected: setup.expected(&Watch::default())?,
        })
    }

    /// The steps of the seed's first run: the one that the visualiser shows.
    ///
    /// # Errors
    /// As for [`Self::solve`].
    pub fn trace(&self) -> Result<Vec<Step>> {
        let algorithm = self.inner.algorithm();
        let runner = algorithm.build(&self.problem, &Watch::default())?;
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
    ///
    /// # Errors
    /// As for [`Self::solve`], and if `runs` is less than 2.
    pub fn simulate(&self, runs: usize) -> Result<Estimate> {
        if runs < 2 {
            return Err(Error::input("a standard error takes at least 2 runs."));
        }
        let watch = Watch::default();
        let runner = self.inner.algorithm().build(&self.problem, &watch)?;
        analysis::mean(&runner, self.inner.seed, runs, &watch)
    }
}

impl fmt::Debug for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scenario")
            .field("title", &self.inner.title)
            .finish_non_exhaustive()
    }
}

/// What [`Scenario::solve`] found.
#[derive(Clone, Debug)]
pub struct Solution {
    algorithm: &'static str,
    lp_value: f64,
    lp_upper: f64,
    guarantee: Option<f64>,
    expected: Estimate,
}

impl Solution {
    /// The algorithm's name, with `auto` resolved.
    #[must_use]
    pub fn algorithm(&self) -> &str {
        self.algorithm
    }

    /// The worth of the feasible plan. With an approximate subroutine it bounds nothing.
    #[must_use]
    pub fn lp_value(&self) -> f64 {
        self.lp_value
    }

    /// A certified upper bound on LP (2), and so on any algorithm's expected reward.
    #[must_use]
    pub fn lp_upper(&self) -> f64 {
        self.lp_upper
    }

    /// The share of [`Self::lp_upper`] that a theorem promises on average, if one applies.
    #[must_use]
    pub fn guarantee(&self) -> Option<f64> {
        self.guarantee
    }

    /// The algorithm's expected reward.
    #[must_use]
    pub fn expected(&self) -> Estimate {
        self.expected
    }
}

/// One event of a run. Its `Display` form is a sentence.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    kind: StepKind,
    arrival: usize,
    customer: String,
    item: Option<String>,
    success: bool,
    reward: f64,
    sentence: String,
}

/// What a [`Step`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StepKind {
    /// A customer arrives.
    Arrive,
    /// The algorithm chooses or draws a policy.
    Policy,
    /// Items appear, under item arrivals.
    Appear,
    /// An offer.
    RealProbe,
    /// The coin of an offer, tossed for an item that is sold or was refused.
    SimulatedProbe,
    /// Algorithm 2 finds an edge too cheap.
    Skip,
    /// `lp-available` passes over a sold item.
    Pass,
    /// An attempt or a time step goes by with no offer.
    Idle,
    /// The customer goes without a yes.
    Leave,
}

impl StepKind {
    fn of(event: &Event) -> Self {
        match *event {
            Event::Arrive => Self::Arrive,
            Event::Policy { .. } => Self::Policy,
            Event::Appear { .. } => Self::Appear,
            Event::Probe {
                kind: Probe::Real, ..
            } => Self::RealProbe,
            Event::Probe { .. } => Self::SimulatedProbe,
            Event::Skip { .. } => Self::Skip,
            Event::Pass { .. } => Self::Pass,
            Event::Idle { .. } => Self::Idle,
            Event::Leave { .. } => Self::Leave,
        }
    }
}

impl Step {
    fn new(instance: &Instance, arrival: usize, v: TypeId, event: &Event) -> Self {
        let customer = instance.customer(v);
        let item = event.edge().map(|edge| instance.edge_name(v, edge));
        Self {
            kind: StepKind::of(event),
            arrival,
            customer: customer.name.clone(),
            item: item.map(str::to_owned),
            success: matches!(event, Event::Probe { success: true, .. }),
            reward: event.sale().map_or(0.0, |edge| customer.edge(edge).w),
            sentence: replay::tell(instance, arrival, v, event),
        }
    }

    /// What it does.
    #[must_use]
    pub fn kind(&self) -> StepKind {
        self.kind
    }

    /// Which arrival it belongs to, counted from 1.
    #[must_use]
    pub fn arrival(&self) -> usize {
        self.arrival + 1
    }

    /// The name of that arrival's type.
    #[must_use]
    pub fn customer(&self) -> &str {
        &self.customer
    }

    /// The item probed, skipped or passed over.
    #[must_use]
    pub fn item(&self) -> Option<&str> {
        self.item.as_deref()
    }

    /// Whether it is a probe, real or simulated, that got a yes.
    #[must_use]
    pub fn success(&self) -> bool {
        self.success
    }

    /// What it earned.
    #[must_use]
    pub fn reward(&self) -> f64 {
        self.reward
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.sentence)
    }
}
