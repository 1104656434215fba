//! The standard LP beside LP (2): where the stochasticity gap comes from.

use super::step::{Listed, Picture, ProofStep, Quantity, Table, short};
use crate::analysis::Setup;
use crate::plan::{Offered, StandardLp};
use crate::text::{digits, num};

/// The page is made while a key waits, so a market with more edges gets only its words.
const MOST_EDGES: usize = 200;
/// Fewer offers than this are the solver's noise.
const NOISE: f64 = 1e-9;

pub(super) fn page(setup: &Setup) -> ProofStep {
    let mut step = ProofStep {
        title: "beside the standard LP",
        words: "The standard LP chooses how often each edge is offered, and holds a customer to \
                one yes only on average. So it can count two yeses that in fact come from one \
                person. LP (2) chooses whole orders, where an offer is made only after a no. The \
                best seller's share of the standard LP is called the stochasticity gap."
            .into(),
        claims: Vec::new(),
        picture: Picture::Lines(vec![(
            "too large",
            "This market has too many edges to list. The Outcomes view has both values.".into(),
        )]),
    };
    let instance = setup.instance();
    if instance.edge_count() <= MOST_EDGES
        && let Ok((value, offers)) = StandardLp::solve(instance)
    {
        let plan =
            Quantity::exact("LP (2)'s plan", setup.plan.value).rough_if(setup.plan.estimated);
        step.picture = Picture::Table(table(setup, &offers, [num(value), plan.figure()]));
        step.claims
            .push(plan.at_most(Quantity::exact("the standard LP", value)));
    }
    step
}

fn table(setup: &Setup, offers: &[Offered], [standard, planned]: [String; 2]) -> Table {
    let instance = setup.instance();
    let figure = |amount: f64| digits(if amount > NOISE { amount } else { 0.0 }, 3);
    let row = |&Offered { v, edge: id, x }: &Offered| {
        let customer = instance.customer(v);
        let edge = customer.edge(id);
        let mut yeses = 0.0;
        for share in setup.plan.mixture(v) {
            let hit = share.hits.iter().find(|&&(hit, _)| hit == id);
            yeses += hit.map_or(0.0, |&(_, chance)| share.x * chance);
        }
        vec![
            short(&customer.name),
            short(instance.edge_name(v, id)),
            figure(x),
            figure(x * edge.p * edge.w),
            figure(yeses / edge.p),
            figure(yeses * edge.w),
        ]
    };
    let headings = [
        "type",
        "item",
        "standard offers",
        "earning",
        "LP (2) offers",
        "earning",
    ];
    let totals = ["in all", "", "", &standard, "", &planned];
    Table {
        word_columns: 2,
        headings: headings.map(String::from).into(),
        has_more_columns: false,
        rows: Listed::first_of(offers.iter().map(row)),
        foot: vec![totals.map(String::from).into()],
    }
}
