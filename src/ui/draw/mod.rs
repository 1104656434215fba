//! Pure drawing: the state goes in, and a frame comes out. One file for each panel.

mod chart;
mod code;
mod compare;
mod details;
mod dialog;
mod exhibit;
mod game;
mod gauge;
mod header;
mod help;
mod hints;
mod lp;
mod market;
mod menu;
mod outcomes;
mod pen;
mod policy;
mod run;
mod star;
mod story;
mod theme;
mod timeline;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub use timeline::place_at;

use self::pen::Pen;
use super::MIN_SIZE;
use super::app::{App, Screen, Target};
use super::desk::View;

/// Draws the frame, and returns what can be clicked in it.
pub fn frame(app: &App, buffer: &mut Buffer) -> Vec<(Rect, Target)> {
    let mut targets = Vec::new();
    let mut pen = Pen::new(buffer, &mut targets);
    let (w, h) = (pen.w(), pen.h());
    if w < MIN_SIZE.0.into() || h < MIN_SIZE.1.into() {
        pen.paragraph(
            0,
            h,
            &format!("needs {}×{} (now {w}×{h})", MIN_SIZE.0, MIN_SIZE.1),
            theme::BOLD,
        );
        return targets;
    }
    match (app.screen, &app.desk, &app.gallery) {
        (Screen::Menu, ..) => menu::draw(&mut pen.rows(0, h - 1), &app.menu),
        (Screen::Gallery, _, Some(gallery)) => exhibit::draw(&mut pen.rows(0, h - 1), gallery),
        (Screen::Desk, Some(desk), _) => {
            header::draw(&mut pen.rows(0, 1), desk);
            let body = &mut pen.rows(1, h - 2);
            match desk.view {
                View::Run => run::draw(body, desk),
                View::Star => star::draw(body, desk),
                View::Lp => lp::draw(body, desk),
                View::Outcomes => outcomes::draw(body, desk),
                View::Compare => compare::draw(body, desk),
            }
            desk.fault
                .iter()
                .for_each(|fault| dialog::fault(body, fault));
        }
        _ => dialog::first_load(&mut pen, app),
    }
    dialog::draw(&mut pen.rows(0, h - 1), app);
    hints::draw(&mut pen.rows(h - 1, 1), app);
    targets
}
