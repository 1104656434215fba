//! A run's luck, with the user's what-ifs laid over it.

use std::fmt;
use std::str::FromStr;

use super::Moment;
use crate::analysis::Setup;
use crate::model::{Coin, Instance, ItemId, Luck, Seeded, TypeId};
use crate::online::{Event, Leave, Probe};
use crate::star::clock::Idle;
use crate::text;

/// The greatest value that a coin can show.
const ALMOST_ONE: f64 = 1.0 - f64::EPSILON / 2.0;

/// One what-if, written `ARRIVAL:VERB:NUMBER` with everything counted from 1. Saved commands rely on this form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Alteration {
    pub t: usize,
    verb: Verb,
    number: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verb {
    Is,
    Draws,
    Buys,
    Refuses,
    BuysAgain,
    RefusesAgain,
    Stays,
    Misses,
    Commits,
}

const VERBS: [(&str, Verb); 9] = [
    ("is", Verb::Is),
    ("draws", Verb::Draws),
    ("buys", Verb::Buys),
    ("refuses", Verb::Refuses),
    ("buys-again", Verb::BuysAgain),
    ("refuses-again", Verb::RefusesAgain),
    ("stays", Verb::Stays),
    ("misses", Verb::Misses),
    ("commits", Verb::Commits),
];

/// `draws` gives the policy coin in these parts.
const MILLION: f64 = 1e6;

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
        const NO_COIN: &str =
            "No coin was tossed at this step. Flip a probe, a draw or a departure.";
        const CERTAIN: &str = "That outcome was certain, so there is no other side to its coin.";
        let (customer, event) = (
            setup.instance().customer(moment.v),
            moment.event().ok_or(NO_COIN)?,
        );
        let (verb, number) = match *event {
            Event::Probe {
                edge,
                success: true,
                ..
            } if customer.edge(edge).p >= 1.0 => return Err(CERTAIN),
            Event::Probe {
                kind: Probe::Repeat,
                success,
                attempt,
                ..
            } => (
                if success {
                    Verb::RefusesAgain
                } else {
                    Verb::BuysAgain
                },
                attempt,
            ),
            Event::Probe { edge, success, .. } => (
                if success { Verb::Refuses } else { Verb::Buys },
                customer.edge(edge).item.0 + 1,
            ),
            Event::Leave {
                attempts,
                why: Leave::Patience,
            } if moment.chance_of_staying(customer) > 0.0 => (Verb::Stays, attempts),
            Event::Leave {
                why: Leave::Patience,
                ..
            } => return Err(CERTAIN),
            Event::Policy {
                drawn: Some(drawn), ..
            } => {
                let mixture = setup.plan.mixture(moment.v);
                let others = mixture
                    .iter()
                    .cycle()
                    .skip(drawn + 1)
                    .take(mixture.len() - 1);
                let next = others
                    .into_iter()
                    .find(|share| share.chance > 4.0 / MILLION)
                    .ok_or(CERTAIN)?;
                (
                    Verb::Draws,
                    ((next.after + next.chance / 2.0) * MILLION) as u32,
                )
            }
            Event::Appear { ref edges, .. } => {
                let edge = edges
                    .iter()
                    .map(|&edge| customer.edge(edge))
                    .find(|edge| edge.rate < 1.0)
                    .ok_or(CERTAIN)?;
                (Verb::Misses, edge.item.0 + 1)
            }
            Event::Idle {
                attempt,
                why: Idle::HeldBack(_),
            } => (Verb::Commits, attempt),
            _ => return Err(NO_COIN),
        };
        Ok(Self {
            t: moment.t,
            verb,
            number,
        })
    }

    fn coin(self) -> (Coin, f64) {
        let item = ItemId(self.number - 1);
        match self.verb {
            Verb::Is => (Coin::Arrival, 0.0),
            Verb::Draws => (
                Coin::Policy,
                (f64::from(self.number) / MILLION).min(ALMOST_ONE),
            ),
            Verb::Buys => (Coin::Answer(item), 0.0),
            Verb::Refuses => (Coin::Answer(item), ALMOST_ONE),
            Verb::BuysAgain => (Coin::Repeat(self.number), 0.0),
            Verb::RefusesAgain => (Coin::Repeat(self.number), ALMOST_ONE),
            Verb::Stays => (Coin::Stay(self.number), 0.0),
            Verb::Misses => (Coin::Appear(item), ALMOST_ONE),
            Verb::Commits => (Coin::Commit(self.number), 0.0),
        }
    }

    /// Why it makes no sense in this instance, if it does not.
    pub fn misfit(self, instance: &Instance) -> Option<String> {
        let (place, horizon) = (self.number as usize - 1, instance.arrivals.horizon());
        let why = match self.verb {
            _ if self.t >= horizon => format!("there are only {}", text::count(horizon, "arrival")),
            Verb::Is
                if place >= instance.customers.len()
                    || instance.arrivals.expected(TypeId::new(place)) == 0.0 =>
            {
                format!("no customer type number {} ever arrives", self.number)
            }
            Verb::Buys | Verb::Refuses | Verb::Misses if place >= instance.items.len() => {
                format!(
                    "there are only {}",
                    text::count(instance.items.len(), "item")
                )
            }
            _ => return None,
        };
        Some(format!(
            "the alteration {self} does not fit this scenario: {why}."
        ))
    }
}

impl fmt::Display for Alteration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}:{}:{}",
            self.t + 1,
            VERBS[self.verb as usize].0,
            self.number
        )
    }
}

impl FromStr for Alteration {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let form = || "write ARRIVAL:VERB:NUMBER, counted from 1, such as 3:buys:2".to_owned();
        let [t, verb, number] = word.split(':').collect::<Vec<_>>()[..] else {
            return Err(form());
        };
        let positive = |word: &str| word.parse::<u32>().ok().filter(|&n| n > 0).ok_or_else(form);
        Ok(Self {
            t: positive(t)? as usize - 1,
            verb: text::choose("alteration", verb, &VERBS)?,
            number: positive(number)?,
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RunLuck {
    pub seed: u64,
    /// Which of the seed's runs; `simulate` counts the same way.
    pub run: u64,
    /// In the order made; a later one wins.
    pub alterations: Vec<Alteration>,
}

impl RunLuck {
    pub fn plain(seed: u64) -> Self {
        Self {
            seed,
            ..Self::default()
        }
    }

    pub fn check(&self, instance: &Instance) -> crate::error::Result<()> {
        let misfit = self
            .alterations
            .iter()
            .find_map(|alteration| alteration.misfit(instance));
        misfit.map_or(Ok(()), |why| Err(crate::error::Error::input(why)))
    }

    /// Whether every customer whom a what-if brings in could have come then by chance.
    pub fn is_possible(&self, instance: &Instance) -> bool {
        let luck = self.coins();
        let could_come = |t| {
            luck.stand_in(t)
                .is_none_or(|v| instance.arrivals.at(t).chance(v) > 0.0)
        };
        self.alterations
            .iter()
            .all(|alteration| could_come(alteration.t))
    }

    pub fn coins(&self) -> impl Luck + '_ {
        Altered {
            plain: Seeded::new(self.seed, self.run),
            alterations: &self.alterations,
        }
    }
}

struct Altered<'a> {
    plain: Seeded,
    alterations: &'a [Alteration],
}

impl Luck for Altered<'_> {
    fn uniform(&self, t: usize, coin: Coin) -> f64 {
        let set = self
            .alterations
            .iter()
            .rfind(|alteration| alteration.t == t && alteration.coin().0 == coin);
        set.map_or_else(
            || self.plain.uniform(t, coin),
            |alteration| alteration.coin().1,
        )
    }

    fn stand_in(&self, t: usize) -> Option<TypeId> {
        let set = self
            .alterations
            .iter()
            .rfind(|alteration| alteration.t == t && alteration.verb == Verb::Is);
        set.map(|alteration| TypeId(alteration.number - 1))
    }
}
