//! Finds near-optimal prices and columns for a large market without a solver, by an augmented
//! Lagrangian.
//!
//! An item has the price `max(0, α + s·(load − k))`, which moves as soon as any type changes its
//! mixture; if prices moved only between sweeps, all types would chase the same items. Each type in
//! turn shifts `x` towards its better columns by a line search, and after a sweep `α` follows that
//! price. Each round ends with a pass at `α` that certifies a bound.
//!
//! The constants were tuned on the benchmark markets. They affect speed alone: the certificate
//! decides when to stop.

mod mixtures;
mod prices;

use self::prices::{MovingPrices, Pace};
use super::master::Master;
use super::pricing::Effort;
use super::search::{PlanSearch, PriceSource};
use super::stopping::{ROUNDS, Stop};
use crate::error::Result;
use crate::frozen::warm_up::{NS_PER_ENTRY, NS_PER_ITEM};

/// `s` softens by this factor in each of the first rounds.
const SOFTENING: f64 = 0.95;
const SOFTENING_ROUNDS: usize = 60;
/// A column is only tried if it gains this share of the type's part of the gap; lesser ones clutter
/// the pool.
const WORTHWHILE: f64 = 0.3;
/// Progress has stalled if the gap has not halved in this many rounds.
const STALL_ROUNDS: usize = 60;
/// The master LP closes a gap of this size in a few rounds. With κ < 1 the bound is out of reach,
/// and this near to what the subroutine's policies can reach is the end.
const NEAR: f64 = 1e-4;
/// The most entries in the pool's matrix, which keeps its memory to a few hundred megabytes.
const POOL_LIMIT: usize = 12_000_000;
/// The master LP only takes over if the budget has room for this many solves of it.
const MASTER_SOLVES: f64 = 4.0;

/// Later rounds sweep more often: this many more times for every ten rounds.
const SWEEPS_PER_TEN_ROUNDS: usize = 3;
/// A round's sweeps may always take this share of the work of a pass.
const SWEEPS_SHARE: f64 = 0.2;
const MOST_SWEEPS: usize = 40;

/// The last time that the gap halved.
struct Halving {
    gap: f64,
    round: usize,
}

/// `aim` is the gap to reach. Returns why it stopped, or `None` if the master LP is to go on from
/// here.
pub fn run(search: &mut PlanSearch, aim: f64) -> Result<Option<Stop>> {
    let instance = search.instance();
    let mut prices = MovingPrices::new(instance);
    let mut least_gain = 0.0;
    let mut halving = Halving {
        gap: f64::INFINITY,
        round: 0,
    };
    for round in 0..ROUNDS {
        add_columns(search, &mut prices, least_gain)?;
        sweep(search, &mut prices, round)?;
        search.value = search.pool.feasible_value(&search.capacities);
        let effort = search.effort();
        let outcome = search.price(prices.alpha(), PriceSource::WarmUp, effort, aim)?;

        let gap = outcome.reach.min(search.upper) - search.value;
        least_gain = WORTHWHILE * gap / instance.customers.len() as f64;
        let factor = if round < SOFTENING_ROUNDS {
            SOFTENING
        } else {
            prices.balancing_factor(&search.pool, &search.capacities, outcome.reach)
        };
        prices.scale_slopes(factor);
        if gap < halving.gap / 2.0 {
            halving = Halving { gap, round };
        }

        if search.is_within(aim) {
            return Ok(Some(Stop::Closed));
        }
        let is_near = gap <= NEAR * search.value;
        if is_near && search.market.kappa() < 1.0 {
            if effort == Effort::Quick {
                // The subroutine's own bound may be tighter than its shortcut's.
                search.price(prices.alpha(), PriceSource::WarmUp, Effort::Full, aim)?;
            }
            return Ok(Some(Stop::Stalled));
        }
        if search.is_spent() || search.pool.size() > POOL_LIMIT {
            break;
        }
        let has_stalled = round > halving.round + STALL_ROUNDS;
        if (is_near || has_stalled) && can_afford_master(search) {
            return Ok(None);
        }
        if has_stalled {
            prices.pace = Pace::CAUTIOUS;
        }
    }
    Ok(Some(Stop::Budget))
}

fn can_afford_master(search: &PlanSearch) -> bool {
    let one_solve = Master::cost(search.instance(), &search.pool);
    search.work + MASTER_SOLVES * one_solve < search.budget
}

fn add_columns(search: &mut PlanSearch, prices: &mut MovingPrices, least_gain: f64) -> Result<()> {
    for (v, customer, _) in search.instance().arriving() {
        search.monitor.check()?;
        let subroutine = search.market.subroutine(v);
        let columns = search.pool.of_mut(v);
        search.work +=
            mixtures::add_best_orders(columns, prices, subroutine, customer, least_gain)?;
        mixtures::rebalance(columns, prices);
    }
    Ok(())
}

/// Has every type in turn rebalance the columns in hand, several times over.
fn sweep(search: &mut PlanSearch, prices: &mut MovingPrices, round: usize) -> Result<()> {
    let items = search.instance().items.len();
    let sweep_cost = (NS_PER_ENTRY * search.pool.size() + NS_PER_ITEM * items) as f64;
    let scheduled = 1 + round * SWEEPS_PER_TEN_ROUNDS / 10;
    // Columns are cheaper to rebalance than to find, the more so the dearer the subroutine.
    let affordable = (SWEEPS_SHARE * search.pass_cost / sweep_cost) as usize;
    let sweeps = scheduled.max(affordable).min(MOST_SWEEPS);
    for _ in 0..sweeps {
        search.monitor.check()?;
        prices.end_sweep();
        for columns in search.pool.by_type_mut() {
            mixtures::rebalance(columns, prices);
        }
    }
    search.work += sweeps as f64 * sweep_cost;
    prices.end_sweep();
    search.pool.drop_unused();
    Ok(())
}
