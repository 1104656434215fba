//! The Run view's layout.

use super::game::GameMode;
use super::quiz::{self, Quiz};
use super::{RunView, code, details, game_panels, policy, progress_chart, summary};
use crate::replay::{Moment, Stage, narrate};
use crate::text;
use crate::ui::playback::Playback;
use crate::ui::views::View;
use crate::ui::widgets::gauge::Gauge;
use crate::ui::widgets::graph::{self, Graph};
use crate::ui::widgets::theme::{self, FAINT};
use crate::ui::widgets::{Pen, REST, cells, story, timeline};

const STORY_ROWS: usize = 5;
const GAUGE_ROWS: usize = 2;
/// The policy's panel, where other panels share the side with it.
const POLICY_ROWS: usize = 9;
/// The graph and the side panels never have fewer rows than at 80×24.
const LEAST_TOP: usize = 14;
const LEAST_CHART: usize = 9;
/// The panels above the chart may take this much before it gets more than its least.
const USUAL_TOP: usize = 24;
/// In a narrower terminal, the opening grid takes the room of the side panels too.
const GRID_BESIDE_PANELS: usize = 130;

pub fn view(pen: &mut Pen, view: &RunView, playback: &Playback) {
    let moment = view.own_moment().unwrap_or(&playback.moment);
    let [body, line] = pen.split_rows([REST, cells(1)]);
    let unit = if view.game.is_some() { "move" } else { "step" };
    timeline::draw(
        &mut pen.within(line).padded(),
        moment,
        playback.run.horizon(),
        unit,
    );
    match &view.game {
        Some(game) => play(&mut pen.within(body), game, playback, moment),
        None => watch(&mut pen.within(body), view.quiz.as_ref(), playback),
    }
}

fn side_width(pen: &Pen) -> usize {
    (pen.width() * 33 / 80).min(70)
}

fn play(pen: &mut Pen, game: &GameMode, playback: &Playback, moment: &Moment) {
    let [top, words, score] = pen.split_rows([REST, cells(STORY_ROWS), cells(GAUGE_ROWS)]);
    let side_width = side_width(pen);
    let [market, side] = pen.within(top).split_columns([REST, cells(side_width)]);
    let graph = Graph {
        setup: playback.setup(),
        moment,
        title: "Market · you offer",
        remark: None,
        is_game: true,
        counts_probes: true,
    };
    graph.draw(&mut pen.within(market));
    game_panels::moves(&mut pen.within(side), playback.instance(), moment, game);
    game_panels::story(&mut pen.within(words).padded(), moment, game);
    game_panels::score(&mut pen.within(score).padded(), moment, game);
}

fn watch(pen: &mut Pen, quiz: Option<&Quiz>, playback: &Playback) {
    let room = pen.height() - STORY_ROWS - GAUGE_ROWS;
    let has_chart = room >= LEAST_TOP + LEAST_CHART && playback.setup().plan.upper > 0.0;
    let top_rows = if has_chart {
        let wanted = graph::height_wanted(playback.instance()).max(USUAL_TOP);
        wanted.min(room - LEAST_CHART.max(room / 3))
    } else {
        room
    };
    let [top, words, score, chart] =
        pen.split_rows([cells(top_rows), cells(STORY_ROWS), cells(GAUGE_ROWS), REST]);
    panels(&mut pen.within(top), playback);
    narration(&mut pen.within(words).padded(), quiz, playback);
    let gauge = Gauge {
        setup: playback.setup(),
        moment: &playback.moment,
        outlook: playback.outlook.value(),
        shows_guarantee: true,
    };
    gauge.draw(&mut pen.within(score).padded());
    if has_chart {
        progress_chart::draw(&mut pen.within(chart), playback, gauge.shows_guarantee);
    }
}

fn panels(pen: &mut Pen, playback: &Playback) {
    let title = match playback.moment.stage {
        Stage::Start => "Who wants what".into(),
        _ => format!("Market · {}", playback.instance().arrivals.model.label()),
    };
    let graph = Graph {
        setup: playback.setup(),
        moment: &playback.moment,
        title: &title,
        remark: None,
        is_game: false,
        counts_probes: true,
    };
    if graph.is_a_grid() && pen.width() < GRID_BESIDE_PANELS {
        return graph.draw(pen);
    }
    let [market, side] = pen.split_columns([REST, cells(side_width(pen))]);
    graph.draw(&mut pen.within(market));
    side_panels(&mut pen.within(side), playback);
}

/// Panels one under another, sharing their borders.
fn side_panels(pen: &mut Pen, playback: &Playback) {
    let moment = &playback.moment;
    let algorithm = playback.setup().algorithm;
    let code_rows = algorithm.code.len() + 1;
    let above_code = pen.height() - code_rows;
    let has_details =
        moment.stage == Stage::Visit && above_code >= POLICY_ROWS + details::LEAST_ROWS;
    let first_rows = if has_details { POLICY_ROWS } else { above_code };
    let mut first = pen.rows(0, first_rows);
    match moment.stage {
        Stage::Start => summary::setting(&mut first, playback.setup()),
        Stage::Visit => policy::draw(&mut first, playback),
        Stage::End => summary::sales(&mut first, playback.instance(), moment),
    }
    if has_details {
        details::edges(
            &mut pen.rows(first_rows - 1, above_code - first_rows + 1),
            playback,
        );
        join_borders(pen, first_rows - 1);
    }
    code::draw(
        &mut pen.rows(above_code - 1, code_rows + 1),
        algorithm,
        moment,
    );
    join_borders(pen, above_code - 1);
}

fn join_borders(pen: &mut Pen, y: usize) {
    pen.put(0, y, "├", FAINT);
    pen.right(pen.width(), y, "┤", FAINT);
}

/// What happened and why with a lesson's note, or a question.
fn narration(pen: &mut Pen, quiz: Option<&Quiz>, playback: &Playback) {
    let [words, score] = pen.split_rows([REST, cells(usize::from(quiz.is_some()))]);
    if let Some(quiz) = quiz {
        quiz.draw_score(&mut pen.within(score));
    }
    let mut pen = pen.within(words);
    if let Some(question) = quiz.and_then(|quiz| quiz.question.as_ref()) {
        quiz::draw_question(&mut pen, question);
        return;
    }
    // No screen holds more than this, and a file may have any number of any length.
    let notes: Vec<String> = playback
        .notes()
        .take(16)
        .map(|note| text::cut(note, 2000))
        .collect();
    let mut note = notes.join(" ");
    let narration = narrate(&playback.scenario, playback.setup(), &playback.moment);
    // After a prediction the reason matters most.
    let has_verdict = quiz.is_some_and(|quiz| quiz.verdict.is_some());
    let rows = |text: &str| text::wrap(text, pen.width() - story::MARGIN).len();
    if has_verdict && rows(&narration.why) + rows(&note) >= pen.height() {
        note.clear();
    }
    story::draw(
        &mut pen,
        &narration,
        theme::tint(playback.moment.event()),
        &note,
    );
}
