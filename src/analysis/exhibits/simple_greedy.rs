//! Theorem 9: a family on which `SimpleGreedy` gets half.

use super::{Exhibit, Figure, Figures, Parameter, doublings};
use crate::model::Estimate;

pub const EXHIBIT: Exhibit = Exhibit {
    name: "simple-greedy",
    title: "Theorem 9: SimpleGreedy gets half",
    story: "Everyone wants the k shared items, with chance p = k/n. The first n customers each also want an item of \
            their own; then come k·n² who do not. SimpleGreedy spends the shared items on the first group, and has \
            little left for the second. Offline, each group buys about k.",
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
    figures: |values, _| {
        let (greedy, offline) = rewards(values[0], values[1] as f64);
        let rows = vec![
            Figure::exact("greedy", "SimpleGreedy", greedy),
            Figure::exact("offline", "offline strategy", offline),
        ];
        let detail = vec![format!(
            "p = k/n = {}",
            crate::text::num(values[0] as f64 / values[1] as f64)
        )];
        Ok(Figures {
            ratio: Estimate::exact(greedy / offline),
            rows,
            detail,
        })
    },
    path: |values, _| {
        let ratio = |k: usize| {
            let (greedy, offline) =
                rewards(k, (k as f64 * values[1] as f64 / values[0] as f64).round());
            (k, greedy / offline)
        };
        Ok(doublings(1024, values[0]).map(ratio).collect())
    },
    along: "at this p",
};

/// The expected sales of `SimpleGreedy` and of the paper's offline strategy.
///
/// Every early customer makes one probe, so they buy `X ~ Bin(n, p)` items, `k` on average. `SimpleGreedy` is left
/// with `k − X` shared items and the offline strategy with all `k`, for late customers of whom `Y` would say yes.
fn rewards(k: usize, n: f64) -> (f64, f64) {
    let p = k as f64 / n;
    // `late[j]` is E[min(j, Y)].
    let (mut late, mut at_most) = (vec![0.0], 0.0);
    for chance in binomial(k as f64 * n * n, p).take(k) {
        at_most += chance;
        late.push(late[late.len() - 1] + 1.0 - at_most);
    }
    let leftover: f64 = binomial(n, p)
        .take(k)
        .enumerate()
        .map(|(x, chance)| chance * late[k - x])
        .sum();
    (k as f64 + leftover, k as f64 + late[k])
}

/// The chances of 0, 1, … successes, short of all.
fn binomial(trials: f64, p: f64) -> impl Iterator<Item = f64> {
    let miss = (-p).ln_1p();
    (0..).map(f64::from).scan(trials * miss, move |log, x| {
        let chance = if p < 1.0 { log.exp() } else { 0.0 };
        *log += ((trials - x) / (x + 1.0) * p).ln() - miss;
        Some(chance)
    })
}
