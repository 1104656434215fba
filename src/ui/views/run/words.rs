//! The words under the graph: what happened and why with a lesson's note, or a question.

use super::quiz::{self, Quiz};
use crate::replay::{Narration, Stage, narrate};
use crate::scenario::Panel;
use crate::text;
use crate::ui::playback::Playback;
use crate::ui::widgets::{Medium, Painter, REST, cells, story, theme};

/// No screen holds more than this, and a file may have any number of notes, of any length.
const MOST_NOTES: usize = 16;
const LONGEST_NOTE: usize = 2000;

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
        // A lesson's last note has said what there is to say.
        let has_room =
            moment.stage == Stage::End && parts.is_empty() && playback.shows(Panel::Tabs);
        if has_room && let Some(lead) = playback.beaten_by() {
            parts.push(format!("This algorithm is beaten: {}.", lead.tell()));
            if medium == Medium::Terminal {
                parts.push("Press 5 to compare them all.".into());
            }
        }
        Self {
            playback,
            quiz,
            narration,
            note: parts.join(" "),
        }
    }

    pub fn height_wanted(&self, width: usize) -> usize {
        story::height_wanted(&self.narration, &self.note, width) + usize::from(self.quiz.is_some())
    }

    pub fn draw(&self, painter: &mut Painter) {
        let [words, score] = painter.split_rows([REST, cells(usize::from(self.quiz.is_some()))]);
        let mut note = self.note.as_str();
        if let Some(quiz) = self.quiz {
            quiz.draw_score(&mut painter.within(score));
            if let Some(question) = &quiz.question {
                return quiz::draw_question(&mut painter.within(words), question);
            }
            // After a prediction the reason matters most.
            if quiz.verdict.is_some() && self.height_wanted(painter.width()) > painter.height() {
                note = "";
            }
        }
        let tint = theme::tint(self.playback.moment.event());
        story::draw(&mut painter.within(words), &self.narration, tint, note);
    }
}
