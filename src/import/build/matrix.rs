//! Delimited text with a row for each customer and a column for each item.

use crate::import::graph::edges::ImportedEdge;
use crate::import::graph::{ImportedGraph, VALUES_ARE_WEIGHTS, Vertices};
use crate::import::reading::Reading;
use crate::import::roles::explained;
use crate::import::roles::matrix_shape::MatrixShape;
use crate::import::roles::structure::Structure;
use crate::import::split::cells::{is_answer, is_no};
use crate::import::split::delimited::TextRow;
use crate::import::split::numbers::{NumberReader, is_blank, is_number};
use crate::scenario::fault::{Fault, Parsed};
use crate::text::quoted;

pub fn read(structure: &Structure, reading: &Reading, graph: &mut ImportedGraph) -> Parsed<()> {
    graph.form = format!("a matrix with {}", structure.delimiter.label());
    graph.is_matrix = true;
    let Some(top) = structure.top_row() else {
        return Ok(());
    };
    let mut shape = MatrixShape::find(structure, reading, graph)?;
    if !shape.has_row_names {
        explained::check_row_names(structure, reading)?;
    }
    let mut numbers = NumberReader::new(reading, structure.delimiter);
    numbers.learn(shape.cells());
    shape.leave_out_totals(structure, &numbers, reading, graph)?;
    let holds_marks = shape.cells().all(|cell| is_answer(cell) || is_blank(cell));
    graph.has_p = reading.values_are_p;
    graph.has_w = !reading.values_are_p && !reading.ignore_values && !holds_marks;
    record_assumptions(graph, &shape, reading);

    for (index, &column) in shape.columns.iter().enumerate() {
        let name = match structure.header {
            Some(_) => structure.heading(column).to_owned(),
            None => format!("u{}", index + 1),
        };
        add_name(&mut graph.items, &name, top, "column")?;
    }
    for (index, &row) in shape.rows.iter().enumerate() {
        if row.len() < shape.length || row.width() > shape.length {
            return Err(wrong_length(row, shape.length));
        }
        let name = if shape.has_row_names {
            row.cell(0).to_owned()
        } else {
            format!("v{}", index + 1)
        };
        let customer = add_name(&mut graph.customers, &name, row, "row")?;
        add_edges(graph, customer, row, &shape, &numbers)?;
    }
    Ok(())
}

fn record_assumptions(graph: &mut ImportedGraph, shape: &MatrixShape, reading: &Reading) {
    let (rows_are, flag) = if graph.rows_are_items == reading.swap {
        ("customers", "--swap")
    } else {
        ("items", "--format matrix --customer-column 1")
    };
    let flag = if reading.swap { "--swap" } else { flag };
    graph.assume(format!(
        "the rows are the {rows_are} ({flag}), and a 0, a no or an empty cell is no edge"
    ));
    if !shape.has_row_names && !reading.no_row_names {
        graph.assume(
            "the first column holds values, not names (--format matrix --customer-column 1)",
        );
    }
    if graph.has_w {
        graph.assume(VALUES_ARE_WEIGHTS);
    }
}

fn add_edges(
    graph: &mut ImportedGraph,
    customer: u32,
    row: TextRow,
    shape: &MatrixShape,
    numbers: &NumberReader,
) -> Parsed<()> {
    let span = row.span();
    for (item, &column) in shape.columns.iter().enumerate() {
        let cell = row.cell(column);
        // Most cells of a large matrix are 0, and are not worth parsing.
        if cell == "0" || is_no(cell) || matches!(cell, "" | "-") {
            continue;
        }
        if is_blank(cell) {
            graph.left_out.line(
                row.line(),
                "a cell that says its value is missing, which gives no edge",
            );
            continue;
        }
        let value = if graph.has_p {
            numbers.chance(cell, false, &span)
        } else if graph.has_w {
            numbers.weight(cell, &span)
        } else {
            // With the values ignored, any mark but a zero is an edge.
            Ok(numbers.read(cell, &span).unwrap_or(1.0))
        };
        let value =
            value.map_err(|fault| row.narrow(column, with_advice_on_words(fault, cell, column)))?;
        if value != 0.0 {
            let edge = ImportedEdge {
                customer,
                item: item as u32,
                p: if graph.has_p { value } else { 1.0 },
                w: if graph.has_w { value } else { 1.0 },
            };
            graph.add(edge, row.line(), &span)?;
        }
    }
    Ok(())
}

/// Dropping the values would make an edge of a remark, so that is no advice here.
fn with_advice_on_words(fault: Fault, cell: &str, column: usize) -> Fault {
    if is_number(cell) || is_answer(cell) {
        return fault;
    }
    let message = format!(
        "{} is not a number. Correct it; if this column is no item, use --ignore-column {}.",
        quoted(cell),
        column + 1
    );
    Fault::new(fault.span, message)
}

fn wrong_length(row: TextRow, columns: usize) -> Fault {
    let advice = if row.is_last() {
        "If the file is cut short, --partial keeps the rows above"
    } else {
        "Correct it, or set --delimiter"
    };
    let length = row.len();
    row.fault(format!(
        "this row has {length} columns, and the matrix {columns}. {advice}."
    ))
}

fn add_name(side: &mut Vertices, name: &str, row: TextRow, what: &str) -> Parsed<u32> {
    let advice = "if each row is one edge, use --format edges";
    if name.is_empty() {
        Err(row.fault(format!(
            "a {what} of the matrix has no name. Give it one; {advice}."
        )))
    } else if side.find(name).is_some() {
        Err(row.fault(format!(
            "two {what}s of the matrix are called {}. Rename one; {advice}.",
            quoted(name)
        )))
    } else {
        side.find_or_add(name, &row.span())
    }
}
