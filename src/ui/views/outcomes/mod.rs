//! The Outcomes view: a histogram of many runs, and the ladder of bounds.

mod histogram;
mod ladder;
mod sample;

use self::ladder::LadderPanel;
use self::sample::Sampling;
use super::interface::{Reply, Status, Steps, Tab, View};
use crate::error::Result;
use crate::ui::input::Key::{self, Char};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::playback::{Change, Playback, Unchanged};
use crate::ui::widgets::theme::PLAIN;
use crate::ui::widgets::{Painter, REST, cells};

pub const TAB: Tab = Tab {
    name: "outcomes",
    label: "Outcomes",
    open: |_, _| Box::new(OutcomesView::default()),
};

/// Opens the run at this percentile.
#[derive(Clone, Copy, PartialEq)]
struct OpenRun(usize);

const KEYS: &[Binding<OpenRun>] = &[Binding::new(
    "worst/median/best run",
    "worst, median, best run",
    &[
        (Char('w'), OpenRun(0)),
        (Char('m'), OpenRun(50)),
        (Char('b'), OpenRun(100)),
    ],
)];

#[derive(Default)]
pub struct OutcomesView {
    pub(in crate::ui) sampling: Option<Sampling>,
    ladder: LadderPanel,
}

impl View for OutcomesView {
    fn draw(&self, painter: &mut Painter, playback: &Playback) {
        let [panels, words] = painter.split_rows([REST, cells(2)]);
        let ladder_width = (painter.width() * 34 / 80).min(60);
        let [left, right] = painter
            .within(panels)
            .split_columns([REST, cells(ladder_width)]);
        if let Some(sampling) = &self.sampling {
            let summary = histogram::draw(&mut painter.within(left), sampling, playback);
            let summary = playback.advice_on_the_mean().unwrap_or(summary);
            painter
                .within(words)
                .padded()
                .paragraph(0, 2, &summary, PLAIN);
            painter.mark_prose(&summary, false);
        }
        self.ladder.draw(&mut painter.within(right), playback);
    }

    fn keys(&self) -> Vec<KeyHelp> {
        keys::describe(KEYS)
    }

    fn press(&mut self, key: Key, _: &mut Playback) -> Result<Reply> {
        let Some(OpenRun(percentile)) = keys::action(KEYS, key) else {
            return Ok(Reply::Nothing);
        };
        let run = self
            .sampling
            .as_ref()
            .and_then(|sampling| sampling.run_at(percentile));
        Ok(run.map_or(Reply::Nothing, |run| {
            Reply::Load(Change::OtherRun(run as u64))
        }))
    }

    fn hints(&self, _: &Playback) -> Vec<&'static str> {
        vec!["worst/median/best run", "algorithm", "view"]
    }

    fn prepare(&mut self, playback: &Playback) -> Result<()> {
        self.sampling
            .get_or_insert_with(|| Sampling::start(playback));
        self.ladder.prepare(playback);
        Ok(())
    }

    fn run_changed(&mut self, unchanged: Unchanged, _: &Playback) {
        if !unchanged.runner || !unchanged.seed {
            self.sampling = None;
        }
        if !unchanged.instance {
            self.ladder = LadderPanel::default();
        }
    }

    fn status(&self, _: &Playback) -> Status {
        Status {
            steps: Steps::Elsewhere,
            ..Status::default()
        }
    }
}
