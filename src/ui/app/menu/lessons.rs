//! The list of lessons, with a few words on the one under the cursor.

use crate::scenario::builtin::LESSONS;
use crate::scenario::{Origin, Overrides};
use crate::text::{self, count};
use crate::ui::app::course::exhibit_of;
use crate::ui::widgets::theme::{self, FAINT, KEY, PLAIN};
use crate::ui::widgets::{Painter, Target, cells, window};

const LIST_WIDTH: usize = 46;

enum Entry {
    Chapter(&'static str),
    /// By its place in the course.
    Lesson(usize),
}

fn entries() -> Vec<Entry> {
    let mut entries = Vec::new();
    for (place, lesson) in LESSONS.iter().enumerate() {
        if place == 0 || LESSONS[place - 1].chapter != lesson.chapter {
            entries.push(Entry::Chapter(lesson.chapter));
        }
        entries.push(Entry::Lesson(place));
    }
    entries
}

pub fn draw(painter: &mut Painter, cursor: usize) {
    let entries = entries();
    let mut painter = painter.rows(0, entries.len() + 2);
    let about_width = (painter.width() - LIST_WIDTH).min(70);
    let [left, right] = painter.split_columns([cells(LIST_WIDTH), cells(about_width)]);
    list(&mut painter.within(left), &entries, cursor);
    let lesson = &LESSONS[cursor];
    if let Some(exhibit) = exhibit_of(lesson) {
        let command = format!("tui exhibit {}", lesson.name);
        about(
            &mut painter.within(right),
            "Exhibit",
            exhibit.story,
            &[],
            &command,
        );
    } else if let Ok(scenario) = Origin::Builtin(lesson.name.into()).load(Overrides::default()) {
        let instance = &scenario.instance;
        let facts = [
            count(instance.items.len(), "item"),
            count(instance.arrivals.horizon(), "customer"),
        ];
        let command = format!("tui {}", lesson.name);
        about(
            &mut painter.within(right),
            &scenario.title,
            &scenario.about,
            &facts,
            &command,
        );
    }
}

fn list(frame: &mut Painter, entries: &[Entry], cursor: usize) {
    let mut painter = frame.panel("The course", &count(LESSONS.len(), "lesson"));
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
                let line = format!("{:>3} {} ", place + 1, LESSONS[place].topic);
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

fn about(painter: &mut Painter, title: &str, words: &str, facts: &[String], command: &str) {
    let mut inside = painter.panel(title, "");
    let mut painter = inside.padded();
    let bottom = painter.height() - 1;
    let rows = painter.paragraph(0, bottom - 5, words, PLAIN);
    for (y, fact) in (rows + 1..).zip(facts) {
        painter.put(0, y, &format!("· {fact}"), PLAIN);
    }
    painter.put(0, bottom, command, FAINT);
}
