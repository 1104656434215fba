//! Delimited text with a row for each edge.

use super::columns::EdgeColumns;
use super::delimited::{TextRow, commonest};
use super::graph::{ImportedEdge, ImportedGraph};
use super::numbers::NumberReader;
use super::reading::{Delimiter, Reading};
use super::structure::Structure;
use crate::scenario::fault::Parsed;

pub fn read(
    structure: &Structure,
    delimiter: Delimiter,
    reading: &Reading,
) -> Parsed<ImportedGraph> {
    let mut graph = ImportedGraph::new(format!("an edge list with {}", delimiter.label()));
    let Some(top) = structure.top_row() else {
        return Ok(graph);
    };
    let width = match structure.header {
        Some(header) => header.width(),
        None => commonest(structure.body.iter().map(|row| row.width())),
    };
    // There is always a column for each side.
    let count = width.max(2);
    let columns = EdgeColumns::choose(structure, top, count, reading, &mut graph.assumptions)?;
    graph.has_p = columns.p.is_some();
    graph.has_w = columns.weight.is_some();

    let value_columns = [columns.p, columns.weight].into_iter().flatten();
    let values = value_columns.flat_map(|column| structure.column(column));
    let p_heading = columns.p.map_or("", |column| structure.heading(column));
    let reader = EdgeReader {
        numbers: NumberReader::for_cells(values, reading.decimal, delimiter),
        p_in_percent: p_heading.contains('%') || p_heading.to_lowercase().contains("percent"),
        columns,
    };
    // A header may end in columns that have no heading.
    let most_cells = count.max(structure.header.map_or(0, TextRow::len));

    for &row in &structure.body {
        // Files that were joined end to end repeat their header.
        if let Some(header) = structure.header
            && header.cells().eq(row.cells())
        {
            continue;
        }
        if is_cut_short(row, reader.columns.cells_needed()) {
            if reading.partial {
                graph.assume(format!("line {} is cut short, and left out", row.line()));
                break;
            }
            return Err(row.fault(
                "the last row lacks a column, so the file may be cut short. \
                 --partial keeps the rows above.",
            ));
        }
        if row.width() > most_cells {
            return Err(row.fault(format!(
                "this row has {} columns, and the others {count}. \
                 Put a name or number that holds the delimiter in quotes, or set --delimiter.",
                row.width()
            )));
        }
        reader.add_edge(row, &mut graph)?;
    }
    Ok(graph)
}

fn is_cut_short(row: TextRow, cells_needed: usize) -> bool {
    if !row.is_last() || row.width() >= cells_needed {
        return false;
    }
    // With all its delimiters and its line break, the row is whole and only has an empty cell.
    row.len() < cells_needed || !row.raw().ends_with('\n')
}

struct EdgeReader {
    columns: EdgeColumns,
    numbers: NumberReader,
    p_in_percent: bool,
}

impl EdgeReader {
    fn add_edge(&self, row: TextRow, graph: &mut ImportedGraph) -> Parsed<()> {
        let span = row.span();
        let customer_name = name(row, self.columns.customer, "customer")?;
        let customer = graph.customers.find_or_add(customer_name, &span)?;
        let item_name = name(row, self.columns.item, "item")?;
        let item = graph.items.find_or_add(item_name, &span)?;
        let p = value(row, self.columns.p, |cell| {
            self.numbers.chance(cell, self.p_in_percent, &span)
        })?;
        let w = value(row, self.columns.weight, |cell| {
            self.numbers.weight(cell, &span)
        })?;
        graph.add(ImportedEdge {
            customer,
            item,
            p,
            w,
            line_start: span.start,
        })
    }
}

fn name<'a>(row: TextRow<'a>, column: usize, side: &str) -> Parsed<&'a str> {
    match row.cell(column) {
        "" => Err(row.fault(format!(
            "this row has no {side} in column {}. Fill it in, or set --{side}-column.",
            column + 1
        ))),
        name => Ok(name),
    }
}

/// A chance or a weight, which is 1 if it has no column.
fn value(row: TextRow, column: Option<usize>, read: impl Fn(&str) -> Parsed<f64>) -> Parsed<f64> {
    match column {
        Some(column) => read(row.cell(column)).map_err(|fault| row.narrow(column, fault)),
        None => Ok(1.0),
    }
}
