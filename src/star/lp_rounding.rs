//! A patience distribution: LP (5) and its randomised rounding (§5.2, Theorem 6).

use super::exact::Exact;
use super::{Policy, Shortcut, Solved, Star, Subroutine, dp, quick_order, wrong_model};
use crate::error::Result;
use crate::model::{Customer, EdgeId, Patience};
use crate::solver::{Lp, Optimum};
use crate::text::{quoted, thousands};

/// The most variables, items times attempts, in LP (5).
pub const VARIABLE_LIMIT: usize = 10_000;

pub struct LpRounding;

impl Subroutine for LpRounding {
    fn name(&self) -> &'static str {
        "lp-rounding"
    }

    fn summary(&self) -> &'static str {
        "unknown patience: draws each offer from LP (5)"
    }

    fn kappa(&self) -> f64 {
        0.5
    }

    fn refuses(&self, customer: &Customer) -> Option<String> {
        let (name, needs) = (quoted(&customer.name), variables(customer));
        match customer.patience {
            Patience::Steps(_) => Some(wrong_model("a patience that counts offers", customer)),
            Patience::Hazard if customer.common_rate().is_none() => Some(format!(
                "needs one hazard rate for all items, but those of {name} differ"
            )),
            _ => (needs > VARIABLE_LIMIT).then(|| {
                let (limit, needs) = (thousands(VARIABLE_LIMIT), thousands(needs));
                format!(
                    "takes at most {limit} variables (items × attempts), but {name} needs {needs}"
                )
            }),
        }
    }

    fn cost(&self, customer: &Customer) -> f64 {
        let n = variables(customer) as f64;
        2e4 + n * (4e3 + 100.0 * n).min(1.5e5)
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        if star.arms.is_empty() {
            return Ok(Solved {
                policy: Policy::NOTHING,
                upper: 0.0,
            });
        }
        let (rounding, upper) = relax(star)?;
        Ok(Solved {
            policy: Policy::Rounding(Box::new(rounding)),
            upper,
        })
    }

    fn column(&self, star: &Star) -> Result<Solved> {
        let (rounding, upper) = relax(star)?;
        let mut order = rounding.derandomise(star);
        if star.customer.patience != Patience::Hazard {
            let guess = dp::best_by_weight(star);
            if star.order_value(&guess) > star.order_value(&order) {
                order = guess;
            }
        }
        Ok(Solved {
            upper: upper.max(star.order_value(&order)),
            policy: Policy::Order(order),
        })
    }

    fn shortcut(&self, customer: &Customer) -> Option<Shortcut> {
        let solve = |star: &Star| match &star.customer.patience {
            Patience::Survival { q, .. } => Ok(quick_order::solve(star, q)),
            _ => Exact.solve(star),
        };
        let cost = (10 * variables(customer) * attempts(customer)) as f64;
        let is_slow = !suits_simplex(customer.edges.len(), attempts(customer));
        is_slow.then_some(Shortcut { solve, cost })
    }
}

fn variables(customer: &Customer) -> usize {
    customer.edges.len() * attempts(customer)
}

fn attempts(customer: &Customer) -> usize {
    customer.edges.len().min(customer.patience.longest())
}

/// Long chains of attempts make LP (5) degenerate. Past 17 items with as many attempts, simplex takes thousands of
/// pivots and often loses its way.
fn suits_simplex(items: usize, attempts: usize) -> bool {
    items * attempts.pow(2) <= 17usize.pow(3)
}

/// A solution of LP (5), read as a policy.
#[derive(Clone, Debug, PartialEq)]
pub struct Rounding {
    pub attempts: Vec<Attempt>,
    /// The edges that some attempt may draw, in listed order.
    pub support: Vec<EdgeId>,
    /// The hazard rate that all items share, if any; an idle attempt risks it too.
    pub rate: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    /// `s_k`: the chance that the customer is still there.
    pub s: f64,
    /// `x_jk / s_k` where it is positive. What is left of 1 is the chance of idling.
    pub draws: Vec<(EdgeId, f64)>,
}

impl Attempt {
    pub fn chance(&self, edge: EdgeId) -> f64 {
        self.draws
            .binary_search_by_key(&edge, |draw| draw.0)
            .map_or(0.0, |at| self.draws[at].1)
    }

    pub fn idle(&self) -> f64 {
        let idle = 1.0 - self.draws.iter().map(|draw| draw.1).sum::<f64>();
        if idle > 1e-9 { idle } else { 0.0 }
    }

    pub fn draw(&self, mut uniform: f64) -> Option<EdgeId> {
        self.draws.iter().find_map(|&(edge, chance)| {
            uniform -= chance;
            (uniform < 0.0).then_some(edge)
        })
    }

    /// The chance that this attempt ends the visit with a yes, real or simulated.
    fn yes(&self, customer: &Customer) -> f64 {
        self.draws
            .iter()
            .map(|&(edge, chance)| chance * customer.edge(edge).p)
            .sum()
    }
}

/// Solves LP (5), with (5a) summed from attempt `k` on.
///
/// The variables are those sums, `y_jk = Σ_(l≥k) x_jl`, which keeps the rows short. They and `s_k` are divided by
/// `Q_k`, so that late attempts are solved as precisely as early ones.
pub fn relax(star: &Star) -> Result<(Rounding, f64)> {
    let items = star.arms.len();
    let is_small = suits_simplex(items, items.min(star.customer.patience.longest()));
    relax_by(star, if is_small { Lp::vertex } else { Lp::interior })
}

pub(super) fn relax_by(star: &Star, method: fn(&Lp) -> Result<Optimum>) -> Result<(Rounding, f64)> {
    let (customer, arms) = (star.customer, &star.arms);
    let rate = arms.first().map_or(0.0, |arm| arm.rate);
    let count = arms.len().min(customer.patience.longest());
    let stays: Vec<f64> = (1..=count)
        .map(|k| customer.patience.stays(k, rate))
        .collect();

    let mut lp = Lp::default();
    let y: Vec<Vec<usize>> = arms
        .iter()
        .map(|arm| {
            (0..count)
                .map(|k| lp.variable(if k == 0 { arm.w * arm.p } else { 0.0 }, 1.0))
                .collect()
        })
        .collect();
    let s: Vec<usize> = (0..count).map(|_| lp.variable(0.0, 1.0)).collect();
    let x = |j: usize, k: usize, times: f64| {
        std::iter::once((y[j][k], times))
            .chain(y[j].get(k + 1).map(|&later| (later, -times * stays[k])))
    };
    for k in 0..count {
        for (j, sums) in y.iter().enumerate().filter(|_| k + 1 < count) {
            lp.at_most([(sums[k], 1.0), (s[k], -1.0)], 0.0); // (5a); at the last attempt (5b) implies it
            lp.at_most(x(j, k, -1.0), 0.0); // (5c)
        }
        lp.at_most(
            (0..arms.len())
                .flat_map(|j| x(j, k, 1.0))
                .chain([(s[k], -1.0)]),
            0.0,
        ); // (5b)
        if k == 0 {
            lp.equal([(s[0], 1.0)], 1.0);
        } else {
            let bought = arms
                .iter()
                .enumerate()
                .flat_map(|(j, arm)| x(j, k - 1, arm.p));
            lp.equal(bought.chain([(s[k], 1.0), (s[k - 1], -1.0)]), 0.0); // (5d)
        }
    }
    let optimum = method(&lp)?;

    let (mut attempts, mut alive) = (Vec::new(), 1.0);
    for k in (0..count).take_while(|&k| optimum.x[s[k]] > 1e-9) {
        let share = |j: usize| {
            x(j, k, 1.0)
                .map(|(at, times)| times * optimum.x[at])
                .sum::<f64>()
                / optimum.x[s[k]]
        };
        let mut draws: Vec<_> = (0..arms.len())
            .map(|j| (arms[j].edge, share(j)))
            .filter(|d| d.1 > 1e-7)
            .collect();
        let total: f64 = draws.iter().map(|draw| draw.1).sum();
        if total > 1.0 - 1e-7 {
            draws = draws
                .into_iter()
                .map(|(edge, chance)| (edge, chance / total))
                .collect();
        }
        let attempt = Attempt { s: alive, draws };
        alive *= (1.0 - attempt.yes(customer)).max(0.0) * stays[k];
        attempts.push(attempt);
    }
    while attempts
        .pop_if(|attempt| attempt.draws.is_empty() || attempt.s == 0.0)
        .is_some()
    {}
    let drawn = |edge: &EdgeId| attempts.iter().any(|attempt| attempt.chance(*edge) > 0.0);
    let support = arms.iter().map(|arm| arm.edge).filter(drawn).collect();
    Ok((
        Rounding {
            attempts,
            support,
            rate,
        },
        optimum.value,
    ))
}

impl Rounding {
    /// For each attempt `k` and one past the last: the chance that, from `k` on, each edge of the support is bought
    /// at its first draw. A repeat ends the visit as often as a real probe, so earlier draws do not matter.
    fn prospects(&self, customer: &Customer) -> Vec<Vec<f64>> {
        let mut rows = vec![vec![0.0; self.support.len()]; self.attempts.len() + 1];
        for (k, attempt) in self.attempts.iter().enumerate().rev() {
            let (yes, stays) = (
                attempt.yes(customer),
                customer.patience.stays(k + 1, self.rate),
            );
            for (j, &edge) in self.support.iter().enumerate() {
                let (drawn, p) = (attempt.chance(edge), customer.edge(edge).p);
                let neither = (1.0 - yes - drawn * (1.0 - p)).max(0.0);
                rows[k][j] = drawn * p + neither * stays * rows[k + 1][j];
            }
        }
        rows
    }

    pub(super) fn chances(&self, customer: &Customer) -> Vec<(EdgeId, f64)> {
        self.support
            .iter()
            .copied()
            .zip(self.prospects(customer).swap_remove(0))
            .collect()
    }

    /// A plain order worth at least the rounding, by conditional expectations: fix each draw in turn to its best
    /// outcome, and leave out the idles and repeats, which never hurts.
    pub(super) fn derandomise(&self, star: &Star) -> Vec<EdgeId> {
        let mut weights: Vec<f64> = self.support.iter().map(|&edge| star.weight(edge)).collect();
        let mut order = Vec::new();
        for (k, later) in self.prospects(star.customer).iter().enumerate().skip(1) {
            let stays = star.customer.patience.stays(k, self.rate);
            let rest: f64 = later
                .iter()
                .zip(&weights)
                .map(|(chance, w)| chance * w)
                .sum();
            let mut best = (stays * rest, None);
            for (j, &w) in weights.iter().enumerate().filter(|(_, w)| **w > 0.0) {
                let p = star.customer.edge(self.support[j]).p;
                let value = p * w + (1.0 - p) * stays * (rest - later[j] * w);
                if value > best.0 {
                    best = (value, Some(j));
                }
            }
            if let Some(j) = best.1 {
                weights[j] = 0.0;
                order.push(self.support[j]);
            }
        }
        order
    }
}
