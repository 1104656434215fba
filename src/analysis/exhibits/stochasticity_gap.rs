//! Theorem 8: the standard LP against the largest matching in hindsight, in `K_nn` with `p = 1/n`.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::matching::Matcher;
use super::{Exhibit, Figure, Figures, Parameter, RatioSeries, doublings};
use crate::analysis::small_set::SmallSet;
use crate::error::Result;
use crate::model::{Estimate, Tally};
use crate::progress::Monitor;

/// Up to this `n`, every graph is tried.
const MOST_EXACT_N: usize = 3;
/// Progress is reported after this many graphs, or after each one if `n` is above `LARGE_N`.
const GRAPHS_PER_REPORT: usize = 1024;
const LARGE_N: usize = 1000;

/// How many random graphs to draw.
#[derive(Clone, Copy)]
struct SampleSize {
    /// About this many customers in all.
    customers: usize,
    fewest_graphs: usize,
}

/// The figures come with a standard error, which needs several graphs however large they are.
const FOR_FIGURES: SampleSize = SampleSize {
    customers: 2_000_000,
    fewest_graphs: 30,
};
const FOR_CHART: SampleSize = SampleSize {
    customers: 400_000,
    fewest_graphs: 1,
};

pub const EXHIBIT: Exhibit = Exhibit {
    name: "stochasticity-gap",
    title: "Theorem 8: the stochasticity gap",
    story: "Each of n patient customers wants each of n items with chance 1/n. The standard LP \
            counts average edges and promises n sales. Yet as n grows, even someone who sees every \
            answer first matches only 54%, so no algorithm can be promised more of that LP.",
    parameters: &[Parameter {
        name: "n",
        meaning: "items, and customers",
        default: 8,
        range: 1..=200_000,
        doubles: true,
    }],
    limit,
    figures,
    path: ratios,
    along: "simulated",
};

/// `2 − 2W − W²`, where `W e^W = 1`.
fn limit() -> f64 {
    // `W` is the fixed point of `e^(−w)`, and this many steps reach it to the last digit.
    const STEPS: usize = 100;
    let mut w: f64 = 0.5;
    for _ in 0..STEPS {
        w = (-w).exp();
    }
    2.0 - 2.0 * w - w * w
}

fn figures(values: &[usize], monitor: &Monitor) -> Result<Figures> {
    let ratio = matched_share(values[0], FOR_FIGURES, monitor)?;
    let n = values[0] as f64;
    // 1 − (1 − 1/n)^n, without losing 1/n to rounding.
    let one_item = -(n * (-1.0 / n).ln_1p()).exp_m1();
    let rows = vec![
        Figure::exact("lp", "standard LP", n),
        Figure {
            key: "matching",
            label: "matching in hindsight",
            value: ratio.over(1.0 / n),
        },
        Figure::exact("one_item", "one item: best / LP", one_item),
    ];
    let detail = [
        "With one item and n customers, LP = 1;",
        "the best is 1 − (1 − 1/n)^n, and that",
        "tends to 1 − 1/e = 0.6321.",
    ];
    Ok(Figures {
        ratio,
        rows,
        detail: detail.map(String::from).into(),
    })
}

fn ratios(values: &[usize], monitor: &Monitor) -> Result<RatioSeries> {
    let chosen_n = values[0];
    // At `n` = 1 the ratio is 1, which would flatten the rest of the chart.
    let least_n = chosen_n.min(2);
    let mut series = Vec::new();
    for n in doublings(chosen_n).filter(|&n| n >= least_n) {
        series.push((n, matched_share(n, FOR_CHART, monitor)?.value));
    }
    Ok(series)
}

/// The expected size of the largest matching, over `n`.
fn matched_share(n: usize, size: SampleSize, monitor: &Monitor) -> Result<Estimate> {
    if n <= MOST_EXACT_N {
        return Ok(Estimate::exact(share_over_all_graphs(n)));
    }
    let graphs = size.fewest_graphs.max(size.customers / n);
    let mut matcher = Matcher::default();
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(n as u64);
    let mut tally = Tally::default();
    for done in 0..graphs {
        if done % GRAPHS_PER_REPORT == 0 || n > LARGE_N {
            monitor.count("random graphs", done, graphs)?;
        }
        let matched = matcher.largest_matching(n, random_edges(n, &mut rng));
        tally.add(matched as f64 / n as f64);
    }
    Ok(tally.estimate())
}

fn share_over_all_graphs(n: usize) -> f64 {
    let p = 1.0 / n as f64;
    let cells = n * n;
    let mut matcher = Matcher::default();
    let mut share = 0.0;
    for edges in SmallSet::all(cells) {
        let present = edges.size() as i32;
        let absent = cells as i32 - present;
        let chance = p.powi(present) * (1.0 - p).powi(absent);
        let matched = matcher.largest_matching(n, (0..cells).filter(|&cell| edges.contains(cell)));
        share += chance * matched as f64 / n as f64;
    }
    share
}

/// Each of the `n²` cells with chance `1/n`, in rising order. The gaps between them are geometric,
/// so this takes about `n` draws and not `n²`.
fn random_edges(n: usize, rng: &mut Xoshiro256PlusPlus) -> impl Iterator<Item = usize> {
    let p = 1.0 / n as f64;
    let log_of_miss = (-p).ln_1p();
    let mut next_cell = 0;
    std::iter::from_fn(move || {
        let coin: f64 = rng.random();
        let misses = ((-coin).ln_1p() / log_of_miss) as usize;
        let cell = next_cell + misses;
        next_cell = cell + 1;
        (cell < n * n).then_some(cell)
    })
}
