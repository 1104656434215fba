//! A sheet with a row for each edge.

use super::Reading;
use super::graph::{Graph, Link};
use super::layout::{Layout, Role, is_heading, role};
use super::numbers::{Numbers, is_blank, is_number};
use super::sheet::{Delimiter, Row, Sheet, usual};
use crate::scenario::source::{Fault, Parsed};
use crate::text::{self, quoted};

struct Columns {
    customer: usize,
    item: usize,
    p: Option<usize>,
    weight: Option<usize>,
}

pub fn read(sheet: &Sheet, layout: &Layout, reading: &Reading) -> Parsed<Graph> {
    let mut graph = Graph {
        form: format!("an edge list with {}", sheet.delimiter.label()),
        ..Graph::default()
    };
    let Some(&top) = layout.header.as_ref().or(layout.body.first()) else {
        return Ok(graph);
    };
    let count = layout
        .header
        .map_or_else(
            || usual(layout.body.iter().map(|row| row.width())),
            Row::width,
        )
        .max(2);
    let Columns {
        customer,
        item,
        p,
        weight,
    } = columns(layout, top, count, reading, &mut graph.notes)?;
    (graph.has_p, graph.has_w) = (p.is_some(), weight.is_some());
    let values = layout
        .body
        .iter()
        .flat_map(|row| [p, weight].into_iter().flatten().map(|at| row.cell(at)));
    let numbers = Numbers::new(
        values,
        reading.decimal,
        sheet.delimiter == Delimiter::Semicolon,
    );
    let heading = p
        .zip(layout.header)
        .map_or("", |(at, header)| header.cell(at));
    let in_percent = heading.contains('%') || heading.to_lowercase().contains("percent");
    let needed = 1 + customer.max(item).max(p.max(weight).unwrap_or(0));
    let allowed = count.max(layout.header.map_or(0, Row::len));

    for &row in &layout.body {
        let span = row.span();
        if layout
            .header
            .is_some_and(|header| header.cells().eq(row.cells()))
        {
            continue; // files that were joined end to end repeat their header
        }
        if row.is_last()
            && row.width() < needed
            && (row.len() < needed || !row.raw().ends_with('\n'))
        {
            if reading.partial {
                graph
                    .notes
                    .push(format!("line {} is cut short, and left out", row.line()));
                break;
            }
            return Err(
                row.fault("the last row lacks a column, so the file may be cut short. --partial keeps the rows above.")
            );
        } else if row.width() > allowed {
            return Err(row.fault(format!(
                "this row has {} columns, and the others {count}. Put a name or number that holds the delimiter in quotes, or set --delimiter.",
                row.width()
            )));
        }
        let name = |at: usize, side: &str| match row.cell(at) {
            "" => Err(row.fault(format!(
                "this row has no {side} in column {}. Fill it in, or set --{side}-column.",
                at + 1
            ))),
            name => Ok(name),
        };
        let value = |at: Option<usize>, read: &dyn Fn(&str) -> Parsed<f64>| {
            at.map_or(Ok(1.0), |at| {
                read(row.cell(at)).map_err(|fault| row.narrow(at, fault))
            })
        };
        let link = Link {
            customer: graph.customers.place(name(customer, "customer")?, &span)?,
            item: graph.items.place(name(item, "item")?, &span)?,
            p: value(p, &|cell| numbers.chance(cell, in_percent, &span))?,
            w: value(weight, &|cell| numbers.weight(cell, &span))?,
            at: span.start,
        };
        graph.add(link)?;
    }
    Ok(graph)
}

/// Whether the first column only numbers the rows: its heading is blank or an id, no cell comes twice, and the columns
/// after it can stand for the sides that are not `found` yet.
fn numbers_the_rows(layout: &Layout, count: usize, found: &[Option<usize>; 4]) -> bool {
    let Some(header) = layout.header.filter(|_| count > 2) else {
        return false;
    };
    let cells = |at: usize| layout.body.iter().map(move |row| row.cell(at));
    if header.cell(0).is_empty() {
        let counts_rows = |from: usize| cells(0).zip(from..).all(|(cell, n)| cell.parse() == Ok(n));
        return (counts_rows(0) || counts_rows(1))
            && (found[1].is_some() || count > 3 || !cells(2).all(is_number));
    }
    let heading = text::keyword(header.cell(0));
    let is_id = ["id", "index", "no", "row", "order", "edge", "transaction"]
        .contains(&heading.trim_end_matches("-id"));
    let holds_names = |at: usize| {
        (is_heading(header.cell(at)) && header.cell(at) != "value") || !cells(at).any(is_number)
    };
    let sides = (1..count)
        .filter(|&at| !found[2..].contains(&Some(at)))
        .take(2)
        .filter(|&at| holds_names(at));
    let mut seen = std::collections::HashSet::new();
    is_id && sides.count() == 2 && cells(0).all(|cell| seen.insert(cell))
}

/// Flags come first, then what the header says, then the order of the columns that are left.
fn columns(
    layout: &Layout,
    top: Row,
    count: usize,
    reading: &Reading,
    notes: &mut Vec<String>,
) -> Parsed<Columns> {
    let heading = |at: usize| layout.header.map_or("", |header| header.cell(at));
    let label = |at: usize| match heading(at) {
        "" => format!("column {}", at + 1),
        name => format!("column {} ({})", at + 1, text::cut(name, 30)),
    };
    let wanted = [
        (Role::Customer, "customer", &reading.customer_column),
        (Role::Item, "item", &reading.item_column),
        (Role::P, "p", &reading.p_column),
        (Role::Weight, "weight", &reading.weight_column),
    ];
    let mut found = [None; 4];
    for (i, (_, flag, word)) in wanted.iter().enumerate() {
        let Some(word) = word else { continue };
        let by_number = word
            .parse::<usize>()
            .ok()
            .filter(|n| (1..=count).contains(n))
            .map(|n| n - 1);
        let at = by_number.or_else(|| {
            (0..count).find(|&at| heading(at).to_lowercase() == word.trim().to_lowercase())
        });
        let at = at.ok_or_else(|| {
            let hint = text::suggest(word, (0..count).map(heading));
            top.fault(format!(
                "there is no column {} for --{flag}-column.{hint} Give a name or a number from 1 to {count}.",
                quoted(word)
            ))
        })?;
        if found.contains(&Some(at)) {
            return Err(top.fault(format!(
                "{} is chosen twice. Give --{flag}-column another.",
                label(at)
            )));
        }
        found[i] = Some(at);
    }
    for (i, (role_wanted, flag, _)) in
        wanted
            .iter()
            .enumerate()
            .take(if reading.ignore_values { 2 } else { 4 })
    {
        let says = |alone| {
            (0..count).filter(move |&at| {
                !found.contains(&Some(at)) && role(heading(at)) == Some((*role_wanted, alone))
            })
        };
        let said: Vec<usize> = if says(true).next().is_some() {
            says(true)
        } else {
            says(false)
        }
        .collect();
        if let (None, [one, other, ..]) = (found[i], &said[..]) {
            return Err(top.fault(format!(
                "{} and {} could both be the {flag}. Choose with --{flag}-column.",
                label(*one),
                label(*other)
            )));
        }
        found[i] = found[i].or(said.first().copied());
    }
    let cells = |at: usize| layout.body.iter().map(move |row| row.cell(at));
    let is_index = numbers_the_rows(layout, count, &found);
    let is_side = |at: usize| !matches!(role(heading(at)), Some((Role::P | Role::Weight, _)));
    let taken = found;
    let mut free =
        (usize::from(is_index)..count).filter(|&at| !taken.contains(&Some(at)) && is_side(at));
    let mut side = |i: usize| {
        let flag = wanted[i].1;
        let missing = || {
            Fault::new(
                top.span(),
                format!("no column is left for the {flag}s. Choose one with --{flag}-column."),
            )
        };
        taken[i].or_else(|| free.next()).ok_or_else(missing)
    };
    let (customer, item) = (side(0)?, side(1)?);
    if taken[0].is_none() || taken[1].is_none() {
        let [customers, items] = if reading.swap {
            [item, customer]
        } else {
            [customer, item]
        };
        notes.push(format!(
            "{} holds the customers, and {} the items (--swap, --customer-column, --item-column)",
            label(customers),
            label(items)
        ));
    }
    let slot = if reading.values_are_p { 2 } else { 3 };
    let holds_values = |&at: &usize| {
        let filled = cells(at).filter(|cell| !is_blank(cell)).count();
        2 * cells(at).filter(|cell| is_number(cell)).count() > filled
            || (layout.header.is_none() && filled > 0 && cells(at).any(is_number))
    };
    // Beside a named p or weight, another named column is not taken for the other one.
    let is_open = |&at: &usize| {
        found[slot].is_none() && (found[5 - slot].is_none() || heading(at).is_empty())
    };
    if let Some(at) = free
        .next()
        .filter(|at| !reading.ignore_values && is_open(at) && holds_values(at))
    {
        found[slot] = Some(at);
        notes.extend((slot == 3).then(|| {
            format!(
                "{} holds the weights (--values-are-p, --ignore-values)",
                label(at)
            )
        }));
    }
    let used = |at: usize| at == customer || at == item || found.contains(&Some(at));
    notes.extend(
        (0..count)
            .filter(|&at| !used(at))
            .take(8)
            .map(|at| format!("{} is left out (--p-column, --weight-column)", label(at))),
    );
    Ok(Columns {
        customer,
        item,
        p: found[2],
        weight: found[3],
    })
}
