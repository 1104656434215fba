//! The rule that Algorithm 1, `stock-balance` and `bid-price` share: run the subroutine on the
//! items in stock, at weights from which something is held back.

use std::sync::Arc;

use super::event::Observer;
use super::reserve::Reserve;
use super::rule::Rule;
use super::runner::{Runner, runner_for};
use super::visit::{Handling, Offer, Visit};
use crate::error::Error;
use crate::error::Result;
use crate::model::{Customer, Edge, ItemId, Luck, Patience, TypeId};
use crate::online::fast::cache::{Cache, CacheKey};
use crate::online::fast::quick_orders::{self, QuickOrders, SortedEdges};
use crate::plan::Problem;
use crate::star::{Hits, Policy, Star};

/// A type with more items than this rarely meets the same stock twice.
const FEW_ITEMS: usize = 16;
/// A subroutine that takes longer than this, in about nanoseconds, is remembered even so.
const COSTLY_SOLVE: f64 = 2e4;
/// The work of looking a policy up, and the further work for each edge.
const LOOKUP_WORK: f64 = 50.0;
const EDGE_WORK: f64 = 2.0;

/// What a rule holds back of an edge's weight.
pub trait Discount: Send + Sync + 'static {
    /// At arrival `t`, with `left` units in stock, which is not 0.
    fn held_back(&self, t: usize, edge: &Edge, left: u32) -> f64;

    /// Brings what [`Self::held_back`] will read for these items into the processor's cache.
    #[inline]
    fn fetch(&self, _t: usize, _items: impl Iterator<Item = ItemId>, _left: &[u32]) {}

    /// What it holds back, for those who show it.
    fn reserve(&self) -> Option<Reserve<'_>>;

    /// How often a type's weights can change in one run.
    fn changes(&self, customer: &Customer) -> f64;

    /// The work of [`Self::held_back`] for all of a type's edges, in about nanoseconds.
    fn work(&self, customer: &Customer) -> f64;

    /// A star drops the edges that are worth nothing.
    #[inline]
    fn weight(&self, t: usize, edge: &Edge, left: &[u32]) -> f64 {
        let left = left[edge.item.index()];
        if left > 0 {
            edge.w - self.held_back(t, edge, left)
        } else {
            0.0
        }
    }

    /// Adds words from which the type's weights follow.
    fn describe(&self, t: usize, customer: &Customer, left: &[u32], words: &mut Vec<u64>) {
        let weights = customer.edges.iter().map(|edge| self.weight(t, edge, left));
        words.extend(weights.map(|weight| weight.max(0.0).to_bits()));
    }
}

pub fn runner(problem: &Arc<Problem>, discount: impl Discount) -> Result<Arc<dyn Runner>> {
    let market = &problem.market;
    let method = |(v, customer): (TypeId, &Customer)| {
        let subroutine = market.subroutine(v);
        let is_costly = subroutine.cost(customer) > COSTLY_SOLVE;
        match customer.patience {
            _ if is_costly || !quick_orders::suits(subroutine, customer) => {
                if is_costly || customer.edges.len() <= FEW_ITEMS {
                    Method::Remembered
                } else {
                    Method::Afresh
                }
            }
            Patience::Hazard => Method::HazardOrder(SortedEdges::new(customer)),
            _ => Method::FixedOrder(SortedEdges::new(customer)),
        }
    };
    let rule = Discounted {
        problem: problem.clone(),
        methods: market.instance.types().map(method).collect(),
        discount,
    };
    runner_for(rule, &market.instance)
        .map_err(|error| Error::input(format!("{error}{}", market.advice_on_speed())))
}

struct Discounted<D> {
    problem: Arc<Problem>,
    discount: D,
    /// By type.
    methods: Vec<Method>,
}

/// How an unobserved visit comes by its policy. All give the same one.
enum Method {
    HazardOrder(SortedEdges),
    FixedOrder(SortedEdges),
    Remembered,
    Afresh,
}

#[derive(Default)]
struct Scratch {
    orders: QuickOrders,
    cache: Cache<TypeWeights>,
    /// Written over at each visit, so that a lookup allocates nothing.
    key: TypeWeights,
}

impl<D: Discount> Discounted<D> {
    fn policy(
        &self,
        scratch: &mut Scratch,
        t: usize,
        v: TypeId,
        left: &[u32],
    ) -> Result<Arc<Policy>> {
        let customer = self.problem.instance().customer(v);
        let solve = || {
            let star = Star::new(customer, |edge| self.discount.weight(t, edge, left));
            let solved = self.problem.market.subroutine(v).solve(&star)?;
            Ok(solved.policy)
        };
        if !matches!(self.methods[v.index()], Method::Remembered) {
            return solve().map(Arc::new);
        }
        scratch.key.v = v;
        scratch.key.words.clear();
        self.discount
            .describe(t, customer, left, &mut scratch.key.words);
        scratch.cache.policy(&scratch.key, solve)
    }
}

impl<D: Discount> Rule for Discounted<D> {
    type Scratch = Scratch;
    type DrawnAhead = ();

    #[inline]
    fn serve(
        &self,
        scratch: &mut Scratch,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let (t, customer) = (visit.t, visit.customer);
        let left = visit.stock.left.as_slice();
        let weight =
            |edge: &Edge| edge.w - self.discount.held_back(t, edge, left[edge.item.index()]);
        match &self.methods[visit.v.index()] {
            Method::FixedOrder(sorted) => {
                self.discount
                    .fetch(t, scratch.orders.see_stock(sorted, left), left);
                let order = scratch.orders.for_fixed_patience(customer, weight);
                visit.offer_in_order(order);
            }
            // A listener is told the whole order, so it has to be sorted anyway.
            Method::HazardOrder(sorted) if !visit.is_heard() => {
                self.discount
                    .fetch(t, scratch.orders.see_stock(sorted, left), left);
                let order = scratch.orders.for_hazard_rates(customer, weight);
                let offers = order.map(|edge| Offer::new(customer, edge));
                visit.walk(offers, |_, _| Handling::Offer);
            }
            _ => {
                let policy = self.policy(scratch, t, visit.v, left)?;
                visit.follow(&policy, None, |_, _| Handling::Offer);
            }
        }
        Ok(())
    }

    fn sales(
        &self,
        scratch: &mut Scratch,
        t: usize,
        v: TypeId,
        left: &[u32],
    ) -> Result<Option<Hits>> {
        let customer = self.problem.instance().customer(v);
        let policy = self.policy(scratch, t, v, left)?;
        Ok(Some(policy.hits(customer, &|_| false)))
    }

    fn reserve(&self) -> Option<Reserve<'_>> {
        self.discount.reserve()
    }

    fn work(&self, v: TypeId, customer: &Customer, q: f64) -> f64 {
        let solve = self.problem.market.subroutine(v).cost(customer);
        self.work_of_visits(v, customer, q, solve)
    }

    fn time(&self, v: TypeId, customer: &Customer, q: f64) -> f64 {
        self.work_of_visits(v, customer, q, self.problem.market.time(v))
    }
}

impl<D: Discount> Discounted<D> {
    /// `solve` is the work of one call of the subroutine.
    fn work_of_visits(&self, v: TypeId, customer: &Customer, q: f64, solve: f64) -> f64 {
        let lookup = LOOKUP_WORK + EDGE_WORK * customer.edges.len() as f64;
        let policies = match self.methods[v.index()] {
            Method::HazardOrder(_) | Method::FixedOrder(_) => {
                q * (LOOKUP_WORK + quick_orders::work(customer))
            }
            Method::Remembered => q.min(self.discount.changes(customer) + 1.0) * solve + q * lookup,
            Method::Afresh => q * (solve + lookup),
        };
        policies + q * self.discount.work(customer)
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct TypeWeights {
    v: TypeId,
    /// See [`Discount::describe`].
    words: Vec<u64>,
}

impl CacheKey for TypeWeights {
    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(self.words.as_slice())
    }
}
