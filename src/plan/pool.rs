//! The columns in hand, each with its `x`.

use std::sync::Arc;

use super::Share;
use crate::model::{Customer, Instance, ItemId};
use crate::star::{Policy, Star};

/// A type with more columns in use than this is wide: it arrives often enough to need many policies.
pub const WIDE: usize = 40;

#[derive(Clone)]
pub struct Column {
    pub policy: Arc<Policy>,
    /// `p_uv(π)`, in the order of the policy's support.
    pub uses: Box<[(ItemId, f64)]>,
    /// Its expected reward for one arrival.
    pub worth: f64,
    pub exact: bool,
    pub x: f64,
}

impl Column {
    pub fn nothing(x: f64) -> Self {
        Self {
            policy: Arc::new(Policy::NOTHING),
            uses: Box::default(),
            worth: 0.0,
            exact: true,
            x,
        }
    }

    /// The end of an order is cut off where it adds next to nothing, which keeps hazard columns short.
    pub fn new(star: &Star, mut policy: Policy) -> Self {
        let customer = star.customer;
        let mut hits = policy.hits(customer, &|_| false);
        if let Policy::Order(order) = &mut policy {
            let mut spare = 1e-9 * hits.worth(|edge| star.weight(edge)).value;
            while let Some(&(edge, chance)) = hits.chances.last() {
                spare -= chance * star.weight(edge);
                if spare < 0.0 {
                    break;
                }
                hits.chances.pop();
            }
            order.truncate(hits.chances.len());
            order.shrink_to_fit();
        }
        Self {
            uses: hits
                .chances
                .iter()
                .map(|&(edge, chance)| (customer.edge(edge).item, chance))
                .collect(),
            worth: hits.chances.iter().fold(0.0, |sum, &(edge, chance)| {
                sum + chance * customer.edge(edge).w
            }),
            exact: hits.is_exact(),
            policy: Arc::new(policy),
            x: 0.0,
        }
    }

    /// Its reward for one arrival, less the price of what it uses.
    #[inline]
    pub fn gain(&self, price: impl Fn(usize) -> f64) -> f64 {
        self.uses.iter().fold(self.worth, |gain, &(item, chance)| {
            gain - chance * price(item.index())
        })
    }

    /// The greatest `x` that it could have alone.
    pub fn room(&self, q: f64) -> f64 {
        self.uses
            .iter()
            .fold(q, |room, &(_, chance)| room.min(1.0 / chance))
    }
}

/// Each type's columns. The first is always the empty order, and the `x` add up to `q_v`.
#[derive(Clone)]
pub struct Pool(pub Vec<Vec<Column>>);

impl Pool {
    pub fn new(instance: &Instance) -> Self {
        Self(
            instance
                .types()
                .map(|(v, _)| vec![Column::nothing(instance.arrivals.expected(v))])
                .collect(),
        )
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.0.iter().flatten()
    }

    /// The number of entries in its matrix.
    pub fn size(&self) -> usize {
        self.columns().map(|column| 1 + column.uses.len()).sum()
    }

    /// A wide type keeps its newest unused columns, which it is likely to need again.
    pub fn drop_unused(&mut self) {
        for columns in &mut self.0 {
            let used = columns.iter().filter(|column| column.x > 0.0).count();
            let mut surplus =
                (columns.len() - used).saturating_sub(if used > WIDE { used } else { 0 });
            columns.retain(|column| {
                let goes = column.x == 0.0 && !column.uses.is_empty() && surplus > 0;
                surplus -= usize::from(goes);
                !goes
            });
        }
    }

    pub fn load(&self, items: usize) -> Vec<f64> {
        let mut load = vec![0.0; items];
        for column in self.columns() {
            column
                .uses
                .iter()
                .for_each(|&(item, chance)| load[item.index()] += column.x * chance);
        }
        load
    }

    pub fn value(&self) -> f64 {
        self.columns()
            .fold(0.0, |sum, column| sum + column.x * column.worth)
    }

    /// The value that [`Self::repair`] would leave.
    pub fn feasible_value(&self, items: usize) -> f64 {
        let load = self.load(items);
        self.columns().fold(0.0, |sum, column| {
            sum + column.x * column.worth / overload(column, &load)
        })
    }

    /// Makes the plan feasible: shrinks each column by the worst overload among its items, and drops solver noise.
    pub fn repair(&mut self, instance: &Instance) {
        let load = self.load(instance.items.len());
        for ((v, _), columns) in instance.types().zip(&mut self.0) {
            let q = instance.arrivals.expected(v);
            for column in &mut columns[1..] {
                column.x = if column.x > 1e-9 * column.room(q) {
                    column.x / overload(column, &load)
                } else {
                    0.0
                };
            }
            let used: f64 = columns[1..].iter().map(|column| column.x).sum();
            if used > q {
                for column in &mut *columns {
                    column.x *= q / used;
                }
            }
            columns[0].x = if q - used > 1e-9 * q.min(1.0) {
                q - used
            } else {
                0.0
            };
        }
    }
}

fn overload(column: &Column, load: &[f64]) -> f64 {
    column
        .uses
        .iter()
        .fold(1.0, |worst, &(item, _)| worst.max(load[item.index()]))
}

/// A type's columns as a mixture: likeliest first, and the empty order last.
pub fn mixture(columns: &[Column], q: f64) -> Vec<Share> {
    let mut used: Vec<&Column> = columns.iter().filter(|column| column.x > 0.0).collect();
    used.sort_by(|a, b| {
        a.uses
            .is_empty()
            .cmp(&b.uses.is_empty())
            .then(b.x.total_cmp(&a.x))
    });
    let mut total = 0.0;
    let share = |column: &Column| {
        let hits = column
            .policy
            .support()
            .iter()
            .zip(&column.uses)
            .map(|(&edge, used)| (edge, used.1))
            .collect();
        let (chance, after) = (column.x / q, total);
        total += chance;
        Share {
            x: column.x,
            chance,
            after,
            policy: column.policy.clone(),
            hits,
        }
    };
    used.into_iter().map(share).collect()
}

/// Adds what the mixture earns from each item to `earnings`.
pub fn add_earnings(customer: &Customer, mixture: &[Share], earnings: &mut [f64]) {
    for share in mixture {
        for &(edge, chance) in &share.hits {
            let edge = customer.edge(edge);
            earnings[edge.item.index()] += share.x * chance * edge.w;
        }
    }
}
