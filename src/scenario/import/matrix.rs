//! A sheet with a row for each customer and a column for each item.

use super::Reading;
use super::graph::{Graph, Link, Names};
use super::layout::{Layout, Role, role};
use super::numbers::{Numbers, is_blank, is_number};
use super::sheet::{Delimiter, Row, Sheet, usual};
use crate::scenario::source::Parsed;
use crate::text::{keyword, quoted};

pub fn read(sheet: &Sheet, layout: &Layout, reading: &Reading) -> Parsed<Graph> {
    let mut graph = Graph {
        form: format!("a matrix with {}", sheet.delimiter.label()),
        ..Graph::default()
    };
    let (body, Some(&top)) = (&layout.body, layout.header.as_ref().or(layout.body.first())) else {
        return Ok(graph);
    };
    let widest = body.iter().map(|row| row.width()).max().unwrap_or(0);
    // R leaves the corner out of the header.
    let no_corner = layout
        .header
        .is_some_and(|header| !header.cell(0).is_empty() && header.width() + 1 == widest)
        && usual(body.iter().map(|row| row.len())) == top.len() + 1;
    let named_rows = no_corner
        || layout
            .header
            .is_some_and(|header| header.cell(0).is_empty() || role(header.cell(0)).is_some())
        || body
            .iter()
            .any(|row| !is_number(row.cell(0)) && !is_blank(row.cell(0)));
    let first = usize::from(named_rows);
    let columns = layout.header.map_or_else(
        || usual(body.iter().map(|row| row.len())),
        |header| header.width() + usize::from(no_corner),
    );
    let has_totals = layout
        .header
        .is_some_and(|header| columns > 2 && is_total(header.cell(header.width().max(1) - 1)));
    let last = columns - usize::from(has_totals);
    graph
        .notes
        .extend(has_totals.then(|| "the last column holds totals, and is left out".into()));
    for at in first..last {
        let heading = layout
            .header
            .map(|header| header.cell(at - usize::from(no_corner)));
        add_name(
            &mut graph.items,
            &heading.map_or_else(|| format!("u{}", at + 1 - first), str::to_owned),
            top,
            "column",
        )?;
    }
    graph.swapped = layout.header.is_some_and(|header| {
        !no_corner && matches!(role(header.cell(0)), Some((Role::Item, true)))
    });
    let rows_are = if graph.swapped == reading.swap {
        "customers"
    } else {
        "items"
    };
    graph.notes.push(format!(
        "the rows are the {rows_are} (--swap), and a 0 or an empty cell is no edge"
    ));
    graph
        .notes
        .extend((!named_rows).then(|| "the first column holds values, not names".into()));
    (graph.has_p, graph.has_w) = (
        reading.values_are_p,
        !reading.values_are_p && !reading.ignore_values,
    );
    graph.notes.extend(
        graph
            .has_w
            .then(|| "the values are weights (--values-are-p, --ignore-values)".into()),
    );

    let values = body.iter().flat_map(|row| row.cells().skip(first));
    let numbers = Numbers::new(
        values,
        reading.decimal,
        sheet.delimiter == Delimiter::Semicolon,
    );
    for (i, &row) in body.iter().enumerate() {
        if row.len() < columns && row.is_last() && reading.partial {
            graph
                .notes
                .push(format!("line {} is cut short, and left out", row.line()));
            break;
        } else if row.is_last() && i > 0 && is_total(row.cell(0)) {
            graph
                .notes
                .push(format!("line {} holds totals, and is left out", row.line()));
            break;
        } else if row.len() < columns || row.width() > columns {
            let advice = if row.is_last() {
                "If the file is cut short, --partial keeps the rows above"
            } else {
                "Correct it, or set --delimiter"
            };
            return Err(row.fault(format!(
                "this row has {} columns, and the matrix {columns}. {advice}.",
                row.len()
            )));
        }
        let name = if named_rows {
            row.cell(0).to_owned()
        } else {
            format!("v{}", i + 1)
        };
        let (customer, span) = (
            add_name(&mut graph.customers, &name, row, "row")?,
            row.span(),
        );
        for at in (first..last).filter(|&at| !is_blank(row.cell(at)) && row.cell(at) != "0") {
            let cell = row.cell(at);
            let value = match (graph.has_p, graph.has_w) {
                (true, _) => numbers.chance(cell, false, &span),
                (_, true) => numbers.weight(cell, &span),
                _ => Ok(numbers.read(cell, &span).unwrap_or(1.0)),
            };
            let value = value.map_err(|fault| row.narrow(at, fault))?;
            if value != 0.0 {
                let [p, w] = [graph.has_p, graph.has_w].map(|has| if has { value } else { 1.0 });
                graph.add(Link {
                    customer,
                    item: (at - first) as u32,
                    p,
                    w,
                    at: span.start,
                })?;
            }
        }
    }
    Ok(graph)
}

fn is_total(label: &str) -> bool {
    ["total", "totals", "grand-total", "sum"]
        .contains(&keyword(label.trim_end_matches(':')).as_str())
}

fn add_name(names: &mut Names, name: &str, row: Row, what: &str) -> Parsed<u32> {
    let advice = "if each row is one edge, use --format edges";
    if name.is_empty() {
        Err(row.fault(format!(
            "a {what} of the matrix has no name. Give it one; {advice}."
        )))
    } else if names.find(name).is_some() {
        Err(row.fault(format!(
            "two {what}s of the matrix are called {}. Rename one; {advice}.",
            quoted(name)
        )))
    } else {
        names.place(name, &row.span())
    }
}
