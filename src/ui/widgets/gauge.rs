//! The reward so far over the LP's bound, with the guarantee and the expectation marked.

use super::theme::{ACCENT, BOLD, FAINT, PLAIN, REFUSAL, SALE};
use super::{Painter, fit};
use crate::analysis::{Expectations, Pace, Setup, TooSlow, Usual};
use crate::model::Estimate;
use crate::replay::Moment;
use crate::text::{self, digits, num};

/// The bar starts no further left than this, which leaves room for the remark under the fraction.
const REMARK_WIDTH: usize = 29;

/// A ratio to two places, or with its interval if it is an estimate.
pub fn ratio_text(ratio: Estimate) -> String {
    match ratio.stderr {
        None if ratio.value < 0.095 => digits(ratio.value, 3),
        None => format!("{:.2}", ratio.value),
        Some(_) if ratio.margin() < 0.0005 => format!("≈{:.3}", ratio.value),
        Some(_) => format!("{:.3}±{:.3}", ratio.value, ratio.margin()),
    }
}

/// A guaranteed share to as many places, rounded down.
fn floor_text(share: f64) -> String {
    if share < 0.1 {
        text::floor_digits(share, 2)
    } else {
        text::floor_decimals(share, 2)
    }
}

/// Whether a ratio is above 1 by more than the noise in the LP's bound.
pub fn is_above_the_lp(ratio: f64) -> bool {
    ratio > 1.0 + 1e-6
}

/// The words for a mark on the bar, and its column if it is there.
struct MarkLabel {
    words: String,
    /// The same with the mark's glyph beside its figure, for when they cannot point at it.
    with_glyph: String,
    column: Option<usize>,
}

pub struct Gauge<'a> {
    pub setup: &'a Setup,
    pub moment: &'a Moment,
    /// `None` while it is being worked out.
    pub expectations: Option<&'a Expectations>,
    pub too_slow: Option<TooSlow>,
    pub shows_guarantee: bool,
}

impl Gauge<'_> {
    /// It takes two rows. Only the figures and the bar's length change from step to step.
    pub fn draw(&self, painter: &mut Painter) {
        let plan = &self.setup.plan;
        let reward = self.moment.reward;
        let Some(ratio) = plan.ratio(reward) else {
            let words = "ALG 0 / LP 0: nothing can be earned, so there is no ratio";
            painter.put(0, 0, words, BOLD);
            painter.mark_prose(words, false);
            return;
        };
        let start = self.fraction(painter, ratio).max(REMARK_WIDTH);
        let width = painter.width().saturating_sub(start + 2).max(1);
        painter.fill(start, 0, width, "─", FAINT);
        painter.bar(start, 0, width, ratio, ACCENT);
        let end_label = if is_above_the_lp(ratio) { "▶1" } else { " 1" };
        painter.put(start + width, 0, end_label, PLAIN);

        let column = |share: f64| start + ((share * width as f64) as usize).min(width - 1);
        let expected = self
            .expectations
            .map(|expectations| expectations.expected.over(plan.upper));
        let words = match self.too_slow {
            Some(too_slow) => format!("the mean takes {}", too_slow.duration()),
            None => format!("expected {}", expected.map_or("…".into(), ratio_text)),
        };
        let glyph = if expected.is_some() { " (▲)" } else { "" };
        let mean = MarkLabel {
            with_glyph: format!("{words}{glyph}"),
            words,
            column: expected.map(|expected| column(expected.value)),
        };
        let room_for_excuse = painter
            .width()
            .saturating_sub(start + text::width(&mean.words) + 7);
        let guarantee = self.guarantee_label(column, room_for_excuse);
        for (label, glyph) in [(&mean, "▲"), (&guarantee, "┃")] {
            if let Some(x) = label.column {
                painter.put(x, 0, glyph, BOLD);
            }
        }
        self.remark(&mut painter.part(0, 1, start - 1, 1), ratio);
        label_marks(&mut painter.rows(1, 1), start, &guarantee, &mean);

        let mut parts = vec![
            painter.text_of_row(0, start),
            painter.text_of_row(1, start),
            mean.words,
            guarantee.words,
        ];
        parts.retain(|part| !part.is_empty());
        painter.mark_prose(&parts.join(" · "), false);
    }

    /// Draws `ALG 52 / LP 96.4 = 0.54`, and returns the column where the bar can start.
    fn fraction(&self, painter: &mut Painter, ratio: f64) -> usize {
        let plan = &self.setup.plan;
        let bound = num(plan.upper);
        let lp = if plan.has_gap() { "LP bound" } else { "LP" };
        let reward_width = bound.len().max(5);
        let reward = fit(self.moment.reward, reward_width);
        let left_side = format!("ALG {reward:>reward_width$} / {lp} {bound} = ");
        let shown = if ratio < 100.0 {
            format!("{ratio:.2}")
        } else {
            digits(ratio, 1)
        };
        painter.spans(0, 0, &[(&left_side, PLAIN), (&shown, BOLD)]);
        format!("ALG  / {lp} {bound} = 00.00 ").len() + reward_width
    }

    /// The mean reward after as many visits as have ended here, if any have.
    fn usual(&self) -> Option<Usual> {
        let visits = self.moment.visits_ended(self.setup.instance());
        Some(self.expectations.filter(|_| visits > 0)?.after(visits))
    }

    fn guarantee_label(&self, column: impl Fn(f64) -> usize, room: usize) -> MarkLabel {
        let unmarked = |words: String| MarkLabel {
            with_glyph: words.clone(),
            words,
            column: None,
        };
        match self.setup.promise() {
            _ if !self.shows_guarantee => unmarked(String::new()),
            Ok(guarantee) => {
                let [share, here] = [guarantee.share, guarantee.certified].map(floor_text);
                let own = format!("guarantee {share}");
                let asides = [format!(", here {here}"), format!(" ({here})")];
                let fits = |aside: &String| text::width(&own) + text::width(aside) <= room;
                let aside = asides.into_iter().find(fits).filter(|_| share != here);
                let aside = aside.unwrap_or_default();
                MarkLabel {
                    words: format!("{own}{aside}"),
                    with_glyph: format!("{own} (┃){aside}"),
                    column: Some(column(guarantee.share)),
                }
            }
            Err(why) => {
                let in_full = format!("no guarantee shown: {why}");
                let fits = text::width(&in_full) <= room;
                unmarked(if fits {
                    in_full
                } else {
                    "no guarantee shown".into()
                })
            }
        }
    }

    /// Under the fraction: how this run stands to the usual one.
    fn remark(&self, painter: &mut Painter, ratio: f64) {
        let plan = &self.setup.plan;
        if is_above_the_lp(ratio) && self.setup.promise().is_ok() {
            painter.put(0, 0, "the LP caps only the mean", PLAIN);
        } else if let Some(usual) = self.usual() {
            let (pace, style) = match usual.pace(self.moment.reward) {
                Pace::Ahead => ("ahead of", SALE),
                Pace::Level => ("level with", PLAIN),
                Pace::Behind => ("behind", REFUSAL),
            };
            let about = if usual.is_exact { "" } else { "≈" };
            let figure = fit(usual.value, 5);
            let rest = format!(" the usual {about}{figure}");
            painter.spans(0, 0, &[(pace, style), (&rest, FAINT)]);
        } else if plan.has_gap() {
            let about = if plan.estimated { "≈" } else { "" };
            let value = format!("the plan's value {about}{}", num(plan.value));
            painter.put(0, 0, &value, PLAIN);
        }
    }
}

/// Ties each label to the column of its mark where there is room right of `free`, and otherwise
/// names the marks.
fn label_marks(painter: &mut Painter, free: usize, guarantee: &MarkLabel, mean: &MarkLabel) {
    // A label takes a space and a corner too.
    let guarantee_width = text::width(&guarantee.words) + 2;
    let mean_width = text::width(&mean.words) + 2;
    let fits_left_of = |column: usize, width: usize| free + width <= column + 1;
    match (guarantee.column, mean.column) {
        (Some(left), Some(right))
            if left <= right
                && fits_left_of(left, guarantee_width)
                && left + mean_width <= painter.width() =>
        {
            let corner = if left == right { "┴" } else { "┘" };
            painter.right(left + 1, 0, &format!("{} {corner}", guarantee.words), PLAIN);
            label_right_of(painter, left, right, &mean.words);
        }
        (Some(one), Some(other))
            if one.abs_diff(other) < 3
                && fits_left_of(one.max(other), guarantee_width + mean_width) =>
        {
            let corners = ["┘", "┴┘", "┴─┘"][one.abs_diff(other)];
            let both = format!("{}, {} {corners}", guarantee.words, mean.words);
            painter.right(one.max(other) + 1, 0, &both, PLAIN);
        }
        (None, Some(column)) if guarantee.words.is_empty() => {
            label_right_of(painter, free - 1, column, &mean.words);
        }
        (Some(column), None) if fits_left_of(column, guarantee_width) => {
            painter.right(column + 1, 0, &format!("{} ┘", guarantee.words), PLAIN);
            painter.put(column + 2, 0, &mean.words, PLAIN);
        }
        _ => {
            let end = painter.right(painter.width(), 0, &format!("  {}", mean.with_glyph), PLAIN);
            let mut rest = painter.part(free, 0, end.saturating_sub(free), 1);
            if guarantee.column.is_some() {
                let named = &guarantee.with_glyph;
                let fits = text::width(named) <= rest.width();
                rest.right(
                    rest.width(),
                    0,
                    if fits { named } else { &guarantee.words },
                    PLAIN,
                );
            } else {
                rest.put(0, 0, &guarantee.words, PLAIN);
            }
        }
    }
}

/// Labels the mark at `column`, with all up to `taken` already used.
fn label_right_of(painter: &mut Painter, taken: usize, column: usize, words: &str) {
    let width = text::width(words) + 2;
    if column == taken {
        painter.put(taken + 2, 0, words, PLAIN);
    } else if column + width <= painter.width() {
        painter.put(column, 0, &format!("└ {words}"), PLAIN);
    } else if taken + width <= column {
        painter.right(column + 1, 0, &format!("{words} ┘"), PLAIN);
    } else {
        let centred = column.saturating_sub(width / 2);
        painter.put(
            centred.clamp(taken + 2, painter.width() + 2 - width),
            0,
            words,
            PLAIN,
        );
    }
}
