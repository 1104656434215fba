//! LP (6), with the split into large and small items and the branch taken.

use super::Listing;
use crate::star::item_arrivals::{C, PHI, RHO, Relaxation, appears_within, is_large};
use crate::text::percent;
use crate::ui::widgets::table::{Cell, Column};
use crate::ui::widgets::theme::{ACCENT, BOLD, FAINT, PLAIN, SELECTED};
use crate::ui::widgets::{Painter, fit};

const LARGE_GLYPH: &str = "■";
const SMALL_GLYPH: &str = "□";

pub fn draw(painter: &mut Painter, listing: &Listing, relaxation: &Relaxation) -> String {
    let arms = listing.arms();
    let steps = listing.patience().longest();
    let columns = [
        Column::numbers("appears", 8),
        Column::numbers("in time", 8),
        Column::numbers("x", 6),
        Column::numbers("w·p·x", 7),
        Column::words(" size", 6),
        Column::rest(""),
    ];
    let places = listing.choose(arms.len(), painter.height() - 3, |place| {
        relaxation.x[place] > 0.0
    });
    listing.draw(painter, &places, columns, |place| {
        let arm = &arms[place];
        let x = relaxation.x[place];
        let worth = arm.w * arm.p * x;
        let [size, glyph] = if is_large(arm, steps) {
            [" large", LARGE_GLYPH]
        } else {
            [" small", SMALL_GLYPH]
        };
        vec![
            Cell::plain(percent(arm.rate)),
            Cell::plain(percent(appears_within(arm.rate, steps))),
            Cell::plain(fit(x, 5)),
            Cell::plain(fit(worth, 6)),
            Cell::plain(size),
            Cell::Bar(worth / relaxation.value, glyph, ACCENT),
        ]
    });
    let branch = match steps {
        1 => "best w·p",
        _ if relaxation.favours_large() => "LARGE",
        _ => "SMALL",
    };
    split_bar(
        &mut painter.rows(painter.height() - 2, 2),
        relaxation,
        branch,
    );
    explanation(relaxation, steps)
}

/// The large items' share of LP (6), against the share from which LARGE runs.
fn split_bar(painter: &mut Painter, relaxation: &Relaxation, branch: &str) {
    const START: usize = 12;
    let width = painter.width() - 38;
    let share = if relaxation.value > 0.0 {
        relaxation.large_value / relaxation.value
    } else {
        0.0
    };
    painter.put(1, 1, &format!("large {:>4}", percent(share)), PLAIN);
    painter.fill(START, 1, width, SMALL_GLYPH, ACCENT);
    painter.fill(
        START,
        1,
        (share * width as f64).round() as usize,
        LARGE_GLYPH,
        ACCENT,
    );
    let threshold = START + ((1.0 - PHI) * width as f64) as usize;
    painter.put(threshold, 1, "┃", BOLD);
    painter.right(
        threshold + 1,
        0,
        &format!("LARGE from {} ┐", percent(1.0 - PHI)),
        FAINT,
    );
    let small = format!("small {:>4}  → ", percent(1.0 - share));
    painter.spans(START + width + 1, 1, &[(&small, PLAIN), (branch, SELECTED)]);
}

fn explanation(relaxation: &Relaxation, steps: usize) -> String {
    if steps == 1 {
        return "With a single time step there is nothing to plan: offer whichever item has \
                appeared with the greatest w·p. That is the best policy."
            .into();
    }
    let least_rate = percent(C / steps as f64);
    let large = format!(
        "Large items appear with chance {least_rate} or more in each of the {steps} steps."
    );
    if relaxation.favours_large() {
        format!(
            "{large} They hold most of LP (6), so LARGE runs: each step picks an item with chance \
             x/{steps}, and offers it {} of the time if it is waiting.",
            percent(RHO)
        )
    } else {
        format!(
            "{large} The small ones hold enough, so SMALL runs: as one appears it volunteers with \
             chance x / (in time), and one volunteer is offered at once."
        )
    }
}
