//! The list of lessons, with a few words on the one under the cursor.

use crate::course::record::Record;
use crate::course::{Course, Lesson};
use crate::scenario::Origin;
use crate::text::{self, count};
use crate::ui::widgets::theme::{self, FAINT, KEY, PLAIN, REFUSAL, SALE, Sign};
use crate::ui::widgets::{Painter, Target, cells, window};

const LIST_WIDTH: usize = 50;
/// A short course still leaves this much for the words on a lesson.
const LEAST_ROWS: usize = 22;
/// The columns for the marks of a lesson's questions. With more of them, they are counted.
const MARKS_WIDTH: usize = 4;

const RIGHT: Sign = Sign {
    glyph: "●",
    meaning: "right",
    style: SALE,
};
const WRONG: Sign = Sign {
    glyph: "✗",
    meaning: "wrong",
    style: REFUSAL,
};
const OPEN: Sign = Sign {
    glyph: "○",
    meaning: "to do",
    style: FAINT,
};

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

pub fn draw(painter: &mut Painter, course: &Course, record: &Record, cursor: usize) {
    let entries = entries(course);
    let mut painter = painter.rows(0, LEAST_ROWS.max(entries.len() + 2));
    let about_width = (painter.width() - LIST_WIDTH).min(70);
    let [left, right] = painter.split_columns([cells(LIST_WIDTH), cells(about_width)]);
    list(&mut painter.within(left), course, record, &entries, cursor);
    about(&mut painter.within(right), &course.lessons[cursor], record);
}

fn is_finished(lesson: &Lesson, record: &Record) -> bool {
    record
        .lessons
        .get(&lesson.key)
        .is_some_and(|done| done.finished)
}

/// One for each question.
fn marks(lesson: &Lesson, record: &Record) -> Vec<Sign> {
    let answers = lesson
        .scenario
        .questions()
        .map(|(place, question)| record.answer(&lesson.key, place, &question.text));
    answers
        .map(|given| given.map_or(OPEN, |given| if given.right { RIGHT } else { WRONG }))
        .collect()
}

fn ticks(painter: &mut Painter, lesson: &Lesson, record: &Record) {
    if is_finished(lesson, record) {
        painter.put(0, 0, "✓", SALE);
    }
    let marks = marks(lesson, record);
    if marks.len() > MARKS_WIDTH {
        let right = marks
            .iter()
            .filter(|mark| mark.glyph == RIGHT.glyph)
            .count();
        painter.right(
            painter.width(),
            0,
            &format!("{right}/{}", marks.len()),
            PLAIN,
        );
        return;
    }
    for (x, mark) in (2..).zip(marks) {
        painter.put(x, 0, mark.glyph, mark.style);
    }
}

fn list(frame: &mut Painter, course: &Course, record: &Record, entries: &[Entry], cursor: usize) {
    let mut painter = frame.panel(&course.title, &count(course.lessons.len(), "lesson"));
    let is_picked = |entry: &Entry| matches!(entry, Entry::Lesson(place) if *place == cursor);
    let focus = entries.iter().position(is_picked).unwrap_or(0);
    let first = window(entries.len(), focus, painter.height());
    let has_more = first + painter.height() < entries.len();
    let ticks_start = painter.width() - MARKS_WIDTH - 2;
    for (y, entry) in (0..painter.height()).zip(&entries[first..]) {
        match *entry {
            Entry::Chapter(title) => {
                painter.put(1, y, title, KEY);
            }
            Entry::Lesson(place) => {
                let line = format!("{:>2} {}", place + 1, course.lessons[place].title);
                painter.put(0, y, theme::pointer(place == cursor), KEY);
                painter.put(
                    1,
                    y,
                    &text::pad(&line, ticks_start - 2),
                    theme::selected_if(place == cursor),
                );
                ticks(
                    &mut painter.part(ticks_start, y, MARKS_WIDTH + 2, 1),
                    &course.lessons[place],
                    record,
                );
                painter.on_click(0, y, painter.width(), Target::Row(place));
            }
        }
    }
    if has_more {
        frame.put(1, frame.height() - 1, " ↓ more ", PLAIN);
    }
}

fn about(painter: &mut Painter, lesson: &Lesson, record: &Record) {
    let scenario = &lesson.scenario;
    let mut inside = painter.panel(&scenario.title, "");
    let mut painter = inside.padded();
    let bottom = painter.height() - 1;
    let rows = painter.paragraph(0, bottom - 6, &scenario.about, PLAIN);
    let marks = marks(lesson, record);
    let mut y = rows + 1;
    if is_finished(lesson, record) {
        painter.spans(0, y, &[("✓", SALE), (" seen to the end", PLAIN)]);
        y += 1;
    }
    for kind in [RIGHT, WRONG, OPEN] {
        let many = marks.iter().filter(|mark| mark.glyph == kind.glyph).count();
        if many > 0 {
            let words = format!(" {} {}", count(many, "question"), kind.meaning);
            painter.spans(0, y, &[(kind.glyph, kind.style), (&words, PLAIN)]);
            y += 1;
        }
    }
    if let Origin::Builtin(name) = &lesson.origin {
        painter.put(0, bottom, &format!("tui {name}"), FAINT);
    }
}
