//! ALG/LP over many runs, with this run, the mean and the guarantee marked under the axis.
//! ratatui's `BarChart` has no axis to stand such marks on.

use ratatui::style::Style;

use super::sample::{Sample, Sampling};
use crate::analysis;
use crate::replay::Stage;
use crate::text::{self, count, num, percent};
use crate::ui::playback::Playback;
use crate::ui::widgets::gauge::{is_above_the_lp, ratio_text};
use crate::ui::widgets::theme::{ACCENT, BOLD, FAINT, KEY, PLAIN, SALE, SIMULATED};
use crate::ui::widgets::{Painter, REST, cells};

/// A rare jackpot must not squash everything else; the last bar takes whatever is above this.
const GREATEST_TOP: f64 = 3.0;

/// Ratios from 0 to `top`, over `bins` columns.
#[derive(Clone, Copy)]
struct Scale {
    top: f64,
    bins: usize,
}

impl Scale {
    fn bin(self, ratio: f64) -> usize {
        let last = self.bins - 1;
        ((ratio / self.top * last as f64).round() as usize).min(last)
    }
}

struct AxisMark {
    glyph: &'static str,
    style: Style,
    label: &'static str,
    ratio: Option<f64>,
    figure: String,
}

/// Returns a sentence on what it shows.
pub fn draw(painter: &mut Painter, sampling: &Sampling, playback: &Playback) -> String {
    let sample = sampling.sample();
    let upper = playback.setup().plan.upper;
    let mut runs = count(sample.rewards.len(), "run");
    if !sampling.task.is_done() {
        runs += "…";
    }
    let title = format!("ALG/LP of {}", playback.setup().algorithm.name);
    let mut inside = painter.panel(&title, &runs);
    let mut painter = inside.padded();
    if upper == 0.0 {
        painter.paragraph(0, 4, "The LP is 0, so there is no ratio.", PLAIN);
        return String::new();
    }
    if sample.rewards.len() < 2 {
        painter.paragraph(
            0,
            4,
            &sampling.task.shown().err().unwrap_or_default(),
            PLAIN,
        );
        return String::new();
    }
    let greatest = sample.rewards.iter().copied().fold(0.0, f64::max) / upper;
    let next_quarter = (4.0 * greatest).ceil() / 4.0;
    let scale = Scale {
        top: next_quarter.clamp(1.0, GREATEST_TOP),
        bins: painter.width(),
    };
    let marks = marks(&sample, playback);
    let [plot, ticks, below] = painter.split_rows([REST, cells(2), cells(marks.len())]);
    bars(
        &mut painter.within(plot),
        scale,
        sample.rewards.iter().map(|reward| reward / upper),
    );
    axis(&mut painter.within(ticks), scale, greatest);
    for (y, mark) in marks.iter().enumerate() {
        mark.draw(&mut painter.within(below).rows(y, 1), scale);
    }
    summary(&sample, playback)
}

fn bars(painter: &mut Painter, scale: Scale, ratios: impl Iterator<Item = f64>) {
    let mut counts = vec![0usize; scale.bins];
    for ratio in ratios {
        counts[scale.bin(ratio)] += 1;
    }
    let tallest = counts.iter().copied().max().unwrap_or(1);
    for (x, &count) in counts.iter().enumerate() {
        painter.column(x, 1, count as f64 / tallest as f64, ACCENT);
    }
}

fn axis(painter: &mut Painter, scale: Scale, greatest: f64) {
    painter.fill(0, 0, scale.bins, "─", FAINT);
    let halves = (0..).map(|half| f64::from(half) / 2.0);
    for tick in halves.take_while(|&tick| tick <= scale.top) {
        let mut label = num(tick);
        if tick == scale.top && greatest > scale.top {
            label += "+";
        }
        let x = scale.bin(tick);
        let centred = x.saturating_sub(label.len() / 2);
        painter.put(x, 0, "┬", FAINT);
        painter.put(centred.min(scale.bins - label.len()), 1, &label, PLAIN);
    }
}

fn marks(sample: &Sample, playback: &Playback) -> [AxisMark; 4] {
    let upper = playback.setup().plan.upper;
    let own = playback.moment.reward / upper;
    let is_over = playback.moment.stage == Stage::End;
    let mean =
        analysis::allowing_for_unseen(playback.instance(), sample.tally.estimate()).over(upper);
    let expected = playback.expected().map(|expected| expected.over(upper));
    let guarantee = playback
        .setup()
        .promise()
        .ok()
        .map(|guarantee| guarantee.share);
    [
        AxisMark {
            glyph: "●",
            style: SIMULATED,
            label: if is_over {
                "this run"
            } else {
                "this run, so far"
            },
            ratio: Some(own),
            figure: format!("{own:.3}"),
        },
        AxisMark {
            glyph: "◆",
            style: KEY,
            label: "mean (95%)",
            ratio: Some(mean.value),
            figure: format!("{:.3}±{:.3}", mean.value, mean.margin()),
        },
        AxisMark {
            glyph: "▲",
            style: SALE,
            label: "expected",
            ratio: expected.map(|expected| expected.value),
            figure: match expected {
                None if playback.too_slow().is_some() => "left out".into(),
                None => "working…".into(),
                Some(exact) if exact.stderr.is_none() => format!("{:.3}, exact", exact.value),
                Some(estimate) => ratio_text(estimate),
            },
        },
        AxisMark {
            glyph: "┃",
            style: BOLD,
            label: "guarantee",
            ratio: guarantee,
            figure: guarantee.map_or("none shown".into(), text::sure_share),
        },
    ]
}

impl AxisMark {
    /// It stands under its place on the axis, between its label and its figure if there is room.
    fn draw(&self, painter: &mut Painter, scale: Scale) {
        let figure = format!(" {}", self.figure);
        let together = [(self.label, PLAIN), (&figure, BOLD)];
        let Some(x) = self.ratio.map(|ratio| scale.bin(ratio)) else {
            painter.spans(0, 0, &together);
            return;
        };
        painter.put(x, 0, self.glyph, self.style);
        let label_width = self.label.len() + 1;
        let figure_width = text::width(&figure);
        if x < label_width {
            painter.spans(x + 2, 0, &together);
        } else if x + figure_width < scale.bins {
            painter.put(x - label_width, 0, self.label, PLAIN);
            painter.put(x + 1, 0, &figure, BOLD);
        } else {
            painter.spans(x.saturating_sub(label_width + figure_width), 0, &together);
        }
    }
}

fn summary(sample: &Sample, playback: &Playback) -> String {
    let upper = playback.setup().plan.upper;
    let above = percent(sample.share(|reward| is_above_the_lp(reward / upper)));
    match playback.setup().promise() {
        Ok(guarantee) => {
            let under = percent(sample.share(|reward| guarantee.is_missed_by(reward / upper)));
            format!(
                "{under} of these runs end under the guarantee, and {above} above the LP. \
                 Both are about the mean, never about one run."
            )
        }
        Err(why) => format!(
            "No guarantee shown: {why}. {above} of these runs end above the LP, \
             which bounds the mean and not one run."
        ),
    }
}
