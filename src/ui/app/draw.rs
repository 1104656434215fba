//! A whole frame: the screen, any dialog over it, and the hints.

use super::{App, Screen, hints};
use crate::progress::Progress;
use crate::ui::MIN_SIZE;
use crate::ui::widgets::theme::{ACCENT, BOLD, FAINT, PLAIN};
use crate::ui::widgets::{Painter, REST, cells};

pub fn frame(painter: &mut Painter, app: &App) {
    if painter.width() < MIN_SIZE.width.into() || painter.height() < MIN_SIZE.height.into() {
        let notice = format!(
            "needs {}×{} (now {}×{})",
            MIN_SIZE.width,
            MIN_SIZE.height,
            painter.width(),
            painter.height()
        );
        painter.paragraph(0, painter.height(), &notice, BOLD);
        return;
    }
    let [body, foot] = painter.split_rows([REST, cells(1)]);
    match (&app.screen, &app.workspace) {
        (Screen::Menu, _) => {
            app.menu
                .draw(&mut painter.within(body), &app.course, &app.progress.record);
        }
        (Screen::Exhibit(exhibit), _) => exhibit.draw(&mut painter.within(body)),
        (Screen::Workspace, Some(workspace)) => workspace.draw(&mut painter.within(body)),
        (Screen::Workspace, None) => first_load(painter, app.loading_progress()),
    }
    if let Some(dialog) = &app.dialog {
        dialog.draw(&mut painter.within(body), app);
    }
    hints::draw(&mut painter.within(foot), app);
}

fn first_load(painter: &mut Painter, progress: Option<Progress>) {
    let mut frame = painter.overlay(62, 7);
    let mut inside = frame.panel("Getting ready", "");
    let mut painter = inside.padded();
    let news = progress.map_or("starting…".into(), |progress| progress.to_string());
    painter.put(
        0,
        0,
        "Solving the LP that every run is measured against.",
        PLAIN,
    );
    painter.put(0, 2, &news, BOLD);
    painter.fill(0, 3, painter.width(), "─", FAINT);
    painter.bar(
        0,
        3,
        painter.width(),
        progress.map_or(0.0, Progress::share),
        ACCENT,
    );
}
