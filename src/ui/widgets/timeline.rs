//! The run from start to end: how each visit so far ended, and nothing of those to come.

use super::theme::{self, FAINT, KEY, PLAIN, SALE};
use super::{Painter, Target};
use crate::replay::{Moment, Stage};
use crate::text::thousands;

/// A narrower timeline gives only the step.
const ROOM_FOR_PLACE: usize = 46;

/// The column of a mark from 0 to `last`, on a line of this width.
fn column_of(mark: usize, width: usize, last: usize) -> usize {
    mark * (width - 1) / last.max(1)
}

/// The mark that a column stands for: the nearest, or where marks share columns, its first.
pub fn mark_at(column: usize, width: usize, last: usize) -> usize {
    let gaps = width.saturating_sub(1).max(1);
    let rounding = if last < gaps { gaps / 2 } else { gaps - 1 };
    ((column * last + rounding) / gaps).min(last)
}

/// Draws the line up to `now`, and a label in the columns `reserved` for it. Returns the line's
/// width.
pub fn track(
    painter: &mut Painter,
    now: usize,
    last: usize,
    label: &str,
    reserved: usize,
) -> usize {
    let width = painter.width().saturating_sub(reserved + 2).max(2);
    let head = column_of(now, width, last);
    painter.fill(0, 0, width, "·", FAINT);
    painter.fill(0, 0, head, "─", FAINT);
    painter.put(head, 0, "▼", KEY);
    painter.right(painter.width(), 0, label, PLAIN);
    painter.on_click(0, 0, width, Target::Timeline { last });
    width
}

/// `unit` is what the moment's step is called.
pub fn draw(painter: &mut Painter, moment: &Moment, horizon: usize, unit: &str) {
    let place = match moment.stage {
        Stage::Start => "start".into(),
        Stage::Visit => format!(
            "customer {}/{}",
            thousands(moment.t + 1),
            thousands(horizon)
        ),
        Stage::End => "end".into(),
    };
    let step = format!("{unit} {}", thousands(moment.step));
    // Room for the longest label, at 20 steps a visit, keeps the line still.
    let step_width = "step ".len() + thousands(20 * horizon).len();
    let (label, reserved) = if painter.width() < ROOM_FOR_PLACE {
        (step, step_width - 1)
    } else {
        let place_width = "customer / - ".len() + 2 * thousands(horizon).len();
        (format!("{place} · {step}"), place_width + step_width)
    };
    let width = track(painter, moment.t, horizon, &label, reserved);
    if horizon < width {
        for (t, visit) in moment.ledger.visits[..moment.t].iter().enumerate() {
            let sign = theme::ending(visit.ending);
            painter.put(column_of(t, width, horizon), 0, sign.glyph, sign.style);
        }
    } else {
        sales_by_column(painter, moment, horizon, width);
    }
}

/// Several visits share a column, whose height is the share of them that bought.
fn sales_by_column(painter: &mut Painter, moment: &Moment, horizon: usize, width: usize) {
    /// A full column stays clear of the row above.
    const TALLEST: f64 = 0.75;
    for x in 0..column_of(moment.t, width, horizon) {
        let to = mark_at(x + 1, width, horizon).min(moment.t);
        let from = mark_at(x, width, horizon).min(to);
        let sales = moment.ledger.sales_before(to) - moment.ledger.sales_before(from);
        let visits = (to - from).max(1);
        painter.column(x, 1, TALLEST * sales as f64 / visits as f64, SALE);
    }
}
