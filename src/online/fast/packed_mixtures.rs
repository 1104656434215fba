//! The plan's mixtures, packed so that drawing a policy and walking it touch little memory.
//!
//! A type's policies divide the coin's range, 0 to 1, by their chances, and a draw looks for the
//! one that the coin falls in. A guide table says where to start: it cuts the range into equal
//! parts, and holds the first policy that each part reaches.

use crate::model::{Customer, Instance, TypeId};
use crate::online::engine::visit::Offer;
use crate::plan::{Plan, Share};

/// A type's guide has at least this many parts for each policy, so that a draw seldom searches.
const PARTS_PER_POLICY: usize = 4;

/// Each list but `types` holds all the types' entries end to end. Places are `u32` to save memory.
#[derive(Default)]
pub struct PackedMixtures {
    types: Vec<PackedType>,
    /// Places in `policies`.
    guide: Vec<u32>,
    policies: Vec<PackedPolicy>,
    offers: Vec<Offer>,
}

struct PackedType {
    first_policy: u32,
    guide: PackedRange,
}

struct PackedPolicy {
    /// The least coin that picks a later policy.
    coin_limit: f64,
    offers: PackedRange,
}

/// Like `Range<u32>`, which is not `Copy`.
#[derive(Clone, Copy, Default)]
struct PackedRange {
    start: u32,
    end: u32,
}

#[derive(Clone, Copy, Default)]
pub struct DrawnPolicy {
    /// Its place in the type's mixture.
    pub place: u32,
    offers: PackedRange,
}

impl PackedMixtures {
    pub fn new(instance: &Instance, plan: &Plan) -> Self {
        let mut packed = Self::default();
        for (v, customer) in instance.types() {
            let first_policy = packed.policies.len();
            packed.add_policies(customer, plan.mixture(v));
            let guide = packed.add_guide(first_policy);
            packed.types.push(PackedType {
                first_policy: first_policy as u32,
                guide,
            });
        }
        packed
    }

    fn add_policies(&mut self, customer: &Customer, mixture: &[Share]) {
        for (place, share) in mixture.iter().enumerate() {
            let start = self.offers.len() as u32;
            for &edge in share.policy.support() {
                self.offers.push(Offer::new(customer, edge));
            }
            let end = self.offers.len() as u32;
            // The last limit is exactly 1, so a search always stops within the type.
            let coin_limit = mixture.get(place + 1).map_or(1.0, |next| next.after);
            self.policies.push(PackedPolicy {
                coin_limit,
                offers: PackedRange { start, end },
            });
        }
    }

    /// Adds the guide to the policies from `first_policy` on, and says where it lies.
    fn add_guide(&mut self, first_policy: usize) -> PackedRange {
        let policies = &self.policies[first_policy..];
        // A power of two makes the parts' bounds exact.
        let parts = (PARTS_PER_POLICY * policies.len()).next_power_of_two();
        let start = self.guide.len() as u32;
        for part in 0..parts {
            let least_coin = part as f64 / parts as f64;
            let place = policies.partition_point(|policy| policy.coin_limit <= least_coin);
            self.guide.push((first_policy + place) as u32);
        }
        let end = self.guide.len() as u32;
        PackedRange { start, end }
    }

    /// The type must be one that arrives.
    #[inline(always)]
    #[expect(
        clippy::inline_always,
        reason = "draws only overlap if they are inlined"
    )]
    pub fn draw(&self, v: TypeId, coin: f64) -> DrawnPolicy {
        let PackedType {
            first_policy,
            guide,
        } = &self.types[v.index()];
        let parts = guide.end - guide.start;
        let part = (coin * f64::from(parts)) as u32;
        let mut at = self.guide[(guide.start + part) as usize];
        // The first step is taken without a branch, and a second is rare.
        at += u32::from(self.policies[at as usize].coin_limit <= coin);
        while self.policies[at as usize].coin_limit <= coin {
            at += 1;
        }
        DrawnPolicy {
            place: at - first_policy,
            offers: self.policies[at as usize].offers,
        }
    }

    /// The policy's edges: in order, if it has one.
    #[inline]
    pub fn offers(&self, drawn: DrawnPolicy) -> &[Offer] {
        let PackedRange { start, end } = drawn.offers;
        &self.offers[start as usize..end as usize]
    }
}
