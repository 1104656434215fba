//! Why each guarantee holds, as steps with one market's numbers in them. It knows no terminal.
//!
//! The arguments are this project's own, since the paper keeps its proofs in an appendix. Every
//! claim that a step makes is true of the market, also where the argument breaks.

mod balancing;
mod bid_prices;
mod first_yes;
mod forecast;
pub mod frame;
mod greedy;
mod kappa;
mod planned;
pub mod programme;
mod ranking;
mod step;
pub mod subroutine;
#[cfg(test)]
mod tests;
mod threshold;
mod two_programmes;

pub use ranking::posted_share;
pub use step::{Bar, Bars, Claim, ItemShare, Listed, Picture, Piece, ProofStep, Table, Yeses};
pub use threshold::HALF;

use std::borrow::Cow;

use self::step::Quantity;
use crate::analysis::{Expectations, Setup};
use crate::error::Result;
use crate::model::Arrivals;
use crate::online::{Basis, Reserve, Treatment};
use crate::progress::Monitor;
use crate::replay::Run;

/// What an argument draws on.
#[derive(Clone, Copy)]
struct Evidence<'a> {
    setup: &'a Setup,
    run: &'a Run,
    expectations: &'a Expectations,
}

/// The steps that follow the [`frame`].
pub struct Argument {
    steps: Vec<ProofStep>,
    /// How many of the first are about one customer, and so the same under any algorithm.
    for_one_customer: usize,
    /// The place of the step that the user can move.
    dial: Option<(usize, Dial)>,
}

/// A step that depends on a number from 0 to 1.
enum Dial {
    Threshold(threshold::Floors),
    CriticalDraw(ranking::Areas),
}

impl Dial {
    fn step(&self, setting: f64) -> ProofStep {
        match self {
            Self::Threshold(floors) => floors.step(setting),
            Self::CriticalDraw(areas) => areas.step(setting),
        }
    }
}

impl Argument {
    pub fn new(run: &Run, expectations: &Expectations, monitor: &Monitor) -> Result<Self> {
        let setup = &run.setup;
        let evidence = Evidence {
            setup,
            run,
            expectations,
        };
        let promise = setup.promise();
        let mut argument = Self {
            steps: Vec::new(),
            for_one_customer: 0,
            dial: None,
        };
        if setup.plan.upper == 0.0 {
            return Ok(argument);
        }
        if promise.is_ok() && setup.algorithm.uses_the_subroutine() {
            argument.steps = subroutine::steps_for(&setup.problem.market)?;
            argument.for_one_customer = argument.steps.len();
        }
        let steps = &mut argument.steps;
        match setup.algorithm.basis {
            Basis::Plan(_) | Basis::BidPrices if setup.instance().is_misled() => {
                steps.extend(forecast::steps(evidence));
            }
            Basis::Plan(Treatment::Available) if promise.is_err() => {
                steps.extend(first_yes::without_simulation(evidence, monitor)?);
            }
            Basis::Plan(Treatment::Simulate | Treatment::Available) => {
                steps.extend(first_yes::steps(evidence));
            }
            Basis::Plan(Treatment::Threshold) => {
                steps.extend(threshold::steps(evidence));
                if let Some(floors) = threshold::Floors::new(evidence) {
                    steps.push(floors.step(HALF));
                    argument.dial = Some((steps.len() - 1, Dial::Threshold(floors)));
                }
            }
            Basis::Ranks if promise.is_ok() => {
                let (before, areas, after) = ranking::steps(evidence, monitor)?;
                steps.extend(before);
                let place = steps.len();
                steps.extend([areas.step(HALF), after]);
                argument.dial = Some((place, Dial::CriticalDraw(areas)));
            }
            Basis::BidPrices if !setup.instance().arrivals.are_independent() => {}
            Basis::BidPrices => {
                if let Some(Reserve::BidPrices(prices)) = setup.runner.reserve() {
                    steps.extend(bid_prices::steps(evidence, prices));
                }
            }
            _ if setup.algorithm.is_the_subroutine_alone(setup.instance()) => {}
            Basis::Balance if promise.is_ok() => steps.extend(balancing::steps(evidence)),
            _ if promise.is_ok() => steps.extend(greedy::steps(evidence, monitor)?),
            Basis::Greedy | Basis::Balance => steps.push(greedy::under_edge_weights(evidence)),
            Basis::Ranks | Basis::Added | Basis::Induction | Basis::Other => {}
        }
        steps.extend(
            promise
                .ok()
                .and_then(|promise| kappa::step(evidence, promise)),
        );
        steps.push(frame::conclusion(evidence));
        Ok(argument)
    }

    /// Such as `Theorem 3`.
    pub fn name(setup: &Setup) -> &'static str {
        setup
            .promise()
            .map_or("No guarantee", |promise| promise.theorem)
    }

    pub fn count(&self) -> usize {
        self.steps.len()
    }

    /// What a step has in common with the same step on another market. The conclusion has no such
    /// name, and nor has any step of an argument that breaks.
    pub fn name_of_step(&self, place: usize, setup: &Setup) -> Option<String> {
        let title = self
            .steps
            .get(place)
            .filter(|_| place + 1 < self.count())?
            .title;
        if place < self.for_one_customer {
            return Some(title.into());
        }
        Some(format!("{}: {title}", setup.promise().ok()?.theorem))
    }

    pub fn has_dial_at(&self, place: usize) -> bool {
        self.dial.as_ref().is_some_and(|&(at, _)| at == place)
    }

    /// `setting` is for the step that has a dial: a threshold as a share of `w*`, or a critical draw.
    pub fn step(&self, place: usize, setting: f64) -> ProofStep {
        match &self.dial {
            Some((at, dial)) if *at == place => dial.step(setting),
            _ => self.steps[place].clone(),
        }
    }
}

impl<'a> Evidence<'a> {
    /// In random order, an argument that holds for every order is shown on this run's.
    fn arrivals(self) -> Cow<'a, Arrivals> {
        let arrivals = &self.setup.instance().arrivals;
        arrivals.once_shuffled(&self.run.luck.coins())
    }

    fn kappa(self) -> f64 {
        self.setup.problem.market.kappa()
    }

    fn alg(self) -> Quantity {
        Quantity::new("ALG", self.expectations.expected)
    }

    /// A figure of the plan, or one that follows from it.
    fn of_plan(self, label: impl Into<String>, value: f64) -> Quantity {
        Quantity::exact(label, value).rough_if(self.setup.plan.estimated)
    }

    /// Without a gap it is the LP's, to the digit that the gauge shows.
    fn plan_value(self) -> Quantity {
        let plan = &self.setup.plan;
        self.of_plan(
            self.plan_name(),
            if plan.has_gap() {
                plan.value
            } else {
                plan.upper
            },
        )
    }

    /// What the plan's value is called: without a gap, it is the LP's.
    fn plan_name(self) -> &'static str {
        if self.setup.plan.has_gap() {
            "the plan"
        } else {
            "the LP"
        }
    }
}
