//! The moving item costs of the warm-up, and how a type's mixture answers them.

use super::pool::{Column, Pool, WIDE};
use crate::error::Result;
use crate::model::{Customer, Instance, Patience};
use crate::star::{Policy, Star, Subroutine, dp};

/// `s` starts at this share of the item's mean weight.
const SLOPE: f64 = 0.6;
/// How far a line search goes, and how far `α` follows the cost: at first, and once progress has stalled.
const BOLD: (f64, f64) = (1.2, 0.7);
pub const CAUTIOUS: (f64, f64) = (1.0, 0.3);

#[derive(Clone, Copy)]
struct Cost {
    /// `α + s·(load − 1)`.
    level: f64,
    /// `s`.
    slope: f64,
    /// The pivot column's chance of using the item, during a trade.
    pivot: f64,
}

pub struct Costs {
    items: Vec<Cost>,
    /// `α`.
    pub anchors: Vec<f64>,
    pub pace: (f64, f64),
    /// `s` as a share of what it was at first.
    stiffness: f64,
    sweeps: usize,
}

impl Costs {
    pub fn new(instance: &Instance) -> Self {
        let mut sums = vec![(0.0, 0.0); instance.items.len()];
        for (_, customer, q) in instance.arriving() {
            for edge in &customer.edges {
                let (sum, demand) = (&mut sums[edge.item.index()], (q * edge.p).min(1.0));
                *sum = (sum.0 + demand * edge.w, sum.1 + demand);
            }
        }
        let cost = |(worth, demand): (f64, f64)| {
            let slope = if demand > 0.0 {
                SLOPE * worth / demand
            } else {
                0.0
            };
            Cost {
                level: -slope,
                slope,
                pivot: 0.0,
            }
        };
        Self {
            anchors: vec![0.0; sums.len()],
            items: sums.into_iter().map(cost).collect(),
            pace: BOLD,
            stiffness: 1.0,
            sweeps: 0,
        }
    }

    #[inline]
    fn price(&self, item: usize) -> f64 {
        let level = self.items[item].level;
        if level > 0.0 { level } else { 0.0 }
    }

    pub fn settle(&mut self) {
        self.sweeps += 1;
        for (cost, anchor) in self.items.iter_mut().zip(&mut self.anchors) {
            // A price that is fading away goes to 0, not through the slow subnormal numbers.
            let share = if *anchor > 1e-12 * cost.slope {
                self.pace.1
            } else {
                1.0
            };
            let moved = share * (cost.level.max(0.0) - *anchor);
            *anchor += moved;
            cost.level += moved;
        }
    }

    /// Multiplies `s`.
    pub fn stiffen(&mut self, factor: f64) {
        self.stiffness *= factor;
        for (cost, anchor) in self.items.iter_mut().zip(&self.anchors) {
            cost.slope *= factor;
            cost.level = anchor + (cost.level - anchor) * factor;
        }
    }

    /// The factor for `s` that evens out the two parts of the gap: loads that are off, which a stiffer `s` mends
    /// sooner, and mixtures that are not the best at these prices, which a softer one does.
    pub fn balance(&self, pool: &Pool, reach: f64) -> f64 {
        let slacks = pool
            .load(self.items.len())
            .into_iter()
            .zip(&self.anchors)
            .map(|(load, price)| price * (1.0 - load));
        let (off, slack) = slacks.fold((0.0, 0.0), |(off, sum), slack| {
            (off + slack.abs(), sum + slack)
        });
        let regret = reach - pool.value() - slack;
        if off < 2.0 * regret && self.stiffness > 0.02 {
            0.9
        } else if off > 10.0 * regret && self.stiffness < 2.0 {
            1.1
        } else {
            1.0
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
    pub fn rebalance(&mut self, columns: &mut [Column]) {
        // One pivot cannot carry enough `x` for a wide type, so its columns also trade in pairs.
        if columns.len() > WIDE {
            let (one, other) = columns.split_at_mut(columns.len() / 2);
            let (offset, count) = (self.sweeps.wrapping_mul(7919), other.len());
            for (i, column) in one.iter_mut().enumerate() {
                self.trade(column, std::iter::once(&mut other[(i + offset) % count]));
            }
        }
        let turn = if columns.len() > WIDE {
            largest(columns)
        } else {
            self.sweeps % columns.len()
        };
        let (before, rest) = columns.split_at_mut(if columns[turn].x > 0.0 {
            turn
        } else {
            largest(columns)
        });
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
            let step = (self.pace.0 * (gain - pivot_gain) / curve.max(1e-14 * pivot_curve))
                .max(-column.x)
                .min(pivot.x);
            if step != 0.0 && gain != pivot_gain {
                self.shift(column, step);
                self.shift(pivot, -step);
                pivot_gain = pivot.gain(|u| self.price(u));
            }
        }
        pivot
            .uses
            .iter()
            .for_each(|&(item, _)| self.items[item.index()].pivot = 0.0);
    }

    /// Adds the type's best orders at the present costs, and returns the work done. A type that needs many columns
    /// gets more tries. Under item arrivals only the certifying pass proposes.
    pub fn propose(
        &mut self,
        subroutine: &dyn Subroutine,
        customer: &Customer,
        columns: &mut Vec<Column>,
        least_gain: f64,
    ) -> Result<f64> {
        let (mut work, q) = (0.0, columns.iter().map(|column| column.x).sum::<f64>());
        for _ in 0..=(columns.len() / 16)
            .max((q / 16.0) as usize)
            .min(customer.edges.len() / 8)
            .min(200)
        {
            let star = Star::new(customer, |edge| edge.w - self.price(edge.item.index()));
            let (policy, cost) = match customer.patience {
                Patience::Steps(_) => break,
                Patience::Survival { .. } => (
                    Policy::Order(dp::best_by_weight(&star)),
                    dp::Dp.cost(customer),
                ),
                _ => (subroutine.column(&star)?.policy, subroutine.cost(customer)),
            };
            work += cost + (20 * columns.len()) as f64;
            let mut column = Column::new(&star, policy);
            let gain = column.gain(|u| self.price(u));
            let better_by: f64 = columns
                .iter()
                .map(|old| old.x * (gain - old.gain(|u| self.price(u))))
                .sum();
            if better_by <= least_gain * (WIDE as f64 / columns.len() as f64).min(1.0).powi(2)
                || columns.iter().any(|old| old.policy == column.policy)
            {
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
    (0..columns.len()).fold(0, |best, i| {
        if columns[i].x > columns[best].x {
            i
        } else {
            best
        }
    })
}
