//! One customer's visit: follows a policy, tosses the coins and keeps to the customer's patience.

use std::sync::Arc;

use super::{Event, Leave, Observer, Probe, Shelf};
use crate::model::{Coin, Customer, Edge, EdgeId, Luck, Patience, TypeId};
use crate::star::Policy;
use crate::star::clock::{Clock, Idle, Strategy};
use crate::star::lp_rounding::Rounding;

pub struct Visit<'a, L: ?Sized, O> {
    pub t: usize,
    pub v: TypeId,
    pub customer: &'a Customer,
    pub shelf: &'a mut Shelf,
    pub luck: &'a L,
    observer: &'a mut O,
    /// Attempts, or time steps, used so far.
    pub attempts: u32,
    /// The rate of the attempt just failed, until the customer has decided whether to stay.
    undecided: Option<f64>,
    pub sale: Option<EdgeId>,
    /// Whether a refusal adds its chance to the item's score.
    pub counts_refusals: bool,
}

/// What to do on reaching an edge of a policy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Handling {
    /// For real if the item is unsold, and otherwise simulated.
    Offer,
    Skip,
    Pass,
}

impl<'a, L: Luck + ?Sized, O: Observer> Visit<'a, L, O> {
    #[inline]
    pub fn new(
        t: usize,
        v: TypeId,
        customer: &'a Customer,
        shelf: &'a mut Shelf,
        luck: &'a L,
        observer: &'a mut O,
    ) -> Self {
        observer.see(|| Event::Arrive);
        Self { t, v, customer, shelf, luck, observer, attempts: 0, undecided: None, sale: None, counts_refusals: false }
    }

    /// Follows a plain order of unsold items.
    #[inline]
    pub fn offer_in_order(&mut self, order: &[EdgeId]) {
        self.observer.see(|| Event::Policy { policy: Arc::new(Policy::Order(order.to_vec())), drawn: None });
        self.walk(order, |_, _| Handling::Offer);
    }

    /// `handling` hears each edge and whether its item is sold.
    #[inline]
    pub fn follow(&mut self, policy: &Arc<Policy>, drawn: Option<usize>, handling: impl Fn(&Edge, bool) -> Handling) {
        self.observer.see(|| Event::Policy { policy: policy.clone(), drawn });
        match &**policy {
            Policy::Order(order) => self.walk(order, handling),
            Policy::Rounding(rounding) => self.draw_each_attempt(rounding),
            Policy::Timed(strategy) => self.watch_clock(strategy, &handling),
        }
    }

    #[inline]
    fn walk(&mut self, order: &[EdgeId], handling: impl Fn(&Edge, bool) -> Handling) {
        if self.customer.patience.is_timed() {
            return self.watch_clock(&Strategy::in_order(order.to_vec()), &handling);
        }
        for &id in order {
            if !self.still_here() {
                return;
            }
            let edge = self.customer.edge(id);
            match handling(edge, self.shelf.sold[edge.item.index()]) {
                Handling::Skip => self.observer.see(|| Event::Skip { attempt: self.attempts + 1, edge: id }),
                Handling::Pass => self.observer.see(|| Event::Pass { edge: id }),
                Handling::Offer if self.offer(id) => return,
                Handling::Offer => {}
            }
        }
        self.give_up();
    }

    fn draw_each_attempt(&mut self, rounding: &Rounding) {
        let mut refused = Vec::new();
        for attempt in &rounding.attempts {
            if !self.still_here() {
                return;
            }
            match attempt.draw(self.luck.uniform(self.t, Coin::Pick(self.attempts + 1))) {
                None => self.idle(Idle::DrewNothing, rounding.rate),
                Some(edge) if self.probe(edge, refused.contains(&edge)) => return,
                Some(edge) => refused.push(edge),
            }
        }
        self.give_up();
    }

    fn watch_clock(&mut self, strategy: &Strategy, handling: &dyn Fn(&Edge, bool) -> Handling) {
        let (customer, luck, t) = (self.customer, self.luck, self.t);
        let uniform = |coin| luck.uniform(t, coin);
        let handle =
            |id: EdgeId, shelf: &Shelf| handling(customer.edge(id), shelf.sold[customer.edge(id).item.index()]);
        for &edge in strategy.pool.iter().filter(|&&edge| handle(edge, self.shelf) == Handling::Pass) {
            self.observer.see(|| Event::Pass { edge });
        }
        let mut clock = Clock::new(customer, &strategy.pool, |id| handle(id, self.shelf) != Handling::Pass, uniform);
        while clock.step < customer.patience.longest() && !clock.all_spent() {
            self.tick(&mut clock, &strategy.pool);
            match strategy.choose(&clock, customer, uniform) {
                Err(why) => self.idle(why, 0.0),
                Ok(slot) => {
                    clock.spend(slot);
                    let edge = strategy.pool[slot];
                    if handle(edge, self.shelf) == Handling::Skip {
                        self.attempts += 1;
                        self.observer.see(|| Event::Skip { attempt: self.attempts, edge });
                    } else if self.offer(edge) {
                        return;
                    }
                }
            }
        }
        self.give_up();
    }

    /// Starts the next time step.
    pub fn tick(&mut self, clock: &mut Clock, pool: &[EdgeId]) {
        clock.tick();
        if clock.fresh().len() > 0 {
            let edges = || clock.fresh().map(|slot| pool[slot]).collect();
            self.observer.see(|| Event::Appear { step: clock.step as u32, edges: edges() });
        }
    }

    /// Probes an item for the first time, and says whether that ends the visit.
    #[inline]
    pub fn offer(&mut self, id: EdgeId) -> bool {
        self.probe(id, false)
    }

    #[inline]
    fn probe(&mut self, id: EdgeId, repeat: bool) -> bool {
        let edge = self.customer.edge(id);
        let sold = &mut self.shelf.sold[edge.item.index()];
        let first = if *sold { Probe::Sold } else { Probe::Real };
        let kind = if repeat { Probe::Repeat } else { first };
        self.attempts += 1;
        self.undecided = Some(edge.rate);
        let success = edge.p >= 1.0 || self.luck.uniform(self.t, kind.coin(edge.item, self.attempts)) < edge.p;
        if success && kind == Probe::Real {
            *sold = true;
            self.sale = Some(id);
        } else if self.counts_refusals {
            self.shelf.scores[edge.item.index()] += edge.p;
        }
        self.observer.see(|| Event::Probe { attempt: self.attempts, edge: id, kind, success });
        success
    }

    pub fn idle(&mut self, why: Idle, rate: f64) {
        self.attempts += 1;
        self.undecided = Some(rate);
        self.observer.see(|| Event::Idle { attempt: self.attempts, why });
    }

    /// Whether the customer stays after the last failed attempt. If not, the visit is over.
    #[inline]
    pub fn still_here(&mut self) -> bool {
        let Some(rate) = self.undecided.take() else { return true };
        let stays = match self.customer.patience {
            Patience::Fixed(most) | Patience::Steps(most) => self.attempts < most,
            ref patience => {
                self.luck.uniform(self.t, Coin::Stay(self.attempts)) < patience.stays(self.attempts as usize, rate)
            }
        };
        if !stays {
            self.observer.see(|| Event::Leave { attempts: self.attempts, why: Leave::Patience });
        }
        stays
    }

    /// Ends a visit in which nothing more will be offered.
    #[inline]
    pub fn give_up(&mut self) {
        let (attempts, patience) = (self.attempts, &self.customer.patience);
        let why = || if attempts as usize >= patience.longest() { Leave::Patience } else { Leave::Exhausted };
        self.observer.see(|| Event::Leave { attempts, why: why() });
    }
}
