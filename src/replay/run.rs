//! One run, played through once and then open to seeking. Only a ledger is kept; a visit's events
//! are replayed on demand, which keyed luck makes exact.

use std::sync::{Arc, Mutex, PoisonError};

use super::captions::Captions;
use super::moment::POLICY_EVENT;
use super::{Ledger, Mark, Moment, RunLuck, Stage};
use crate::analysis::Setup;
use crate::error::Result;
use crate::model::{Instance, TypeId};
use crate::online::{Event, Runner, Session, Stock};
use crate::progress::Monitor;
use crate::scenario::{Cue, Note, Occasion, Panel, Question, Scenario};

/// The memory for checkpoints of a rule that remembers more than the stock.
const CHECKPOINT_BYTES: usize = 64 * 1024 * 1024;
/// An item's score and its units.
const CHECKPOINT_BYTES_PER_ITEM: usize = size_of::<f64>() + size_of::<u32>();
/// Replaying this many visits takes no time that anyone would notice.
const LEAST_CHECKPOINT_INTERVAL: usize = 64;
const CUSTOMERS_PER_REPORT: usize = 256;

pub struct Run {
    pub setup: Setup,
    pub luck: RunLuck,
    pub ledger: Arc<Ledger>,
    /// The stock before every `checkpoint_interval`-th arrival, if the rule has scores. Without
    /// scores, the ledger gives the stock at any arrival.
    checkpoints: Vec<Stock>,
    checkpoint_interval: usize,
    captions: Captions,
    replayer: Mutex<Replayer>,
}

struct Replayer {
    session: Box<dyn Session>,
    /// Stepping mostly stays within one visit, or goes on to the next.
    latest: Option<Arc<ReplayedVisit>>,
}

struct ReplayedVisit {
    t: usize,
    before: Arc<Stock>,
    after: Stock,
    events: Vec<Event>,
}

/// An arrival from which a replay can start, with the stock before it.
struct ReplayStart {
    t: usize,
    stock: Stock,
}

/// Plays a run without keeping it. `each` hears every event with its arrival and that arrival's
/// type.
pub fn trace(
    runner: &Arc<dyn Runner>,
    instance: &Instance,
    run_luck: &RunLuck,
    mut each: impl FnMut(usize, TypeId, &Event) -> Result<()>,
) -> Result<()> {
    run_luck.check(instance)?;
    let luck = run_luck.coins();
    let mut session = runner.clone().session();
    let mut events = Vec::new();
    let mut stock = session.begin(&luck);
    for t in 0..instance.arrivals.horizon() {
        let v = session.visit(t, &mut stock, &luck, &mut events)?;
        for event in events.drain(..) {
            each(t, v, &event)?;
        }
    }
    Ok(())
}

impl Run {
    pub fn new(setup: Setup, run_luck: RunLuck, monitor: &Monitor) -> Result<Self> {
        Self::with_captions(setup, run_luck, Captions::new(&[], &[]), monitor)
    }

    /// With the scenario's notes and questions at their steps.
    pub fn of_lesson(
        setup: Setup,
        run_luck: RunLuck,
        scenario: &Scenario,
        monitor: &Monitor,
    ) -> Result<Self> {
        run_luck.check(setup.instance())?;
        // A note is written for the runs that the market can give.
        let notes = if run_luck.is_possible(setup.instance()) {
            scenario.notes()
        } else {
            &[]
        };
        let asked: Vec<Occasion> = scenario
            .questions()
            .filter_map(|(_, question)| question.occasion)
            .collect();
        Self::with_captions(setup, run_luck, Captions::new(notes, &asked), monitor)
    }

    fn with_captions(
        setup: Setup,
        run_luck: RunLuck,
        mut captions: Captions,
        monitor: &Monitor,
    ) -> Result<Self> {
        let instance = setup.instance();
        run_luck.check(instance)?;
        let horizon = instance.arrivals.horizon();
        let luck = run_luck.coins();
        let bytes_for_all_arrivals =
            horizon as u64 * (instance.items.len() * CHECKPOINT_BYTES_PER_ITEM) as u64;
        let checkpoint_interval = ((bytes_for_all_arrivals / CHECKPOINT_BYTES as u64) as usize)
            .max(LEAST_CHECKPOINT_INTERVAL);
        let mut session = setup.runner.clone().session();
        let mut stock = session.begin(&luck);
        let mut ledger = Ledger::new(instance);
        let mut checkpoints = Vec::new();
        let mut events = Vec::new();
        captions.mark(0, Cue::Start);
        ledger.visits.reserve_exact(horizon);
        for t in 0..horizon {
            if t % checkpoint_interval == 0 && !stock.scores.is_empty() {
                checkpoints.push(stock.clone());
            }
            if (t + 1) % CUSTOMERS_PER_REPORT == 0 {
                monitor.count("customers", t, horizon)?;
            } else {
                monitor.check()?;
            }
            events.clear();
            let v = session.visit(t, &mut stock, &luck, &mut events)?;
            let first_step = ledger.steps_before(t) + 1;
            for (step, event) in (first_step..).zip(&events) {
                captions.see(step, instance, v, event);
            }
            ledger.record(instance, v, &events);
        }
        captions.mark(ledger.steps_before(horizon) + 1, Cue::End);
        // It borrows `run_luck`, which the run is about to own.
        drop(luck);
        let replayer = Mutex::new(Replayer {
            session,
            latest: None,
        });
        Ok(Self {
            setup,
            luck: run_luck,
            ledger: Arc::new(ledger),
            checkpoints,
            checkpoint_interval,
            captions,
            replayer,
        })
    }

    pub fn horizon(&self) -> usize {
        self.ledger.visits.len()
    }

    pub fn last_step(&self) -> usize {
        self.ledger.steps_before(self.horizon()) + 1
    }

    pub fn reward(&self) -> f64 {
        self.ledger.reward_before(self.horizon())
    }

    /// The step at which customer `t` arrives, or the end.
    pub fn arrival(&self, t: usize) -> usize {
        self.ledger.steps_before(t.min(self.horizon())) + 1
    }

    /// How many visits come before the one that holds this step.
    pub fn visit_at(&self, step: usize) -> usize {
        self.ledger
            .visits
            .partition_point(|visit| visit.last_step < step)
    }

    pub fn notes_at(&self, step: usize) -> impl Iterator<Item = &Note> {
        self.captions.at(step)
    }

    /// The step at which a question is put: the end, if its moment never comes. `None` if it waits
    /// until the user leaves.
    pub fn step_of(&self, question: &Question) -> Option<usize> {
        let step = self.captions.step_of(question.occasion?);
        Some(step.unwrap_or(self.last_step()))
    }

    pub fn steps_with_notes(&self) -> impl Iterator<Item = usize> {
        self.captions.steps()
    }

    /// What the lesson keeps back at this step.
    pub fn hidden_at(&self, step: usize) -> Vec<Panel> {
        self.captions.hidden_at(step)
    }

    fn replay(&self, t: usize) -> Result<Arc<ReplayedVisit>> {
        let mut replayer = self.replayer.lock().unwrap_or_else(PoisonError::into_inner);
        let start = match &replayer.latest {
            Some(latest) if latest.t == t => return Ok(latest.clone()),
            Some(latest) if latest.t + 1 == t => ReplayStart {
                t,
                stock: latest.after.clone(),
            },
            _ => self.stored_start(t),
        };
        let session = &mut replayer.session;
        let luck = self.luck.coins();
        let mut stock = start.stock;
        let mut events = Vec::new();
        for earlier in start.t..t {
            session.visit(earlier, &mut stock, &luck, &mut events)?;
            events.clear();
        }
        let before = Arc::new(stock.clone());
        session.visit(t, &mut stock, &luck, &mut events)?;
        let replayed = Arc::new(ReplayedVisit {
            t,
            before,
            after: stock,
            events,
        });
        replayer.latest = Some(replayed.clone());
        Ok(replayed)
    }

    /// The latest arrival, up to `t`, whose stock can be had without replaying.
    fn stored_start(&self, t: usize) -> ReplayStart {
        let place = t / self.checkpoint_interval;
        match self.checkpoints.get(place) {
            Some(checkpoint) => ReplayStart {
                t: place * self.checkpoint_interval,
                stock: checkpoint.clone(),
            },
            None => ReplayStart {
                t,
                stock: self.ledger.stock_before(self.setup.instance(), t),
            },
        }
    }

    /// A step past the end gives the end.
    pub fn moment(&self, step: usize) -> Result<Moment> {
        let step = step.min(self.last_step());
        let t = self.visit_at(step);
        if step == 0 {
            return Ok(self.moment_outside_visits(step, Stage::Start, TypeId(0)));
        }
        if t == self.horizon() {
            let last_type = self.ledger.visits[t - 1].v;
            return Ok(self.moment_outside_visits(step, Stage::End, last_type));
        }
        let replayed = self.replay(t)?;
        let visit = self.ledger.visits[t];
        // A sale is always the last step of its visit.
        let reward = if step == visit.last_step {
            visit.reward
        } else {
            self.ledger.reward_before(t)
        };
        let events_so_far = step - self.ledger.steps_before(t);
        Ok(Moment {
            step,
            stage: Stage::Visit,
            t,
            v: visit.v,
            events: replayed.events[..events_so_far].to_vec(),
            stock: replayed.before.clone(),
            reward,
            ledger: self.ledger.clone(),
        })
    }

    fn moment_outside_visits(&self, step: usize, stage: Stage, v: TypeId) -> Moment {
        let t = self.visit_at(step);
        let stock = match self.checkpoints.first() {
            Some(first) if stage == Stage::Start => first.clone(),
            _ => self.ledger.stock_before(self.setup.instance(), t),
        };
        Moment {
            step,
            stage,
            t,
            v,
            events: Vec::new(),
            stock: Arc::new(stock),
            reward: self.ledger.reward_before(t),
            ledger: self.ledger.clone(),
        }
    }

    /// The nearest step of this kind after `step`, or before it.
    pub fn find(&self, mark: Mark, step: usize, forwards: bool) -> Result<Option<usize>> {
        if forwards {
            self.find_after(mark, step)
        } else {
            self.find_before(mark, step)
        }
    }

    fn find_after(&self, mark: Mark, step: usize) -> Result<Option<usize>> {
        for t in self.visit_at(step)..self.horizon() {
            let marked = self.marked_steps(mark, t)?;
            if let Some(found) = marked.into_iter().find(|&at| at > step) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn find_before(&self, mark: Mark, step: usize) -> Result<Option<usize>> {
        let visits_begun = self.horizon().min(self.visit_at(step) + 1);
        for t in (0..visits_begun).rev() {
            let marked = self.marked_steps(mark, t)?;
            if let Some(found) = marked.into_iter().rfind(|&at| at < step) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The steps of this kind in visit `t`. The ledger saves replaying a visit that has none.
    fn marked_steps(&self, mark: Mark, t: usize) -> Result<Vec<usize>> {
        let mut steps = Vec::new();
        if self.ledger.visits[t].has(mark) {
            let replayed = self.replay(t)?;
            for (step, event) in (self.arrival(t)..).zip(&replayed.events) {
                if Mark::of(event) == Some(mark) {
                    steps.push(step);
                }
            }
        }
        Ok(steps)
    }

    /// Our first step at which the two runs do different things. Choosing different policies
    /// only counts once that shows in what is offered.
    pub fn parting(&self, other: &Self, monitor: &Monitor) -> Result<Option<usize>> {
        for t in 0..self.horizon() {
            monitor.check()?;
            let ours = &self.replay(t)?.events;
            let theirs = &other.replay(t)?.events;
            for place in 0..ours.len().max(theirs.len()) {
                if place != POLICY_EVENT && ours.get(place) != theirs.get(place) {
                    return Ok(Some(self.arrival(t) + place));
                }
            }
        }
        Ok(None)
    }
}
