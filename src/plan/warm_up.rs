//! Finds near-optimal prices and columns for a large market without a solver, by an augmented Lagrangian.
//!
//! An item costs `max(0, α + s·(load − 1))`, which moves as soon as any type changes its mixture; if prices moved only
//! between sweeps, all types would chase the same items. Each type in turn shifts `x` towards its better columns by a
//! line search, and after a sweep `α` follows that cost. Each round ends with a pass at `α` that certifies a bound.
//!
//! The constants were tuned on the benchmark markets. They affect speed alone: the certificate decides when to stop.

use super::Stop;
use super::costs::{CAUTIOUS, Costs};
use super::generation::{GAP, ROUNDS, Search};
use super::master::Master;
use super::pricing::Effort;
use crate::error::Result;

/// `s` softens by this factor in each of the first rounds.
const SOFTENING: f64 = 0.95;
const SOFTENING_ROUNDS: usize = 60;
/// A column is only tried if it gains this share of the type's part of the gap; lesser ones clutter the pool.
const WORTHWHILE: f64 = 0.3;
/// Progress has stalled if the gap has not halved in this many rounds.
const STALL_ROUNDS: usize = 60;
/// The master LP closes a gap of this size in a few rounds. With κ < 1 the bound is out of reach, and this near to
/// what the subroutine's policies can reach is the end.
const NEAR: f64 = 1e-4;
/// The most entries in the pool's matrix, which keeps its memory to a few hundred megabytes.
const POOL_LIMIT: usize = 12_000_000;

/// Returns why it stopped, or `None` if the master LP is to go on from here.
pub fn run(search: &mut Search) -> Result<Option<Stop>> {
    let (market, instance) = (search.market, &*search.market.instance);
    let (mut costs, mut least_gain, mut record) = (Costs::new(instance), 0.0, (f64::INFINITY, 0));
    for round in 0..ROUNDS {
        improve(search, &mut costs, round, least_gain)?;
        search.value = search.pool.feasible_value(instance.items.len());
        let effort = search.effort();
        let pass = search.price(&costs.anchors, true, effort, GAP)?;
        let gap = pass.reach.min(search.upper) - search.value;
        least_gain = WORTHWHILE * gap / instance.customers.len() as f64;
        costs.stiffen(if round < SOFTENING_ROUNDS {
            SOFTENING
        } else {
            costs.balance(&search.pool, pass.reach)
        });
        if gap < record.0 / 2.0 {
            record = (gap, round);
        }
        let (is_near, has_stalled) = (gap <= NEAR * search.value, round > record.1 + STALL_ROUNDS);
        if search.is_within(GAP) {
            return Ok(Some(Stop::Closed));
        } else if is_near && market.kappa() < 1.0 {
            if effort == Effort::Quick {
                // The subroutine's own bound may be tighter than its shortcut's.
                search.price(&costs.anchors, true, Effort::Full, GAP)?;
            }
            return Ok(Some(Stop::Stalled));
        } else if search.is_spent() || search.pool.size() > POOL_LIMIT {
            break;
        } else if (is_near || has_stalled)
            && search.work + 4.0 * Master::cost(instance, &search.pool) < search.budget
        {
            return Ok(None);
        } else if has_stalled {
            costs.pace = CAUTIOUS;
        }
    }
    Ok(Some(Stop::Budget))
}

/// New columns for every type, and then sweeps over those in hand.
fn improve(search: &mut Search, costs: &mut Costs, round: usize, least_gain: f64) -> Result<()> {
    let (market, instance) = (search.market, &*search.market.instance);
    for (v, customer, _) in instance.arriving() {
        search.watch.check()?;
        search.work += costs.propose(
            market.subroutine(v),
            customer,
            &mut search.pool.0[v.index()],
            least_gain,
        )?;
    }
    let sweep_cost = (12 * search.pool.size() + 2 * instance.items.len()) as f64;
    // Columns are cheaper to rebalance than to find, the more so the dearer the subroutine.
    let sweeps = (1 + round * 3 / 10)
        .max((0.2 * search.pass_cost / sweep_cost) as usize)
        .min(40);
    for _ in 0..sweeps {
        search.watch.check()?;
        costs.settle();
        search
            .pool
            .0
            .iter_mut()
            .for_each(|columns| costs.rebalance(columns));
    }
    search.work += sweeps as f64 * sweep_cost;
    costs.settle();
    search.pool.drop_unused();
    Ok(())
}
