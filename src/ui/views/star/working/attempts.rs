//! LP (5) as a heat map of item by attempt, beside the survival curve and `s`.

use super::Listing;
use crate::star::lp_rounding::{Attempt, Rounding};
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{ACCENT, FAINT, PLAIN};

/// The columns that an attempt takes in the heat map, and at least in the curve.
const CELL_WIDTH: usize = 6;
const BARS_WIDTH: usize = 3;
const FOOT_LABELS: [&str; 3] = ["idle", "still here, s", "patience ≥ k, Q"];

pub fn draw(painter: &mut Painter, listing: &Listing, rounding: &Rounding) -> String {
    let arms = listing.arms();
    let item_rows = painter.height() - 1 - FOOT_LABELS.len();
    let is_drawn = |place: usize| rounding.support.binary_search(&arms[place].edge).is_ok();
    let places = listing.choose(arms.len(), item_rows, is_drawn);
    let labels_end = listing.draw(painter, &places, [], |_| Vec::new());
    let foot = 1 + arms.len().min(item_rows);
    for (y, label) in (foot..).zip(FOOT_LABELS) {
        painter.right(labels_end, y, label, FAINT);
    }

    let left = labels_end + 2;
    let fitting = painter.width().saturating_sub(left + 9) / (CELL_WIDTH + BARS_WIDTH);
    let attempts = &rounding.attempts[..rounding.attempts.len().min(fitting)];
    let mut survival = vec![1.0];
    for k in 1..attempts.len() {
        survival.push(survival[k - 1] * listing.patience().stays(k, rounding.rate));
    }
    for (k, attempt) in attempts.iter().enumerate() {
        let mut column = painter.part(left + CELL_WIDTH * k, 0, CELL_WIDTH, painter.height());
        column.right(CELL_WIDTH - 1, 0, &format!("k={}", k + 1), FAINT);
        for (y, &place) in (1..).zip(&places) {
            cell(&mut column, y, attempt, attempt.chance(arms[place].edge));
        }
        cell(&mut column, foot, attempt, attempt.idle());
        column.put(1, foot + 1, &short(attempt.s), PLAIN);
        column.put(1, foot + 2, &short(survival[k]), PLAIN);
    }
    let map_end = left + CELL_WIDTH * attempts.len();
    if attempts.len() < rounding.attempts.len() {
        painter.put(map_end, 0, "…", FAINT);
    }
    curves(&mut painter.indented(map_end + 3), attempts, &survival);
    "A cell is x: the chance that attempt k happens and offers that item. The policy draws each \
     attempt afresh, with chance x/s, and simulates an item that comes up twice. That keeps at \
     least half of LP (5) (Theorem 6)."
        .into()
}

/// `chance` is that of the draw, given that the attempt happens.
fn cell(painter: &mut Painter, y: usize, attempt: &Attempt, chance: f64) {
    const SHADES: [&str; 4] = ["░", "▒", "▓", "█"];
    if chance > 0.0 {
        let x = chance * attempt.s;
        let shade = SHADES[((4.0 * x) as usize).min(3)];
        painter.spans(0, y, &[(shade, ACCENT), (&short(x), PLAIN)]);
    } else {
        painter.put(3, y, "·", FAINT);
    }
}

fn short(chance: f64) -> String {
    if chance < 0.005 {
        format!("{chance:.0e}")
    } else {
        format!("{chance:.2}")
    }
}

fn curves(painter: &mut Painter, attempts: &[Attempt], survival: &[f64]) {
    painter.spans(0, 0, &[("Q", PLAIN), (" beside ", FAINT), ("s", ACCENT)]);
    let pitch = (painter.width() / attempts.len().max(1)).clamp(BARS_WIDTH, 5);
    let rows = (painter.height() - 2).min(16);
    for (k, attempt) in attempts.iter().enumerate() {
        let x = pitch * k;
        let mut plot = painter.rows(1, rows);
        plot.column(x, pitch / 2, survival[k], PLAIN);
        plot.column(x + pitch / 2, (pitch - 1) / 2, attempt.s, ACCENT);
        painter.put(x, rows + 1, &(k + 1).to_string(), FAINT);
    }
}
