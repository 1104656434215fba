//! `local-search`: the moves that it made, and why its order is sure of a half.

use super::Served;
use crate::proof::step::{Listed, Picture, ProofStep, Quantity, Table};
use crate::star::{dp, local_search, quick_order};
use crate::text::{self, count, num, percent};

pub(super) fn steps(served: &Served, survival: &[f64]) -> Vec<ProofStep> {
    let start = served.star.order_value(&dp::best_by_weight(served.star));
    let mut rows = vec![vec![
        "start by falling reward".into(),
        text::digits(start, 6),
    ]];
    let order = local_search::search(served.star, survival, |step| {
        let name = served.name(step.edge);
        let place = step.place + 1;
        let words = match step.replaces {
            Some(other) => format!("{name} takes place {place} from {}", served.name(other)),
            None => format!("{name} goes to place {place}"),
        };
        rows.push(vec![words, text::digits(step.worth, 6)]);
    });
    let found = served.star.order_value(&order);
    let moves = ProofStep {
        title: "the local search",
        words: format!(
            "If the patience were known, the dearest item would go first. So the search starts \
             from the best order by falling reward. It then moves one item at a time, or swaps \
             one in, while that earns more. For {} it makes {}.",
            served.who(),
            count(rows.len() - 1, "move")
        ),
        claims: vec![
            Quantity::exact("at the end", found).at_least(Quantity::exact("at the start", start)),
        ],
        picture: table(&["move", "the order earns"], rows, Vec::new()),
    };
    vec![moves, bound(served, survival, found)]
}

fn bound(served: &Served, survival: &[f64], found: f64) -> ProofStep {
    let best_with = quick_order::best_with_each_patience(served.star, survival);
    let most = best_with.len() - 1;
    let row = |k: usize| {
        let longer = if k < most { survival[k] } else { 0.0 };
        let chance = survival[k - 1] - longer;
        let or_more = if k == most && most < survival.len() {
            " or more"
        } else {
            ""
        };
        vec![
            format!("{k}{or_more}"),
            percent(chance),
            num(best_with[k]),
            num(chance * best_with[k]),
        ]
    };
    let clairvoyant = quick_order::clairvoyant(served.star, survival);
    let (verdict, half) = if local_search::is_certified(found, clairvoyant) {
        (
            "The order has half of that, so it has half of the best, and no LP is needed.",
            Quantity::exact("half of the bound", clairvoyant / 2.0),
        )
    } else {
        (
            "The search found under half of that, so the order from LP (5) was tried too. By Theorem 6, the better one has half of LP (5).",
            Quantity::exact(
                "half of the lower of the two bounds",
                served.solved.upper / 2.0,
            ),
        )
    };
    let total = vec![
        "the bound".into(),
        String::new(),
        String::new(),
        num(clairvoyant),
    ];
    ProofStep {
        title: "why the search is sure of a half",
        words: format!(
            "A clairvoyant seller is told the patience, and offers the best order for it. Nobody \
             who has to guess earns more on average. {verdict}"
        ),
        claims: vec![served.value("the order earns").at_least(half)],
        picture: table(
            &["patience", "chance", "best order", "product"],
            (1..=most).map(row).collect(),
            vec![total],
        ),
    }
}

fn table(headings: &[&str], rows: Vec<Vec<String>>, foot: Vec<Vec<String>>) -> Picture {
    Picture::Table(Table {
        word_columns: 1,
        headings: headings.iter().map(|&heading| heading.into()).collect(),
        has_more_columns: false,
        rows: Listed::first_of(rows.into_iter()),
        foot,
    })
}
