//! The left side before anyone has come: the types that may, with their edges. One type is lit, and
//! its chances stand beside the items.

use super::customers;
use super::legend::{self, Entry};
use super::rows::Places;
use super::scene::Scene;
use crate::model::{ArrivalModel, Customer, Instance, Patience, TypeId};
use crate::text::{self, count, percent};
use crate::ui::widgets::drawing::{Drawing, Stroke};
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, PLAIN};
use crate::ui::widgets::{fit, fitting};

/// Odds that change more often than this are given as a total.
const MOST_PHASES: usize = 3;

pub fn draw(drawing: &mut Drawing, scene: &Scene) {
    let types = types_and_rows(drawing, scene);
    let columns = &scene.columns;
    let room = columns.left - columns.start - 1;
    // An empty row parts the facts on one type from the next type.
    let ends = types
        .iter()
        .skip(1)
        .map(|&(_, y)| y)
        .chain([scene.rows.left.end + 1]);
    let free_rows = types
        .iter()
        .zip(ends)
        .map(|(&(_, y), end)| (end - y).saturating_sub(2))
        .min();
    let mut edges = Vec::new();
    for &(v, y) in &types {
        let customer = scene.instance.customer(v);
        let is_lit = v == scene.v;
        drawing.put(
            columns.start,
            y,
            &text::name(&customer.name, room),
            theme::bold_if(is_lit),
        );
        customers::vertex(
            drawing,
            scene,
            v,
            y,
            if is_lit {
                theme::BEING_SERVED
            } else {
                theme::UNSOLD
            },
        );
        let facts = arrives(scene.instance, v)
            .into_iter()
            .chain([patience(customer)]);
        for (y, forms) in (y + 1..).zip(facts.take(free_rows.unwrap_or(0))) {
            drawing.put(
                columns.start,
                y,
                &text::cut(fitting(&forms, room), room),
                FAINT,
            );
        }
        let wanted = scene
            .items_and_rows()
            .filter(|&(item, _)| customer.edge_to(item).is_some());
        let mut rows: Vec<usize> = wanted.map(|(_, row)| row).collect();
        if rows.len() < customer.edges.len() {
            rows.push(scene.rows.items.row(scene.items.len()));
        }
        edges.extend(rows.into_iter().map(|row| (is_lit, scene.between(y, row))));
    }
    // Lines can be followed while there is at most one for each row.
    let is_tangle = edges.len() > drawing.height;
    for (is_lit, ends) in edges {
        if is_lit {
            drawing.line(ends, Stroke::Lit, ACCENT.patch(BOLD));
        } else if !is_tangle {
            drawing.line(ends, Stroke::Unlit, PLAIN);
        }
    }
    legend(drawing, scene, is_tangle);
}

/// Types stand where arrivals will, if there are enough of those places. If they do not all fit,
/// a last row counts the rest.
fn types_and_rows(drawing: &mut Drawing, scene: &Scene) -> Vec<(TypeId, usize)> {
    let types: Vec<TypeId> = scene.instance.arriving().map(|(v, ..)| v).collect();
    let arrivals = scene.rows.customers;
    let rows = scene.rows.left.clone();
    if types.len() <= arrivals.count {
        // Each has an equal stretch of the places, and stands in its middle or just above.
        let row =
            |place: usize| arrivals.row(((2 * place + 1) * arrivals.count - 1) / (2 * types.len()));
        return types
            .iter()
            .enumerate()
            .map(|(place, &v)| (v, row(place)))
            .collect();
    }
    let (places, shown) = if types.len() <= rows.len() {
        (Places::spread(types.len(), 1, rows), &types[..])
    } else {
        let places = Places::filling(rows.start..rows.end - 1);
        let page = types
            .chunks(places.count)
            .find(|page| page.contains(&scene.v));
        let page = page.unwrap_or_default();
        customers::others(
            drawing,
            scene,
            rows.end - 1,
            types.len() - page.len(),
            "more",
        );
        (places, page)
    };
    shown
        .iter()
        .enumerate()
        .map(|(place, &v)| (v, places.row(place)))
        .collect()
}

fn legend(drawing: &mut Drawing, scene: &Scene, is_tangle: bool) {
    let name = text::name(&scene.customer().name, 12);
    let mut entries = vec![Entry {
        line: Some((Stroke::Lit, ACCENT.patch(BOLD))),
        words: [format!("what {name} may buy"), name],
    }];
    let others = scene.instance.arriving().count().saturating_sub(1);
    let words = count(others, "other type");
    if others > 0 && is_tangle {
        entries.push(Entry {
            line: None,
            words: [format!("{words} not drawn"), "others not drawn".into()],
        });
    } else if others > 0 {
        entries.push(Entry {
            line: Some((Stroke::Unlit, PLAIN)),
            words: [words.clone(), words],
        });
    }
    legend::draw(drawing, scene, &entries);
}

/// An adversary's queue is the future, so it is left out. A lone type needs no odds.
fn arrives(instance: &Instance, v: TypeId) -> Option<Vec<String>> {
    let arrivals = &instance.arrivals;
    if arrivals.model == ArrivalModel::Adversarial || instance.customers.len() == 1 {
        return None;
    }
    let visits = fit(arrivals.expected(v), 4);
    if arrivals.model == ArrivalModel::RandomOrder {
        return Some(vec![format!("{visits} will come"), format!("×{visits}")]);
    }
    let phases = arrivals.phases().take(MOST_PHASES + 1);
    let shares: Vec<String> = phases
        .map(|(_, mix)| percent(arrivals.mixes[mix].chance(v)))
        .collect();
    let mut forms = match &shares[..] {
        [share] => vec![
            format!("{share} of arrivals"),
            format!("{share} come"),
            share.clone(),
        ],
        _ if shares.len() <= MOST_PHASES => vec![shares.join(", then "), shares.join(", ")],
        _ => Vec::new(),
    };
    forms.extend([format!("{visits} expected"), format!("{visits} come")]);
    Some(forms)
}

fn patience(customer: &Customer) -> Vec<String> {
    let with_verb = |verb: &str, words: String| vec![format!("{verb} {words}"), words];
    match customer.patience {
        ref patience if *patience == Patience::UNLIMITED => with_verb("hears", "all offers".into()),
        Patience::Fixed(most) => with_verb("hears", count(most as usize, "offer")),
        Patience::Steps(most) => with_verb("waits", count(most as usize, "step")),
        Patience::Hazard => match customer.common_rate() {
            Some(rate) => vec![format!("hazard {}", percent(rate)), "hazard".into()],
            None => vec!["hazard by item".into(), "hazard".into()],
        },
        Patience::Survival { .. } => vec!["patience hidden".into(), "patience ?".into()],
    }
}
