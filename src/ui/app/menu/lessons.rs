//! The list of lessons, with a few words on the one under the cursor.

use crate::scenario::builtin::LESSONS;
use crate::scenario::{Origin, Overrides};
use crate::text::{self, count};
use crate::ui::app::course::exhibit_of;
use crate::ui::widgets::theme::{self, FAINT, KEY, PLAIN};
use crate::ui::widgets::{Pen, Target, cells, window};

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

pub fn draw(pen: &mut Pen, cursor: usize) {
    let entries = entries();
    let mut pen = pen.rows(0, entries.len() + 2);
    let about_width = (pen.width() - LIST_WIDTH).min(70);
    let [left, right] = pen.split_columns([cells(LIST_WIDTH), cells(about_width)]);
    list(&mut pen.within(left), &entries, cursor);
    let lesson = &LESSONS[cursor];
    if let Some(exhibit) = exhibit_of(lesson) {
        let command = format!("tui exhibit {}", lesson.name);
        about(
            &mut pen.within(right),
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
            &mut pen.within(right),
            &scenario.title,
            &scenario.about,
            &facts,
            &command,
        );
    }
}

fn list(frame: &mut Pen, entries: &[Entry], cursor: usize) {
    let mut pen = frame.panel("The course", &count(LESSONS.len(), "lesson"));
    let is_picked = |entry: &Entry| matches!(entry, Entry::Lesson(place) if *place == cursor);
    let focus = entries.iter().position(is_picked).unwrap_or(0);
    let first = window(entries.len(), focus, pen.height());
    let has_more = first + pen.height() < entries.len();
    for (y, entry) in (0..pen.height()).zip(&entries[first..]) {
        match *entry {
            Entry::Chapter(title) => {
                pen.put(1, y, title, KEY);
            }
            Entry::Lesson(place) => {
                let line = format!("{:>3} {} ", place + 1, LESSONS[place].topic);
                pen.put(0, y, theme::pointer(place == cursor), KEY);
                pen.put(
                    1,
                    y,
                    &text::pad(&line, pen.width() - 1),
                    theme::selected_if(place == cursor),
                );
                pen.on_click(0, y, pen.width(), Target::Row(place));
            }
        }
    }
    if has_more {
        frame.put(1, frame.height() - 1, " ↓ more ", PLAIN);
    }
}

fn about(pen: &mut Pen, title: &str, words: &str, facts: &[String], command: &str) {
    let mut inside = pen.panel(title, "");
    let mut pen = inside.padded();
    let bottom = pen.height() - 1;
    let rows = pen.paragraph(0, bottom - 5, words, PLAIN);
    for (y, fact) in (rows + 1..).zip(facts) {
        pen.put(0, y, &format!("· {fact}"), PLAIN);
    }
    pen.put(0, bottom, command, FAINT);
}
