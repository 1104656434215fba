//! The run from start to end: how each visit so far ended, and nothing of those to come.

use super::pen::Pen;
use super::theme::{self, FAINT, KEY, PLAIN, SALE};
use crate::replay::Stage;
use crate::text::thousands;
use crate::ui::app::Target;
use crate::ui::desk::Desk;

/// The column of a place from 0 to `last`, on a line of this width.
fn column(place: usize, width: usize, last: usize) -> usize {
    place * (width - 1) / last.max(1)
}

/// The place that a column stands for.
pub fn place_at(column: usize, width: usize, last: usize) -> usize {
    let gaps = width.saturating_sub(1).max(1);
    ((column * last + if last < gaps { gaps / 2 } else { gaps - 1 }) / gaps).min(last)
}

/// Draws the line up to `now`, and its label. Returns its width.
pub fn track(pen: &mut Pen, now: usize, last: usize, label: &str, reserved: usize) -> usize {
    let width = pen.w().saturating_sub(reserved + 2).max(2);
    pen.fill(0, 0, width, "·", FAINT);
    pen.fill(0, 0, column(now, width, last), "─", FAINT);
    pen.put(column(now, width, last), 0, "▼", KEY);
    pen.right(pen.w(), 0, label, PLAIN);
    pen.target(0, 0, width, Target::Timeline);
    width
}

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let (moment, horizon) = (desk.shown(), desk.run.horizon());
    let unit = if desk.playing.is_some() {
        "move"
    } else {
        "step"
    };
    let place = match moment.stage {
        Stage::Start => "start".into(),
        Stage::Visit => format!(
            "customer {}/{}",
            thousands(moment.t + 1),
            thousands(horizon)
        ),
        Stage::End => "end".into(),
    };
    let label = format!("{place} · {unit} {}", thousands(moment.step));
    let reserved = 18 + 2 * thousands(horizon).len() + thousands(20 * horizon).len();
    let width = track(pen, moment.t, horizon, &label, reserved);
    let (now, ledger) = (column(moment.t, width, horizon), &moment.ledger);
    if horizon < width {
        for (t, visit) in ledger.visits[..moment.t].iter().enumerate() {
            let (glyph, style) = theme::ending(visit.ending);
            pen.put(column(t, width, horizon), 0, glyph, style);
        }
        return;
    }
    // Several visits share a column, whose height is the share of them that bought.
    for x in 0..now {
        let (from, to) = (
            place_at(x, width, horizon),
            place_at(x + 1, width, horizon).min(moment.t),
        );
        let sales = ledger.sales_before(to) - ledger.sales_before(from.min(to));
        pen.column(
            x,
            1,
            0.75 * sales as f64 / to.saturating_sub(from).max(1) as f64,
            SALE,
        );
    }
}
