//! The mode in which the user makes the offers.

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::model::Side;
use crate::online::FutureValues;
use crate::replay::{Game, Moment, Move};
use crate::text::quoted;
use crate::ui::direction::Direction;
use crate::ui::host::Task;
use crate::ui::playback::{Playback, Unchanged};

pub struct GameMode {
    /// What the moves are judged by.
    pub future: Task<Arc<FutureValues>>,
    /// It begins once it is known whether the moves can be judged.
    pub game: Option<Game>,
    pub moment: Option<Moment>,
    /// A place among the options.
    pub cursor: usize,
    /// Moves to make as soon as the game begins, as `--play` writes them.
    opening_moves: String,
}

impl GameMode {
    pub(super) fn start(opening_moves: String, playback: &Playback) -> Self {
        let instance = playback.scenario.instance.clone();
        let future = playback.host.start(move |monitor| {
            if !instance.arrivals.are_independent() {
                return Err(Error::input(
                    "in random order, the best move depends on who is still to come.",
                ));
            }
            FutureValues::new(&instance, Side::Truth, monitor).map(Arc::new)
        });
        Self {
            future,
            game: None,
            moment: None,
            cursor: 0,
            opening_moves,
        }
    }

    pub(super) fn restart(&mut self, unchanged: Unchanged, playback: &Playback) {
        if unchanged.instance && self.game.is_some() {
            self.game = None;
            self.moment = None;
            self.cursor = 0;
        } else {
            *self = Self::start(String::new(), playback);
        }
    }

    pub(super) fn begin_if_ready(&mut self, playback: &Playback) -> Result<()> {
        if self.game.is_some() || !self.future.is_done() {
            return Ok(());
        }
        let game = self.game.insert(Game::new(
            playback.run.clone(),
            self.future.value().cloned(),
        ));
        let played = play_script(game, &std::mem::take(&mut self.opening_moves));
        self.moment = Some(game.moment());
        played
    }

    /// The moves so far, for `--play`.
    pub(super) fn script(&self) -> String {
        let moves = self.game.iter().flat_map(|game| &game.moves);
        moves.map(Move::to_string).collect::<Vec<_>>().join(",")
    }

    pub(super) fn options(&self) -> Vec<Move> {
        self.game.as_ref().map(Game::options).unwrap_or_default()
    }

    pub(super) fn pick(&mut self, direction: Direction) {
        self.cursor = direction.cycled(self.cursor, self.options().len());
    }

    /// Makes the move at this place among the options, if there is one.
    pub(super) fn make(&mut self, option: usize) -> Result<()> {
        let Some(&choice) = self.options().get(option) else {
            return Ok(());
        };
        self.change(|game| game.play(choice).map(drop))
    }

    pub(super) fn undo(&mut self) -> Result<()> {
        self.change(Game::undo)
    }

    fn change(&mut self, change: impl FnOnce(&mut Game) -> Result<()>) -> Result<()> {
        if let Some(game) = &mut self.game {
            change(game)?;
            self.moment = Some(game.moment());
            self.cursor = 0;
        }
        Ok(())
    }
}

fn play_script(game: &mut Game, script: &str) -> Result<()> {
    for word in script.split(',').filter(|word| !word.is_empty()) {
        let was_made = match Move::parse(word) {
            Some(choice) => game.play(choice)?,
            None => false,
        };
        if !was_made {
            let number = game.moves.len() + 1;
            let word = quoted(word);
            return Err(Error::input(format!(
                "--play: move {number}, {word}, cannot be made there."
            )));
        }
    }
    Ok(())
}
