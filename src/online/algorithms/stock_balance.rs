//! Beyond the paper: Algorithm 1, with an item counting for less the more of it is sold. The idea
//! is Kalyanasundaram and Pruhs's.

use std::sync::Arc;

use crate::model::{Customer, Edge, Instance};
use crate::online::algorithm::{Algorithm, Basis, ItemFigure, Line, held_back_now};
use crate::online::engine::discounted::{self, Discount};
use crate::online::engine::reserve::Reserve;
use crate::online::guarantee::Theorem;
use crate::online::tables::scarcity::sure_share;

/// The work of one discount, in about nanoseconds.
const SCARCITY_WORK: f64 = 30.0;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "stock-balance",
    title: "Stock balance",
    summary: "greedy, but spares the items that run low",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" w' = w − w·φ(sales)", &[]),
        (" π = subroutine(v, w')", &[Line::Choose]),
        (
            " probe what π picks",
            &[Line::Next, Line::Probe, Line::Simulate],
        ),
        (" until a yes or v goes", &[Line::Stop]),
    ],
    reasoning: "The more of an item is sold, the more of its reward is held back, so that the \
                others catch up.",
    basis: Basis::Balance,
    looks_ahead: false,
    has_exact_mean: true,
    decides_by: Some(ItemFigure {
        name: "held back",
        of: held_back_now,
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
