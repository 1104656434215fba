//! Theorem 8: the standard LP against the largest matching in hindsight, in `K_nn` with `p = 1/n`.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::{Exhibit, Figure, Figures, Parameter, doublings};
use crate::error::Result;
use crate::model::{Estimate, Tally};
use crate::progress::Watch;

pub const EXHIBIT: Exhibit = Exhibit {
    name: "stochasticity-gap",
    title: "Theorem 8: the stochasticity gap",
    story: "Each of n patient customers wants each of n items with chance 1/n. The standard LP counts average edges \
            and promises n sales. Yet as n grows, even someone who sees every answer first matches only 54%, so \
            no algorithm can be promised more of that LP.",
    parameters: &[Parameter {
        name: "n",
        meaning: "items, and customers",
        default: 8,
        range: 1..=200_000,
        doubles: true,
    }],
    limit,
    figures,
    path: |values, watch| {
        doublings(1024, values[0])
            .skip(usize::from(values[0] > 1))
            .map(|n| Ok((n, share(n, 400_000, watch)?.value)))
            .collect()
    },
    along: "simulated",
};

/// `2 − 2W − W²`, where `W e^W = 1`.
fn limit() -> f64 {
    let w = (0..100).fold(0.5, |w: f64, _| (-w).exp());
    2.0 - 2.0 * w - w * w
}

fn figures(values: &[usize], watch: &Watch) -> Result<Figures> {
    let (ratio, n) = (share(values[0], 2_000_000, watch)?, values[0] as f64);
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

/// The expected largest matching over `n`: over all graphs for `n ≤ 3`, and otherwise over about this many customers.
fn share(n: usize, customers: usize, watch: &Watch) -> Result<Estimate> {
    let (p, mut graph) = (1.0 / n as f64, Graph::default());
    if n <= 3 {
        let weighted = (0..1u32 << (n * n)).map(|edges| {
            let chance = p.powi(edges.count_ones() as i32)
                * (1.0 - p).powi((n * n) as i32 - edges.count_ones() as i32);
            chance
                * graph.largest_matching(n, (0..n * n).filter(|cell| edges >> cell & 1 == 1)) as f64
                / n as f64
        });
        return Ok(Estimate::exact(weighted.sum()));
    }
    let (mut rng, mut tally) = (
        Xoshiro256PlusPlus::seed_from_u64(n as u64),
        Tally::default(),
    );
    let (miss, samples) = (
        (-p).ln_1p(),
        if customers < 1_000_000 { 1 } else { 30 }.max(customers / n),
    );
    for done in 0..samples {
        if done % 1024 == 0 || n > 1000 {
            watch.count("random graphs", done, samples)?;
        }
        // The gaps between edges are geometric.
        let gaps = std::iter::repeat_with(|| ((-rng.random::<f64>()).ln_1p() / miss) as usize + 1);
        let cells = gaps.scan(0, |end, gap| {
            *end += gap;
            Some(*end - 1)
        });
        tally.add(
            graph.largest_matching(n, cells.take_while(|&cell| cell < n * n)) as f64 / n as f64,
        );
    }
    Ok(tally.estimate())
}

#[derive(Default)]
struct Graph {
    starts: Vec<usize>,
    items: Vec<usize>,
    owner: Vec<Option<usize>>,
    /// The last search that reached each item.
    seen: Vec<usize>,
    /// (customer, its next edge to try) along the present alternating path.
    path: Vec<(usize, usize)>,
}

impl Graph {
    /// By augmenting paths. `cells` are the edges, as `customer · n + item`, in rising order.
    fn largest_matching(&mut self, n: usize, cells: impl Iterator<Item = usize>) -> usize {
        self.starts.clear();
        self.items.clear();
        for cell in cells {
            self.starts.resize(cell / n + 1, self.items.len());
            self.items.push(cell % n);
        }
        self.starts.resize(n + 1, self.items.len());
        self.owner.clear();
        self.owner.resize(n, None);
        self.seen.clear();
        self.seen.resize(n, n);
        (0..n).filter(|&root| self.augment(root)).count()
    }

    fn augment(&mut self, root: usize) -> bool {
        self.path.push((root, self.starts[root]));
        while let Some((customer, next)) = self.path.last_mut() {
            if *next == self.starts[*customer + 1] {
                self.path.pop();
                continue;
            }
            let item = self.items[*next];
            *next += 1;
            if std::mem::replace(&mut self.seen[item], root) == root {
                continue;
            }
            let Some(owner) = self.owner[item] else {
                self.path
                    .drain(..)
                    .for_each(|(customer, next)| self.owner[self.items[next - 1]] = Some(customer));
                return true;
            };
            self.path.push((owner, self.starts[owner]));
        }
        false
    }
}
