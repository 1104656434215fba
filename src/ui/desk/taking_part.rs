//! Predicting the algorithm's decisions, and playing against it.

use std::collections::HashSet;
use std::sync::Arc;

use super::Desk;
use crate::error::{Error, Result};
use crate::online::optimal::FutureValues;
use crate::replay::{Game, Moment, Move, Question, Run};
use crate::ui::jobs::{Jobs, Task};

#[derive(Default)]
pub struct Quiz {
    /// The question on the screen; its answer is the next step.
    pub question: Option<Question>,
    /// What was said to the question just answered, and whether it was right.
    pub verdict: Option<(String, bool)>,
    pub right: usize,
    pub asked: usize,
    /// The steps whose answer has been seen, which score no more.
    seen: HashSet<usize>,
}

impl Quiz {
    pub(super) fn put_away(&mut self) {
        (self.question, self.verdict) = (None, None);
    }

    pub(super) fn forget(&mut self) {
        self.put_away();
        self.seen.clear();
    }
}

impl Desk {
    /// Puts a question in place of the next step, if that is a decision. A second press shows the step unscored.
    pub(super) fn ask(&mut self) -> Result<bool> {
        let Some(quiz) = &mut self.quiz else {
            return Ok(false);
        };
        if quiz.question.is_some() {
            quiz.seen.insert(self.moment.step);
            return Ok(false);
        }
        quiz.question = Question::before(&self.run.setup, &self.run.moment(self.moment.step + 1)?);
        Ok(quiz.question.is_some())
    }

    pub fn answer(&mut self, option: usize) -> Result<()> {
        let question = self.quiz.as_ref().and_then(|quiz| quiz.question.clone());
        let (Some(question), step) = (
            question.filter(|question| option < question.options.len()),
            self.moment.step,
        ) else {
            return Ok(());
        };
        self.seek(step + 1)?;
        let (quiz, is_right) = (self.quiz.get_or_insert_default(), option == question.answer);
        if quiz.seen.insert(step) {
            quiz.asked += 1;
            quiz.right += usize::from(is_right);
        }
        quiz.verdict = Some((question.options[option].clone(), is_right));
        Ok(())
    }
}

/// A game, once it is known whether its moves can be judged.
pub struct Playing {
    pub future: Task<Arc<FutureValues>>,
    pub game: Option<Game>,
    pub moment: Option<Moment>,
    pub cursor: usize,
    /// Moves to make as soon as the game begins, as `--play` writes them.
    script: String,
}

impl Playing {
    pub fn start(run: &Run, script: String, jobs: &Jobs) -> Self {
        let instance = run.setup.problem.market.instance.clone();
        let future = jobs.start(move |watch| FutureValues::new(&instance, watch).map(Arc::new));
        Self {
            future,
            game: None,
            moment: None,
            cursor: 0,
            script,
        }
    }

    pub(super) fn restart(self, run: &Run, jobs: &Jobs) -> Self {
        let same_market = self
            .game
            .as_ref()
            .is_some_and(|game| std::ptr::eq(game.run.setup.instance(), run.setup.instance()));
        if same_market {
            Self {
                game: None,
                moment: None,
                cursor: 0,
                ..self
            }
        } else {
            Self::start(run, String::new(), jobs)
        }
    }

    pub(super) fn prepare(&mut self, run: &Arc<Run>) -> Result<()> {
        if self.game.is_some() || self.future.result().is_none() {
            return Ok(());
        }
        let game = self
            .game
            .insert(Game::new(run.clone(), self.future.value().cloned()));
        let script = std::mem::take(&mut self.script);
        let played = script
            .split(',')
            .filter(|word| !word.is_empty())
            .try_for_each(|word| {
                let open = Move::parse(word).map_or(Ok(false), |choice| game.play(choice))?;
                open.then_some(()).ok_or_else(|| {
                    Error::input(format!(
                        "--play: move {}, {}, cannot be made there.",
                        game.moves.len() + 1,
                        crate::text::quoted(word)
                    ))
                })
            });
        self.moment = Some(game.moment());
        played
    }

    pub fn options(&self) -> Vec<Move> {
        self.game.as_ref().map(Game::options).unwrap_or_default()
    }

    /// Makes the move at this place among the options, or takes the last one back.
    pub fn make(&mut self, option: Option<usize>) -> Result<()> {
        let Some(game) = &mut self.game else {
            return Ok(());
        };
        match option.map(|at| game.options().get(at).copied()) {
            Some(Some(choice)) => {
                game.play(choice)?;
            }
            Some(None) => return Ok(()),
            None => game.undo()?,
        }
        (self.moment, self.cursor) = (Some(game.moment()), 0);
        Ok(())
    }
}
