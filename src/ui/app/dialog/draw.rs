//! How the pop-ups look.

use super::{Dialog, draft, help, inspect};
use crate::error::Error;
use crate::text;
use crate::ui::app::App;
use crate::ui::playback::{Chooser, Playback};
use crate::ui::widgets::theme::{self, BOLD, PLAIN, REFUSAL, SELECTED};
use crate::ui::widgets::{Pen, Target, window};

pub(super) const WIDTH: usize = 72;

impl Dialog {
    pub fn draw(&self, pen: &mut Pen, app: &App) {
        match (self, &app.workspace) {
            (Self::Help, _) => help::draw(pen, app),
            (Self::Glossary(glossary), _) => glossary.draw(pen, app.shown_workspace()),
            (Self::Notice(error), _) => {
                let lines = error_lines(error, WIDTH - 4);
                let mut frame = pen.overlay(WIDTH, lines.len() + 2);
                put_lines(
                    &mut frame.panel("Cannot do that", "nothing has changed"),
                    &lines,
                );
            }
            (Self::Number { prompt, typed }, _) => {
                pen.overlay(30, 3)
                    .panel(prompt, "")
                    .spans(1, 0, &[(typed, BOLD), (" ", SELECTED)]);
            }
            (
                Self::Choose {
                    chooser, cursor, ..
                },
                Some(workspace),
            ) => choices(pen, chooser, *cursor, &workspace.playback),
            (Self::Draft(offered), Some(workspace)) => {
                draft::draw(pen, offered, &workspace.playback);
            }
            (Self::Inspect(vertex), Some(workspace)) => {
                inspect::draw(
                    pen,
                    *vertex,
                    workspace.playback.setup(),
                    workspace.shown_moment(),
                );
            }
            _ => {}
        }
    }
}

fn choices(pen: &mut Pen, chooser: &Chooser, cursor: usize, playback: &Playback) {
    let count = chooser.choices.len();
    let rows = count.min(pen.height() - 9);
    let remark = if rows < count {
        format!("{} of {count}", cursor + 1)
    } else {
        String::new()
    };
    let mut frame = pen.overlay(WIDTH, rows + 6);
    let mut pen = frame.panel(chooser.title, &remark);
    let first = window(count, cursor, rows);
    for (y, place) in (first..first + rows).enumerate() {
        let choice = chooser.choices[place];
        let in_force = if chooser.current == Some(place) {
            "●"
        } else {
            " "
        };
        let line = format!(
            "{}{in_force} {} {}",
            theme::pointer(place == cursor),
            text::pad(choice.name(playback), 14),
            choice.summary(playback)
        );
        pen.put(
            0,
            y,
            &text::pad(&line, pen.width()),
            theme::selected_if(place == cursor),
        );
        pen.on_click(0, y, pen.width(), Target::Row(place));
    }
    pen.padded().paragraph(
        rows + 1,
        3,
        &chooser.choices[cursor].remark(playback),
        PLAIN,
    );
}

/// The sentence is wrapped, and the excerpt of the file keeps its columns.
fn error_lines(error: &Error, columns: usize) -> Vec<String> {
    let mut lines = text::wrap(&error.sentence(), columns);
    lines.truncate(6);
    // The excerpt opens with an empty gutter.
    lines.extend(error.excerpt().lines().skip(1).map(str::to_owned));
    lines
}

fn put_lines(pen: &mut Pen, lines: &[String]) {
    for (y, line) in lines.iter().enumerate() {
        pen.put(1, y, line, PLAIN);
    }
}

/// A faulty save, over the view and clear of its gauge. The keys go on working.
pub fn draw_fault(pen: &mut Pen, error: &Error) {
    let lines = error_lines(error, pen.width() - 4);
    let height = (lines.len() + 2).max(5);
    let mut frame = pen.rows(pen.height() - 3 - height, height);
    frame.clear();
    put_lines(
        &mut frame.panel("", "the last good run stays · Esc hides this"),
        &lines,
    );
    frame.put(1, 0, " ✗ The saved file has an error ", REFUSAL.patch(BOLD));
}
