//! The ladder of bounds: `standard_lp ≥ strengthened_lp ≥ LP (2) ≥ offline_opt ≥ online_opt ≥ E[ALG]`.

use std::sync::Arc;

use crate::error::{Kind, Result};
use crate::model::{Customer, Instance};
use crate::online::optimal::{FutureValues, SoldSets, WORK_LIMIT};
use crate::plan::{Plan, StandardLp};
use crate::progress::Watch;
use crate::star::{Star, Subroutine, exact::Exact};
use crate::text::quoted;

/// The most items for one type under (1d), which has a row for each subset.
pub const SUBSET_ITEMS: usize = 14;

/// A bound, or why it is absent.
pub type Height = std::result::Result<f64, String>;

pub struct Rung {
    /// Its field in JSON.
    pub key: &'static str,
    pub label: &'static str,
    /// A few words on what it knows.
    pub knows: &'static str,
    compute: fn(&Arc<Instance>, &Watch) -> Result<Height>,
}

pub const LP_KNOWS: &str = "real policies, average stock";

pub const RUNGS_ABOVE_LP: usize = 2;

/// From the top.
pub const RUNGS: [Rung; 4] = [
    Rung {
        key: "standard_lp",
        label: "standard LP",
        knows: "average patience and stock",
        compute: standard,
    },
    Rung {
        key: "strengthened_lp",
        label: "strengthened LP",
        knows: "capped by one-visit optima",
        compute: strengthened,
    },
    Rung {
        key: "offline_opt",
        label: "best offline",
        knows: "sees who comes, no coin",
        compute: offline,
    },
    Rung {
        key: "online_opt",
        label: "best online",
        knows: "knows only the odds",
        compute: online,
    },
];

impl Rung {
    pub fn height(&self, instance: &Arc<Instance>, watch: &Watch) -> Result<Height> {
        match (self.compute)(instance, watch) {
            Err(error) if error.kind() != Kind::Abandoned => Ok(Err(error.to_string())),
            height => height.map(|height| height.map(|value| value + 0.0)),
        }
    }
}

/// The most that LP (2) can be, as the ladder shows it. A rung above may have cost more than the plan spends on its
/// own bound, and so be lower.
pub fn lp_at_most(plan: &Plan, heights: impl Iterator<Item = Option<f64>>) -> f64 {
    heights
        .take(RUNGS_ABOVE_LP)
        .flatten()
        .fold(plan.upper, f64::min)
        .max(plan.value)
}

fn standard(instance: &Arc<Instance>, _: &Watch) -> Result<Height> {
    match StandardLp::new(instance) {
        Ok(standard) => Ok(Ok(standard.lp.vertex()?.value)),
        Err(why) => Ok(Err(why)),
    }
}

/// Adds (1d), a row for each subset of a type's items, as the rows turn out to be broken.
fn strengthened(instance: &Arc<Instance>, watch: &Watch) -> Result<Height> {
    let mut work = 0.0;
    for (_, customer, _) in instance.arriving() {
        let n = customer.edges.len();
        if n > SUBSET_ITEMS {
            return Ok(Err(format!(
                "takes at most {SUBSET_ITEMS} items for a type; {} has {n}",
                quoted(&customer.name)
            )));
        } else if let Some(why) = Exact.refuses(customer) {
            return Ok(Err(format!("needs the exact subroutine, which {why}")));
        }
        work += (n as f64).exp2() * (crate::online::optimal::typical_cost(customer) + 1000.0);
    }
    if work > WORK_LIMIT {
        return Ok(Err("too many subsets in all".into()));
    }
    let StandardLp {
        mut lp,
        first_variables: firsts,
        ..
    } = match StandardLp::new(instance) {
        Ok(parts) => parts,
        Err(why) => return Ok(Err(why)),
    };
    let optima = instance
        .arriving()
        .map(|(_, customer, _)| subset_optima(customer, watch));
    let mut optima = optima.collect::<Result<Vec<_>>>()?;
    for _ in 0..200 {
        watch.check()?;
        let optimum = lp.vertex()?;
        let mut added = false;
        for (((_, customer, q), &first), optima) in
            instance.arriving().zip(&firsts).zip(&mut optima)
        {
            let pay = |j: usize| customer.edges[j].p * customer.edges[j].w;
            let (mut sums, mut broken) = (vec![0.0; optima.len()], Vec::new());
            for subset in 1..optima.len() {
                let j = subset.trailing_zeros() as usize;
                sums[subset] = sums[subset & (subset - 1)] + pay(j) * optimum.x[first + j];
                let excess = sums[subset] - q * optima[subset];
                broken.extend((excess > 1e-10 * optimum.value).then_some((excess, subset)));
            }
            broken.sort_by(|a, b| b.0.total_cmp(&a.0));
            for &(_, subset) in broken.iter().take(8) {
                let members = (0..customer.edges.len()).filter(|j| subset >> j & 1 == 1);
                lp.at_most(members.map(|j| (first + j, pay(j))), q * optima[subset]);
                optima[subset] = f64::INFINITY;
                added = true;
            }
        }
        if !added {
            return Ok(Ok(optimum.value));
        }
    }
    Ok(Err("its rows did not settle within the work limit".into()))
}

/// The best one visit can earn from each subset of the type's edges.
fn subset_optima(customer: &Customer, watch: &Watch) -> Result<Vec<f64>> {
    let best = |subset: usize| {
        watch.check()?;
        let mut star = Star::full(customer);
        star.arms.retain(|arm| subset >> arm.edge.index() & 1 == 1);
        Ok(Exact.solve(&star)?.upper)
    };
    (0..1 << customer.edges.len()).map(best).collect()
}

/// Averages the best policy for each sequence of types. Sequences with a common end share its table.
fn offline(instance: &Arc<Instance>, watch: &Watch) -> Result<Height> {
    let (arrivals, stocks) = (
        &instance.arrivals,
        match SoldSets::new(instance) {
            Ok(stocks) => stocks,
            Err(why) => return Ok(Err(why)),
        },
    );
    let costs: Vec<f64> = instance.types().map(|(v, _)| stocks.cost(v)).collect();
    let (mut endings, mut work) = (1.0, 0.0);
    for t in (0..arrivals.horizon()).rev() {
        let shares = arrivals.at(t).shares();
        work += endings
            * shares
                .iter()
                .map(|share| costs[share.0.index()])
                .sum::<f64>();
        endings *= shares.len() as f64;
        if work > WORK_LIMIT {
            return Ok(Err("too many sequences of customers".into()));
        }
    }
    let (mut stack, mut total) = (
        vec![(arrivals.horizon(), 1.0, vec![0.0; stocks.count()])],
        0.0,
    );
    while let Some((t, chance, later)) = stack.pop() {
        if t == 0 {
            total += chance * later[0];
            continue;
        }
        for &(v, q) in arrivals.at(t - 1).shares() {
            // The first arrival only ever meets a full stock.
            let mut now = later[..if t == 1 { 1 } else { later.len() }].to_vec();
            stocks.add_gains(v, 1.0, &later, &mut now, watch)?;
            stack.push((t - 1, chance * q, now));
        }
    }
    Ok(Ok(total))
}

fn online(instance: &Arc<Instance>, watch: &Watch) -> Result<Height> {
    match FutureValues::admit(instance) {
        Ok(_) => Ok(Ok(FutureValues::new(instance, watch)?.value())),
        Err(why) => Ok(Err(why)),
    }
}
