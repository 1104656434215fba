//! Beyond the paper: each unit is offered only for more than it would earn if kept. The idea comes
//! from revenue management.

mod demand;
mod table;

pub use table::BidPrices;

use super::discounted::{self, Discount};
use super::guarantee::Theorem;
use super::{Algorithm, Basis, ItemFigure, Line, Reserve, lp, reserve};
use crate::model::{Customer, Edge, Instance, ItemId};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "bid-price",
    title: "Bid prices",
    summary: "sells a unit only for more than it earns if kept",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" w' = w − u's bid price now", &[]),
        (" π = subroutine(v, w')", &[Line::Choose]),
        (
            " probe each u that π picks",
            &[Line::Next, Line::Probe, Line::Simulate],
        ),
        (" stop on a yes, or if v leaves", &[Line::Stop]),
    ],
    reasoning: "Each reward counts less its bid price: what that unit would earn later, from the \
                yeses that the plan expects.",
    basis: Basis::BidPrices,
    looks_ahead: true,
    has_exact_mean: true,
    decides_by: Some(ItemFigure {
        name: "bid price",
        of: reserve::figure,
    }),
    theorem: |instance| {
        Ok(Theorem {
            name: "Our bid-price argument",
            share: BidPrices::sure_share(instance),
            needs_subroutine: true,
        })
    },
    build: &|problem, watch| {
        let instance = &problem.market.instance;
        BidPrices::check(instance)?;
        let prices = BidPrices::new(instance, &*problem.plan(watch)?, watch)?;
        discounted::runner(problem, prices)
    },
};

impl BidPrices {
    /// Alone, an item earns as much as under Algorithm 3, and half of its `w*` too.
    pub fn sure_share(instance: &Instance) -> f64 {
        lp::theorem_3_or_4(instance).map_or(0.5, |theorem| theorem.share)
    }
}

impl Discount for BidPrices {
    #[inline]
    fn held_back(&self, t: usize, edge: &Edge, left: u32) -> f64 {
        self.price(t, edge.item, left)
    }

    #[inline]
    fn fetch(&self, t: usize, items: impl Iterator<Item = ItemId>, left: &[u32]) {
        self.read_ahead(t, items, left);
    }

    fn reserve(&self) -> Option<Reserve<'_>> {
        Some(Reserve::BidPrices(self))
    }

    fn changes(&self, _: &Customer) -> f64 {
        f64::INFINITY
    }

    fn work(&self, customer: &Customer) -> f64 {
        let edges = customer.edges.iter();
        edges.map(|edge| self.lookup_work(edge.item)).sum()
    }
}
