//! Theorem 6: LP (5), and why rounding it keeps half.

use super::{Offers, Served, nearest_first};
use crate::model::{EdgeId, Estimate};
use crate::proof::step::{Bar, Bars, Listed, Picture, ProofStep, Quantity, Table};
use crate::star::lp_rounding::{Attempt, Rounding};
use crate::text::{digits, num};

const MOST_ITEM_COLUMNS: usize = 12;

pub(super) fn steps(served: &Served, rounding: &Rounding) -> Vec<ProofStep> {
    vec![
        in_symbols(served),
        in_numbers(served, rounding),
        repeats(served, rounding),
    ]
}

/// `Σ x_jk` over these attempts.
fn draws(attempts: &[Attempt], edge: EdgeId) -> f64 {
    let draws = attempts
        .iter()
        .map(|attempt| attempt.s * attempt.chance(edge));
    draws.sum::<f64>() + 0.0
}

fn in_symbols(served: &Served) -> ProofStep {
    let worth = num(served.solved.upper);
    ProofStep {
        title: "Theorem 6: LP (5), for one customer",
        words: format!(
            "Item j pays w_j, and gets a yes with chance p_j. Q_k is the chance that the \
             patience lasts to attempt k, and s_1 = 1. The offers of any policy obey these rows, \
             so none earns more than the LP's value, here {worth}."
        ),
        claims: Vec::new(),
        picture: Picture::Lines(vec![
            (
                "choose, (5c)",
                "x_jk ≥ 0: the chance that attempt k offers item j; and s_k: the chance \
                        that the customer is there for it"
                    .into(),
            ),
            ("maximise", "Σ_j Σ_k w_j · p_j · x_jk".into()),
            (
                "(5a)",
                "Σ_(l ≥ k) x_jl ≤ s_k: from any attempt on, an item comes at most once".into(),
            ),
            (
                "(5b)",
                "Σ_j x_jk ≤ s_k: an attempt holds at most one offer".into(),
            ),
            (
                "(5d)",
                "s_k = (Q_k / Q_(k−1)) · (s_(k−1) − Σ_j p_j · x_j(k−1)): no yes, and \
                      patience left"
                    .into(),
            ),
        ]),
    }
}

fn in_numbers(served: &Served, rounding: &Rounding) -> ProofStep {
    let attempts = &rounding.attempts;
    let items = &rounding.support[..rounding.support.len().min(MOST_ITEM_COLUMNS)];
    let row = |label: String, there: String, attempts: &[Attempt]| -> Vec<String> {
        let amounts = items.iter().map(|&edge| digits(draws(attempts, edge), 3));
        [label, there].into_iter().chain(amounts).collect()
    };
    let of_attempt = |k: usize| {
        row(
            (k + 1).to_string(),
            digits(attempts[k].s, 3),
            &attempts[k..=k],
        )
    };
    let mut headings = vec!["attempt k".to_owned(), "there s_k".to_owned()];
    headings.extend(items.iter().map(|&edge| served.name(edge)));

    // Row (5a) is shown for the second attempt, and the item that comes nearest to its limit.
    let later = attempts.get(1..).unwrap_or_default();
    let by_draws =
        |one: &&EdgeId, other: &&EdgeId| draws(later, **one).total_cmp(&draws(later, **other));
    let row_5a = later
        .first()
        .zip(items.iter().max_by(by_draws))
        .map(|(second, &edge)| {
            let label = format!("row (5a): the x of {} from attempt 2 on", served.name(edge));
            Quantity::exact(label, draws(later, edge)).at_most(Quantity::exact("s_2 =", second.s))
        });
    ProofStep {
        title: "Theorem 6: LP (5), solved",
        words: format!(
            "These are the best x for {}. To round them, draw an item afresh at each attempt, with \
             chance x_jk / s_k. The LP only limits averages, so the same item can be drawn twice. \
             Such a repeat earns nothing, though the LP counted on it.",
            served.who()
        ),
        claims: row_5a.into_iter().collect(),
        picture: Picture::Table(Table {
            word_columns: 1,
            headings,
            has_more_columns: items.len() < rounding.support.len(),
            rows: Listed::first_of((0..attempts.len()).map(of_attempt)),
            foot: vec![row("in all, X".into(), String::new(), attempts)],
        }),
    }
}

fn repeats(served: &Served, rounding: &Rounding) -> ProofStep {
    let customer = served.star.customer;
    let offers = |(edge, bought): (EdgeId, f64)| {
        let p = customer.edge(edge).p;
        let planned = draws(&rounding.attempts, edge);
        Offers {
            edge,
            planned,
            real: Estimate::exact(bought / p),
            floor: planned / (2.0 - p),
        }
    };
    let items = nearest_first(rounding.chances(customer).into_iter().map(offers).collect());
    let bar = |item: &Offers| Bar {
        label: served.name(item.edge),
        solid: item.real.value,
        shaded: (item.planned - item.real.value).max(0.0),
        mark: Some(item.floor),
        figure: format!(
            "{} of X {}",
            digits(item.real.value, 3),
            digits(item.planned, 3)
        ),
    };
    let mut claims: Vec<_> = items
        .first()
        .map(|item| served.offered(item, "X/(2 − p) ="))
        .into_iter()
        .collect();
    claims.push(
        served
            .value("so rounding earns")
            .at_least(Quantity::exact("half of LP (5)", served.solved.upper / 2.0)),
    );
    ProofStep {
        title: "Theorem 6: at most one repeat, on average",
        words: "Repeats are simulated, so an item is drawn X times on average, as planned. \
                 Divide row (5a) by s_k: from attempt k on, a customer who is still there draws it \
                 at most once on average, and draws ignore the past. It is really offered with \
                 chance F, and refused with F(1 − p). So X ≤ F + F(1 − p) × 1 ≤ 2F."
            .into(),
        claims,
        picture: Picture::Bars(Bars::of(
            items.iter().map(bar),
            "■ real offers  ▒ repeats  ┃ the floor",
        )),
    }
}
