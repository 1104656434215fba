//! Theorem 10 and Corollary 1: nobody competes with a clairvoyant who knows the patience.

use super::{Exhibit, Figure, Figures, Parameter};
use crate::model::Estimate;
use crate::text::digits;

pub const EXHIBIT: Exhibit = Exhibit {
    name: "unknown-patience",
    title: "Theorem 10: unknown patience",
    story: "One customer, and endless copies of items i = 0…k with price m^i and chance m^(−2i). The patience is m^(2i) \
            with chance about m^(−i). A clairvoyant who knows it gains at every level; for a large m, anyone else gets \
            little more than the sure 1. The ratio falls to 0 as k and m grow.",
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
    figures: |values, _| {
        let ladder = Ladder {
            k: values[0] as i32,
            m: values[1] as f64,
        };
        let (online, clairvoyant) = (ladder.online(), ladder.clairvoyant());
        let rows = vec![
            Figure::exact("online", "best online", online),
            Figure::exact("clairvoyant", "best clairvoyant", clairvoyant),
        ];
        Ok(Figures {
            ratio: Estimate::exact(online / clairvoyant),
            rows,
            detail: ladder.accept_or_reject(),
        })
    },
    path: |values, _| {
        // At a fixed m the ratio levels off above 0, so m grows along the chart too.
        let m = |k: usize| {
            (values[1] as f64 * (k as f64 / values[0] as f64).powi(2))
                .round()
                .max(2.0)
        };
        let ladders = (1..=values[0].max(12)).map(|k| {
            (
                k,
                Ladder {
                    k: k as i32,
                    m: m(k),
                },
            )
        });
        Ok(ladders
            .map(|(k, ladder)| (k, ladder.online() / ladder.clairvoyant()))
            .collect())
    },
    along: "m as k²",
};

struct Ladder {
    k: i32,
    m: f64,
}

impl Ladder {
    /// Corollary 1's value `i`. It is also the worth of going on above which item `i + 1` beats item `i`.
    fn value(&self, i: i32) -> f64 {
        if i == self.k {
            self.m.powi(i)
        } else {
            self.m.powi(i + 1) / (self.m + 1.0)
        }
    }

    /// `x_i − x_(i+1)`, where `x_i = m^(−power·i)`, and the last level keeps all of its own.
    fn mass(&self, i: i32, power: i32) -> f64 {
        self.m.powi(-power * i)
            - if i == self.k {
                0.0
            } else {
                self.m.powi(-power * (i + 1))
            }
    }

    /// Backward induction through this many sure attempts, `V ← V + p (w − V)` for the best item. That item only ever
    /// moves up, so each stretch is a geometric sum.
    fn go_back(&self, mut worth: f64, mut attempts: f64) -> f64 {
        for i in 0..=self.k {
            if worth >= self.value(i) || attempts < 0.5 {
                continue;
            }
            let (w, miss) = (self.m.powi(i), (-self.m.powi(-2 * i)).ln_1p());
            let useful = if i == self.k {
                attempts
            } else {
                (((w - self.value(i)) / (w - worth)).ln() / miss).ceil()
            };
            let used = useful.max(1.0).min(attempts);
            worth -= (w - worth) * (used * miss).exp_m1();
            attempts -= used;
        }
        worth
    }

    fn clairvoyant(&self) -> f64 {
        (0..=self.k)
            .map(|i| self.mass(i, 1) * self.go_back(0.0, self.m.powi(2 * i)))
            .sum()
    }

    /// Someone who outlasts attempt `m^2i` stays for the next level with chance `1/m`.
    fn online(&self) -> f64 {
        (0..=self.k).rev().fold(0.0, |later, i| {
            let attempts = self.m.powi(2 * i) - if i == 0 { 0.0 } else { self.m.powi(2 * i - 2) };
            self.go_back(later / self.m, attempts)
        })
    }

    /// Offering item `i` is the same as accepting any draw of value `i` or more.
    fn accept_or_reject(&self) -> Vec<String> {
        let row = |i: i32| {
            format!(
                "  {:>8} with chance {}",
                digits(self.value(i), 3),
                digits(self.mass(i, 2), 3)
            )
        };
        let head = [
            "Corollary 1, same figures: accept one of",
            "an unknown number of IID draws, each",
        ]
        .map(String::from);
        head.into_iter().chain((0..=self.k).map(row)).collect()
    }
}
