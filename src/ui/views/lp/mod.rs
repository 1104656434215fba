//! The LP view: column generation round by round, ending on the plan.

mod draw;
mod tables;
mod words;

use crossterm::event::KeyCode::{self, Char, Down, Left, Right, Up};

use super::interface::{Position, Reply, Tab, View};
use crate::analysis::Setup;
use crate::error::Result;
use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::playback::{Opening, Playback, Unchanged};
use crate::ui::widgets::Pen;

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
        "round",
        "next, previous round",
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
    /// From 0. One past the last round is the plan.
    round: usize,
    rounds: usize,
    /// How many rows the tables are scrolled by.
    scroll: usize,
}

impl LpView {
    fn open(opening: &Opening, playback: &Playback) -> Box<dyn View> {
        let rounds = playback.setup().plan.rounds.len();
        Box::new(Self {
            round: (opening.round - 1).min(rounds),
            rounds,
            scroll: 0,
        })
    }
}

fn policies_in_plan(setup: &Setup) -> usize {
    let types = setup.instance().types();
    types.map(|(v, _)| setup.plan.mixture(v).len()).sum()
}

fn rows_of_the_longest_table(playback: &Playback) -> usize {
    policies_in_plan(playback.setup()).max(playback.instance().items.len())
}

impl View for LpView {
    fn draw(&self, pen: &mut Pen, playback: &Playback) {
        draw::view(pen, self, playback.setup());
    }

    fn keys(&self) -> Vec<KeyHelp> {
        keys::describe(KEYS)
    }

    fn press(&mut self, key: KeyCode, playback: &mut Playback) -> Result<Reply> {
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
        vec!["round", "start/end", "scroll", "play", "view"]
    }

    fn run_changed(&mut self, unchanged: Unchanged, playback: &Playback) {
        if unchanged.problem {
            return;
        }
        let was_at_plan = self.round == self.rounds;
        self.rounds = playback.setup().plan.rounds.len();
        self.round = if was_at_plan {
            self.rounds
        } else {
            self.round.min(self.rounds)
        };
        self.scroll = 0;
    }

    fn flags(&self, is_shown: bool) -> Vec<String> {
        if is_shown {
            vec![format!("--round {}", self.round + 1)]
        } else {
            Vec::new()
        }
    }

    fn position(&self, _: &Playback) -> Position {
        Position {
            now: self.round,
            last: self.rounds,
            unit: "round",
            first_number: 1,
        }
    }

    fn go_to(&mut self, position: usize, _: &mut Playback) -> Result<()> {
        self.round = position.min(self.rounds);
        Ok(())
    }

    fn go_to_mark(&mut self, mark: usize, playback: &mut Playback) -> Result<()> {
        self.go_to(mark, playback)
    }

    fn shows_the_step(&self) -> bool {
        false
    }
}
