//! Questions on what the algorithm does next. None asks for the result of a coin.

use super::Moment;
use super::describe::NAME;
use crate::analysis::Setup;
use crate::model::EdgeId;
use crate::online::{Event, Probe, Treatment};
use crate::star::Policy;
use crate::star::clock::Selection;
use crate::text::{self, num, percent};

/// The most items that a question offers.
const ITEMS: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub prompt: String,
    /// Figures that the answer needs and the screen lacks.
    pub facts: String,
    pub options: Vec<String>,
    pub answer: usize,
}

impl Question {
    /// The question whose answer is the step `next`, if that step is a decision.
    pub fn before(setup: &Setup, next: &Moment) -> Option<Self> {
        let (algorithm, (policy, _)) = (setup.algorithm, next.policy()?);
        let is_plain = matches!(**policy, Policy::Order(_))
            && !setup.instance().customer(next.v).patience.is_timed();
        // A rule that works out its own order decides everything at once.
        let decides_at_once =
            is_plain && algorithm.treatment.is_none() && !algorithm.has_hidden_coins;
        match next.event()? {
            Event::Policy { .. } if decides_at_once => {
                Self::first_offer(setup, next, policy.support().first().copied())
            }
            event if !decides_at_once => Self::handling(setup, next, policy, event),
            _ => None,
        }
    }

    fn first_offer(setup: &Setup, next: &Moment, first: Option<EdgeId>) -> Option<Self> {
        let (instance, customer) = (setup.instance(), setup.instance().customer(next.v));
        let unsold = customer
            .edges()
            .filter(|(id, edge)| !next.stock.sold[edge.item.index()] && Some(*id) != first);
        let mut edges: Vec<EdgeId> = first
            .into_iter()
            .chain(unsold.map(|(id, _)| id))
            .take(ITEMS)
            .collect();
        edges.sort_unstable();
        let label = |&id: &EdgeId| {
            let edge = customer.edge(id);
            format!(
                "{} ({}, pays {})",
                text::name(instance.edge_name(next.v, id), 14),
                percent(edge.p),
                num(edge.w)
            )
        };
        let answer = edges
            .iter()
            .position(|&edge| Some(edge) == first)
            .unwrap_or(edges.len());
        let options = edges.iter().map(label).chain(["nothing".into()]).collect();
        let prompt = format!("Which item will {} offer first?", setup.algorithm.name);
        (!edges.is_empty()).then_some(Self {
            prompt,
            facts: String::new(),
            options,
            answer,
        })
    }

    fn handling(setup: &Setup, next: &Moment, policy: &Policy, event: &Event) -> Option<Self> {
        let (edge, name) = (event.edge()?, |edge| {
            text::name(setup.instance().edge_name(next.v, edge), NAME)
        });
        let is_drawn = match policy {
            Policy::Order(_) => false,
            Policy::Rounding(_) => true,
            Policy::Timed(strategy) => matches!(
                strategy.selection,
                Selection::Large(_) | Selection::Small(_)
            ),
        };
        let support = policy.support();
        let other = support
            .iter()
            .cycle()
            .skip_while(|&&other| other != edge)
            .nth(1)
            .filter(|&&other| other != edge && !is_drawn);
        let mut edges: Vec<EdgeId> = other.copied().into_iter().chain([edge]).collect();
        edges.sort_unstable();
        let verbs = [
            "probe",
            "simulate",
            if setup.algorithm.treatment == Some(Treatment::Available) {
                "pass over"
            } else {
                "skip"
            },
        ];
        let verb = match event {
            Event::Probe { kind, .. } => usize::from(*kind != Probe::Real),
            _ => 2,
        };
        let prompt = if is_drawn {
            format!(
                "The policy's draw falls on {}. What will {} do?",
                name(edge),
                setup.algorithm.name
            )
        } else {
            format!(
                "The customer is still here. What will {} do next?",
                setup.algorithm.name
            )
        };
        let options = edges
            .iter()
            .flat_map(|&edge| verbs.map(|verb| format!("{verb} {}", name(edge))))
            .collect();
        let threshold = |&id: &EdgeId| {
            let edge = setup.instance().customer(next.v).edge(id);
            format!(
                "{} pays {}; its w* is {}. ",
                name(id),
                num(edge.w),
                num(setup.plan.earnings[edge.item.index()])
            )
        };
        let facts = edges
            .iter()
            .filter(|_| setup.algorithm.treatment == Some(Treatment::Threshold))
            .map(threshold)
            .collect();
        Some(Self {
            prompt,
            facts,
            options,
            answer: 3 * edges.iter().position(|&other| other == edge)? + verb,
        })
    }
}
