//! LP (5): writing it down, and reading its solution as a [`Rounding`].

use std::iter;

use super::rounding::{Attempt, Rounding};
use crate::error::Result;
use crate::model::EdgeId;
use crate::solver::{Lp, LpMethod};
use crate::star::Star;

/// Long chains of attempts make LP (5) degenerate. Past this many items with as many attempts,
/// simplex takes thousands of pivots and often loses its way.
const SIMPLEX_ITEMS: usize = 17;
/// An attempt whose scaled `s_k` is no more than this is never reached.
const UNREACHED: f64 = 1e-9;
/// A chance of drawing an item, or of idling, that is no more than this is the solver's noise.
const NOISE: f64 = 1e-7;

pub fn suits_simplex(items: usize, attempts: usize) -> bool {
    items * attempts.pow(2) <= SIMPLEX_ITEMS.pow(3)
}

/// Solves LP (5), with (5a) summed from attempt `k` on. Returns the solution and its value.
pub fn relax(star: &Star) -> Result<(Rounding, f64)> {
    let method = if suits_simplex(star.arms.len(), attempts(star)) {
        Lp::vertex
    } else {
        Lp::interior
    };
    relax_with_method(star, method)
}

pub fn relax_with_method(star: &Star, method: LpMethod) -> Result<(Rounding, f64)> {
    let mut lp = Lp::default();
    let lp5 = Lp5::declare(star, &mut lp);
    for k in 0..attempts(star) {
        lp5.add_rows_of_attempt(k, &mut lp);
    }
    let optimum = method(&lp)?;
    Ok((lp5.rounding(&optimum.x), optimum.value))
}

fn attempts(star: &Star) -> usize {
    star.arms.len().min(star.customer.patience.longest())
}

/// The variables of LP (5), by their numbers. Items `j` and attempts `k` count from 0.
///
/// In place of `x_jk` it has the sums in (5a), `y_jk = Σ_(l≥k) x_jl`, which keeps the rows short.
/// They and `s_k` are divided by `Q_k`, so that late attempts are solved as precisely as early
/// ones.
struct Lp5<'a> {
    star: &'a Star<'a>,
    /// The hazard rate that all items share, if any.
    rate: f64,
    /// `Q_(k+1) / Q_k`.
    stays: Vec<f64>,
    y: Vec<Vec<usize>>,
    s: Vec<usize>,
}

impl<'a> Lp5<'a> {
    fn declare(star: &'a Star<'a>, lp: &mut Lp) -> Self {
        let attempts = attempts(star);
        let rate = star.arms.first().map_or(0.0, |arm| arm.rate);
        let stays = (1..=attempts)
            .map(|k| star.customer.patience.stays(k, rate))
            .collect();
        let mut y = Vec::with_capacity(star.arms.len());
        for arm in &star.arms {
            // An item's first sum holds all of its `x`, so it alone is in the objective.
            let worth = |k| if k == 0 { arm.w * arm.p } else { 0.0 };
            y.push((0..attempts).map(|k| lp.variable(worth(k), 1.0)).collect());
        }
        let s = (0..attempts).map(|_| lp.variable(0.0, 1.0)).collect();
        Self {
            star,
            rate,
            stays,
            y,
            s,
        }
    }

    /// The terms of `times · x_jk`, where `x_jk = y_jk − y_j(k+1)`.
    fn x(&self, j: usize, k: usize, times: f64) -> impl Iterator<Item = (usize, f64)> {
        let from_now = (self.y[j][k], times);
        let from_next = self.y[j]
            .get(k + 1)
            .map(|&next| (next, -times * self.stays[k]));
        iter::once(from_now).chain(from_next)
    }

    fn add_rows_of_attempt(&self, k: usize, lp: &mut Lp) {
        let arms = &self.star.arms;
        let s = &self.s;
        // At the last attempt `y` is `x`: then (5b) implies (5a), and no variable is negative.
        let is_last = k + 1 == s.len();
        if !is_last {
            for j in 0..arms.len() {
                lp.at_most([(self.y[j][k], 1.0), (s[k], -1.0)], 0.0); // (5a)
                lp.at_most(self.x(j, k, -1.0), 0.0); // (5c)
            }
        }
        let offered = (0..arms.len()).flat_map(|j| self.x(j, k, 1.0));
        lp.at_most(offered.chain([(s[k], -1.0)]), 0.0); // (5b)
        if k == 0 {
            lp.equal([(s[0], 1.0)], 1.0);
        } else {
            let bought = (0..arms.len()).flat_map(|j| self.x(j, k - 1, arms[j].p));
            lp.equal(bought.chain([(s[k], 1.0), (s[k - 1], -1.0)]), 0.0); // (5d)
        }
    }

    fn rounding(&self, solution: &[f64]) -> Rounding {
        let mut attempts = Vec::new();
        // `s_k` is worked out afresh, so that it agrees with the tidied draws.
        let mut present = 1.0;
        let is_reached = |&k: &usize| solution[self.s[k]] > UNREACHED;
        for k in (0..self.s.len()).take_while(is_reached) {
            let attempt = Attempt {
                s: present,
                draws: self.draws(k, solution),
            };
            let no_yes = (1.0 - attempt.yes(self.star.customer)).max(0.0);
            present *= no_yes * self.stays[k];
            attempts.push(attempt);
        }
        let is_pointless = |attempt: &Attempt| attempt.draws.is_empty() || attempt.s == 0.0;
        while attempts.last().is_some_and(is_pointless) {
            attempts.pop();
        }
        let is_drawn = |&edge: &EdgeId| attempts.iter().any(|attempt| attempt.chance(edge) > 0.0);
        let edges = self.star.arms.iter().map(|arm| arm.edge);
        let support = edges.filter(is_drawn).collect();
        Rounding {
            attempts,
            support,
            rate: self.rate,
        }
    }

    /// Each item's `x_jk / s_k`, without the solver's noise.
    fn draws(&self, k: usize, solution: &[f64]) -> Vec<(EdgeId, f64)> {
        let mut draws = Vec::new();
        for (j, arm) in self.star.arms.iter().enumerate() {
            let terms = self.x(j, k, 1.0);
            let x: f64 = terms
                .map(|(variable, times)| times * solution[variable])
                .sum();
            let chance = x / solution[self.s[k]];
            if chance > NOISE {
                draws.push((arm.edge, chance));
            }
        }
        let total: f64 = draws.iter().map(|&(_, chance)| chance).sum();
        let never_idles = total > 1.0 - NOISE;
        if never_idles {
            for (_, chance) in &mut draws {
                *chance /= total;
            }
        }
        draws
    }
}
