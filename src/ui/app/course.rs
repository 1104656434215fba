//! Going from one lesson to the next.

use super::{App, Screen};
use crate::course::Lesson;
use crate::ui::direction::Direction;
use crate::ui::playback::Opening;

impl App {
    /// A step past the end gives the end.
    pub(super) fn open_lesson(&mut self, place: usize, step: usize) {
        self.menu.point_at(place);
        let opening = Opening {
            lesson: Some(place),
            step,
            asks: step == 0,
            ..Opening::new(self.course.lessons[place].origin.clone())
        };
        self.open(opening, None);
    }

    /// The lesson that the screen shows, or that leads to the exhibit on it.
    fn shown_lesson(&self) -> Option<usize> {
        let open = self
            .workspace
            .as_ref()
            .and_then(|open| Some(open.lesson()?.place));
        let Screen::Exhibit(screen) = &self.screen else {
            return open;
        };
        let leads_here = |lesson: &Lesson| {
            lesson
                .route
                .exhibit()
                .is_some_and(|exhibit| exhibit.name == screen.name())
        };
        let lessons = &self.course.lessons;
        open.filter(|&place| leads_here(&lessons[place]))
            .or_else(|| lessons.iter().position(leads_here))
    }

    /// Going back lands on the end of a run. Past either end of the course lies the menu.
    pub(super) fn leave_lesson(&mut self, direction: Direction) {
        let Some(place) = self.shown_lesson() else {
            return;
        };
        let (next, step) = match direction {
            Direction::Forward => (
                Some(place + 1).filter(|&next| next < self.course.lessons.len()),
                0,
            ),
            Direction::Back if matches!(self.screen, Screen::Exhibit(_)) => {
                (Some(place), usize::MAX)
            }
            Direction::Back => (place.checked_sub(1), usize::MAX),
        };
        if let Some(next) = next {
            let chapter = &self.course.lessons[next].chapter;
            if direction == Direction::Forward && *chapter != self.course.lessons[place].chapter {
                self.flash = Some(format!("A new chapter. {chapter}"));
            }
            return self.open_lesson(next, step);
        }
        self.screen = Screen::Menu;
        if direction == Direction::Forward {
            self.menu.point_at(0);
            let next = if self.course.student.is_some() {
                "Press q to see which file to hand in."
            } else {
                "Tab shows the map of the paper's results."
            };
            self.flash = Some(format!("That was the last lesson. {next}"));
        }
    }
}
