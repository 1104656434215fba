//! Runs any rule, for one observed visit or for a whole silent run.

use std::sync::Arc;

use super::optimal::FutureValues;
use super::{Event, Observer, Visit};
use crate::error::{Error, Result};
use crate::model::{Coin, Customer, Instance, Luck, Seeded, TypeId, limits};
use crate::progress::Watch;
use crate::star::Hits;
use crate::text;

/// A silent run draws this many arrivals before serving them. The draws then overlap in the processor, where otherwise
/// each would wait behind a mispredicted branch of the visit before.
const BLOCK: usize = 64;

/// All that a run carries from one customer to the next.
#[derive(Clone, Debug, Default)]
pub struct Stock {
    pub sold: Vec<bool>,
    /// A number for each item, for a rule that remembers more than the stock; otherwise empty.
    pub scores: Vec<f64>,
}

/// An online algorithm's decisions.
pub(super) trait Rule: Send + Sync + 'static {
    /// Buffers and caches, which never change a result.
    type Scratch: Default + Send;

    /// What it can settle about a visit before seeing the stock.
    type Foresight: Copy + Default;

    #[inline]
    fn foresee(&self, _t: usize, _v: TypeId, _luck: &(impl Luck + ?Sized)) -> Self::Foresight {
        Self::Foresight::default()
    }

    /// Sets the scores at the start of a run.
    fn begin(&self, _shelf: &mut Stock, _luck: &(impl Luck + ?Sized)) {}

    fn serve(
        &self,
        scratch: &mut Self::Scratch,
        foreseen: Self::Foresight,
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()>;

    /// The chance of a sale on each edge, for a rule that looks at nothing but the stock.
    fn sales(
        &self,
        _scratch: &mut Self::Scratch,
        _v: TypeId,
        _sold: &[bool],
    ) -> Result<Option<Hits>> {
        Ok(None)
    }

    /// The table of the best online policy, if this is it.
    fn future(&self) -> Option<&FutureValues> {
        None
    }

    /// The work of all of a type's visits in one run, in about nanoseconds, apart from time steps.
    fn work(&self, _v: TypeId, customer: &Customer, q: f64) -> f64 {
        q * (2 * customer.edges.len() + 10 * customer.edges.len().min(customer.patience.longest()))
            as f64
    }
}

/// An algorithm made ready for one instance.
pub trait Runner: Send + Sync {
    fn session(self: Arc<Self>) -> Box<dyn Session>;
    fn future(&self) -> Option<&FutureValues>;
    /// The work of one run, in about nanoseconds.
    fn work(&self) -> f64;
}

/// One thread's use of a [`Runner`].
pub trait Session: Send {
    /// A whole run's reward, with nobody listening.
    fn run(&mut self, luck: Seeded, watch: &Watch) -> Result<f64>;
    /// The stock at the start of a run.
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
    fn sales(&mut self, v: TypeId, sold: &[bool]) -> Result<Option<Hits>>;
}

struct Ready<R> {
    rule: R,
    instance: Arc<Instance>,
    work: f64,
}

/// Refuses a rule whose single run would take too long.
pub(super) fn ready(rule: impl Rule, instance: &Arc<Instance>) -> Result<Arc<dyn Runner>> {
    let clock = |customer: &Customer| {
        if customer.patience.is_timed() {
            (30 * customer.patience.longest() + 60 * customer.edges.len()) as f64
        } else {
            0.0
        }
    };
    let visits = instance
        .arriving()
        .map(|(v, customer, q)| q * (30.0 + clock(customer)) + rule.work(v, customer, q));
    let work = visits.sum::<f64>() + instance.items.len() as f64;
    if work > limits::WORK {
        return Err(Error::input(format!(
            "one run of this algorithm here is {} times the work limit. Use fewer arrivals, fewer items for each type, \
             less patience, or another algorithm.",
            text::digits(work / limits::WORK, 2)
        )));
    }
    Ok(Arc::new(Ready {
        rule,
        instance: instance.clone(),
        work,
    }))
}

impl<R: Rule> Runner for Ready<R> {
    fn session(self: Arc<Self>) -> Box<dyn Session> {
        Box::new(InUse {
            ready: self,
            scratch: R::Scratch::default(),
            stock: Stock::default(),
        })
    }

    fn future(&self) -> Option<&FutureValues> {
        self.rule.future()
    }

    fn work(&self) -> f64 {
        self.work
    }
}

impl<R: Rule> Ready<R> {
    fn restock(&self, stock: &mut Stock, luck: &(impl Luck + ?Sized)) {
        stock.sold.clear();
        stock.sold.resize(self.instance.items.len(), false);
        stock.scores.clear();
        self.rule.begin(stock, luck);
    }
}

struct InUse<R: Rule> {
    ready: Arc<Ready<R>>,
    scratch: R::Scratch,
    stock: Stock,
}

impl<R: Rule> Session for InUse<R> {
    fn run(&mut self, luck: Seeded, watch: &Watch) -> Result<f64> {
        let Ready { rule, instance, .. } = &*self.ready;
        self.ready.restock(&mut self.stock, &luck);
        let (mut reward, mut block) = (0.0, [(TypeId(0), R::Foresight::default()); BLOCK]);
        for (times, mix) in instance.arrivals.phases() {
            let mix = &instance.arrivals.mixes[mix];
            for first in times.clone().step_by(BLOCK) {
                watch.check()?;
                let block = &mut block[..BLOCK.min(times.end - first)];
                for (t, drawn) in (first..).zip(&mut *block) {
                    drawn.0 = mix.draw(luck.uniform(t, Coin::Arrival));
                }
                for (t, drawn) in (first..).zip(&mut *block) {
                    drawn.1 = rule.foresee(t, drawn.0, &luck);
                }
                for (t, &(v, foreseen)) in (first..).zip(&*block) {
                    let (customer, mut nobody) = (instance.customer(v), ());
                    let mut visit = Visit::new(t, v, customer, &mut self.stock, &luck, &mut nobody);
                    rule.serve(&mut self.scratch, foreseen, &mut visit)?;
                    reward += visit.paid;
                }
            }
        }
        Ok(reward)
    }

    fn begin(&mut self, luck: &dyn Luck) -> Stock {
        let mut stock = Stock::default();
        self.ready.restock(&mut stock, luck);
        stock
    }

    fn visit(
        &mut self,
        t: usize,
        stock: &mut Stock,
        luck: &dyn Luck,
        events: &mut Vec<Event>,
    ) -> Result<TypeId> {
        let instance = &self.ready.instance;
        let v = instance.arrivals.who(t, luck);
        let mut visit = Visit::new(t, v, instance.customer(v), stock, luck, events);
        self.ready.rule.serve(
            &mut self.scratch,
            self.ready.rule.foresee(t, v, luck),
            &mut visit,
        )?;
        Ok(v)
    }

    fn sales(&mut self, v: TypeId, sold: &[bool]) -> Result<Option<Hits>> {
        self.ready.rule.sales(&mut self.scratch, v, sold)
    }
}
