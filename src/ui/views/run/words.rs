//! The words under the graph: what happened, with the reason or a lesson's note, or a question.

use super::quiz::{self, Quiz};
use crate::replay::{Narration, Stage, narrate};
use crate::text;
use crate::ui::playback::Playback;
use crate::ui::widgets::{Medium, Painter, REST, cells, story, theme};

/// No screen holds more than this, and a file may have any number of notes, of any length.
const MOST_NOTES: usize = 16;
const LONGEST_NOTE: usize = 2000;
/// About what the panel beside the opening holds at 80×24.
const LONGEST_AT_THE_SIDE: usize = 230;

pub struct Words<'a> {
    playback: &'a Playback,
    quiz: Option<&'a Quiz>,
    narration: Narration,
    note: String,
}

impl<'a> Words<'a> {
    pub fn new(playback: &'a Playback, quiz: Option<&'a Quiz>, medium: Medium) -> Self {
        let moment = &playback.moment;
        let mut narration = narrate(
            &playback.scenario,
            playback.setup(),
            moment,
            &playback.hidden(),
        );
        narration.why = text::cut(&narration.why, LONGEST_NOTE);
        if moment.stage == Stage::Start && medium != Medium::Figure {
            narration.headline += " Press → to begin.";
        }
        let mut parts = Vec::new();
        for note in playback.notes().take(MOST_NOTES) {
            parts.push(text::cut(&note.text, LONGEST_NOTE));
            if medium == Medium::Terminal {
                parts.push(text::cut(&note.tip, LONGEST_NOTE));
            }
        }
        // After a prediction the reason matters most.
        if let Some(verdict) = quiz.and_then(|quiz| quiz.verdict.as_ref()) {
            narration.why = format!("{} {}", verdict.why, narration.why).trim().into();
            parts.clear();
        }
        if !parts.is_empty() {
            narration.why.clear();
        }
        Self {
            playback,
            quiz,
            narration,
            note: parts.join(" "),
        }
    }

    /// A reason can lose sentences, so it needs no rows, unless it is a story too long for the side.
    pub fn height_needed(&self, width: usize) -> usize {
        let is_long_story =
            self.is_story() && text::width(&self.narration.why) > LONGEST_AT_THE_SIDE;
        self.height_of(
            if is_long_story {
                &self.narration.why
            } else {
                &self.note
            },
            width,
        )
    }

    /// Whether so many rows hold all that the scenario says about itself.
    pub fn tells_the_story(&self, width: usize, rows: usize) -> bool {
        self.is_story() && self.height_of(&self.narration.why, width) <= rows
    }

    fn is_story(&self) -> bool {
        self.playback.moment.stage == Stage::Start && self.note.is_empty()
    }

    /// With the headline, and any score.
    fn height_of(&self, words: &str, width: usize) -> usize {
        1 + story::rows_of(words, width) + usize::from(self.quiz.is_some())
    }

    pub fn draw(&self, painter: &mut Painter) {
        let [words, score] = painter.split_rows([REST, cells(usize::from(self.quiz.is_some()))]);
        if let Some(quiz) = self.quiz {
            quiz.draw_score(&mut painter.within(score));
            if let Some(question) = &quiz.question {
                return quiz::draw_question(&mut painter.within(words), question);
            }
        }
        let tint = theme::tint(self.playback.moment.event());
        story::draw(
            &mut painter.within(words),
            &self.narration,
            tint,
            &self.note,
        );
    }
}
