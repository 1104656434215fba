//! One what-if: a coin that the user has set, or a customer put in another's place.

use std::fmt;
use std::str::FromStr;

use strum::{IntoStaticStr, VariantArray};

use super::Moment;
use crate::analysis::Setup;
use crate::model::{Coin, Instance, ItemId, TypeId};
use crate::online::{Event, Leave, Probe};
use crate::plan::Share;
use crate::star::clock::Idle;
use crate::text;

/// An event happens if its coin is below its chance. So the least value that a coin can show makes
/// it happen, and the greatest prevents it.
const HAPPENS: f64 = 0.0;
const DOES_NOT_HAPPEN: f64 = 1.0 - f64::EPSILON / 2.0;

/// `draws` gives the policy coin in these parts.
const MILLION: f64 = 1e6;
/// A policy must be likelier than this for a coin in millionths to fall safely inside its share.
const LEAST_CHANCE_TO_DRAW: f64 = 4.0 / MILLION;

const NO_COIN: &str = "No coin was tossed at this step. Flip a probe, a draw or a departure.";
const CERTAIN: &str = "That outcome was certain, so there is no other side to its coin.";

/// One what-if, written `ARRIVAL:VERB:NUMBER` with everything counted from 1. Saved commands rely
/// on this form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Alteration {
    pub t: usize,
    verb: Verb,
    /// As it is written. Its meaning depends on the verb.
    number: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
enum Verb {
    /// The arrival is of this type.
    Is,
    /// The policy coin shows this many millionths.
    Draws,
    /// The answer to the first probe of this item.
    Buys,
    Refuses,
    /// The answer at this attempt, which repeats an item.
    BuysAgain,
    RefusesAgain,
    /// The customer stays after this attempt.
    Stays,
    /// This item does not appear in time.
    Misses,
    /// LARGE goes through with its pick at this time step.
    Commits,
}

/// A coin, and the value that an alteration makes it show.
struct ForcedCoin {
    coin: Coin,
    value: f64,
}

impl Alteration {
    pub fn stand_in(t: usize, v: TypeId) -> Self {
        Self {
            t,
            verb: Verb::Is,
            number: v.0 + 1,
        }
    }

    /// The other outcome of the coin just tossed, or why there is none.
    pub fn flip(setup: &Setup, moment: &Moment) -> Result<Self, &'static str> {
        let customer = setup.instance().customer(moment.v);
        let alter = |verb, number| {
            Ok(Self {
                t: moment.t,
                verb,
                number,
            })
        };
        match *moment.event().ok_or(NO_COIN)? {
            Event::Probe {
                edge,
                kind,
                success,
                attempt,
            } => {
                let edge = customer.edge(edge);
                match kind {
                    _ if success && edge.p >= 1.0 => Err(CERTAIN),
                    Probe::Repeat if success => alter(Verb::RefusesAgain, attempt),
                    Probe::Repeat => alter(Verb::BuysAgain, attempt),
                    _ if success => alter(Verb::Refuses, item_number(edge.item)),
                    _ => alter(Verb::Buys, item_number(edge.item)),
                }
            }
            Event::Leave {
                attempts,
                why: Leave::Patience,
            } => {
                if moment.chance_of_staying(customer) > 0.0 {
                    alter(Verb::Stays, attempts)
                } else {
                    Err(CERTAIN)
                }
            }
            Event::Policy {
                drawn: Some(drawn), ..
            } => {
                let next = next_share(setup.in_use.mixture(moment.v), drawn).ok_or(CERTAIN)?;
                let middle = next.after + next.chance / 2.0;
                alter(Verb::Draws, (middle * MILLION) as u32)
            }
            Event::Appear { ref edges, .. } => {
                let mut appeared = edges.iter().map(|&edge| customer.edge(edge));
                let by_chance = appeared.find(|edge| edge.rate < 1.0).ok_or(CERTAIN)?;
                alter(Verb::Misses, item_number(by_chance.item))
            }
            Event::Idle {
                attempt,
                why: Idle::HeldBack(_),
            } => alter(Verb::Commits, attempt),
            _ => Err(NO_COIN),
        }
    }

    /// The type that it puts in place of its arrival, if that is what it does.
    pub(super) fn type_brought_in(self) -> Option<TypeId> {
        (self.verb == Verb::Is).then(|| TypeId::new(self.place()))
    }

    /// What it makes this coin of its arrival show, if it sets that coin.
    pub(super) fn value_of(self, coin: Coin) -> Option<f64> {
        let forced = self.forced_coin();
        (forced.coin == coin).then_some(forced.value)
    }

    /// The number as an index, for a verb that names an item or a type.
    fn place(self) -> usize {
        self.number as usize - 1
    }

    fn forced_coin(self) -> ForcedCoin {
        let force = |coin, value| ForcedCoin { coin, value };
        let item = ItemId(self.number - 1);
        match self.verb {
            // The value does not matter, since the stand-in replaces whoever it would draw.
            Verb::Is => force(Coin::Arrival, 0.0),
            Verb::Draws => {
                let value = f64::from(self.number) / MILLION;
                force(Coin::Policy, value.min(DOES_NOT_HAPPEN))
            }
            Verb::Buys => force(Coin::Answer(item), HAPPENS),
            Verb::Refuses => force(Coin::Answer(item), DOES_NOT_HAPPEN),
            Verb::BuysAgain => force(Coin::Repeat(self.number), HAPPENS),
            Verb::RefusesAgain => force(Coin::Repeat(self.number), DOES_NOT_HAPPEN),
            Verb::Stays => force(Coin::Stay(self.number), HAPPENS),
            Verb::Misses => force(Coin::Appear(item), DOES_NOT_HAPPEN),
            Verb::Commits => force(Coin::Commit(self.number), HAPPENS),
        }
    }

    /// Why it makes no sense in this instance, if it does not.
    pub fn misfit(self, instance: &Instance) -> Option<String> {
        let horizon = instance.arrivals.horizon();
        let items = instance.items.len();
        let names_item = matches!(self.verb, Verb::Buys | Verb::Refuses | Verb::Misses);
        let never_arrives = |v: TypeId| {
            v.index() >= instance.customers.len() || instance.arrivals.expected(v) == 0.0
        };
        let why = if self.t >= horizon {
            format!("there are only {}", text::count(horizon, "arrival"))
        } else if self.type_brought_in().is_some_and(never_arrives) {
            format!("no customer type number {} ever arrives", self.number)
        } else if names_item && self.place() >= items {
            format!("there are only {}", text::count(items, "item"))
        } else {
            return None;
        };
        Some(format!(
            "the alteration {self} does not fit this scenario: {why}."
        ))
    }
}

fn item_number(item: ItemId) -> u32 {
    item.0 + 1
}

/// The next policy after the one drawn, going round the mixture, that `draws` can name.
fn next_share(mixture: &[Share], drawn: usize) -> Option<&Share> {
    let mut others = mixture[drawn + 1..].iter().chain(&mixture[..drawn]);
    others.find(|share| share.chance > LEAST_CHANCE_TO_DRAW)
}

impl fmt::Display for Alteration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb: &str = self.verb.into();
        write!(f, "{}:{verb}:{}", self.t + 1, self.number)
    }
}

impl FromStr for Alteration {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        const FORM: &str = "write ARRIVAL:VERB:NUMBER, counted from 1, such as 3:buys:2";
        let parts: Vec<&str> = word.split(':').collect();
        let [arrival, verb, number] = parts[..] else {
            return Err(FORM.into());
        };
        let positive = |word: &str| match word.parse::<u32>() {
            Ok(number) if number > 0 => Ok(number),
            _ => Err(FORM),
        };
        Ok(Self {
            t: positive(arrival)? as usize - 1,
            verb: text::choose("alteration", verb, &text::keywords())?,
            number: positive(number)?,
        })
    }
}
