//! Going through a lesson: its run, the pages that follow it, and on to the next.

use super::questions::Opened;
use super::{FIRST_VIEW, Workspace};
use crate::course::{Lesson, Pace, Route, Sequel};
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
}

impl OpenLesson {
    pub fn new(place: usize, lesson: &Lesson) -> Self {
        Self {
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
            _ => pages == 0 || place < pages,
        }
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
            let Some(page) = self.next_page(Forward) else {
                return Ok(self.leave());
            };
            self.go_to(page)?;
        } else if self.playback.moment.stage != Stage::End || self.has_steps_of_its_own_left(pace) {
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
