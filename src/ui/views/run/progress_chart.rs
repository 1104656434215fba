//! For a large terminal: the reward over time, against what is usual, the guarantee and the LP.

use crate::text::{floor_digits, num};
use crate::ui::playback::Playback;
use crate::ui::widgets::Painter;
use crate::ui::widgets::chart::{Axis, Chart, Series};
use crate::ui::widgets::drawing::Stroke;
use crate::ui::widgets::theme::{ACCENT, BOLD, SALE};

/// A longer run is drawn from this many of its points.
const MOST_STAIRS: usize = 400;

pub fn draw(painter: &mut Painter, playback: &Playback, shows_guarantee: bool) {
    let setup = playback.setup();
    let upper = setup.plan.upper;
    let horizon = playback.run.horizon();
    let reward = playback.moment.reward;
    let lp = if setup.plan.has_gap() {
        "LP bound"
    } else {
        "LP"
    };
    let mut series = vec![Series::level(upper).named(format!("{lp} {}", num(upper)))];
    if let Ok(expectations) = playback.expectations() {
        let points = expectations
            .curve()
            .map(|(visits, mean)| (visits as f64 / horizon as f64, mean));
        let name = format!("expected {}", expectations.expected.show(4));
        series.push(Series::line(points.collect(), Stroke::Curve, ACCENT).named(name));
    }
    if let Ok(guarantee) = setup.promise()
        && shows_guarantee
    {
        let floor = guarantee.share * upper;
        series.push(Series::level(floor).named(format!("guarantee {}", floor_digits(floor, 4))));
    }
    let stairs = stairs(playback);
    series.extend(
        stairs
            .last()
            .map(|&now| Series::mark(now, "●", SALE.patch(BOLD))),
    );
    series
        .push(Series::line(stairs, Stroke::Main, SALE).named(format!("this run {}", num(reward))));
    let chart = Chart {
        across: Axis::counting("customers", 0, horizon),
        heights: [0.0, upper.max(reward)],
        series,
    };
    chart.draw(&mut painter.panel("Reward over time", "").padded());
}

/// This run's reward after each visit that has ended.
fn stairs(playback: &Playback) -> Vec<(f64, f64)> {
    let moment = &playback.moment;
    let horizon = playback.run.horizon();
    let ended = moment.visits_ended(playback.instance());
    let stride = horizon.div_ceil(MOST_STAIRS);
    let mut points = vec![(0.0, 0.0)];
    let mut before = 0.0;
    for visits in (0..ended).step_by(stride).chain([ended]) {
        let x = visits as f64 / horizon as f64;
        let reward = moment.ledger.reward_before(visits);
        points.extend([(x, before), (x, reward)]);
        before = reward;
    }
    points
}
