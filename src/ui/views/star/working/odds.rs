//! The odds of a policy that was found by brute force or by local search.

use super::Listing;
use crate::model::Patience;
use crate::text::percent;
use crate::ui::widgets::table::{Cell, Column};
use crate::ui::widgets::theme::ACCENT;
use crate::ui::widgets::{Painter, fit};

pub const OF_THE_SEARCH: &str = "This order, top to bottom, comes from moving one item at a time \
                                 while that earns more. It is sure of half of the bound below, and \
                                 is usually the best. The next pages show the moves and the bound.";

pub fn draw(painter: &mut Painter, listing: &Listing, chances: &[f64]) {
    let arms = listing.arms();
    let earns = |place: usize| arms[place].w * chances[place];
    let most = (0..arms.len()).map(earns).fold(0.0, f64::max);
    let columns = [
        Column::numbers("chance of sale", 15),
        Column::numbers("earns", 8),
        Column::rest(""),
    ];
    let places = listing.choose(arms.len(), painter.height() - 1, |_| true);
    listing.draw(painter, &places, columns, |place| {
        vec![
            Cell::plain(percent(chances[place])),
            Cell::plain(fit(earns(place), 8)),
            Cell::Meter(earns(place) / most, ACCENT),
        ]
    });
}

pub fn of_the_best(patience: &Patience) -> &'static str {
    match patience {
        Patience::Steps(_) => {
            "The best policy comes from backward induction over the time step and which items are \
             absent, waiting or refused: 3^n states for each step. It may let a step pass, to wait \
             for something better."
        }
        Patience::Fixed(_) => "The patience outlasts the items, so all are offered, dearest first.",
        _ => {
            "The best order, top to bottom, comes from a table over the set of items already \
             refused: 2^n entries. No quick exact method is known for a patience distribution, \
             which is why the paper rounds an LP."
        }
    }
}
