//! Theorem 10 and Corollary 1: nobody competes with a clairvoyant who knows the patience.

use super::{Exhibit, Figure, Figures, Parameter, RatioSeries};
use crate::model::Estimate;
use crate::text::digits;

/// The chart runs at least this far.
const CHARTED_LEVELS: usize = 12;

pub const EXHIBIT: Exhibit = Exhibit {
    name: "unknown-patience",
    title: "Theorem 10: unknown patience",
    story: "One customer, and endless copies of items i = 0…k with reward m^i and chance m^(−2i). \
            The patience is m^(2i) with chance about m^(−i). A clairvoyant who knows it gains at \
            every level; for a large m, anyone else gets little more than the sure 1. The ratio \
            falls to 0 as k and m grow.",
    parameters: &[
        Parameter {
            name: "k",
            meaning: "levels",
            default: 2,
            range: 1..=24,
            doubles: false,
        },
        Parameter {
            name: "m",
            meaning: "step between levels",
            default: 10,
            range: 2..=100_000,
            doubles: true,
        },
    ],
    limit: || 0.0,
    figures: |values, _| Ok(figures(values[0], values[1])),
    path: |values, _| Ok(ratios(values[0], values[1])),
    along: "m as k²",
};

fn figures(k: usize, m: usize) -> Figures {
    let levels = PriceLevels {
        k: k as i32,
        m: m as f64,
    };
    let online = levels.online();
    let clairvoyant = levels.clairvoyant();
    Figures {
        ratio: Estimate::exact(online / clairvoyant),
        rows: vec![
            Figure::exact("online", "best online", online),
            Figure::exact("clairvoyant", "best clairvoyant", clairvoyant),
        ],
        detail: levels.as_corollary_1(),
    }
}

fn ratios(chosen_k: usize, chosen_m: usize) -> RatioSeries {
    let mut series = Vec::new();
    for k in 1..=chosen_k.max(CHARTED_LEVELS) {
        // At a fixed m the ratio levels off above 0, so m grows along the chart too.
        let growth = (k as f64 / chosen_k as f64).powi(2);
        let m = (chosen_m as f64 * growth).round().max(2.0);
        let levels = PriceLevels { k: k as i32, m };
        series.push((k, levels.online() / levels.clairvoyant()));
    }
    series
}

/// The theorem's instance, with levels `0..=k`. A level is a kind of item, and also a patience.
struct PriceLevels {
    k: i32,
    m: f64,
}

impl PriceLevels {
    fn price(&self, i: i32) -> f64 {
        self.m.powi(i)
    }

    fn chance_of_yes(&self, i: i32) -> f64 {
        self.m.powi(-2 * i)
    }

    fn patience(&self, i: i32) -> f64 {
        self.m.powi(2 * i)
    }

    /// The chance that the patience is that of level `i`.
    fn chance_of_patience(&self, i: i32) -> f64 {
        self.chance_of_exactly(i, |level| self.m.powi(-level))
    }

    /// The chance of level `i`, from the chances of reaching at least each level.
    fn chance_of_exactly(&self, i: i32, at_least: impl Fn(i32) -> f64) -> f64 {
        if i == self.k {
            at_least(i)
        } else {
            at_least(i) - at_least(i + 1)
        }
    }

    /// Corollary 1's value `i`. It is also the worth of going on above which item `i + 1` beats
    /// item `i`.
    fn value(&self, i: i32) -> f64 {
        if i == self.k {
            self.price(i)
        } else {
            self.price(i + 1) / (self.m + 1.0)
        }
    }

    /// The worth of this many sure attempts, if going on after them is worth `later`.
    ///
    /// It is backward induction, `V ← V + p (w − V)` for the best item. That item only ever moves
    /// up, so each item's stretch of attempts is a geometric sum.
    fn worth_of_attempts(&self, attempts: f64, later: f64) -> f64 {
        let mut worth = later;
        // A whole number, but one that can be too large for an integer type.
        let mut attempts_left = attempts;
        for i in 0..=self.k {
            if worth >= self.value(i) || attempts_left < 0.5 {
                continue;
            }
            let w = self.price(i);
            let log_of_no = (-self.chance_of_yes(i)).ln_1p();
            let attempts_as_best = if i == self.k {
                attempts_left
            } else {
                // Each attempt shrinks `w − V` by `1 − p`, until the next item is the better one.
                let shrinkage = (w - self.value(i)) / (w - worth);
                (shrinkage.ln() / log_of_no).ceil()
            };
            let used = attempts_as_best.max(1.0).min(attempts_left);
            let chance_of_sale = -(used * log_of_no).exp_m1();
            worth += (w - worth) * chance_of_sale;
            attempts_left -= used;
        }
        worth
    }

    fn clairvoyant(&self) -> f64 {
        let mut expected = 0.0;
        for i in 0..=self.k {
            expected += self.chance_of_patience(i) * self.worth_of_attempts(self.patience(i), 0.0);
        }
        expected
    }

    fn online(&self) -> f64 {
        let mut worth = 0.0;
        for i in (0..=self.k).rev() {
            let earlier_attempts = if i == 0 { 0.0 } else { self.patience(i - 1) };
            let attempts = self.patience(i) - earlier_attempts;
            // Someone who outlasts this level's attempts stays for the next with chance `1/m`.
            worth = self.worth_of_attempts(attempts, worth / self.m);
        }
        worth
    }

    /// Offering item `i` is the same as accepting any draw of value `i` or more.
    fn as_corollary_1(&self) -> Vec<String> {
        let mut lines = vec![
            "Corollary 1, same figures: accept one of".to_owned(),
            "an unknown number of IID draws, each".to_owned(),
        ];
        for i in 0..=self.k {
            let value = digits(self.value(i), 3);
            let chance = self.chance_of_exactly(i, |level| self.chance_of_yes(level));
            lines.push(format!("  {value:>8} with chance {}", digits(chance, 3)));
        }
        lines
    }
}
