//! The expected reward of Algorithms 2 and 3, at any size.
//!
//! Simulated probes make a visit independent of the stock. So if arrival `t` ends at item `u` with
//! chance `h_ut`, and `g_ut` is the same weighted by `w`, then
//! `E[ALG] = Σ_u Σ_t g_ut Π_(s<t) (1 − h_us)`.

use super::Means;
use super::yes::{Yes, merged};
use crate::analysis::Setup;
use crate::error::Result;
use crate::model::{EdgeId, TypeId};
use crate::online::Treatment;
use crate::progress::Watch;

/// The work, in about nanoseconds, after which it gives way to simulation.
const BUDGET: f64 = 3e10;
/// The work of one term of the sum.
const TERM_WORK: f64 = 30.0;

pub fn means(setup: &Setup, marks: &[usize], watch: &Watch) -> Result<Option<Means>> {
    if setup.plan.estimated {
        return Ok(None);
    }
    let instance = setup.instance();
    let mut by_type = Vec::new();
    for (v, _) in instance.types() {
        watch.check()?;
        by_type.push(yeses_of_type(setup, v));
    }
    // For each item, `Π (1 − h_us)` over the arrivals so far.
    let mut chance_unsold = vec![1.0; instance.items.len()];
    let mut total = 0.0;
    let mut means = Vec::new();
    let mut earned = vec![0.0; instance.items.len()];
    let mut sold = vec![0.0; instance.items.len()];
    let mut work = 0.0;
    for (times, mix) in instance.arrivals.phases() {
        let mut yeses = Vec::new();
        for &(v, q) in instance.arrivals.mixes[mix].shares() {
            yeses.extend(by_type[v.index()].iter().map(|yes| yes.scaled(q)));
        }
        work += TERM_WORK * yeses.len() as f64;
        let yeses = merged(yeses);
        // The arrivals of a phase are alike, so the sum over them is geometric.
        let total_after = |arrivals: usize| {
            let from_item = |yes: &Yes| {
                let mean_weight = yes.pay / yes.chance;
                chance_unsold[yes.item.index()] * chance_of_any(yes.chance, arrivals) * mean_weight
            };
            yeses
                .iter()
                .map(from_item)
                .fold(total, |sum, term| sum + term)
        };
        let later_marks = marks[means.len()..].iter();
        for &mark in later_marks.take_while(|&&mark| mark <= times.end) {
            watch.check()?;
            means.push(total_after(mark - times.start));
        }
        total = total_after(times.len());
        for yes in &yeses {
            let u = yes.item.index();
            let sells = chance_of_any(yes.chance, times.len());
            earned[u] += chance_unsold[u] * sells * yes.pay / yes.chance;
            sold[u] += chance_unsold[u] * sells;
            chance_unsold[u] *= 1.0 - sells;
        }
        watch.check()?;
        if work > BUDGET {
            return Ok(None);
        }
    }
    Ok(Some(Means {
        after_each: means,
        earned,
        sold,
    }))
}

/// Where a visit by this type ends, over all the policies of its mixture.
fn yeses_of_type(setup: &Setup, v: TypeId) -> Vec<Yes> {
    let customer = setup.instance().customer(v);
    let has_threshold = setup.algorithm.treatment == Some(Treatment::Threshold);
    let is_skipped = |id: EdgeId| {
        let edge = customer.edge(id);
        has_threshold && setup.plan.skips(edge.item, edge.w)
    };
    let mut yeses = Vec::new();
    for share in setup.plan.mixture(v) {
        // A skip brings the later items forward, so the plan's own odds no longer hold.
        let has_skip = share.hits.iter().any(|&(edge, _)| is_skipped(edge));
        let hits = if has_skip {
            &share.policy.hits(customer, &is_skipped).chances
        } else {
            &share.hits
        };
        for &(edge, chance) in hits {
            yeses.push(Yes::on_edge(customer.edge(edge), chance * share.chance));
        }
    }
    merged(yeses)
}

/// `1 − (1 − chance)^trials`, without losing a small chance to rounding.
fn chance_of_any(chance: f64, trials: usize) -> f64 {
    if trials == 0 {
        return 0.0;
    }
    let log_of_none = trials as f64 * (-chance.min(1.0)).ln_1p();
    -log_of_none.exp_m1()
}
