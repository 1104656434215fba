//! Pop-ups, and the screen of a scenario that is still being solved.

use super::pen::{Pen, window};
use super::theme::{ACCENT, BOLD, FAINT, PLAIN, REFUSAL, SELECTED};
use crate::text;
use crate::ui::app::{App, Dialog, Entry, Target, inspect};
use crate::ui::desk::Desk;

pub fn draw(pen: &mut Pen, app: &App) {
    match (&app.dialog, &app.desk) {
        (Some(Dialog::Help), _) => super::help::draw(pen, app),
        (Some(Dialog::Notice(error)), _) => {
            let lines = lines(&error.to_string(), 68);
            let mut frame = pen.overlay(72, lines.len() + 2);
            message(
                &mut frame.panel("Cannot do that", "nothing has changed"),
                &lines,
            );
        }
        (Some(Dialog::Number { prompt, typed }), _) => {
            pen.overlay(30, 3)
                .panel(prompt, "")
                .spans(1, 0, &[(typed, BOLD), (" ", SELECTED)]);
        }
        (
            Some(Dialog::Choose {
                title,
                entries,
                cursor,
            }),
            Some(desk),
        ) => choose(pen, desk, title, entries, *cursor),
        (Some(Dialog::Inspect(vertex)), Some(desk)) => {
            let (title, about, table) = inspect(desk, *vertex, pen.h() - 10);
            let mut frame = pen.overlay(72, table.len() + 6);
            let mut inside = frame.panel(&title, "");
            let mut pen = inside.inset(1);
            pen.paragraph(0, 3, &about, PLAIN);
            for (i, line) in table.iter().enumerate() {
                pen.put(0, 4 + i, line, if i == 0 { FAINT } else { PLAIN });
            }
        }
        _ => {}
    }
}

fn choose(pen: &mut Pen, desk: &Desk, title: &str, entries: &[Entry], cursor: usize) {
    let rows = entries.len().min(pen.h() - 9);
    let mut frame = pen.overlay(72, rows + 6);
    let place = if rows < entries.len() {
        format!("{} of {}", cursor + 1, entries.len())
    } else {
        String::new()
    };
    let mut pen = frame.panel(title, &place);
    for (y, (at, entry)) in entries
        .iter()
        .enumerate()
        .skip(window(entries.len(), cursor, rows))
        .take(rows)
        .enumerate()
    {
        let ((name, detail), style) = (
            entry.label(desk),
            if at == cursor { SELECTED } else { PLAIN },
        );
        let marks = [
            if at == cursor { "▶" } else { " " },
            if entry.is_current { "●" } else { " " },
        ]
        .concat();
        pen.put(
            0,
            y,
            &text::pad(
                &format!("{marks} {} {detail}", text::pad(&name, 14)),
                pen.w(),
            ),
            style,
        );
        pen.target(0, y, pen.w(), Target::Entry(at, 0));
    }
    pen.inset(1)
        .paragraph(rows + 1, 3, &entries[cursor].remark(desk), PLAIN);
}

/// The first line of an error is a sentence; the rest quote the file, and keep their columns.
fn lines(error: &str, columns: usize) -> Vec<String> {
    let (sentence, quote) = error.split_once('\n').unwrap_or((error, ""));
    text::wrap(sentence, columns)
        .into_iter()
        .take(6)
        .chain(quote.lines().skip(1).map(str::to_owned))
        .collect()
}

fn message(pen: &mut Pen, lines: &[String]) {
    for (y, line) in lines.iter().enumerate() {
        pen.put(1, y, line, PLAIN);
    }
}

/// A faulty save, over the bottom of the view. The keys go on working.
pub fn fault(pen: &mut Pen, error: &str) {
    let lines = lines(error, pen.w() - 4);
    let height = (lines.len() + 2).max(5);
    let mut frame = pen.rows(pen.h() - 3 - height, height);
    frame.clear();
    message(
        &mut frame.panel("", "the last good run stays · Esc hides this"),
        &lines,
    );
    frame.put(1, 0, " ✗ The saved file has an error ", REFUSAL.patch(BOLD));
}

pub fn first_load(pen: &mut Pen, app: &App) {
    let progress = app
        .loading
        .as_ref()
        .and_then(|loading| loading.task.progress());
    let mut frame = pen.overlay(62, 7);
    let mut inside = frame.panel("Getting ready", "");
    let mut pen = inside.inset(1);
    pen.put(
        0,
        0,
        "Solving the LP that every run is measured against.",
        PLAIN,
    );
    pen.put(
        0,
        2,
        &progress.map_or("starting…".into(), |progress| progress.to_string()),
        BOLD,
    );
    pen.fill(0, 3, pen.w(), "─", FAINT);
    pen.bar(
        0,
        3,
        pen.w(),
        progress.map_or(0.0, crate::progress::Progress::share),
        ACCENT,
    );
}
