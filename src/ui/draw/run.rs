//! The Run view's layout.

use super::pen::Pen;
use super::theme::FAINT;
use super::{code, details, game, gauge, market, policy, story, timeline};
use crate::ui::desk::Desk;

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let (w, h) = (pen.w(), pen.h());
    let told = if h >= 32 { 6 } else { 5 };
    let (main, side) = (h - told - 3, (w * 33 / 80).min(70));
    let title = if desk.playing.is_some() {
        "Market · you offer"
    } else {
        "Market"
    };
    // A small graph in a tall terminal leaves room for a history under it.
    let wanted = market::height_wanted(desk.instance())
        .max(14)
        .max(main.saturating_sub(9));
    let graph = if main >= wanted + 6 { wanted } else { main };
    market::draw(
        &mut pen.part(0, 0, w - side, graph),
        title,
        desk.instance(),
        desk.shown(),
    );
    if graph < main {
        details::history(&mut pen.part(0, graph, w - side, main - graph), desk);
    }
    if let Some(playing) = &desk.playing {
        game::moves(&mut pen.part(w - side, 0, side, main), desk, playing);
        game::story(&mut pen.rows(main, told).inset(1), desk, playing);
        game::score(&mut pen.rows(main + told, 2).inset(1), desk, playing);
    } else {
        side_panels(&mut pen.part(w - side, 0, side, main), desk);
        story::draw(&mut pen.rows(main, told).inset(1), desk);
        gauge::draw(&mut pen.rows(main + told, 2).inset(1), desk);
    }
    timeline::draw(&mut pen.rows(h - 1, 1).inset(1), desk);
}

/// Panels one under another, sharing their borders.
fn side_panels(pen: &mut Pen, desk: &Desk) {
    let (h, code_rows) = (pen.h(), desk.setup().algorithm.code.len() + 2);
    let policy_rows = if h >= code_rows + 16 {
        10
    } else {
        h + 1 - code_rows
    };
    let below = policy_rows + code_rows - 2;
    policy::draw(&mut pen.rows(0, policy_rows), desk);
    code::draw(&mut pen.rows(policy_rows - 1, code_rows), desk);
    if below + 1 < h {
        details::edges(&mut pen.rows(below, h - below), desk);
    }
    for y in [policy_rows - 1, below].into_iter().filter(|&y| y + 1 < h) {
        pen.put(0, y, "├", FAINT);
        pen.right(pen.w(), y, "┤", FAINT);
    }
}
