//! What the rest of the program knows of an algorithm: its words, its theorem and how to build it.

use std::sync::Arc;

use super::engine::runner::Runner;
use super::engine::stock::Stock;
use super::guarantee::{Guarantee, Theorem};
use super::tables::bid_prices::BidPrices;
use super::tables::future_values::FutureValues;
use super::tables::scarcity::scarcity;
use crate::error::Result;
use crate::model::Side;
use crate::model::{ArrivalModel, Customer, Instance, ItemId};
use crate::plan::{Plan, Problem};
use crate::progress::Monitor;

/// What fits beside the graph at 80×24.
pub const CODE_WIDTH: usize = 22;

type Build = &'static (dyn Fn(&Arc<Problem>, &Monitor) -> Result<Arc<dyn Runner>> + Sync);

pub struct Algorithm {
    pub name: &'static str,
    /// What the paper or the literature calls it.
    pub title: &'static str,
    pub summary: &'static str,
    /// Lines of at most [`CODE_WIDTH`] columns, each with the kinds of step that it stands for.
    pub code: &'static [(&'static str, &'static [Line])],
    /// How it came by the policy that it follows, as a sentence.
    pub reasoning: &'static str,
    pub basis: Basis,
    /// Whether it looks at who is still to come.
    pub looks_ahead: bool,
    /// Whether its mean reward is exact on a small market.
    pub has_exact_mean: bool,
    /// The number that it keeps or looks up for each item, if it decides by one.
    pub decides_by: Option<ItemFigure>,
    /// The theorem that applies, or why none does.
    pub(super) theorem: fn(&Instance) -> Result<Theorem, &'static str>,
    pub(super) build: Build,
}

/// Where an algorithm's policies come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// The subroutine, on the items in stock.
    Greedy,
    /// The same, with a share of each weight held back.
    Balance,
    /// The same, with a bid price taken off each weight.
    BidPrices,
    /// Draws from the LP's plan.
    Plan(Treatment),
    /// A random rank for each item.
    Ranks,
    /// The code of a program that uses the library, which may look at the time and at any stock.
    Added,
    /// Backward induction over the time and the stock.
    Induction,
    /// A method of its own.
    Other,
}

/// A number that the graph shows beside each unsold item.
pub struct ItemFigure {
    /// A short word, which the glossary defines.
    pub name: &'static str,
    pub of: fn(ItemId, &Situation) -> f64,
}

/// What an algorithm knows as arrival `t` comes in.
pub struct Situation<'a> {
    pub t: usize,
    pub instance: &'a Instance,
    /// `None` before the first.
    pub customer: Option<&'a Customer>,
    pub stock: &'a Stock,
    pub plan: &'a Plan,
    pub runner: &'a dyn Runner,
}

/// What is held back of the item now, as an [`ItemFigure`].
pub fn held_back_now(item: ItemId, now: &Situation) -> f64 {
    now.held_back(item, now.t, now.stock.left[item.index()])
}

impl Situation<'_> {
    /// From the present customer's reward, or else from the least that the item pays.
    pub fn held_back(&self, item: ItemId, t: usize, left: u32) -> f64 {
        let own = self
            .customer
            .and_then(|customer| Some(customer.edge(customer.edge_to(item)?).w));
        let (least, _) = self.instance.weight_range(item);
        let reserve = self.runner.reserve();
        reserve.map_or(0.0, |reserve| {
            reserve.held_back(t, item, left, own.unwrap_or(least))
        })
    }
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

/// What an algorithm does with the items of a policy that it drew from the LP's plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// Skip cheap edges, and simulate sold items.
    Threshold,
    /// Simulate sold items.
    Simulate,
    /// Pass over sold items.
    Available,
}

impl Algorithm {
    pub fn build(&self, problem: &Arc<Problem>, monitor: &Monitor) -> Result<Arc<dyn Runner>> {
        (self.build)(problem, monitor)
    }

    /// If it draws from the LP's plan: what it does with the items drawn.
    pub fn treatment(&self) -> Option<Treatment> {
        match self.basis {
            Basis::Plan(treatment) => Some(treatment),
            _ => None,
        }
    }

    pub fn needs_the_plan(&self) -> bool {
        matches!(self.basis, Basis::Plan(_) | Basis::BidPrices)
    }

    /// `φ` in the arguments for greed and for balancing: the share of its weight that a unit of an
    /// item is priced at, once so many are sold.
    pub fn scarcity(&self, sold: u32, stock: u32) -> f64 {
        if self.basis == Basis::Balance {
            scarcity(sold, stock)
        } else {
            f64::from(sold == stock)
        }
    }

    /// The work of [`Self::build`] beyond the plan, in about nanoseconds; infinite past a limit.
    pub fn build_work(&self, instance: &Arc<Instance>) -> f64 {
        if self.basis == Basis::Induction {
            FutureValues::work(instance, Side::Forecast)
        } else if self.basis == Basis::BidPrices {
            BidPrices::table_work(instance)
        } else {
            0.0
        }
    }

    /// Refuses what can be refused without solving anything.
    pub fn check(&self, problem: &Arc<Problem>) -> Result<()> {
        if self.basis == Basis::Induction {
            FutureValues::check(&problem.market.instance, Side::Forecast)?;
        } else if self.needs_the_plan() {
            if self.basis == Basis::BidPrices {
                BidPrices::check(problem.believed().instance())?;
            }
            // Building it would solve LP (2), so only that solve's own limit is checked.
            problem.market.pass_cost()?;
        } else {
            self.build(problem, &Monitor::default())?;
        }
        Ok(())
    }

    /// Whether it goes by a forecast that is wrong.
    pub fn is_misled(&self, instance: &Instance) -> bool {
        self.looks_ahead && instance.is_misled()
    }

    /// The guarantee, or why there is none.
    pub fn guarantee(&self, problem: &Problem, plan: &Plan) -> Result<Guarantee, &'static str> {
        if self.is_misled(problem.instance()) {
            return Err("it plans for a forecast that is wrong");
        }
        let theorem = (self.theorem)(problem.instance())?;
        if self.basis == Basis::BidPrices && problem.market.kappa() < 1.0 {
            return Err("its argument needs an exact subroutine");
        }
        Ok(theorem.guarantee(problem, plan, self.needs_the_plan()))
    }

    pub fn uses_the_subroutine(&self) -> bool {
        !matches!(
            self.basis,
            Basis::Ranks | Basis::Added | Basis::Induction | Basis::Other
        )
    }

    /// Whether it is greedy with only one customer to serve, and so just the subroutine.
    pub fn is_the_subroutine_alone(&self, instance: &Instance) -> bool {
        self.basis == Basis::Greedy && instance.arrivals.horizon() == 1
    }

    /// The guarantee that the screen shows. Reports keep to that of the framework, which is lower
    /// for one customer.
    pub fn promise(&self, problem: &Problem, plan: &Plan) -> Result<Guarantee, &'static str> {
        if self.is_the_subroutine_alone(problem.instance()) {
            return Ok(Guarantee::for_one_customer(problem, plan));
        }
        self.guarantee(problem, plan)
    }

    /// A warning, if it knows more than an online algorithm should.
    pub fn caveat(&self, instance: &Instance) -> Option<&'static str> {
        let is_foretold =
            instance.arrivals.model == ArrivalModel::Adversarial && !instance.is_misled();
        if self.looks_ahead && is_foretold {
            Some("it knows the whole sequence in advance, which an adversary would not allow")
        } else {
            None
        }
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
