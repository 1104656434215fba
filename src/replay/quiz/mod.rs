//! Questions on what the algorithm does next. None asks for the result of a coin.

mod verdict;

pub use verdict::Verdict;

use super::{Moment, describe};
use crate::analysis::Setup;
use crate::model::EdgeId;
use crate::online::{Event, Probe, Treatment};
use crate::star::Policy;
use crate::star::clock::Selection;
use crate::text::{self, num, percent};

/// The most items that a question offers.
const MOST_ITEMS: usize = 5;
/// The columns for an item's name in an option that also gives its figures.
const SHORT_NAME: usize = 14;

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub prompt: String,
    /// Figures that the answer needs and the screen lacks.
    pub facts: String,
    pub options: Vec<String>,
    pub answer: usize,
    /// The edge that each option is about, if any.
    edges: Vec<Option<EdgeId>>,
}

/// What an algorithm can do with the next item of its policy.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Decision {
    Probe,
    Simulate,
    /// Skip it or pass over it.
    LeaveOut,
}

impl Decision {
    const ALL: [Self; 3] = [Self::Probe, Self::Simulate, Self::LeaveOut];

    /// For an event that is about an edge.
    fn of(event: &Event) -> Self {
        match event {
            Event::Probe {
                kind: Probe::Real, ..
            } => Self::Probe,
            Event::Probe { .. } => Self::Simulate,
            _ => Self::LeaveOut,
        }
    }

    fn verb(self, treatment: Option<Treatment>) -> &'static str {
        match self {
            Self::Probe => "probe",
            Self::Simulate => "simulate",
            Self::LeaveOut if treatment == Some(Treatment::Available) => "pass over",
            Self::LeaveOut => "skip",
        }
    }
}

impl Question {
    /// The question whose answer is the step `next`, if that step is a decision.
    pub fn before(setup: &Setup, next: &Moment) -> Option<Self> {
        let algorithm = setup.algorithm;
        let (policy, _) = next.policy()?;
        let event = next.event()?;
        let is_timed = setup.instance().customer(next.v).patience.is_timed();
        let is_plain_order = matches!(**policy, Policy::Order(_)) && !is_timed;
        // A rule that works out its own order decides everything at once.
        let decides_at_once = is_plain_order && algorithm.treatment().is_none();
        if !decides_at_once {
            Self::on_next_item(setup, next, policy, event)
        } else if matches!(event, Event::Policy { .. }) {
            Self::on_first_offer(setup, next, policy.support().first().copied())
        } else {
            None
        }
    }

    fn on_first_offer(setup: &Setup, next: &Moment, first: Option<EdgeId>) -> Option<Self> {
        let instance = setup.instance();
        let customer = instance.customer(next.v);
        let mut edges: Vec<EdgeId> = first.into_iter().collect();
        for (id, edge) in customer.edges() {
            if edges.len() == MOST_ITEMS {
                break;
            }
            if !next.stock.is_sold_out(edge.item) && Some(id) != first {
                edges.push(id);
            }
        }
        if edges.is_empty() {
            return None;
        }
        // In listed order, so that an option's place gives nothing away.
        edges.sort_unstable();
        let mut options = Vec::new();
        for &id in &edges {
            let edge = customer.edge(id);
            let name = text::name(instance.edge_name(next.v, id), SHORT_NAME);
            options.push(format!("{name}: {} × {}", percent(edge.p), num(edge.w)));
        }
        let nothing = options.len();
        options.push("nothing".into());
        let offered = edges.iter().position(|&edge| Some(edge) == first);
        let facts = if customer.patience.longest() > 1 && edges.len() > 1 {
            "Each shows chance × reward. After a no, there may be time for more offers.".into()
        } else {
            String::new()
        };
        Some(Self {
            prompt: format!("Which item will {} offer first?", setup.algorithm.name),
            facts,
            edges: edges.into_iter().map(Some).chain([None]).collect(),
            options,
            answer: offered.unwrap_or(nothing),
        })
    }

    fn on_next_item(setup: &Setup, next: &Moment, policy: &Policy, event: &Event) -> Option<Self> {
        let reached = event.edge()?;
        let algorithm = setup.algorithm.name;
        let treatment = setup.algorithm.treatment();
        let name = |edge| describe::item(setup.instance(), next.v, edge);
        let mut edges = vec![reached];
        let prompt = if draws_its_items(policy) {
            // Which item comes is up to a coin, so the question gives it.
            let item = name(reached);
            format!("The policy's draw falls on {item}. What will {algorithm} do?")
        } else {
            if let Some(other) = other_edge(policy.support(), reached) {
                edges.push(other);
            }
            format!("The customer is still here. What will {algorithm} do next?")
        };
        edges.sort_unstable();

        let mut question = Self {
            prompt,
            facts: String::new(),
            options: Vec::new(),
            answer: 0,
            edges: Vec::new(),
        };
        for id in edges {
            let item = name(id);
            for decision in Decision::ALL {
                if id == reached && decision == Decision::of(event) {
                    question.answer = question.options.len();
                }
                let verb = decision.verb(treatment);
                question.options.push(format!("{verb} {item}"));
                question.edges.push(Some(id));
            }
            if treatment == Some(Treatment::Threshold) {
                let edge = setup.instance().customer(next.v).edge(id);
                let pays = num(edge.w);
                let planned = num(setup.in_use.earnings[edge.item.index()]);
                let units = match setup.instance().stock(edge.item) {
                    1 => String::new(),
                    stock => format!(" for {}", text::count(stock as usize, "unit")),
                };
                question.facts += &format!("{item} pays {pays}; its w* is {planned}{units}. ");
            }
        }
        Some(question)
    }
}

fn draws_its_items(policy: &Policy) -> bool {
    match policy {
        Policy::Order(_) => false,
        Policy::Rounding(_) => true,
        Policy::Timed(strategy) => matches!(
            strategy.selection,
            Selection::Large(_) | Selection::Small(_)
        ),
    }
}

/// A wrong answer to offer: the edge after this one, going round the policy, if it has another.
fn other_edge(support: &[EdgeId], edge: EdgeId) -> Option<EdgeId> {
    let place = support.iter().position(|&other| other == edge)?;
    let following = support[(place + 1) % support.len()];
    (following != edge).then_some(following)
}
