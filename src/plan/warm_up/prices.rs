//! The item prices of the warm-up, which move with the load as types trade between their columns.

use crate::model::Instance;
use crate::plan::pool::{Column, Pool};

/// `s` starts at this share of the item's mean weight, over its stock.
const FIRST_SLOPE: f64 = 0.6;
/// An `α` of no more than this share of `s` is fading away.
const FADING: f64 = 1e-12;
/// Two columns that use the same items have no curvature between them. The line search then takes
/// this share of the pivot's own.
const LEAST_CURVATURE: f64 = 1e-14;

/// `s` softens while the error in the loads is below this many times the regret, and stiffens while
/// it is above that many.
const SOFTEN_BELOW: f64 = 2.0;
const STIFFEN_ABOVE: f64 = 10.0;
const SOFTER: f64 = 0.9;
const STIFFER: f64 = 1.1;
/// It does neither past these multiples of what it was at first.
const SOFTEST: f64 = 0.02;
const STIFFEST: f64 = 2.0;

#[derive(Clone, Copy)]
pub struct Pace {
    /// How far a trade goes, as a multiple of the step that the line search finds.
    trade: f64,
    /// The share of the way to the price that `α` moves after a sweep.
    follow: f64,
}

impl Pace {
    const BOLD: Self = Self {
        trade: 1.2,
        follow: 0.7,
    };
    /// For when progress has stalled.
    pub const CAUTIOUS: Self = Self {
        trade: 1.0,
        follow: 0.3,
    };
}

#[derive(Clone, Copy)]
struct ItemPrice {
    /// `α + s·(load − k)`. It is the price where it is positive.
    level: f64,
    /// `s`.
    slope: f64,
    /// The pivot column's chance of using the item during a trade, and otherwise 0.
    pivot_chance: f64,
}

pub struct MovingPrices {
    items: Vec<ItemPrice>,
    alpha: Vec<f64>,
    pub pace: Pace,
    /// `s` as a share of what it was at first.
    stiffness: f64,
    sweeps: usize,
}

/// The weights on an item's edges, each counted by how many yeses it can expect, up to the
/// stock.
#[derive(Clone, Copy, Default)]
struct ItemDemand {
    yeses: f64,
    worth: f64,
}

impl ItemDemand {
    /// The price with no load, and `α` at 0.
    fn first_price(self, stock: f64) -> ItemPrice {
        let slope = if self.yeses > 0.0 {
            FIRST_SLOPE * self.worth / self.yeses / stock
        } else {
            0.0
        };
        ItemPrice {
            level: -slope * stock,
            slope,
            pivot_chance: 0.0,
        }
    }
}

impl MovingPrices {
    pub fn new(instance: &Instance) -> Self {
        let capacities = instance.capacities();
        let mut demands = vec![ItemDemand::default(); instance.items.len()];
        for (_, customer, q) in instance.arriving() {
            for edge in &customer.edges {
                let yeses = (q * edge.p).min(capacities[edge.item.index()]);
                let demand = &mut demands[edge.item.index()];
                demand.yeses += yeses;
                demand.worth += yeses * edge.w;
            }
        }
        let by_item = demands.into_iter().zip(capacities);
        Self {
            items: by_item
                .map(|(demand, stock)| demand.first_price(stock))
                .collect(),
            alpha: vec![0.0; instance.items.len()],
            pace: Pace::BOLD,
            stiffness: 1.0,
            sweeps: 0,
        }
    }

    /// `α`, by item: the part of the prices that moves only between sweeps.
    pub fn alpha(&self) -> &[f64] {
        &self.alpha
    }

    /// How many sweeps have ended.
    pub fn sweeps(&self) -> usize {
        self.sweeps
    }

    #[inline]
    pub fn price(&self, item: usize) -> f64 {
        let level = self.items[item].level;
        // This is quicker than `max`, which has to look out for NaN.
        if level > 0.0 { level } else { 0.0 }
    }

    /// The column's reward for one arrival, less the present price of what it uses.
    #[inline]
    pub fn gain(&self, column: &Column) -> f64 {
        column.gain(|u| self.price(u))
    }

    /// Moves each `α` towards its item's price.
    pub fn end_sweep(&mut self) {
        self.sweeps += 1;
        for (item, alpha) in self.items.iter_mut().zip(&mut self.alpha) {
            // A price that is fading away goes to 0, not through the slow subnormal numbers.
            let share = if *alpha > FADING * item.slope {
                self.pace.follow
            } else {
                1.0
            };
            let moved = share * (item.level.max(0.0) - *alpha);
            *alpha += moved;
            item.level += moved;
        }
    }

    /// Multiplies every `s`.
    pub fn scale_slopes(&mut self, factor: f64) {
        self.stiffness *= factor;
        for (item, alpha) in self.items.iter_mut().zip(&self.alpha) {
            let from_load = item.level - alpha;
            item.slope *= factor;
            item.level = alpha + from_load * factor;
        }
    }

    /// The factor for `s` that evens out the two parts of the gap: loads that are off, which a
    /// stiffer `s` mends sooner, and the regret of mixtures that are not the best at these prices,
    /// which a softer one does.
    pub fn balancing_factor(&self, pool: &Pool, capacities: &[f64], reach: f64) -> f64 {
        let mut load_error = 0.0;
        let mut total_slack = 0.0;
        for (u, load) in pool.load(self.items.len()).into_iter().enumerate() {
            let slack = self.alpha[u] * (capacities[u] - load);
            load_error += slack.abs();
            total_slack += slack;
        }
        let regret = reach - pool.value() - total_slack;
        if load_error < SOFTEN_BELOW * regret && self.stiffness > SOFTEST {
            SOFTER
        } else if load_error > STIFFEN_ABOVE * regret && self.stiffness < STIFFEST {
            STIFFER
        } else {
            1.0
        }
    }

    /// Moves `x` between the pivot and each other column of its type, as far as it pays.
    ///
    /// Each unit that moves narrows the difference between their gains by the curvature,
    /// `Σ s_u (p_u − p'_u)²`. So the best step is that difference over the curvature.
    pub fn trade<'a>(&mut self, pivot: &mut Column, others: impl Iterator<Item = &'a mut Column>) {
        // Gain and curvature share a loop, since the warm-up spends most of its time here.
        let mut pivot_gain = pivot.worth;
        let mut pivot_curvature = 0.0;
        for &(u, chance) in &pivot.uses {
            pivot_gain -= chance * self.price(u.index());
            let item = &mut self.items[u.index()];
            item.pivot_chance = chance;
            pivot_curvature += item.slope * chance * chance;
        }
        for column in others {
            let mut gain = column.worth;
            let mut curvature = pivot_curvature;
            for &(u, chance) in &column.uses {
                gain -= chance * self.price(u.index());
                let item = &self.items[u.index()];
                // `(p − p')²` is `p (p − 2 p') + p'²`, and the last term is counted already.
                curvature += item.slope * chance * (chance - 2.0 * item.pivot_chance);
            }
            let curvature = curvature.max(LEAST_CURVATURE * pivot_curvature);
            let wanted = self.pace.trade * (gain - pivot_gain) / curvature;
            // Neither `x` may fall below 0.
            let step = wanted.max(-column.x).min(pivot.x);
            if step != 0.0 && gain != pivot_gain {
                self.shift(column, step);
                self.shift(pivot, -step);
                pivot_gain = self.gain(pivot);
            }
        }
        for &(u, _) in &pivot.uses {
            self.items[u.index()].pivot_chance = 0.0;
        }
    }

    /// Adds to the column's `x`, and so to the load and the price of its items.
    fn shift(&mut self, column: &mut Column, by: f64) {
        column.x += by;
        for &(u, chance) in &column.uses {
            let item = &mut self.items[u.index()];
            item.level += item.slope * chance * by;
        }
    }
}
