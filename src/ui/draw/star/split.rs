//! LP (6), with the split into large and small items and the branch taken.

use super::Listing;
use crate::star::item_arrivals::{C, PHI, RHO, Relaxation, appears_within, is_large};
use crate::text::percent;
use crate::ui::draw::pen::{Pen, fit};
use crate::ui::draw::theme::{ACCENT, BOLD, FAINT, PLAIN, SELECTED};

pub(super) fn draw(pen: &mut Pen, listing: &Listing, relaxation: &Relaxation) -> String {
    let (arms, steps) = (
        &listing.sheet.arms,
        listing
            .desk
            .instance()
            .customer(listing.sheet.v)
            .patience
            .longest(),
    );
    listing.heading(
        pen,
        &format!(
            " {:>8} {:>8} {:>6} {:>7}  size",
            "appears", "in time", "x", "w·p·x"
        ),
    );
    for (y, at) in (1..).zip(Listing::choose(
        pen,
        arms.len(),
        arms.len(),
        pen.h() - 3,
        |at| relaxation.x[at] > 0.0,
    )) {
        let (arm, x) = (&arms[at], relaxation.x[at]);
        let (worth, within) = (arm.w * arm.p * x, percent(appears_within(arm.rate, steps)));
        let end = listing.row(
            pen,
            y,
            arm,
            &format!(
                " {:>8} {within:>8} {:>6} {:>7}  ",
                percent(arm.rate),
                fit(x, 5),
                fit(worth, 6)
            ),
        );
        let (size, glyph) = if is_large(arm, steps) {
            ("large ", "■")
        } else {
            ("small ", "□")
        };
        let end = pen.put(end, y, size, PLAIN);
        pen.fill(
            end,
            y,
            (pen.w().saturating_sub(end + 1) as f64 * worth / relaxation.value).ceil() as usize,
            glyph,
            ACCENT,
        );
    }
    let (y, width) = (pen.h() - 1, pen.w() - 38);
    let share = if relaxation.value > 0.0 {
        relaxation.large_value / relaxation.value
    } else {
        0.0
    };
    pen.put(1, y, &format!("large {:>4}", percent(share)), PLAIN);
    pen.fill(12, y, width, "□", ACCENT);
    pen.fill(12, y, (share * width as f64).round() as usize, "■", ACCENT);
    let threshold = 12 + ((1.0 - PHI) * width as f64) as usize;
    pen.put(threshold, y, "┃", BOLD);
    pen.right(
        threshold + 1,
        y - 1,
        &format!("LARGE from {} ┐", percent(1.0 - PHI)),
        FAINT,
    );
    let x = pen.put(
        13 + width,
        y,
        &format!("small {:>4}  → ", percent(1.0 - share)),
        PLAIN,
    );
    let large = format!(
        "Large items appear with chance {} or more in each of the {steps} steps.",
        percent(C / steps as f64)
    );
    let (branch, words) = if steps == 1 {
        ("best w·p", "With a single time step there is nothing to plan: offer whichever item has appeared with the greatest w·p. That is the best policy.".into())
    } else if relaxation.favours_large() {
        let rule = format!(
            "each step picks an item with chance x/{steps}, and offers it {} of the time if it is waiting",
            percent(RHO)
        );
        (
            "LARGE",
            format!("{large} They hold most of LP (6), so LARGE runs: {rule}."),
        )
    } else {
        (
            "SMALL",
            format!(
                "{large} The small ones hold enough, so SMALL runs: as one appears it volunteers with chance x / (in time), and one volunteer is offered at once."
            ),
        )
    };
    pen.put(x, y, branch, SELECTED);
    words
}
