//! One customer's visit: follows a policy, tosses the coins and keeps to the customer's patience.
//!
//! The same code serves an observed visit and an unobserved one. Events are handed over as
//! closures, so with nobody listening they are never built.

use std::sync::Arc;

use super::event::{Event, Leave, Observer, Probe};
use super::stock::Stock;
use crate::model::{Coin, Customer, Edge, EdgeId, ItemId, Luck, Patience, TypeId, either};
use crate::star::Policy;
use crate::star::clock::{Clock, Idle, Strategy};
use crate::star::lp_rounding::Rounding;

pub struct Visit<'a, L: ?Sized, O> {
    pub t: usize,
    pub v: TypeId,
    pub customer: &'a Customer,
    pub stock: &'a mut Stock,
    pub luck: &'a L,
    observer: &'a mut O,
    /// Attempts, or time steps, used so far.
    pub attempts: u32,
    /// The attempt just failed, until the customer has decided whether to stay.
    undecided: Option<FailedAttempt>,
    /// The item that got a yes, real or simulated.
    pub chosen: Option<ItemId>,
    pub paid: f64,
    /// Whether a refusal adds its chance to the item's score.
    pub counts_refusals: bool,
}

#[derive(Clone, Copy)]
enum FailedAttempt {
    Probe(EdgeId),
    Idle { hazard_rate: f64 },
}

/// All that a probe needs to know of an edge.
#[derive(Clone, Copy)]
pub struct Offer {
    pub edge: EdgeId,
    pub item: ItemId,
    pub p: f64,
    pub w: f64,
}

impl Offer {
    #[inline]
    pub fn new(customer: &Customer, edge: EdgeId) -> Self {
        let &Edge { item, p, w, .. } = customer.edge(edge);
        Self { edge, item, p, w }
    }
}

/// What to do on reaching an edge of a policy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Handling {
    /// For real if the item is in stock, and otherwise simulated.
    Offer,
    /// Algorithm 2 finds the edge too cheap. Under item arrivals a time step still passes.
    Skip,
    /// As if the policy did not hold the edge.
    Pass,
}

#[expect(
    clippy::inline_always,
    reason = "measured: a silent visit takes a few dozen nanoseconds"
)]
impl<'a, L: Luck + ?Sized, O: Observer> Visit<'a, L, O> {
    #[inline]
    pub fn new(
        t: usize,
        v: TypeId,
        customer: &'a Customer,
        stock: &'a mut Stock,
        luck: &'a L,
        observer: &'a mut O,
    ) -> Self {
        observer.see(|| Event::Arrive);
        Self {
            t,
            v,
            customer,
            stock,
            luck,
            observer,
            attempts: 0,
            undecided: None,
            chosen: None,
            paid: 0.0,
            counts_refusals: false,
        }
    }

    /// Follows a plain order of unsold items.
    #[inline(always)]
    pub fn offer_in_order(&mut self, order: &[EdgeId]) {
        self.observer.see(|| Event::Policy {
            policy: Arc::new(Policy::Order(order.to_vec())),
            drawn: None,
        });
        self.walk_edges(order, |_, _| Handling::Offer);
    }

    /// `handling` hears each offer and whether its item is sold out.
    #[inline(always)]
    pub fn follow(
        &mut self,
        policy: &Arc<Policy>,
        drawn: Option<usize>,
        handling: impl Fn(Offer, bool) -> Handling,
    ) {
        self.observer.see(|| Event::Policy {
            policy: policy.clone(),
            drawn,
        });
        match &**policy {
            Policy::Order(order) => self.walk_edges(order, handling),
            Policy::Rounding(rounding) => {
                self.finish_on_copy(|visit| visit.follow_rounding(rounding));
            }
            Policy::Timed(strategy) => {
                self.finish_on_copy(|visit| visit.follow_timed(strategy, &handling));
            }
        }
    }

    /// For the slower policies, which are not inlined. Handing them this visit's address would keep
    /// it out of registers on the fast path too, so they get a copy.
    #[inline(always)]
    fn finish_on_copy(&mut self, finish: impl FnOnce(&mut Visit<L, O>)) {
        let mut copy = Visit {
            stock: self.stock,
            observer: self.observer,
            ..*self
        };
        finish(&mut copy);
        self.chosen = copy.chosen;
        self.paid = copy.paid;
    }

    /// Like [`Self::follow`], for an order that was looked up beforehand. The patience must count
    /// offers.
    #[inline(always)]
    pub fn follow_offers(
        &mut self,
        offers: impl Iterator<Item = Offer>,
        policy: impl FnOnce() -> Arc<Policy>,
        drawn: Option<usize>,
        handling: impl Fn(Offer, bool) -> Handling,
    ) {
        self.observer.see(|| Event::Policy {
            policy: policy(),
            drawn,
        });
        self.walk(offers, handling);
    }

    #[inline(always)]
    fn walk_edges(&mut self, order: &[EdgeId], handling: impl Fn(Offer, bool) -> Handling) {
        let customer = self.customer;
        if customer.patience.is_timed() {
            self.finish_on_copy(|visit| {
                let strategy = Strategy::in_order(order.to_vec());
                visit.follow_timed(&strategy, &handling);
            });
        } else {
            let offers = order.iter().map(|&edge| Offer::new(customer, edge));
            self.walk(offers, handling);
        }
    }

    /// Whether anybody hears its events.
    #[inline(always)]
    #[expect(
        clippy::unused_self,
        reason = "callers cannot name the observer's type"
    )]
    pub fn is_heard(&self) -> bool {
        O::LISTENS
    }

    /// Makes the offers in turn, without announcing a policy. The patience must count offers.
    #[inline(always)]
    pub fn walk(
        &mut self,
        offers: impl Iterator<Item = Offer>,
        handling: impl Fn(Offer, bool) -> Handling,
    ) {
        for offer in offers {
            if !self.still_here() {
                return;
            }
            let edge = offer.edge;
            let is_sold = self.stock.is_sold_out(offer.item);
            match handling(offer, is_sold) {
                Handling::Skip => self.observer.see(|| Event::Skip {
                    attempt: self.attempts + 1,
                    edge,
                }),
                Handling::Pass => self.observer.see(|| Event::Pass { edge }),
                Handling::Offer => {
                    let said_yes = self.probe(offer, false);
                    if said_yes {
                        return;
                    }
                }
            }
        }
        self.give_up();
    }

    /// The rounding of LP (5): each attempt draws its own item, or none.
    fn follow_rounding(&mut self, rounding: &Rounding) {
        let mut refused = Vec::new();
        for attempt in &rounding.attempts {
            if !self.still_here() {
                return;
            }
            let coin = self.luck.uniform(self.t, Coin::Pick(self.attempts + 1));
            let Some(edge) = attempt.draw(coin) else {
                self.idle(Idle::DrewNothing, rounding.rate);
                continue;
            };
            let is_repeat = refused.contains(&edge);
            let said_yes = self.probe(Offer::new(self.customer, edge), is_repeat);
            if said_yes {
                return;
            }
            refused.push(edge);
        }
        self.give_up();
    }

    /// Item arrivals: at each time step items appear, and at most one is offered.
    fn follow_timed(&mut self, strategy: &Strategy, handling: &dyn Fn(Offer, bool) -> Handling) {
        let Self {
            customer, luck, t, ..
        } = *self;
        let uniform = |coin| luck.uniform(t, coin);
        let handling_of = |edge: EdgeId, stock: &Stock| {
            let offer = Offer::new(customer, edge);
            handling(offer, stock.is_sold_out(offer.item))
        };
        for &edge in &strategy.pool {
            if handling_of(edge, self.stock) == Handling::Pass {
                self.observer.see(|| Event::Pass { edge });
            }
        }
        let takes_part = |edge| handling_of(edge, self.stock) != Handling::Pass;
        let mut clock = Clock::new(customer, &strategy.pool, takes_part, uniform);
        while clock.step < customer.patience.longest() && !clock.all_spent() {
            self.tick(&mut clock, &strategy.pool);
            let slot = match strategy.choose(&clock, customer, uniform) {
                Ok(slot) => slot,
                Err(why) => {
                    self.idle(why, 0.0);
                    continue;
                }
            };
            clock.spend(slot);
            let edge = strategy.pool[slot];
            if handling_of(edge, self.stock) == Handling::Skip {
                self.attempts += 1;
                self.observer.see(|| Event::Skip {
                    attempt: self.attempts,
                    edge,
                });
                continue;
            }
            let said_yes = self.offer(edge);
            if said_yes {
                return;
            }
        }
        self.give_up();
    }

    /// Starts the next time step.
    pub fn tick(&mut self, clock: &mut Clock, pool: &[EdgeId]) {
        clock.tick();
        if clock.fresh().len() > 0 {
            self.observer.see(|| Event::Appear {
                step: clock.step as u32,
                edges: clock.fresh().map(|slot| pool[slot]).collect(),
            });
        }
    }

    /// Probes an item for the first time, and says whether that ends the visit.
    #[inline]
    pub fn offer(&mut self, edge: EdgeId) -> bool {
        self.probe(Offer::new(self.customer, edge), false)
    }

    /// Makes a real or a simulated probe, and says whether the answer is yes.
    #[inline(always)]
    fn probe(&mut self, offer: Offer, is_repeat: bool) -> bool {
        let Offer { edge, item, p, w } = offer;
        let left = &mut self.stock.left[item.index()];
        let kind_if_first = if *left == 0 { Probe::Sold } else { Probe::Real };
        let kind = if is_repeat {
            Probe::Repeat
        } else {
            kind_if_first
        };
        self.attempts += 1;
        self.undecided = Some(FailedAttempt::Probe(edge));
        let success = p >= 1.0 || self.luck.uniform(self.t, kind.coin(item, self.attempts)) < p;
        if success {
            // Only a real yes sells the item and pays. The processor cannot guess which kind this
            // is, so neither step branches on it.
            *left -= u32::from(kind == Probe::Real);
            self.chosen = Some(item);
            self.paid = either(kind == Probe::Real, w, 0.0);
        } else if self.counts_refusals {
            self.stock.scores[item.index()] += p;
        }
        self.observer.see(|| Event::Probe {
            attempt: self.attempts,
            edge,
            kind,
            success,
        });
        success
    }

    /// Uses an attempt without making an offer.
    pub fn idle(&mut self, why: Idle, hazard_rate: f64) {
        self.attempts += 1;
        self.undecided = Some(FailedAttempt::Idle { hazard_rate });
        self.observer.see(|| Event::Idle {
            attempt: self.attempts,
            why,
        });
    }

    /// Whether the customer stays after the last failed attempt. If not, the visit is over.
    #[inline(always)]
    pub fn still_here(&mut self) -> bool {
        let Some(failed) = self.undecided.take() else {
            return true;
        };
        let stays = match self.customer.patience {
            Patience::Fixed(most) | Patience::Steps(most) => self.attempts < most,
            ref patience => {
                let rate = match failed {
                    FailedAttempt::Probe(edge) => self.customer.edge(edge).rate,
                    FailedAttempt::Idle { hazard_rate } => hazard_rate,
                };
                let coin = self.luck.uniform(self.t, Coin::Stay(self.attempts));
                coin < patience.stays(self.attempts as usize, rate)
            }
        };
        if !stays {
            self.observer.see(|| Event::Leave {
                attempts: self.attempts,
                why: Leave::Patience,
            });
        }
        stays
    }

    /// Ends a visit in which nothing more will be offered.
    #[inline]
    pub fn give_up(&mut self) {
        let attempts = self.attempts;
        let patience = &self.customer.patience;
        self.observer.see(|| {
            let why = if attempts as usize >= patience.longest() {
                Leave::Patience
            } else {
                Leave::Exhausted
            };
            Event::Leave { attempts, why }
        });
    }
}
