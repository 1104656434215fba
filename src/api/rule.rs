//! An online algorithm of one's own.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use super::Plan;
use crate::error::{Error, Result};
use crate::model::Side;
use crate::model::{ArrivalModel, Coin, Edge, Instance, ItemId, TypeId, limits};
use crate::online::added::{self, Question};
use crate::plan::Problem;
use crate::star::{Policy, Star};
use crate::text::quoted;

/// Chooses what each customer is offered.
///
/// The program asks in any order, on many threads, and about runs that never happen. So the answer
/// must depend on the [`Arrival`] alone, and any randomness must come from its luck.
pub trait Rule: Send + Sync + 'static {
    /// The items to offer in turn, until the customer says yes or leaves. Each must be wanted, in
    /// stock and listed once; anything else ends the run with an error.
    ///
    /// # Errors
    /// Those of the arrival's methods, passed on with `?`, or your own from [`Error::new`]. A panic
    /// becomes an error too, so it does not end the visualiser.
    fn order(&self, arrival: &Arrival) -> Result<Order>;
}

/// Makes a rule known by name, to every [`Scenario`](crate::Scenario) of this process and to
/// [`run_cli`](crate::run_cli).
///
/// # Errors
/// If the name is taken, or is not up to 13 small letters, digits and hyphens.
pub fn add_rule(name: &str, rule: impl Rule) -> Result<()> {
    added::add(name, move |question| {
        let arrival = Arrival { question };
        arrival.checked(rule.order(&arrival)?)
    })
}

/// A customer who has just come, and all that the seller may know.
pub struct Arrival<'a> {
    question: &'a Question<'a>,
}

/// An item that is in stock, and that the customer might take.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Want {
    /// Its place in [`Scenario::items`](crate::Scenario::items).
    pub item: usize,
    /// The chance of a yes.
    pub chance: f64,
    /// What a yes pays.
    pub weight: f64,
    /// Its hazard rate or chance of appearing, if the type's patience has one.
    pub rate: f64,
}

impl Want {
    fn new(edge: &Edge) -> Self {
        Self {
            item: edge.item.index(),
            chance: edge.p,
            weight: edge.w,
            rate: edge.rate,
        }
    }
}

impl Arrival<'_> {
    fn instance(&self) -> &Instance {
        self.question.problem().instance()
    }

    fn has_a_forecast(&self) -> bool {
        let instance = self.instance();
        instance.forecast().is_some() || instance.arrivals.model != ArrivalModel::Adversarial
    }

    /// Which arrival this is, counted from 1.
    #[must_use]
    pub fn number(&self) -> usize {
        self.question.t + 1
    }

    /// Its type's place in [`Scenario::customers`](crate::Scenario::customers).
    #[must_use]
    pub fn customer(&self) -> usize {
        self.question.v.index()
    }

    /// In the order in which the items are listed.
    pub fn wants(&self) -> impl Iterator<Item = Want> {
        let edges = self.question.customer().edges.iter();
        edges
            .map(Want::new)
            .filter(|want| self.left()[want.item] > 0)
    }

    /// By item: the units that are unsold.
    #[must_use]
    pub fn left(&self) -> &[u32] {
        self.question.left
    }

    /// The units that an item had at the start; 0 if there is no such item.
    #[must_use]
    pub fn stock(&self, item: usize) -> u32 {
        self.instance().items.get(item).map_or(0, |item| item.stock)
    }

    /// How many arrivals the seller expects. If the forecast is wrong, more or fewer may come. An
    /// adversary does not say, so there it takes a forecast.
    #[must_use]
    pub fn horizon(&self) -> Option<usize> {
        self.has_a_forecast()
            .then(|| self.instance().arrivals_of(Side::Forecast).horizon())
    }

    /// The LP's plan for the arrivals that the seller expects. Under an adversary it takes a
    /// forecast, since the true plan would give away who comes later.
    ///
    /// # Errors
    /// As for [`Scenario::plan`](crate::Scenario::plan).
    pub fn plan(&self) -> Result<Option<Plan>> {
        if !self.has_a_forecast() {
            return Ok(None);
        }
        let instance = self.question.problem().market.instance.clone();
        Ok(Some(Plan::new(self.question.plan()?.clone(), instance)))
    }

    /// A number in `[0, 1)` that follows from the seed, the run, this arrival and the key. It says
    /// nothing of any answer. A rule that draws one has only an estimated mean.
    #[must_use]
    pub fn luck(&self, key: u32) -> f64 {
        (self.question.toss)(self.question.t, Coin::OfArrival(key))
    }

    /// Like [`Self::luck`], but the same at every arrival of a run.
    #[must_use]
    pub fn luck_of_run(&self, key: u32) -> f64 {
        (self.question.toss)(0, Coin::OfRun(key))
    }

    /// What the type's subroutine would offer, if each of the [wants](Self::wants) paid `weight`.
    /// One of weight 0 or less is left out.
    ///
    /// # Errors
    /// If a weight is not a number up to 1e100, or the subroutine's solver fails.
    pub fn subroutine(&self, weight: impl Fn(Want) -> f64) -> Result<Order> {
        let question = self.question;
        let fault = std::cell::Cell::new(None);
        let star = Star::new(question.customer(), |edge| {
            if self.left()[edge.item.index()] == 0 {
                return 0.0;
            }
            let weight = weight(Want::new(edge));
            if weight.is_nan() || weight > limits::WEIGHT {
                fault.set(Some((edge.item, weight)));
            }
            weight
        });
        if let Some((item, weight)) = fault.get() {
            let name = quoted(self.instance().item_name(item));
            return Err(Error::input(format!(
                "it gives {name} the weight {weight:e}. Give a number up to 1e100."
            )));
        }
        let policy = question
            .problem()
            .market
            .subroutine(question.v)
            .solve(&star)?
            .policy;
        let edges = policy.support().iter();
        Ok(Order {
            items: edges
                .map(|&edge| question.customer().edge(edge).item.index())
                .collect(),
            solved: Some(Solved {
                problem: question.problem().clone(),
                v: question.v,
                policy,
            }),
        })
    }

    fn checked(&self, order: Order) -> Result<Policy> {
        let customer = self.question.customer();
        let mut edges = Vec::new();
        let mut seen = HashSet::new();
        for &item in &order.items {
            let Some(&left) = self.left().get(item) else {
                let last = self.left().len() - 1;
                return Err(Error::input(format!(
                    "it offers item {item}, and the items run from 0 to {last}."
                )));
            };
            let id = ItemId::new(item);
            let why = match customer.edge_to(id) {
                None => ", which this type does not want",
                Some(_) if left == 0 => ", which is sold out",
                Some(_) if !seen.insert(item) => " twice",
                Some(edge) => {
                    edges.push(edge);
                    continue;
                }
            };
            let name = quoted(self.instance().item_name(id));
            return Err(Error::input(format!(
                "it offers {name}{why}. Offer each of `wants()` at most once."
            )));
        }
        let is_for_here = |solved: &Solved| {
            Arc::ptr_eq(&solved.problem, self.question.problem()) && solved.v == self.question.v
        };
        Ok(order
            .solved
            .filter(is_for_here)
            .map_or(Policy::Order(edges), |solved| solved.policy))
    }
}

impl fmt::Debug for Arrival<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arrival")
            .field("number", &self.number())
            .field("customer", &self.customer())
            .finish_non_exhaustive()
    }
}

/// What a customer is offered. Collect one from item numbers, or take the
/// [subroutine's](Arrival::subroutine). The default offers nothing.
///
/// Under item arrivals, each time step offers the first listed item that is waiting.
#[derive(Clone, Default)]
pub struct Order {
    items: Vec<usize>,
    /// Some subroutines randomise, which a list of items cannot say.
    solved: Option<Solved>,
}

#[derive(Clone)]
struct Solved {
    problem: Arc<Problem>,
    v: TypeId,
    policy: Policy,
}

impl Order {
    /// In order. For a subroutine that randomises, those that it may offer.
    #[must_use]
    pub fn items(&self) -> &[usize] {
        &self.items
    }
}

impl FromIterator<usize> for Order {
    fn from_iter<I: IntoIterator<Item = usize>>(items: I) -> Self {
        Self {
            items: items.into_iter().collect(),
            solved: None,
        }
    }
}

impl fmt::Debug for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Order").field(&self.items).finish()
    }
}
