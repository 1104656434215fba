//! One run, played through once and then open to seeking. Only a ledger is kept; a visit's events are replayed on
//! demand, which keyed luck makes exact.

use std::sync::{Arc, Mutex, PoisonError};

use super::captions::Captions;
use super::{Ledger, Mark, Moment, RunLuck, Stage};
use crate::analysis::Setup;
use crate::error::Result;
use crate::model::{Instance, TypeId};
use crate::online::{Event, Runner, Session, Stock};
use crate::progress::Watch;
use crate::scenario::{Cue, Note};

/// The memory for checkpoints of a rule that remembers more than the stock.
const CHECKPOINT_BYTES: usize = 64 << 20;

pub struct Run {
    pub setup: Setup,
    pub luck: RunLuck,
    pub ledger: Arc<Ledger>,
    /// The stock before every `interval`-th arrival, if the rule has scores.
    checkpoints: Vec<Stock>,
    interval: usize,
    captions: Captions,
    player: Mutex<Player>,
}

struct Player {
    session: Box<dyn Session>,
    latest: Option<Arc<Replayed>>,
}

struct Replayed {
    t: usize,
    before: Arc<Stock>,
    after: Stock,
    events: Vec<Event>,
}

/// Plays a run without keeping it. `each` hears every event with its arrival and that arrival's type.
pub fn trace(
    runner: &Arc<dyn Runner>,
    instance: &Instance,
    run_luck: &RunLuck,
    mut each: impl FnMut(usize, TypeId, &Event) -> Result<()>,
) -> Result<()> {
    run_luck.check(instance)?;
    let (luck, mut session, mut events) = (run_luck.coins(), runner.clone().session(), Vec::new());
    let mut stock = session.begin(&luck);
    for t in 0..instance.arrivals.horizon() {
        let v = session.visit(t, &mut stock, &luck, &mut events)?;
        events.drain(..).try_for_each(|event| each(t, v, &event))?;
    }
    Ok(())
}

impl Run {
    #[cfg(test)]
    pub fn new(setup: Setup, run_luck: RunLuck, watch: &Watch) -> Result<Self> {
        Self::with_notes(setup, run_luck, &[], watch)
    }

    pub fn with_notes(
        setup: Setup,
        run_luck: RunLuck,
        notes: &[Note],
        watch: &Watch,
    ) -> Result<Self> {
        let instance = setup.instance();
        run_luck.check(instance)?;
        let (horizon, luck) = (instance.arrivals.horizon(), run_luck.coins());
        let interval = (horizon * instance.items.len() * 9 / CHECKPOINT_BYTES).max(64);
        let mut session = setup.runner.clone().session();
        let (mut stock, mut ledger) = (session.begin(&luck), Ledger::new(instance));
        let mut checkpoints = Vec::new();
        let mut events = Vec::new();
        // A note is written for the runs that the market can give.
        let mut captions = Captions::new(if run_luck.is_possible(instance) {
            notes
        } else {
            &[]
        });
        captions.mark(0, Cue::Start);
        ledger.visits.reserve_exact(horizon);
        for t in 0..horizon {
            if t % interval == 0 && !stock.scores.is_empty() {
                checkpoints.push(stock.clone());
            }
            if t % 256 == 255 {
                watch.count("customers", t, horizon)
            } else {
                watch.check()
            }?;
            events.clear();
            let v = session.visit(t, &mut stock, &luck, &mut events)?;
            for (step, event) in (ledger.steps_before(t) + 1..).zip(&events) {
                captions.see(step, instance, v, event);
            }
            ledger.record(instance, v, &events);
        }
        captions.mark(ledger.steps_before(horizon) + 1, Cue::End);
        drop(luck);
        let player = Mutex::new(Player {
            session,
            latest: None,
        });
        Ok(Self {
            setup,
            luck: run_luck,
            ledger: Arc::new(ledger),
            checkpoints,
            interval,
            captions,
            player,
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

    pub fn notes_at(&self, step: usize) -> impl Iterator<Item = &str> {
        self.captions.at(step)
    }

    fn replay(&self, t: usize) -> Result<Arc<Replayed>> {
        let mut player = self.player.lock().unwrap_or_else(PoisonError::into_inner);
        let (from, mut stock) = match (&player.latest, self.checkpoints.get(t / self.interval)) {
            (Some(latest), _) if latest.t == t => return Ok(latest.clone()),
            (Some(latest), _) if latest.t + 1 == t => (t, latest.after.clone()),
            (_, Some(checkpoint)) => (t - t % self.interval, checkpoint.clone()),
            (_, None) => (
                t,
                Stock {
                    sold: self.ledger.sold_before(t),
                    scores: Vec::new(),
                },
            ),
        };
        let (luck, mut events) = (self.luck.coins(), Vec::new());
        for earlier in from..t {
            player
                .session
                .visit(earlier, &mut stock, &luck, &mut events)?;
            events.clear();
        }
        let before = Arc::new(stock.clone());
        player.session.visit(t, &mut stock, &luck, &mut events)?;
        Ok(player
            .latest
            .insert(Arc::new(Replayed {
                t,
                before,
                after: stock,
                events,
            }))
            .clone())
    }

    /// A step past the end gives the end.
    pub fn moment(&self, step: usize) -> Result<Moment> {
        let (step, ledger) = (step.min(self.last_step()), self.ledger.clone());
        let t = self.visit_at(step);
        let mut reward = ledger.reward_before(t);
        if step == 0 || t == self.horizon() {
            let (stage, v) = if step == 0 {
                (Stage::Start, TypeId(0))
            } else {
                (Stage::End, ledger.visits[t - 1].v)
            };
            let stock = Arc::new(Stock {
                sold: ledger.sold_before(t),
                scores: Vec::new(),
            });
            return Ok(Moment {
                step,
                stage,
                t,
                v,
                events: Vec::new(),
                stock,
                reward,
                ledger,
            });
        }
        let (replayed, visit) = (self.replay(t)?, ledger.visits[t]);
        if step == visit.last_step {
            reward = visit.reward;
        }
        let events = replayed.events[..step - ledger.steps_before(t)].to_vec();
        Ok(Moment {
            step,
            stage: Stage::Visit,
            t,
            v: visit.v,
            events,
            stock: replayed.before.clone(),
            reward,
            ledger,
        })
    }

    /// The nearest step of this kind after `step`, or before it.
    pub fn find(&self, mark: Mark, step: usize, forwards: bool) -> Result<Option<usize>> {
        let (here, visits) = (self.visit_at(step), &self.ledger.visits);
        let times: Box<dyn Iterator<Item = usize>> = if forwards {
            Box::new(here..visits.len())
        } else {
            Box::new((0..visits.len().min(here + 1)).rev())
        };
        for t in times.filter(|&t| visits[t].has(mark)) {
            let replayed = self.replay(t)?;
            let steps = (self.arrival(t)..)
                .zip(&replayed.events)
                .filter(|(_, event)| Mark::of(event) == Some(mark));
            let mut steps = steps.map(|(at, _)| at);
            if let Some(found) = if forwards {
                steps.find(|&at| at > step)
            } else {
                steps.filter(|&at| at < step).last()
            } {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Our first step at which the two runs do different things. Choosing different policies
    /// only counts once that shows in what is offered.
    pub fn parting(&self, other: &Self, watch: &Watch) -> Result<Option<usize>> {
        for t in 0..self.horizon() {
            watch.check()?;
            let (ours, theirs) = (self.replay(t)?, other.replay(t)?);
            let differs = |&at: &usize| at != 1 && ours.events.get(at) != theirs.events.get(at);
            if let Some(at) = (0..ours.events.len().max(theirs.events.len())).find(differs) {
                return Ok(Some(self.arrival(t) + at));
            }
        }
        Ok(None)
    }
}
