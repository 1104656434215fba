//! Ranking: one random number for each item, drawn once per run, perturbs its worth.

use std::array;
use std::collections::HashMap;
use std::sync::Arc;

use super::runner::{Rule, ready};
use super::shortlist::Shortlist;
use super::visit::{Handling, Offer};
use super::{Algorithm, Line, Observer, Stock, Visit};
use crate::error::Result;
use crate::model::{Coin, Edge, EdgeId, Instance, ItemId, Luck, Patience};
use crate::star::{Policy, rank_key, ranked};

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

/// The edges in a [`Block`].
const LANES: usize = 8;

/// A few of a type's edges, laid out for vector instructions. The last edge fills any spare lanes.
struct Block {
    items: [ItemId; LANES],
    /// A place in [`Ranking::terms`].
    terms: u32,
}

struct Terms {
    /// `p·w`.
    worth: [f64; LANES],
    p: [f64; LANES],
    w: [f64; LANES],
}

struct Ranking {
    items: usize,
    neighbours: Vec<Box<[Block]>>,
    /// Blocks with the same numbers share them, which keeps more of a market in the processor's cache.
    terms: Vec<Terms>,
}

impl Ranking {
    fn new(instance: &Instance) -> Self {
        let (mut terms, mut places) = (Vec::new(), HashMap::new());
        let mut block = |edges: &[Edge]| {
            let edges: [_; LANES] = array::from_fn(|lane| edges[lane.min(edges.len() - 1)]);
            let place = places
                .entry(edges.map(|edge| [edge.p, edge.w].map(f64::to_bits)))
                .or_insert_with(|| {
                    let (p, w) = (edges.map(|edge| edge.p), edges.map(|edge| edge.w));
                    terms.push(Terms {
                        worth: edges.map(|edge| edge.p * edge.w),
                        p,
                        w,
                    });
                    terms.len() as u32 - 1
                });
            Block {
                items: edges.map(|edge| edge.item),
                terms: *place,
            }
        };
        let neighbours = instance
            .types()
            .map(|(_, customer)| customer.edges.chunks(LANES).map(&mut block).collect());
        Self {
            items: instance.items.len(),
            neighbours: neighbours.collect(),
            terms,
        }
    }

    #[inline]
    fn keys(&self, block: &Block, place: usize, scores: &[f64]) -> [i64; LANES] {
        let worth = &self.terms[block.terms as usize].worth;
        let scores: [_; LANES] = array::from_fn(|lane| scores[block.items[lane].index()]);
        array::from_fn(|lane| rank_key(worth[lane] * scores[lane], place * LANES + lane))
    }

    #[inline]
    fn offer(&self, blocks: &[Block], at: usize) -> Offer {
        let (block, lane) = (&blocks[at / LANES], at % LANES);
        let terms = &self.terms[block.terms as usize];
        Offer {
            edge: EdgeId::new(at),
            item: block.items[lane],
            p: terms.p[lane],
            w: terms.w[lane],
        }
    }
}

impl Rule for Ranking {
    type Scratch = Shortlist;
    type Foresight = ();

    fn begin(&self, stock: &mut Stock, luck: &(impl Luck + ?Sized)) {
        stock
            .scores
            .extend((0..self.items).map(|u| luck.uniform(0, Coin::Rank(ItemId::new(u)))));
        for y in &mut stock.scores {
            *y = 1.0 - (*y - 1.0).exp();
        }
    }

    #[inline]
    fn serve(
        &self,
        list: &mut Shortlist,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let (customer, blocks) = (visit.customer, &self.neighbours[visit.v.index()]);
        let keys = blocks
            .iter()
            .enumerate()
            .map(|(place, block)| self.keys(block, place, &visit.stock.scores));
        if matches!(customer.patience, Patience::Fixed(1)) {
            let best = Some(greatest(keys))
                .filter(|&key| key >= 0)
                .map(|key| self.offer(blocks, ranked(key)));
            let policy = || Arc::new(Policy::Order(best.iter().map(|offer| offer.edge).collect()));
            visit.follow_offers(best.into_iter(), policy, None, |_, _| Handling::Offer);
        } else {
            let order = list.best(customer, keys.flatten().take(customer.edges.len()));
            visit.offer_in_order(order);
        }
        if let Some(item) = visit.chosen {
            visit.stock.scores[item.index()] = GONE;
        }
        Ok(())
    }
}

/// The greatest key, or a negative one. Keys order alike as floats, for which every processor has a vector maximum.
#[inline]
fn greatest(keys: impl Iterator<Item = [i64; LANES]>) -> i64 {
    let max = |a: f64, b: f64| if a > b { a } else { b };
    let mut best = [-1.0; LANES];
    for keys in keys {
        best = array::from_fn(|lane| max(best[lane], f64::from_bits(keys[lane] as u64)));
    }
    let half: [_; LANES / 2] = array::from_fn(|lane| max(best[lane], best[lane + LANES / 2]));
    max(max(half[0], half[2]), max(half[1], half[3])).to_bits() as i64
}
