//! Algorithm 1: run the subroutine on the unsold items.

use crate::model::{Customer, Edge};
use crate::online::algorithm::{Algorithm, Basis, Line};
use crate::online::engine::discounted::{self, Discount};
use crate::online::engine::reserve::Reserve;
use crate::online::guarantee::{THEOREM_1, Theorem};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "adv-greedy",
    title: "Algorithm 1",
    summary: "the subroutine's policy for the unsold items",
    code: &[
        ("for each customer v", &[Line::Arrive]),
        (" π = subroutine(stock)", &[Line::Choose]),
        (" for each pick u of π", &[Line::Next]),
        ("  probe u", &[Line::Probe, Line::Simulate]),
        (" until a yes or v goes", &[Line::Stop]),
    ],
    reasoning: "The seller looks only at this customer and the unsold items, with no thought for \
                who comes later.",
    basis: Basis::Greedy,
    looks_ahead: false,
    has_exact_mean: true,
    decides_by: None,
    theorem: |instance| {
        if instance.is_vertex_weighted() {
            Ok(Theorem::of_framework(THEOREM_1, 0.5, instance))
        } else {
            Err("Theorem 1 needs one reward for each item")
        }
    },
    build: &|problem, _| discounted::runner(problem, NoDiscount),
};

struct NoDiscount;

impl Discount for NoDiscount {
    #[inline]
    fn held_back(&self, _: usize, _: &Edge, _: u32) -> f64 {
        0.0
    }

    fn reserve(&self) -> Option<Reserve<'_>> {
        None
    }

    /// Only when one of its items sells out.
    fn changes(&self, customer: &Customer) -> f64 {
        customer.edges.len() as f64
    }

    fn work(&self, _: &Customer) -> f64 {
        0.0
    }

    /// A bit for each edge, since a short key is quick to hash.
    fn describe(&self, _: usize, customer: &Customer, left: &[u32], words: &mut Vec<u64>) {
        let pack = |edges: &[Edge]| {
            let mut bits = 0;
            for edge in edges {
                bits = 2 * bits + u64::from(left[edge.item.index()] == 0);
            }
            bits
        };
        words.extend(customer.edges.chunks(u64::BITS as usize).map(pack));
    }
}
