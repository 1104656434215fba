//! Where a strategy ends under item arrivals: exactly for a few items, and by simulation for more.

use super::{Clock, Selection, Strategy};
use crate::model::{Customer, EdgeId, Luck, Seeded};
use crate::star::Hits;
use crate::star::item_arrivals::RHO;

/// Up to this many items in its pool, a strategy's odds are exact.
const EXACT_ITEMS: usize = 8;
const BATCHES: usize = 32;
const VISITS_PER_BATCH: usize = 128;

/// The work of [`hits`], if the type has item arrivals.
pub fn odds_cost(customer: &Customer) -> f64 {
    if !customer.patience.is_timed() {
        return 0.0;
    }
    let (n, steps) = (
        customer.edges.len() as f64,
        customer.patience.longest() as f64,
    );
    let few = n.min(EXACT_ITEMS as f64);
    let exact = steps * few * 3f64.powf(few);
    if n > few {
        exact.max((BATCHES * VISITS_PER_BATCH) as f64 * (40.0 * n + 10.0 * steps))
    } else {
        exact
    }
}

/// Numbers the states of `n` items in base 3: absent 0, waiting 1, spent 2.
pub struct States {
    strides: Vec<usize>,
    /// For each state, a bit for each waiting item.
    waiting: Vec<u16>,
}

impl States {
    pub fn new(n: usize) -> Self {
        let mut waiting = vec![0u16];
        for j in 0..n {
            let lower = waiting.clone();
            waiting.extend(lower.iter().map(|bits| bits | 1 << j));
            waiting.extend(lower);
        }
        Self {
            strides: (0..n as u32).map(|j| 3usize.pow(j)).collect(),
            waiting,
        }
    }

    pub fn count(&self) -> usize {
        self.waiting.len()
    }

    /// Adding this to a state moves item `j` on: from absent to waiting, or from waiting to spent.
    pub fn stride(&self, j: usize) -> usize {
        self.strides[j]
    }

    pub fn waiting(&self, state: usize) -> impl Iterator<Item = usize> + use<> {
        let mut bits = self.waiting[state];
        std::iter::from_fn(move || {
            let j = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(j)
        })
    }

    pub fn for_absent(&self, j: usize, mut visit: impl FnMut(usize)) {
        for block in (0..self.count()).step_by(3 * self.strides[j]) {
            (block..block + self.strides[j]).for_each(&mut visit);
        }
    }
}

/// A skipped item uses up its time step like an offer that is sure to fail.
pub fn hits(strategy: &Strategy, customer: &Customer, skipped: &dyn Fn(EdgeId) -> bool) -> Hits {
    let p: Vec<f64> = strategy
        .pool
        .iter()
        .map(|&e| if skipped(e) { 0.0 } else { customer.edge(e).p })
        .collect();
    let with_edges = |chances: Vec<f64>| strategy.pool.iter().copied().zip(chances).collect();
    if strategy.selection == Selection::InOrder && customer.patience.longest() == 1 {
        let first = strategy
            .pool
            .iter()
            .zip(&p)
            .scan(1.0, |none_before, (&edge, p)| {
                let chance = *none_before * customer.edge(edge).rate * p;
                *none_before *= 1.0 - customer.edge(edge).rate;
                Some(chance)
            });
        return Hits::exact(with_edges(first.collect()));
    }
    if p.len() <= EXACT_ITEMS || matches!(strategy.selection, Selection::Table(_)) {
        return Hits::exact(with_edges(exactly(strategy, customer, &p)));
    }
    let batches: Vec<_> = (0..BATCHES)
        .map(|batch| sample(strategy, customer, &p, batch))
        .collect();
    let mean = (0..p.len())
        .map(|slot| batches.iter().map(|batch| batch[slot]).sum::<f64>() / BATCHES as f64);
    Hits {
        chances: with_edges(mean.collect()),
        batches,
    }
}

/// Carries the chance of each state forward through the steps. Under SMALL, "waiting" means "volunteered just now".
fn exactly(strategy: &Strategy, customer: &Customer, p: &[f64]) -> Vec<f64> {
    let states = States::new(p.len());
    let (mut mass, mut chances) = (vec![0.0; states.count()], vec![0.0; p.len()]);
    mass[0] = 1.0;
    for step in 0..customer.patience.longest() {
        for (j, &edge) in strategy.pool.iter().enumerate() {
            let (rate, stride) = (customer.edge(edge).rate, states.stride(j));
            let willing = if let Selection::Small(chances) = &strategy.selection {
                chances[j]
            } else {
                1.0
            };
            states.for_absent(j, |state| {
                let appears = mass[state] * rate;
                mass[state] -= appears;
                mass[state + stride] += appears * willing;
                mass[state + 2 * stride] += appears * (1.0 - willing);
            });
        }
        // An offer leads to a later state, so going backwards moves no mass twice.
        for state in (0..states.count()).rev() {
            let here = mass[state];
            if here < 1e-250 {
                // Arithmetic on subnormal numbers is very slow.
                mass[state] = 0.0;
                continue;
            }
            let mut offer = |j: usize, chance: f64, moves: usize| {
                chances[j] += here * chance * p[j];
                mass[state] -= here * chance;
                mass[state + moves] += here * chance * (1.0 - p[j]);
            };
            let waiting = || states.waiting(state);
            match &strategy.selection {
                Selection::InOrder => waiting()
                    .take(1)
                    .for_each(|j| offer(j, 1.0, states.stride(j))),
                Selection::Large(picks) => {
                    waiting().for_each(|j| offer(j, picks[j] * RHO, states.stride(j)))
                }
                Selection::Small(_) => {
                    let (share, all) = (
                        1.0 / waiting().count() as f64,
                        waiting().map(|j| states.stride(j)).sum(),
                    );
                    waiting().for_each(|j| offer(j, share, all));
                }
                Selection::Table(table) => match table[step * states.count() + state] {
                    Selection::WAIT => {}
                    j => offer(j.into(), 1.0, states.stride(j.into())),
                },
            }
        }
    }
    chances
}

/// Draws the appearances and picks, and averages over the answers.
fn sample(strategy: &Strategy, customer: &Customer, p: &[f64], batch: usize) -> Vec<f64> {
    let luck = Seeded::new(u64::MAX, batch as u64);
    let mut chances = vec![0.0; p.len()];
    for visit in 0..VISITS_PER_BATCH {
        let uniform = |coin| luck.uniform(visit, coin);
        let mut clock = Clock::new(customer, &strategy.pool, |_| true, uniform);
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
