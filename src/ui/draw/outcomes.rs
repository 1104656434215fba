//! The Outcomes view: a histogram of many runs, and the ladder of bounds.

use super::gauge::ratio_text;
use super::pen::Pen;
use super::theme::{ACCENT, BOLD, FAINT, KEY, PLAIN, SALE, SIMULATED};
use crate::analysis::bounds::{LP_KNOWS, RUNGS, RUNGS_ABOVE_LP, lp_at_most};
use crate::model::Estimate;
use crate::replay::Stage;
use crate::text::{count, digits, num, percent};
use crate::ui::desk::{Desk, Outcomes};

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let (w, h) = (pen.w(), pen.h());
    let side = (w * 34 / 80).min(60);
    ladder(
        &mut pen
            .part(w - side, 0, side, h - 2)
            .panel("Ladder of bounds", "")
            .inset(1),
        desk,
    );
    let Some(outcomes) = &desk.outcomes else {
        return;
    };
    let words = histogram(&mut pen.part(0, 0, w - side, h - 2), desk, outcomes);
    pen.inset(1).paragraph(h - 2, 2, &words, PLAIN);
}

/// Returns a sentence on what it shows.
fn histogram(pen: &mut Pen, desk: &Desk, outcomes: &Outcomes) -> String {
    let (sample, upper) = (outcomes.sample(), desk.setup().plan.upper);
    let runs = count(sample.rewards.len(), "run")
        + if outcomes.task.result().is_none() {
            "…"
        } else {
            ""
        };
    let mut inside = pen.panel(&format!("ALG/LP of {}", desk.setup().algorithm.name), &runs);
    let mut pen = inside.inset(1);
    if upper == 0.0 || sample.rewards.len() < 2 {
        pen.paragraph(
            0,
            4,
            &if upper == 0.0 {
                "The LP is 0, so there is no ratio.".into()
            } else {
                outcomes.task.shown().err().unwrap_or_default()
            },
            PLAIN,
        );
        return String::new();
    }
    let (mean, guarantee) = (
        sample.tally.estimate().over(upper),
        desk.setup().guarantee(),
    );
    let expected = desk.expected.value().map(|expected| expected.over(upper));
    let (own, is_over) = (desk.moment.reward / upper, desk.moment.stage == Stage::End);
    // A rare jackpot must not squash everything else; the last bar takes whatever is off the scale.
    let most = sample
        .rewards
        .iter()
        .fold(0.0, |most, reward| reward.max(most))
        / upper;
    let (top, bins) = ((4.0 * most).ceil().clamp(4.0, 12.0) / 4.0, pen.w());
    let bin = |ratio: f64| ((ratio / top * (bins - 1) as f64).round() as usize).min(bins - 1);
    let mut counts = vec![0usize; bins];
    sample
        .rewards
        .iter()
        .for_each(|reward| counts[bin(reward / upper)] += 1);
    let (tallest, rows) = (counts.iter().copied().max().unwrap_or(1), pen.h() - 6);
    for (x, &count) in counts.iter().enumerate() {
        pen.rows(0, rows)
            .column(x, 1, count as f64 / tallest as f64, ACCENT);
    }
    pen.fill(0, rows, bins, "─", FAINT);
    for tick in (0..=6)
        .map(|half| f64::from(half) / 2.0)
        .filter(|&tick| tick <= top)
    {
        let label = num(tick) + if tick == top && most > top { "+" } else { "" };
        pen.put(bin(tick), rows, "┬", FAINT);
        pen.put(
            bin(tick)
                .saturating_sub(label.len() / 2)
                .min(bins - label.len()),
            rows + 1,
            &label,
            PLAIN,
        );
    }
    let exactness = |expected: Estimate| {
        if expected.stderr.is_none() {
            format!("{:.3}, exact", expected.value)
        } else {
            ratio_text(expected)
        }
    };
    let marks = [
        (
            "●",
            SIMULATED,
            if is_over {
                "this run"
            } else {
                "this run, so far"
            },
            Some(own),
            format!("{own:.3}"),
        ),
        (
            "◆",
            KEY,
            "mean (95%)",
            Some(mean.value),
            format!("{:.3}±{:.3}", mean.value, mean.margin()),
        ),
        (
            "▲",
            SALE,
            "expected",
            expected.map(|expected| expected.value),
            expected.map_or("working…".into(), exactness),
        ),
        (
            "┃",
            BOLD,
            "guarantee",
            guarantee.ok().map(|sure| sure.share),
            guarantee.map_or("none shown".into(), |sure| digits(sure.share, 3)),
        ),
    ];
    for (y, (glyph, style, label, at, value)) in (rows + 2..).zip(marks) {
        // Each mark stands under its place on the axis, with its words where there is room.
        let (label, value) = (format!("{label} "), format!(" {value}"));
        let Some(x) = at.map(bin) else {
            pen.spans(0, y, &[(label.trim_end(), PLAIN), (&value, BOLD)]);
            continue;
        };
        pen.put(x, y, glyph, style);
        let (before, after) = (label.len(), crate::text::width(&value));
        if before <= x && x + after < bins {
            pen.right(x, y, &label, PLAIN);
            pen.put(x + 1, y, &value, BOLD);
        } else {
            let start = if before <= x {
                x.saturating_sub(before + after)
            } else {
                x + 2
            };
            pen.spans(start, y, &[(label.trim_end(), PLAIN), (&value, BOLD)]);
        }
    }
    let share = |test: &dyn Fn(f64) -> bool| {
        percent(
            sample
                .rewards
                .iter()
                .filter(|&&reward| test(reward / upper))
                .count() as f64
                / sample.rewards.len() as f64,
        )
    };
    match guarantee {
        Ok(sure) => format!(
            "{} of these runs end under the guarantee, and {} above the LP. {} and the LP are both about the mean, never about one run.",
            share(&|ratio| sure.is_missed_by(ratio)),
            share(&|ratio| ratio > 1.0 + 1e-6),
            sure.theorem
        ),
        Err(why) => format!(
            "No guarantee shown: {why}. {} of these runs end above the LP, which bounds the mean and not one run.",
            share(&|ratio| ratio > 1.0 + 1e-6)
        ),
    }
}

fn ladder(pen: &mut Pen, desk: &Desk) {
    let plan = &desk.setup().plan;
    let rungs = RUNGS.iter().enumerate().map(|(i, rung)| {
        let height = desk.ladder.get(i).map_or(Err("working…".into()), |task| {
            task.shown()?
                .clone()
                .map_err(|why| format!("absent: {why}"))
        });
        (
            rung.label,
            rung.knows.to_owned(),
            height.map(Estimate::exact),
        )
    });
    let mut rungs: Vec<_> = rungs.collect();
    let (label, knows) = if plan.has_gap() {
        (
            "LP (2), at most",
            format!("the plan in hand is {}", num(plan.value)),
        )
    } else {
        ("LP (2)", LP_KNOWS.into())
    };
    let at_most = lp_at_most(
        plan,
        desk.ladder.iter().map(|task| task.value()?.clone().ok()),
    );
    rungs.insert(RUNGS_ABOVE_LP, (label, knows, Ok(Estimate::exact(at_most))));
    rungs.push((
        desk.setup().algorithm.name,
        "this algorithm's mean".into(),
        desk.expected.shown().copied(),
    ));
    let top = rungs
        .iter()
        .filter_map(|rung| rung.2.as_ref().ok())
        .fold(0.0, |top, height| height.value.max(top));
    let pitch = (pen.h() / rungs.len()).min(5);
    for (i, (label, knows, height)) in rungs.into_iter().enumerate() {
        let y = i * pitch;
        pen.put(0, y, label, BOLD);
        match height {
            Ok(height) => {
                pen.right(pen.w(), y, &height.show(4), BOLD);
                pen.put(0, y + 1, &knows, PLAIN);
                pen.fill(
                    0,
                    y + 2,
                    (height.value / top * pen.w() as f64).round() as usize,
                    "▀",
                    if i == 5 { SALE } else { ACCENT },
                );
            }
            Err(why) => {
                pen.paragraph(y + 1, 2, &why, FAINT);
            }
        }
    }
}
