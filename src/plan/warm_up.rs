//! Finds near-optimal prices and columns for a large market without a solver, by an augmented Lagrangian.
//!
//! An item costs `max(0, α + s·(load − 1))`, which moves as soon as any type changes its mixture; if prices moved only
//! between sweeps, all types would chase the same items. Each type in turn shifts `x` towards its better columns by a
//! line search, and after a sweep `α` follows that cost. Each round ends with a pass at `α` that certifies a bound.
//!
//! The constants were tuned on the benchmark markets. They affect speed alone: the certificate decides when to stop.

use super::Stop;
use super::generation::{BUDGET, GAP, Search};
use super::master::Master;
use super::pool::Column;
use crate::error::Result;
use crate::model::{Customer, Instance, Patience};
use crate::star::{Policy, Star, Subroutine, dp};

/// `s` starts at this share of the item's mean weight, and softens each round down to a floor.
const SLOPE: f64 = 0.6;
const SOFTENING: f64 = 0.95;
const SOFTENING_ROUNDS: usize = 77;
/// A column is only tried if it gains this share of the type's part of the gap; lesser ones clutter the pool.
const WORTHWHILE: f64 = 0.3;
/// How far a line search goes, and how far `α` follows the cost: at first, and once progress has stalled.
const BOLD: (f64, f64) = (1.2, 0.7);
const CAUTIOUS: (f64, f64) = (1.0, 0.3);
/// Progress has stalled if the gap has not halved in this many rounds.
const STALL_ROUNDS: usize = 60;
/// With κ < 1 the bound is out of reach, so it stops this near to what the subroutine's policies can reach.
const APPROXIMATE_GAP: f64 = 1e-4;

/// Returns why it stopped, or `None` if the master LP is now the quicker way on.
pub fn run(search: &mut Search) -> Result<Option<Stop>> {
    let (market, instance) = (search.market, &*search.market.instance);
    let (mut costs, mut least_gain, mut record) = (Costs::new(instance), 0.0, (f64::INFINITY, 0));
    for round in 0.. {
        for (v, customer, _) in instance.arriving() {
            search.watch.check()?;
            search.work += costs.propose(market.subroutine(v), customer, &mut search.pool.0[v.index()], least_gain)?;
        }
        let sweep_cost = (8 * search.pool.size() + instance.items.len()) as f64;
        // Columns are cheaper to rebalance than to find, the more so the dearer the subroutine.
        let sweeps = (1 + round * 3 / 10).max((0.2 * search.pass_cost / sweep_cost) as usize).min(100);
        for _ in 0..sweeps {
            search.watch.check()?;
            costs.settle();
            search.pool.0.iter_mut().for_each(|columns| costs.rebalance(columns));
        }
        search.work += sweeps as f64 * sweep_cost;
        costs.settle();
        search.pool.0.iter_mut().for_each(|columns| columns.retain(|column| column.x > 0.0 || column.uses.is_empty()));
        if round < SOFTENING_ROUNDS {
            costs.soften();
        }
        search.value = search.pool.feasible_value(instance.items.len());
        let pass = search.price(&costs.anchors, true, GAP * 0.99)?;
        let gap = pass.reach.min(search.upper) - search.value;
        least_gain = WORTHWHILE * gap / instance.customers.len() as f64;
        if gap < record.0 / 2.0 {
            record = (gap, round);
        } else if round > record.1 + STALL_ROUNDS {
            costs.pace = CAUTIOUS;
        }
        let master_cost = Master::cost(instance, &search.pool);
        if search.is_within(GAP * 0.99) {
            return Ok(Some(Stop::Closed));
        } else if market.kappa() < 1.0 && gap <= APPROXIMATE_GAP * search.value {
            return Ok(Some(Stop::Stalled));
        } else if search.work + search.pass_cost > BUDGET || search.pool.size() > POOL_LIMIT {
            return Ok(Some(Stop::Budget));
        } else if search.work > 3.0 * master_cost && search.work + 2.0 * master_cost < BUDGET {
            break;
        }
    }
    Ok(None)
}

/// The most entries in the pool's matrix, which keeps its memory to a few hundred megabytes.
const POOL_LIMIT: usize = 12_000_000;

#[derive(Clone, Copy)]
struct Cost {
    /// `α + s·(load − 1)`.
    level: f64,
    /// `s`.
    slope: f64,
    /// The pivot column's chance of using the item, during a trade.
    pivot: f64,
}

struct Costs {
    items: Vec<Cost>,
    /// `α`.
    anchors: Vec<f64>,
    pace: (f64, f64),
    sweeps: usize,
}

impl Costs {
    fn new(instance: &Instance) -> Self {
        let mut sums = vec![(0.0, 0.0); instance.items.len()];
        for (_, customer, q) in instance.arriving() {
            for edge in &customer.edges {
                let (sum, demand) = (&mut sums[edge.item.index()], (q * edge.p).min(1.0));
                *sum = (sum.0 + demand * edge.w, sum.1 + demand);
            }
        }
        let cost = |(worth, demand): (f64, f64)| {
            let slope = if demand > 0.0 { SLOPE * worth / demand } else { 0.0 };
            Cost { level: -slope, slope, pivot: 0.0 }
        };
        Self { anchors: vec![0.0; sums.len()], items: sums.into_iter().map(cost).collect(), pace: BOLD, sweeps: 0 }
    }

    #[inline]
    fn price(&self, item: usize) -> f64 {
        let level = self.items[item].level;
        if level > 0.0 { level } else { 0.0 }
    }

    fn settle(&mut self) {
        self.sweeps += 1;
        for (cost, anchor) in self.items.iter_mut().zip(&mut self.anchors) {
            // A price that is fading away goes to 0, not through the slow subnormal numbers.
            let share = if *anchor > 1e-12 * cost.slope { self.pace.1 } else { 1.0 };
            let moved = share * (cost.level.max(0.0) - *anchor);
            *anchor += moved;
            cost.level += moved;
        }
    }

    fn soften(&mut self) {
        for (cost, anchor) in self.items.iter_mut().zip(&self.anchors) {
            cost.slope *= SOFTENING;
            cost.level = anchor + (cost.level - anchor) * SOFTENING;
        }
    }

    fn shift(&mut self, column: &mut Column, by: f64) {
        column.x += by;
        for &(item, chance) in &column.uses {
            let cost = &mut self.items[item.index()];
            cost.level += cost.slope * chance * by;
        }
    }

    /// Trades between one of the type's columns, another each sweep, and all the others.
    fn rebalance(&mut self, columns: &mut [Column]) {
        let turn = self.sweeps % columns.len();
        let (before, rest) = columns.split_at_mut(if columns[turn].x > 0.0 { turn } else { largest(columns) });
        if let Some((pivot, after)) = rest.split_first_mut() {
            self.trade(pivot, before.iter_mut().chain(after));
        }
    }

    /// Moves `x` between the pivot and each other column, as far as it pays.
    fn trade<'a>(&mut self, pivot: &mut Column, others: impl Iterator<Item = &'a mut Column>) {
        let (mut pivot_curve, mut pivot_gain) = (0.0, pivot.worth);
        for &(item, chance) in &pivot.uses {
            pivot_gain -= chance * self.price(item.index());
            let cost = &mut self.items[item.index()];
            cost.pivot = chance;
            pivot_curve += cost.slope * chance * chance;
        }
        for column in others {
            let (mut curve, mut gain) = (pivot_curve, column.worth);
            for &(item, chance) in &column.uses {
                gain -= chance * self.price(item.index());
                let cost = &self.items[item.index()];
                curve += cost.slope * chance * (chance - 2.0 * cost.pivot);
            }
            let step = (self.pace.0 * (gain - pivot_gain) / curve.max(1e-14 * pivot_curve)).max(-column.x).min(pivot.x);
            if step != 0.0 && gain != pivot_gain {
                self.shift(column, step);
                self.shift(pivot, -step);
                pivot_gain = pivot.gain(|u| self.price(u));
            }
        }
        pivot.uses.iter().for_each(|&(item, _)| self.items[item.index()].pivot = 0.0);
    }

    /// Adds the type's best orders at the present costs, and returns the work done. A type that needs many columns
    /// gets more tries. Under item arrivals only the certifying pass proposes.
    fn propose(&mut self, subroutine: &dyn Subroutine, customer: &Customer, columns: &mut Vec<Column>, least_gain: f64) -> Result<f64> {
        let mut work = 0.0;
        for _ in 0..=(columns.len() / 16).min(200) {
            let star = Star::new(customer, |edge| edge.w - self.price(edge.item.index()));
            let (policy, cost) = match customer.patience {
                Patience::Steps(_) => break,
                Patience::Survival { .. } => (Policy::Order(dp::best_by_weight(&star)), dp::Dp.cost(customer)),
                _ => (subroutine.column(&star)?.policy, subroutine.cost(customer)),
            };
            work += cost + (20 * columns.len()) as f64;
            let mut column = Column::new(&star, policy);
            let gain = column.gain(|u| self.price(u));
            let better_by: f64 = columns.iter().map(|old| old.x * (gain - old.gain(|u| self.price(u)))).sum();
            if better_by <= least_gain || columns.iter().any(|old| old.policy == column.policy) {
                break;
            }
            let pivot = largest(columns);
            self.trade(&mut columns[pivot], std::iter::once(&mut column));
            columns.push(column);
        }
        self.rebalance(columns);
        Ok(work)
    }
}

fn largest(columns: &[Column]) -> usize {
    (0..columns.len()).fold(0, |best, i| if columns[i].x > columns[best].x { i } else { best })
}
