//! The menu: the course of lessons, and the map of the paper's results.

use super::{App, Opening};
use crate::analysis::exhibits::{EXHIBITS, Exhibit};
use crate::scenario::builtin::{LESSONS, Lesson};
use crate::scenario::{Origin, table_1};
use crate::ui::keymap::Action;

pub struct Menu {
    pub shows_map: bool,
    pub cursor: usize,
    /// A row and a column of the map.
    pub cell: (usize, usize),
}

impl Default for Menu {
    fn default() -> Self {
        Self {
            shows_map: false,
            cursor: 0,
            cell: (2, 1),
        }
    }
}

/// A lesson, and the exhibit that it is the small instance of, if any.
pub struct MenuEntry(pub &'static Lesson, pub Option<&'static Exhibit>);

impl MenuEntry {
    pub fn at(place: usize) -> Self {
        let lesson = &LESSONS[place];
        Self(
            lesson,
            EXHIBITS
                .into_iter()
                .find(|exhibit| exhibit.name == lesson.name),
        )
    }
}

impl App {
    pub(super) fn update_menu(&mut self, action: Action) {
        let menu = &mut self.menu;
        let (place, count) = if menu.shows_map {
            (&mut menu.cell.0, table_1::ROWS.len())
        } else {
            (&mut menu.cursor, LESSONS.len())
        };
        match action {
            Action::Cursor(way) | Action::Page(way) => *place = way.cycled(*place, count),
            Action::Edge(way) => *place = way.moved(*place, usize::MAX, count),
            Action::Sideways(way) if menu.shows_map => {
                menu.cell.1 = way.moved(menu.cell.1, 1, table_1::COLUMNS.len());
            }
            Action::Tab(_) => menu.shows_map = !menu.shows_map,
            Action::Confirm if menu.shows_map => {
                match table_1::scenario_name(menu.cell.0, menu.cell.1) {
                    Some(name) => self.open(Opening::new(Origin::Builtin(name)), None),
                    None => {
                        self.flash =
                            Some("Only the paper's new results, marked →, have a scenario.".into())
                    }
                }
            }
            Action::Confirm => match MenuEntry::at(menu.cursor) {
                MenuEntry(_, Some(exhibit)) => self.show_exhibit(exhibit, exhibit.defaults()),
                MenuEntry(lesson, None) => {
                    self.open(Opening::new(Origin::Builtin(lesson.name.into())), None)
                }
            },
            _ => {}
        }
    }
}
