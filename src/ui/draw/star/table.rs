//! The DP's table, with its chosen path.

use super::Listing;
use crate::ui::draw::pen::{Pen, fit};
use crate::ui::draw::theme::{BOLD, FAINT, KEY, PLAIN, SELECTED};

pub(super) fn draw(pen: &mut Pen, listing: &Listing, rows: &[(usize, Vec<f64>, usize)]) -> String {
    let (sheet, patience) = (
        listing.sheet,
        listing
            .desk
            .instance()
            .customer(listing.sheet.v)
            .patience
            .longest(),
    );
    let is_offered = |&(i, _, used): &(usize, Vec<f64>, usize)| {
        sheet.policy.support().get(used) == Some(&sheet.arms[i].edge)
    };
    let (left, attempts) = (listing.heading(pen, "") + 2, patience.min(sheet.arms.len()));
    let columns = attempts.min((pen.w() - left - 13) / 9).min(rows[0].1.len());
    for used in 0..columns {
        pen.right(
            left + 9 * used + 8,
            0,
            &format!("{} left", attempts - used),
            FAINT,
        );
    }
    let verdicts = left + 9 * columns + 1;
    pen.put(
        verdicts,
        0,
        if columns < attempts { "…" } else { "" },
        FAINT,
    );
    for (y, at) in (1..).zip(Listing::choose(
        pen,
        rows.len(),
        sheet.arms.len(),
        pen.h() - 1,
        |at| is_offered(&rows[at]),
    )) {
        let (row @ (i, values, reached), is_on) = (&rows[at], is_offered(&rows[at]));
        listing.row(pen, y, &sheet.arms[*i], "");
        for (used, &f) in values.iter().take(columns).enumerate() {
            let (mark, style) = match (used == *reached, is_on) {
                (true, true) => ("✓", SELECTED),
                (true, false) => ("↓", BOLD),
                _ => (" ", PLAIN),
            };
            pen.right(left + 9 * used + 8, y, &fit(f, 7), style);
            pen.put(left + 9 * used + 8, y, mark, KEY);
        }
        let verdict = if is_offered(row) {
            format!("offer {}", reached + 1)
        } else if *reached < attempts {
            "pass over".into()
        } else {
            String::new()
        };
        pen.put(verdicts + 1, y, &verdict, if is_on { BOLD } else { FAINT });
    }
    "Items go dearest first. A cell is the most that this item and those below can earn with so many offers left: the \
     better of passing (the cell below, ↓) and offering (p·w + (1−p) × the cell below and right, ✓)."
        .into()
}
