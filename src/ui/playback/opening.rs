//! A place in a scenario, as the flags of the command line give it.

use crate::online::Algorithm;
use crate::replay::RunLuck;
use crate::scenario::edit::Edits;
use crate::scenario::{Origin, Overrides};
use crate::star::StarChoice;
use crate::ui::views::TABS;

/// Each view takes the fields that concern it.
#[derive(Clone)]
pub struct Opening {
    pub origin: Origin,
    /// Its place in the course. Without one, it is the first lesson that has this origin.
    pub lesson: Option<usize>,
    pub overrides: Overrides,
    pub edits: Edits,
    pub luck: RunLuck,
    pub step: usize,
    /// A place among the tabs.
    pub view: usize,
    /// Both are counted from 1. The page is for the view that is shown.
    pub round: Option<usize>,
    pub page: Option<usize>,
    /// The Market view's row and column, from 1.
    pub cell: Option<[usize; 2]>,
    /// The Proof view's, as a share of `w*`.
    pub threshold: Option<f64>,
    pub against: Option<&'static Algorithm>,
    pub against_star: Option<StarChoice>,
    pub at_prices: Option<bool>,
    pub all_panels: bool,
    /// Whether a question at the start is put at once. A stored place and an export show the step.
    pub asks: bool,
    pub predict: bool,
    /// The moves of a game.
    pub play: Option<String>,
}

impl Opening {
    pub fn in_market_view(origin: Origin) -> Self {
        let view = TABS.iter().position(|tab| tab.name == "market");
        Self {
            view: view.unwrap_or_default(),
            ..Self::new(origin)
        }
    }

    pub fn new(origin: Origin) -> Self {
        Self {
            origin,
            lesson: None,
            overrides: Overrides::default(),
            edits: Edits::default(),
            luck: RunLuck::default(),
            step: 0,
            view: 0,
            round: None,
            page: None,
            cell: None,
            threshold: None,
            against: None,
            against_star: None,
            at_prices: None,
            all_panels: false,
            asks: false,
            predict: false,
            play: None,
        }
    }
}
