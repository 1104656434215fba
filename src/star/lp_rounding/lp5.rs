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
/// Below this, dividing by `s_k` magnifies the solvers' last digits, in which they differ.
const BARELY_REACHED: f64 = 1e-4;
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
    Ok((lp5.solution(&optimum.x).rounding(star), optimum.value))
}

/// The same answer as [`relax`], many times sooner. `None` if the programme is large or has ties.
///
/// Here the variables are `x_jk / Q_k` themselves and `s_k` is written out, so that the rows are
/// long but all hold at the origin.
pub fn relax_quickly(star: &Star) -> Option<(Rounding, f64)> {
    let (arms, attempts) = (&star.arms, attempts(star));
    if !suits_simplex(arms.len(), attempts) {
        return None;
    }
    let stays = stays(star);
    let mut lp = Lp::default();
    let mut survival = 1.0;
    let mut x: Vec<Vec<usize>> = Vec::new();
    for stay in &stays {
        x.push(
            arms.iter()
                .map(|arm| lp.variable(survival * arm.w * arm.p, 1.0))
                .collect(),
        );
        survival *= stay;
    }
    // The terms of `1 − s_k`, by (5d).
    let mut bought: Vec<(usize, f64)> = Vec::new();
    for k in 0..attempts {
        if k + 1 < attempts {
            for j in 0..arms.len() {
                let later = x[k..].iter().zip(&stays[k..]);
                let from_now = later.scan(1.0, |survival, (offers, stay)| {
                    let term = (offers[j], *survival);
                    *survival *= stay;
                    Some(term)
                });
                lp.at_most(bought.iter().copied().chain(from_now), 1.0); // (5a)
            }
        }
        let offered = x[k].iter().map(|&variable| (variable, 1.0));
        lp.at_most(bought.iter().copied().chain(offered), 1.0); // (5b)
        bought.extend(
            x[k].iter()
                .zip(arms)
                .map(|(&variable, arm)| (variable, arm.p)),
        );
    }

    let optimum = lp.sole_optimum()?;
    let mut solution = Solution::default();
    let mut s = 1.0;
    for offers in optimum.x.chunks(arms.len()) {
        if s < BARELY_REACHED {
            return None;
        }
        solution.s.push(s);
        solution.x.push(offers.to_vec());
        s -= offers
            .iter()
            .zip(arms)
            .map(|(x, arm)| x * arm.p)
            .sum::<f64>();
    }
    Some((solution.rounding(star), optimum.value))
}

/// The hazard rate that all items share, if any.
fn rate(star: &Star) -> f64 {
    star.arms.first().map_or(0.0, |arm| arm.rate)
}

/// `Q_(k+1) / Q_k` for each attempt.
fn stays(star: &Star) -> Vec<f64> {
    let stays = |k| star.customer.patience.stays(k, rate(star));
    (1..=attempts(star)).map(stays).collect()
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
    stays: Vec<f64>,
    y: Vec<Vec<usize>>,
    s: Vec<usize>,
}

impl<'a> Lp5<'a> {
    fn declare(star: &'a Star<'a>, lp: &mut Lp) -> Self {
        let attempts = attempts(star);
        let mut y = Vec::with_capacity(star.arms.len());
        for arm in &star.arms {
            // An item's first sum holds all of its `x`, so it alone is in the objective.
            let worth = |k| if k == 0 { arm.w * arm.p } else { 0.0 };
            y.push((0..attempts).map(|k| lp.variable(worth(k), 1.0)).collect());
        }
        let s = (0..attempts).map(|_| lp.variable(0.0, 1.0)).collect();
        Self {
            star,
            stays: stays(star),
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

    fn solution(&self, values: &[f64]) -> Solution {
        let x = |j, k| {
            let terms = self.x(j, k, 1.0);
            terms
                .map(|(variable, times)| times * values[variable])
                .sum()
        };
        let offers = |k| (0..self.y.len()).map(|j| x(j, k)).collect();
        Solution {
            s: self.s.iter().map(|&variable| values[variable]).collect(),
            x: (0..self.s.len()).map(offers).collect(),
        }
    }
}

/// `s_k`, and `x_jk` by attempt and then by item, all divided by `Q_k`.
#[derive(Default)]
struct Solution {
    s: Vec<f64>,
    x: Vec<Vec<f64>>,
}

impl Solution {
    fn rounding(&self, star: &Star) -> Rounding {
        let stays = stays(star);
        let mut attempts = Vec::new();
        // `s_k` is worked out afresh, so that it agrees with the tidied draws.
        let mut present = 1.0;
        let is_reached = |&k: &usize| self.s[k] > UNREACHED;
        for k in (0..self.s.len()).take_while(is_reached) {
            let attempt = Attempt {
                s: present,
                draws: self.draws(k, star),
            };
            let no_yes = (1.0 - attempt.yes(star.customer)).max(0.0);
            present *= no_yes * stays[k];
            attempts.push(attempt);
        }
        let is_pointless = |attempt: &Attempt| attempt.draws.is_empty() || attempt.s == 0.0;
        while attempts.last().is_some_and(is_pointless) {
            attempts.pop();
        }
        let is_drawn = |&edge: &EdgeId| attempts.iter().any(|attempt| attempt.chance(edge) > 0.0);
        let edges = star.arms.iter().map(|arm| arm.edge);
        let support = edges.filter(is_drawn).collect();
        Rounding {
            attempts,
            support,
            rate: rate(star),
        }
    }

    /// Each item's `x_jk / s_k`, without the solver's noise.
    fn draws(&self, k: usize, star: &Star) -> Vec<(EdgeId, f64)> {
        let mut draws = Vec::new();
        for (arm, x) in star.arms.iter().zip(&self.x[k]) {
            let chance = x / self.s[k];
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{SMALL, Shape, assert_close};

    #[test]
    fn the_quick_way_gives_the_same_draws_or_none() {
        let mut answered = 0;
        for (items, wild) in [(4, true), (8, true), (6, false), (14, false)] {
            let kinds = &["distribution", "distribution", "fixed"];
            let shape = Shape {
                items,
                degree: items,
                longest: 7,
                kinds,
                wild,
                ..SMALL
            };
            for (scenario, text) in shape.scenarios(40) {
                for customer in &scenario.instance.customers {
                    let star = Star::full(customer);
                    let Some((quick, quick_value)) = relax_quickly(&star) else {
                        continue;
                    };
                    let (slow, slow_value) = relax(&star).unwrap();
                    answered += 1;
                    assert_close(quick_value, slow_value, 1e-6);
                    assert_eq!(quick.support, slow.support, "{text}");
                    assert_eq!(quick.attempts.len(), slow.attempts.len(), "{text}");
                    for (quick, slow) in quick.attempts.iter().zip(&slow.attempts) {
                        for (edge, _) in customer.edges() {
                            let apart = (quick.chance(edge) - slow.chance(edge)).abs();
                            assert!(apart < 1e-7, "{apart}: {text}");
                        }
                    }
                }
            }
        }
        assert!(answered > 120, "{answered}");
    }
}
