//! How one type's mixture answers the moving prices: with new columns, and by trading between those
//! that it has.

use std::iter;

use super::prices::MovingPrices;
use crate::error::Result;
use crate::frozen::warm_up::NS_PER_COLUMN;
use crate::model::{Customer, Patience};
use crate::plan::pool::{Column, WIDE};
use crate::star::{Policy, Star, Subroutine, dp};

/// A large prime, so that a column meets a distant partner from one sweep to the next.
const PARTNER_STRIDE: usize = 7919;

/// A type gets an extra try at a new column for every so many columns that it has, or arrivals that
/// it expects, as far as its edges allow.
const COLUMNS_PER_TRY: usize = 16;
const ARRIVALS_PER_TRY: f64 = 16.0;
const EDGES_PER_TRY: usize = 8;
const MOST_EXTRA_TRIES: usize = 200;

/// Trades between one of the type's columns, another each sweep, and all the others.
pub fn rebalance(columns: &mut [Column], prices: &mut MovingPrices) {
    let turn = if columns.len() > WIDE {
        // One pivot cannot carry enough `x` for a wide type, so its columns also trade in pairs.
        trade_in_pairs(columns, prices);
        largest(columns)
    } else {
        prices.sweeps() % columns.len()
    };
    // A pivot with no `x` would have nothing to give.
    let at = if columns[turn].x > 0.0 {
        turn
    } else {
        largest(columns)
    };
    let (before, rest) = columns.split_at_mut(at);
    if let Some((pivot, after)) = rest.split_first_mut() {
        prices.trade(pivot, before.iter_mut().chain(after));
    }
}

fn trade_in_pairs(columns: &mut [Column], prices: &mut MovingPrices) {
    let (first_half, second_half) = columns.split_at_mut(columns.len() / 2);
    let offset = prices.sweeps().wrapping_mul(PARTNER_STRIDE);
    for (i, column) in first_half.iter_mut().enumerate() {
        let partner = (i + offset) % second_half.len();
        prices.trade(column, iter::once(&mut second_half[partner]));
    }
}

/// Adds the type's best orders at the present prices, and returns the work done. Under item
/// arrivals only the certifying pass proposes.
pub fn add_best_orders(
    columns: &mut Vec<Column>,
    prices: &mut MovingPrices,
    subroutine: &dyn Subroutine,
    customer: &Customer,
    least_gain: f64,
) -> Result<f64> {
    let mut work = 0.0;
    for _ in 0..tries(columns, customer) {
        let star = Star::new(customer, |edge| edge.w - prices.price(edge.item.index()));
        let (policy, cost) = match customer.patience {
            Patience::Steps(_) => break,
            // LP (5) is too slow to solve this often, and a guess will do.
            Patience::Survival { .. } => {
                let guess = Policy::Order(dp::best_by_weight(&star));
                (guess, dp::Dp.cost(customer))
            }
            _ => (subroutine.column(&star)?.policy, subroutine.cost(customer)),
        };
        work += cost + (NS_PER_COLUMN * columns.len()) as f64;
        let mut column = Column::new(&star, policy);
        if adds_too_little(&column, columns, prices, least_gain) {
            break;
        }
        let pivot = largest(columns);
        prices.trade(&mut columns[pivot], iter::once(&mut column));
        columns.push(column);
    }
    Ok(work)
}

/// A type that needs many columns gets more tries.
fn tries(columns: &[Column], customer: &Customer) -> usize {
    let q: f64 = columns.iter().map(|column| column.x).sum();
    let by_columns = columns.len() / COLUMNS_PER_TRY;
    let by_arrivals = (q / ARRIVALS_PER_TRY) as usize;
    let most = (customer.edges.len() / EDGES_PER_TRY).min(MOST_EXTRA_TRIES);
    1 + by_columns.max(by_arrivals).min(most)
}

fn adds_too_little(
    new: &Column,
    columns: &[Column],
    prices: &MovingPrices,
    least_gain: f64,
) -> bool {
    let gain = prices.gain(new);
    let better_by: f64 = columns
        .iter()
        .map(|old| old.x * (gain - prices.gain(old)))
        .sum();
    // A wide type improves by many small columns, so less is asked of each.
    let narrowness = (WIDE as f64 / columns.len() as f64).min(1.0);
    better_by <= least_gain * narrowness.powi(2)
        || columns.iter().any(|old| old.policy == new.policy)
}

/// The place of the first column with the most `x`.
fn largest(columns: &[Column]) -> usize {
    let mut best = 0;
    for (i, column) in columns.iter().enumerate() {
        if column.x > columns[best].x {
            best = i;
        }
    }
    best
}
