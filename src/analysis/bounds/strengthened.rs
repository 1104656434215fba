//! The standard LP with (1d): no subset of a type's items earns more than one best visit could.
//!
//! That is a row for every subset, so a row is added only once the optimum turns out to break it.

use std::sync::Arc;

use crate::analysis::small_set::SmallSet;
use crate::error::{Error, Result};
use crate::model::{Customer, Instance};
use crate::online::{WORK_LIMIT, typical_cost};
use crate::plan::StandardLp;
use crate::progress::Monitor;
use crate::solver::{Lp, Optimum};
use crate::star::exact::Exact;
use crate::star::{Star, Subroutine};
use crate::text::quoted;

/// The most items for one type.
const SUBSET_ITEMS: usize = 14;
/// The work for each subset, in about nanoseconds, apart from finding its best visit.
const SUBSET_WORK: f64 = 1000.0;
/// The most times that the LP is solved.
const ROUNDS: usize = 200;
/// The most rows that a type gains in one round.
const ROWS_PER_ROUND: usize = 8;
/// A row counts as broken if it is exceeded by more than this share of the LP's value.
const TOLERANCE: f64 = 1e-10;

pub fn value(instance: &Arc<Instance>, monitor: &Monitor) -> Result<f64> {
    check_limits(instance).map_err(Error::input)?;
    let mut standard = StandardLp::new(instance).map_err(Error::input)?;
    let mut types = Vec::new();
    for ((_, customer, q), &first_variable) in instance.arriving().zip(&standard.first_variables) {
        let best_visits = best_visits(customer, monitor)?;
        types.push(SubsetRows {
            customer,
            q,
            first_variable,
            best_visits,
        });
    }
    for _ in 0..ROUNDS {
        monitor.check()?;
        let optimum = standard.lp.vertex()?;
        let mut is_settled = true;
        for rows in &mut types {
            for broken in rows.most_broken(&optimum) {
                rows.add(broken.subset, &mut standard.lp);
                is_settled = false;
            }
        }
        if is_settled {
            return Ok(optimum.value);
        }
    }
    Err(Error::input(
        "its rows did not settle within the work limit",
    ))
}

fn check_limits(instance: &Instance) -> Result<(), String> {
    let mut work = 0.0;
    for (_, customer, _) in instance.arriving() {
        let n = customer.edges.len();
        if n > SUBSET_ITEMS {
            let name = quoted(&customer.name);
            return Err(format!(
                "takes at most {SUBSET_ITEMS} items for a type; {name} has {n}"
            ));
        }
        if let Some(why) = Exact.refuses(customer) {
            return Err(format!("needs the exact subroutine, which {why}"));
        }
        work += SmallSet::count(n) as f64 * (typical_cost(customer) + SUBSET_WORK);
    }
    if work > WORK_LIMIT {
        return Err("too many subsets in all".into());
    }
    Ok(())
}

/// The best one visit can earn from each subset of the type's edges.
fn best_visits(customer: &Customer, monitor: &Monitor) -> Result<Vec<f64>> {
    let mut best = Vec::new();
    for subset in SmallSet::all(customer.edges.len()) {
        monitor.check()?;
        let mut star = Star::full(customer);
        star.arms.retain(|arm| subset.contains(arm.edge.index()));
        best.push(Exact.solve(&star)?.upper);
    }
    Ok(best)
}

/// One type's rows of (1d).
struct SubsetRows<'a> {
    customer: &'a Customer,
    q: f64,
    first_variable: usize,
    /// By subset. Infinite once the subset's row is in the LP, so that it is never added twice.
    best_visits: Vec<f64>,
}

struct BrokenRow {
    subset: SmallSet,
    excess: f64,
}

impl SubsetRows<'_> {
    /// The expected reward of one probe of edge `j`.
    fn pay(&self, j: usize) -> f64 {
        let edge = &self.customer.edges[j];
        edge.p * edge.w
    }

    /// The right-hand side of the subset's row.
    fn cap(&self, subset: SmallSet) -> f64 {
        self.q * self.best_visits[subset.index()]
    }

    fn most_broken(&self, optimum: &Optimum) -> Vec<BrokenRow> {
        // What the optimum earns from each subset: from a smaller one, and one edge more.
        let mut earned = vec![0.0; self.best_visits.len()];
        let mut broken = Vec::new();
        let nonempty = SmallSet::all(self.customer.edges.len()).skip(1);
        for subset in nonempty {
            let j = subset.first();
            let from_edge = self.pay(j) * optimum.x[self.first_variable + j];
            earned[subset.index()] = earned[subset.without(j).index()] + from_edge;
            let excess = earned[subset.index()] - self.cap(subset);
            if excess > TOLERANCE * optimum.value {
                broken.push(BrokenRow { subset, excess });
            }
        }
        broken.sort_by(|a, b| b.excess.total_cmp(&a.excess));
        broken.truncate(ROWS_PER_ROUND);
        broken
    }

    fn add(&mut self, subset: SmallSet, lp: &mut Lp) {
        let members = (0..self.customer.edges.len()).filter(|&j| subset.contains(j));
        let terms = members.map(|j| (self.first_variable + j, self.pay(j)));
        lp.at_most(terms, self.cap(subset));
        self.best_visits[subset.index()] = f64::INFINITY;
    }
}
