//! Ranking: one random number for each item, drawn once per run, perturbs its worth.

use super::runner::{Rule, ready};
use super::shortlist::Shortlist;
use super::{Algorithm, Line, Observer, Shelf, Visit};
use crate::error::Result;
use crate::model::{Coin, Instance, ItemId, Luck};
use crate::star::rank_key;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "ranking",
    title: "Ranking",
    summary: "unsold items by p·w, with a random handicap",
    code: &[
        ("once: draw y(u) for each item", &[]),
        ("for each customer v", &[Line::Arrive]),
        (" sort by p·w·(1 − e^(y−1))", &[Line::Choose]),
        (" probe each unsold u in turn", &[Line::Next, Line::Probe]),
        (" stop on a yes, or if v leaves", &[Line::Stop]),
    ],
    reasoning: "Each item drew a random handicap before the run; the unsold ones go by chance × weight × handicap.",
    treatment: None,
    looks_ahead: false,
    secretive: true,
    theorem: super::NO_THEOREM,
    build: |problem, _| ready(Ranking::new(problem.instance()), &problem.market.instance),
};

/// The score of an item that is sold.
const GONE: f64 = -1.0;

struct Ranking {
    items: usize,
    /// Each type's items and `p·w`, packed so that the scan stays in cache.
    neighbours: Vec<Box<[(ItemId, f64)]>>,
}

impl Ranking {
    fn new(instance: &Instance) -> Self {
        let pack = |(_, customer): (_, &crate::model::Customer)| {
            customer.edges.iter().map(|edge| (edge.item, edge.p * edge.w)).collect()
        };
        Self { items: instance.items.len(), neighbours: instance.types().map(pack).collect() }
    }
}

impl Rule for Ranking {
    type Scratch = Shortlist;

    fn begin(&self, shelf: &mut Shelf, luck: &(impl Luck + ?Sized)) {
        shelf.scores.extend((0..self.items).map(|u| 1.0 - (luck.uniform(0, Coin::Rank(ItemId::new(u))) - 1.0).exp()));
    }

    #[inline]
    fn serve(&self, list: &mut Shortlist, visit: &mut Visit<impl Luck + ?Sized, impl Observer>) -> Result<()> {
        let (neighbours, scores) = (&self.neighbours[visit.v.index()], &visit.shelf.scores[..]);
        let keys = neighbours.iter().enumerate().map(|(i, &(item, worth))| rank_key(worth * scores[item.index()], i));
        let order = list.best(visit.customer, keys);
        visit.offer_in_order(order);
        if let Some(edge) = visit.sale {
            visit.shelf.scores[neighbours[edge.index()].0.index()] = GONE;
        }
        Ok(())
    }
}
