//! Delimited text with a row for each customer and a column for each item.

use std::ops::Range;

use super::delimited::{TextRow, commonest};
use super::graph::{ImportedEdge, ImportedGraph, VALUES_ARE_WEIGHTS, Vertices};
use super::headings::{Role, named_role};
use super::numbers::{NumberReader, is_blank, is_word};
use super::reading::{Delimiter, Reading};
use super::structure::Structure;
use crate::scenario::fault::{Fault, Parsed};
use crate::text::{keyword, quoted};

const TOTAL_LABELS: [&str; 4] = ["total", "totals", "grand-total", "sum"];

/// Where a matrix keeps its names, values and totals.
struct MatrixShape {
    /// How many cells a row of the body has.
    columns: usize,
    /// R writes no cell above the rows' names, so each heading is one place to the left.
    lacks_corner: bool,
    has_row_names: bool,
    has_totals_column: bool,
}

impl MatrixShape {
    fn of(structure: &Structure) -> Self {
        let body = &structure.body;
        let usual_length = commonest(body.iter().map(|row| row.len()));
        let first_column_has_words = structure.column(0).any(is_word);
        let Some(header) = structure.header else {
            return Self {
                columns: usual_length,
                lacks_corner: false,
                has_row_names: first_column_has_words,
                has_totals_column: false,
            };
        };
        let corner = header.cell(0);
        let widest = body.iter().map(|row| row.width()).max().unwrap_or(0);
        let is_one_short = header.width() + 1 == widest && header.len() + 1 == usual_length;
        let lacks_corner = !corner.is_empty() && is_one_short;
        let corner_is_no_item = corner.is_empty() || named_role(corner).is_some();
        let columns = header.width() + usize::from(lacks_corner);
        let last_heading = header.cell(header.width().saturating_sub(1));
        Self {
            columns,
            lacks_corner,
            has_row_names: lacks_corner || corner_is_no_item || first_column_has_words,
            has_totals_column: columns > 2 && is_total(last_heading),
        }
    }

    fn value_columns(&self) -> Range<usize> {
        let first = usize::from(self.has_row_names);
        let end = self.columns - usize::from(self.has_totals_column);
        first..end
    }
}

pub fn read(
    structure: &Structure,
    delimiter: Delimiter,
    reading: &Reading,
) -> Parsed<ImportedGraph> {
    let mut graph = ImportedGraph::new(format!("a matrix with {}", delimiter.label()));
    let Some(top) = structure.top_row() else {
        return Ok(graph);
    };
    let shape = MatrixShape::of(structure);
    let corner_role = named_role(structure.heading(0));
    let corner_says_items =
        corner_role.is_some_and(|named| named.role == Role::Item && named.is_exact);
    graph.rows_are_items = corner_says_items && !shape.lacks_corner;
    graph.has_p = reading.values_are_p;
    graph.has_w = !reading.values_are_p && !reading.ignore_values;
    record_assumptions(&mut graph, &shape, reading);

    for (index, column) in shape.value_columns().enumerate() {
        let name = match structure.header {
            Some(header) if shape.lacks_corner => header.cell(column - 1).to_owned(),
            Some(header) => header.cell(column).to_owned(),
            None => format!("u{}", index + 1),
        };
        add_name(&mut graph.items, &name, top, "column")?;
    }

    let first_value = shape.value_columns().start;
    let values = structure
        .body
        .iter()
        .flat_map(|row| row.cells().skip(first_value));
    let numbers = NumberReader::for_cells(values, reading.decimal, delimiter);
    for (index, &row) in structure.body.iter().enumerate() {
        let is_short = row.len() < shape.columns;
        if row.is_last() && is_short && reading.partial {
            graph.assume(format!("line {} is cut short, and left out", row.line()));
            break;
        }
        if row.is_last() && index > 0 && is_total(row.cell(0)) {
            graph.assume(format!("line {} holds totals, and is left out", row.line()));
            break;
        }
        if is_short || row.width() > shape.columns {
            return Err(wrong_length(row, shape.columns));
        }
        let name = if shape.has_row_names {
            row.cell(0).to_owned()
        } else {
            format!("v{}", index + 1)
        };
        let customer = add_name(&mut graph.customers, &name, row, "row")?;
        add_edges(&mut graph, customer, row, &shape, &numbers)?;
    }
    Ok(graph)
}

fn record_assumptions(graph: &mut ImportedGraph, shape: &MatrixShape, reading: &Reading) {
    if shape.has_totals_column {
        graph.assume("the last column holds totals, and is left out");
    }
    let rows_are = if graph.rows_are_items == reading.swap {
        "customers"
    } else {
        "items"
    };
    graph.assume(format!(
        "the rows are the {rows_are} (--swap), and a 0 or an empty cell is no edge"
    ));
    if !shape.has_row_names {
        graph.assume("the first column holds values, not names");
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
    for (item, column) in shape.value_columns().enumerate() {
        let cell = row.cell(column);
        // Most cells of a large matrix are 0, and are not worth parsing.
        if is_blank(cell) || cell == "0" {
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
        let value = value.map_err(|fault| row.narrow(column, fault))?;
        if value != 0.0 {
            graph.add(ImportedEdge {
                customer,
                item: item as u32,
                p: if graph.has_p { value } else { 1.0 },
                w: if graph.has_w { value } else { 1.0 },
                line_start: span.start,
            })?;
        }
    }
    Ok(())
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

fn is_total(label: &str) -> bool {
    let word = keyword(label.trim_end_matches(':'));
    TOTAL_LABELS.contains(&word.as_str())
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
