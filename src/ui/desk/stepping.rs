//! Moving through a run, or through the LP's rounds.

use std::time::Duration;

use super::{Desk, View};
use crate::error::Result;
use crate::replay::{Mark, Stage};
use crate::ui::keymap::Way;

const DELAYS_MS: [u64; 7] = [4000, 2500, 1500, 900, 450, 180, 50];
pub const USUAL_SPEED: usize = 3;

impl Desk {
    pub fn seek(&mut self, step: usize) -> Result<()> {
        self.moment = self.run.moment(step)?;
        self.comparison.overhang = 0;
        self.lab.customer = None;
        self.quiz.iter_mut().for_each(super::Quiz::put_away);
        Ok(())
    }

    /// The present place and the last one: a round in the LP view, and otherwise a step.
    pub fn position(&self) -> (usize, usize) {
        if self.view == View::Lp {
            (self.round, self.setup().plan.rounds.len())
        } else {
            (self.moment.step, self.run.last_step())
        }
    }

    pub fn go_to(&mut self, position: usize) -> Result<()> {
        if self.view != View::Lp {
            return self.seek(position);
        }
        self.round = position.min(self.position().1);
        Ok(())
    }

    pub fn step(&mut self, way: Way) -> Result<()> {
        let view = self.view;
        match view {
            View::Compare => self.step_together(way),
            View::Run if way == Way::On && self.ask()? => Ok(()),
            _ => self.go_to(way.moved(self.position().0, 1, usize::MAX)),
        }
    }

    /// Going back from within a visit goes to its start first.
    pub fn next_customer(&mut self, way: Way) -> Result<()> {
        if self.view == View::Lp {
            let instance = self.instance();
            let rows = instance.items.len().max(
                instance
                    .types()
                    .map(|(v, _)| self.setup().plan.mixture(v).len())
                    .sum(),
            );
            self.scroll = way.moved(self.scroll, 1, rows);
            return Ok(());
        }
        let (t, step) = (self.moment.t, self.moment.step);
        self.seek(match way {
            Way::On if self.moment.stage == Stage::Start => 1,
            Way::On => self.run.arrival(t + 1),
            Way::Back if step > self.run.arrival(t) => self.run.arrival(t),
            Way::Back => t
                .checked_sub(1)
                .map_or(0, |before| self.run.arrival(before)),
        })
    }

    /// Says so if there is no such step.
    pub fn jump(&mut self, mark: Mark, way: Way) -> Result<Option<String>> {
        let Some(step) = self.run.find(mark, self.moment.step, way == Way::On)? else {
            return Ok(Some(format!(
                "There is no {} {} in this run.",
                if way == Way::On { "later" } else { "earlier" },
                mark.label()
            )));
        };
        if matches!(self.view, View::Lp | View::Outcomes) {
            self.view = View::Run;
        }
        self.seek(step).map(|()| None)
    }

    pub fn toggle_autoplay(&mut self) -> Result<()> {
        self.autoplay = !self.autoplay;
        match self.position() {
            _ if !self.autoplay => Ok(()),
            (now, last) if now == last => self.go_to(0),
            _ => self.play_on(),
        }
    }

    /// One step of autoplay, which stops for a note, a question or the end.
    pub fn play_on(&mut self) -> Result<()> {
        self.step(Way::On)?;
        let is_asking = self
            .quiz
            .as_ref()
            .is_some_and(|quiz| quiz.question.is_some());
        let has_note = self.view == View::Run && self.notes().next().is_some();
        self.autoplay &= !is_asking && !has_note && self.position().0 < self.position().1;
        Ok(())
    }

    pub fn change_speed(&mut self, way: Way) {
        self.speed = way.moved(self.speed, 1, DELAYS_MS.len());
    }

    pub fn delay(&self) -> Duration {
        Duration::from_millis(DELAYS_MS[self.speed])
    }
}
