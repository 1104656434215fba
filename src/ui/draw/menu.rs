//! The menu: the course of lessons, or the paper's Table 1 as a map.

use super::pen::{Pen, window};
use super::theme::{BOLD, FAINT, KEY, PLAIN, SELECTED};
use crate::scenario::builtin::LESSONS;
use crate::scenario::table_1::{BestKnown, COLUMNS, ROWS, Setting};
use crate::scenario::{Origin, Overrides};
use crate::text::{self, count};
use crate::ui::app::{Menu, MenuEntry, Target};
use crate::ui::keymap::{Action, Way};

pub fn draw(pen: &mut Pen, menu: &Menu) {
    pen.spans(
        1,
        0,
        &[
            ("starmatch", BOLD),
            (" · online matching, one probe at a time", PLAIN),
        ],
    );
    let mut start = pen.w();
    for (label, is_shown) in [
        (" Map of results ", menu.shows_map),
        (" Lessons ", !menu.shows_map),
    ] {
        start = pen.right(start, 0, label, if is_shown { SELECTED } else { PLAIN });
        pen.target(
            start,
            0,
            if is_shown { 0 } else { label.len() },
            Target::Act(Action::Tab(Way::On)),
        );
    }
    let body = &mut pen.rows(1, pen.h() - 1);
    if menu.shows_map {
        map(body, menu.cell)
    } else {
        lessons(body, menu.cursor)
    }
}

fn lessons(pen: &mut Pen, cursor: usize) {
    let (w, h) = (pen.w(), pen.h().min(LESSONS.len() + 2));
    let mut frame = pen.part(0, 0, 46, h);
    let mut list = frame.panel("The course", "");
    for (y, at) in (0..list.h()).zip(window(LESSONS.len(), cursor, list.h())..LESSONS.len()) {
        list.put(0, y, if at == cursor { "▶" } else { " " }, KEY);
        list.put(
            1,
            y,
            &text::pad(
                &format!("{:>2} {} ", at + 1, LESSONS[at].topic),
                list.w() - 1,
            ),
            if at == cursor { SELECTED } else { PLAIN },
        );
        list.target(0, y, list.w(), Target::Entry(at, 0));
    }
    let MenuEntry(lesson, exhibit) = MenuEntry::at(cursor);
    let Ok(scenario) = Origin::Builtin(lesson.name.into()).load(Overrides::default()) else {
        return;
    };
    let mut frame = pen.part(46, 0, (w - 46).min(70), h);
    let mut inside = frame.panel(exhibit.map_or(&scenario.title, |_| "Exhibit"), "");
    let mut pen = inside.inset(1);
    let (instance, bottom) = (&scenario.instance, pen.h() - 1);
    let y = 1 + pen.paragraph(
        0,
        bottom - 5,
        exhibit.map_or(&scenario.about, |exhibit| exhibit.story),
        PLAIN,
    );
    if exhibit.is_none() {
        let sizes = format!(
            "{}, {}",
            count(instance.items.len(), "item"),
            count(instance.arrivals.horizon(), "customer")
        );
        let facts = [
            format!("{} arrivals", instance.arrivals.model.label()),
            scenario.algorithm().name.into(),
            sizes,
        ];
        for (y, fact) in (y..).zip(&facts) {
            pen.put(0, y, &format!("· {fact}"), PLAIN);
        }
    }
    pen.put(
        0,
        bottom,
        &format!("tui {}{}", exhibit.map_or("", |_| "exhibit "), lesson.name),
        FAINT,
    );
}

fn map(pen: &mut Pen, (row, column): (usize, usize)) {
    let mut frame = pen.part(0, 0, 80, 17);
    let mut table = frame.panel("The paper's Table 1: the best guarantee known", "→ is new");
    table.put(1, 0, &format!("{:13}{:19}", "arrivals", "offers"), FAINT);
    for (x, heading) in (33..)
        .step_by(15)
        .zip(["unweighted", "vertex weights", "edge weights"])
    {
        table.right(x + 14, 0, heading, FAINT);
    }
    let mut y = 0;
    for (
        i,
        Setting {
            arrivals: model,
            offers,
            ratios: standings,
        },
    ) in ROWS.iter().enumerate()
    {
        let is_first = i == 0 || ROWS[i - 1].arrivals != *model;
        y += 1 + usize::from(is_first);
        table.put(1, y, if is_first { model.label() } else { "" }, BOLD);
        table.put(14, y, offers.label(), PLAIN);
        for (j, (x, standing)) in (33..).step_by(15).zip(standings).enumerate() {
            let (label, style) = match standing {
                BestKnown::Earlier { ratio, .. } => (ratio.to_string(), PLAIN),
                BestKnown::New { before, ratio, .. } => (
                    format!(
                        "{} → {ratio}",
                        before.map_or("?".into(), |before| before.to_string())
                    ),
                    BOLD,
                ),
                BestKnown::Impossible => ("none".into(), FAINT),
                BestKnown::Open => ("–".into(), FAINT),
            };
            let is_chosen = (i, j) == (row, column);
            let start = table.right(x + 14, y, &label, if is_chosen { SELECTED } else { style });
            table.put(start - 1, y, if is_chosen { "▶" } else { "" }, KEY);
            table.target(x, y, 15, Target::Entry(i, j));
        }
    }
    let words = match ROWS[row].ratios[column] {
        BestKnown::Earlier { ratio, authors: whose } => {
            format!("Known before this paper: {ratio} of the benchmark ({whose}).")
        }
        BestKnown::New { before, ratio, theorem } => format!(
            "New: Theorem {theorem} gives {ratio} of the LP{}, where {} was known. Enter opens a scenario of just this kind ({} weights).",
            if ROWS[row].offers == crate::scenario::table_1::Offers::Unknown {
                " with the κ = 1/2 subroutine of Theorem 6"
            } else {
                ""
            },
            before.map_or("nothing".into(), |before| format!("{before} (Brubach et al., 2017)")),
            COLUMNS[column].replace("unweighted", "equal"),
        ),
        BestKnown::Impossible => {
            "Against an adversary, any guarantee has to depend on the weights (Ma and Simchi-Levi, 2020).".into()
        }
        BestKnown::Open => {
            "The paper gives no result here: even with a single offer, no one ratio holds for all weights.".into()
        }
    };
    pen.part(1, 18, 78, 3).paragraph(0, 3, &words, PLAIN);
}
