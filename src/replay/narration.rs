//! What a step did and why, in plain words with this run's numbers.

use super::describe::{self, NAME};
use super::{Moment, Stage};
use crate::analysis::Setup;
use crate::model::{ArrivalModel, Customer, Edge, EdgeId, Instance, Patience, TypeId};
use crate::online::{Event, Leave, Probe, Treatment};
use crate::scenario::Scenario;
use crate::star::Policy;
use crate::star::clock::{Idle, Selection};
use crate::star::item_arrivals::RHO;
use crate::text::{self, count, digits, num, percent, thousands};

#[derive(Clone, Debug, PartialEq)]
pub struct Narration {
    pub headline: String,
    pub why: String,
}

/// One event in one sentence.
pub fn tell(instance: &Instance, t: usize, v: TypeId, event: &Event) -> String {
    let customer = instance.customer(v);
    let (who, item) = (text::name(&customer.name, NAME), |edge| {
        text::name(instance.edge_name(v, edge), NAME)
    });
    let unit = if customer.patience.is_timed() {
        "Time step"
    } else {
        "Attempt"
    };
    match *event {
        Event::Arrive => format!("Customer {} arrives: {who}.", thousands(t + 1)),
        Event::Policy { ref policy, drawn } => {
            let verb = if drawn.is_some() { "drawn" } else { "chosen" };
            format!(
                "Policy {verb}: {}.",
                describe::policy(instance, v, policy, 56)
            )
        }
        Event::Appear { step, ref edges } => {
            let (names, verb) = (
                describe::names(instance, v, edges, ", ", 44),
                if edges.len() == 1 {
                    "appears"
                } else {
                    "appear"
                },
            );
            format!("Time step {step}: {names} {verb}.")
        }
        Event::Probe {
            edge,
            kind: Probe::Real,
            success: true,
            ..
        } => {
            format!(
                "Sale: {who} buys {} for {}.",
                item(edge),
                num(customer.edge(edge).w)
            )
        }
        Event::Probe {
            edge,
            kind: Probe::Real,
            ..
        } => format!("Real probe: {who} says no to {}.", item(edge)),
        Event::Probe {
            edge,
            success: true,
            ..
        } => {
            format!(
                "Simulated probe of {}: yes. The visit ends with no sale.",
                item(edge)
            )
        }
        Event::Probe { edge, .. } => format!("Simulated probe of {}: no.", item(edge)),
        Event::Skip { edge, .. } => format!("Skip: {} is not offered to {who}.", item(edge)),
        Event::Pass { edge } => format!("{} is sold, so it is passed over.", item(edge)),
        Event::Idle { attempt, .. } => format!("{unit} {attempt} passes with no offer."),
        Event::Leave {
            why: Leave::Patience,
            ..
        } => format!("Departure: {who} runs out of patience."),
        Event::Leave { attempts: 0, .. } => format!("Departure: {who} is offered nothing."),
        Event::Leave { .. } => format!("Departure: there is nothing more to offer {who}."),
    }
}

pub fn narrate(scenario: &Scenario, setup: &Setup, moment: &Moment) -> Narration {
    let instance = setup.instance();
    let (headline, why) = match moment.event() {
        Some(event) => {
            let voice = Voice {
                setup,
                moment,
                customer: instance.customer(moment.v),
            };
            (tell(instance, moment.t, moment.v, event), voice.why(event))
        }
        None if moment.stage == Stage::Start => {
            let (items, customers) = (
                count(instance.items.len(), "item"),
                count(instance.arrivals.horizon(), "customer"),
            );
            let caveat = setup
                .algorithm
                .caveat(instance)
                .map(|caveat| format!("{} cheats here: {caveat}. ", setup.algorithm.name));
            (
                format!("{items} for sale, and {customers} to come. Press → to begin."),
                caveat.unwrap_or_default() + &scenario.about,
            )
        }
        None => {
            let (sold, items) = (
                thousands(moment.sales()),
                count(instance.items.len(), "item"),
            );
            (
                format!(
                    "The end: {sold} of {items} sold, for {}.",
                    num(moment.reward)
                ),
                verdict(setup, moment.reward),
            )
        }
    };
    Narration { headline, why }
}

fn verdict(setup: &Setup, reward: f64) -> String {
    let Some(ratio) = setup.plan.ratio(reward) else {
        return "Nothing here can earn anything, so the LP is 0 and there is no ratio.".into();
    };
    let decimals = match setup.guarantee() {
        // Two decimals must not round a near miss up to the guarantee.
        Ok(sure) if sure.is_missed_by(ratio) && ratio > sure.share - 0.005 => 4,
        _ => 2,
    };
    let share = format!(
        "That is {ratio:.decimals$} of the LP{}",
        if setup.plan.has_gap() { " bound" } else { "" }
    );
    match setup.guarantee() {
        _ if ratio > 1.0 + 1e-6 => {
            format!(
                "{share}. A lucky run can pass 1: the LP bounds the mean over all runs, not each one."
            )
        }
        Ok(sure) if sure.is_missed_by(ratio) => format!(
            "{share}, under the guarantee of {}. No theorem is broken: {} is about the mean over all runs.",
            digits(sure.share, 3),
            sure.theorem
        ),
        Ok(sure) => format!(
            "{share}. {} promises {} for the mean over all runs, not for each one.",
            sure.source(),
            digits(sure.share, 3)
        ),
        Err(why) => format!(
            "{share}. No guarantee is shown for {}: {why}.",
            setup.algorithm.name
        ),
    }
}

struct Voice<'a> {
    setup: &'a Setup,
    moment: &'a Moment,
    customer: &'a Customer,
}

impl Voice<'_> {
    fn item(&self, edge: EdgeId) -> String {
        text::name(self.setup.instance().edge_name(self.moment.v, edge), NAME)
    }

    fn why(&self, event: &Event) -> String {
        match *event {
            Event::Arrive => self.arrival(),
            Event::Policy { ref policy, drawn } => self.policy(policy, drawn),
            Event::Appear { step, ref edges } => {
                let rate = percent(self.customer.edge(edges[0]).rate);
                let left = count(self.customer.patience.longest() + 1 - step as usize, "step");
                format!(
                    "{} had a {rate} chance of turning up in each step. With this one, the clock has {left} left.",
                    self.item(edges[0])
                )
            }
            Event::Probe { edge, kind, success, attempt } => self.probe(edge, kind, success, attempt),
            Event::Skip { edge, .. } => self.skip(edge),
            Event::Pass { .. } if self.customer.patience.is_timed() => {
                "It is left out of this visit, so it can neither end it nor take a time step from another item.".into()
            }
            Event::Pass { .. } => {
                "No coin is tossed and no patience is used, so any item after it is reached more often than the LP planned."
                    .into()
            }
            Event::Idle { why, .. } => self.idle(why),
            Event::Leave { attempts, why } => self.departure(attempts as usize, why),
        }
    }

    fn is_sold(&self, edge: EdgeId) -> bool {
        self.moment.stock.sold[self.customer.edge(edge).item.index()]
    }

    fn skip(&self, id: EdgeId) -> String {
        let edge = self.customer.edge(id);
        let item = self.item(id);
        let pays = num(edge.w);
        let planned = num(self.setup.plan.earnings[edge.item.index()]);
        let half = num(self.setup.plan.threshold(edge.item));
        let cost = if self.customer.patience.is_timed() {
            "The time step still passes"
        } else {
            "A skip costs no patience"
        };
        if self.is_sold(id) {
            format!(
                "{item} is sold, but the threshold is tested first: {pays} is under half of the {planned} that the LP planned, so no coin is tossed. {cost}."
            )
        } else {
            format!(
                "The LP expects {item} to earn {planned}. This customer would pay {pays}, under half of that ({half}), so it is kept. {cost}."
            )
        }
    }

    /// Why the plan offers nothing to this share of the type.
    fn turned_away(&self, share: &str) -> String {
        let can_earn =
            |edge: &&Edge| edge.w > 0.0 && (edge.rate > 0.0 || !self.customer.patience.is_timed());
        let mut useful = self.customer.edges.iter().filter(can_earn).peekable();
        if useful.peek().is_none() {
            "Nothing that this type wants can earn anything.".into()
        } else if useful.all(|edge| self.setup.plan.load[edge.item.index()] > 0.999) {
            format!(
                "The LP turns {share} of this type away: without them, each item worth offering already expects one yes."
            )
        } else {
            format!("The plan in hand makes no offer to {share} of this type.")
        }
    }

    fn arrival(&self) -> String {
        let arrivals = &self.setup.instance().arrivals;
        let chance = arrivals.at(self.moment.t).chance(self.moment.v);
        let how = match arrivals.model {
            _ if chance == 0.0 => "This type would not have come now by itself.".into(),
            ArrivalModel::Adversarial => "An adversary fixed the order.".into(),
            ArrivalModel::Prophet => {
                format!(
                    "At this point in time, {} of arrivals are of this type.",
                    percent(chance)
                )
            }
            ArrivalModel::Iid => format!(
                "Each arrival has a {} chance of being this type.",
                percent(chance)
            ),
        };
        format!(
            "{how} It likes {}, and {}.",
            count(self.customer.edges.len(), "item"),
            describe::patience(self.customer)
        )
    }

    fn policy(&self, policy: &Policy, drawn: Option<usize>) -> String {
        let reasoning = self.setup.algorithm.reasoning;
        let in_stock = || {
            self.customer
                .edges
                .iter()
                .any(|edge| !self.moment.stock.sold[edge.item.index()])
        };
        match drawn.map(|at| percent(self.setup.plan.mixture(self.moment.v)[at].chance)) {
            _ if self.customer.edges.is_empty() => "This type wants none of the items.".into(),
            Some(chance) if policy.support().is_empty() => self.turned_away(&chance),
            Some(chance) => {
                format!("The LP gives this policy to {chance} of this type. {reasoning}")
            }
            None if !in_stock() => "Everything that this type wants is sold.".into(),
            None => reasoning.into(),
        }
    }

    fn probe(&self, id: EdgeId, kind: Probe, success: bool, attempt: u32) -> String {
        let (edge, item) = (self.customer.edge(id), self.item(id));
        let coin = format!(
            "The coin, {} for yes, says {}.",
            percent(edge.p),
            if success { "yes" } else { "no" }
        );
        match kind {
            Probe::Real if success => {
                format!(
                    "{} {coin} The visit ends, and the item is gone for good.",
                    self.choice(id, attempt)
                )
            }
            Probe::Real => format!(
                "{} {coin} {}",
                self.choice(id, attempt),
                self.risk(attempt as usize)
            ),
            Probe::Sold => {
                let buyer = self
                    .moment
                    .ledger
                    .buyer_before(edge.item, self.moment.t)
                    .map_or(0, |t| t + 1);
                // Skips bring other items forward, so under Algorithm 2 their odds are not the LP's.
                let skips = self.setup.algorithm.treatment == Some(Treatment::Threshold);
                let odds = if skips {
                    "their full-stock odds"
                } else {
                    "the LP's odds"
                };
                let planned = if success {
                    "A real yes would have ended the visit too, so the other items keep"
                } else {
                    "Tossing it anyway keeps the other items at"
                };
                format!(
                    "{item} went to customer {}. {coin} {planned} {odds}.",
                    thousands(buyer)
                )
            }
            Probe::Repeat => format!(
                "{item} was drawn again after a no. {coin} Tossing it anyway keeps later attempts at the odds of LP (5)."
            ),
        }
    }

    /// How the policy came to this edge.
    fn choice(&self, edge: EdgeId, attempt: u32) -> String {
        match self.moment.policy().map(|(policy, _)| &**policy) {
            None => "You offered it.".into(),
            Some(Policy::Rounding(rounding)) => {
                format!(
                    "Attempt {attempt} draws it with chance {}.",
                    percent(rounding.attempts[attempt as usize - 1].chance(edge))
                )
            }
            Some(Policy::Order(order)) if !self.customer.patience.is_timed() => {
                format!(
                    "It is {} in the order, and unsold.",
                    if order.first() == Some(&edge) {
                        "first"
                    } else {
                        "next"
                    }
                )
            }
            Some(Policy::Timed(strategy)) if strategy.selection != Selection::InOrder => {
                match strategy.selection {
                    Selection::Large(_) => format!(
                        "LARGE picked it, and its {} coin let it through.",
                        percent(RHO)
                    ),
                    Selection::Small(_) => "It volunteered as it appeared.".into(),
                    _ => "It is the best of those waiting.".into(),
                }
            }
            Some(_) => "It is the first in the order that is waiting.".into(),
        }
    }

    /// What a no does to the customer's patience.
    fn risk(&self, attempts: usize) -> String {
        let (patience, leaves) = (
            &self.customer.patience,
            1.0 - self.moment.chance_of_staying(self.customer),
        );
        match *patience {
            _ if *patience == Patience::UNLIMITED => "This customer never tires.".into(),
            Patience::Fixed(most) => format!(
                "Patience left: {}.",
                count(most as usize - attempts, "offer")
            ),
            Patience::Steps(most) => {
                format!("Time left: {}.", count(most as usize - attempts, "step"))
            }
            _ => format!(
                "The chance that the customer now leaves is {}.",
                percent(leaves)
            ),
        }
    }

    fn idle(&self, why: Idle) -> String {
        match why {
            Idle::DrewNothing if self.customer.patience.is_timed() => {
                "LARGE picks each item with chance x/θ, and this time picked none.".into()
            }
            Idle::DrewNothing => {
                "LP (5) leaves part of this attempt empty, and the draw fell there. It still costs patience.".into()
            }
            Idle::NoneWaiting => "No item of the policy is waiting, and the clock runs on.".into(),
            Idle::Absent(edge) if self.moment.events.contains(&Event::Pass { edge }) => {
                format!("LARGE picked {}, which is sold and was passed over.", self.item(edge))
            }
            Idle::Absent(edge) => format!("LARGE picked {}, which has not appeared yet.", self.item(edge)),
            Idle::Spent(edge) => format!("LARGE picked {}, which has had its turn.", self.item(edge)),
            Idle::HeldBack(edge) => format!(
                "LARGE picked {}, but goes through with only {} of its picks. Holding back keeps the customer here for the others.",
                self.item(edge),
                percent(RHO)
            ),
            Idle::NoVolunteer => {
                "SMALL only offers an item that appears and volunteers in the same step, and none did.".into()
            }
            Idle::Patient if self.moment.policy().is_none() => "You waited.".into(),
            Idle::Patient => {
                "Something is waiting, but a yes to it would end the visit, and the policy holds out for a better item."
                    .into()
            }
        }
    }

    fn departure(&self, attempts: usize, why: Leave) -> String {
        let leaves = percent(1.0 - self.moment.chance_of_staying(self.customer));
        match (why, &self.customer.patience) {
            (Leave::Exhausted, _) if self.moment.policy().is_none() => {
                "You have nothing more to offer, and the customer goes without buying.".into()
            }
            (Leave::Exhausted, _) => {
                "The policy has come to its end, so the customer goes without buying.".into()
            }
            (_, Patience::Fixed(_)) => {
                format!(
                    "This type {}, and none got a real yes.",
                    describe::patience(self.customer)
                )
            }
            (_, Patience::Hazard) => {
                format!(
                    "After that attempt, the chance of leaving was {leaves}, and the coin fell that way."
                )
            }
            (_, Patience::Survival { .. }) => {
                format!(
                    "The hidden patience turns out to be {}. Of those who get this far, {leaves} leave now.",
                    count(attempts, "attempt")
                )
            }
            (_, Patience::Steps(_)) => {
                format!(
                    "The clock stops after {}, with or without offers.",
                    count(attempts, "time step")
                )
            }
        }
    }
}
