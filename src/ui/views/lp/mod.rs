//! The LP view: LP (2) written down, and then column generation round by round, ending on the plan.

mod draw;
mod tables;
mod words;
mod working;

use super::interface::{Position, Reply, Status, Steps, Tab, View};
use crate::analysis::Setup;
use crate::error::Result;
use crate::proof::ProofStep;
use crate::proof::programme::{self, PAGES};
use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::input::Key::{self, Char, Down, Left, Right, Up};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::playback::{Opening, Playback, Unchanged};
use crate::ui::widgets::Painter;

pub const TAB: Tab = Tab {
    name: "lp",
    label: "LP",
    open: LpView::open,
};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Round(Direction),
    Scroll(Direction),
}

const KEYS: &[Binding<Action>] = &[
    Binding::new(
        "on/back",
        "a page or a round",
        &[(Right, Action::Round(Forward)), (Left, Action::Round(Back))],
    ),
    Binding::new(
        "scroll",
        "scroll the tables",
        &[
            (Down, Action::Scroll(Forward)),
            (Up, Action::Scroll(Back)),
            (Char('j'), Action::Scroll(Forward)),
            (Char('k'), Action::Scroll(Back)),
        ],
    ),
];

pub struct LpView {
    /// From 0: the pages that state the LP, then the rounds, and last the plan.
    place: usize,
    rounds: usize,
    /// Empty until one of them is shown.
    pages: Vec<ProofStep>,
    /// How many rows the tables are scrolled by.
    scroll: usize,
}

impl LpView {
    fn open(opening: &Opening, playback: &Playback) -> Box<dyn View> {
        let rounds = playback.setup().in_use.rounds.len();
        let place = match (opening.round, opening.page) {
            (Some(round), _) => PAGES + (round - 1).min(rounds),
            (None, page) => page.unwrap_or(1).min(PAGES) - 1,
        };
        Box::new(Self {
            place,
            rounds,
            pages: Vec::new(),
            scroll: 0,
        })
    }

    /// From 0, once the pages are past. One past the last round is the plan.
    fn round(&self) -> Option<usize> {
        self.place.checked_sub(PAGES)
    }

    fn last(&self) -> usize {
        PAGES + self.rounds
    }
}

fn policies_in_plan(setup: &Setup) -> usize {
    let types = setup.instance().types();
    types.map(|(v, _)| setup.in_use.mixture(v).len()).sum()
}

fn rows_of_the_longest_table(playback: &Playback) -> usize {
    policies_in_plan(playback.setup()).max(playback.instance().items.len())
}

impl View for LpView {
    fn draw(&self, painter: &mut Painter, playback: &Playback) {
        draw::view(painter, self, playback.setup());
    }

    fn keys(&self) -> Vec<KeyHelp> {
        keys::describe(KEYS)
    }

    fn press(&mut self, key: Key, playback: &mut Playback) -> Result<Reply> {
        match keys::action(KEYS, key) {
            Some(Action::Round(direction)) => self.step(direction, playback)?,
            Some(Action::Scroll(direction)) => {
                self.scroll = direction.moved(self.scroll, 1, rows_of_the_longest_table(playback));
            }
            None => {}
        }
        Ok(Reply::Nothing)
    }

    fn hints(&self, _: &Playback) -> Vec<&'static str> {
        match self.round() {
            Some(_) => vec!["on/back", "start/end", "scroll", "play", "view"],
            None => vec!["on/back", "start/end", "view"],
        }
    }

    fn prepare(&mut self, playback: &Playback) -> Result<()> {
        if self.round().is_none() && self.pages.is_empty() {
            let believed = playback.setup().as_believed();
            let page = |place| programme::page(&believed, place);
            self.pages = (0..PAGES).map(page).collect();
        }
        Ok(())
    }

    fn run_changed(&mut self, unchanged: Unchanged, playback: &Playback) {
        if unchanged.problem {
            return;
        }
        let was_at_plan = self.place == self.last();
        self.rounds = playback.setup().in_use.rounds.len();
        self.place = if was_at_plan {
            self.last()
        } else {
            self.place.min(self.last())
        };
        self.pages.clear();
        self.scroll = 0;
    }

    fn flags(&self, is_shown: bool) -> Vec<String> {
        match self.round() {
            _ if !is_shown => Vec::new(),
            Some(round) => vec![format!("--round {}", round + 1)],
            None => vec![format!("--page {}", self.place + 1)],
        }
    }

    fn position(&self, _: &Playback) -> Position {
        Position {
            now: self.place,
            last: self.last(),
            unit: "round",
            pages: PAGES,
            first_number: 1,
        }
    }

    fn go_to(&mut self, position: usize, _: &mut Playback) -> Result<()> {
        self.place = position.min(self.last());
        Ok(())
    }

    fn go_to_mark(&mut self, mark: usize, playback: &mut Playback) -> Result<()> {
        self.go_to(mark, playback)
    }

    fn status(&self, _: &Playback) -> Status {
        Status {
            steps: Steps::Elsewhere,
            holds_autoplay: self.round().is_none(),
            ..Status::default()
        }
    }
}
