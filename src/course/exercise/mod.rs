//! A question as it is put on one market: the figures that it needs, its answer and the working.

mod facts;
mod figure;
#[cfg(test)]
mod independent_tests;
mod of_plan;
mod orders;
#[cfg(test)]
mod tests;
mod totals;

pub use facts::Facts;

use self::figure::Figure;
use self::orders::{BestOrder, Visitor};
use crate::error::Result;
use crate::progress::Monitor;
use crate::scenario::question::{Answer, Ask, Choices, Computed};
use crate::scenario::{Question, Scenario};

pub struct Exercise {
    pub text: String,
    pub facts: Facts,
    solution: Solution,
    /// The author's words after a computed answer.
    why: String,
}

enum Solution {
    Figure(Figure),
    Order(BestOrder),
    Choice(Choices),
}

/// What kind of answer is wanted.
#[derive(Clone, Copy)]
pub enum Form<'a> {
    /// Within this share of the answer.
    Number(f64),
    /// An item's number in the table.
    Item,
    /// Several such numbers.
    Order,
    Choice(&'a [String]),
}

/// An answer that was understood.
#[derive(Clone)]
pub struct Judged {
    pub is_right: bool,
    /// The answer, in words.
    pub said: String,
    /// The working for this very answer, if it differs from that of the right one.
    pub remark: String,
}

impl Exercise {
    /// An error of bad input says why the question does not suit the market.
    pub fn new(question: &Question, scenario: &Scenario, monitor: &Monitor) -> Result<Self> {
        let (facts, solution, why) = match &question.ask {
            Ask::Choice(choices) => {
                let facts = facts::of_market(&scenario.instance);
                (facts, Solution::Choice(choices.clone()), "")
            }
            Ask::Computed(computed) => {
                let (facts, solution) = compute(computed, scenario, monitor)?;
                let is_as_written = !scenario.written.is_edited();
                (
                    facts,
                    solution,
                    if is_as_written { &*computed.why } else { "" },
                )
            }
        };
        Ok(Self {
            text: question.text.clone(),
            facts,
            solution,
            why: why.into(),
        })
    }

    pub fn form(&self) -> Form<'_> {
        match &self.solution {
            Solution::Figure(figure) => Form::Number(figure.within),
            Solution::Order(best) if best.is_one_offer() => Form::Item,
            Solution::Order(_) => Form::Order,
            Solution::Choice(choices) => Form::Choice(&choices.options),
        }
    }

    /// An error says how to write an answer.
    pub fn judge(&self, typed: &str) -> Result<Judged, String> {
        match &self.solution {
            Solution::Figure(figure) => figure.judge(typed),
            Solution::Order(best) => best.judge(typed),
            Solution::Choice(choices) => judge_choice(choices, typed),
        }
    }

    /// The right answer, in words.
    pub fn answer(&self) -> String {
        match &self.solution {
            Solution::Figure(figure) => figure.value.show(4),
            Solution::Order(best) => best.names(),
            Solution::Choice(choices) => choices.options[choices.right].clone(),
        }
    }

    /// Why that is the answer, as short paragraphs.
    pub fn working(&self) -> Vec<String> {
        let mut lines = match &self.solution {
            Solution::Figure(figure) => figure.working.clone(),
            Solution::Order(best) => best.working(),
            Solution::Choice(choices) => {
                let reason = choices.why.get(choices.right).or(choices.why.first());
                reason.into_iter().cloned().collect()
            }
        };
        lines.extend(Some(self.why.clone()).filter(|why| !why.is_empty()));
        lines
    }
}

fn compute(asked: &Computed, scenario: &Scenario, monitor: &Monitor) -> Result<(Facts, Solution)> {
    let visitor = || Visitor::new(asked, &scenario.instance);
    let (facts, figure) = match asked.answer {
        Answer::BestOrder => {
            let (facts, best) = visitor()?.best_order()?;
            return Ok((facts, Solution::Order(best)));
        }
        Answer::Earns | Answer::Gain => visitor()?.earns(&asked.order)?,
        Answer::Index => visitor()?.index(asked.item.as_slice())?,
        Answer::Load | Answer::Threshold => of_plan::item(asked, scenario, monitor)?,
        Answer::Lp => of_plan::value(scenario, monitor)?,
        Answer::StandardLp => totals::standard_lp(&scenario.instance)?,
        Answer::Mean => totals::mean(scenario, monitor)?,
        Answer::Opt => totals::optimum(scenario, monitor)?,
        Answer::Guarantee => totals::guarantee(scenario, monitor)?,
    };
    let within = asked.within;
    Ok((facts, Solution::Figure(Figure { within, ..figure })))
}

fn judge_choice(choices: &Choices, typed: &str) -> Result<Judged, String> {
    let count = choices.options.len();
    let number = typed
        .trim()
        .parse()
        .ok()
        .filter(|number| (1..=count).contains(number));
    let place = number.ok_or_else(|| format!("Choose a number from 1 to {count}."))? - 1;
    let is_right = place == choices.right;
    let own_reason = choices
        .why
        .get(place)
        .filter(|_| !is_right && choices.why.len() > 1);
    Ok(Judged {
        is_right,
        said: choices.options[place].clone(),
        remark: own_reason.cloned().unwrap_or_default(),
    })
}
