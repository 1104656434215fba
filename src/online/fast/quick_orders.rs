//! The orders of `dp` and `hazard` for an unobserved visit, which allocates nothing and sorts no
//! more than it must. A test holds them to the subroutines' own.

use std::cmp::Reverse;
use std::hint::select_unpredictable;

use crate::model::{Customer, Edge, EdgeId, ItemId, Patience};
use crate::star::{Arm, Star, Subroutine, dp, hazard, rank_key, ranked};

/// Most visits end within a few offers. So many are found by a scan each, and the rest by a sort.
const SCANS: usize = 4;
/// Up to so many keys are quicker to count into place than to sort.
const FEW_KEYS: usize = 40;

/// The work of a visit, in about nanoseconds: for each edge, and for each cell of `dp`'s table.
const EDGE_WORK: f64 = 4.0;
const CELL_WORK: f64 = 0.5;

/// Whether a type's best policy is one of these orders.
pub fn suits(subroutine: &dyn Subroutine, customer: &Customer) -> bool {
    subroutine.kappa() == 1.0 && matches!(customer.patience, Patience::Fixed(_) | Patience::Hazard)
}

pub fn work(customer: &Customer) -> f64 {
    let edges = customer.edges.len();
    let attempts = match customer.patience {
        Patience::Fixed(most) if (most as usize) < edges => f64::from(most),
        _ => 0.0,
    };
    edges as f64 * (EDGE_WORK + CELL_WORK * attempts)
}

/// A type's edges by falling weight, in little memory: most of a visit is seeing what is in stock.
pub struct SortedEdges(Box<[(ItemId, EdgeId)]>);

impl SortedEdges {
    pub fn new(customer: &Customer) -> Self {
        let arms = Star::full(customer).sorted(|arm| arm.w);
        let entry = |arm: &Arm| (customer.edge(arm.edge).item, arm.edge);
        Self(arms.iter().map(entry).collect())
    }
}

#[derive(Default)]
pub struct QuickOrders {
    /// Only the first `count` are.
    in_stock: Vec<(ItemId, EdgeId)>,
    count: usize,
    /// By edge; only those in stock are up to date.
    weights: Vec<f64>,
    keys: Vec<i64>,
    arms: Vec<Arm>,
    table: dp::DpTable,
}

impl QuickOrders {
    /// Starts a visit, and returns the type's items that are in stock. Here and in [`Self::rank`]
    /// every entry is written and only a wanted one kept, which takes no branch.
    #[inline]
    pub fn see_stock(
        &mut self,
        SortedEdges(sorted): &SortedEdges,
        left: &[u32],
    ) -> impl Iterator<Item = ItemId> {
        if self.in_stock.len() < sorted.len() {
            self.in_stock.resize(sorted.len(), Default::default());
            self.keys.resize(sorted.len(), 0);
        }
        let in_stock = &mut *self.in_stock;
        let mut count = 0;
        for &(item, edge) in sorted {
            in_stock[count] = (item, edge);
            count += usize::from(left[item.index()] > 0);
        }
        self.count = count;
        in_stock[..count].iter().map(|&(item, _)| item)
    }

    /// Leaves a key for each of those edges that has a positive weight, and returns their number.
    #[inline]
    fn rank(
        &mut self,
        customer: &Customer,
        weight: impl Fn(&Edge) -> f64,
        score: impl Fn(&Arm) -> f64,
    ) -> usize {
        if self.weights.len() < customer.edges.len() {
            self.weights.resize(customer.edges.len(), 0.0);
        }
        let (weights, keys) = (&mut *self.weights, &mut *self.keys);
        let mut useful = 0;
        for &(_, edge) in &self.in_stock[..self.count] {
            let arm = arm(customer, edge, weight(customer.edge(edge)));
            weights[edge.index()] = arm.w;
            keys[useful] = rank_key(score(&arm), edge.index());
            useful += usize::from(arm.w > 0.0);
        }
        useful
    }

    /// `weight` is only asked about edges in stock.
    #[inline]
    pub fn for_fixed_patience(
        &mut self,
        customer: &Customer,
        weight: impl Fn(&Edge) -> f64,
    ) -> &[EdgeId] {
        let useful = self.rank(customer, weight, |arm| arm.w);
        let keys = &mut self.keys[..useful];
        sort_falling(keys);
        self.arms.clear();
        self.arms.extend(keys.iter().map(|&key| {
            let edge = EdgeId::new(ranked(key));
            arm(customer, edge, self.weights[edge.index()])
        }));
        self.table.best_order(&self.arms, &customer.patience)
    }

    #[inline]
    pub fn for_hazard_rates<W: Fn(&Edge) -> f64>(
        &mut self,
        customer: &Customer,
        weight: W,
    ) -> ByFallingKey<'_> {
        let useful = self.rank(customer, weight, hazard::index);
        ByFallingKey {
            keys: &mut self.keys[..useful],
            taken: 0,
            latest: i64::MAX,
        }
    }
}

#[inline]
fn arm(customer: &Customer, edge: EdgeId, w: f64) -> Arm {
    let &Edge { p, rate, .. } = customer.edge(edge);
    Arm { edge, p, w, rate }
}

/// The keys are all different, and not negative.
fn sort_falling(keys: &mut [i64]) {
    if keys.len() > FEW_KEYS || keys.is_sorted_by_key(|&key| Reverse(key)) {
        return keys.sort_unstable_by_key(|&key| Reverse(key));
    }
    // Keys order alike when read as floats, which every processor compares several at a time.
    let mut floats = [0.0; FEW_KEYS];
    for (float, &key) in floats.iter_mut().zip(&*keys) {
        *float = f64::from_bits(key as u64);
    }
    let padded = &floats[..keys.len().next_multiple_of(4)];
    for &own in &floats[..keys.len()] {
        let greater = padded.iter().filter(|&&other| other > own).count();
        keys[greater] = own.to_bits() as i64;
    }
}

pub struct ByFallingKey<'a> {
    keys: &'a mut [i64],
    taken: usize,
    latest: i64,
}

impl Iterator for ByFallingKey<'_> {
    type Item = EdgeId;

    #[inline]
    fn next(&mut self) -> Option<EdgeId> {
        if self.taken == self.keys.len() {
            return None;
        }
        if self.taken == SCANS {
            sort_falling(self.keys);
        }
        self.latest = if self.taken >= SCANS {
            self.keys[self.taken]
        } else {
            let if_untaken = |&key: &i64| select_unpredictable(key < self.latest, key, 0);
            self.keys.iter().map(if_untaken).fold(0, i64::max)
        };
        self.taken += 1;
        Some(EdgeId::new(ranked(self.latest)))
    }
}
