//! Beyond the paper: each unit is offered only for more than it would earn if kept. The idea comes
//! from revenue management.

use super::lp_sample::theorem_3_or_4;
use crate::model::{Customer, Edge, Instance, ItemId};
use crate::online::algorithm::{Algorithm, Basis, ItemFigure, Line, held_back_now};
use crate::online::engine::discounted::{self, Discount};
use crate::online::engine::reserve::Reserve;
use crate::online::guarantee::Theorem;
use crate::online::guarantee::needing_independence;
use crate::online::tables::bid_prices::BidPrices;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "bid-price",
    title: "Bid prices",
    summary: "sells a unit only for more than it earns if kept",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" w' = w − bid price(u)", &[]),
        (" π = subroutine(v, w')", &[Line::Choose]),
        (
            " probe what π picks",
            &[Line::Next, Line::Probe, Line::Simulate],
        ),
        (" until a yes or v goes", &[Line::Stop]),
    ],
    reasoning: "Each reward counts less its bid price: what that unit would earn later, from the \
                yeses that the plan expects.",
    basis: Basis::BidPrices,
    looks_ahead: true,
    has_exact_mean: true,
    decides_by: Some(ItemFigure {
        name: "bid price",
        of: held_back_now,
    }),
    theorem: |instance| {
        needing_independence(instance)?;
        Ok(Theorem {
            name: "Our bid-price argument",
            share: BidPrices::sure_share(instance),
            needs_subroutine: true,
        })
    },
    build: &|problem, monitor| {
        let believed = problem.believed();
        let instance = &believed.market.instance;
        BidPrices::check(instance)?;
        let prices = BidPrices::new(instance, &*believed.plan(monitor)?, monitor)?;
        discounted::runner(problem, prices)
    },
};

impl BidPrices {
    /// Alone, an item earns as much as under Algorithm 3, and half of its `w*` too.
    pub fn sure_share(instance: &Instance) -> f64 {
        theorem_3_or_4(instance).map_or(0.5, |theorem| theorem.share)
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
