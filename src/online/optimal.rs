//! The best online policy, by backward induction over the time and the set of sold items.

use std::sync::Arc;

use super::cache::Cache;
use super::runner::{Rule, ready};
use super::visit::Handling;
use super::{Algorithm, Line, Observer, Visit};
use crate::error::{Error, Result};
use crate::model::{Customer, Instance, ItemId, Luck, TypeId};
use crate::progress::Watch;
use crate::star::{Star, Subroutine, exact::Exact};
use crate::text::{count, digits, thousands};

pub const ITEM_LIMIT: usize = 16;
/// The most entries, arrivals times `2^items`, in its table.
pub const TABLE_LIMIT: usize = 20_000_000;
/// The most work that filling it may take, in about nanoseconds.
pub const WORK_LIMIT: f64 = 1e10;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "optimal",
    title: "Best online",
    summary: "the best online policy; small markets only",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" w' = w − u's future worth", &[]),
        (" π = the best policy for w'", &[Line::Choose]),
        (" probe each u that π picks", &[Line::Next, Line::Probe]),
        (" stop on a yes, or if v leaves", &[Line::Stop]),
    ],
    reasoning: "It takes off each weight what the item would still earn if kept, and finds the best policy for the rest.",
    treatment: None,
    looks_ahead: true,
    secretive: false,
    theorem: |_| Err("nothing online beats it anyway"),
    build: |problem, watch| {
        ready(
            FutureValues::new(&problem.market.instance, watch)?,
            &problem.market.instance,
        )
    },
};

pub fn refusal(instance: &Instance, why: &str) -> Error {
    Error::input(format!(
        "optimal {why}. Use {} instead, or a smaller scenario.",
        super::resolve(None, instance).name
    ))
}

/// The mean work of `exact` over all subsets of the type's items, which is about that for two thirds of them.
pub fn typical_cost(customer: &Customer) -> f64 {
    Exact.cost(&customer.with_edges((2 * customer.edges.len()).div_ceil(3)))
}

/// Numbers the sets of sold items, and steps a table over them back by one arrival.
pub struct SoldSets {
    instance: Arc<Instance>,
    wanted: Vec<ItemId>,
    /// Each item's bit in a set; 0 if nobody who arrives wants it.
    bits: Vec<usize>,
}

impl SoldSets {
    /// An error says which limit is in the way, as a sentence without its subject.
    pub fn new(instance: &Arc<Instance>) -> Result<Self, String> {
        let wanted = instance.wanted_items();
        if wanted.len() > ITEM_LIMIT {
            return Err(format!(
                "takes at most {ITEM_LIMIT} items, but there are {}",
                thousands(wanted.len())
            ));
        }
        if let Some(why) = instance
            .arriving()
            .find_map(|(_, customer, _)| Exact.refuses(customer))
        {
            return Err(format!("needs the exact subroutine, which {why}"));
        }
        let mut bits = vec![0; instance.items.len()];
        wanted
            .iter()
            .enumerate()
            .for_each(|(i, item)| bits[item.index()] = 1 << i);
        Ok(Self {
            instance: instance.clone(),
            wanted,
            bits,
        })
    }

    pub fn count(&self) -> usize {
        1 << self.wanted.len()
    }

    fn index(&self, sold: &[bool]) -> usize {
        self.wanted
            .iter()
            .filter(|item| sold[item.index()])
            .map(|item| self.bits[item.index()])
            .sum()
    }

    /// The work of [`Self::add_gains`].
    pub fn cost(&self, v: TypeId) -> f64 {
        self.count() as f64 * typical_cost(self.instance.customer(v))
    }

    /// The customer's star when the items in `sold` are gone, and `later` holds what each set goes on to earn.
    fn star<'a>(&self, customer: &'a Customer, sold: usize, later: &[f64]) -> Star<'a> {
        Star::new(customer, |edge| match self.bits[edge.item.index()] {
            bit if sold & bit == 0 => edge.w - (later[sold] - later[sold | bit]),
            _ => 0.0,
        })
    }

    /// Adds to `now`, for each set, `chance` times what the best visit by this type gains over `later`.
    pub fn add_gains(
        &self,
        v: TypeId,
        chance: f64,
        later: &[f64],
        now: &mut [f64],
        watch: &Watch,
    ) -> Result<()> {
        watch.check()?;
        for (sold, value) in now.iter_mut().enumerate() {
            *value += chance
                * Exact
                    .solve(&self.star(self.instance.customer(v), sold, later))?
                    .upper;
        }
        Ok(())
    }
}

/// What the best online policy earns from each arrival on, for each set of sold items.
pub struct FutureValues {
    stocks: SoldSets,
    table: Vec<f64>,
}

impl FutureValues {
    pub fn new(instance: &Arc<Instance>, watch: &Watch) -> Result<Self> {
        let stocks = Self::admit(instance).map_err(|why| refusal(instance, &why))?;
        let (arrivals, size) = (&instance.arrivals, stocks.count());
        let mut table = vec![0.0; (arrivals.horizon() + 1) * size];
        for t in (0..arrivals.horizon()).rev() {
            let (now, later) = table[t * size..(t + 2) * size].split_at_mut(size);
            now.copy_from_slice(later);
            for &(v, chance) in arrivals.at(t).shares() {
                stocks.add_gains(v, chance, later, now, watch)?;
            }
            watch.count(
                "backward induction",
                arrivals.horizon() - t,
                arrivals.horizon(),
            )?;
        }
        Ok(Self { stocks, table })
    }

    /// Checks the limits; an error is a sentence without its subject.
    pub fn admit(instance: &Arc<Instance>) -> Result<SoldSets, String> {
        let (stocks, arrivals) = (SoldSets::new(instance)?, &instance.arrivals);
        if arrivals.horizon() * stocks.count() > TABLE_LIMIT {
            let (most, items) = (
                count(TABLE_LIMIT / stocks.count(), "arrival"),
                count(stocks.wanted.len(), "item"),
            );
            return Err(format!(
                "takes at most {most} with {items}, but there are {}",
                thousands(arrivals.horizon())
            ));
        }
        let by_mix: Vec<f64> = arrivals
            .mixes
            .iter()
            .map(|mix| mix.shares().iter().map(|&(v, _)| stocks.cost(v)).sum())
            .collect();
        let work: f64 = arrivals
            .phases()
            .map(|(times, mix)| times.len() as f64 * by_mix[mix])
            .sum();
        if work > WORK_LIMIT {
            return Err(format!(
                "would take {} times its work limit",
                digits(work / WORK_LIMIT, 2)
            ));
        }
        Ok(stocks)
    }

    pub fn value(&self) -> f64 {
        self.table[0]
    }

    fn after(&self, t: usize) -> &[f64] {
        &self.table[(t + 1) * self.stocks.count()..][..self.stocks.count()]
    }

    /// What an unsold item would still earn if arrival `t` did not buy it.
    pub fn worth(&self, t: usize, sold: &[bool], item: ItemId) -> f64 {
        let (later, sold) = (self.after(t), self.stocks.index(sold));
        later[sold] - later[sold | self.stocks.bits[item.index()]]
    }
}

impl Rule for FutureValues {
    type Scratch = Cache;
    type Foresight = ();

    fn serve(
        &self,
        cache: &mut Cache,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let sold = self.stocks.index(&visit.stock.sold);
        let solve = || {
            Ok(Exact
                .solve(&self.stocks.star(visit.customer, sold, self.after(visit.t)))?
                .policy)
        };
        let tag = ((visit.t << ITEM_LIMIT | sold) as u64) << 20 | u64::from(visit.v.0);
        let policy = cache.policy(tag, visit.customer, &visit.stock.sold, solve)?;
        visit.follow(&policy, None, |_, _| Handling::Offer);
        Ok(())
    }

    fn future(&self) -> Option<&FutureValues> {
        Some(self)
    }

    fn work(&self, _: TypeId, customer: &Customer, q: f64) -> f64 {
        q * Exact.cost(customer)
    }
}
