//! The columns in hand, each with its `x`.

use std::sync::Arc;

use super::Share;
use crate::model::{Customer, EdgeId, Instance, ItemId, TypeId};
use crate::star::{Hits, Policy, Star};

/// A type with more columns in use than this is wide: it arrives often enough to need many
/// policies.
pub const WIDE: usize = 40;
/// So small a share of an order's worth, or of the most that an `x` could be, counts as nothing.
const NEGLIGIBLE: f64 = 1e-9;

/// A variable of LP (2): one policy for one type.
#[derive(Clone)]
pub struct Column {
    pub policy: Arc<Policy>,
    /// `p_uv(π)`, in the order of the policy's support.
    pub uses: Box<[(ItemId, f64)]>,
    /// Its expected reward for one arrival.
    pub worth: f64,
    /// Whether `uses` are exact, and not estimates.
    pub exact: bool,
    /// `x_v(π)`.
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

    /// The end of an order is cut off where it adds next to nothing, which keeps hazard columns
    /// short.
    pub fn new(star: &Star, mut policy: Policy) -> Self {
        let customer = star.customer;
        let mut hits = policy.hits(customer, &|_| false);
        if let Policy::Order(order) = &mut policy {
            drop_negligible_end(&mut hits, star);
            order.truncate(hits.chances.len());
            order.shrink_to_fit();
        }
        let mut uses = Vec::with_capacity(hits.chances.len());
        let mut worth = 0.0;
        for &(edge, chance) in &hits.chances {
            let edge = customer.edge(edge);
            uses.push((edge.item, chance));
            worth += chance * edge.w;
        }
        Self {
            policy: Arc::new(policy),
            uses: uses.into_boxed_slice(),
            worth,
            exact: hits.is_exact(),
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

    /// `p_uv(π)` by edge, where `uses` has it by item.
    fn hits(&self) -> Vec<(EdgeId, f64)> {
        let edges = self.policy.support().iter().copied();
        let chances = self.uses.iter().map(|&(_, chance)| chance);
        edges.zip(chances).collect()
    }

    /// The greatest `x` that it could have alone.
    pub fn room(&self, q: f64, capacities: &[f64]) -> f64 {
        self.uses.iter().fold(q, |room, &(item, chance)| {
            room.min(capacities[item.index()] / chance)
        })
    }
}

fn drop_negligible_end(hits: &mut Hits, star: &Star) {
    let mut spare = NEGLIGIBLE * hits.worth(|edge| star.weight(edge)).value;
    while let Some(&(edge, chance)) = hits.chances.last() {
        spare -= chance * star.weight(edge);
        if spare < 0.0 {
            break;
        }
        hits.chances.pop();
    }
}

/// Each type's columns. The first is always the empty order, and the `x` add up to `q_v`.
#[derive(Clone)]
pub struct Pool {
    by_type: Vec<Vec<Column>>,
}

impl Pool {
    pub fn new(instance: &Instance) -> Self {
        let only_empty_order = |(v, _)| vec![Column::nothing(instance.arrivals.expected(v))];
        let by_type = instance.types().map(only_empty_order).collect();
        Self { by_type }
    }

    pub fn of(&self, v: TypeId) -> &[Column] {
        &self.by_type[v.index()]
    }

    pub fn of_mut(&mut self, v: TypeId) -> &mut Vec<Column> {
        &mut self.by_type[v.index()]
    }

    pub fn by_type_mut(&mut self) -> impl Iterator<Item = &mut [Column]> {
        self.by_type.iter_mut().map(Vec::as_mut_slice)
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.by_type.iter().flatten()
    }

    /// The number of entries in its matrix.
    pub fn size(&self) -> usize {
        self.columns().map(|column| 1 + column.uses.len()).sum()
    }

    /// A wide type keeps its newest unused columns, which it is likely to need again.
    pub fn drop_unused(&mut self) {
        for columns in &mut self.by_type {
            let used = columns.iter().filter(|column| column.x > 0.0).count();
            let unused = columns.len() - used;
            let spared = if used > WIDE { used } else { 0 };
            let mut surplus = unused.saturating_sub(spared);
            columns.retain(|column| {
                let is_empty_order = column.uses.is_empty();
                let goes = surplus > 0 && column.x == 0.0 && !is_empty_order;
                if goes {
                    surplus -= 1;
                }
                !goes
            });
        }
    }

    /// The expected yeses to each item: the left side of (2a).
    pub fn load(&self, items: usize) -> Vec<f64> {
        let mut load = vec![0.0; items];
        for column in self.columns() {
            for &(item, chance) in &column.uses {
                load[item.index()] += column.x * chance;
            }
        }
        load
    }

    /// Each item's load as a share of its stock.
    fn fullness(&self, capacities: &[f64]) -> Vec<f64> {
        let loads = self.load(capacities.len()).into_iter().zip(capacities);
        loads.map(|(load, stock)| load / stock).collect()
    }

    pub fn value(&self) -> f64 {
        self.columns()
            .fold(0.0, |sum, column| sum + column.x * column.worth)
    }

    /// The value that [`Self::repair`] would leave.
    pub fn feasible_value(&self, capacities: &[f64]) -> f64 {
        let fullness = self.fullness(capacities);
        self.columns().fold(0.0, |sum, column| {
            sum + column.x * column.worth / overload(column, &fullness)
        })
    }

    /// Makes the plan feasible: shrinks each column by the worst overload among its items, and
    /// drops solver noise.
    pub fn repair(&mut self, instance: &Instance) {
        let capacities = instance.capacities();
        let fullness = self.fullness(&capacities);
        for (v, _) in instance.types() {
            let q = instance.arrivals.expected(v);
            repair_type(self.of_mut(v), q, &fullness, &capacities);
        }
    }
}

fn repair_type(columns: &mut [Column], q: f64, fullness: &[f64], capacities: &[f64]) {
    let Some((empty_order, others)) = columns.split_first_mut() else {
        return;
    };
    for column in others.iter_mut() {
        if column.x > NEGLIGIBLE * column.room(q, capacities) {
            column.x /= overload(column, fullness);
        } else {
            column.x = 0.0;
        }
    }
    let used: f64 = others.iter().map(|column| column.x).sum();
    if used > q {
        for column in others {
            column.x *= q / used;
        }
    }
    let left = q - used;
    empty_order.x = if left > NEGLIGIBLE * q.min(1.0) {
        left
    } else {
        0.0
    };
}

/// The greatest fullness among the column's items, or 1 if none is above that.
fn overload(column: &Column, fullness: &[f64]) -> f64 {
    column
        .uses
        .iter()
        .fold(1.0, |worst, &(item, _)| worst.max(fullness[item.index()]))
}

/// A type's columns as a mixture: likeliest first, and the empty order last.
pub fn mixture(columns: &[Column], q: f64) -> Vec<Share> {
    let mut used: Vec<&Column> = columns.iter().filter(|column| column.x > 0.0).collect();
    used.sort_by(|a, b| {
        let empty_last = a.uses.is_empty().cmp(&b.uses.is_empty());
        let likeliest_first = b.x.total_cmp(&a.x);
        empty_last.then(likeliest_first)
    });
    let mut shares = Vec::with_capacity(used.len());
    let mut after = 0.0;
    for column in used {
        let chance = column.x / q;
        shares.push(Share {
            x: column.x,
            chance,
            after,
            policy: column.policy.clone(),
            hits: column.hits(),
        });
        after += chance;
    }
    shares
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
