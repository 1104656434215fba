//! Going through a lesson: its run, the pages that follow it, and on to the next.

use std::collections::HashSet;

use super::questions::Opened;
use super::{FIRST_VIEW, Workspace};
use crate::course::record::Record;
use crate::course::{Course, Pace, Route, Sequel};
use crate::error::Result;
use crate::replay::Stage;
use crate::scenario::Origin;
use crate::ui::app::Effect;
use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::views::{Steps, TABS};

/// What the workspace knows of the lesson that it shows.
pub struct OpenLesson {
    pub place: usize,
    origin: Origin,
    route: Route,
    /// The names of the pages that earlier lessons have shown.
    seen: HashSet<String>,
    /// Whether the page that is shown was reached by going on. It may yet turn out to have been
    /// seen, once the view has worked it out.
    is_turning: bool,
}

impl OpenLesson {
    pub fn new(place: usize, course: &Course, record: &Record) -> Self {
        let lesson = &course.lessons[place];
        let earlier = course.lessons[..place]
            .iter()
            .filter_map(|earlier| record.lessons.get(&earlier.key));
        Self {
            seen: earlier
                .flat_map(|earlier| earlier.pages.iter().cloned())
                .collect(),
            is_turning: false,
            place,
            origin: lesson.origin.clone(),
            route: lesson.route.clone(),
        }
    }

    /// The place among the tabs of the view that follows the run.
    fn sequel(&self) -> Option<usize> {
        let Sequel::View(name) = self.route.sequel? else {
            return None;
        };
        TABS.iter().position(|tab| tab.name == name)
    }
}

impl Workspace {
    /// A market that has been saved under another name is a lesson no longer.
    pub fn lesson(&self) -> Option<&OpenLesson> {
        self.lesson
            .as_ref()
            .filter(|lesson| lesson.origin == self.playback.origin)
    }

    pub(super) fn clicker_pace(&self) -> Pace {
        self.lesson()
            .map_or(Pace::Steps, |lesson| lesson.route.pace)
    }

    fn is_in_the_sequel(&self) -> bool {
        self.playback.moment.stage == Stage::End
            && self.lesson().and_then(OpenLesson::sequel) == Some(self.shown)
    }

    /// Whether this page of the sequel is part of the lesson. Unless the course lists them, what
    /// follows a view's pages is not, such as the LP's rounds.
    fn has_page(&self, place: usize) -> bool {
        let pages = self.position().pages;
        match self.lesson().map(|lesson| &lesson.route.pages[..]) {
            Some(listed @ [_, ..]) => listed.contains(&(place + 1)),
            _ => (pages == 0 || place < pages) && !self.was_seen(place),
        }
    }

    fn was_seen(&self, place: usize) -> bool {
        let name = self.view().page_name(place, &self.playback);
        self.lesson()
            .zip(name)
            .is_some_and(|(lesson, name)| lesson.seen.contains(&name))
    }

    /// The name of the page on the screen, if it has one.
    pub fn shown_page(&self) -> Option<String> {
        let name = self.view().page_name(self.position().now, &self.playback);
        name.filter(|_| !self.questions.is_open())
    }

    fn turn_to(&mut self, page: usize) -> Result<Effect> {
        let has_skipped = (self.position().now..page)
            .skip(1)
            .any(|place| self.was_seen(place));
        self.go_to(page)?;
        if let Some(lesson) = &mut self.lesson {
            lesson.is_turning = true;
        }
        Ok(if has_skipped {
            Effect::Say(
                "Skipped what an earlier lesson showed. ← shows it, and Enter goes on.".into(),
            )
        } else {
            Effect::Nothing
        })
    }

    pub(super) fn stop_turning(&mut self) {
        if let Some(lesson) = &mut self.lesson {
            lesson.is_turning = false;
        }
    }

    /// Passes over a page that has only now turned out to have been seen.
    pub(super) fn finish_turning(&mut self) -> Result<()> {
        let is_turning =
            self.lesson().is_some_and(|lesson| lesson.is_turning) && self.is_in_the_sequel();
        if is_turning
            && !self.has_page(self.position().now)
            && let Some(page) = self.next_page(Forward)
        {
            self.go_to(page)?;
        }
        Ok(())
    }

    /// The lesson's nearest page after the one shown, or before it.
    fn next_page(&self, direction: Direction) -> Option<usize> {
        let position = self.position();
        match direction {
            _ if self.status().steps != Steps::Elsewhere => None,
            Forward => (position.now + 1..=position.last).find(|&place| self.has_page(place)),
            Back => (0..position.now).rfind(|&place| self.has_page(place)),
        }
    }

    /// One stride through the run, in a view that shows it.
    fn stride(&mut self, direction: Direction, pace: Pace) -> Result<()> {
        if pace == Pace::Steps || self.status().steps != Steps::OfTheRun {
            return self.step(direction);
        }
        let now = self.playback.moment.step;
        let run = &self.playback.run;
        let stops = run.steps_with_notes();
        let stop = match direction {
            Forward => stops
                .chain(self.steps_with_new_questions())
                .filter(|&step| step > now)
                .min()
                .unwrap_or(run.last_step()),
            Back => stops.filter(|&step| step < now).max().unwrap_or(0),
        };
        self.playback.seek(stop)?;
        if direction == Forward {
            self.ask_on_arriving();
        }
        Ok(())
    }

    pub(super) fn go_on(&mut self, pace: Pace) -> Result<Effect> {
        if self.is_in_the_sequel() {
            return match self.next_page(Forward) {
                Some(page) => self.turn_to(page),
                None => Ok(self.leave()),
            };
        }
        if self.playback.moment.stage != Stage::End || self.has_steps_of_its_own_left(pace) {
            self.stride(Forward, pace)?;
        } else if self.ask_new(Opened::Leaving, |step| step.is_some()) {
            // A question whose moment was jumped over comes before the pages.
        } else if let Some(sequel) = self.lesson().and_then(OpenLesson::sequel) {
            self.shown = sequel;
            if self.status().steps == Steps::Elsewhere {
                self.go_to(0)?;
                if !self.has_page(0) {
                    return self.go_on(pace);
                }
            }
        } else {
            return Ok(self.leave());
        }
        Ok(Effect::Nothing)
    }

    /// Outside a lesson there is nowhere else to go, so any pace goes through them.
    fn has_steps_of_its_own_left(&self, pace: Pace) -> bool {
        let position = self.position();
        position.now < position.last && (pace == Pace::Steps || self.lesson().is_none())
    }

    fn leave(&mut self) -> Effect {
        if self.ask_new(Opened::Leaving, |_| true) {
            return Effect::Nothing;
        }
        let exhibit = self.lesson().and_then(|lesson| lesson.route.exhibit());
        exhibit.map_or(Effect::LeaveLesson(Forward), Effect::OpenExhibit)
    }

    pub(super) fn go_back(&mut self, pace: Pace) -> Result<Effect> {
        let stage = self.playback.moment.stage;
        if self.is_in_the_sequel() {
            match self.next_page(Back) {
                Some(page) => self.go_to(page)?,
                None => self.shown = FIRST_VIEW,
            }
        } else if self.position().now > 0 || stage == Stage::Visit {
            self.stride(Back, pace)?;
        } else if stage == Stage::End {
            self.shown = FIRST_VIEW;
        } else {
            return Ok(Effect::LeaveLesson(Back));
        }
        Ok(Effect::Nothing)
    }

    /// The hint for Enter, where the lesson has somewhere to go.
    pub(super) fn way_on(&self) -> Option<&'static str> {
        let lesson = self.lesson()?;
        let is_at_the_end = self.playback.moment.stage == Stage::End;
        let has_more = if self.is_in_the_sequel() {
            self.next_page(Forward).is_some()
        } else {
            lesson.route.sequel.is_some()
        };
        let mut questions = self.playback.scenario.questions();
        let has_more = has_more || questions.any(|(place, _)| !self.questions.met.contains(&place));
        match (is_at_the_end, has_more) {
            (false, _) => (self.shown == FIRST_VIEW).then_some("next note"),
            (true, true) => Some("go on"),
            (true, false) => Some("next lesson"),
        }
    }
}
