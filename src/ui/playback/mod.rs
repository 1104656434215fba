//! The open scenario, its run and the place in it, which all views share.

mod autoplay;
mod choices;
mod opening;
mod request;

use std::cell::OnceCell;
use std::sync::Arc;

pub use autoplay::Autoplay;
pub use choices::{Choice, Chooser};
pub use opening::Opening;
pub use request::{Change, Landing, Loaded, Request};

use super::direction::Direction;
use super::host::{Host, Task};
use crate::analysis::beaten::{self, Lead};
use crate::analysis::bounds::{BoundValue, OFFLINE};
use crate::analysis::{Expectations, Setup, TooSlow};
use crate::error::Result;
use crate::model::{Estimate, Instance};
use crate::replay::{Moment, Run, Stage};
use crate::scenario::{Note, Origin, Overrides, Panel, Scenario, command};

pub struct Playback {
    pub origin: Origin,
    pub overrides: Overrides,
    pub scenario: Scenario,
    pub run: Arc<Run>,
    pub moment: Moment,
    /// The algorithm's mean reward, at the end and on the way.
    expectations: Task<Result<Arc<Expectations>, TooSlow>>,
    /// OPT, from when a view first asks for it.
    optimum: OnceCell<Task<BoundValue>>,
    /// A rival that clearly earns more, from when a run first ends.
    beaten_by: OnceCell<Task<Option<Lead>>>,
    /// Whatever a lesson would keep back.
    pub shows_all_panels: bool,
    pub autoplay: Autoplay,
    pub host: Host,
    seeks: SeekCount,
}

/// How often the place has been set. A view keeps a copy beside state that lasts for one place.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct SeekCount(u64);

/// What a new run has in common with the one before it.
#[derive(Clone, Copy)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent")]
pub struct Unchanged {
    pub instance: bool,
    /// The instance and its subroutines, and so the plan.
    pub problem: bool,
    /// The problem and the algorithm.
    pub runner: bool,
    pub seed: bool,
}

fn start_expectations(host: &Host, setup: &Setup) -> Task<Result<Arc<Expectations>, TooSlow>> {
    let setup = setup.clone();
    host.start(move |monitor| Ok(Expectations::soon(&setup, &monitor.quiet())?.map(Arc::new)))
}

impl Playback {
    pub fn new(loaded: Loaded, opening: &Opening, host: &Host) -> Result<Self> {
        Ok(Self {
            moment: loaded.run.moment(opening.step)?,
            expectations: start_expectations(host, &loaded.run.setup),
            origin: loaded.origin,
            overrides: loaded.overrides,
            scenario: loaded.scenario,
            run: loaded.run,
            optimum: OnceCell::new(),
            beaten_by: OnceCell::new(),
            shows_all_panels: opening.all_panels,
            autoplay: Autoplay::default(),
            host: host.clone(),
            seeks: SeekCount::default(),
        })
    }

    /// Changes to another run.
    pub fn adopt(&mut self, loaded: Loaded, landing: Landing) -> Result<Unchanged> {
        let new = &loaded.run;
        self.moment = new.moment(landing.step(&self.run, &self.moment, new))?;
        let unchanged = Unchanged {
            instance: Arc::ptr_eq(&self.scenario.instance, &loaded.scenario.instance),
            problem: Arc::ptr_eq(&self.setup().problem, &new.setup.problem),
            runner: Arc::ptr_eq(&self.setup().runner, &new.setup.runner),
            seed: self.run.luck.seed == new.luck.seed,
        };
        if !unchanged.runner {
            self.expectations = start_expectations(&self.host, &new.setup);
            self.beaten_by.take();
        }
        if !unchanged.instance {
            self.optimum.take();
        }
        self.origin = loaded.origin;
        self.overrides = loaded.overrides;
        self.scenario = loaded.scenario;
        self.run = loaded.run;
        Ok(unchanged)
    }

    /// The present run, as something to change.
    pub fn request(&self) -> Request {
        let scenario = Some(self.scenario.clone());
        let request = Request::new(
            self.origin.clone(),
            self.overrides,
            self.scenario.written.edits.clone(),
            self.run.luck.clone(),
            scenario,
        );
        request.reusing(self.setup())
    }

    pub fn setup(&self) -> &Setup {
        &self.run.setup
    }

    pub fn instance(&self) -> &Instance {
        &self.scenario.instance
    }

    /// The algorithm's means, or a few words on why they are not known.
    pub fn expectations(&self) -> Result<&Arc<Expectations>, String> {
        let expectations = self.expectations.shown()?.as_ref();
        expectations.map_err(|too_slow| format!("it would take {}", too_slow.duration()))
    }

    /// Whether they have been left out.
    pub fn too_slow(&self) -> Option<TooSlow> {
        self.expectations.value()?.as_ref().err().copied()
    }

    /// If so, how long the mean would take and which command computes it.
    pub fn advice_on_the_mean(&self) -> Option<String> {
        let too_slow = self.too_slow()?;
        Some(too_slow.advice(&command::simulate(
            &self.origin,
            &self.scenario,
            self.overrides,
        )))
    }

    /// The mean reward of a whole run, once it is known.
    pub fn expected(&self) -> Option<Estimate> {
        self.expectations()
            .ok()
            .map(|expectations| expectations.expected)
    }

    /// OPT, or a few words on why it is not known.
    pub fn optimum(&self) -> BoundValue {
        let task = self.optimum.get_or_init(|| {
            let problem = self.setup().problem.clone();
            self.host
                .start(move |monitor| OFFLINE.value(&problem, &monitor.quiet()))
        });
        task.shown()?
            .clone()
            .map_err(|_| "too costly to work out".into())
    }

    /// A rival that clearly earns more here, once one has been found.
    pub fn beaten_by(&self) -> Option<&Lead> {
        let expected = self.expected()?;
        let task = self.beaten_by.get_or_init(|| {
            let setup = self.setup().clone();
            self.host
                .start(move |monitor| beaten::by_rival(&setup, expected, &monitor.quiet()))
        });
        task.value()?.as_ref()
    }

    /// The lesson's captions for this step.
    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.run.notes_at(self.moment.step)
    }

    /// What the lesson keeps back for now.
    pub fn hidden(&self) -> Vec<Panel> {
        if self.shows_all_panels {
            return Vec::new();
        }
        self.run.hidden_at(self.moment.step)
    }

    pub fn shows(&self, panel: Panel) -> bool {
        !self.hidden().contains(&panel)
    }

    pub fn seeks(&self) -> SeekCount {
        self.seeks
    }

    /// A step past the end gives the end.
    pub fn seek(&mut self, step: usize) -> Result<()> {
        self.moment = self.run.moment(step)?;
        self.seeks.0 += 1;
        Ok(())
    }

    /// Going back from within a visit goes to its start first.
    pub fn seek_customer(&mut self, direction: Direction) -> Result<()> {
        let t = self.moment.t;
        let step = match direction {
            Direction::Forward if self.moment.stage == Stage::Start => self.run.arrival(0),
            Direction::Forward => self.run.arrival(t + 1),
            Direction::Back if self.moment.step > self.run.arrival(t) => self.run.arrival(t),
            Direction::Back if t == 0 => 0,
            Direction::Back => self.run.arrival(t - 1),
        };
        self.seek(step)
    }
}
