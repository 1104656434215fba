//! Runs any rule, for one observed visit or for a whole silent run.

use std::sync::Arc;

use super::optimal::Future;
use super::{Event, Observer, Visit};
use crate::error::{Error, Result};
use crate::model::{Coin, Customer, Instance, Luck, Seeded, TypeId, limits};
use crate::progress::Watch;
use crate::star::Hits;
use crate::text;

/// All that a run carries from one customer to the next.
#[derive(Clone, Debug, Default)]
pub struct Shelf {
    pub sold: Vec<bool>,
    /// A number for each item, for a rule that remembers more than the stock; otherwise empty.
    pub scores: Vec<f64>,
}

/// An online algorithm's decisions.
pub(super) trait Rule: Send + Sync + 'static {
    /// Buffers and caches, which never change a result.
    type Scratch: Default + Send;

    /// Sets the scores at the start of a run.
    fn begin(&self, _shelf: &mut Shelf, _luck: &(impl Luck + ?Sized)) {}

    fn serve(&self, scratch: &mut Self::Scratch, visit: &mut Visit<impl Luck + ?Sized, impl Observer>) -> Result<()>;

    /// The chance of a sale on each edge, for a rule that looks at nothing but the stock.
    fn sales(&self, _scratch: &mut Self::Scratch, _v: TypeId, _sold: &[bool]) -> Result<Option<Hits>> {
        Ok(None)
    }

    /// The table of the best online policy, if this is it.
    fn future(&self) -> Option<&Future> {
        None
    }

    /// The work of all of a type's visits in one run, in about nanoseconds, apart from time steps.
    fn work(&self, _v: TypeId, customer: &Customer, q: f64) -> f64 {
        q * (2 * customer.edges.len() + 10 * customer.edges.len().min(customer.patience.longest())) as f64
    }
}

/// An algorithm made ready for one instance.
pub trait Runner: Send + Sync {
    fn session(self: Arc<Self>) -> Box<dyn Session>;
    fn future(&self) -> Option<&Future>;
    /// The work of one run, in about nanoseconds.
    fn work(&self) -> f64;
}

/// One thread's use of a [`Runner`].
pub trait Session: Send {
    /// A whole run's reward, with nobody listening.
    fn run(&mut self, luck: Seeded, watch: &Watch) -> Result<f64>;
    /// The shelf at the start of a run.
    fn begin(&mut self, luck: &dyn Luck) -> Shelf;
    /// Serves arrival `t`, adds its events to `events`, and returns its type.
    fn visit(&mut self, t: usize, shelf: &mut Shelf, luck: &dyn Luck, events: &mut Vec<Event>) -> Result<TypeId>;
    /// See [`Rule::sales`].
    fn sales(&mut self, v: TypeId, sold: &[bool]) -> Result<Option<Hits>>;
}

struct Ready<R> {
    rule: R,
    instance: Arc<Instance>,
    work: f64,
}

/// Refuses a rule whose single run would take too long.
pub(super) fn ready(rule: impl Rule, instance: &Arc<Instance>) -> Result<Arc<dyn Runner>> {
    let clock = |customer: &Customer| match customer.patience.is_timed() {
        true => (30 * customer.patience.longest() + 60 * customer.edges.len()) as f64,
        false => 0.0,
    };
    let visits = instance.arriving().map(|(v, customer, q)| q * (30.0 + clock(customer)) + rule.work(v, customer, q));
    let work = visits.sum::<f64>() + instance.items.len() as f64;
    if work > limits::WORK {
        return Err(Error::input(format!(
            "one run of this algorithm here is {} times the work limit. Use fewer arrivals, fewer items for each type, \
             less patience, or another algorithm.",
            text::digits(work / limits::WORK, 2)
        )));
    }
    Ok(Arc::new(Ready { rule, instance: instance.clone(), work }))
}

impl<R: Rule> Runner for Ready<R> {
    fn session(self: Arc<Self>) -> Box<dyn Session> {
        Box::new(InUse { ready: self, scratch: R::Scratch::default(), shelf: Shelf::default() })
    }

    fn future(&self) -> Option<&Future> {
        self.rule.future()
    }

    fn work(&self) -> f64 {
        self.work
    }
}

impl<R: Rule> Ready<R> {
    fn restock(&self, shelf: &mut Shelf, luck: &(impl Luck + ?Sized)) {
        shelf.sold.clear();
        shelf.sold.resize(self.instance.items.len(), false);
        shelf.scores.clear();
        self.rule.begin(shelf, luck);
    }
}

struct InUse<R: Rule> {
    ready: Arc<Ready<R>>,
    scratch: R::Scratch,
    shelf: Shelf,
}

impl<R: Rule> Session for InUse<R> {
    fn run(&mut self, luck: Seeded, watch: &Watch) -> Result<f64> {
        let Ready { rule, instance, .. } = &*self.ready;
        self.ready.restock(&mut self.shelf, &luck);
        let mut reward = 0.0;
        for (times, mix) in instance.arrivals.phases() {
            let mix = &instance.arrivals.mixes[mix];
            for t in times {
                if t % 1024 == 0 {
                    watch.check()?;
                }
                let v = mix.draw(luck.uniform(t, Coin::Arrival));
                let (customer, mut nobody) = (instance.customer(v), ());
                let mut visit = Visit::new(t, v, customer, &mut self.shelf, &luck, &mut nobody);
                rule.serve(&mut self.scratch, &mut visit)?;
                reward += visit.sale.map_or(0.0, |edge| customer.edge(edge).w);
            }
        }
        Ok(reward)
    }

    fn begin(&mut self, luck: &dyn Luck) -> Shelf {
        let mut shelf = Shelf::default();
        self.ready.restock(&mut shelf, luck);
        shelf
    }

    fn visit(&mut self, t: usize, shelf: &mut Shelf, luck: &dyn Luck, events: &mut Vec<Event>) -> Result<TypeId> {
        let instance = &self.ready.instance;
        let v = instance.arrivals.who(t, luck);
        self.ready.rule.serve(&mut self.scratch, &mut Visit::new(t, v, instance.customer(v), shelf, luck, events))?;
        Ok(v)
    }

    fn sales(&mut self, v: TypeId, sold: &[bool]) -> Result<Option<Hits>> {
        self.ready.rule.sales(&mut self.scratch, v, sold)
    }
}
