//! The user makes the offers, on the luck of a run.

mod moves;
mod regret;

use std::sync::Arc;

pub use moves::Move;
use regret::Regret;

use super::{Ending, Ledger, Moment, Run, Stage};
use crate::error::Result;
use crate::model::{Customer, EdgeId, Instance, Luck, TypeId};
use crate::online::{Event, FutureValues, Stock, Visit};
use crate::star::clock::{Clock, Idle, Status};

#[derive(Clone)]
pub struct Game {
    /// The algorithm's run, whose luck this shares.
    pub run: Arc<Run>,
    /// The best online policy, where it can be computed.
    pub future: Option<Arc<FutureValues>>,
    pub moves: Vec<Move>,
    /// For the latest move, and added up over all.
    pub regret: Option<Regret>,
    pub total_regret: f64,
    /// The visits that are over.
    ledger: Arc<Ledger>,
    stock: Stock,
    /// The type here now, or at the end the last to come.
    v: TypeId,
    /// This visit so far; empty at the end.
    events: Vec<Event>,
    attempts: u32,
    /// Only under item arrivals. It holds all the type's edges, so an edge's index is its slot.
    clock: Option<Clock>,
}

impl Game {
    pub fn new(run: Arc<Run>, future: Option<Arc<FutureValues>>) -> Self {
        let instance = run.setup.instance();
        let stock = Stock::full(instance);
        let ledger = Arc::new(Ledger::new(instance));
        let mut game = Self {
            run,
            future,
            moves: Vec::new(),
            regret: None,
            total_regret: 0.0,
            ledger,
            stock,
            v: TypeId(0),
            events: Vec::new(),
            attempts: 0,
            clock: None,
        };
        game.start_visit();
        game
    }

    fn instance(&self) -> &Instance {
        self.run.setup.instance()
    }

    fn customer(&self) -> &Customer {
        self.instance().customer(self.v)
    }

    fn t(&self) -> usize {
        self.ledger.visits.len()
    }

    pub fn moment(&self) -> Moment {
        let t = self.t();
        let sale = self.events.last().and_then(Event::sale);
        let paid = sale.map_or(0.0, |edge| self.customer().edge(edge).w);
        let stage = if self.events.is_empty() {
            Stage::End
        } else {
            Stage::Visit
        };
        Moment {
            step: self.moves.len(),
            stage,
            t,
            v: self.v,
            events: self.events.clone(),
            stock: Arc::new(self.ledger.stock_before(self.instance(), t)),
            reward: self.ledger.reward_before(t) + paid,
            ledger: self.ledger.clone(),
        }
    }

    /// The moves open now; none at the end.
    pub fn options(&self) -> Vec<Move> {
        let Some(latest) = self.events.last() else {
            return Vec::new();
        };
        if Ending::of(self.instance(), self.v, latest).is_some() {
            return vec![Move::Next];
        }
        let is_timed = self.clock.is_some();
        let mut options = Vec::new();
        for edge in self.open_edges() {
            if !is_timed || self.is_waiting(edge) {
                options.push(Move::Offer(edge));
            }
        }
        if is_timed {
            options.push(Move::Wait);
        }
        options.push(Move::Dismiss);
        options
    }

    /// Whether, under item arrivals, the edge's item has appeared and not yet been offered.
    fn is_waiting(&self, edge: EdgeId) -> bool {
        self.clock
            .as_ref()
            .is_some_and(|clock| clock.status(edge.index()) == Status::Waiting)
    }

    /// The edges to unsold items that this customer has not refused.
    fn open_edges(&self) -> Vec<EdgeId> {
        let mut refused: Vec<EdgeId> = self.events.iter().filter_map(Event::edge).collect();
        refused.sort_unstable();
        let mut open = Vec::new();
        for (id, edge) in self.customer().edges() {
            let is_refused = refused.binary_search(&id).is_ok();
            if !self.stock.is_sold_out(edge.item) && !is_refused {
                open.push(id);
            }
        }
        open
    }

    /// Makes the move if it is open, and says whether it was.
    pub fn play(&mut self, choice: Move) -> Result<bool> {
        let options = self.options();
        if !options.contains(&choice) {
            return Ok(false);
        }
        self.regret = self.regret_of(choice, &options)?;
        self.total_regret += self.regret.map_or(0.0, |regret| regret.cost);
        self.moves.push(choice);
        if choice == Move::Next {
            let ledger = Arc::make_mut(&mut self.ledger);
            ledger.record(self.run.setup.instance(), self.v, &self.events);
            self.start_visit();
        } else {
            self.advance(Some(choice));
        }
        Ok(true)
    }

    /// Plays all but the last move again, which meets the same luck.
    pub fn undo(&mut self) -> Result<()> {
        let mut earlier = Self::new(self.run.clone(), self.future.clone());
        let kept = self.moves.len().saturating_sub(1);
        for &choice in &self.moves[..kept] {
            earlier.play(choice)?;
        }
        *self = earlier;
        Ok(())
    }

    /// Brings in the customer who came next in the algorithm's run, if there is one.
    fn start_visit(&mut self) {
        self.events.clear();
        self.attempts = 0;
        self.clock = None;
        let Some(visit) = self.run.ledger.visits.get(self.t()) else {
            return;
        };
        self.v = visit.v;
        self.events.push(Event::Arrive);
        if self.customer().patience.is_timed() {
            self.clock = Some(self.new_clock());
        }
        self.advance(None);
    }

    fn new_clock(&self) -> Clock {
        let customer = self.customer();
        let luck = self.run.luck.coins();
        let is_unsold = |id| !self.stock.is_sold_out(customer.edge(id).item);
        let uniform = |coin| luck.uniform(self.t(), coin);
        Clock::new(customer, &all_edges(customer), is_unsold, uniform)
    }

    /// Carries out a move, or none at the start of a visit, and goes on to the next choice.
    fn advance(&mut self, choice: Option<Move>) {
        let t = self.t();
        let mut offers_left = self.open_edges().len();
        let customer = self.run.setup.instance().customer(self.v);
        let luck = self.run.luck.coins();
        // A `Visit` borrows the stock, so it cannot be kept between moves. Each move makes a new
        // one, which takes up the count of attempts.
        let mut events = Vec::new();
        let mut visit = Visit::new(t, self.v, customer, &mut self.stock, &luck, &mut events);
        visit.attempts = self.attempts;
        let mut bought = false;
        match choice {
            Some(Move::Offer(edge)) => {
                if let Some(clock) = &mut self.clock {
                    clock.spend(edge.index());
                }
                offers_left -= 1;
                bought = visit.offer(edge);
            }
            Some(Move::Wait) => visit.idle(Idle::Patient, 0.0),
            Some(Move::Dismiss) => offers_left = 0,
            Some(Move::Next) | None => {}
        }
        if !bought {
            if offers_left == 0 {
                visit.give_up();
            } else if visit.still_here()
                && let Some(clock) = &mut self.clock
            {
                visit.tick(clock, &all_edges(customer));
            }
        }
        self.attempts = visit.attempts;
        // The new `Visit` began by announcing the arrival again.
        self.events.extend(events.into_iter().skip(1));
    }
}

fn all_edges(customer: &Customer) -> Vec<EdgeId> {
    customer.edges().map(|(id, _)| id).collect()
}
