//! The Run view's layout. It is the same at every step, so that the graph holds still.

use super::game::GameMode;
use super::words::Words;
use super::{RunView, game_panels, progress_chart, side};
use crate::replay::Moment;
use crate::scenario::Panel;
use crate::ui::playback::Playback;
use crate::ui::views::View;
use crate::ui::widgets::gauge::Gauge;
use crate::ui::widgets::graph::{self, Graph};
use crate::ui::widgets::{Painter, REST, cells, timeline};

/// A headline, two rows of reason, and an empty row that a longer reason may take.
const WORD_ROWS: usize = 4;
const MOST_WORD_ROWS: usize = 9;
const GAUGE_ROWS: usize = 2;
/// The graph's rows at 80×24.
const LEAST_TOP: usize = 16;
const LEAST_CHART: usize = 9;
/// The graph may take this much before the chart gets more than its least.
const USUAL_TOP: usize = 24;

pub fn view(painter: &mut Painter, view: &RunView, playback: &Playback) {
    match &view.game {
        Some(game) => play(
            painter,
            game,
            playback,
            view.own_moment().unwrap_or(&playback.moment),
        ),
        None => watch(painter, view, playback),
    }
}

fn play(painter: &mut Painter, game: &GameMode, playback: &Playback, moment: &Moment) {
    let [top, words, score, line] =
        painter.split_rows([REST, cells(WORD_ROWS + 1), cells(GAUGE_ROWS), cells(1)]);
    let side_width = (painter.width() * 33 / 80).min(70);
    let [market, side] = painter.within(top).split_columns([REST, cells(side_width)]);
    let graph = Graph {
        is_game: true,
        ..Graph::new(playback.setup(), moment)
    };
    graph::draw(&mut painter.within(market), &graph);
    game_panels::moves(&mut painter.within(side), playback.instance(), moment, game);
    game_panels::story(&mut painter.within(words).padded(), moment, game);
    game_panels::score(&mut painter.within(score).padded(), moment, game);
    timeline::draw(
        &mut painter.within(line).padded(),
        moment,
        playback.run.horizon(),
        "move",
    );
}

fn watch(painter: &mut Painter, view: &RunView, playback: &Playback) {
    let word_rows = WORD_ROWS + usize::from(view.quiz.is_some());
    // With rows to spare, the words and the gauge get an empty one above and below.
    let air = usize::from(painter.height() >= LEAST_TOP + word_rows + GAUGE_ROWS + 2);
    let words = Words::new(playback, view.quiz.as_ref(), painter.medium());
    // A long note is shown whole. It hides the gauge first, and only then pushes the graph up.
    let needed = words.height_needed(painter.width() - 2);
    let below = needed.clamp(word_rows + GAUGE_ROWS, MOST_WORD_ROWS) + 2 * air;
    let room = painter.height() - below;
    let is_tall = room >= LEAST_TOP + LEAST_CHART;
    let top_rows = if is_tall {
        let wanted = graph::height_wanted(playback.instance()).max(USUAL_TOP);
        wanted.min(room - LEAST_CHART.max(room / 3))
    } else {
        room
    };
    let [top, middle, chart] = painter.split_rows([cells(top_rows), cells(below), REST]);
    let side_width = (painter.width() * side::LEAST_WIDTH / 80).min(64);
    let [market, beside] = painter.within(top).split_columns([REST, cells(side_width)]);

    // A phone shows them in this order.
    let graph = Graph {
        lit: view.lit,
        counts_probes: playback.shows(Panel::Probes),
        ..Graph::new(playback.setup(), &playback.moment)
    };
    graph::draw(&mut painter.within(market), &graph);
    let mut middle = painter.within(middle);
    let mut middle = middle.part(1, air, middle.width() - 2, below - air);
    let has_gauge = playback.shows(Panel::Gauge);
    let shows_guarantee = playback.shows(Panel::Guarantee);
    let is_gauge_clear = has_gauge && needed <= word_rows;
    let rows = if is_gauge_clear {
        word_rows
    } else {
        middle.height()
    };
    words.draw(&mut middle.rows(0, rows));
    if is_gauge_clear {
        let gauge = Gauge {
            setup: playback.setup(),
            moment: &playback.moment,
            expectations: playback
                .expectations()
                .ok()
                .map(|expectations| &**expectations),
            too_slow: playback.too_slow(),
            shows_guarantee,
        };
        gauge.draw(&mut middle.rows(word_rows, GAUGE_ROWS));
    }
    let has_story = words.tells_the_story(middle.width(), rows);
    side::draw(&mut painter.within(beside), playback, has_story);
    if has_gauge && is_tall && playback.setup().plan.upper > 0.0 {
        painter
            .within(chart)
            .at_any_width(|painter| progress_chart::draw(painter, playback, shows_guarantee));
    }
}
