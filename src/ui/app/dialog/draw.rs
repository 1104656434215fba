//! How the pop-ups look.

use super::{Dialog, draft, help, inspect};
use crate::error::Error;
use crate::text;
use crate::ui::app::App;
use crate::ui::playback::{Chooser, Playback};
use crate::ui::widgets::theme::{self, BOLD, PLAIN, REFUSAL, SELECTED};
use crate::ui::widgets::{Painter, Target, window};

pub(super) const WIDTH: usize = 72;

impl Dialog {
    pub fn draw(&self, painter: &mut Painter, app: &App) {
        match (self, &app.workspace) {
            (Self::Help, _) => help::draw(painter, app),
            (Self::Glossary(glossary), _) => glossary.draw(painter, app.shown_workspace()),
            (Self::Notice(error), _) => {
                let lines = error_lines(error, WIDTH - 4);
                let mut frame = painter.overlay(WIDTH, lines.len() + 2);
                put_lines(
                    &mut frame.panel("Cannot do that", "nothing has changed"),
                    &lines,
                );
                frame.mark_prose(&error.sentence(), true);
            }
            (Self::Number { prompt, typed }, _) => {
                painter.overlay(30, 3).panel(prompt, "").spans(
                    1,
                    0,
                    &[(typed, BOLD), (" ", SELECTED)],
                );
            }
            (
                Self::Choose {
                    chooser, cursor, ..
                },
                Some(workspace),
            ) => choices(painter, chooser, *cursor, &workspace.playback),
            (Self::Draft(offered), Some(workspace)) => {
                draft::draw(painter, offered, &workspace.playback);
            }
            (Self::Inspect(vertex), Some(workspace)) => {
                inspect::draw(
                    painter,
                    *vertex,
                    workspace.playback.setup(),
                    workspace.shown_moment(),
                );
            }
            _ => {}
        }
    }
}

fn choices(painter: &mut Painter, chooser: &Chooser, cursor: usize, playback: &Playback) {
    let count = chooser.choices.len();
    let rows = count.min(painter.height() - 9);
    let remark = if rows < count {
        format!("{} of {count}", cursor + 1)
    } else {
        String::new()
    };
    let mut frame = painter.overlay(WIDTH, rows + 6);
    let mut painter = frame.panel(chooser.title, &remark);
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
        painter.put(
            0,
            y,
            &text::pad(&line, painter.width()),
            theme::selected_if(place == cursor),
        );
        painter.on_click(0, y, painter.width(), Target::Row(place));
    }
    painter.padded().paragraph(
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

fn put_lines(painter: &mut Painter, lines: &[String]) {
    for (y, line) in lines.iter().enumerate() {
        painter.put(1, y, line, PLAIN);
    }
}

/// A faulty save, over the view and clear of its gauge. The keys go on working.
pub fn draw_fault(painter: &mut Painter, error: &Error) {
    let lines = error_lines(error, painter.width() - 4);
    let height = (lines.len() + 2).max(5);
    let mut frame = painter.rows(painter.height() - 3 - height, height);
    frame.clear();
    put_lines(
        &mut frame.panel("", "the last good run stays · Esc hides this"),
        &lines,
    );
    frame.put(1, 0, " ✗ The saved file has an error ", REFUSAL.patch(BOLD));
}
