//! The algorithm's share of the LP before the edits, now, and at its lowest so far.

use std::sync::Arc;

use crate::analysis::Setup;
use crate::model::Estimate;
use crate::scenario::edit::Edits;
use crate::scenario::{Scenario, Source};
use crate::text;
use crate::ui::host::Task;
use crate::ui::playback::Playback;
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{BOLD, FAINT, PLAIN, SALE};

/// A low counts only against others with the same algorithm and guarantee.
#[derive(Clone, Copy, PartialEq)]
struct Contest {
    algorithm: &'static str,
    guarantee: Option<f64>,
}

impl Contest {
    fn of(setup: &Setup) -> Self {
        Self {
            algorithm: setup.algorithm.name,
            guarantee: setup.promise().ok().map(|promise| promise.share),
        }
    }
}

struct Low {
    contest: Contest,
    share: f64,
    edits: Edits,
}

/// The stored market's share, under the algorithm in use.
struct Before {
    stored: Arc<Source>,
    algorithm: &'static str,
    star: Option<&'static str>,
    share: Task<Option<Estimate>>,
}

#[derive(Default)]
pub struct Score {
    before: Option<Before>,
    lows: Vec<Low>,
}

fn share_now(playback: &Playback) -> Option<Estimate> {
    let upper = playback.setup().plan.upper;
    playback
        .expected()
        .filter(|_| upper > 0.0)
        .map(|mean| mean.over(upper))
}

impl Score {
    pub fn follow(&mut self, playback: &Playback) {
        self.follow_stored(playback);
        let Some(share) = share_now(playback).filter(|share| share.stderr.is_none()) else {
            return;
        };
        let contest = Contest::of(playback.setup());
        if self
            .lowest(playback)
            .is_none_or(|low| share.value < low.share)
        {
            self.lows.retain(|low| low.contest != contest);
            self.lows.push(Low {
                contest,
                share: share.value,
                edits: playback.scenario.written.edits.clone(),
            });
        }
    }

    fn follow_stored(&mut self, playback: &Playback) {
        let written = &playback.scenario.written;
        let algorithm = playback.setup().algorithm;
        let star = playback.overrides.star.map(crate::star::choice_name);
        let is_known = |before: &Before| {
            Arc::ptr_eq(&before.stored, &written.stored)
                && before.algorithm == algorithm.name
                && before.star == star
        };
        if !written.is_edited() || self.before.as_ref().is_some_and(is_known) {
            return;
        }
        let (stored, overrides) = (written.stored.clone(), playback.overrides);
        let share = playback.host.start(move |monitor| {
            let scenario = Scenario::edited(&stored, Edits::default(), overrides)?;
            let setup = Setup::new(&scenario.problem()?, algorithm, &monitor.quiet())?;
            let mean = setup.expected_soon(&monitor.quiet())?.ok();
            let upper = setup.plan.upper;
            Ok(mean.filter(|_| upper > 0.0).map(|mean| mean.over(upper)))
        });
        self.before = Some(Before {
            stored: written.stored.clone(),
            algorithm: algorithm.name,
            star,
            share,
        });
    }

    fn lowest(&self, playback: &Playback) -> Option<&Low> {
        let contest = Contest::of(playback.setup());
        self.lows.iter().find(|low| low.contest == contest)
    }

    pub fn edits_of_lowest(&self, playback: &Playback) -> Option<Edits> {
        self.lowest(playback).map(|low| low.edits.clone())
    }

    /// The file has a new text, and the lows were edits of the old one.
    pub fn saved(&mut self, old: &Arc<Source>) {
        for low in &mut self.lows {
            low.edits.earlier.get_or_insert_with(|| old.clone());
        }
    }

    /// One row.
    pub fn draw(&self, painter: &mut Painter, playback: &Playback, is_settled: bool) {
        let setup = playback.setup();
        let now = match share_now(playback) {
            _ if is_settled && setup.plan.upper == 0.0 => "none".into(),
            Some(share) if is_settled => share.show_share(),
            _ if is_settled && playback.too_slow().is_some() => "an unknown share".into(),
            _ => "…".into(),
        };
        let mut x = painter.spans(0, 0, &[(setup.algorithm.name, BOLD), (" ", PLAIN)]);
        let before = self
            .before
            .as_ref()
            .filter(|_| playback.scenario.written.is_edited());
        match before.and_then(|before| *before.share.value()?) {
            Some(was) => x = painter.put(x, 0, &format!("was {}, now ", was.show_share()), PLAIN),
            None => x = painter.put(x, 0, "averages ", PLAIN),
        }
        x = painter.spans(x, 0, &[(&now, SALE.patch(BOLD)), (" of the LP", PLAIN)]);
        let guarantee = match Contest::of(setup).guarantee {
            Some(share) => format!("guarantee {}", text::floor_decimals(share, 3)),
            None => "no guarantee".into(),
        };
        let start = painter.right(painter.width(), 0, &guarantee, PLAIN);
        if let Some(low) = self.lowest(playback) {
            let fits = |words: &String| x + words.len() + 6 <= start;
            let words =
                ["lowest so far", "lowest"].map(|label| format!("{label} {:.3}", low.share));
            if let Some(words) = words.into_iter().find(fits) {
                painter.right(start - 3, 0, &words, BOLD);
                painter.put(start - 2, 0, "·", FAINT);
            }
        }
        let words = painter.text_of_row(0, painter.width());
        painter.mark_prose(&words, true);
    }
}
