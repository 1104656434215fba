//! A customer's `patience`, in each of its forms.

use std::collections::BTreeMap;

use super::fault::Parsed;
use super::keys;
use super::node::{Node, TOLERANCE};
use crate::model::{Patience, limits};
use crate::text::{self, digits, thousands};

const FORMS: &str = "a whole number from 1, \"unlimited\", { hazard = 0.2 }, \
                     { survival = [1, 0.5] }, { distribution = { 1 = 0.5, 4 = 0.5 } } \
                     or { steps = 5, appear = 0.3 }";
/// A distribution is spelt out at least this far, however few edges its customer has.
const ALWAYS_SPELT_OUT: usize = 64;

/// The patience of a customer with so many edges, and the value that holds its rates, if any.
pub fn read(node: Option<Node>, edges: usize) -> Parsed<(Patience, Option<Node>)> {
    let Some(node) = node else {
        return Ok((Patience::Fixed(1), None));
    };
    if !node.is_table() {
        return Ok((read_fixed(node)?, None));
    }
    match node.fields(FORMS, keys::PATIENCE)? {
        [Some(hazard), None, None, None, None] => Ok((Patience::Hazard, Some(hazard))),
        [None, Some(survival), None, None, None] => Ok((read_survival(survival)?, None)),
        [None, None, Some(distribution), None, None] => {
            Ok((read_distribution(distribution, edges)?, None))
        }
        [None, None, None, steps, appear] if steps.is_some() || appear.is_some() => {
            let steps = node.needs(steps, "steps = 5")?.whole(1..=limits::STEPS)?;
            let appear = node.needs(appear, "appear = 0.3")?;
            Ok((Patience::Steps(steps as u32), Some(appear)))
        }
        _ => Err(node.expected(&format!("just one of: {FORMS}"))),
    }
}

fn read_fixed(node: Node) -> Parsed<Patience> {
    if let Some(word) = node.as_text()
        && text::keyword(word) == "unlimited"
    {
        return Ok(Patience::UNLIMITED);
    }
    let Ok(attempts) = node.whole(1..=usize::MAX) else {
        return Err(node.expected(FORMS));
    };
    // No customer has anywhere near so many edges, so a larger patience is no different.
    Ok(u32::try_from(attempts).map_or(Patience::UNLIMITED, Patience::Fixed))
}

fn read_survival(node: Node) -> Parsed<Patience> {
    let meaning =
        "Entry k is the chance of a patience of at least k; for exactly k, use `distribution`";
    let mut list: Vec<f64> = Vec::new();
    for entry in node.list("a list such as [1, 0.5, 0.1]")? {
        let q = entry.chance()?;
        if list.is_empty() && q < 1.0 - TOLERANCE {
            return Err(entry.fault(format!("survival must start at 1. {meaning}.")));
        }
        if let Some(&before) = list.last()
            && q > before
        {
            let from = digits(before, 9);
            let to = digits(q, 9);
            let message = format!("survival rises from {from} to {to}, and never may. {meaning}.");
            return Err(entry.fault(message));
        }
        if list.len() == limits::STEPS {
            let limit = thousands(limits::STEPS);
            let message = format!("survival has more than the limit of {limit} entries.");
            return Err(entry.fault(message));
        }
        list.push(q);
    }
    Ok(Patience::survival(list))
}

fn read_distribution(node: Node, edges: usize) -> Parsed<Patience> {
    let masses = read_masses(node)?;
    let total: f64 = masses.values().sum();
    node.adds_up(total)?;

    // One short line can name a long patience, so the list is only spelt out as far as it can
    // matter. Its last entry takes the mass of everything beyond.
    let longest = masses.keys().next_back().copied().unwrap_or(1);
    let length = longest.min(edges.max(ALWAYS_SPELT_OUT) + 1);
    let mut q = vec![0.0; length];
    for (&k, mass) in &masses {
        q[k.min(length) - 1] += mass;
    }
    // Summing from the end turns the chances of exactly k into those of at least k.
    for k in (1..length).rev() {
        q[k - 1] += q[k];
    }

    let mut patience = Patience::survival(q);
    // The mean is that of the whole distribution, not of the shortened list.
    if let Patience::Survival { mean, .. } = &mut patience {
        *mean = masses
            .iter()
            .map(|(&k, mass)| k as f64 * mass / total)
            .sum();
    }
    Ok(patience)
}

/// The chance of each patience that the table names.
fn read_masses(node: Node) -> Parsed<BTreeMap<usize, f64>> {
    let mut masses = BTreeMap::new();
    for entry in node.entries("a table such as { 1 = 0.5, 4 = 0.5 }")? {
        let Ok(patience @ 1..=limits::STEPS) = entry.key.trim().parse::<usize>() else {
            return Err(entry.key_fault(format!(
                "a patience in a distribution is a whole number from 1 to {}.",
                thousands(limits::STEPS)
            )));
        };
        let earlier = masses.insert(patience, entry.chance()?);
        if earlier.is_some() {
            let message = format!("the patience {patience} is given twice. Keep one.");
            return Err(entry.key_fault(message));
        }
    }
    Ok(masses)
}
