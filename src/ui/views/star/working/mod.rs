//! How each subroutine comes to its policy: a table of the items, and a few words on it.

mod attempts;
mod dp_table;
mod hazard_index;
mod large_and_small;
mod listing;
mod odds;

use self::listing::Listing;
use super::solution::{StarSolution, Working};
use crate::model::Instance;
use crate::ui::widgets::Painter;

/// With its border and heading.
pub fn height_wanted(solution: &StarSolution) -> usize {
    let items = solution.arms.len();
    match solution.working {
        Working::Attempts(_) => (items + 6).max(11),
        Working::LargeAndSmall(_) => items + 6,
        _ => items + 3,
    }
}

/// Returns the words that explain it.
pub fn draw(painter: &mut Painter, instance: &Instance, solution: &StarSolution) -> String {
    let listing = Listing::new(instance, solution, painter.width());
    match &solution.working {
        Working::DpTable(rows) => dp_table::draw(painter, &listing, rows),
        Working::HazardIndex => hazard_index::draw(painter, &listing),
        Working::Attempts(rounding) => attempts::draw(painter, &listing, rounding),
        Working::LargeAndSmall(relaxation) => large_and_small::draw(painter, &listing, relaxation),
        Working::Odds(chances) => {
            odds::draw(painter, &listing, chances);
            odds::of_the_best(listing.patience()).into()
        }
        Working::Searched(chances) => {
            odds::draw(painter, &listing, chances);
            odds::OF_THE_SEARCH.into()
        }
    }
}
