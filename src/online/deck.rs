//! The plan's mixtures, packed so that drawing a policy and walking it touch little memory.

use std::ops::Range;

use super::visit::Offer;
use crate::model::{Instance, TypeId};
use crate::plan::Plan;

/// A type's guide has this many entries for each of its policies, so that a draw seldom has to search.
const GUIDE: usize = 4;

pub struct Deck {
    /// For each type, its first card and its part of `guide`.
    types: Vec<(u32, Range<u32>)>,
    /// Each type's coins, from 0 to 1, cut into equal parts: the first card that a part can pick.
    guide: Vec<u32>,
    /// For each policy, the least coin that picks a later one, and its part of `offers`.
    cards: Vec<(f64, Range<u32>)>,
    offers: Vec<Offer>,
}

/// A policy drawn from a [`Deck`].
#[derive(Clone, Copy, Default)]
pub struct Card {
    /// Its place in the type's mixture.
    pub place: u32,
    offers: (u32, u32),
}

impl Deck {
    pub fn new(instance: &Instance, plan: &Plan) -> Self {
        let mut deck = Self {
            types: Vec::new(),
            guide: Vec::new(),
            cards: Vec::new(),
            offers: Vec::new(),
        };
        for (v, customer) in instance.types() {
            let (mixture, first, guide) = (plan.mixture(v), deck.cards.len(), deck.guide.len());
            for (i, share) in mixture.iter().enumerate() {
                let start = deck.offers.len() as u32;
                deck.offers.extend(
                    share
                        .policy
                        .support()
                        .iter()
                        .map(|&edge| Offer::new(customer, edge)),
                );
                deck.cards.push((
                    mixture.get(i + 1).map_or(1.0, |next| next.after),
                    start..deck.offers.len() as u32,
                ));
            }
            // A power of two makes the parts' bounds exact.
            let parts = (GUIDE * mixture.len()).next_power_of_two();
            let least = |part: usize| {
                deck.cards[first..].partition_point(|card| card.0 <= part as f64 / parts as f64)
            };
            deck.guide
                .extend((0..parts).map(|part| (first + least(part)) as u32));
            deck.types
                .push((first as u32, guide as u32..deck.guide.len() as u32));
        }
        deck
    }

    /// The type must be one that arrives.
    #[inline(always)]
    #[expect(
        clippy::inline_always,
        reason = "draws only overlap if they are inlined"
    )]
    pub fn draw(&self, v: TypeId, uniform: f64) -> Card {
        let (first, guide) = &self.types[v.index()];
        let mut at = self.guide
            [(guide.start + (uniform * f64::from(guide.end - guide.start)) as u32) as usize];
        // The first step is taken without a branch, and a second is rare.
        at += u32::from(self.cards[at as usize].0 <= uniform);
        while self.cards[at as usize].0 <= uniform {
            at += 1;
        }
        let offers = &self.cards[at as usize].1;
        Card {
            place: at - first,
            offers: (offers.start, offers.end),
        }
    }

    /// The policy's edges: in order, if it has one.
    #[inline]
    pub fn offers(&self, card: Card) -> &[Offer] {
        &self.offers[card.offers.0 as usize..card.offers.1 as usize]
    }
}
