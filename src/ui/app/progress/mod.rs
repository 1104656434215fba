//! Follows the student through the course, and keeps a record of that.

mod hand_in;
mod stored;

use super::{App, Screen};
use crate::course::record::{Record, Stop};
use crate::error::Result;
use crate::replay::{RunLuck, Stage};
use crate::save;
use crate::text::{self, count};

#[derive(Default)]
pub struct Progress {
    pub record: Record,
    /// The record as it was last written.
    saved: Record,
    has_warned: bool,
    /// Whether the file to hand in lacks some answers.
    is_unsaved: bool,
}

impl Progress {
    pub fn starting_from(record: Record) -> Self {
        Self {
            record,
            ..Self::default()
        }
    }
}

impl App {
    /// Reads the record, and points the menu at the lesson where it stopped.
    pub(super) fn recall_progress(&mut self) -> Result<()> {
        self.progress.record = match self.course.hand_in_path() {
            Some(path) => {
                self.host.files.check_writable(&path)?;
                hand_in::read(&self.progress.record, &self.course, &path, &self.host)?
            }
            None => self.stored_progress(),
        };
        self.progress.saved = self.progress.record.clone();
        let stopped = self.progress.record.stopped.as_ref();
        let mut lessons = self.course.lessons.iter();
        let place = stopped.and_then(|stop| lessons.position(|lesson| lesson.key == stop.lesson));
        self.menu.point_at(place.unwrap_or(0));
        Ok(())
    }

    fn stored_progress(&mut self) -> Record {
        let stored = stored::read(&self.course, &self.host);
        if stored.is_damaged && matches!(self.screen, Screen::Menu) {
            self.flash = Some(
                "Your earlier progress could not be read, so the course starts afresh.".into(),
            );
        }
        stored.record
    }

    /// The step at which to take a lesson up from the menu.
    pub(super) fn step_to_resume(&self, place: usize) -> usize {
        let key = &self.course.lessons[place].key;
        let record = &self.progress.record;
        let is_finished = record
            .lessons
            .get(key)
            .is_some_and(|lesson| lesson.finished);
        let stop = record
            .stopped
            .as_ref()
            .filter(|stop| stop.lesson == *key && !is_finished);
        stop.map_or(0, |stop| stop.step)
    }

    pub(super) fn start_afresh(&mut self) {
        if self.course.student.is_some() {
            self.flash = Some(
                "Homework keeps its first answers, so there is nothing to forget here.".into(),
            );
            return;
        }
        stored::forget(&self.course, &self.host);
        self.progress = Progress::default();
        self.menu.point_at(0);
        self.flash = Some("Your progress in this course is forgotten.".into());
    }

    /// Notes what the screen now shows. A mere step is only written down on leaving the lesson.
    pub(super) fn keep_progress(&mut self) {
        self.note_the_lesson();
        let Progress { record, saved, .. } = &self.progress;
        let lesson = |record: &Record| record.stopped.as_ref().map(|stop| stop.lesson.clone());
        let has_news = record.lessons != saved.lessons || lesson(record) != lesson(saved);
        let has_left = self.exit.is_some() || matches!(self.screen, Screen::Menu);
        if has_news
            || (has_left && record != saved)
            || (self.exit.is_some() && self.progress.is_unsaved)
        {
            self.save_progress();
        }
    }

    /// Writes down the step too, for a host that may be closed at any moment.
    pub fn put_progress_away(&mut self) {
        if self.progress.record != self.progress.saved {
            self.save_progress();
        }
    }

    fn save_progress(&mut self) {
        self.progress.saved = self.progress.record.clone();
        if let Some(path) = self.course.hand_in_path() {
            let written = hand_in::write(&self.progress.record, &self.course, &path, &self.host);
            self.progress.is_unsaved = written.is_err();
            self.report(written);
        } else if let Err(error) = stored::write(&self.progress.record, &self.course, &self.host) {
            // Someone who only opened a scenario need not hear of it.
            let has_earned_a_tick = self
                .progress
                .record
                .lessons
                .values()
                .any(|lesson| lesson.finished || !lesson.answers.is_empty());
            if has_earned_a_tick && !std::mem::replace(&mut self.progress.has_warned, true) {
                self.flash = Some(format!("Your progress cannot be kept: {error}"));
            }
        }
    }

    /// What to tell a student on quitting. Answers that could not be saved are printed whole.
    pub(super) fn words_on_homework(&self) -> Option<String> {
        let path = save::shown(&self.course.hand_in_path()?);
        let record = &self.progress.record;
        if self.progress.is_unsaved {
            let lines: Vec<String> = record
                .to_json()
                .lines()
                .map(|line| text::clean(line).into())
                .collect();
            return Some(format!(
                "Your answers could not be saved. Put this text in {path}, and hand that in:\n{}\n",
                lines.join("\n")
            ));
        }
        let questions = self
            .course
            .lessons
            .iter()
            .flat_map(|lesson| lesson.scenario.questions());
        let asked = count(questions.count(), "question");
        Some(match record.answer_count() {
            0 => {
                format!("You have answered none of {asked}, so there is nothing to hand in yet.\n")
            }
            answered => {
                format!("You have answered {answered} of {asked}. The file to hand in is {path}.\n")
            }
        })
    }

    fn note_the_lesson(&mut self) {
        let is_shown = matches!(self.screen, Screen::Workspace) && self.loading.is_none();
        let Some(workspace) = &mut self.workspace else {
            return;
        };
        let answers = std::mem::take(&mut workspace.questions.given);
        let Some(lesson) = workspace.lesson() else {
            return;
        };
        let key = &self.course.lessons[lesson.place].key;
        let playback = &workspace.playback;
        let record = &mut self.progress.record;
        if playback.scenario.written.is_edited() {
            return;
        }
        for (place, given) in answers {
            record.add_answer(key, place, given);
        }
        if !is_shown {
            return;
        }
        // A step only means something in the lesson's own run.
        let own = &self.course.lessons[lesson.place].scenario;
        let is_own_run = playback.run.luck == RunLuck::plain(own.seed)
            && playback.overrides.algorithm.is_none()
            && playback.overrides.star.is_none();
        record.stopped = Some(Stop {
            lesson: key.clone(),
            step: if is_own_run { playback.moment.step } else { 0 },
        });
        if playback.moment.stage == Stage::End {
            record.lesson(key).finished = true;
        }
        if let Some(page) = workspace.shown_page() {
            record.lesson(key).pages.insert(page);
        }
    }
}
