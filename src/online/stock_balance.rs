//! Beyond the paper: Algorithm 1, with an item counting for less the more of it is sold. The idea
//! is Kalyanasundaram and Pruhs's.

use std::sync::Arc;

use super::discounted::{self, Discount};
use super::guarantee::Theorem;
use super::{Algorithm, Basis, ItemFigure, Line, Reserve, reserve};
use crate::model::{Customer, Edge, Instance};

/// The work of [`scarcity`], in about nanoseconds.
const SCARCITY_WORK: f64 = 30.0;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "stock-balance",
    title: "Stock balance",
    summary: "greedy, but spares the items that run low",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" w' = w − w·φ(u's sales)", &[]),
        (" π = subroutine(v, w')", &[Line::Choose]),
        (
            " probe each u that π picks",
            &[Line::Next, Line::Probe, Line::Simulate],
        ),
        (" stop on a yes, or if v leaves", &[Line::Stop]),
    ],
    reasoning: "The more of an item is sold, the more of its reward is held back, so that the \
                others catch up.",
    basis: Basis::Balance,
    looks_ahead: false,
    has_exact_mean: true,
    decides_by: Some(ItemFigure {
        name: "held back",
        of: reserve::figure,
    }),
    theorem: |instance| {
        if !instance.is_vertex_weighted() {
            return Err("balancing needs one reward for each item");
        }
        Ok(Theorem {
            name: "Our balancing argument",
            share: sure_share(instance.least_stock()),
            needs_subroutine: true,
        })
    },
    build: &|problem, _| discounted::runner(problem, Balance(problem.market.instance.clone())),
};

/// `φ = (a^sold − 1) / (a^stock − 1)` with `a = 1 + 1/stock`: the share of a weight that is held
/// back. It rises from 0 to 1 as the item sells out.
#[inline]
pub fn scarcity(sold: u32, stock: u32) -> f64 {
    if sold == 0 || sold == stock {
        return f64::from(u32::from(sold > 0));
    }
    let log_a = (1.0 / f64::from(stock)).ln_1p();
    (f64::from(sold) * log_a).exp_m1() / (f64::from(stock) * log_a).exp_m1()
}

/// `1 − (1 + 1/k)^−k`.
pub fn sure_share(stock: u32) -> f64 {
    let k = f64::from(stock);
    1.0 - (1.0 + 1.0 / k).powf(-k)
}

struct Balance(Arc<Instance>);

impl Discount for Balance {
    #[inline]
    fn held_back(&self, t: usize, edge: &Edge, left: u32) -> f64 {
        Reserve::Balance(&self.0).held_back(t, edge.item, left, edge.w)
    }

    fn reserve(&self) -> Option<Reserve<'_>> {
        Some(Reserve::Balance(&self.0))
    }

    /// With every sale of one of its items.
    fn changes(&self, customer: &Customer) -> f64 {
        let stocks = customer.edges.iter().map(|edge| self.0.stock(edge.item));
        stocks.map(f64::from).sum()
    }

    fn work(&self, customer: &Customer) -> f64 {
        let of_several = customer
            .edges
            .iter()
            .filter(|edge| self.0.stock(edge.item) > 1);
        SCARCITY_WORK * of_several.count() as f64
    }
}
