//! For a large terminal: the reward over time, against what is usual, the guarantee and the LP.

use ratatui::style::Style;

use crate::model::Estimate;
use crate::replay::Stage;
use crate::text::{num, thousands};
use crate::ui::playback::Playback;
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{ACCENT, BOLD, FAINT, PLAIN, SALE};

/// The columns left of the plot for its axis, and right of it for the labels.
const AXIS_WIDTH: usize = 2;
const LABEL_WIDTH: usize = 26;

/// Where a number of visits and a reward fall, in cells.
struct Scale {
    horizon: usize,
    top: f64,
    width: usize,
    height: usize,
}

impl Scale {
    fn point(&self, visits: usize, reward: f64) -> [f64; 2] {
        let across = visits as f64 / self.horizon as f64;
        let down = 1.0 - (reward / self.top).min(1.0);
        [
            across * (self.width - 1) as f64 + 0.5,
            down * (self.height - 1) as f64 + 0.5,
        ]
    }

    fn row(&self, reward: f64) -> usize {
        self.point(0, reward)[1] as usize
    }
}

/// A height that is named at the right edge.
struct Level {
    reward: f64,
    words: String,
    /// The pattern of its line across; empty for the end of a curve.
    line: &'static str,
    style: Style,
}

pub fn draw(painter: &mut Painter, playback: &Playback, shows_guarantee: bool) {
    let mut inside = painter.panel("Reward over time", "");
    let mut painter = inside.padded();
    let moment = &playback.moment;
    let scale = Scale {
        horizon: playback.run.horizon(),
        top: playback.setup().plan.upper.max(moment.reward),
        width: painter.width() - AXIS_WIDTH - LABEL_WIDTH,
        height: painter.height() - 1,
    };
    axes(&mut painter, &scale);
    let mut plot = painter.part(AXIS_WIDTH, 0, painter.width(), scale.height);
    if let Ok(expectations) = playback.expectations() {
        let points: Vec<[f64; 2]> = expectations
            .curve()
            .map(|(visits, mean)| scale.point(visits, mean))
            .collect();
        for pair in points.windows(2) {
            plot.line(pair[0], pair[1], ACCENT);
        }
    }
    this_run(&mut plot, playback, &scale);
    draw_levels(&mut plot, &scale, levels(playback, shows_guarantee));
}

fn axes(painter: &mut Painter, scale: &Scale) {
    for y in 0..scale.height {
        painter.put(AXIS_WIDTH - 1, y, "│", FAINT);
    }
    painter.put(0, scale.height - 1, "0", PLAIN);
    let mut below = painter.part(AXIS_WIDTH, scale.height, scale.width, 1);
    below.put(0, 0, "start", FAINT);
    below.right(
        scale.width,
        0,
        &format!("customer {}", thousands(scale.horizon)),
        FAINT,
    );
}

/// A staircase of solid lines, which stands out from the dotted mean without colour.
fn this_run(painter: &mut Painter, playback: &Playback, scale: &Scale) {
    let moment = &playback.moment;
    let ended = moment.visits_ended(playback.instance());
    let last_column = scale.point(ended, 0.0)[0] as usize;
    let style = SALE.patch(BOLD);
    let mut y = scale.row(0.0);
    for x in 0..=last_column {
        let visits = (x * scale.horizon).div_ceil(scale.width - 1);
        let is_reached = scale.point(visits, 0.0)[0] as usize <= x;
        let visits = if x == last_column {
            ended
        } else {
            (visits - usize::from(!is_reached)).min(ended)
        };
        let new_y = scale.row(moment.ledger.reward_before(visits));
        for between in new_y..y {
            painter.put(x, between, "│", style);
        }
        painter.put(x, y, "┘", style);
        painter.put(x, new_y, if new_y == y { "─" } else { "┌" }, style);
        y = new_y;
    }
    painter.put(last_column, y, "●", style);
    if moment.stage != Stage::End && last_column + 20 < scale.width {
        painter.put(
            last_column + 1,
            y,
            &format!(" this run {} ", num(moment.reward)),
            style,
        );
    }
}

fn levels(playback: &Playback, shows_guarantee: bool) -> Vec<Level> {
    let setup = playback.setup();
    let upper = setup.plan.upper;
    let level = |name: &str, reward: Estimate, line, style| Level {
        reward: reward.value,
        words: format!("{name} {}", reward.show(4)),
        line,
        style,
    };
    let lp = if setup.plan.has_gap() {
        "LP bound"
    } else {
        "LP"
    };
    let mut levels = vec![level(lp, Estimate::exact(upper), "-", PLAIN)];
    if let Some(expected) = playback.expected() {
        levels.push(level("expected", expected, "", ACCENT));
    }
    if let Ok(guarantee) = setup.promise()
        && shows_guarantee
    {
        levels.push(level(
            "guarantee",
            Estimate::exact(guarantee.share * upper),
            "- ",
            PLAIN,
        ));
    }
    if playback.moment.stage == Stage::End {
        levels.push(level(
            "this run",
            Estimate::exact(playback.moment.reward),
            "",
            SALE.patch(BOLD),
        ));
    }
    levels
}

/// Labels that would share a row move apart, and keep their order.
fn draw_levels(painter: &mut Painter, scale: &Scale, mut levels: Vec<Level>) {
    levels.sort_by(|one, other| other.reward.total_cmp(&one.reward));
    let mut first_free = 0;
    for (place, level) in levels.iter().enumerate() {
        let y = scale.row(level.reward);
        painter.fill_behind(0, y, scale.width, level.line, FAINT);
        let last_free = scale.height - (levels.len() - place);
        let label_y = y.max(first_free).min(last_free);
        painter.put(scale.width + 1, label_y, &level.words, level.style);
        first_free = label_y + 1;
    }
}
