//! The two runs side by side, over the ranking of all algorithms.

use super::CompareView;
use super::ranking::{self, Ranking};
use crate::replay::{self, Moment, Run, Stage};
use crate::text::{count, num};
use crate::ui::host;
use crate::ui::playback::Playback;
use crate::ui::widgets::graph::{self, Graph};
use crate::ui::widgets::theme::{self, BOLD, FAINT, PLAIN};
use crate::ui::widgets::{Painter, REST, cells, timeline};

/// The rows under each graph, for what its step did.
const SENTENCE_ROWS: usize = 2;
/// The whole table stands under the graphs if it leaves them this much.
const ROOMY_GRAPH: usize = 16;

pub fn view(painter: &mut Painter, view: &CompareView, playback: &Playback) {
    let whole_rows = ranking::whole_height(playback.instance());
    let has_room = painter.height() > ROOMY_GRAPH + SENTENCE_ROWS + whole_rows;
    let is_whole = has_room || view.shows_table;
    let (table_rows, line_rows) = match (view.shows_table, has_room) {
        (true, _) => (painter.height() - 1, 1),
        (false, true) => (whole_rows, 1),
        (false, false) => (ranking::BRIEF_HEIGHT, 0),
    };
    let [runs, table, line] = painter.split_rows([REST, cells(table_rows), cells(line_rows)]);
    if !view.shows_table {
        both_runs(&mut painter.within(runs), view, playback);
    }
    let mut table = painter.within(table);
    match host::shown(view.ranking.as_ref()) {
        Ok(comparison) => {
            let ranking = Ranking::new(comparison, view.rival_algorithm(playback), playback);
            if is_whole {
                ranking.draw_whole(&mut table);
            } else {
                ranking.draw_brief(&mut table);
            }
        }
        Err(why) => {
            table.panel("All algorithms", "").put(1, 0, &why, PLAIN);
        }
    }
    timeline::draw(
        &mut painter.within(line).padded(),
        &playback.moment,
        playback.run.horizon(),
        "step",
    );
}

/// The halves are equally wide, so that the vertices stand in the same places.
fn both_runs(painter: &mut Painter, view: &CompareView, playback: &Playback) {
    let half = painter.width() / 2;
    let [ours, theirs] = painter.split_columns([cells(half), cells(half)]);
    side(
        &mut painter.within(ours),
        view,
        &playback.run,
        &playback.moment,
    );
    let mut rival_side = painter.within(theirs);
    match host::shown(view.rival.as_ref()) {
        Ok(rival) => {
            if let Some(moment) = &view.rival_moment {
                side(&mut rival_side, view, &rival.run, moment);
            }
        }
        Err(why) => {
            let rows = rival_side.height();
            let mut words = rival_side.padded();
            words.mark_picture();
            words.put(0, 0, view.rival_algorithm(playback).name, BOLD);
            words.paragraph(2, rows, &why, PLAIN);
        }
    }
    for y in 0..painter.height() {
        painter.put(half - 1, y, "│", FAINT);
    }
}

fn name(view: &CompareView, run: &Run) -> String {
    let algorithm = run.setup.algorithm.name;
    match view.star {
        Some(_) => format!("{algorithm} + {}", run.setup.problem.market.label()),
        None => algorithm.into(),
    }
}

fn side(painter: &mut Painter, view: &CompareView, run: &Run, moment: &Moment) {
    let setup = &run.setup;
    let foresight = setup.algorithm.caveat(setup.instance()).map_or("", |_| "*");
    let title = format!("ALG {}: {}{foresight}", num(moment.reward), name(view, run));
    let [above, below] = painter.split_rows([REST, cells(SENTENCE_ROWS)]);
    let graph = Graph {
        title: &title,
        ..Graph::new(setup, moment)
    };
    graph::draw(&mut painter.within(above), &graph);

    let sentence = match moment.event() {
        Some(event) => replay::tell(setup.instance(), moment.t, moment.v, event),
        None if moment.stage == Stage::Start => {
            format!("{}: {}.", setup.algorithm.title, setup.algorithm.summary)
        }
        None => format!(
            "The end: {}, for {}.",
            count(moment.sales(), "sale"),
            num(moment.reward)
        ),
    };
    painter.mark_prose(&sentence, true);
    let mut words = painter.within(below);
    words.put(1, 0, "■", theme::tint(moment.event()));
    words
        .padded()
        .indented(2)
        .paragraph(0, SENTENCE_ROWS, &sentence, BOLD);
}
