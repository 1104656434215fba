//! Fixed patience: the dynamic programme of Purohit, Gollapudi and Raghavan.

use std::hint::select_unpredictable;

use super::ties::{AS_MUCH, CLEARLY_MORE};
use super::{Arm, Solved, Star, Subroutine, wrong_model};
use crate::error::Result;
use crate::frozen::dp::{NS_PER_CALL, NS_PER_CELL, NS_PER_ITEM};
use crate::model::{Customer, EdgeId, Patience, either};
use crate::text::{quoted, thousands};

/// The most cells, items times patience, in one table.
pub const CELL_LIMIT: usize = 50_000_000;

/// A patience of up to so many attempts is short.
const SHORT: usize = 6;
/// The rule for ties moves a value by less than this share for each arm.
const CLOSE: f64 = 1e-11;

pub struct Dp;

impl Subroutine for Dp {
    fn name(&self) -> &'static str {
        "dp"
    }

    fn summary(&self) -> &'static str {
        "best order for a fixed patience, by a table"
    }

    fn refuses(&self, customer: &Customer) -> Option<String> {
        if !matches!(customer.patience, Patience::Fixed(_)) {
            return Some(wrong_model("a fixed patience", customer));
        }
        if cells(customer) <= CELL_LIMIT {
            return None;
        }
        let limit = thousands(CELL_LIMIT);
        let name = quoted(&customer.name);
        let needs = thousands(cells(customer));
        Some(format!(
            "takes at most {limit} cells (items × patience), but {name} needs {needs}"
        ))
    }

    fn cost(&self, customer: &Customer) -> f64 {
        let sorting = NS_PER_ITEM * customer.edges.len();
        let filling = NS_PER_CELL * cells(customer);
        (NS_PER_CALL + sorting + filling) as f64
    }

    fn solve(&self, star: &Star) -> Result<Solved> {
        Ok(Solved::best(star, best_by_weight(star)))
    }
}

/// Patience that outlasts the items needs no table.
fn cells(customer: &Customer) -> usize {
    let items = customer.edges.len();
    let patience = customer.patience.longest();
    if patience >= items {
        items
    } else {
        items.saturating_mul(patience)
    }
}

/// The best order among those that go by falling weight. For a fixed patience no order is better;
/// for a patience distribution it is a quick guess.
pub fn best_by_weight(star: &Star) -> Vec<EdgeId> {
    let mut table = DpTable::default();
    table.best_order(&star.sorted(|arm| arm.w), &star.customer.patience);
    table.order
}

/// The memory of the dynamic programme, for a caller that solves many stars.
#[derive(Default)]
pub struct DpTable {
    row: Row,
    /// For each arm and number of attempts used, whether the arm is offered.
    takes: Vec<bool>,
    /// For each arm from the last, what those after it can earn.
    short_rows: Vec<[f64; SHORT]>,
    order: Vec<EdgeId>,
}

impl DpTable {
    /// `arms` go by falling weight.
    pub fn best_order(&mut self, arms: &[Arm], patience: &Patience) -> &[EdgeId] {
        self.order.clear();
        if matches!(patience, Patience::Fixed(_)) && patience.longest() >= arms.len() {
            self.order.extend(arms.iter().map(|arm| arm.edge));
            return &self.order;
        }
        let attempts = patience.longest().min(arms.len());
        let is_short = matches!(patience, Patience::Fixed(_)) && attempts <= SHORT;
        if is_short && self.find_clear_winner(arms, attempts) {
            return &self.order;
        }
        self.order.clear();
        self.row.reset(attempts, patience);
        self.takes.resize(arms.len() * attempts, false);
        for (i, arm) in arms.iter().enumerate().rev() {
            self.row
                .add(arm, &mut self.takes[i * attempts..][..attempts]);
        }
        for (i, arm) in arms.iter().enumerate() {
            let used = self.order.len();
            if used == attempts {
                break;
            }
            if self.takes[i * attempts + used] {
                self.order.push(arm.edge);
            }
        }
        &self.order
    }

    /// The same table for a short, fixed patience, in rows that fit the processor's registers. It
    /// has no rule for ties, and so returns `false` if a choice on the way is close.
    fn find_clear_winner(&mut self, arms: &[Arm], attempts: usize) -> bool {
        // Entry `i` of a row is for `i + 1` attempts left.
        let with_one_less = |row: &[f64; SHORT], i: usize| if i == 0 { 0.0 } else { row[i - 1] };
        let offering = |arm: &Arm, rest: f64| arm.p * arm.w + (1.0 - arm.p) * rest;
        let mut row = [0.0; SHORT];
        self.short_rows.clear();
        self.short_rows.extend(arms.iter().rev().map(|arm| {
            let later = row;
            row = std::array::from_fn(|i| {
                let offer = offering(arm, with_one_less(&later, i));
                if offer > later[i] { offer } else { later[i] }
            });
            later
        }));
        self.order.resize(attempts, EdgeId(0));
        let mut used = 0;
        let mut is_clear = true;
        for (arm, later) in arms.iter().zip(self.short_rows.iter().rev()) {
            if used == attempts {
                break;
            }
            let i = attempts - used - 1;
            let offer = offering(arm, with_one_less(later, i));
            is_clear &= (offer - later[i]).abs() > CLOSE * arms.len() as f64 * later[i];
            self.order[used] = arm.edge;
            used += usize::from(offer > later[i]);
        }
        self.order.truncate(used);
        is_clear
    }
}

/// `f(i, ·)`: for each number of attempts used, the most that the arms from some `i` on can earn.
#[derive(Default)]
struct Row {
    values: Vec<f64>,
    /// The offer that each value starts with, kept so that a tie can go to the item listed first.
    first_offers: Vec<EdgeId>,
    /// The chance of staying after each attempt.
    stays: Vec<f64>,
}

impl Row {
    /// No offer at all loses every tie.
    const NO_OFFER: EdgeId = EdgeId(u32::MAX);

    fn reset(&mut self, attempts: usize, patience: &Patience) {
        self.values.clear();
        self.values.resize(attempts + 1, 0.0);
        self.first_offers.clear();
        self.first_offers.resize(attempts, Self::NO_OFFER);
        self.stays.clear();
        self.stays
            .extend((1..=attempts).map(|k| patience.stays(k, 0.0)));
    }

    /// Puts an arm before the others: `f = max(f(i+1, used), p w + (1−p) f(i+1, used+1))`. `takes`
    /// hears whether offering it attains that.
    #[inline]
    fn add(&mut self, arm: &Arm, takes: &mut [bool]) {
        let attempts = takes.len();
        let values = &mut self.values[..=attempts];
        let first_offers = &mut self.first_offers[..attempts];
        let stays = &self.stays[..attempts];
        // One row is enough: as `used` rises, the entry after it still belongs to arm `i + 1`.
        for used in 0..attempts {
            let without = values[used];
            let offer = arm.p * arm.w + (1.0 - arm.p) * stays[used] * values[used + 1];
            let wins_ties = arm.edge < first_offers[used];
            let margin = either(wins_ties, AS_MUCH, CLEARLY_MORE);
            let take = offer >= without * margin;
            values[used] = either(take, offer, without);
            first_offers[used] = select_unpredictable(take, arm.edge, first_offers[used]);
            takes[used] = take;
        }
    }
}

/// Works out the table from the last arm back. `cell` hears `(i, attempts used, f)`.
pub fn fill(arms: &[Arm], patience: &Patience, mut cell: impl FnMut(usize, usize, f64)) {
    let attempts = patience.longest().min(arms.len());
    let mut row = Row::default();
    row.reset(attempts, patience);
    let mut takes = vec![false; attempts];
    for (i, arm) in arms.iter().enumerate().rev() {
        row.add(arm, &mut takes);
        for used in 0..attempts {
            cell(i, used, row.values[used]);
        }
    }
}
