//! One question while it is on the screen: what has been typed, and what came of it.

use crate::course::exercise::{Exercise, Judged};
use crate::progress::Monitor;
use crate::scenario::Question;
use crate::scenario::question::Ask;
use crate::ui::host::Task;
use crate::ui::playback::Playback;

const LONGEST_ANSWER: usize = 24;

pub struct Asking {
    /// Its place among the scenario's questions.
    pub place: usize,
    pub question: Question,
    pub opened: Opened,
    pub exercise: Task<Exercise>,
    /// How often the numbers have been changed. With 0 they are those of the run.
    pub tries: usize,
    pub typed: String,
    pub state: State,
    /// Why what was typed could not be taken.
    pub complaint: String,
}

/// What brought the question up, which decides where the keys lead from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opened {
    /// A step forward, or the start of the lesson.
    Arriving,
    /// The user is on the way to the next page or lesson.
    Leaving,
    ByRequest,
}

pub enum State {
    Open,
    /// It is judged as soon as the answer has been worked out.
    Submitted,
    Judged(Judged),
    /// Without an answer of the user's.
    Revealed,
}

impl Asking {
    pub fn new(
        place: usize,
        question: &Question,
        opened: Opened,
        tries: usize,
        playback: &Playback,
    ) -> Self {
        let scenario = playback.scenario.clone();
        let own = question.clone();
        let work = move |monitor: &Monitor| {
            let market = if tries == 0 {
                scenario
            } else {
                scenario.for_practice(tries)?
            };
            Exercise::new(&own, &market, monitor)
        };
        Self {
            place,
            question: question.clone(),
            opened,
            exercise: playback.host.start(work),
            tries,
            typed: String::new(),
            state: State::Open,
            complaint: String::new(),
        }
    }

    pub fn has_choices(&self) -> bool {
        matches!(self.question.ask, Ask::Choice(_))
    }

    /// Whether it waits for an answer. One that does not suit the market waits for none.
    pub fn is_open(&self) -> bool {
        matches!(self.state, State::Open) && !matches!(self.exercise.result(), Some(Err(_)))
    }

    pub fn is_typing(&self) -> bool {
        self.is_open() && !self.typed.is_empty()
    }

    pub fn add(&mut self, text: &str) {
        self.complaint.clear();
        let room = LONGEST_ANSWER.saturating_sub(self.typed.chars().count());
        self.typed.extend(text.chars().take(room));
    }

    /// Judges an answer that is waiting for that, and says whether it is right.
    pub fn judge_if_ready(&mut self) -> Option<bool> {
        let exercise = self
            .exercise
            .value()
            .filter(|_| matches!(self.state, State::Submitted))?;
        match exercise.judge(&self.typed) {
            Ok(judged) => {
                let is_right = judged.is_right;
                self.state = State::Judged(judged);
                Some(is_right)
            }
            Err(advice) => {
                self.complaint = advice;
                self.state = State::Open;
                if self.has_choices() {
                    self.typed.clear();
                }
                None
            }
        }
    }
}
