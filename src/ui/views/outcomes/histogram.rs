//! ALG/LP over many runs, with the mean and the guarantee drawn through it.

use super::sample::{Sample, Sampling};
use crate::analysis;
use crate::replay::Stage;
use crate::text::{self, count, percent};
use crate::ui::playback::Playback;
use crate::ui::widgets::Painter;
use crate::ui::widgets::chart::{self, Axis, Chart, Series};
use crate::ui::widgets::drawing::{Drawing, Stroke, at};
use crate::ui::widgets::gauge::{is_above_the_lp, ratio_text};
use crate::ui::widgets::theme::{ACCENT, BOLD, PLAIN, SALE, SIMULATED};

/// A rare jackpot must not squash everything else; the last bar takes whatever is above this.
const GREATEST_TOP: f64 = 3.0;

/// Returns a sentence on what it shows.
pub fn draw(painter: &mut Painter, sampling: &Sampling, playback: &Playback) -> String {
    let sample = sampling.sample();
    let upper = playback.setup().plan.upper;
    let mut runs = count(sample.rewards.len(), "run");
    if !sampling.task.is_done() {
        runs += "…";
    }
    let title = format!("% of runs by ALG/LP, {}", playback.setup().algorithm.name);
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
    painter.drawing(|drawing| {
        let mut plot = Drawing::new(drawing.width, drawing.height - 2);
        histogram(&sample, playback, chart::columns(plot.width)).describe(&mut plot);
        figures(drawing, plot.height, playback);
        drawing.insert(0, 0, plot);
    });
    summary(&sample, playback)
}

fn histogram(sample: &Sample, playback: &Playback, bins: usize) -> Chart {
    let upper = playback.setup().plan.upper;
    let greatest = sample.rewards.iter().copied().fold(0.0, f64::max) / upper;
    let top = ((5.0 * greatest - 1e-6).ceil() / 5.0).clamp(1.0, GREATEST_TOP);
    let last = bins.max(2) - 1;
    let mut percents = vec![0.0; last + 1];
    for reward in &sample.rewards {
        let bin = (reward / upper / top * last as f64).round() as usize;
        percents[bin.min(last)] += 100.0 / sample.rewards.len() as f64;
    }
    let mean =
        analysis::allowing_for_unseen(playback.instance(), sample.tally.estimate()).over(upper);
    let own = playback.moment.reward / upper;
    let mut series = vec![
        Series::bars(&percents, ACCENT),
        Series::upright(mean.value / top, Stroke::Main, SALE.patch(BOLD)).named(format!(
            "mean {:.3}±{:.3}",
            mean.value,
            mean.margin()
        )),
        Series::mark((own / top, 0.0), "●", SIMULATED),
    ];
    if let Ok(guarantee) = playback.setup().promise() {
        let name = format!("guarantee {}", text::sure_share(guarantee.share));
        series.push(Series::upright(guarantee.share / top, Stroke::Bound, BOLD).named(name));
    }
    let mut across = Axis::up_to("", top);
    if greatest > GREATEST_TOP
        && let Some((_, label)) = across.ticks.last_mut()
    {
        label.push('+');
    }
    Chart {
        across,
        heights: [0.0, percents.iter().copied().fold(0.0, f64::max)],
        series,
    }
}

/// Two rows: this run, and the mean that the sample's should be near.
fn figures(drawing: &mut Drawing, y: usize, playback: &Playback) {
    let upper = playback.setup().plan.upper;
    let label = match playback.moment.stage {
        Stage::End => "this run",
        _ => "this run, so far",
    };
    let own = playback.moment.reward / upper;
    drawing.mark(at(0, y), "●", SIMULATED);
    drawing.put(2, y, &format!("{label} {own:.3}"), PLAIN);
    let expected = match playback.expected().map(|expected| expected.over(upper)) {
        None if playback.too_slow().is_some() => "left out".into(),
        None => "working…".into(),
        Some(exact) if exact.stderr.is_none() => format!("{:.3}, exact", exact.value),
        Some(estimate) => ratio_text(estimate),
    };
    drawing.put(2, y + 1, &format!("expected {expected}"), PLAIN);
    drawing.right(drawing.width, y + 1, "± is 95%", PLAIN);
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
