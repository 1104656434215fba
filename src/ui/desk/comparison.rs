//! A rival algorithm or subroutine, kept in step on the same luck.

use std::sync::Arc;

use super::{Desk, Request};
use crate::analysis::compare::{self, Table};
use crate::error::Result;
use crate::online::{self, Algorithm};
use crate::replay::{Moment, Run, Stage};
use crate::star::StarChoice;
use crate::ui::jobs::{Jobs, Task};
use crate::ui::keymap::Way;

#[derive(Default)]
pub struct Comparison {
    /// What the user chose. With a subroutine alone, the algorithm is the same on both sides.
    pub algorithm: Option<&'static Algorithm>,
    pub star: Option<StarChoice>,
    pub rival: Option<Task<Rival>>,
    pub table: Option<Task<Table>>,
    /// The rival's side of the present step.
    pub moment: Option<Moment>,
    /// How many steps the rival's visit has gone on since ours ended.
    pub overhang: usize,
}

pub struct Rival {
    pub run: Arc<Run>,
    /// Our step at which the two first differ.
    pub parting: Option<usize>,
}

impl Comparison {
    pub(super) fn forget(&mut self, same_problem: bool, same_runner: bool) {
        (self.rival, self.moment, self.overhang) = (None, None, 0);
        self.table.take_if(|_| !same_problem && !same_runner);
    }

    pub fn rival(&self) -> Option<&Rival> {
        self.rival.as_ref()?.value()
    }
}

impl Desk {
    pub fn rival_algorithm(&self) -> &'static Algorithm {
        let own = self.setup().algorithm;
        self.comparison.algorithm.unwrap_or_else(|| {
            if self.comparison.star.is_some() {
                own
            } else {
                online::rival(own)
            }
        })
    }

    pub fn choose_rival(
        &mut self,
        algorithm: Option<&'static Algorithm>,
        star: Option<StarChoice>,
    ) {
        (self.comparison.algorithm, self.comparison.star) = (algorithm, star);
        self.comparison.forget(true, true);
    }

    pub(super) fn prepare_comparison(&mut self, jobs: &Jobs) -> Result<()> {
        if self.comparison.rival.is_none() {
            let (request, own) = (
                Request::of(self).with_algorithm(Some(self.rival_algorithm())),
                self.run.clone(),
            );
            let request = self
                .comparison
                .star
                .into_iter()
                .fold(request, Request::with_star);
            self.comparison.rival = Some(jobs.start(move |watch| {
                let run = request.load(watch)?.run;
                Ok(Rival {
                    parting: own.parting(&run, watch)?,
                    run,
                })
            }));
        }
        let (problem, seed) = (self.setup().problem.clone(), self.run.luck.seed);
        self.comparison.table.get_or_insert_with(|| {
            jobs.start(move |watch| compare::rank(&problem, seed, None, watch))
        });
        let (t, depth) = (
            self.moment.t,
            self.moment.events.len() + self.comparison.overhang,
        );
        let step = |run: &Run| match self.moment.stage {
            Stage::Start => 0,
            Stage::Visit => (run.arrival(t) + depth).min(run.arrival(t + 1)) - 1,
            Stage::End => run.last_step(),
        };
        self.comparison.moment = self
            .comparison
            .rival()
            .map(|rival| rival.run.moment(step(&rival.run)))
            .transpose()?;
        Ok(())
    }

    /// How many steps the rival's visit has beyond ours, once ours is over.
    fn rival_excess(&self) -> usize {
        let length = |run: &Run| run.arrival(self.moment.t + 1) - run.arrival(self.moment.t);
        let is_over =
            self.moment.stage == Stage::Visit && self.moment.events.len() == length(&self.run);
        self.comparison
            .rival()
            .filter(|_| is_over)
            .map_or(0, |rival| {
                length(&rival.run).saturating_sub(length(&self.run))
            })
    }

    pub(super) fn step_together(&mut self, way: Way) -> Result<()> {
        match way {
            Way::On if self.comparison.overhang < self.rival_excess() => {
                self.comparison.overhang += 1
            }
            Way::On => self.seek(self.moment.step + 1)?,
            Way::Back if self.comparison.overhang > 0 => self.comparison.overhang -= 1,
            Way::Back => {
                self.seek(self.moment.step.saturating_sub(1))?;
                self.comparison.overhang = self.rival_excess();
            }
        }
        Ok(())
    }

    /// Says so if they never do.
    pub fn go_to_parting(&mut self) -> Result<Option<String>> {
        match self.comparison.rival().map(|rival| rival.parting) {
            Some(Some(step)) => self.seek(step).map(|()| None),
            Some(None) => Ok(Some(
                "On this luck the two never differ. Press n for new luck.".into(),
            )),
            None => Ok(Some("The rival's run is not ready.".into())),
        }
    }
}
