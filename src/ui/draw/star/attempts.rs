//! LP (5) as a heat map of item by attempt, beside the survival curve and `s`.

use super::Listing;
use crate::star::lp_rounding::Rounding;
use crate::ui::draw::pen::Pen;
use crate::ui::draw::theme::{ACCENT, FAINT, PLAIN};

const CELL: usize = 6;

fn short(x: f64) -> String {
    if x < 0.005 {
        format!("{x:.0e}")
    } else {
        format!("{x:.2}")
    }
}

pub(super) fn draw(pen: &mut Pen, listing: &Listing, rounding: &Rounding) -> String {
    let (arms, patience) = (
        &listing.sheet.arms,
        &listing.desk.instance().customer(listing.sheet.v).patience,
    );
    let (left, h) = (listing.heading(pen, "") + 2, pen.h());
    let attempts = &rounding.attempts[..rounding
        .attempts
        .len()
        .min(pen.w().saturating_sub(left + 9) / (CELL + 3))];
    let survival: Vec<f64> = (1..=attempts.len())
        .scan(1.0, |q, k| {
            Some(std::mem::replace(q, *q * patience.stays(k, rounding.rate)))
        })
        .collect();
    let places = Listing::choose(pen, arms.len(), arms.len(), h - 4, |at| {
        rounding.support.binary_search(&arms[at].edge).is_ok()
    });
    let foot = (arms.len() + 1).min(h - 3);
    for (y, &at) in (1..).zip(&places) {
        listing.row(pen, y, &arms[at], "");
    }
    for (y, label) in (foot..).zip(["idle", "still here, s", "patience ≥ k, Q"]) {
        pen.right(left - 2, y, label, FAINT);
    }
    for (k, attempt) in attempts.iter().enumerate() {
        let x = left + CELL * k;
        pen.right(x + CELL - 1, 0, &format!("k={}", k + 1), FAINT);
        let cells = (1..)
            .zip(places.iter().map(|&at| attempt.chance(arms[at].edge)))
            .chain([(foot, attempt.idle())]);
        for (y, chance) in cells {
            let mass = chance * attempt.s;
            let shade = ["░", "▒", "▓", "█"][((4.0 * mass) as usize).min(3)];
            if chance > 0.0 {
                pen.spans(x, y, &[(shade, ACCENT), (&short(mass), PLAIN)])
            } else {
                pen.put(x + 3, y, "·", FAINT)
            };
        }
        pen.put(x + 1, foot + 1, &short(attempt.s), PLAIN);
        pen.put(x + 1, foot + 2, &short(survival[k]), PLAIN);
    }
    let start = left + CELL * attempts.len();
    pen.put(
        start,
        0,
        if attempts.len() < rounding.attempts.len() {
            "…"
        } else {
            ""
        },
        FAINT,
    );
    let mut curve = pen.part(start + 3, 0, pen.w(), h);
    curve.spans(0, 0, &[("Q", PLAIN), (" beside ", FAINT), ("s", ACCENT)]);
    let (pitch, rows) = (
        (curve.w() / attempts.len().max(1)).clamp(3, 5),
        (h - 2).min(16),
    );
    for (k, attempt) in attempts.iter().enumerate() {
        curve
            .rows(1, rows)
            .column(pitch * k, pitch / 2, survival[k], PLAIN);
        curve
            .rows(1, rows)
            .column(pitch * k + pitch / 2, (pitch - 1) / 2, attempt.s, ACCENT);
        curve.put(pitch * k, rows + 1, &(k + 1).to_string(), FAINT);
    }
    "A cell is x: the chance that attempt k happens and offers that item. The policy draws each attempt afresh, with \
     chance x/s, and simulates an item that comes up twice. That keeps at least half of LP (5) (Theorem 6)."
        .into()
}
