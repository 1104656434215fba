//! The list of lessons, with a few words on the one under the cursor.

use crate::course::{Course, Lesson};
use crate::scenario::Origin;
use crate::text::{self, count};
use crate::ui::widgets::theme::{self, FAINT, KEY, PLAIN};
use crate::ui::widgets::{Painter, Target, cells, window};

const LIST_WIDTH: usize = 50;
/// A short course still leaves this much for the words on a lesson.
const LEAST_ROWS: usize = 22;

enum Entry<'a> {
    Chapter(&'a str),
    /// By its place in the course.
    Lesson(usize),
}

fn entries(course: &Course) -> Vec<Entry<'_>> {
    let mut entries = Vec::new();
    let mut chapter = "";
    for (place, lesson) in course.lessons.iter().enumerate() {
        if lesson.chapter != chapter {
            chapter = &lesson.chapter;
            entries.push(Entry::Chapter(chapter));
        }
        entries.push(Entry::Lesson(place));
    }
    entries
}

pub fn draw(painter: &mut Painter, course: &Course, cursor: usize) {
    let entries = entries(course);
    let mut painter = painter.rows(0, LEAST_ROWS.max(entries.len() + 2));
    let about_width = (painter.width() - LIST_WIDTH).min(70);
    let [left, right] = painter.split_columns([cells(LIST_WIDTH), cells(about_width)]);
    list(&mut painter.within(left), course, &entries, cursor);
    about(&mut painter.within(right), &course.lessons[cursor]);
}

fn list(frame: &mut Painter, course: &Course, entries: &[Entry], cursor: usize) {
    let mut painter = frame.panel(&course.title, &count(course.lessons.len(), "lesson"));
    let is_picked = |entry: &Entry| matches!(entry, Entry::Lesson(place) if *place == cursor);
    let focus = entries.iter().position(is_picked).unwrap_or(0);
    let first = window(entries.len(), focus, painter.height());
    let has_more = first + painter.height() < entries.len();
    for (y, entry) in (0..painter.height()).zip(&entries[first..]) {
        match *entry {
            Entry::Chapter(title) => {
                painter.put(1, y, title, KEY);
            }
            Entry::Lesson(place) => {
                let line = format!("{:>3} {} ", place + 1, course.lessons[place].title);
                painter.put(0, y, theme::pointer(place == cursor), KEY);
                painter.put(
                    1,
                    y,
                    &text::pad(&line, painter.width() - 1),
                    theme::selected_if(place == cursor),
                );
                painter.on_click(0, y, painter.width(), Target::Row(place));
            }
        }
    }
    if has_more {
        frame.put(1, frame.height() - 1, " ↓ more ", PLAIN);
    }
}

fn about(painter: &mut Painter, lesson: &Lesson) {
    let scenario = &lesson.scenario;
    let mut inside = painter.panel(&scenario.title, "");
    let mut painter = inside.padded();
    let bottom = painter.height() - 1;
    let rows = painter.paragraph(0, bottom - 5, &scenario.about, PLAIN);
    let instance = &scenario.instance;
    let facts = [
        count(instance.items.len(), "item"),
        count(instance.arrivals.horizon(), "customer"),
    ];
    for (y, fact) in (rows + 1..).zip(facts) {
        painter.put(0, y, &format!("· {fact}"), PLAIN);
    }
    if let Origin::Builtin(name) = &lesson.origin {
        painter.put(0, bottom, &format!("tui {name}"), FAINT);
    }
}
