//! The expected reward in random order.
//!
//! Who is still to come and the stock together are a Markov chain. It has far fewer states than
//! there are orders.

use std::collections::BTreeMap;

use super::reached::{NEGLIGIBLE, ReachedStates, SALE_WORK, STATE_WORK, Transition};
use super::{ItemMeans, Means};
use crate::analysis::Setup;
use crate::analysis::remainders::{Next, Remainders};
use crate::error::Result;
use crate::model::TypeId;
use crate::progress::Monitor;

/// The work, in about nanoseconds, after which it gives way to simulation.
pub const BUDGET: f64 = 1e9;
/// The work of letting one type come next in one remainder, apart from that for each stock.
const NEXT_WORK: f64 = 100.0;

pub fn means(
    setup: &Setup,
    marks: &[usize],
    budget: f64,
    monitor: &Monitor,
) -> Result<Option<Means>> {
    let instance = setup.instance();
    let remainders = Remainders::new(instance, (budget / NEXT_WORK) as usize);
    let Some((remainders, reached)) = remainders.zip(ReachedStates::new(setup, budget)) else {
        return Ok(None);
    };
    let mut chain = Chain {
        reached,
        transitions: BTreeMap::new(),
        total: 0.0,
        items: vec![ItemMeans::default(); instance.items.len()],
    };
    // For each remainder, the chance of it together with each reached state of the stock.
    let mut chances = BTreeMap::from([(remainders.everyone(), vec![1.0])]);
    let mut steps_left = remainders.steps();
    let mut after_each = Vec::new();
    for t in 0..instance.arrivals.horizon() {
        after_each.resize(marks.partition_point(|&mark| mark <= t), chain.total);
        if chain.reached.changes_with_time() {
            chain.transitions.clear();
            chain.reached.go_to(t);
        }
        for (remainder, before) in std::mem::take(&mut chances) {
            monitor.check()?;
            for next in remainders.next(remainder) {
                // The states only grow in number, so a hopeless chain is given up early.
                let least_to_do = steps_left * (NEXT_WORK + STATE_WORK * before.len() as f64);
                steps_left -= 1.0;
                let after = chances.entry(next.rest).or_default();
                if chain.reached.work + least_to_do > budget
                    || !chain.serve(next, &before, after)?
                {
                    return Ok(None);
                }
            }
        }
    }
    after_each.resize(marks.len(), chain.total);
    Ok(Some(Means {
        after_each,
        items: chain.items,
        work: chain.reached.work,
    }))
}

struct Chain<'a> {
    reached: ReachedStates<'a>,
    /// For each type, the transition from each reached state, once it has been needed.
    transitions: BTreeMap<TypeId, Vec<Option<Transition>>>,
    total: f64,
    items: Vec<ItemMeans>,
}

impl Chain<'_> {
    /// Adds to `after` what becomes of the chances `before`, if this customer is the next. It
    /// returns `false` if that cannot be worked out exactly within the limits.
    fn serve(&mut self, next: Next, before: &[f64], after: &mut Vec<f64>) -> Result<bool> {
        let transitions = self.transitions.entry(next.v).or_default();
        transitions.resize(self.reached.count(), None);
        self.reached.work += NEXT_WORK + STATE_WORK * before.len() as f64;
        for (place, &chance) in before.iter().enumerate() {
            if chance <= NEGLIGIBLE {
                continue;
            }
            if transitions[place].is_none() {
                transitions[place] = self.reached.transition(place, &[(next.v, 1.0)])?;
            }
            let transition = match &transitions[place] {
                Some(transition) if self.reached.is_within_limits() => transition,
                _ => return Ok(false),
            };
            let chance = chance * next.chance;
            after.resize(self.reached.count(), 0.0);
            after[place] += chance;
            self.total += chance * transition.pay;
            for sale in &transition.sales {
                let moved = chance * sale.yes.chance;
                sale.credit(&mut self.items[sale.yes.item.index()], chance);
                after[place] -= moved;
                after[sale.leads_to] += moved;
            }
            self.reached.work += STATE_WORK + SALE_WORK * transition.sales.len() as f64;
        }
        Ok(true)
    }
}
