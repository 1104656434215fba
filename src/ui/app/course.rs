//! Going from one lesson to the next.

use super::{App, Screen};
use crate::analysis::exhibits::{EXHIBITS, Exhibit};
use crate::scenario::Origin;
use crate::scenario::builtin::{self, LESSONS, Lesson};
use crate::ui::direction::Direction;
use crate::ui::playback::Opening;
use crate::ui::views::TABS;

/// The exhibit of which the lesson is the small instance, if any.
pub fn exhibit_of(lesson: &Lesson) -> Option<&'static Exhibit> {
    EXHIBITS
        .into_iter()
        .find(|exhibit| exhibit.name == lesson.name)
}

/// Where a scenario stands in the course, if it is a lesson.
pub fn place_of(origin: &Origin) -> Option<usize> {
    match origin {
        Origin::Builtin(name) => builtin::place(name),
        _ => None,
    }
}

/// The place among the tabs of the view that the lesson leads into.
pub fn sequel_of(origin: &Origin) -> Option<usize> {
    let name = LESSONS[place_of(origin)?].sequel?;
    TABS.iter().position(|tab| tab.name == name)
}

impl App {
    /// A step past the end gives the end.
    pub(super) fn open_lesson(&mut self, place: usize, step: usize) {
        let lesson = &LESSONS[place];
        self.menu.point_at(place);
        if let Some(exhibit) = exhibit_of(lesson) {
            return self.show_exhibit(exhibit, exhibit.defaults());
        }
        let origin = Origin::Builtin(lesson.name.into());
        self.open(
            Opening {
                step,
                ..Opening::new(origin)
            },
            None,
        );
    }

    /// Going back lands on the earlier lesson's end. Past either end of the course lies the menu.
    pub(super) fn leave_lesson(&mut self, place: usize, direction: Direction) {
        let (next, step) = match direction {
            Direction::Forward => (Some(place + 1).filter(|&next| next < LESSONS.len()), 0),
            Direction::Back => (place.checked_sub(1), usize::MAX),
        };
        if let Some(next) = next {
            return self.open_lesson(next, step);
        }
        self.screen = Screen::Menu;
        if direction == Direction::Forward {
            self.menu.point_at(0);
            self.flash =
                Some("That was the last lesson. Tab shows the map of the paper's results.".into());
        }
    }
}
