//! An open scenario: its run, the place in it, and what each view keeps.

mod comparison;
mod drawn;
mod lab;
mod outcomes;
mod request;
mod stepping;
mod taking_part;

use std::sync::Arc;

pub use comparison::Comparison;
pub use lab::{Lab, Sheet, Working};
pub use outcomes::Outcomes;
pub use request::{Loaded, Place, Request};
pub use taking_part::{Playing, Quiz};

use super::jobs::{Jobs, Task};
use crate::analysis::Setup;
use crate::analysis::bounds::{Height, RUNGS};
use crate::error::Result;
use crate::model::{Estimate, Instance};
use crate::replay::{Moment, Run};
use crate::scenario::{Origin, Overrides, Scenario};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Run,
    Star,
    Lp,
    Outcomes,
    Compare,
}

impl View {
    pub const NAMES: [(&'static str, Self); 5] = [
        ("run", Self::Run),
        ("star", Self::Star),
        ("lp", Self::Lp),
        ("outcomes", Self::Outcomes),
        ("compare", Self::Compare),
    ];

    pub fn label(self) -> &'static str {
        ["Run", "Star", "LP", "Outcomes", "Compare"][self as usize]
    }
}

pub struct Desk {
    pub origin: Origin,
    pub overrides: Overrides,
    pub scenario: Scenario,
    pub run: Arc<Run>,
    pub moment: Moment,
    pub view: View,
    pub expected: Task<Estimate>,
    pub autoplay: bool,
    /// An index into the delays of autoplay.
    pub speed: usize,
    /// The LP view's round; one past the last is the plan.
    pub round: usize,
    /// How far the LP view's tables are scrolled.
    pub scroll: usize,
    pub lab: Lab,
    pub outcomes: Option<Outcomes>,
    /// One for each rung, once the Outcomes view has been opened.
    pub ladder: Vec<Task<Height>>,
    pub comparison: Comparison,
    pub quiz: Option<Quiz>,
    pub playing: Option<Playing>,
    /// Why the file, as last saved, could not be used.
    pub fault: Option<String>,
}

fn expectation(jobs: &Jobs, setup: &Setup) -> Task<Estimate> {
    let setup = setup.clone();
    jobs.start(move |watch| setup.expected(&watch.quiet()))
}

impl Desk {
    pub fn new(loaded: Loaded, jobs: &Jobs) -> Result<Self> {
        let Loaded {
            origin,
            overrides,
            scenario,
            run,
        } = loaded;
        Ok(Self {
            moment: run.moment(0)?,
            expected: expectation(jobs, &run.setup),
            origin,
            overrides,
            scenario,
            run,
            view: View::Run,
            autoplay: false,
            speed: stepping::USUAL_SPEED,
            round: 0,
            scroll: 0,
            lab: Lab::default(),
            outcomes: None,
            ladder: Vec::new(),
            comparison: Comparison::default(),
            quiz: None,
            playing: None,
            fault: None,
        })
    }

    /// Changes to another run, and keeps whatever is still true of it.
    pub fn adopt(&mut self, loaded: Loaded, place: Place, jobs: &Jobs) -> Result<()> {
        let Loaded {
            origin,
            overrides,
            scenario,
            run,
        } = loaded;
        let moment = run.moment(place.step(&self.run, &self.moment, &run))?;
        let (old, new) = (&self.run.setup, &run.setup);
        let (same_runner, same_seed) = (
            Arc::ptr_eq(&old.runner, &new.runner),
            self.run.luck.seed == run.luck.seed,
        );
        if !same_runner {
            self.expected = expectation(jobs, new);
        }
        if !same_runner || !same_seed {
            self.outcomes = None;
        }
        if !Arc::ptr_eq(&self.scenario.instance, &scenario.instance) {
            self.ladder.clear();
            self.lab.customer = None;
            self.fault = None;
        }
        let same_problem = Arc::ptr_eq(&old.problem, &new.problem);
        if !same_problem {
            let at_plan = self.round == old.plan.rounds.len();
            self.round = if at_plan {
                new.plan.rounds.len()
            } else {
                self.round.min(new.plan.rounds.len())
            };
            self.scroll = 0;
        }
        self.lab.forget();
        self.comparison.forget(same_problem, same_runner);
        self.quiz.iter_mut().for_each(Quiz::forget);
        self.playing = self
            .playing
            .take()
            .map(|playing| playing.restart(&run, jobs));
        (
            self.origin,
            self.overrides,
            self.scenario,
            self.run,
            self.moment,
        ) = (origin, overrides, scenario, run, moment);
        Ok(())
    }

    pub fn setup(&self) -> &Setup {
        &self.run.setup
    }

    pub fn instance(&self) -> &Instance {
        &self.scenario.instance
    }

    /// The moment on the screen: the game's, while the user plays.
    pub fn shown(&self) -> &Moment {
        self.playing
            .as_ref()
            .and_then(|playing| playing.moment.as_ref())
            .unwrap_or(&self.moment)
    }

    /// The lesson's captions for this step.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.run.notes_at(self.moment.step)
    }

    /// Starts the work that the present view needs, and takes in what has finished.
    pub fn prepare(&mut self, jobs: &Jobs) -> Result<()> {
        if let Some(playing) = &mut self.playing {
            playing.prepare(&self.run)?;
        }
        match self.view {
            View::Star => self.lab.prepare(&self.run.setup, &self.moment, jobs),
            View::Outcomes => {
                self.outcomes
                    .get_or_insert_with(|| Outcomes::start(&self.run, jobs));
                // One rung at a time, from the quickest, leaves a core for the keys.
                while let Some(rung) = RUNGS
                    .get(self.ladder.len())
                    .filter(|_| self.ladder.iter().all(|task| task.result().is_some()))
                {
                    let instance = self.scenario.instance.clone();
                    self.ladder
                        .push(jobs.start(move |watch| rung.height(&instance, &watch.quiet())));
                }
            }
            View::Compare => self.prepare_comparison(jobs)?,
            View::Run | View::Lp => {}
        }
        Ok(())
    }
}
