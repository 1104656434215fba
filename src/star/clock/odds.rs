//! Where a strategy ends under item arrivals: exactly for a few items, and by simulation for more.

use super::{Clock, Selection, States, Strategy};
use crate::frozen::odds::{NS_PER_ITEM, NS_PER_STEP};
use crate::model::{Customer, EdgeId, Luck, Seeded};
use crate::star::Hits;
use crate::star::large_small::RHO;

/// Up to this many items in its pool, a strategy's odds are exact.
const EXACT_ITEMS: usize = 8;
/// Past that, they are the mean of independent batches, whose spread gives the standard error.
const BATCHES: usize = 32;
const VISITS_PER_BATCH: usize = 128;
/// The batches have a seed of their own, so that a policy's odds are the same in every run.
const SEED: u64 = u64::MAX;
/// A state with less chance than this is dropped: arithmetic on subnormal numbers is very slow.
const NEGLIGIBLE: f64 = 1e-250;

/// The work of [`hits`], if the type has item arrivals.
pub fn odds_cost(customer: &Customer) -> f64 {
    if !customer.patience.is_timed() {
        return 0.0;
    }
    let n = customer.edges.len() as f64;
    let steps = customer.patience.longest() as f64;
    // Even a type with many items may have a strategy that uses few.
    let few = n.min(EXACT_ITEMS as f64);
    let exact = steps * few * 3f64.powf(few);
    if n > few {
        let visits = (BATCHES * VISITS_PER_BATCH) as f64;
        let per_visit = NS_PER_ITEM * n + NS_PER_STEP * steps;
        exact.max(visits * per_visit)
    } else {
        exact
    }
}

/// A skipped item uses up its time step like an offer that is sure to fail.
pub fn hits(strategy: &Strategy, customer: &Customer, skipped: &dyn Fn(EdgeId) -> bool) -> Hits {
    let chance_of_yes = |&edge: &EdgeId| {
        if skipped(edge) {
            0.0
        } else {
            customer.edge(edge).p
        }
    };
    let p: Vec<f64> = strategy.pool.iter().map(chance_of_yes).collect();
    let with_edges = |chances: Vec<f64>| strategy.pool.iter().copied().zip(chances).collect();
    if strategy.selection == Selection::InOrder && customer.patience.longest() == 1 {
        return Hits::exact(with_edges(in_one_step(strategy, customer, &p)));
    }
    if p.len() <= EXACT_ITEMS || matches!(strategy.selection, Selection::Table(_)) {
        return Hits::exact(with_edges(exactly(strategy, customer, &p)));
    }
    let batches: Vec<_> = (0..BATCHES)
        .map(|batch| sample(strategy, customer, &p, batch))
        .collect();
    let mean = |slot: usize| {
        let total: f64 = batches.iter().map(|batch| batch[slot]).sum();
        total / BATCHES as f64
    };
    let chances = with_edges((0..p.len()).map(mean).collect());
    Hits { chances, batches }
}

/// With a single step, an order offers its first item that appears. That is exact at any size.
fn in_one_step(strategy: &Strategy, customer: &Customer, p: &[f64]) -> Vec<f64> {
    let mut chances = Vec::with_capacity(p.len());
    let mut none_before = 1.0;
    for (&edge, p) in strategy.pool.iter().zip(p) {
        let rate = customer.edge(edge).rate;
        chances.push(none_before * rate * p);
        none_before *= 1.0 - rate;
    }
    chances
}

/// Carries the chance of each state forward through the steps. Under SMALL, "waiting" means
/// "volunteered just now".
fn exactly(strategy: &Strategy, customer: &Customer, p: &[f64]) -> Vec<f64> {
    let states = States::new(p.len());
    // The chance that the visit is still going on, and in each state.
    let mut mass = vec![0.0; states.count()];
    mass[States::ALL_ABSENT] = 1.0;
    let mut chances = vec![0.0; p.len()];
    for step in 0..customer.patience.longest() {
        let_items_appear(strategy, customer, &states, &mut mass);
        // An offer leads to a later state, so going backwards moves no mass twice.
        for state in (0..states.count()).rev() {
            let here = mass[state];
            if here < NEGLIGIBLE {
                mass[state] = 0.0;
                continue;
            }
            // Slot `j` is offered with this chance, and a refusal moves the state on by `stride`.
            let mut offer = |j: usize, chance: f64, stride: usize| {
                let offered = here * chance;
                chances[j] += offered * p[j];
                mass[state] -= offered;
                mass[state + stride] += offered * (1.0 - p[j]);
            };
            let waiting = states.waiting(state);
            match &strategy.selection {
                Selection::InOrder => {
                    if let Some(j) = waiting.first() {
                        offer(j, 1.0, states.stride(j));
                    }
                }
                Selection::Large(picks) => {
                    for j in waiting.iter() {
                        offer(j, picks[j] * RHO, states.stride(j));
                    }
                }
                Selection::Small(_) => {
                    // One volunteer is offered, and the others never get another turn.
                    let share = 1.0 / waiting.iter().count() as f64;
                    let spend_all = waiting.iter().map(|j| states.stride(j)).sum();
                    for j in waiting.iter() {
                        offer(j, share, spend_all);
                    }
                }
                Selection::Table(table) => {
                    let choice = table[step * states.count() + state];
                    if choice != Selection::WAIT {
                        let j = usize::from(choice);
                        offer(j, 1.0, states.stride(j));
                    }
                }
            }
        }
    }
    chances
}

/// The first half of a step. An item that appears but does not volunteer is as good as spent.
fn let_items_appear(strategy: &Strategy, customer: &Customer, states: &States, mass: &mut [f64]) {
    for (j, &edge) in strategy.pool.iter().enumerate() {
        let rate = customer.edge(edge).rate;
        let stride = states.stride(j);
        let willing = match &strategy.selection {
            Selection::Small(chances) => chances[j],
            _ => 1.0,
        };
        for block in states.absent_blocks(j) {
            for absent in block {
                let waiting = absent + stride;
                let spent = waiting + stride;
                let appears = mass[absent] * rate;
                mass[absent] -= appears;
                mass[waiting] += appears * willing;
                mass[spent] += appears * (1.0 - willing);
            }
        }
    }
}

/// Draws the appearances and picks, and averages over the answers.
fn sample(strategy: &Strategy, customer: &Customer, p: &[f64], batch: usize) -> Vec<f64> {
    let luck = Seeded::new(SEED, batch as u64);
    let mut chances = vec![0.0; p.len()];
    for visit in 0..VISITS_PER_BATCH {
        let uniform = |coin| luck.uniform(visit, coin);
        let mut clock = Clock::new(customer, &strategy.pool, |_| true, uniform);
        // The chance that every offer so far was refused, times the visit's share of the batch.
        let mut alive = 1.0 / VISITS_PER_BATCH as f64;
        while clock.step < customer.patience.longest() && !clock.all_spent() && alive > 0.0 {
            clock.tick();
            if let Ok(slot) = strategy.choose(&clock, customer, uniform) {
                chances[slot] += alive * p[slot];
                alive *= 1.0 - p[slot];
                clock.spend(slot);
            }
        }
    }
    chances
}
