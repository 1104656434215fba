//! Ranking: one random number for each item, drawn once per run, perturbs its worth.
//!
//! An item's score in the stock is its rank, `1 − e^(y−1)`. Every visit looks at all of a
//! type's edges, so they are kept in blocks that the processor can score at once.

use std::array;
use std::collections::HashMap;
use std::sync::Arc;

use crate::error::Result;
use crate::model::{Coin, Edge, EdgeId, Instance, ItemId, Luck, Patience};
use crate::online::algorithm::{Algorithm, Basis, ItemFigure, Line};
use crate::online::engine::event::Observer;
use crate::online::engine::rule::Rule;
use crate::online::engine::runner::runner_for;
use crate::online::engine::stock::Stock;
use crate::online::engine::visit::{Handling, Offer, Visit};
use crate::online::fast::shortlist::Shortlist;
use crate::online::guarantee::Theorem;
use crate::star::{Policy, rank_key, ranked};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "ranking",
    title: "Ranking",
    summary: "unsold items by p·w, times a random rank",
    code: &[
        ("rank(u) = 1 − e^(y−1)", &[]),
        ("for each customer v", &[Line::Arrive]),
        (" sort by p·w·rank(u)", &[Line::Choose]),
        (" probe from the top", &[Line::Next, Line::Probe]),
        (" until a yes or v goes", &[Line::Stop]),
    ],
    reasoning: "The unsold items go by chance × reward × rank, greatest first. Each item drew its \
                rank before the run.",
    basis: Basis::Ranks,
    looks_ahead: false,
    has_exact_mean: false,
    decides_by: Some(ItemFigure {
        name: "rank",
        of: |item, now| now.stock.scores[item.index()],
    }),
    theorem,
    build: &|problem, _| runner_for(Ranking::new(problem.instance()), &problem.market.instance),
};

/// Of Karp, Vazirani and Vazirani, and with weights of Aggarwal, Goel, Karande and Mehta.
fn theorem(instance: &Instance) -> Result<Theorem, &'static str> {
    let types = || instance.arriving().map(|(_, customer, _)| customer);
    let mut edges = types().flat_map(|customer| &customer.edges);
    if edges.any(|edge| edge.p < 1.0) {
        Err("its theorem needs every chance to be 1")
    } else if !instance.is_vertex_weighted() {
        Err("its theorem needs one reward for each item")
    } else if instance.has_stock() {
        Err("its theorem needs one unit of each item")
    } else if !instance.arrivals.model.is_listed() {
        Err("its theorem is for a fixed list of customers")
    } else if types().any(|customer| customer.patience.is_timed()) {
        Err("its theorem needs every item to be there at once")
    } else {
        Ok(Theorem {
            name: "The Ranking theorem",
            share: 1.0 - (-1.0_f64).exp(),
            needs_subroutine: false,
        })
    }
}

/// The score of a sold-out item. It makes the item's key negative, so no visit has to test for a
/// sale.
const SOLD_SCORE: f64 = -1.0;

/// The edges in an [`EdgeBlock`].
const LANES: usize = 8;

/// A few of a type's edges, laid out for vector instructions. The last edge fills any spare lanes.
struct EdgeBlock {
    items: [ItemId; LANES],
    /// A place in [`Ranking::numbers`].
    numbers: u32,
}

struct BlockNumbers {
    /// `p·w`.
    worth: [f64; LANES],
    p: [f64; LANES],
    w: [f64; LANES],
}

impl BlockNumbers {
    fn new(edges: &[Edge; LANES]) -> Self {
        Self {
            worth: edges.map(|edge| edge.p * edge.w),
            p: edges.map(|edge| edge.p),
            w: edges.map(|edge| edge.w),
        }
    }
}

struct Ranking {
    items: usize,
    /// Each type's edges.
    blocks: Vec<Box<[EdgeBlock]>>,
    /// Blocks with the same numbers share them, which keeps more of a market in the processor's
    /// cache.
    numbers: Vec<BlockNumbers>,
}

impl Ranking {
    fn new(instance: &Instance) -> Self {
        let mut numbers = Vec::new();
        let mut places = HashMap::new();
        let mut blocks = Vec::new();
        for (_, customer) in instance.types() {
            let mut own_blocks = Vec::new();
            for chunk in customer.edges.chunks(LANES) {
                let last = chunk.len() - 1;
                let edges: [Edge; LANES] = array::from_fn(|lane| chunk[lane.min(last)]);
                // Floats cannot be hashed, but their bits can.
                let key = edges.map(|edge| [edge.p.to_bits(), edge.w.to_bits()]);
                let place = *places.entry(key).or_insert(numbers.len());
                if place == numbers.len() {
                    numbers.push(BlockNumbers::new(&edges));
                }
                own_blocks.push(EdgeBlock {
                    items: edges.map(|edge| edge.item),
                    numbers: place as u32,
                });
            }
            blocks.push(own_blocks.into_boxed_slice());
        }
        Self {
            items: instance.items.len(),
            blocks,
            numbers,
        }
    }

    /// The rank keys of a block, which stands at `place` among its type's blocks.
    #[inline]
    fn keys(&self, block: &EdgeBlock, place: usize, scores: &[f64]) -> [i64; LANES] {
        let worth = &self.numbers[block.numbers as usize].worth;
        // The scattered reads come first, which leaves only arithmetic on whole vectors.
        let scores: [f64; LANES] = array::from_fn(|lane| scores[block.items[lane].index()]);
        array::from_fn(|lane| rank_key(worth[lane] * scores[lane], place * LANES + lane))
    }

    /// Reads an edge from the blocks, which were just in use, and not from the instance.
    #[inline]
    fn offer(&self, blocks: &[EdgeBlock], edge_index: usize) -> Offer {
        let block = &blocks[edge_index / LANES];
        let lane = edge_index % LANES;
        let numbers = &self.numbers[block.numbers as usize];
        Offer {
            edge: EdgeId::new(edge_index),
            item: block.items[lane],
            p: numbers.p[lane],
            w: numbers.w[lane],
        }
    }
}

impl Rule for Ranking {
    type Scratch = Shortlist;
    type DrawnAhead = ();

    fn begin(&self, stock: &mut Stock, luck: &(impl Luck + ?Sized)) {
        // All the draws come before the first call to `exp`, so that they overlap.
        let draw_y = |u| luck.uniform(0, Coin::Rank(ItemId::new(u)));
        stock.scores.extend((0..self.items).map(draw_y));
        for score in &mut stock.scores {
            let y = *score;
            *score = 1.0 - (y - 1.0).exp();
        }
    }

    #[inline]
    fn serve(
        &self,
        shortlist: &mut Shortlist,
        (): (),
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()> {
        let customer = visit.customer;
        let blocks = &self.blocks[visit.v.index()];
        let keys_by_block = blocks
            .iter()
            .enumerate()
            .map(|(place, block)| self.keys(block, place, &visit.stock.scores));
        if matches!(customer.patience, Patience::Fixed(1)) {
            // The classical case needs only the best edge, and no order.
            let key = greatest(keys_by_block);
            let best = if key >= 0 {
                Some(self.offer(blocks, ranked(key)))
            } else {
                None
            };
            let policy = || {
                let order = best.iter().map(|offer| offer.edge).collect();
                Arc::new(Policy::Order(order))
            };
            visit.follow_offers(best.into_iter(), policy, None, |_, _| Handling::Offer);
        } else {
            let keys = keys_by_block.flatten().take(customer.edges.len());
            let order = shortlist.best(customer, keys);
            visit.offer_in_order(order);
        }
        if let Some(item) = visit.chosen
            && visit.stock.is_sold_out(item)
        {
            visit.stock.scores[item.index()] = SOLD_SCORE;
        }
        Ok(())
    }
}

/// The greatest key, or a negative one. A spare lane never wins, since ties go to the earlier edge.
///
/// Keys order alike when read as floats, for which every processor has a vector maximum.
#[inline]
fn greatest(keys_by_block: impl Iterator<Item = [i64; LANES]>) -> i64 {
    // One instruction, where `f64::max` takes more to deal with NaN.
    let max = |a: f64, b: f64| if a > b { a } else { b };
    let as_float = |key: i64| f64::from_bits(key as u64);
    let mut best = [-1.0; LANES];
    for keys in keys_by_block {
        best = array::from_fn(|lane| max(best[lane], as_float(keys[lane])));
    }
    // Eight lanes fold to four, to two and to one.
    let four: [f64; LANES / 2] = array::from_fn(|lane| max(best[lane], best[lane + LANES / 2]));
    let even = max(four[0], four[2]);
    let odd = max(four[1], four[3]);
    max(even, odd).to_bits() as i64
}
