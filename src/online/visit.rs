//! One customer's visit: follows a policy, tosses the coins and keeps to the customer's patience.

use std::hint::select_unpredictable;
use std::sync::Arc;

use super::{Event, Leave, Observer, Probe, Stock};
use crate::model::{Coin, Customer, Edge, EdgeId, ItemId, Luck, Patience, TypeId};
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
    undecided: Option<Failed>,
    /// The item that got a yes, real or simulated.
    pub chosen: Option<ItemId>,
    pub paid: f64,
    /// Whether a refusal adds its chance to the item's score.
    pub counts_refusals: bool,
}

#[derive(Clone, Copy)]
enum Failed {
    Probe(EdgeId),
    /// With the hazard rate that it risks.
    Idle(f64),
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
    /// For real if the item is unsold, and otherwise simulated.
    Offer,
    Skip,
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

    /// `handling` hears each offer and whether its item is sold.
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
            Policy::Rounding(rounding) => self.aside(|visit| visit.draw_each_attempt(rounding)),
            Policy::Timed(strategy) => self.aside(|visit| visit.watch_clock(strategy, &handling)),
        }
    }

    /// Finishes the visit on a copy. The original's address then never escapes, so it can live in registers.
    #[inline(always)]
    fn aside(&mut self, finish: impl FnOnce(&mut Visit<L, O>)) {
        let mut copy = Visit {
            stock: self.stock,
            observer: self.observer,
            ..*self
        };
        finish(&mut copy);
        (self.chosen, self.paid) = (copy.chosen, copy.paid);
    }

    /// Like [`Self::follow`], for an order that was looked up beforehand. The patience must count offers.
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
            self.aside(|visit| visit.watch_clock(&Strategy::in_order(order.to_vec()), &handling));
        } else {
            self.walk(
                order.iter().map(|&edge| Offer::new(customer, edge)),
                handling,
            );
        }
    }

    #[inline(always)]
    fn walk(
        &mut self,
        offers: impl Iterator<Item = Offer>,
        handling: impl Fn(Offer, bool) -> Handling,
    ) {
        for offer @ Offer { edge, item, .. } in offers {
            if !self.still_here() {
                return;
            }
            match handling(offer, self.stock.sold[item.index()]) {
                Handling::Skip => self.observer.see(|| Event::Skip {
                    attempt: self.attempts + 1,
                    edge,
                }),
                Handling::Pass => self.observer.see(|| Event::Pass { edge }),
                Handling::Offer if self.probe(offer, false) => return,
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
                Some(edge)
                    if self.probe(Offer::new(self.customer, edge), refused.contains(&edge)) =>
                {
                    return;
                }
                Some(edge) => refused.push(edge),
            }
        }
        self.give_up();
    }

    fn watch_clock(&mut self, strategy: &Strategy, handling: &dyn Fn(Offer, bool) -> Handling) {
        let (customer, luck, t) = (self.customer, self.luck, self.t);
        let uniform = |coin| luck.uniform(t, coin);
        let handle = |id: EdgeId, stock: &Stock| {
            handling(
                Offer::new(customer, id),
                stock.sold[customer.edge(id).item.index()],
            )
        };
        for &edge in strategy
            .pool
            .iter()
            .filter(|&&edge| handle(edge, self.stock) == Handling::Pass)
        {
            self.observer.see(|| Event::Pass { edge });
        }
        let mut clock = Clock::new(
            customer,
            &strategy.pool,
            |id| handle(id, self.stock) != Handling::Pass,
            uniform,
        );
        while clock.step < customer.patience.longest() && !clock.all_spent() {
            self.tick(&mut clock, &strategy.pool);
            match strategy.choose(&clock, customer, uniform) {
                Err(why) => self.idle(why, 0.0),
                Ok(slot) => {
                    clock.spend(slot);
                    let edge = strategy.pool[slot];
                    if handle(edge, self.stock) == Handling::Skip {
                        self.attempts += 1;
                        self.observer.see(|| Event::Skip {
                            attempt: self.attempts,
                            edge,
                        });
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
            self.observer.see(|| Event::Appear {
                step: clock.step as u32,
                edges: edges(),
            });
        }
    }

    /// Probes an item for the first time, and says whether that ends the visit.
    #[inline]
    pub fn offer(&mut self, edge: EdgeId) -> bool {
        self.probe(Offer::new(self.customer, edge), false)
    }

    #[inline(always)]
    fn probe(&mut self, Offer { edge, item, p, w }: Offer, repeat: bool) -> bool {
        let sold = &mut self.stock.sold[item.index()];
        let first = if *sold { Probe::Sold } else { Probe::Real };
        let kind = if repeat { Probe::Repeat } else { first };
        self.attempts += 1;
        self.undecided = Some(Failed::Probe(edge));
        let success = p >= 1.0 || self.luck.uniform(self.t, kind.coin(item, self.attempts)) < p;
        if success {
            *sold |= !repeat;
            self.chosen = Some(item);
            self.paid = f64::from_bits(select_unpredictable(kind == Probe::Real, w.to_bits(), 0));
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

    pub fn idle(&mut self, why: Idle, rate: f64) {
        self.attempts += 1;
        self.undecided = Some(Failed::Idle(rate));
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
                    Failed::Probe(edge) => self.customer.edge(edge).rate,
                    Failed::Idle(rate) => rate,
                };
                self.luck.uniform(self.t, Coin::Stay(self.attempts))
                    < patience.stays(self.attempts as usize, rate)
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
        let (attempts, patience) = (self.attempts, &self.customer.patience);
        let why = || {
            if attempts as usize >= patience.longest() {
                Leave::Patience
            } else {
                Leave::Exhausted
            }
        };
        self.observer.see(|| Event::Leave {
            attempts,
            why: why(),
        });
    }
}
