//! The user makes the offers, on the luck of a run.

use std::sync::Arc;

use super::{Ledger, Moment, Run, Stage};
use crate::error::Result;
use crate::model::{Customer, EdgeId, Instance, Luck, Patience, TypeId};
use crate::online::optimal::FutureValues;
use crate::online::{Event, Stock, Visit};
use crate::star::clock::{Clock, Idle, Status};
use crate::star::{Star, Subroutine, exact::Exact};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Offer(EdgeId),
    /// Let a time step pass, under item arrivals.
    Wait,
    /// Offer this customer nothing more.
    Dismiss,
    /// Call the next customer, once the visit is over.
    Next,
}

impl Move {
    const LETTERS: [(&'static str, Self); 3] =
        [("w", Self::Wait), ("d", Self::Dismiss), ("n", Self::Next)];

    /// Reads what `Display` writes: a letter, or an edge's place among the type's edges. Saved commands rely on it.
    pub fn parse(word: &str) -> Option<Self> {
        let offer = || {
            Some(Self::Offer(EdgeId(
                word.parse::<u32>().ok()?.checked_sub(1)?,
            )))
        };
        Self::LETTERS
            .iter()
            .find(|letter| letter.0 == word)
            .map(|letter| letter.1)
            .or_else(offer)
    }
}

impl std::fmt::Display for Move {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Offer(edge) => write!(f, "{}", edge.0 + 1),
            other => f.write_str(
                Self::LETTERS
                    .iter()
                    .find(|letter| letter.1 == *other)
                    .map_or("", |letter| letter.0),
            ),
        }
    }
}

/// What a move gave away in expectation, against the best one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Regret {
    pub cost: f64,
    pub best: Move,
}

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
    ledger: Arc<Ledger>,
    stock: Stock,
    v: TypeId,
    events: Vec<Event>,
    attempts: u32,
    clock: Option<Clock>,
}

impl Game {
    pub fn new(run: Arc<Run>, future: Option<Arc<FutureValues>>) -> Self {
        let instance = run.setup.instance();
        let stock = Stock {
            sold: vec![false; instance.items.len()],
            scores: Vec::new(),
        };
        let (ledger, moves, events) = (Arc::new(Ledger::new(instance)), Vec::new(), Vec::new());
        let mut game = Self {
            run,
            future,
            moves,
            regret: None,
            total_regret: 0.0,
            ledger,
            stock,
            v: TypeId(0),
            events,
            attempts: 0,
            clock: None,
        };
        game.admit();
        game
    }

    fn instance(&self) -> &Instance {
        self.run.setup.instance()
    }

    fn t(&self) -> usize {
        self.ledger.visits.len()
    }

    pub fn moment(&self) -> Moment {
        let (t, customer) = (self.t(), self.instance().customer(self.v));
        let paid = self
            .events
            .last()
            .and_then(Event::sale)
            .map_or(0.0, |edge| customer.edge(edge).w);
        Moment {
            step: self.moves.len(),
            stage: if self.events.is_empty() {
                Stage::End
            } else {
                Stage::Visit
            },
            t,
            v: self.v,
            events: self.events.clone(),
            stock: Arc::new(Stock {
                sold: self.ledger.sold_before(t),
                scores: Vec::new(),
            }),
            reward: self.ledger.reward_before(t) + paid,
            ledger: self.ledger.clone(),
        }
    }

    /// The moves open now; none at the end.
    pub fn options(&self) -> Vec<Move> {
        match self.events.last() {
            None => Vec::new(),
            Some(event) if super::Ending::of(self.instance(), self.v, event).is_some() => {
                vec![Move::Next]
            }
            Some(_) => {
                let waiting = |id: &EdgeId| {
                    self.clock
                        .as_ref()
                        .is_none_or(|clock| clock.status(id.index()) == Status::Waiting)
                };
                let offers = self
                    .open_edges()
                    .into_iter()
                    .filter(waiting)
                    .map(Move::Offer);
                offers
                    .chain(self.clock.as_ref().map(|_| Move::Wait))
                    .chain([Move::Dismiss])
                    .collect()
            }
        }
    }

    /// The edges to unsold items that this customer has not refused.
    fn open_edges(&self) -> Vec<EdgeId> {
        let mut refused: Vec<EdgeId> = self.events.iter().filter_map(Event::edge).collect();
        refused.sort_unstable();
        let edges = self.instance().customer(self.v).edges();
        edges
            .filter(|(id, edge)| {
                !self.stock.sold[edge.item.index()] && refused.binary_search(id).is_err()
            })
            .map(|(id, _)| id)
            .collect()
    }

    /// Makes the move if it is open, and says whether it was.
    pub fn play(&mut self, choice: Move) -> Result<bool> {
        let options = self.options();
        if !options.contains(&choice) {
            return Ok(false);
        }
        self.regret = self.judge(choice, &options)?;
        self.total_regret += self.regret.map_or(0.0, |regret| regret.cost);
        self.moves.push(choice);
        if choice == Move::Next {
            Arc::make_mut(&mut self.ledger).record(self.run.setup.instance(), self.v, &self.events);
            self.admit();
        } else {
            self.advance(Some(choice));
        }
        Ok(true)
    }

    pub fn undo(&mut self) -> Result<()> {
        let mut earlier = Self::new(self.run.clone(), self.future.clone());
        self.moves
            .iter()
            .take(self.moves.len().saturating_sub(1))
            .try_for_each(|&choice| earlier.play(choice).map(drop))?;
        *self = earlier;
        Ok(())
    }

    fn admit(&mut self) {
        (self.events, self.attempts, self.clock) = (Vec::new(), 0, None);
        let Some(visit) = self.run.ledger.visits.get(self.t()) else {
            return;
        };
        let (t, customer, luck) = (
            self.t(),
            self.run.setup.instance().customer(visit.v),
            self.run.luck.coins(),
        );
        let unsold = |id| !self.stock.sold[customer.edge(id).item.index()];
        let clock = || {
            Clock::new(customer, &all_edges(customer), unsold, |coin| {
                luck.uniform(t, coin)
            })
        };
        (self.v, self.events, self.clock) = (
            visit.v,
            vec![Event::Arrive],
            customer.patience.is_timed().then(clock),
        );
        drop(luck);
        self.advance(None);
    }

    /// Carries out a move, and goes on to the next choice.
    fn advance(&mut self, choice: Option<Move>) {
        let (t, open) = (
            self.t(),
            self.open_edges().len() - usize::from(matches!(choice, Some(Move::Offer(_)))),
        );
        let (customer, luck, mut events) = (
            self.run.setup.instance().customer(self.v),
            self.run.luck.coins(),
            Vec::new(),
        );
        let mut visit = Visit::new(t, self.v, customer, &mut self.stock, &luck, &mut events);
        visit.attempts = self.attempts;
        let mut bought = false;
        match choice {
            Some(Move::Offer(edge)) => {
                self.clock
                    .iter_mut()
                    .for_each(|clock| clock.spend(edge.index()));
                bought = visit.offer(edge);
            }
            Some(Move::Wait) => visit.idle(Idle::Patient, 0.0),
            _ => {}
        }
        if !bought && (open == 0 || choice == Some(Move::Dismiss)) {
            visit.give_up();
        } else if !bought && visit.still_here() {
            self.clock
                .iter_mut()
                .for_each(|clock| visit.tick(clock, &all_edges(customer)));
        }
        self.attempts = visit.attempts;
        self.events.extend(events.into_iter().skip(1));
    }

    fn judge(&self, choice: Move, options: &[Move]) -> Result<Option<Regret>> {
        let Some(future) = self.future.as_ref().filter(|_| choice != Move::Next) else {
            return Ok(None);
        };
        let own = self.prospect(future, choice)?;
        let mut regret = Regret {
            cost: 0.0,
            best: choice,
        };
        for &other in options {
            let cost = self.prospect(future, other)? - own;
            if cost > regret.cost + 1e-12 * future.value() {
                regret = Regret { cost, best: other };
            }
        }
        Ok(Some(regret))
    }

    /// What the move, and the best play after it, add to what the stock would earn from later customers.
    fn prospect(&self, future: &FutureValues, choice: Move) -> Result<f64> {
        let (customer, attempts) = (self.instance().customer(self.v), self.attempts as usize + 1);
        let net = |edge: &crate::model::Edge| {
            edge.w - future.worth(self.t(), &self.stock.sold, edge.item)
        };
        let (p, gain, rate) = match choice {
            Move::Offer(edge) => (
                customer.edge(edge).p,
                net(customer.edge(edge)),
                customer.edge(edge).rate,
            ),
            Move::Wait => (0.0, 0.0, 0.0),
            Move::Dismiss | Move::Next => return Ok(0.0),
        };
        let stays = customer.patience.stays(attempts, rate);
        if stays == 0.0 {
            return Ok(p * gain);
        }
        let rest = self
            .open_edges()
            .into_iter()
            .filter(|&edge| choice != Move::Offer(edge))
            .map(|id| {
                // An item that is waiting is as good as one that is sure to appear.
                let is_waiting = self
                    .clock
                    .as_ref()
                    .is_some_and(|clock| clock.status(id.index()) == Status::Waiting);
                let edge = *customer.edge(id);
                crate::model::Edge {
                    rate: if is_waiting { 1.0 } else { edge.rate },
                    ..edge
                }
            });
        let patience: Patience = customer.patience.after(attempts);
        let rest = Customer {
            name: String::new(),
            patience,
            edges: rest.collect(),
        };
        Ok(p * gain + (1.0 - p) * stays * Exact.solve(&Star::new(&rest, net))?.upper)
    }
}

fn all_edges(customer: &Customer) -> Vec<EdgeId> {
    customer.edges().map(|(id, _)| id).collect()
}
