//! The Run view's layout.

use super::game::GameMode;
use super::words::Words;
use super::{RunView, code, details, game_panels, policy, progress_chart, summary};
use crate::replay::{Moment, Stage};
use crate::scenario::Panel;
use crate::ui::playback::Playback;
use crate::ui::views::View;
use crate::ui::widgets::gauge::Gauge;
use crate::ui::widgets::graph::{self, Graph};
use crate::ui::widgets::theme::FAINT;
use crate::ui::widgets::{Medium, Painter, REST, cells, timeline};

const STORY_ROWS: usize = 5;
const GAUGE_ROWS: usize = 2;
/// The policy's panel, where other panels share the side with it.
const POLICY_ROWS: usize = 9;
/// The graph and the side panels never have fewer rows than at 80×24.
const LEAST_TOP: usize = 14;
const LEAST_CHART: usize = 9;
/// The panels above the chart may take this much before it gets more than its least.
const USUAL_TOP: usize = 24;

pub fn view(painter: &mut Painter, view: &RunView, playback: &Playback) {
    let moment = view.own_moment().unwrap_or(&playback.moment);
    let [body, line] = painter.split_rows([REST, cells(1)]);
    let unit = if view.game.is_some() { "move" } else { "step" };
    timeline::draw(
        &mut painter.within(line).padded(),
        moment,
        playback.run.horizon(),
        unit,
    );
    match &view.game {
        Some(game) => play(&mut painter.within(body), game, playback, moment),
        None => watch(&mut painter.within(body), view, playback),
    }
}

fn side_width(painter: &Painter) -> usize {
    (painter.width() * 33 / 80).min(70)
}

fn play(painter: &mut Painter, game: &GameMode, playback: &Playback, moment: &Moment) {
    let [top, words, score] = painter.split_rows([REST, cells(STORY_ROWS), cells(GAUGE_ROWS)]);
    let side_width = side_width(painter);
    let [market, side] = painter.within(top).split_columns([REST, cells(side_width)]);
    let graph = Graph {
        is_game: true,
        ..Graph::new(playback.setup(), moment)
    };
    graph::draw(&mut painter.within(market), &graph);
    game_panels::moves(&mut painter.within(side), playback.instance(), moment, game);
    game_panels::story(&mut painter.within(words).padded(), moment, game);
    game_panels::score(&mut painter.within(score).padded(), moment, game);
}

fn watch(painter: &mut Painter, view: &RunView, playback: &Playback) {
    let words = Words::new(playback, view.quiz.as_ref(), painter.medium());
    let has_gauge = playback.shows(Panel::Gauge);
    let gauge_rows = GAUGE_ROWS;
    let story_rows = STORY_ROWS;
    let room = painter.height() - story_rows - gauge_rows;
    let is_tall = room >= LEAST_TOP + LEAST_CHART;
    let top_rows = if is_tall {
        let wanted = graph::height_wanted(playback.instance()).max(USUAL_TOP);
        wanted.min(room - LEAST_CHART.max(room / 3))
    } else {
        room
    };
    let [top, story, score, chart] =
        painter.split_rows([cells(top_rows), cells(story_rows), cells(gauge_rows), REST]);
    let side_width = side_width(painter);
    let [market, side] = painter.within(top).split_columns([REST, cells(side_width)]);

    // A phone shows them in this order.
    let graph = Graph {
        lit: view.lit,
        counts_probes: playback.shows(Panel::Probes),
        ..Graph::new(playback.setup(), &playback.moment)
    };
    graph::draw(&mut painter.within(market), &graph);
    words.draw(&mut painter.within(story).padded());
    let gauge = Gauge {
        setup: playback.setup(),
        moment: &playback.moment,
        expectations: playback
            .expectations()
            .ok()
            .map(|expectations| &**expectations),
        too_slow: playback.too_slow(),
        shows_guarantee: playback.shows(Panel::Guarantee),
    };
    if has_gauge {
        gauge.draw(&mut painter.within(score).padded());
    }
    if has_side_panels(playback) {
        painter
            .within(side)
            .as_one_picture(|painter| side_panels(painter, playback));
    }
    if has_gauge && is_tall && playback.setup().plan.upper > 0.0 {
        progress_chart::draw(&mut painter.within(chart), playback, gauge.shows_guarantee);
    }
}

fn has_side_panels(playback: &Playback) -> bool {
    match playback.moment.stage {
        Stage::Start => playback.shows(Panel::Setting),
        Stage::Visit | Stage::End => playback.shows(Panel::Policy),
    }
}

/// Panels one under another, sharing their borders.
fn side_panels(painter: &mut Painter, playback: &Playback) {
    let moment = &playback.moment;
    let algorithm = playback.setup().algorithm;
    let has_code = playback.shows(Panel::Code);
    let code_rows = if has_code {
        algorithm.code.len() + 1
    } else {
        0
    };
    let above_code = painter.height() - code_rows;
    let has_room = above_code >= POLICY_ROWS + details::LEAST_ROWS;
    let has_details = has_room && moment.stage == Stage::Visit;
    let first_rows = if has_details { POLICY_ROWS } else { above_code };
    let mut first = painter.rows(0, first_rows);
    match moment.stage {
        Stage::Start => summary::setting(&mut first, playback.setup()),
        Stage::Visit => policy::draw(&mut first, playback),
        Stage::End => summary::sales(&mut first, playback.instance(), moment),
    }
    if has_details {
        details::edges(
            &mut painter.rows(first_rows - 1, above_code - first_rows + 1),
            playback,
        );
        join_borders(painter, first_rows - 1);
    }
    if has_code {
        code::draw(
            &mut painter.rows(above_code - 1, code_rows + 1),
            algorithm,
            moment,
        );
        join_borders(painter, above_code - 1);
    }
}

fn join_borders(painter: &mut Painter, y: usize) {
    if painter.medium() == Medium::Figure {
        return;
    }
    painter.put(0, y, "├", FAINT);
    painter.right(painter.width(), y, "┤", FAINT);
}
