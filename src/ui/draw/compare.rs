//! The Compare view: two runs side by side on the same luck, and every algorithm ranked.

use super::pen::Pen;
use super::theme::{ACCENT, BOLD, FAINT, KEY, PLAIN, SALE};
use super::{market, story, timeline};
use crate::analysis::compare::Table;
use crate::online::ALGORITHMS;
use crate::replay::{self, Moment, Run, Stage};
use crate::text::{count, digits, num};
use crate::ui::desk::Desk;

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let (w, h, comparison) = (pen.w(), pen.h(), &desk.comparison);
    let (half, top) = (w / 2, h - 3 - ALGORITHMS.len());
    side(
        &mut pen.part(0, 0, half, top),
        desk,
        &desk.run,
        &desk.moment,
    );
    match (
        comparison.rival.as_ref().map(|task| task.shown()),
        &comparison.moment,
    ) {
        (Some(Ok(rival)), Some(moment)) => side(
            &mut pen.part(half, 0, w - half, top),
            desk,
            &rival.run,
            moment,
        ),
        (rival, _) => {
            let why = rival.and_then(Result::err).unwrap_or_default();
            pen.part(half, 0, w - half, top - 2)
                .panel(desk.rival_algorithm().name, "")
                .inset(1)
                .paragraph(0, top, &why, PLAIN);
        }
    }
    let mut below = pen.rows(top, ALGORITHMS.len() + 2);
    match comparison.table.as_ref().map(|task| task.shown()) {
        Some(Ok(table)) => ranking(&mut below, desk, table),
        table => {
            below.panel("All algorithms", "").put(
                1,
                0,
                &table.and_then(Result::err).unwrap_or_default(),
                PLAIN,
            );
        }
    }
    timeline::draw(&mut pen.rows(h - 1, 1).inset(1), desk);
}

fn side(pen: &mut Pen, desk: &Desk, run: &Run, moment: &Moment) {
    let (h, setup) = (pen.h(), &run.setup);
    let star = if desk.comparison.star.is_some() {
        format!(" + {}", setup.problem.market.label())
    } else {
        String::new()
    };
    market::draw(
        &mut pen.rows(0, h - 2),
        &format!("{}{star}", setup.algorithm.name),
        desk.instance(),
        moment,
    );
    pen.right(
        pen.w() - 1,
        h - 3,
        &format!(" ALG {} ", num(moment.reward)),
        BOLD,
    );
    let words = match moment.event() {
        Some(event) => replay::tell(desk.instance(), moment.t, moment.v, event),
        None if moment.stage == Stage::Start => {
            format!("{}: {}.", setup.algorithm.title, setup.algorithm.summary)
        }
        None => format!(
            "The end: {}, for {}.",
            count(moment.sales(), "sale"),
            num(moment.reward)
        ),
    };
    pen.put(1, h - 2, "■", story::tint(moment.event()));
    pen.part(3, h - 2, pen.w() - 4, 2)
        .paragraph(0, 2, &words, BOLD);
}

fn ranking(pen: &mut Pen, desk: &Desk, table: &Table) {
    let how = if table.runs > 0 {
        format!(
            " ± is 95%, from {} on the same luck ",
            count(table.runs, "run")
        )
    } else {
        String::new()
    };
    let mut inside = pen.panel("By mean reward", "");
    let (mut y, bar) = (0, inside.w() - 68);
    for row in &table.standings {
        let is_shown =
            row.algorithm == desk.setup().algorithm || row.algorithm == desk.rival_algorithm();
        let name = format!(
            "{}{}",
            row.algorithm.name,
            if row.algorithm.caveat(desk.instance()).is_some() {
                "*"
            } else {
                ""
            }
        );
        let (ratio, sure) = (
            table.ratio(row),
            row.guarantee.map_or("–".into(), |share| digits(share, 3)),
        );
        let line = format!(
            "{name:14}{:>17} {:>6} {:>17} {sure:>9}",
            row.expected.show(4),
            ratio.map_or("–".into(), |ratio| format!("{ratio:.3}")),
            row.behind.show(3)
        );
        inside.spans(
            0,
            y,
            &[
                (if is_shown { "▶" } else { " " }, KEY),
                (&line, if is_shown { BOLD } else { PLAIN }),
            ],
        );
        inside.fill(
            68,
            y,
            (ratio.unwrap_or(0.0) * (bar - 1) as f64).round() as usize,
            "■",
            if is_shown { SALE } else { ACCENT },
        );
        y += 1;
    }
    for (y, (algorithm, why)) in (y..).zip(&table.absent) {
        inside.put(
            1,
            y,
            &format!(
                "{:14}{}",
                algorithm.name,
                why.trim_start_matches(algorithm.name).trim_start()
            ),
            FAINT,
        );
    }
    for (end, label) in [
        (34, " expected "),
        (41, " of LP "),
        (59, " behind best "),
        (70, " guarantee "),
    ] {
        pen.right(end, 0, label, PLAIN);
    }
    let start = pen.right(pen.w() - 1, pen.h() - 1, &how, PLAIN);
    if table
        .standings
        .iter()
        .any(|row| row.algorithm.caveat(desk.instance()).is_some())
    {
        pen.part(1, pen.h() - 1, start - 1, 1)
            .put(0, 0, " * knows the order in advance ", PLAIN);
    }
}
