//! The menu: the course of lessons, or the paper's Table 1 as a map.

mod lessons;
mod results_map;

use super::Effect;
use super::list::{self, ListAction};
use crate::course::Course;
use crate::course::record::Record;
use crate::scenario::table_1;
use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::input::Key::{self, BackTab, Char, Left, Right, Tab};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::widgets::theme::{self, BOLD, PLAIN};
use crate::ui::widgets::{Painter, Target};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Across(Direction),
    ToggleMap,
    OpenBlank,
    AskToForget,
    Forget,
}

const KEYS: &[Binding<Action>] = &[
    Binding::new(
        "across",
        "across the map",
        &[
            (Right, Action::Across(Forward)),
            (Left, Action::Across(Back)),
            (Char('l'), Action::Across(Forward)),
            (Char('h'), Action::Across(Back)),
        ],
    ),
    Binding::new(
        "lessons/map",
        "lessons or map",
        &[(Tab, Action::ToggleMap), (BackTab, Action::ToggleMap)],
    ),
    Binding::new(
        "new market",
        "a market of your own",
        &[(Char('n'), Action::OpenBlank)],
    ),
    Binding::new(
        "start afresh",
        "forget your progress",
        &[(Char('R'), Action::AskToForget)],
    ),
];

const CONFIRM_KEYS: &[Binding<Action>] = &[Binding::new(
    "yes",
    "yes, forget it",
    &[(Char('y'), Action::Forget)],
)];

pub struct Menu {
    shows_map: bool,
    /// Whether the last key asked to forget all progress.
    is_confirming: bool,
    lesson: usize,
    map_row: usize,
    map_column: usize,
}

impl Default for Menu {
    /// The map opens on the paper's headline result.
    fn default() -> Self {
        Self {
            shows_map: false,
            is_confirming: false,
            lesson: 0,
            map_row: 2,
            map_column: 1,
        }
    }
}

impl Menu {
    pub fn keys(&self) -> Vec<KeyHelp> {
        let mut all = keys::describe(list::KEYS);
        for binding in all.iter_mut().filter(|binding| binding.hint == "page") {
            binding.help = "choose, move up";
        }
        all.extend(keys::describe(KEYS));
        if self.is_confirming {
            all.extend(keys::describe(CONFIRM_KEYS));
        }
        all
    }

    /// Takes back the question on forgetting, and says whether it was open.
    pub fn stop_confirming(&mut self) -> bool {
        std::mem::take(&mut self.is_confirming)
    }

    pub(super) fn press(&mut self, key: Key, course: &Course) -> Effect {
        if self.stop_confirming() && keys::action(CONFIRM_KEYS, key).is_some() {
            return Effect::StartAfresh;
        }
        match keys::action(list::KEYS, key) {
            // A clicker has only the page keys, so one starts the lesson and one moves up.
            Some(ListAction::Choose | ListAction::Page(Forward)) => return self.open(),
            Some(ListAction::Page(Back)) => self.move_cursor(ListAction::Move(Back), course),
            Some(action) => self.move_cursor(action, course),
            None => {}
        }
        match keys::action(KEYS, key) {
            Some(Action::Across(direction)) if self.shows_map => {
                self.map_column = direction.moved(self.map_column, 1, table_1::COLUMNS.len());
            }
            Some(Action::ToggleMap) => self.shows_map = !self.shows_map,
            Some(Action::OpenBlank) => return Effect::OpenBlank,
            Some(Action::AskToForget) => {
                self.is_confirming = true;
                return Effect::Say(
                    "Forget all your progress in this course? Press y for yes, or Esc.".into(),
                );
            }
            _ => {}
        }
        Effect::Nothing
    }

    fn move_cursor(&mut self, action: ListAction, course: &Course) {
        if self.shows_map {
            self.map_row = action.moved(self.map_row, table_1::ROWS.len());
        } else {
            self.lesson = action.moved(self.lesson, course.lessons.len());
        }
    }

    pub(super) fn click(&mut self, target: Target) -> Effect {
        match target {
            Target::Row(row) if !self.shows_map => self.lesson = row,
            Target::Cell { row, column } if self.shows_map => {
                self.map_row = row;
                self.map_column = column;
            }
            _ => return Effect::Nothing,
        }
        self.open()
    }

    fn open(&self) -> Effect {
        if self.shows_map {
            return match table_1::scenario_name(self.map_row, self.map_column) {
                Some(name) => Effect::OpenScenario(name),
                None => {
                    Effect::Say("Only the paper's new results, marked →, have a scenario.".into())
                }
            };
        }
        Effect::OpenLesson(self.lesson)
    }

    pub fn point_at(&mut self, lesson: usize) {
        self.lesson = lesson;
    }

    pub fn hints(&self) -> Vec<&'static str> {
        if self.shows_map {
            vec!["move", "across", "choose", "lessons/map"]
        } else {
            vec![
                "move",
                "choose",
                "lessons/map",
                "new market",
                "start afresh",
            ]
        }
    }

    pub fn draw(&self, painter: &mut Painter, course: &Course, record: &Record) {
        painter.spans(
            1,
            0,
            &[
                ("starmatch", BOLD),
                (" · online matching, one probe at a time", PLAIN),
            ],
        );
        let mut start = painter.width();
        for (label, is_shown) in [
            (" Map of results ", self.shows_map),
            (" Lessons ", !self.shows_map),
        ] {
            start = painter.right(start, 0, label, theme::selected_if(is_shown));
            if !is_shown {
                painter.on_click(start, 0, label.len(), Target::Key(Tab));
            }
        }
        let mut body = painter.rows(1, painter.height());
        if self.shows_map {
            results_map::draw(&mut body, self.map_row, self.map_column);
        } else {
            lessons::draw(&mut body, course, record, self.lesson);
        }
    }
}
