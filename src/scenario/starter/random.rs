//! A market drawn from a seed. The order and the types of the draws decide which market that is.

use std::ops::{Range, RangeInclusive};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::PatienceModel;
use crate::error::{Error, Result};
use crate::model::{ArrivalModel, limits};
use crate::scenario::draft::{Draft, DraftCustomer, DraftEdge, DraftPhase, DraftShare, Schedule};
use crate::text::{count, thousands};

const ITEM_PRICES: Range<f64> = 1.0..10.0;
/// How far an edge's weight may be from its item's price, as a share of that price.
const WEIGHT_SPREAD: f64 = 0.3;
const EDGE_CHANCES: Range<f64> = 0.05..0.6;
/// Hazard rates, chances of a second attempt, and chances of appearing.
const PATIENCE_CHANCES: Range<f64> = 0.2..0.8;
/// Attempts, or time steps.
const PATIENCE_LENGTHS: RangeInclusive<i32> = 2..=4;

pub struct MarketSize {
    pub items: usize,
    pub types: usize,
    /// Items for each type.
    pub degree: usize,
    pub horizon: usize,
    /// Of each item.
    pub stock: usize,
}

impl MarketSize {
    fn check(&self) -> Result<()> {
        if self.degree > self.items {
            let items = count(self.items, "item");
            let message = format!("--degree {} is more than the {items}.", self.degree);
            return Err(Error::input(message));
        }
        let edges = self.types * self.degree;
        if edges > limits::EDGES {
            return Err(Error::input(format!(
                "that makes {} edges, and the limit is {}. Lower --types or --degree.",
                thousands(edges),
                thousands(limits::EDGES)
            )));
        }
        Ok(())
    }
}

pub fn random(
    arrivals: ArrivalModel,
    patience: PatienceModel,
    size: &MarketSize,
    seed: u64,
) -> Result<Draft> {
    size.check()?;
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let prices: Vec<f64> = (0..size.items)
        .map(|_| rng.random_range(ITEM_PRICES))
        .collect();
    // Theorem 1 needs one weight for each item; the other models get edge weights.
    let spread = if arrivals == ArrivalModel::Adversarial {
        0.0
    } else {
        WEIGHT_SPREAD
    };

    let mut all_items: Vec<usize> = (0..size.items).collect();
    let mut customers = Vec::new();
    for v in 1..=size.types {
        let mut edges = Vec::new();
        for &item in draw_items(&mut rng, &mut all_items, size.degree) {
            let w = prices[item] * rng.random_range(1.0 - spread..=1.0 + spread);
            let p = rng.random_range(EDGE_CHANCES);
            edges.push(DraftEdge {
                item,
                p: to_hundredths(p),
                w: to_hundredths(w),
            });
        }
        customers.push(DraftCustomer {
            name: format!("v{v}"),
            patience: draw_patience(&mut rng, patience),
            edges,
        });
    }

    let items = count(size.items, "item");
    let types = count(size.types, "customer type");
    Ok(Draft {
        star: None,
        title: "Random market".into(),
        about: format!("{items} and {types}, drawn from seed {seed}."),
        items: (1..=size.items).map(|u| format!("u{u}")).collect(),
        stocks: vec![size.stock; size.items],
        customers,
        arrivals: draw_schedule(&mut rng, arrivals, size),
    })
}

fn to_hundredths(x: f64) -> f64 {
    (100.0 * x).round() / 100.0
}

/// Drawn as a `u32`, which gives the same number whatever the width of `usize`.
fn draw_index(rng: &mut Xoshiro256PlusPlus, range: Range<usize>) -> usize {
    rng.random_range(range.start as u32..range.end as u32) as usize
}

/// Shuffles `degree` items to the front, by the first steps of Fisher–Yates, and sorts them.
fn draw_items<'a>(
    rng: &mut Xoshiro256PlusPlus,
    all_items: &'a mut [usize],
    degree: usize,
) -> &'a [usize] {
    for i in 0..degree {
        let other = draw_index(rng, i..all_items.len());
        all_items.swap(i, other);
    }
    let drawn = &mut all_items[..degree];
    drawn.sort_unstable();
    drawn
}

/// A TOML value.
fn draw_patience(rng: &mut Xoshiro256PlusPlus, model: PatienceModel) -> String {
    // Both are always drawn, so that a seed gives the same graph under every patience model.
    let chance = to_hundredths(rng.random_range(PATIENCE_CHANCES));
    let length = rng.random_range(PATIENCE_LENGTHS);
    match model {
        PatienceModel::Fixed => length.to_string(),
        PatienceModel::Hazard => format!("{{ hazard = {chance} }}"),
        PatienceModel::Distribution => {
            let third_attempt = to_hundredths(chance * chance);
            format!("{{ survival = [1, {chance}, {third_attempt}] }}")
        }
        PatienceModel::ItemArrivals => format!("{{ steps = {length}, appear = {chance} }}"),
    }
}

fn draw_schedule(rng: &mut Xoshiro256PlusPlus, model: ArrivalModel, size: &MarketSize) -> Schedule {
    let MarketSize { types, horizon, .. } = *size;
    match model {
        ArrivalModel::Adversarial | ArrivalModel::RandomOrder => {
            let order = (0..horizon).map(|_| draw_index(rng, 0..types)).collect();
            Schedule::Order(model, order)
        }
        ArrivalModel::Prophet if horizon > 1 && types > 1 => {
            let early = uniform_phase(horizon / 2, 0..types / 2);
            let late = uniform_phase(horizon - early.length, types / 2..types);
            Schedule::Phases(vec![early, late])
        }
        _ => Schedule::plain(model, types, horizon),
    }
}

fn uniform_phase(length: usize, types: Range<usize>) -> DraftPhase {
    let share = format!("\"1/{}\"", types.len());
    let mix = types
        .map(|customer| DraftShare {
            customer,
            share: share.clone(),
        })
        .collect();
    DraftPhase { length, mix }
}
