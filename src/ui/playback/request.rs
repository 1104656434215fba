//! Asking for another run: new luck, a what-if, another algorithm, or the file read again.

use std::sync::Arc;

use crate::analysis::Setup;
use crate::error::Result;
use crate::model::TypeId;
use crate::online::AlgorithmChoice;
use crate::plan::Problem;
use crate::progress::Monitor;
use crate::replay::{Alteration, Moment, Run, RunLuck, Stage};
use crate::scenario::edit::Edits;
use crate::scenario::{Origin, Overrides, Scenario};
use crate::star::StarChoice;
use crate::ui::host::Files;

/// What to run, with those parts of the work that need no doing again.
#[derive(Clone)]
pub struct Request {
    pub origin: Origin,
    pub luck: RunLuck,
    overrides: Overrides,
    /// For when the scenario has to be read.
    edits: Edits,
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

#[derive(Clone)]
pub enum Change {
    NewLuck,
    /// Another of the seed's runs, by its number.
    OtherRun(u64),
    Algorithm(AlgorithmChoice),
    Star(StarChoice),
    Alter(Alteration),
    /// Type `v` comes in place of arrival `t`.
    StandIn {
        t: usize,
        v: TypeId,
    },
    UndoAlteration,
    Reread,
    /// An edited scenario, with the file that now holds it if it was just saved.
    Market(Box<Scenario>, Option<Origin>),
}

/// Where to stand in the new run.
#[derive(Clone, Copy)]
pub enum Landing {
    /// The same customer, as far into the visit as it goes.
    SamePlace,
    /// The start, or the end if that is where the user was.
    StartOrEnd,
    Start,
    Arrival(usize),
}

impl Change {
    pub fn landing(&self) -> Landing {
        match *self {
            Self::NewLuck => Landing::StartOrEnd,
            Self::OtherRun(_) => Landing::Start,
            Self::StandIn { t, .. } => Landing::Arrival(t),
            _ => Landing::SamePlace,
        }
    }
}

impl Landing {
    pub(super) fn step(self, old: &Run, moment: &Moment, new: &Run) -> usize {
        match (self, moment.stage) {
            (Self::Arrival(t), _) => new.arrival(t),
            (Self::StartOrEnd | Self::SamePlace, Stage::End) => new.last_step(),
            (Self::SamePlace, Stage::Visit) => {
                let first = new.arrival(moment.t);
                let last = (new.arrival(moment.t + 1) - 1).max(first);
                let depth = moment.step - old.arrival(moment.t);
                (first + depth).min(last)
            }
            _ => 0,
        }
    }
}

impl Request {
    /// `scenario` saves reading it again.
    pub fn new(
        origin: Origin,
        overrides: Overrides,
        edits: Edits,
        luck: RunLuck,
        scenario: Option<Scenario>,
    ) -> Self {
        Self {
            origin,
            luck,
            overrides,
            edits,
            scenario,
            problem: None,
            setup: None,
        }
    }

    pub(super) fn reusing(mut self, setup: &Setup) -> Self {
        self.problem = Some(setup.problem.clone());
        self.setup = Some(setup.clone());
        self
    }

    pub fn apply(&mut self, change: Change) {
        match change {
            Change::NewLuck => {
                self.luck = RunLuck::plain(self.luck.seed.wrapping_add(1));
                self.overrides.seed = Some(self.luck.seed);
            }
            Change::OtherRun(run) => {
                self.luck = RunLuck {
                    run,
                    ..RunLuck::plain(self.luck.seed)
                }
            }
            Change::Alter(alteration) => self.luck.alterations.push(alteration),
            Change::StandIn { t, v } => self.luck.alterations.push(Alteration::stand_in(t, v)),
            Change::UndoAlteration => {
                self.luck.alterations.pop();
            }
            Change::Algorithm(algorithm) => {
                self.overrides.algorithm = Some(algorithm);
                self.setup = None;
            }
            Change::Star(star) => {
                self.overrides.star = Some(star);
                self.problem = None;
                self.setup = None;
            }
            Change::Market(scenario, origin) => {
                self.edits = scenario.written.edits.clone();
                self.origin = origin.unwrap_or(self.origin.clone());
                self.luck
                    .alterations
                    .retain(|alteration| alteration.misfit(&scenario.instance).is_none());
                self.scenario = Some(*scenario);
                self.problem = None;
                self.setup = None;
            }
            Change::Reread => {
                self.scenario = None;
                self.problem = None;
                self.setup = None;
            }
        }
    }

    pub fn is_reread(&self) -> bool {
        self.scenario.is_none()
    }

    pub fn load(self, files: &dyn Files, monitor: &Monitor) -> Result<Loaded> {
        let mut luck = self.luck;
        let scenario = if let Some(scenario) = self.scenario {
            scenario.overridden(self.overrides)
        } else {
            let stored = Arc::new(files.read(&self.origin)?);
            let scenario = Scenario::edited(&stored, self.edits, self.overrides)?;
            luck.alterations
                .retain(|alteration| alteration.misfit(&scenario.instance).is_none());
            scenario
        };
        luck.seed = scenario.seed;
        let problem = match self.problem {
            Some(problem) => problem,
            None => scenario.problem()?,
        };
        let setup = match self.setup {
            Some(setup) => setup,
            None => Setup::new(&problem, scenario.algorithm(), monitor)?,
        };
        let run = Run::of_lesson(setup, luck, &scenario, monitor)?;
        Ok(Loaded {
            origin: self.origin,
            overrides: self.overrides,
            scenario,
            run: Arc::new(run),
        })
    }
}
