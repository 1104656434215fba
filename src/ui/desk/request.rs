//! Asking for another run: new luck, a what-if, another algorithm, or the file read again.

use std::sync::Arc;

use super::Desk;
use crate::analysis::Setup;
use crate::error::Result;
use crate::online::AlgorithmChoice;
use crate::plan::Problem;
use crate::progress::Watch;
use crate::replay::{Moment, Run, RunLuck, Stage};
use crate::scenario::{Origin, Overrides, Scenario};
use crate::star::StarChoice;

/// What to run, with those parts of the work that need no doing again.
#[derive(Clone)]
pub struct Request {
    pub origin: Origin,
    pub overrides: Overrides,
    pub run_luck: RunLuck,
    scenario: Option<Scenario>,
    problem: Option<Arc<Problem>>,
    setup: Option<Setup>,
}

#[derive(Clone)]
pub struct Loaded {
    pub origin: Origin,
    pub overrides: Overrides,
    pub scenario: Scenario,
    pub run: Arc<Run>,
}

/// Where to stand in the new run.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// The same customer, as far into the visit as it goes.
    Same,
    /// The start, or the end if that is where the user was.
    Afresh,
    Step(usize),
}

impl Place {
    pub(super) fn step(self, old: &Run, moment: &Moment, new: &Run) -> usize {
        match (self, moment.stage) {
            (Self::Step(step), _) => step,
            (_, Stage::End) => new.last_step(),
            (Self::Afresh, _) | (_, Stage::Start) => 0,
            (Self::Same, Stage::Visit) => {
                let last = (new.arrival(moment.t + 1) - 1).max(new.arrival(moment.t));
                (new.arrival(moment.t) + moment.step - old.arrival(moment.t)).min(last)
            }
        }
    }
}

impl Request {
    /// `scenario` saves reading it again.
    pub fn new(
        origin: Origin,
        overrides: Overrides,
        run_luck: RunLuck,
        scenario: Option<Scenario>,
    ) -> Self {
        Self {
            origin,
            overrides,
            run_luck,
            scenario,
            problem: None,
            setup: None,
        }
    }

    pub fn of(desk: &Desk) -> Self {
        let (setup, scenario) = (desk.setup(), Some(desk.scenario.clone()));
        let request = Self::new(
            desk.origin.clone(),
            desk.overrides,
            desk.run.luck.clone(),
            scenario,
        );
        Self {
            problem: Some(setup.problem.clone()),
            setup: Some(setup.clone()),
            ..request
        }
    }

    pub fn new_luck(mut self) -> Self {
        self.run_luck = RunLuck::plain(self.run_luck.seed.wrapping_add(1));
        self.overrides.seed = Some(self.run_luck.seed);
        self
    }

    pub fn with_algorithm(mut self, algorithm: AlgorithmChoice) -> Self {
        self.overrides.algorithm = Some(algorithm);
        Self {
            setup: None,
            ..self
        }
    }

    pub fn with_star(mut self, star: StarChoice) -> Self {
        self.overrides.star = Some(star);
        Self {
            problem: None,
            setup: None,
            ..self
        }
    }

    pub fn reread(self) -> Self {
        Self {
            scenario: None,
            problem: None,
            setup: None,
            ..self
        }
    }

    pub fn is_reread(&self) -> bool {
        self.scenario.is_none()
    }

    pub fn load(self, watch: &Watch) -> Result<Loaded> {
        let Self {
            origin,
            overrides,
            mut run_luck,
            ..
        } = self;
        let scenario = if let Some(scenario) = self.scenario {
            scenario.overridden(overrides)
        } else {
            let scenario = origin.load(overrides)?;
            run_luck
                .alterations
                .retain(|alteration| alteration.misfit(&scenario.instance).is_none());
            scenario
        };
        run_luck.seed = scenario.seed;
        let problem = self.problem.map_or_else(|| scenario.problem(), Ok)?;
        let setup = self
            .setup
            .map_or_else(|| Setup::new(&problem, scenario.algorithm(), watch), Ok)?;
        let run = Arc::new(Run::with_notes(setup, run_luck, scenario.notes(), watch)?);
        Ok(Loaded {
            origin,
            overrides,
            scenario,
            run,
        })
    }
}
