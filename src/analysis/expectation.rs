//! Exact expected rewards.

use std::collections::HashMap;

use super::Setup;
use crate::error::Result;
use crate::model::{EdgeId, Instance, ItemId, TypeId};
use crate::online::{Session, Treatment};
use crate::progress::Watch;

/// The work, in about nanoseconds, after which an exact method gives way to simulation.
const BUDGET: f64 = 6e9;
const STATE_LIMIT: usize = 1 << 16;
const MOVES_LIMIT: usize = 8_000_000;

pub fn exact(setup: &Setup, watch: &Watch) -> Result<Option<f64>> {
    match (setup.runner.future(), setup.algorithm.treatment) {
        (Some(future), _) => Ok(Some(future.value())),
        (_, Some(Treatment::Threshold)) => closed_form(setup, true, watch),
        (_, Some(Treatment::Simulate)) => closed_form(setup, false, watch),
        _ => over_stocks(setup, watch),
    }
}

/// A visit ends at `item` with this chance, and then pays `pay / chance` if the item is unsold.
#[derive(Clone, Copy)]
struct Outcome {
    item: ItemId,
    chance: f64,
    pay: f64,
}

/// Adds up the outcomes that share an item.
fn merged(mut outcomes: Vec<Outcome>) -> Vec<Outcome> {
    outcomes.retain(|outcome| outcome.chance > 0.0);
    outcomes.sort_by_key(|outcome| outcome.item);
    outcomes.dedup_by(|next, kept| {
        if next.item == kept.item {
            kept.chance += next.chance;
            kept.pay += next.pay;
        }
        next.item == kept.item
    });
    outcomes
}

fn outcome(instance: &Instance, v: TypeId, edge: EdgeId, chance: f64) -> Outcome {
    let edge = instance.customer(v).edge(edge);
    Outcome {
        item: edge.item,
        chance,
        pay: chance * edge.w,
    }
}

/// Simulated probes make a visit independent of the stock, so `E[ALG] = Σ_u Σ_t g_ut Π_(s<t) (1 − h_us)`.
fn closed_form(setup: &Setup, skips: bool, watch: &Watch) -> Result<Option<f64>> {
    let (instance, plan) = (setup.instance(), &setup.plan);
    if plan.estimated {
        return Ok(None);
    }
    let mut by_type = Vec::new();
    for (v, customer) in instance.types() {
        watch.check()?;
        let skipped =
            |edge: EdgeId| skips && plan.skips(customer.edge(edge).item, customer.edge(edge).w);
        let mut outcomes = Vec::new();
        for share in plan.mixture(v) {
            let changed = share
                .hits
                .iter()
                .any(|hit| skipped(hit.0))
                .then(|| share.policy.hits(customer, &skipped));
            let hits = changed.as_ref().map_or(&share.hits, |hits| &hits.chances);
            outcomes.extend(
                hits.iter()
                    .map(|&(edge, chance)| outcome(instance, v, edge, chance * share.chance)),
            );
        }
        by_type.push(merged(outcomes));
    }
    let (mut unsold, mut total, mut work) = (vec![1.0; instance.items.len()], 0.0, 0.0);
    for (times, mix) in instance.arrivals.phases() {
        let shares = instance.arrivals.mixes[mix].shares().iter();
        let scaled = shares.flat_map(|&(v, q)| {
            by_type[v.index()].iter().map(move |o| Outcome {
                item: o.item,
                chance: q * o.chance,
                pay: q * o.pay,
            })
        });
        let outcomes: Vec<Outcome> = scaled.collect();
        work += 30.0 * outcomes.len() as f64;
        for Outcome { item, chance, pay } in merged(outcomes) {
            let sells = -(times.len() as f64 * (-chance.min(1.0)).ln_1p()).exp_m1();
            total += unsold[item.index()] * sells * (pay / chance);
            unsold[item.index()] *= 1.0 - sells;
        }
        watch.check()?;
        if work > 5.0 * BUDGET {
            return Ok(None);
        }
    }
    Ok(Some(total))
}

/// Carries the chance of each set of sold items forward, for a rule that looks only at the stock.
fn over_stocks(setup: &Setup, watch: &Watch) -> Result<Option<f64>> {
    let instance = setup.instance();
    let wanted = instance.wanted_items();
    if wanted.len() > 64 {
        return Ok(None);
    }
    let mut chain = Chain {
        setup,
        session: setup.runner.clone().session(),
        wanted,
        stocks: vec![0],
        places: HashMap::from([(0, 0)]),
        by_type: HashMap::new(),
        work: 0.0,
    };
    let (mut mass, mut total) = (vec![1.0], 0.0);
    let (mut known, mut stored) = (HashMap::<usize, Vec<Option<Moves>>>::new(), 0);
    for (times, mix) in instance.arrivals.phases() {
        if stored > MOVES_LIMIT {
            (known, stored) = (HashMap::new(), 0);
        }
        let moves = known.entry(mix).or_default();
        for _ in times {
            stored += mass.len() - moves.len();
            moves.resize(mass.len(), None);
            let (mut next, mut settled) = (mass.clone(), true);
            for (place, &here) in mass.iter().enumerate().filter(|(_, here)| **here > 1e-200) {
                if moves[place].is_none() {
                    moves[place] = chain.moves(place, mix)?;
                    stored += moves[place].as_ref().map_or(0, |moves| moves.to.len());
                    next.resize(chain.stocks.len(), 0.0);
                    watch.check()?;
                }
                let fits = chain.work < BUDGET && chain.stocks.len() <= STATE_LIMIT;
                let Some(Moves { pay, to }) = moves[place].as_ref().filter(|_| fits) else {
                    return Ok(None);
                };
                total += here * pay;
                for &(target, chance) in to {
                    next[place] -= here * chance;
                    next[target] += here * chance;
                }
                settled &= to.is_empty();
                chain.work += 2.0 * to.len() as f64;
            }
            chain.work += 3.0 * mass.len() as f64;
            mass = next;
            watch.check()?;
            if settled {
                break;
            }
        }
    }
    Ok(Some(total))
}

/// What one arrival does to one stock.
#[derive(Clone)]
struct Moves {
    pay: f64,
    /// The place of each stock that a sale leads to, and its chance.
    to: Vec<(usize, f64)>,
}

struct Chain<'a> {
    setup: &'a Setup,
    session: Box<dyn Session>,
    wanted: Vec<ItemId>,
    /// The sets met so far, as a bit for each wanted item, and where each stands in that list.
    stocks: Vec<u64>,
    places: HashMap<u64, usize>,
    /// By type, and by which of its own items are sold.
    by_type: HashMap<(TypeId, u64), Vec<Outcome>>,
    work: f64,
}

impl Chain<'_> {
    fn bit(&self, item: ItemId) -> u64 {
        self.wanted.binary_search(&item).map_or(0, |at| 1 << at)
    }

    /// `None` if the rule needs more than the stock, its odds are only estimates, or the budget is spent.
    fn moves(&mut self, place: usize, mix: usize) -> Result<Option<Moves>> {
        let (instance, stock) = (self.setup.instance(), self.stocks[place]);
        let mut outcomes = Vec::new();
        for &(v, q) in instance.arrivals.mixes[mix].shares() {
            let edges = &instance.customer(v).edges;
            let key = (
                v,
                stock & edges.iter().map(|edge| self.bit(edge.item)).sum::<u64>(),
            );
            if !self.by_type.contains_key(&key) {
                let mut sold = vec![false; instance.items.len()];
                for edge in edges {
                    sold[edge.item.index()] = stock & self.bit(edge.item) != 0;
                }
                let Some(hits) = self
                    .session
                    .sales(v, &sold)?
                    .filter(crate::star::Hits::is_exact)
                else {
                    return Ok(None);
                };
                let rest = instance
                    .customer(v)
                    .with_edges(edges.len() - key.1.count_ones() as usize);
                self.work += 1e3
                    + self.setup.problem.market.subroutine(v).cost(&rest)
                    + crate::star::clock::odds_cost(&rest);
                let sales = hits
                    .chances
                    .into_iter()
                    .map(|(edge, chance)| outcome(instance, v, edge, chance));
                self.by_type.insert(key, merged(sales.collect()));
            }
            self.work += 50.0 + 30.0 * edges.len() as f64;
            if self.work > BUDGET {
                return Ok(None);
            }
            outcomes.extend(self.by_type[&key].iter().map(|o| Outcome {
                chance: q * o.chance,
                pay: q * o.pay,
                ..*o
            }));
        }
        let mut moves = Moves {
            pay: 0.0,
            to: Vec::new(),
        };
        for Outcome { item, chance, pay } in merged(outcomes) {
            let target = stock | self.bit(item);
            let place = *self.places.entry(target).or_insert_with(|| {
                self.stocks.push(target);
                self.stocks.len() - 1
            });
            moves.pay += pay;
            moves.to.push((place, chance));
        }
        Ok(Some(moves))
    }
}
