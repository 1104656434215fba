//! The expected reward of a rule that looks only at the stock, and perhaps the time.
//!
//! The stock is then a Markov chain, and the chance of each state is carried forward one arrival at
//! a time. A state is listed only once a sale leads to it, since most are never reached.

use std::collections::HashMap;

use super::reached::{NEGLIGIBLE, ReachedStates, SALE_WORK, STATE_WORK, Transition};
use super::{ItemMeans, Means};
use crate::analysis::Setup;
use crate::error::Result;
use crate::progress::Monitor;

/// The work, in about nanoseconds, after which it gives way to simulation.
pub const BUDGET: f64 = 6e9;
/// Past this many stored entries, the transitions are forgotten and worked out again as needed.
const STORED_LIMIT: usize = 4_000_000;
/// A state that takes longer than this has needed a slow subroutine.
const DEAR_STATE: f64 = 1e5;
pub fn means(
    setup: &Setup,
    marks: &[usize],
    budget: f64,
    monitor: &Monitor,
) -> Result<Option<Means>> {
    let Some(mut reached) = ReachedStates::new(setup, budget) else {
        return Ok(None);
    };
    // The chance of each reached state. At first nothing is sold.
    let mut chances = vec![1.0];
    let mut total = 0.0;
    let mut means = Vec::new();
    let mut items = vec![ItemMeans::default(); setup.instance().items.len()];
    let horizon = setup.instance().arrivals.horizon();
    // For each mix of types, the transition from each reached state, once it has been needed.
    let mut by_mix: HashMap<usize, Vec<Option<Transition>>> = HashMap::new();
    let mut stored = 0;
    let changes_with_time = reached.changes_with_time();
    for (times, mix) in setup.instance().arrivals.phases() {
        if stored > STORED_LIMIT {
            by_mix = HashMap::new();
            stored = 0;
        }
        let shares = setup.instance().arrivals.mixes[mix].shares();
        let transitions = by_mix.entry(mix).or_default();
        for t in times {
            let work_before = reached.work;
            if changes_with_time {
                transitions.clear();
                reached.go_to(t);
            }
            let marks_reached = marks.partition_point(|&mark| mark <= t);
            means.resize(marks_reached, total);
            stored += chances.len() - transitions.len();
            transitions.resize(chances.len(), None);
            let mut next = chances.clone();
            let mut worked_out = 0;
            let mut can_sell = false;
            let likely = chances
                .iter()
                .enumerate()
                .filter(|&(_, &chance)| chance > NEGLIGIBLE);
            for (place, &chance) in likely {
                if transitions[place].is_none() {
                    transitions[place] = reached.transition(place, shares)?;
                    worked_out += 1;
                    next.resize(reached.count(), 0.0);
                    monitor.check()?;
                    if let Some(transition) = &transitions[place] {
                        stored += transition.sales.len();
                    }
                }
                let transition = match &transitions[place] {
                    Some(transition) if reached.is_within_limits() => transition,
                    _ => return Ok(None),
                };
                total += chance * transition.pay;
                for sale in &transition.sales {
                    let moved = chance * sale.yes.chance;
                    sale.credit(&mut items[sale.yes.item.index()], chance);
                    next[place] -= moved;
                    next[sale.leads_to] += moved;
                }
                can_sell |= !transition.sales.is_empty();
                reached.work += SALE_WORK * transition.sales.len() as f64;
            }
            reached.work += STATE_WORK * chances.len() as f64;
            let new_states = next.len() - chances.len();
            chances = next;
            monitor.check()?;
            // Each new state will take about as long as those that were just worked out.
            let for_each_state = (reached.work - work_before) / f64::from(worked_out.max(1));
            let is_dear = for_each_state > DEAR_STATE && t + 1 < horizon;
            if is_dear && reached.work + for_each_state * new_states as f64 > budget {
                return Ok(None);
            }
            // In these two cases the work goes on to the end, so a hopeless one is given up early.
            let for_each_later = if changes_with_time {
                reached.work - work_before
            } else if setup.instance().has_stock() {
                STATE_WORK * chances.len() as f64
            } else {
                0.0
            };
            if reached.work + for_each_later * (horizon - 1 - t) as f64 > budget
                && for_each_later > 0.0
            {
                return Ok(None);
            }
            // The phase's other arrivals would change nothing either.
            if !can_sell && !changes_with_time {
                break;
            }
        }
    }
    means.resize(marks.len(), total);
    Ok(Some(Means {
        after_each: means,
        items,
        work: reached.work,
    }))
}
