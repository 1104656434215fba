//! What can be said about all runs at once: expectations, simulations, bounds and the negative
//! results.

pub mod beaten;
pub mod bounds;
pub mod compare;
#[cfg(test)]
mod estimate_tests;
mod exact_means;
pub mod exhibits;
mod expectations;
#[cfg(test)]
mod forecast_tests;
mod rare;
mod remainders;
mod simulation;
mod small_set;
mod split;
#[cfg(test)]
mod stock_tests;
#[cfg(test)]
mod tests;
pub mod too_slow;

use std::sync::Arc;

pub use expectations::{Expectations, Pace, Usual};
pub use rare::allowing_for_unseen;
pub use simulation::{FEWEST_RUNS, affordable_runs, mean, simulate, threads};
pub use split::Split;
pub use too_slow::TooSlow;

use crate::error::Result;
use crate::model::{Customer, Estimate, Instance, TypeId};
use crate::online::FutureValues;
use crate::online::{Algorithm, Guarantee, Runner, Situation, Stock};
use crate::plan::{Plan, Problem};
use crate::progress::Monitor;
use crate::star::Star;

/// An algorithm made ready for a market, with the plan that it is measured against.
#[derive(Clone)]
pub struct Setup {
    pub problem: Arc<Problem>,
    /// That of the true arrivals, whose bound every ratio divides by.
    pub plan: Arc<Plan>,
    /// The one that the seller has, which is another only if the forecast is wrong.
    pub in_use: Arc<Plan>,
    pub algorithm: &'static Algorithm,
    pub runner: Arc<dyn Runner>,
}

impl Setup {
    pub fn new(
        problem: &Arc<Problem>,
        algorithm: &'static Algorithm,
        monitor: &Monitor,
    ) -> Result<Self> {
        // The algorithm goes first, so that one past its limits is refused before a long solve.
        let runner = algorithm.build(problem, monitor)?;
        Ok(Self {
            problem: problem.clone(),
            plan: problem.plan(monitor)?,
            in_use: problem.believed().plan(monitor)?,
            algorithm,
            runner,
        })
    }

    pub fn instance(&self) -> &Instance {
        self.problem.instance()
    }

    /// With the market and the plan as the seller takes them to be, for showing that plan.
    pub fn as_believed(&self) -> Self {
        Self {
            problem: self.problem.believed().clone(),
            plan: self.in_use.clone(),
            ..self.clone()
        }
    }

    /// What the algorithm knows as arrival `t` comes in.
    pub fn situation<'a>(
        &'a self,
        t: usize,
        customer: Option<&'a Customer>,
        stock: &'a Stock,
    ) -> Situation<'a> {
        Situation {
            t,
            instance: self.instance(),
            customer,
            stock,
            plan: &self.in_use,
            runner: &*self.runner,
        }
    }

    /// The table of `optimal`, if that is the algorithm and the customers come as it assumes. Only
    /// then is the table's value its mean, and the most that any online algorithm earns.
    pub fn best_online(&self) -> Option<&FutureValues> {
        let instance = self.instance();
        let is_right = instance.arrivals.are_independent() && !instance.is_misled();
        self.runner.future().filter(|_| is_right)
    }

    pub fn guarantee(&self) -> Result<Guarantee, &'static str> {
        self.algorithm.guarantee(&self.problem, &self.plan)
    }

    /// See [`Algorithm::promise`].
    pub fn promise(&self) -> Result<Guarantee, &'static str> {
        self.algorithm.promise(&self.problem, &self.plan)
    }

    /// The expected reward: exact where a method reaches, and otherwise from a fixed sample of
    /// runs.
    pub fn expected(&self, monitor: &Monitor) -> Result<Estimate> {
        match self.exact_expectation(monitor)? {
            Some(value) => Ok(Estimate::exact(value)),
            None => self.simulated_expectation(monitor),
        }
    }

    /// The same, unless that would keep the user waiting.
    pub fn expected_soon(&self, monitor: &Monitor) -> Result<Result<Estimate, TooSlow>> {
        match (self.exact_expectation(monitor)?, TooSlow::of(self)) {
            (Some(value), _) => Ok(Ok(Estimate::exact(value))),
            (None, Some(too_slow)) => Ok(Err(too_slow)),
            (None, None) => self.simulated_expectation(monitor).map(Ok),
        }
    }

    fn simulated_expectation(&self, monitor: &Monitor) -> Result<Estimate> {
        self.estimate_from(affordable_runs(self.runner.work()), monitor)
    }

    fn estimate_from(&self, runs: usize, monitor: &Monitor) -> Result<Estimate> {
        let seed = simulation::ESTIMATE_SEED;
        let sample = mean(&self.runner, seed, runs, monitor)?;
        let best = rare::best_estimate(self.instance(), &self.runner, seed, sample, monitor)?;
        Ok(best.at_most(self.plan.upper))
    }

    /// `None` if no exact method reaches this algorithm on this market.
    pub fn exact_expectation(&self, monitor: &Monitor) -> Result<Option<f64>> {
        Ok(self
            .exact_within(f64::INFINITY, monitor)?
            .map(|exact| exact.value))
    }

    /// The same, with no more than this work.
    pub fn exact_within(
        &self,
        budget: f64,
        monitor: &Monitor,
    ) -> Result<Option<exact_means::Exact>> {
        exact_means::exact(self, budget, monitor)
    }

    /// Like [`Self::expected`], with about this work for each of the two ways.
    pub fn expected_within(&self, budget: f64, monitor: &Monitor) -> Result<Estimate> {
        if let Some(exact) = self.exact_within(budget, monitor)? {
            return Ok(Estimate::exact(exact.value));
        }
        self.estimate_from(simulation::runs_within(budget, self.runner.work()), monitor)
    }

    /// The subroutine's expected reward and bound for one type, with everything in stock.
    pub fn star(&self, v: TypeId) -> Result<(Estimate, f64)> {
        let star = Star::full(self.instance().customer(v));
        let solved = self.problem.market.subroutine(v).solve(&star)?;
        Ok((star.value(&solved.policy), solved.upper))
    }
}
