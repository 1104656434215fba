//! Runs any rule, for one observed visit or for a whole unobserved run.
//!
//! [`Runner`] and [`Session`] hide the rule's type. The loop over arrivals is on the rule's side of
//! them, so it is compiled once for each rule and makes no dynamic call.

use std::sync::Arc;

use super::event::Event;
use super::reserve::Reserve;
use super::rule::Rule;
use super::stock::Stock;
use super::visit::Visit;
use crate::error::{Error, Result};
use crate::model::{Coin, Customer, Instance, Luck, Seeded, TypeId, limits};
use crate::online::tables::future_values::FutureValues;
use crate::progress::Monitor;
use crate::star::Hits;
use crate::text;

/// An unobserved run draws this many arrivals before serving them. The draws then overlap in the
/// processor, where otherwise each would wait behind a mispredicted branch of the visit before.
const BATCH: usize = 64;

/// The work of any visit, in about nanoseconds.
const VISIT_WORK: f64 = 30.0;
/// Under item arrivals, the further work of each time step and of each item's appearance.
const TIME_STEP_WORK: usize = 30;
const APPEARANCE_WORK: usize = 60;

/// An algorithm made ready for one instance.
pub trait Runner: Send + Sync {
    fn session(self: Arc<Self>) -> Box<dyn Session>;
    /// See [`Rule::future`].
    fn future(&self) -> Option<&FutureValues>;
    /// See [`Rule::reserve`].
    fn reserve(&self) -> Option<Reserve<'_>>;
    /// The work of one run, in about nanoseconds.
    fn work(&self) -> f64;
}

/// One thread's use of a [`Runner`].
pub trait Session: Send {
    /// A whole run's reward, with nobody listening.
    fn run(&mut self, luck: Seeded, monitor: &Monitor) -> Result<f64>;
    /// Starts a run, and gives its stock. The visits that follow must have the same luck.
    fn begin(&mut self, luck: &dyn Luck) -> Stock;
    /// Serves arrival `t`, adds its events to `events`, and returns its type.
    fn visit(
        &mut self,
        t: usize,
        stock: &mut Stock,
        luck: &dyn Luck,
        events: &mut Vec<Event>,
    ) -> Result<TypeId>;
    /// See [`Rule::sales`].
    fn sales(&mut self, t: usize, v: TypeId, left: &[u32]) -> Result<Option<Hits>>;
}

/// Refuses a rule whose single run would take too long.
pub fn runner_for(rule: impl Rule, instance: &Arc<Instance>) -> Result<Arc<dyn Runner>> {
    let counted = work_of_run(instance, |v, customer, q| rule.work(v, customer, q));
    if counted > limits::WORK {
        let excess = text::digits(counted / limits::WORK, 2);
        return Err(Error::input(format!(
            "one run of this algorithm here is {excess} times the work limit. Use fewer arrivals, \
             fewer items for each type, less patience, or another algorithm."
        )));
    }
    let work = work_of_run(instance, |v, customer, q| rule.time(v, customer, q));
    Ok(Arc::new(RuleRunner {
        rule,
        instance: instance.clone(),
        full_stock: Stock::full(instance),
        work,
    }))
}

fn work_of_run(instance: &Instance, of_visits: impl Fn(TypeId, &Customer, f64) -> f64) -> f64 {
    let visits = instance.arriving().map(|(v, customer, q)| {
        let under_any_rule = q * (VISIT_WORK + work_of_clock(customer));
        under_any_rule + of_visits(v, customer, q)
    });
    let restocking = instance.items.len() as f64;
    visits.sum::<f64>() + restocking
}

fn work_of_clock(customer: &Customer) -> f64 {
    if !customer.patience.is_timed() {
        return 0.0;
    }
    let steps = customer.patience.longest();
    (TIME_STEP_WORK * steps + APPEARANCE_WORK * customer.edges.len()) as f64
}

struct RuleRunner<R> {
    rule: R,
    instance: Arc<Instance>,
    full_stock: Stock,
    work: f64,
}

impl<R: Rule> Runner for RuleRunner<R> {
    fn session(self: Arc<Self>) -> Box<dyn Session> {
        Box::new(RuleSession {
            runner: self,
            scratch: R::Scratch::default(),
            stock: Stock::default(),
            queue: Vec::new(),
        })
    }

    fn future(&self) -> Option<&FutureValues> {
        self.rule.future()
    }

    fn reserve(&self) -> Option<Reserve<'_>> {
        self.rule.reserve()
    }

    fn work(&self) -> f64 {
        self.work
    }
}

impl<R: Rule> RuleRunner<R> {
    fn restock(&self, stock: &mut Stock, luck: &(impl Luck + ?Sized)) {
        stock.left.clone_from(&self.full_stock.left);
        stock.scores.clear();
        self.rule.begin(stock, luck);
    }
}

struct RuleSession<R: Rule> {
    runner: Arc<RuleRunner<R>>,
    scratch: R::Scratch,
    /// Kept from one unobserved run to the next, so that a run allocates nothing.
    stock: Stock,
    /// In random order, the queue of the run that was last begun.
    queue: Vec<TypeId>,
}

/// An arrival that is drawn and not yet served.
#[derive(Clone, Copy)]
struct Upcoming<D> {
    v: TypeId,
    drawn: D,
}

impl<R: Rule> Session for RuleSession<R> {
    fn run(&mut self, luck: Seeded, monitor: &Monitor) -> Result<f64> {
        let RuleRunner { rule, instance, .. } = &*self.runner;
        self.runner.restock(&mut self.stock, &luck);
        instance.arrivals.shuffle(&luck, &mut self.queue);
        let mut reward = 0.0;
        let blank = Upcoming {
            v: TypeId(0),
            drawn: R::DrawnAhead::default(),
        };
        let mut buffer = [blank; BATCH];
        for (times, mix) in instance.arrivals.phases() {
            let mix = &instance.arrivals.mixes[mix];
            for first in times.clone().step_by(BATCH) {
                monitor.check()?;
                let batch = &mut buffer[..BATCH.min(times.end - first)];
                // Three loops in place of one, for the reason given at `BATCH`.
                if self.queue.is_empty() {
                    for (t, upcoming) in (first..).zip(&mut *batch) {
                        upcoming.v = mix.draw(luck.uniform(t, Coin::Arrival));
                    }
                } else {
                    for (&v, upcoming) in self.queue[first..].iter().zip(&mut *batch) {
                        upcoming.v = v;
                    }
                }
                for (t, upcoming) in (first..).zip(&mut *batch) {
                    upcoming.drawn = rule.draw_ahead(t, upcoming.v, &luck);
                }
                for (t, &Upcoming { v, drawn }) in (first..).zip(&*batch) {
                    let customer = instance.customer(v);
                    let mut nobody = ();
                    let mut visit = Visit::new(t, v, customer, &mut self.stock, &luck, &mut nobody);
                    rule.serve(&mut self.scratch, drawn, &mut visit)?;
                    reward += visit.paid;
                }
            }
        }
        Ok(reward)
    }

    fn begin(&mut self, luck: &dyn Luck) -> Stock {
        let mut stock = Stock::default();
        self.runner.restock(&mut stock, luck);
        self.runner.instance.arrivals.shuffle(luck, &mut self.queue);
        stock
    }

    fn visit(
        &mut self,
        t: usize,
        stock: &mut Stock,
        luck: &dyn Luck,
        events: &mut Vec<Event>,
    ) -> Result<TypeId> {
        let RuleRunner { rule, instance, .. } = &*self.runner;
        let v = instance.arrivals.who(t, luck, &self.queue);
        let drawn = rule.draw_ahead(t, v, luck);
        let mut visit = Visit::new(t, v, instance.customer(v), stock, luck, events);
        rule.serve(&mut self.scratch, drawn, &mut visit)?;
        Ok(v)
    }

    fn sales(&mut self, t: usize, v: TypeId, left: &[u32]) -> Result<Option<Hits>> {
        self.runner.rule.sales(&mut self.scratch, t, v, left)
    }
}
