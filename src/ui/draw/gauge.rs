//! The reward so far over the LP's bound, with the guarantee and the expectation marked.

use super::pen::Pen;
use super::theme::{ACCENT, BOLD, FAINT, PLAIN};
use crate::model::Estimate;
use crate::text::{self, digits, num};
use crate::ui::desk::Desk;

/// A ratio to two places, or with its interval if it is an estimate.
pub fn ratio_text(ratio: Estimate) -> String {
    match ratio.stderr {
        None if ratio.value < 0.095 => digits(ratio.value, 3),
        None => format!("{:.2}", ratio.value),
        Some(_) if ratio.margin() < 0.0005 => format!("≈{:.3}", ratio.value),
        Some(_) => format!("{:.3}±{:.3}", ratio.value, ratio.margin()),
    }
}

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let (plan, reward) = (&desk.setup().plan, desk.moment.reward);
    let (bound, lp) = (
        num(plan.upper),
        if plan.has_gap() { "LP bound" } else { "LP" },
    );
    let Some(ratio) = plan.ratio(reward) else {
        pen.put(
            0,
            0,
            &format!(
                "ALG {} / LP 0: nothing can be earned, so there is no ratio",
                num(reward)
            ),
            BOLD,
        );
        return;
    };
    // The bar starts where the longest label would end, so that it holds still.
    let start = format!("ALG  / {lp} {bound} = 0.00  ").len() + (bound.len() + 1).max(5);
    let shown = if ratio < 100.0 {
        format!("{ratio:.2}")
    } else {
        digits(ratio, 2)
    };
    let start = start.max(
        pen.spans(
            0,
            0,
            &[
                (&format!("ALG {} / {lp} {bound} = ", num(reward)), PLAIN),
                (&shown, BOLD),
            ],
        ) + 1,
    );
    let width = pen.w().saturating_sub(start + 2).max(1);
    pen.fill(start, 0, width, "─", FAINT);
    pen.bar(start, 0, width, ratio, ACCENT);
    pen.put(
        start + width,
        0,
        if ratio > 1.0 + 1e-6 { "▶1" } else { " 1" },
        PLAIN,
    );

    let column = |share: f64| start + ((share * width as f64) as usize).min(width - 1);
    let guarantee = desk.setup().guarantee();
    let expected = desk
        .expected
        .value()
        .map(|expected| expected.over(plan.upper));
    let (sure_at, mean_at) = (
        guarantee.ok().map(|sure| column(sure.share)),
        expected.map(|expected| column(expected.value)),
    );
    if let Some(x) = sure_at {
        pen.put(x, 0, "┃", BOLD);
    }
    if let Some(x) = mean_at.filter(|&x| Some(x) != sure_at) {
        pen.put(x, 0, "▲", BOLD);
    }

    let value = if plan.has_gap() {
        format!(
            "LP value {}{}  ",
            if plan.estimated { "≈" } else { "" },
            num(plan.value)
        )
    } else if ratio > 1.0 + 1e-6 && guarantee.is_ok() {
        "the LP caps only the mean  ".into()
    } else {
        String::new()
    };
    let free = pen.put(0, 1, &value, PLAIN);
    let mean = format!("expected {}", expected.map_or("…".into(), ratio_text));
    let sure = match guarantee {
        Ok(sure) => format!("guarantee {}", ratio_text(Estimate::exact(sure.share))),
        Err(why) => {
            let explained = format!("no guarantee shown: {why}");
            let fits =
                free + text::width(&explained) + text::width(&mean) + "  (▲) ".chars().count()
                    <= pen.w();
            if fits {
                explained
            } else {
                "no guarantee shown".into()
            }
        }
    };
    label_marks(
        &mut pen.rows(1, 1),
        free,
        (&sure, sure_at),
        (&mean, mean_at),
    );
}

/// Ties each label to the column of its mark where there is room right of `free`, and otherwise names the marks.
fn label_marks(
    pen: &mut Pen,
    free: usize,
    (sure, sure_at): (&str, Option<usize>),
    (mean, mean_at): (&str, Option<usize>),
) {
    let (sure_width, mean_width) = (text::width(sure) + 2, text::width(mean) + 2);
    match (sure_at, mean_at) {
        (Some(a), Some(b)) if a <= b && free + sure_width <= a + 1 && a + mean_width <= pen.w() => {
            pen.right(
                a + 1,
                0,
                &format!("{sure} {}", if a == b { "┴" } else { "┘" }),
                PLAIN,
            );
            if a == b {
                pen.put(a + 2, 0, mean, PLAIN)
            } else if b + mean_width <= pen.w() {
                pen.put(b, 0, &format!("└ {mean}"), PLAIN)
            } else if a + mean_width <= b {
                pen.right(b + 1, 0, &format!("{mean} ┘"), PLAIN)
            } else {
                pen.put(
                    b.saturating_sub(mean_width / 2)
                        .clamp(a + 2, pen.w() + 2 - mean_width),
                    0,
                    mean,
                    PLAIN,
                )
            };
        }
        (Some(a), Some(b))
            if a.abs_diff(b) < 3 && free + sure_width + mean_width <= a.max(b) + 1 =>
        {
            let corner = if a == b {
                "┘"
            } else {
                &format!("┴{}┘", "─".repeat(a.abs_diff(b) - 1))
            };
            pen.right(a.max(b) + 1, 0, &format!("{sure}, {mean} {corner}"), PLAIN);
        }
        (Some(a), _) if free + sure_width <= a + 1 && mean_at.is_none() => {
            pen.right(a + 1, 0, &format!("{sure} ┘"), PLAIN);
            pen.put(a + 2, 0, mean, PLAIN);
        }
        _ => {
            let end = pen.right(pen.w(), 0, &format!("  {mean} (▲)"), PLAIN);
            let mut rest = pen.part(free, 0, end.saturating_sub(free), 1);
            if sure_at.is_some() {
                rest.right(rest.w(), 0, &format!("{sure} (┃)"), PLAIN)
            } else {
                rest.put(0, 0, sure, PLAIN)
            };
        }
    }
}
