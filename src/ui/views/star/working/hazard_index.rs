//! The hazard index of each item, worked out and sorted.

use super::Listing;
use crate::star::hazard;
use crate::text::percent;
use crate::ui::widgets::table::{Cell, Column};
use crate::ui::widgets::theme::{ACCENT, BOLD};
use crate::ui::widgets::{Painter, fit};

pub fn draw(painter: &mut Painter, listing: &Listing) -> String {
    let arms = listing.arms();
    let columns = [
        Column::numbers("leaves r", 9),
        Column::numbers("w·p", 7),
        Column::words("", 1),
        Column::numbers("p+(1−p)r", 9),
        Column::words("", 1),
        Column::numbers("index", 7),
        Column::rest(""),
    ];
    let places = listing.choose(arms.len(), painter.height() - 1, |_| true);
    listing.draw(painter, &places, columns, |place| {
        let arm = &arms[place];
        vec![
            Cell::plain(percent(arm.rate)),
            Cell::plain(fit(arm.w * arm.p, 7)),
            Cell::plain("/"),
            Cell::plain(fit(hazard::ends(arm), 7)),
            Cell::plain("="),
            Cell::Text(fit(hazard::index(arm), 7), BOLD),
            Cell::Meter(hazard::index(arm) / hazard::index(&arms[0]), ACCENT),
        ]
    });
    "An offer earns w·p, and ends the visit with chance p + (1−p)r: a yes, or a no that drives the \
     customer off. The index is reward per unit of that risk, and falling index is the best order \
     (Theorem 5)."
        .into()
}
