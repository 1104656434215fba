//! Rules that a program adds through the library. Each answers a [`Question`] with a policy.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use super::algorithm::{Algorithm, Basis, Line};
use super::algorithms::ALGORITHMS;
use super::engine::event::Observer;
use super::engine::rule::Rule;
use super::engine::runner::runner_for;
use super::engine::visit::{Handling, Visit};
use crate::error::{Error, Kind, Result};
use crate::model::{Coin, Customer, Luck, Seeded, TypeId};
use crate::plan::{Plan, Problem};
use crate::progress::Monitor;
use crate::star::{Hits, Policy};
use crate::text::{self, quoted};

/// What the tables of the screen have room for.
const LONGEST_NAME: usize = 13;
/// A guess at the work of an answer beside the subroutine's, in about nanoseconds.
const ANSWER_WORK: f64 = 300.0;

static ADDED: RwLock<Vec<&'static Algorithm>> = RwLock::new(Vec::new());

thread_local! {
    static IS_IN_A_RULE: Cell<bool> = const { Cell::new(false) };
}

/// Whether a panic on this thread would be caught, and become a rule's error.
pub fn is_in_a_rule() -> bool {
    IS_IN_A_RULE.get()
}

/// A rule only reads the question, so a panic in it leaves nothing of ours half changed.
fn catching_panics(answer: impl FnOnce() -> Result<Policy>) -> Result<Policy> {
    let was_in_a_rule = IS_IN_A_RULE.replace(true);
    let caught = panic::catch_unwind(AssertUnwindSafe(answer));
    IS_IN_A_RULE.set(was_in_a_rule);
    caught.unwrap_or_else(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(panic.downcast_ref::<&str>().copied());
        let message = text::clean(message.unwrap_or("no message"));
        Err(Error::input(format!("it panicked: {message}")))
    })
}

type Answer = &'static (dyn Fn(&Question) -> Result<Policy> + Sync);

/// All that a rule may know when a customer comes.
pub struct Question<'a> {
    rule: &'a AddedRule,
    pub t: usize,
    pub v: TypeId,
    pub left: &'a [u32],
    /// By arrival and coin.
    pub toss: &'a dyn Fn(usize, Coin) -> f64,
}

impl Question<'_> {
    pub fn problem(&self) -> &Arc<Problem> {
        &self.rule.problem
    }

    pub fn customer(&self) -> &Customer {
        self.problem().instance().customer(self.v)
    }

    /// It is solved only if a rule asks for it.
    pub fn plan(&self) -> Result<&Arc<Plan>> {
        let plan = self
            .rule
            .plan
            .get_or_init(|| self.problem().believed().plan(&Monitor::default()));
        plan.as_ref().map_err(Error::clone)
    }
}

pub fn all() -> Vec<&'static Algorithm> {
    ADDED.read().unwrap_or_else(PoisonError::into_inner).clone()
}

/// The rule stays for as long as the process does.
pub fn add(
    name: &str,
    answer: impl Fn(&Question) -> Result<Policy> + Sync + 'static,
) -> Result<()> {
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
    if !name.starts_with(|c: char| c.is_ascii_lowercase())
        || !name.chars().all(is_plain)
        || name.len() > LONGEST_NAME
    {
        return Err(Error::input(format!(
            "{} cannot name a rule. Use up to {LONGEST_NAME} small letters, digits and hyphens, \
             and start with a letter.",
            quoted(name)
        )));
    }
    let mut added = ADDED.write().unwrap_or_else(PoisonError::into_inner);
    if name == "auto"
        || ALGORITHMS
            .iter()
            .chain(&*added)
            .any(|algorithm| algorithm.name == name)
    {
        return Err(Error::input(format!(
            "there is an algorithm called {name} already. Choose another name."
        )));
    }
    let name: &'static str = name.to_owned().leak();
    let answer: Answer = Box::leak(Box::new(answer));
    let build = move |problem: &Arc<Problem>, _: &Monitor| {
        let rule = AddedRule {
            name,
            answer,
            problem: problem.clone(),
            plan: OnceLock::new(),
        };
        runner_for(rule, &problem.market.instance)
    };
    added.push(Box::leak(Box::new(Algorithm {
        name,
        title: "Your rule",
        summary: "a rule that this program adds",
        code: &[
            ("for each customer v", &[Line::Arrive]),
            (" π = rule.order(stock)", &[Line::Choose]),
            (" for each pick u of π", &[Line::Next]),
            ("  probe u", &[Line::Probe, Line::Simulate]),
            (" until a yes or v goes", &[Line::Stop]),
        ],
        reasoning: "The rule's own code chose this. It saw the customer's type and the stock, \
                    and none of the answers.",
        basis: Basis::Added,
        looks_ahead: false,
        has_exact_mean: true,
        decides_by: None,
        theorem: |_| Err("no theorem here covers an added rule"),
        build: Box::leak(Box::new(build)),
    })));
    Ok(())
}

struct AddedRule {
    name: &'static str,
    answer: Answer,
    problem: Arc<Problem>,
    plan: OnceLock<Result<Arc<Plan>>>,
}

impl AddedRule {
    fn ask(
        &self,
        t: usize,
        v: TypeId,
        left: &[u32],
        toss: &dyn Fn(usize, Coin) -> f64,
    ) -> Result<Policy> {
        let question = Question {
            rule: self,
            t,
            v,
            left,
            toss,
        };
        catching_panics(|| (self.answer)(&question)).map_err(|error| {
            if error.kind() != Kind::Input {
                return error;
            }
            let who = quoted(&question.customer().name);
            Error::input(format!(
                "the rule {}, at arrival {} of type {who}: {error}",
                self.name,
                t + 1
            ))
        })
    }
}

impl Rule for AddedRule {
    type Scratch = ();
    type DrawnAhead = ();

    fn serve(
        &self,
        (): &mut (),
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let toss = |t, coin| visit.luck.uniform(t, coin);
        let policy = self.ask(visit.t, visit.v, &visit.stock.left, &toss)?;
        visit.follow(&Arc::new(policy), None, |_, _| Handling::Offer);
        Ok(())
    }

    /// `None` as soon as the rule tosses a coin, for then one answer does not tell its odds.
    fn sales(&self, (): &mut (), t: usize, v: TypeId, left: &[u32]) -> Result<Option<Hits>> {
        let has_tossed = Cell::new(false);
        // Coins that vary let a rule finish that tosses until it likes the result.
        let toss = |t, coin| {
            has_tossed.set(true);
            Seeded::new(0, 0).uniform(t, coin)
        };
        let policy = self.ask(t, v, left, &toss)?;
        let customer = self.problem.instance().customer(v);
        Ok((!has_tossed.get()).then(|| policy.hits(customer, &|_| false)))
    }

    fn work(&self, v: TypeId, _: &Customer, q: f64) -> f64 {
        q * (ANSWER_WORK + self.problem.market.cost(v))
    }
}
