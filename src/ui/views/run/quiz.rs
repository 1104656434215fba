//! Predicting the algorithm's decisions: the questions, the score, and how they are drawn.

use std::collections::HashSet;

use crate::error::Result;
use crate::replay::{Question, Verdict};
use crate::ui::keys::digit_key;
use crate::ui::playback::{Playback, SeekCount};
use crate::ui::widgets::theme::{BOLD, KEY, PLAIN, REFUSAL, SALE};
use crate::ui::widgets::{Painter, Target, story};

#[derive(Default)]
pub struct Quiz {
    /// The question on the screen; its answer is the next step.
    pub question: Option<Question>,
    /// On the question just answered.
    pub verdict: Option<Verdict>,
    pub right: usize,
    pub asked: usize,
    /// The steps whose answer has been seen, which score no more.
    seen: HashSet<usize>,
    /// The question and the verdict last until the place changes.
    seeks: SeekCount,
}

impl Quiz {
    pub(super) fn follow(&mut self, playback: &Playback) {
        if self.seeks != playback.seeks() {
            self.seeks = playback.seeks();
            self.question = None;
            self.verdict = None;
        }
    }

    pub(super) fn forget_run(&mut self) {
        self.question = None;
        self.verdict = None;
        self.seen.clear();
    }

    /// Puts a question in place of the next step if that is a decision, and says whether it did. A
    /// second press shows the step unscored.
    pub(super) fn ask(&mut self, playback: &Playback) -> Result<bool> {
        let step = playback.moment.step;
        if self.question.take().is_some() {
            self.seen.insert(step);
            return Ok(false);
        }
        let next = playback.run.moment(step + 1)?;
        self.question = Question::before(playback.setup(), &next);
        Ok(self.question.is_some())
    }

    pub(super) fn answer(&mut self, option: usize, playback: &mut Playback) -> Result<()> {
        let Some(question) = self
            .question
            .take_if(|question| option < question.options.len())
        else {
            return Ok(());
        };
        let step = playback.moment.step;
        playback.seek(step + 1)?;
        self.follow(playback);
        let verdict = question.judge(option, playback.setup(), &playback.moment)?;
        let is_first_try = self.seen.insert(step);
        if is_first_try {
            self.asked += 1;
            self.right += usize::from(verdict.is_right);
        }
        self.verdict = Some(verdict);
        Ok(())
    }

    /// One row: the verdict, unless a question is open, and the score.
    pub(super) fn draw_score(&self, painter: &mut Painter) {
        let score = format!("score {} of {}", self.right, self.asked);
        let score_start = painter.right(painter.width(), 0, &score, BOLD);
        let Some(verdict) = self.verdict.as_ref().filter(|_| self.question.is_none()) else {
            return painter.mark_prose(&score, false);
        };
        let mark = if verdict.is_right {
            ("✓ Right:", SALE.patch(BOLD))
        } else {
            ("✗ Not this time. You said:", REFUSAL.patch(BOLD))
        };
        let said = format!(" {}.", verdict.said);
        painter
            .part(0, 0, score_start - 1, 1)
            .spans(0, 0, &[mark, (&said, PLAIN)]);
        painter.mark_row(0, true);
    }
}

pub(super) fn draw_question(painter: &mut Painter, question: &Question) {
    const OPTIONS_IN_A_ROW: usize = 3;
    const WIDEST_ROW: usize = 120;
    painter.spans(0, 0, &[("? ", KEY), (&question.prompt, BOLD)]);
    painter.put(story::MARGIN, 1, &question.facts, PLAIN);
    painter.mark_prose(&question.prompt, true);
    painter.mark_prose(&question.facts, false);
    let width = (painter.width() - story::MARGIN).min(WIDEST_ROW) / OPTIONS_IN_A_ROW;
    for (place, option) in question.options.iter().enumerate() {
        let x = story::MARGIN + place % OPTIONS_IN_A_ROW * width;
        let y = 2 + place / OPTIONS_IN_A_ROW;
        let number = place as u8 + 1;
        painter.part(x, y, width - 1, 1).spans(
            0,
            0,
            &[(&format!("{number} "), BOLD), (option, PLAIN)],
        );
        let target = Target::Key(digit_key(number));
        painter.on_click(x, y, width, target);
        painter.mark_choice(option, target);
    }
}
