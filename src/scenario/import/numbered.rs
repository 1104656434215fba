//! Matrix Market and KONECT: numbered vertices, with the sizes stated at the top.

use super::graph::{ImportedEdge, ImportedGraph, SIDE_LIMIT, VALUES_ARE_WEIGHTS, Vertices};
use super::numbers::NumberReader;
use super::preamble::{Banner, FileLine, StatedSizes, lines};
use super::reading::{GraphFormat, Reading};
use crate::scenario::Source;
use crate::scenario::fault::{Fault, Parsed};
use crate::text::{quoted, thousands};

/// A cell of the matrix, counted from 0.
#[derive(Clone, Copy, Default)]
struct MatrixCell {
    row: usize,
    column: usize,
}

pub fn read(
    source: &Source,
    start: usize,
    format: GraphFormat,
    reading: &Reading,
) -> Parsed<ImportedGraph> {
    let banner = Banner::read(source, start);
    if (banner.says("complex") || banner.is_skew()) && !reading.ignore_values {
        let message = "such a matrix's values cannot be weights. --ignore-values keeps its edges.";
        return Err(Fault::rest_of_line(start, message));
    }
    let mut data = lines(source, start).filter(|line| !line.is_comment());
    let sizes = StatedSizes::read(source, start, format, &banner, &mut data)?;
    let has_values = has_values(&banner, data.clone().next());

    let form = if format == GraphFormat::Mtx {
        "Matrix Market"
    } else {
        "KONECT"
    };
    let mut graph = ImportedGraph::new(form.into());
    graph.has_p = has_values && reading.values_are_p;
    graph.has_w = has_values && !reading.values_are_p && !reading.ignore_values;

    let mut reader = EntryReader {
        source,
        reading,
        numbers: NumberReader::new(reading.decimal),
        is_dense: banner.is_dense(),
        is_mirrored: banner.is_symmetric() && !reading.no_mirror,
        has_values,
        rows: sizes.as_ref().map_or(0, |sizes| sizes.rows),
        columns: sizes.as_ref().map_or(0, |sizes| sizes.columns),
        sizes,
        graph,
    };
    reader.read_entries(data, &banner)?;
    reader.finish(&banner)
}

fn has_values(banner: &Banner, first_entry: Option<FileLine>) -> bool {
    if banner.is_dense() || banner.says("real") || banner.says("integer") {
        return true;
    }
    if banner.says("pattern") || banner.says("unweighted") {
        return false;
    }
    first_entry.is_some_and(|line| line.words().count() > 2)
}

/// The cells that a dense matrix stores, in the order that it lists them.
fn dense_cells(banner: &Banner, rows: usize, columns: usize) -> impl Iterator<Item = MatrixCell> {
    (0..columns).flat_map(move |column| {
        let first_row = if banner.is_skew() {
            column + 1
        } else if banner.is_symmetric() {
            column
        } else {
            0
        };
        (first_row..rows).map(move |row| MatrixCell { row, column })
    })
}

struct EntryReader<'a> {
    source: &'a Source,
    reading: &'a Reading,
    numbers: NumberReader,
    is_dense: bool,
    is_mirrored: bool,
    has_values: bool,
    sizes: Option<StatedSizes<'a>>,
    // As the file states them, or else as far as its entries have reached.
    rows: usize,
    columns: usize,
    graph: ImportedGraph,
}

impl<'a> EntryReader<'a> {
    fn read_entries(
        &mut self,
        data: impl Iterator<Item = FileLine<'a>>,
        banner: &Banner,
    ) -> Parsed<()> {
        let most_rows = self.sizes.as_ref().map_or(SIDE_LIMIT, |sizes| sizes.rows);
        let most_columns = self
            .sizes
            .as_ref()
            .map_or(SIDE_LIMIT, |sizes| sizes.columns);
        let mut dense_cells = dense_cells(banner, most_rows, most_columns);
        let mut count = 0;
        let mut last_line = None;
        for line in data {
            if self.is_cut_short(&line) {
                if self.reading.partial {
                    break;
                }
                return Err(line.fault(
                    "the last line lacks a number, so the file may be cut short. \
                     --partial keeps the lines above.",
                ));
            }
            let mut words = line.words();
            let cell = if self.is_dense {
                // An entry past the last cell is refused below, by its count.
                dense_cells.next().unwrap_or_default()
            } else {
                let row = read_vertex(&line, words.next(), most_rows)?;
                let column = read_vertex(&line, words.next(), most_columns)?;
                MatrixCell { row, column }
            };
            let value = words.next().unwrap_or("");
            let edge = self.read_edge(&line, cell, value)?;

            self.rows = self.rows.max(cell.row + 1);
            self.columns = self.columns.max(cell.column + 1);
            count += 1;
            self.check_not_too_many(count, &line)?;

            let is_dense_zero = self.is_dense && self.numbers.read(value, &line.span)? == 0.0;
            if !is_dense_zero {
                self.graph.add(edge)?;
                if self.is_mirrored && cell.row != cell.column {
                    self.graph.add(edge.reversed())?;
                }
            }
            last_line = Some(line);
        }
        self.check_not_too_few(count, last_line.as_ref())
    }

    fn is_cut_short(&self, line: &FileLine) -> bool {
        let words_needed = if self.is_dense {
            1
        } else if self.has_values {
            3
        } else {
            2
        };
        let ends_the_file = line.span.end == self.source.text.len();
        ends_the_file && line.words().count() < words_needed
    }

    fn read_edge(&self, line: &FileLine, cell: MatrixCell, value: &str) -> Parsed<ImportedEdge> {
        let p = if self.graph.has_p {
            self.numbers.chance(value, false, &line.span)?
        } else {
            1.0
        };
        let w = if self.graph.has_w {
            self.numbers.weight(value, &line.span)?
        } else {
            1.0
        };
        Ok(ImportedEdge {
            customer: cell.row as u32,
            item: cell.column as u32,
            p,
            w,
            line_start: line.span.start,
        })
    }

    fn check_not_too_many(&self, count: usize, line: &FileLine) -> Parsed<()> {
        if let Some(sizes) = &self.sizes
            && count > sizes.entries
        {
            let entries = thousands(sizes.entries);
            let stated = self.source.line_number(sizes.line.span.start);
            return Err(line.fault(format!(
                "this is past the {entries} entries that line {stated} states. Correct that number."
            )));
        }
        Ok(())
    }

    fn check_not_too_few(&mut self, count: usize, last_line: Option<&FileLine>) -> Parsed<()> {
        if let Some(sizes) = &self.sizes
            && count < sizes.entries
        {
            let found = thousands(count);
            let stated = thousands(sizes.entries);
            let shortfall = format!("{found} of the {stated} entries that it states");
            if !self.reading.partial {
                let line = last_line.unwrap_or(&sizes.line);
                return Err(line.fault(format!(
                    "the file ends after {shortfall}. --partial keeps what is there."
                )));
            }
            self.graph
                .assume(format!("the file is cut short after {shortfall}"));
        }
        Ok(())
    }

    /// Names the vertices, those without edges too.
    fn finish(self, banner: &Banner) -> Parsed<ImportedGraph> {
        let Self {
            mut graph,
            mut rows,
            mut columns,
            ..
        } = self;
        // These are graphs on one set of vertices, which then stands on both sides.
        if banner.is_symmetric() || banner.says("asym") {
            rows = rows.max(columns);
            columns = rows;
        }
        // The letters follow the roles: `v` for a customer and `u` for an item.
        if self.reading.swap {
            name_vertices(&mut graph.customers, 'u', rows)?;
            name_vertices(&mut graph.items, 'v', columns)?;
            graph.assume("the rows are the items (--swap)");
        } else {
            name_vertices(&mut graph.customers, 'v', rows)?;
            name_vertices(&mut graph.items, 'u', columns)?;
            graph.assume("the rows are the customers (--swap)");
        }
        if self.is_mirrored {
            graph.assume("each edge goes both ways (--no-mirror)");
        }
        if graph.has_w {
            graph.assume(VALUES_ARE_WEIGHTS);
        }
        Ok(graph)
    }
}

/// A vertex's index, from its number in the file.
fn read_vertex(line: &FileLine, word: Option<&str>, most: usize) -> Parsed<usize> {
    let word = word.unwrap_or("");
    match word.parse::<usize>() {
        Ok(number) if (1..=most).contains(&number) => Ok(number - 1),
        _ => Err(line.fault(format!(
            "{} is not a vertex from 1 to {}. For other names use --format edges.",
            quoted(word),
            thousands(most)
        ))),
    }
}

fn name_vertices(side: &mut Vertices, letter: char, count: usize) -> Parsed<()> {
    let start_of_file = 0..0;
    for number in 1..=count {
        side.find_or_add(&format!("{letter}{number}"), &start_of_file)?;
    }
    Ok(())
}
