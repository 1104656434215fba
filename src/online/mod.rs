//! The online algorithms. Each is written once, and tells an observer what it does.

mod adv_greedy;
mod balance;
mod cache;
mod deck;
mod event;
mod lp;
pub mod optimal;
mod ranking;
mod runner;
mod shortlist;
mod simple_greedy;
#[cfg(test)]
mod tests;
mod visit;

use std::sync::Arc;

pub use event::{Event, Leave, Observer, Probe};
pub use lp::Treatment;
pub use runner::{Runner, Session, Stock};
pub use visit::Visit;

use crate::error::Result;
use crate::model::{ArrivalModel, Instance};
use crate::plan::{Plan, Problem};
use crate::progress::Watch;
use crate::text;

/// An algorithm listed here appears in every view and command.
pub const ALGORITHMS: [&Algorithm; 8] = [
    &adv_greedy::ALGORITHM,
    &lp::THRESHOLD,
    &lp::SAMPLE,
    &lp::AVAILABLE,
    &simple_greedy::ALGORITHM,
    &ranking::ALGORITHM,
    &balance::ALGORITHM,
    &optimal::ALGORITHM,
];

type Build = fn(&Arc<Problem>, &Watch) -> Result<Arc<dyn Runner>>;

pub struct Algorithm {
    pub name: &'static str,
    /// What the paper or the literature calls it.
    pub title: &'static str,
    pub summary: &'static str,
    /// Lines of at most 30 columns, each with the kinds of step that it stands for.
    pub code: &'static [(&'static str, &'static [Line])],
    /// How it came by the policy that it follows, as a sentence.
    pub reasoning: &'static str,
    /// If it draws from the LP's plan: what it does with the items drawn.
    pub treatment: Option<Treatment>,
    /// Whether it looks at who is still to come.
    pub looks_ahead: bool,
    /// Whether its order depends on coins that the screen does not show.
    pub secretive: bool,
    /// The theorem that applies, or why none does.
    theorem: fn(&Instance) -> Result<Theorem, &'static str>,
    build: Build,
}

/// What a line of pseudocode stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Arrive,
    Choose,
    /// Waiting, idling or seeing items appear.
    Next,
    Probe,
    Simulate,
    Skip,
    Stop,
}

struct Theorem {
    name: &'static str,
    /// The share of LP (2)'s optimum, for κ = 1.
    share: f64,
    /// Whether the subroutine's κ multiplies that.
    needs_subroutine: bool,
}

impl Theorem {
    /// One of the paper's four, each of which rests on a subroutine.
    const fn of_framework(name: &'static str, share: f64) -> Self {
        Self {
            name,
            share,
            needs_subroutine: true,
        }
    }
}

/// A theorem's promise about the mean reward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Guarantee {
    /// Such as `Theorem 1`.
    pub theorem: &'static str,
    /// As a share of the plan's bound, which is what every ratio divides by.
    pub share: f64,
    /// The subroutine's part in that.
    pub kappa: f64,
    /// Whether the gap between plan and bound makes that less than the theorem's own figure.
    pub is_lowered: bool,
}

impl Guarantee {
    /// Whether a ratio is under it by more than the noise in the LP's bound.
    pub fn is_missed_by(self, ratio: f64) -> bool {
        ratio < self.share * (1.0 - 2e-6)
    }

    /// Such as `Theorem 1`, as the subject of "promises".
    pub fn source(self) -> String {
        format!(
            "{}{}",
            self.theorem,
            if self.is_lowered {
                ", less the LP's gap,"
            } else {
                ""
            }
        )
    }
}

impl Algorithm {
    pub fn build(&self, problem: &Arc<Problem>, watch: &Watch) -> Result<Arc<dyn Runner>> {
        (self.build)(problem, watch)
    }

    /// Refuses what can be refused without solving anything.
    pub fn check(&self, problem: &Arc<Problem>) -> Result<()> {
        if *self == optimal::ALGORITHM {
            optimal::FutureValues::admit(&problem.market.instance)
                .map(drop)
                .map_err(|why| optimal::refusal(problem.instance(), &why))
        } else if self.treatment.is_some() {
            problem.market.pass_cost().map(drop)
        } else {
            self.build(problem, &Watch::default()).map(drop)
        }
    }

    /// The guarantee, or why there is none.
    pub fn guarantee(&self, problem: &Problem, plan: &Plan) -> Result<Guarantee, &'static str> {
        let Theorem {
            name: theorem,
            share,
            needs_subroutine,
        } = (self.theorem)(problem.instance())?;
        let kappa = if needs_subroutine {
            problem.market.kappa()
        } else {
            1.0
        };
        let promised = share * kappa;
        // The theorems speak of LP (2)'s optimum, and the bound may lie above that. What their arguments prove without
        // knowing the optimum is a reward: Theorems 2 to 4 a share of the plan, Theorem 1 κ/(1 + κ) of any solution.
        let sure_reward = match self.treatment {
            Some(_) => share * plan.value,
            None => kappa / (1.0 + kappa) * plan.lower,
        };
        let certified = plan.ratio(sure_reward).unwrap_or(promised);
        let is_lowered = certified < promised * (1.0 - 2e-6);
        Ok(Guarantee {
            theorem,
            share: if is_lowered { certified } else { promised },
            kappa,
            is_lowered,
        })
    }

    /// A warning, if it knows more than an online algorithm should.
    pub fn caveat(&self, instance: &Instance) -> Option<&'static str> {
        (self.looks_ahead && instance.arrivals.model == ArrivalModel::Adversarial)
            .then_some("it knows the whole sequence in advance, which an adversary would not allow")
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// An algorithm, or `None` for `auto`.
pub type AlgorithmChoice = Option<&'static Algorithm>;

pub fn choices() -> Vec<(&'static str, AlgorithmChoice)> {
    std::iter::once(("auto", None))
        .chain(ALGORITHMS.map(|algorithm| (algorithm.name, Some(algorithm))))
        .collect()
}

pub fn choice_name(choice: AlgorithmChoice) -> &'static str {
    choice.map_or("auto", |algorithm| algorithm.name)
}

pub fn parse(word: &str) -> Result<AlgorithmChoice, String> {
    text::choose("algorithm", word, &choices())
}

pub fn resolve(choice: AlgorithmChoice, instance: &Instance) -> &'static Algorithm {
    choice.unwrap_or(match instance.arrivals.model {
        ArrivalModel::Adversarial => &adv_greedy::ALGORITHM,
        ArrivalModel::Prophet if !instance.is_vertex_weighted() => &lp::THRESHOLD,
        _ => &lp::SAMPLE,
    })
}

/// The algorithm that is most telling beside this one.
pub fn rival(algorithm: &Algorithm) -> &'static Algorithm {
    match algorithm.treatment {
        Some(Treatment::Simulate) => &lp::AVAILABLE,
        Some(_) => &lp::SAMPLE,
        None if *algorithm == adv_greedy::ALGORITHM => &ranking::ALGORITHM,
        None => &adv_greedy::ALGORITHM,
    }
}

const NO_THEOREM: fn(&Instance) -> Result<Theorem, &'static str> = |_| Err("the paper proves none");
