//! The hazard index of each item, worked out and sorted; and the odds of a policy found by brute force.

use super::Listing;
use crate::star::hazard;
use crate::text::percent;
use crate::ui::draw::pen::{Pen, fit};
use crate::ui::draw::theme::{ACCENT, BOLD};

pub(super) fn draw(pen: &mut Pen, listing: &Listing) -> String {
    let arms = &listing.sheet.arms;
    listing.heading(
        pen,
        &format!(
            " {:>9} {:>7}   {:>9}   {:>7}",
            "leaves r", "w·p", "p+(1−p)r", "index"
        ),
    );
    for (y, at) in (1..).zip(Listing::choose(
        pen,
        arms.len(),
        arms.len(),
        pen.h() - 1,
        |_| true,
    )) {
        let arm = &arms[at];
        let x = listing.row(
            pen,
            y,
            arm,
            &format!(
                " {:>9} {:>7} / {:>9} = ",
                percent(arm.rate),
                fit(arm.w * arm.p, 7),
                fit(hazard::ends(arm), 7)
            ),
        );
        let x = pen.put(x, y, &format!("{:>7}", fit(hazard::index(arm), 7)), BOLD) + 1;
        pen.meter(
            x,
            y,
            pen.w().saturating_sub(x + 1),
            hazard::index(arm) / hazard::index(&arms[0]),
            ACCENT,
        );
    }
    "An offer earns w·p, and ends the visit with chance p + (1−p)r: a yes, or a no that drives the customer off. The \
     index is reward per unit of that risk, and falling index is the best order (Theorem 5)."
        .into()
}

pub(super) fn odds(pen: &mut Pen, listing: &Listing, chances: &[f64]) -> String {
    let (arms, customer) = (
        &listing.sheet.arms,
        listing.desk.instance().customer(listing.sheet.v),
    );
    listing.heading(pen, &format!(" {:>15} {:>8}", "chance of sale", "earns"));
    let most = arms
        .iter()
        .zip(chances)
        .map(|(arm, chance)| arm.w * chance)
        .fold(0.0, f64::max);
    for (y, at) in (1..).zip(Listing::choose(
        pen,
        arms.len(),
        arms.len(),
        pen.h() - 1,
        |_| true,
    )) {
        let earns = arms[at].w * chances[at];
        let x = listing.row(
            pen,
            y,
            &arms[at],
            &format!(" {:>15} {:>8} ", percent(chances[at]), fit(earns, 8)),
        );
        pen.meter(x, y, pen.w().saturating_sub(x + 1), earns / most, ACCENT);
    }
    match customer.patience {
        crate::model::Patience::Steps(_) => {
            "The best policy comes from backward induction over the time step and which items are absent, waiting or \
             refused: 3^n states for each step. It may let a step pass, to wait for something better."
        }
        crate::model::Patience::Fixed(_) => "The patience outlasts the items, so all are offered, dearest first.",
        _ => {
            "The best order, top to bottom, comes from a table over the set of items already refused: 2^n entries. No \
             quick exact method is known for a patience distribution, which is why the paper rounds an LP."
        }
    }
    .into()
}
