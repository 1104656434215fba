//! Theorem 9: a family on which `SimpleGreedy` gets half.

use super::{Exhibit, Figure, Figures, Parameter, RatioSeries, doublings};
use crate::model::Estimate;
use crate::text::num;

pub const EXHIBIT: Exhibit = Exhibit {
    name: "simple-greedy",
    title: "Theorem 9: SimpleGreedy gets half",
    story: "Everyone wants the k shared items, with chance p = k/n. The first n customers each \
            also want an item of their own; then come k·n² who do not. SimpleGreedy spends the \
            shared items on the first group, and has little left for the second. Offline, each \
            group buys about k.",
    parameters: &[
        Parameter {
            name: "k",
            meaning: "shared items",
            default: 4,
            range: 1..=100_000,
            doubles: true,
        },
        Parameter {
            name: "n",
            meaning: "early customers",
            default: 40,
            range: 1..=100_000_000,
            doubles: true,
        },
    ],
    limit: || 0.5,
    figures: |values, _| Ok(figures(values[0], values[1])),
    path: |values, _| Ok(ratios(values[0], values[1])),
    along: "at this p",
};

fn figures(k: usize, n: usize) -> Figures {
    let sales = ExpectedSales::new(k, n as f64);
    let p = k as f64 / n as f64;
    Figures {
        ratio: Estimate::exact(sales.ratio()),
        rows: vec![
            Figure::exact("greedy", "SimpleGreedy", sales.greedy),
            Figure::exact("offline", "offline strategy", sales.offline),
        ],
        detail: vec![format!("p = k/n = {}", num(p))],
    }
}

fn ratios(chosen_k: usize, chosen_n: usize) -> RatioSeries {
    let mut series = Vec::new();
    for k in doublings(chosen_k) {
        // `n` grows with `k`, which keeps `p` as chosen.
        let n = (k as f64 * chosen_n as f64 / chosen_k as f64).round();
        series.push((k, ExpectedSales::new(k, n).ratio()));
    }
    series
}

struct ExpectedSales {
    greedy: f64,
    /// Of the paper's offline strategy.
    offline: f64,
}

impl ExpectedSales {
    /// Every early customer makes one probe, so they buy `X ~ Bin(n, p)` items, `k` on average.
    /// `SimpleGreedy` is left with `k − X` shared items and the offline strategy with all `k`, for
    /// late customers of whom `Y` would say yes.
    fn new(k: usize, n: f64) -> Self {
        let p = k as f64 / n;
        let late_customers = k as f64 * n * n;
        // `late_sales[j]` is E[min(j, Y)]. One more item sells if `Y` is more than `j`.
        let mut late_sales = vec![0.0];
        let mut chance_at_most_j = 0.0;
        for (j, chance) in binomial(late_customers, p, k).into_iter().enumerate() {
            chance_at_most_j += chance;
            late_sales.push(late_sales[j] + 1.0 - chance_at_most_j);
        }
        let mut greedy_late_sales = 0.0;
        for (x, chance) in binomial(n, p, k).into_iter().enumerate() {
            greedy_late_sales += chance * late_sales[k - x];
        }
        let early_sales = k as f64;
        Self {
            greedy: early_sales + greedy_late_sales,
            offline: early_sales + late_sales[k],
        }
    }

    fn ratio(&self) -> f64 {
        self.greedy / self.offline
    }
}

/// The chances of 0, 1, … `count − 1` successes, where `count` is at most `trials`.
fn binomial(trials: f64, p: f64, count: usize) -> Vec<f64> {
    if p >= 1.0 {
        return vec![0.0; count];
    }
    // In logarithms, since the first chances can be too small for a float.
    let log_of_miss = (-p).ln_1p();
    let mut log_of_chance = trials * log_of_miss;
    let mut chances = Vec::new();
    for successes in 0..count {
        chances.push(log_of_chance.exp());
        let x = successes as f64;
        log_of_chance += ((trials - x) / (x + 1.0) * p).ln() - log_of_miss;
    }
    chances
}
