//! The loop of column generation: price every type, certify a bound, and solve the master again.

use super::master::Master;
use super::pricing::Effort;
use super::search::{PlanSearch, PriceSource};
use super::stopping::{GAP, ROUNDS, Stop};
use super::{Plan, warm_up};
use crate::error::{Kind, Result};
use crate::model::Instance;
use crate::progress::Monitor;
use crate::solver::{Lp, LpMethod};
use crate::star::Market;

const CLASSROOM_ITEMS: usize = 50;
const CLASSROOM_EDGES: usize = 300;
/// A small market can afford two more digits.
const CLASSROOM_GAP: f64 = GAP / 100.0;
/// A vertex within this share of the plan's worth is as good.
const VERTEX_TOLERANCE: f64 = 1e-9;

/// Small enough to teach from: plain column generation from zero prices, ending on a vertex.
fn is_classroom(instance: &Instance) -> bool {
    instance.items.len() <= CLASSROOM_ITEMS && instance.edge_count() <= CLASSROOM_EDGES
}

/// It may stop once the plan is within `allowed_gap` of the bound.
pub fn solve(market: &Market, allowed_gap: f64, budget: f64, monitor: &Monitor) -> Result<Plan> {
    let mut search = PlanSearch::new(market, budget, monitor)?;
    // A little is kept back for the last tidying.
    let aim = 0.99 * allowed_gap;
    let stop = if is_classroom(&market.instance) {
        solve_classroom(&mut search, if aim > GAP { aim } else { CLASSROOM_GAP })?
    } else if let Some(stop) = warm_up::run(&mut search, aim.max(GAP))? {
        stop
    } else {
        generate(&mut search, aim.max(GAP))?
    };
    let mut plan = search.into_plan(stop);
    if plan.stop == Stop::Closed && plan.has_gap() && aim > GAP {
        plan.stop = Stop::GapReached;
    }
    Ok(plan)
}

fn solve_classroom(search: &mut PlanSearch, gap: f64) -> Result<Stop> {
    // These are the prices of a master LP that has no columns yet.
    let no_prices = vec![0.0; search.instance().items.len()];
    search.price(&no_prices, PriceSource::Master, Effort::Full, gap)?;
    let stop = generate(search, gap)?;
    finish_on_vertex(search);
    Ok(stop)
}

/// Solves the master LP and prices at its duals, by turns, until the plan is within `gap` of the
/// bound or gets no nearer.
fn generate(search: &mut PlanSearch, gap: f64) -> Result<Stop> {
    let instance = search.instance();
    let mut by_simplex = false;
    while !search.is_within(gap) {
        search.work += Master::cost(instance, &search.pool);
        // The first master is always solved, or there would be no plan at all.
        let has_plan = search.value > 0.0;
        if has_plan && (search.is_spent() || search.rounds_done() > 2 * ROUNDS) {
            return Ok(Stop::Budget);
        }
        search.monitor.check()?;
        let method: LpMethod = if by_simplex {
            Lp::both_vertices
        } else {
            Lp::with_central_duals
        };
        let solved = Master::new(instance, &search.pool).solve(method, instance, &mut search.pool);
        let prices = match solved {
            Err(error) if has_plan && error.kind() == Kind::Failure => {
                return Ok(Stop::SolverFailed);
            }
            result => result?,
        };
        search.value = search.pool.value();

        let effort = search.effort();
        let mut outcome = search.price(&prices, PriceSource::Master, effort, gap)?;
        if outcome.entered == 0 && effort == Effort::Quick && !search.is_within(gap) {
            outcome = search.price(&prices, PriceSource::Master, Effort::Full, gap)?;
        }
        if outcome.entered == 0 && !search.is_within(gap) {
            // If the columns in hand can reach more than the plan has, the interior point lacked
            // the last digits. Simplex finds them, where the market is small enough for it.
            let is_imprecise = search.value < outcome.reach * (1.0 - GAP / 2.0);
            let simplex_may_help = is_imprecise && !by_simplex && is_classroom(instance);
            if !simplex_may_help {
                return Ok(Stop::Stalled);
            }
            by_simplex = true;
        }
    }
    Ok(Stop::Closed)
}

/// An interior point spreads over many policies; a vertex of the same worth has few. If that fails,
/// the plan stays.
fn finish_on_vertex(search: &mut PlanSearch) {
    let instance = search.instance();
    let mut pool = search.pool.clone();
    let solved = Master::new(instance, &pool).solve(Lp::vertex, instance, &mut pool);
    if solved.is_ok() && pool.value() >= search.value * (1.0 - VERTEX_TOLERANCE) {
        search.pool = pool;
    }
}
