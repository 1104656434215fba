//! Why an event happened, with the numbers behind it.

use super::held_back::HeldBack;
use super::no_offer;
use crate::analysis::Setup;
use crate::model::Side;
use crate::model::{ArrivalModel, Customer, Edge, EdgeId, Patience};
use crate::online::Basis;
use crate::online::{Event, Leave, Probe, Treatment};
use crate::replay::{Moment, describe};
use crate::star::Policy;
use crate::star::clock::{Idle, Selection};
use crate::star::item_arrivals::RHO;
use crate::text::{count, num, percent, thousands};

/// `event` is the moment's latest.
pub fn explain(setup: &Setup, moment: &Moment, event: &Event) -> String {
    let reasons = Reasons {
        setup,
        moment,
        customer: setup.instance().customer(moment.v),
    };
    match *event {
        Event::Arrive => reasons.arrival(),
        Event::Policy { drawn, .. } => reasons.policy(drawn),
        Event::Appear { step, ref edges } => reasons.appearance(step as usize, edges[0]),
        Event::Probe {
            edge,
            kind,
            success,
            attempt,
        } => reasons.probe(edge, kind, success, attempt),
        Event::Skip { edge, .. } => reasons.skip(edge),
        Event::Pass { .. } => reasons.pass().into(),
        Event::Idle { why, .. } => reasons.idle(why),
        Event::Leave { attempts, why } => reasons.departure(attempts as usize, why),
    }
}

/// What the reason for an event draws on.
struct Reasons<'a> {
    setup: &'a Setup,
    moment: &'a Moment,
    customer: &'a Customer,
}

impl Reasons<'_> {
    fn item(&self, edge: EdgeId) -> String {
        describe::item(self.setup.instance(), self.moment.v, edge)
    }

    fn is_sold(&self, edge: &Edge) -> bool {
        self.moment.stock.is_sold_out(edge.item)
    }

    fn is_timed(&self) -> bool {
        self.customer.patience.is_timed()
    }

    /// In a game the user makes the offers, so a visit has no policy.
    fn is_game(&self) -> bool {
        self.moment.policy().is_none()
    }

    fn chance_of_leaving(&self) -> String {
        percent(1.0 - self.moment.chance_of_staying(self.customer))
    }

    fn arrival(&self) -> String {
        let arrivals = &self.setup.instance().arrivals;
        let chance = arrivals.at(self.moment.t).chance(self.moment.v);
        let share = percent(chance);
        let how = match arrivals.model {
            // Only a what-if brings such a customer in.
            _ if chance == 0.0 => "This type would not have come now by itself.".into(),
            // With one type there is nothing to choose or to draw.
            _ if self.setup.instance().customers.len() == 1 => String::new(),
            ArrivalModel::Adversarial => "An adversary fixed the order.".into(),
            ArrivalModel::RandomOrder => "The list of customers was shuffled.".into(),
            ArrivalModel::Prophet => {
                format!("At this point in time, {share} of arrivals are of this type.")
            }
            ArrivalModel::Iid => format!("Each arrival is of this type with chance {share}."),
        };
        let surprise = self.against_the_forecast(chance);
        let items = count(self.customer.edges.len(), "item");
        let patience = describe::patience(self.customer);
        format!("{how}{surprise} This customer likes {items}, and {patience}.")
    }

    /// A further sentence, if the forecast gives this arrival another chance than the true one.
    fn against_the_forecast(&self, true_chance: f64) -> String {
        let forecast = self.setup.instance().arrivals_of(Side::Forecast);
        if self.moment.t >= forecast.horizon() {
            return " The forecast has run out.".into();
        }
        match percent(forecast.at(self.moment.t).chance(self.moment.v)) {
            said if said == percent(true_chance) => String::new(),
            said => format!(" The forecast gave this type {said}."),
        }
    }

    fn policy(&self, drawn: Option<usize>) -> String {
        if let Some(why) = no_offer::explain(self.setup, self.moment) {
            return why;
        }
        let algorithm = self.setup.algorithm;
        let instance = self.setup.instance();
        let reasoning = match algorithm.basis {
            _ if !algorithm.is_misled(instance) => algorithm.reasoning,
            Basis::Plan(_) => {
                "It was fixed in advance for the forecast, and takes no note of who has come."
            }
            _ => {
                "Each reward counts less what its unit would earn later, if the forecast were right."
            }
        };
        let Some(place) = drawn else {
            let held_back = HeldBack::new(self.setup, self.moment);
            let numbers = held_back.and_then(|held| held.too_cheap().or_else(|| held.first_item()));
            return format!("{reasoning} {}", numbers.unwrap_or_default())
                .trim_end()
                .into();
        };
        if instance.arrivals_of(Side::Forecast).expected(self.moment.v) == 0.0 {
            return no_offer::UNEXPECTED.into();
        }
        let chance = percent(self.setup.in_use.mixture(self.moment.v)[place].chance);
        format!("The plan gives this policy to {chance} of this type. {reasoning}")
    }

    fn appearance(&self, step: usize, edge: EdgeId) -> String {
        let item = self.item(edge);
        let rate = percent(self.customer.edge(edge).rate);
        let left = count(self.customer.patience.longest() + 1 - step, "step");
        format!(
            "{item} turns up with chance {rate} in each step. With this one, the clock has \
             {left} left."
        )
    }

    fn probe(&self, id: EdgeId, kind: Probe, success: bool, attempt: u32) -> String {
        let chance = percent(self.customer.edge(id).p);
        let answer = if success { "yes" } else { "no" };
        let coin = format!("The coin, {chance} for yes, says {answer}.");
        let item = self.item(id);
        match kind {
            Probe::Real => {
                let choice = self.choice(id, attempt);
                let consequence = if success {
                    self.after_sale(self.customer.edge(id))
                } else {
                    self.patience_left(attempt as usize)
                };
                format!("{choice} {coin} {consequence}")
            }
            Probe::Sold => {
                let sold_item = self.customer.edge(id).item;
                let instance = self.setup.instance();
                let buyer = self.moment.buyers(instance, sold_item).next();
                let last = if instance.stock(sold_item) > 1 {
                    "The last "
                } else {
                    ""
                };
                let buyer = thousands(buyer.map_or(0, |t| t + 1));
                let purpose = self.why_simulate(success);
                format!("{last}{item} went to customer {buyer}. {coin} {purpose}")
            }
            Probe::Repeat => format!(
                "{item} was drawn again after a no. {coin} Tossing it anyway keeps later attempts \
                 at the odds of LP (5)."
            ),
        }
    }

    fn after_sale(&self, edge: &Edge) -> String {
        let instance = self.setup.instance();
        match (
            self.moment.left(instance, edge.item),
            instance.stock(edge.item),
        ) {
            (_, 1) => "The visit ends, and the item is gone for good.".into(),
            (0, _) => "The visit ends, and that was the last unit.".into(),
            (left, stock) => {
                let held_back = HeldBack::new(self.setup, self.moment);
                let rise = held_back
                    .and_then(|held| held.after_sale(edge))
                    .unwrap_or_default();
                format!(
                    "That leaves {} of {}. {rise}",
                    thousands(left as usize),
                    thousands(stock as usize)
                )
                .trim_end()
                .into()
            }
        }
    }

    fn why_simulate(&self, success: bool) -> String {
        if self.customer.edges.len() == 1 {
            return "The algorithm tosses it as planned, though it can earn nothing.".into();
        }
        // Skips bring other items forward, so under Algorithm 2 their odds are not the LP's.
        let skips = self.setup.algorithm.treatment() == Some(Treatment::Threshold);
        let odds = if skips {
            "their full-stock odds"
        } else {
            "the LP's odds"
        };
        if success {
            format!("A real yes would have ended the visit too, so the other items keep {odds}.")
        } else {
            format!("Tossing it anyway keeps the other items at {odds}.")
        }
    }

    /// How the policy came to this edge.
    fn choice(&self, edge: EdgeId, attempt: u32) -> String {
        const FIRST_WAITING: &str = "It is the first in the order that is waiting.";
        let Some((policy, _)) = self.moment.policy() else {
            return "You offered it.".into();
        };
        match &**policy {
            Policy::Rounding(rounding) => {
                let chance = percent(rounding.attempts[attempt as usize - 1].chance(edge));
                format!("Attempt {attempt} draws it with chance {chance}.")
            }
            Policy::Order(_) if self.is_timed() => FIRST_WAITING.into(),
            Policy::Order(order) => {
                let place = if order.first() == Some(&edge) {
                    "first"
                } else {
                    "next"
                };
                let item = self.customer.edge(edge).item;
                let has_several = self.setup.instance().stock(item) > 1;
                let state = if has_several { "in stock" } else { "unsold" };
                format!("It is {place} in the order, and {state}.")
            }
            Policy::Timed(strategy) => match strategy.selection {
                Selection::InOrder => FIRST_WAITING.into(),
                Selection::Large(_) => {
                    let chance = percent(RHO);
                    format!("LARGE picked it, and its {chance} coin let it through.")
                }
                Selection::Small(_) => "It volunteered as it appeared.".into(),
                Selection::Table(_) => "It is the best of those waiting.".into(),
            },
        }
    }

    /// What a no does to the customer's patience.
    fn patience_left(&self, attempts: usize) -> String {
        if self.customer.patience == Patience::UNLIMITED {
            return "This customer never tires.".into();
        }
        let left = |most: u32, unit| count(most as usize - attempts, unit);
        match self.customer.patience {
            Patience::Fixed(most) => format!("Patience left: {}.", left(most, "offer")),
            Patience::Steps(most) => format!("Time left: {}.", left(most, "step")),
            Patience::Hazard | Patience::Survival { .. } => {
                let leaves = self.chance_of_leaving();
                format!("The chance that the customer now leaves is {leaves}.")
            }
        }
    }

    fn skip(&self, id: EdgeId) -> String {
        let edge = self.customer.edge(id);
        let item = self.item(id);
        let pays = num(edge.w);
        let instance = self.setup.instance();
        let stock = instance.stock(edge.item);
        let mut planned = num(self.setup.in_use.earnings[edge.item.index()] / f64::from(stock));
        if stock > 1 {
            planned += " a unit";
        }
        let sold = describe::sold(instance, edge.item);
        let half = num(self.setup.in_use.threshold(edge.item));
        let cost = if self.is_timed() {
            "The time step still passes"
        } else {
            "A skip costs no patience"
        };
        if self.is_sold(edge) {
            format!(
                "{item} is {sold}, but the threshold is tested first: {pays} is under half of the \
                 {planned} that the LP planned, so no coin is tossed. {cost}."
            )
        } else {
            format!(
                "The LP expects {item} to earn {planned}. This customer would pay {pays}, under \
                 half of that ({half}), so it is kept. {cost}."
            )
        }
    }

    fn pass(&self) -> &'static str {
        if self.is_timed() {
            "It is left out of this visit, so it can neither end it nor take a time step from \
             another item."
        } else {
            "No coin is tossed and no patience is used, so any item after it is reached more often \
             than the LP planned."
        }
    }

    fn idle(&self, why: Idle) -> String {
        let picked = |edge, what: &str| format!("LARGE picked {}, {what}", self.item(edge));
        match why {
            Idle::DrewNothing if self.is_timed() => {
                "LARGE picks each item with chance x/θ, and this time picked none.".into()
            }
            Idle::DrewNothing => String::from(
                "LP (5) leaves part of this attempt empty, and the draw fell there. It still costs \
                 patience.",
            ),
            Idle::NoneWaiting => "No item of the policy is waiting, and the clock runs on.".into(),
            Idle::Absent(edge) if self.moment.events.contains(&Event::Pass { edge }) => {
                picked(edge, "which is sold and was passed over.")
            }
            Idle::Absent(edge) => picked(edge, "which has not appeared yet."),
            Idle::Spent(edge) => picked(edge, "which has had its turn."),
            Idle::HeldBack(edge) => {
                let item = self.item(edge);
                let share = percent(RHO);
                format!(
                    "LARGE picked {item}, but goes through with only {share} of its picks. Holding \
                     back keeps the customer here for the others."
                )
            }
            Idle::NoVolunteer => String::from(
                "SMALL only offers an item that appears and volunteers in the same step, and none \
                 did.",
            ),
            Idle::Patient if self.is_game() => "You waited.".into(),
            Idle::Patient => String::from(
                "Something is waiting, but a yes to it would end the visit, and the policy holds \
                 out for a better item.",
            ),
        }
    }

    fn departure(&self, attempts: usize, why: Leave) -> String {
        match why {
            Leave::Exhausted if self.is_game() => {
                "You have nothing more to offer, and the customer goes without buying.".into()
            }
            Leave::Exhausted => no_offer::explain(self.setup, self.moment).unwrap_or_else(|| {
                let held_back = HeldBack::new(self.setup, self.moment);
                let kept = held_back
                    .and_then(|held| held.too_cheap())
                    .unwrap_or_default();
                format!(
                    "The policy has come to its end, so the customer goes without buying. {kept}"
                )
                .trim_end()
                .into()
            }),
            Leave::Patience => self.end_of_patience(attempts),
        }
    }

    fn end_of_patience(&self, attempts: usize) -> String {
        let leaves = self.chance_of_leaving();
        match self.customer.patience {
            Patience::Fixed(_) => {
                let patience = describe::patience(self.customer);
                format!("This customer {patience}, and bought nothing.")
            }
            Patience::Hazard => format!(
                "After that attempt, the chance of leaving was {leaves}, and the coin fell that \
                 way."
            ),
            Patience::Survival { .. } => {
                let attempts = count(attempts, "attempt");
                format!(
                    "The hidden patience turns out to be {attempts}. Of those who get this far, \
                     {leaves} leave now."
                )
            }
            Patience::Steps(_) => {
                let steps = count(attempts, "time step");
                format!("The clock stops after {steps}, with or without offers.")
            }
        }
    }
}
