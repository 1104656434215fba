//! The ladder of bounds, from the standard LP down to this algorithm's mean.

use ratatui::style::Style;

use crate::analysis::bounds::competitive_ratio;
use crate::analysis::bounds::{BoundValue, LP_KNOWS, OFFLINE, RUNGS, RUNGS_ABOVE_LP, lp_at_most};
use crate::model::Estimate;
use crate::text::num;
use crate::ui::host::{self, Task};
use crate::ui::playback::Playback;
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{ACCENT, BOLD, FAINT, PLAIN, SALE};

#[derive(Default)]
pub struct LadderPanel {
    /// One for each rung that has been started.
    heights: Vec<Task<BoundValue>>,
}

struct ShownRung {
    label: &'static str,
    remark: String,
    /// The height, or why there is none.
    height: Result<Estimate, String>,
    style: Style,
}

impl LadderPanel {
    /// One rung at a time, from the quickest, leaves a core for the keys.
    pub fn prepare(&mut self, playback: &Playback) {
        while self.heights.iter().all(Task::is_done)
            && let Some(rung) = RUNGS.get(self.heights.len())
        {
            let problem = playback.setup().problem.clone();
            self.heights.push(
                playback
                    .host
                    .start(move |monitor| rung.value(&problem, &monitor.quiet())),
            );
        }
    }

    fn rungs(&self, playback: &Playback) -> Vec<ShownRung> {
        let mut rungs = Vec::new();
        for (place, rung) in RUNGS.iter().enumerate() {
            let height = host::shown(self.heights.get(place)).and_then(|height| match height {
                Ok(height) => Ok(*height),
                Err(why) => Err(format!("absent: {why}")),
            });
            rungs.push(ShownRung {
                label: rung.label,
                remark: rung.knows.into(),
                height,
                style: ACCENT,
            });
        }
        let plan = &playback.setup().plan;
        let known = self.heights.iter().map(|task| task.value()?.clone().ok());
        let mut lp = ShownRung {
            label: "LP (2)",
            remark: LP_KNOWS.into(),
            height: Ok(Estimate::exact(lp_at_most(plan, known))),
            style: ACCENT,
        };
        if plan.has_gap() {
            lp.label = "LP (2), at most";
            lp.remark = format!("the plan in hand is {}", num(plan.value));
        }
        rungs.insert(RUNGS_ABOVE_LP, lp);
        rungs.push(ShownRung {
            label: playback.setup().algorithm.name,
            remark: "this algorithm's mean".into(),
            height: playback
                .expectations()
                .map(|expectations| expectations.expected),
            style: SALE,
        });
        rungs
    }

    pub fn draw(&self, painter: &mut Painter, playback: &Playback) {
        self.draw_rungs(painter, playback);
        let place = RUNGS.iter().position(|rung| rung.key == OFFLINE.key);
        let optimum = place.and_then(|place| self.heights.get(place)?.value()?.clone().ok());
        if let Some((expected, optimum)) = playback.expected().zip(optimum)
            && let Some(ratio) = competitive_ratio(expected, optimum)
        {
            let words = format!(" competitive ratio {} ", ratio.show_share());
            painter.put(1, painter.height() - 1, &words, BOLD);
        }
    }

    fn draw_rungs(&self, painter: &mut Painter, playback: &Playback) {
        let mut inside = painter.panel("Ladder of bounds", "");
        let mut painter = inside.padded();
        let rungs = self.rungs(playback);
        let heights = rungs.iter().filter_map(|rung| rung.height.as_ref().ok());
        let top = heights.map(|height| height.value).fold(0.0, f64::max);
        let pitch = (painter.height() / rungs.len()).min(5);
        for (place, rung) in rungs.iter().enumerate() {
            let y = place * pitch;
            painter.put(0, y, rung.label, BOLD);
            match &rung.height {
                Ok(height) => {
                    let length = (height.value / top * painter.width() as f64).round() as usize;
                    painter.right(painter.width(), y, &height.show(4), BOLD);
                    painter.put(0, y + 1, &rung.remark, PLAIN);
                    painter.fill(0, y + 2, length, "▀", rung.style);
                }
                Err(why) => {
                    painter.paragraph(y + 1, 2, why, FAINT);
                }
            }
        }
    }
}
