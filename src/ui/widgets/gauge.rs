//! The reward so far over the LP's bound, with the guarantee and the expectation marked.

use super::Pen;
use super::theme::{ACCENT, BOLD, FAINT, PLAIN};
use crate::analysis::Setup;
use crate::model::Estimate;
use crate::text::{self, digits, num};

/// A ratio to two places, or with its interval if it is an estimate.
pub fn ratio_text(ratio: Estimate) -> String {
    match ratio.stderr {
        None if ratio.value < 0.095 => digits(ratio.value, 3),
        None => format!("{:.2}", ratio.value),
        Some(_) if ratio.margin() < 0.0005 => format!("≈{:.3}", ratio.value),
        Some(_) => format!("{:.3}±{:.3}", ratio.value, ratio.margin()),
    }
}

/// Whether a ratio is above 1 by more than the noise in the LP's bound.
pub fn is_above_the_lp(ratio: f64) -> bool {
    ratio > 1.0 + 1e-6
}

/// The words for a mark on the bar, and its column if it is there.
struct MarkLabel {
    words: String,
    column: Option<usize>,
}

/// `expected` is the mean reward, once it is known. It takes two rows.
pub fn draw(pen: &mut Pen, setup: &Setup, reward: f64, expected: Option<Estimate>) {
    let plan = &setup.plan;
    let Some(ratio) = plan.ratio(reward) else {
        let words = format!(
            "ALG {} / LP 0: nothing can be earned, so there is no ratio",
            num(reward)
        );
        pen.put(0, 0, &words, BOLD);
        return;
    };
    let start = fraction(pen, setup, reward, ratio);
    let width = pen.width().saturating_sub(start + 2).max(1);
    pen.fill(start, 0, width, "─", FAINT);
    pen.bar(start, 0, width, ratio, ACCENT);
    let end_label = if is_above_the_lp(ratio) { "▶1" } else { " 1" };
    pen.put(start + width, 0, end_label, PLAIN);

    let column = |share: f64| start + ((share * width as f64) as usize).min(width - 1);
    let expected = expected.map(|expected| expected.over(plan.upper));
    let mean = MarkLabel {
        words: format!("expected {}", expected.map_or("…".into(), ratio_text)),
        column: expected.map(|expected| column(expected.value)),
    };
    let free = pen.put(0, 1, &remark(setup, ratio), PLAIN);
    let guarantee = match setup.guarantee() {
        Ok(guarantee) => MarkLabel {
            words: format!("guarantee {}", ratio_text(Estimate::exact(guarantee.share))),
            column: Some(column(guarantee.share)),
        },
        Err(why) => {
            let taken = free + text::width(&mean.words) + text::width("  (▲) ");
            let mut words = format!("no guarantee shown: {why}");
            if taken + text::width(&words) > pen.width() {
                words = "no guarantee shown".into();
            }
            MarkLabel {
                words,
                column: None,
            }
        }
    };
    if let Some(x) = mean.column {
        pen.put(x, 0, "▲", BOLD);
    }
    if let Some(x) = guarantee.column {
        pen.put(x, 0, "┃", BOLD);
    }
    label_marks(&mut pen.rows(1, 1), free, &guarantee, &mean);
}

/// Draws `ALG 52 / LP 96.4 = 0.54`, and returns the column where the bar starts.
fn fraction(pen: &mut Pen, setup: &Setup, reward: f64, ratio: f64) -> usize {
    let bound = num(setup.plan.upper);
    let lp = if setup.plan.has_gap() {
        "LP bound"
    } else {
        "LP"
    };
    let shown = if ratio < 100.0 {
        format!("{ratio:.2}")
    } else {
        digits(ratio, 2)
    };
    let left_side = format!("ALG {} / {lp} {bound} = ", num(reward));
    let end = pen.spans(0, 0, &[(&left_side, PLAIN), (&shown, BOLD)]);
    // The bar starts where the longest label would end, so that it holds still.
    let longest_reward = (bound.len() + 1).max(5);
    let longest = format!("ALG  / {lp} {bound} = 0.00  ").len() + longest_reward;
    longest.max(end + 1)
}

fn remark(setup: &Setup, ratio: f64) -> String {
    let plan = &setup.plan;
    if plan.has_gap() {
        let about = if plan.estimated { "≈" } else { "" };
        format!("LP value {about}{}  ", num(plan.value))
    } else if is_above_the_lp(ratio) && setup.guarantee().is_ok() {
        "the LP caps only the mean  ".into()
    } else {
        String::new()
    }
}

/// Ties each label to the column of its mark where there is room right of `free`, and otherwise
/// names the marks.
fn label_marks(pen: &mut Pen, free: usize, guarantee: &MarkLabel, mean: &MarkLabel) {
    // A label takes a space and a corner too.
    let guarantee_width = text::width(&guarantee.words) + 2;
    let mean_width = text::width(&mean.words) + 2;
    let fits_left_of = |column: usize, width: usize| free + width <= column + 1;
    match (guarantee.column, mean.column) {
        (Some(left), Some(right))
            if left <= right
                && fits_left_of(left, guarantee_width)
                && left + mean_width <= pen.width() =>
        {
            let corner = if left == right { "┴" } else { "┘" };
            pen.right(left + 1, 0, &format!("{} {corner}", guarantee.words), PLAIN);
            label_right_of(pen, left, right, &mean.words);
        }
        (Some(one), Some(other))
            if one.abs_diff(other) < 3
                && fits_left_of(one.max(other), guarantee_width + mean_width) =>
        {
            let corners = ["┘", "┴┘", "┴─┘"][one.abs_diff(other)];
            let both = format!("{}, {} {corners}", guarantee.words, mean.words);
            pen.right(one.max(other) + 1, 0, &both, PLAIN);
        }
        (Some(column), None) if fits_left_of(column, guarantee_width) => {
            pen.right(column + 1, 0, &format!("{} ┘", guarantee.words), PLAIN);
            pen.put(column + 2, 0, &mean.words, PLAIN);
        }
        _ => {
            let end = pen.right(pen.width(), 0, &format!("  {} (▲)", mean.words), PLAIN);
            let mut rest = pen.part(free, 0, end.saturating_sub(free), 1);
            if guarantee.column.is_some() {
                rest.right(rest.width(), 0, &format!("{} (┃)", guarantee.words), PLAIN);
            } else {
                rest.put(0, 0, &guarantee.words, PLAIN);
            }
        }
    }
}

/// Labels the mark at `column`, with all up to `taken` already used.
fn label_right_of(pen: &mut Pen, taken: usize, column: usize, words: &str) {
    let width = text::width(words) + 2;
    if column == taken {
        pen.put(taken + 2, 0, words, PLAIN);
    } else if column + width <= pen.width() {
        pen.put(column, 0, &format!("└ {words}"), PLAIN);
    } else if taken + width <= column {
        pen.right(column + 1, 0, &format!("{words} ┘"), PLAIN);
    } else {
        let centred = column.saturating_sub(width / 2);
        pen.put(
            centred.clamp(taken + 2, pen.width() + 2 - width),
            0,
            words,
            PLAIN,
        );
    }
}
