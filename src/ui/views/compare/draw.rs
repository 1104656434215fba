//! The two runs side by side, over the table of all algorithms.

use super::CompareView;
use crate::analysis::compare::{Comparison, Standing};
use crate::model::Estimate;
use crate::online::{self, ALGORITHMS, Algorithm};
use crate::replay::{self, Moment, Run, Stage};
use crate::text::{self, count, num};
use crate::ui::host;
use crate::ui::playback::Playback;
use crate::ui::widgets::graph::{self, Graph};
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SALE};
use crate::ui::widgets::{Painter, REST, cells, timeline};

/// The rows under each graph, for what its step did.
const SENTENCE_ROWS: usize = 2;
/// The ranking's headings stand in its border to save a row, so it is no `Comparison`. Each ends
/// here.
const HEADINGS: [(usize, &str); 5] = [
    (33, " expected "),
    (40, " of LP "),
    (47, "of OPT "),
    (64, " behind best "),
    (75, " guarantee "),
];
const BAR_START: usize = 75;
const SHORTEST_BAR: usize = 8;

pub fn view(painter: &mut Painter, view: &CompareView, playback: &Playback) {
    // Added rules get rows of their own only where the graphs can spare them.
    let rows = online::all()
        .len()
        .min(ALGORITHMS.len().max(painter.height() / 3));
    let [runs, table, line] = painter.split_rows([REST, cells(rows + 2), cells(1)]);
    let half = painter.width() / 2;
    let [ours, theirs] = painter.within(runs).split_columns([cells(half), REST]);
    let rival_algorithm = view.rival_algorithm(playback);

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
            let rows = rival_side.height() - SENTENCE_ROWS;
            rival_side
                .rows(0, rows)
                .panel(rival_algorithm.name, "")
                .padded()
                .paragraph(0, rows, &why, PLAIN);
        }
    }
    match host::shown(view.ranking.as_ref()) {
        Ok(ranked) => ranking(
            &mut painter.within(table),
            ranked,
            rival_algorithm,
            playback,
        ),
        Err(why) => {
            painter
                .within(table)
                .panel("All algorithms", "")
                .put(1, 0, &why, PLAIN);
        }
    }
    timeline::draw(
        &mut painter.within(line).padded(),
        &playback.moment,
        playback.run.horizon(),
        "step",
    );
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
    let title = format!("{}: ALG {}", name(view, run), num(moment.reward));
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

fn ranking(painter: &mut Painter, table: &Comparison, rival: &Algorithm, playback: &Playback) {
    let knows_the_order =
        |standing: &Standing| standing.algorithm.caveat(playback.instance()).is_some();
    let optimum = playback.optimum().ok().filter(|&optimum| optimum > 0.0);
    let share = |ratio: Option<Estimate>| ratio.map_or("–".into(), |ratio| ratio.show_share());
    let is_running = |standing: &Standing| {
        standing.algorithm == playback.setup().algorithm || standing.algorithm == rival
    };
    let mut listed: Vec<&Standing> = table.standings.iter().collect();
    while listed.len() > painter.height() - 2
        && let Some(last) = listed.iter().rposition(|standing| !is_running(standing))
    {
        listed.remove(last);
    }
    let title = if listed.len() < table.standings.len() {
        format!("{} of {} listed", listed.len(), table.standings.len())
    } else {
        "By mean reward".into()
    };
    let mut inside = painter.panel(&title, "");
    for (y, standing) in listed.into_iter().enumerate() {
        let is_shown = is_running(standing);
        let name = format!(
            "{}{}",
            standing.algorithm.name,
            if knows_the_order(standing) { "*" } else { "" }
        );
        let ratio = table.ratio(standing);
        let line = format!(
            "{name:14}{:>16} {:>6} {:>6} {:>16} {:>10}",
            standing.expected.show(4),
            share(ratio),
            share(optimum.map(|optimum| standing.expected.over(optimum))),
            table.show_behind(standing),
            standing.promise.map_or("–".into(), text::sure_share),
        );
        inside.spans(
            0,
            y,
            &[
                (theme::pointer(is_shown), KEY),
                (&line, theme::bold_if(is_shown)),
            ],
        );
        let room = inside.width() - BAR_START - 1;
        if room < SHORTEST_BAR {
            continue;
        }
        let length = (ratio.map_or(0.0, |ratio| ratio.value) * room as f64).round() as usize;
        inside.fill(
            BAR_START,
            y,
            length,
            "■",
            if is_shown { SALE } else { ACCENT },
        );
    }
    let too_slow = table.too_slow.iter().map(|too_slow| {
        let why = format!(
            "its mean would take {}, by tui simulate",
            too_slow.duration()
        );
        (too_slow.algorithm, why)
    });
    let missing = too_slow.chain(table.absent.iter().cloned());
    for (y, (algorithm, why)) in (table.standings.len()..).zip(missing) {
        let why = why.trim_start_matches(algorithm.name).trim_start();
        let why = text::first_sentences(why, inside.width() - 15, 1);
        inside.put(1, y, &format!("{:14}{why}", algorithm.name), FAINT);
    }
    for (end, heading) in HEADINGS {
        painter.right(end, 0, heading, PLAIN);
    }
    let bottom = painter.height() - 1;
    let mut free = painter.width() - 1;
    if let Some(runs) = table.describe_runs() {
        let method = format!(" ± is 95%, from {runs} on the same luck ");
        free = painter.right(free, bottom, &method, PLAIN);
    }
    if table.standings.iter().any(knows_the_order) {
        painter
            .part(1, bottom, free - 1, 1)
            .put(0, 0, " * knows the order in advance ", PLAIN);
    }
}
