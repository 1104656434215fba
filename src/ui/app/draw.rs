//! A whole frame: the screen, any dialog over it, and the hints.

use super::{App, Screen, hints};
use crate::progress::Progress;
use crate::ui::MIN_SIZE;
use crate::ui::widgets::theme::{ACCENT, BOLD, FAINT, PLAIN};
use crate::ui::widgets::{Pen, REST, cells};

pub fn frame(pen: &mut Pen, app: &App) {
    if pen.width() < MIN_SIZE.width.into() || pen.height() < MIN_SIZE.height.into() {
        let notice = format!(
            "needs {}×{} (now {}×{})",
            MIN_SIZE.width,
            MIN_SIZE.height,
            pen.width(),
            pen.height()
        );
        pen.paragraph(0, pen.height(), &notice, BOLD);
        return;
    }
    let [body, foot] = pen.split_rows([REST, cells(1)]);
    match (&app.screen, &app.workspace) {
        (Screen::Menu, _) => app.menu.draw(&mut pen.within(body)),
        (Screen::Exhibit(exhibit), _) => exhibit.draw(&mut pen.within(body)),
        (Screen::Workspace, Some(workspace)) => workspace.draw(&mut pen.within(body)),
        (Screen::Workspace, None) => first_load(pen, app.progress()),
    }
    if let Some(dialog) = &app.dialog {
        dialog.draw(&mut pen.within(body), app);
    }
    hints::draw(&mut pen.within(foot), app);
}

fn first_load(pen: &mut Pen, progress: Option<Progress>) {
    let mut frame = pen.overlay(62, 7);
    let mut inside = frame.panel("Getting ready", "");
    let mut pen = inside.padded();
    let news = progress.map_or("starting…".into(), |progress| progress.to_string());
    pen.put(
        0,
        0,
        "Solving the LP that every run is measured against.",
        PLAIN,
    );
    pen.put(0, 2, &news, BOLD);
    pen.fill(0, 3, pen.width(), "─", FAINT);
    pen.bar(
        0,
        3,
        pen.width(),
        progress.map_or(0.0, Progress::share),
        ACCENT,
    );
}
