//! The Run view's layout.

use super::quiz::{self, Quiz};
use super::{RunView, code, details, game_panels, policy};
use crate::replay::{Moment, narrate};
use crate::text;
use crate::ui::playback::Playback;
use crate::ui::views::View;
use crate::ui::widgets::gauge::Gauge;
use crate::ui::widgets::theme::{self, FAINT};
use crate::ui::widgets::{Pen, REST, cells, graph, story, timeline};

pub fn view(pen: &mut Pen, view: &RunView, playback: &Playback) {
    let moment = view.own_moment().unwrap_or(&playback.moment);
    let story_rows = if pen.height() >= 32 { 6 } else { 5 };
    let [top, words, score, line] = pen.split_rows([REST, cells(story_rows), cells(2), cells(1)]);
    let side_width = (pen.width() * 33 / 80).min(70);
    let [market, side] = pen.within(top).split_columns([REST, cells(side_width)]);
    let horizon = playback.run.horizon();
    if let Some(game) = &view.game {
        market_panels(
            &mut pen.within(market),
            "Market · you offer",
            playback,
            moment,
        );
        game_panels::moves(&mut pen.within(side), playback.instance(), moment, game);
        game_panels::story(&mut pen.within(words).padded(), moment, game);
        game_panels::score(&mut pen.within(score).padded(), moment, game);
        timeline::draw(&mut pen.within(line).padded(), moment, horizon, "move");
    } else {
        market_panels(&mut pen.within(market), "Market", playback, moment);
        side_panels(&mut pen.within(side), playback);
        narration(
            &mut pen.within(words).padded(),
            view.quiz.as_ref(),
            playback,
        );
        let gauge = Gauge {
            setup: playback.setup(),
            moment,
            outlook: playback.outlook.value(),
            shows_guarantee: true,
        };
        gauge.draw(&mut pen.within(score).padded());
        timeline::draw(&mut pen.within(line).padded(), moment, horizon, "step");
    }
}

/// A small graph in a tall terminal leaves room for a history under it.
fn market_panels(pen: &mut Pen, title: &str, playback: &Playback, moment: &Moment) {
    let instance = playback.instance();
    let spare = pen
        .height()
        .saturating_sub(graph::height_wanted(instance).max(14));
    let history_rows = if spare >= 6 { spare.min(9) } else { 0 };
    let [above, below] = pen.split_rows([REST, cells(history_rows)]);
    graph::draw(&mut pen.within(above), title, instance, moment);
    if history_rows > 0 {
        details::history(&mut pen.within(below), instance, moment);
    }
}

/// Panels one under another, sharing their borders.
fn side_panels(pen: &mut Pen, playback: &Playback) {
    let height = pen.height();
    let code_rows = playback.setup().algorithm.code.len() + 2;
    let has_details = height >= code_rows + 16;
    let code_top = if has_details { 9 } else { height - code_rows };
    let details_top = code_top + code_rows - 1;
    policy::draw(&mut pen.rows(0, code_top + 1), playback);
    code::draw(
        &mut pen.rows(code_top, code_rows),
        playback.setup().algorithm,
        &playback.moment,
    );
    join_borders(pen, code_top);
    if has_details {
        details::edges(&mut pen.rows(details_top, height - details_top), playback);
        join_borders(pen, details_top);
    }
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
