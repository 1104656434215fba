//! The DP's table, with its chosen path.

use super::Listing;
use crate::ui::views::star::solution::DpRow;
use crate::ui::widgets::theme::{BOLD, FAINT, KEY, PLAIN, SELECTED};
use crate::ui::widgets::{Painter, fit};

/// The columns of a value and the mark after it.
const PITCH: usize = 9;
const VERDICT_WIDTH: usize = 13;

pub fn draw(painter: &mut Painter, listing: &Listing, rows: &[DpRow]) -> String {
    let chosen = listing.choose(rows.len(), painter.height() - 1, |place| {
        rows[place].is_offered
    });
    let arms: Vec<usize> = chosen.iter().map(|&place| rows[place].arm).collect();
    let left = listing.draw(painter, &arms, [], |_| Vec::new()) + 2;

    let attempts = listing.patience().longest().min(listing.arms().len());
    let fitting = (painter.width() - left - VERDICT_WIDTH) / PITCH;
    let columns = attempts.min(fitting).min(rows[0].values.len());
    let end_of = |used: usize| left + PITCH * (used + 1) - 1;
    for used in 0..columns {
        painter.right(end_of(used), 0, &format!("{} left", attempts - used), FAINT);
    }
    let table_end = left + PITCH * columns + 1;
    if columns < attempts {
        painter.put(table_end, 0, "…", FAINT);
    }
    for (y, row) in (1..).zip(chosen.iter().map(|&place| &rows[place])) {
        for (used, &value) in row.values.iter().take(columns).enumerate() {
            let (mark, style) = match used == row.used {
                true if row.is_offered => ("✓", SELECTED),
                true => ("↓", BOLD),
                false => (" ", PLAIN),
            };
            painter.right(end_of(used), y, &fit(value, 7), style);
            painter.put(end_of(used), y, mark, KEY);
        }
        if row.is_offered {
            painter.put(table_end + 1, y, &format!("offer {}", row.used + 1), BOLD);
        } else if row.used < attempts {
            painter.put(table_end + 1, y, "pass over", FAINT);
        }
    }
    "Items go dearest first. A cell is the most that this item and those below can earn with so \
     many offers left: the better of passing (the cell below, ↓) and offering (p·w + (1−p) × the \
     cell below and right, ✓)."
        .into()
}
