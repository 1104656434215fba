//! The program's own search for a worse market, as it goes on.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::explore::worst::{Found, Search};
use crate::scenario::edit::Edits;
use crate::text::{self, count};
use crate::ui::host::Task;
use crate::ui::playback::Playback;
use crate::ui::widgets::Painter;
use crate::ui::widgets::chart::{Axis, Chart, Series};
use crate::ui::widgets::drawing::Stroke;
use crate::ui::widgets::theme::{BOLD, SALE};

#[derive(Default)]
struct Finds {
    trials: usize,
    /// The scenario itself, and then each improvement.
    all: Vec<Found>,
}

pub struct Searching {
    /// What it started from.
    edits: Edits,
    finds: Arc<Mutex<Finds>>,
    /// How many improvements the view has taken.
    taken: usize,
    task: Task<()>,
}

fn lock(finds: &Mutex<Finds>) -> MutexGuard<'_, Finds> {
    finds.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Searching {
    pub fn start(scenario: &crate::scenario::Scenario, playback: &Playback) -> Self {
        let finds: Arc<Mutex<Finds>> = Arc::default();
        let shared = finds.clone();
        let base = scenario.clone().overridden(playback.overrides);
        let task = playback.host.start(move |monitor| {
            let search = Search::new(&base, None, &monitor.quiet())?;
            let first = Found {
                trial: 0,
                ratio: search.first_ratio,
                settings: Vec::new(),
            };
            *lock(&shared) = Finds {
                trials: search.trials,
                all: vec![first],
            };
            search
                .run(monitor, |found| lock(&shared).all.push(found.clone()))
                .map(drop)
        });
        Self {
            edits: scenario.written.edits.clone(),
            finds,
            taken: 0,
            task,
        }
    }

    /// The latest improvement if it is new, and whether it is the first to be taken.
    pub fn take_new(&mut self) -> Option<(Edits, bool)> {
        let finds = lock(&self.finds);
        let latest = finds.all.get(self.taken + 1..)?.last()?;
        let is_first = self.taken == 0;
        self.taken = finds.all.len() - 1;
        Some((self.edits.and(&latest.settings), is_first))
    }

    /// What to say, once it is over: its result, or why it could not start.
    pub fn outcome(&self) -> Option<Result<String, String>> {
        if let Err(error) = self.task.result()? {
            return Some(Err(text::capitalised(&error.to_string())));
        }
        let finds = lock(&self.finds);
        let trials = count(finds.trials, "trial");
        Some(Ok(match &finds.all[..] {
            [_, .., last] => format!(
                "The worst that {trials} found is {:.3}, with these sizes and edges. A worse \
                 market may exist. u undoes the search.",
                last.ratio
            ),
            _ => format!("{trials} found nothing worse than this, which proves nothing."),
        }))
    }

    pub fn draw(&self, painter: &mut Painter, guarantee: Option<f64>) {
        let progress = self.task.progress();
        let remark = progress.map_or(String::new(), |progress| progress.to_string());
        let mut inside = painter.panel("Searching for a worse market", &remark);
        let finds = lock(&self.finds);
        let Some((first, last)) = finds.all.first().zip(finds.all.last()) else {
            return;
        };
        let across = |found: &Found| found.trial as f64 / finds.trials as f64;
        let now = progress
            .map_or(0.0, crate::progress::Progress::share)
            .max(across(last));
        let mut stairs = vec![(0.0, first.ratio)];
        for pair in finds.all.windows(2) {
            stairs.extend([
                (across(&pair[1]), pair[0].ratio),
                (across(&pair[1]), pair[1].ratio),
            ]);
        }
        stairs.push((now, last.ratio));
        let mut series: Vec<Series> = guarantee
            .map(|share| Series::level(share).named("guarantee"))
            .into_iter()
            .collect();
        series.extend([
            Series::line(stairs, Stroke::Main, SALE).named("lowest"),
            Series::mark((now, last.ratio), "●", BOLD),
        ]);
        let chart = Chart {
            across: Axis::counting("trials", 0, finds.trials),
            heights: [guarantee.unwrap_or(0.0).min(last.ratio), first.ratio],
            series,
        };
        chart.draw(&mut inside.padded());
    }
}
