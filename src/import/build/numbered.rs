//! Matrix Market and KONECT: numbered vertices, with the sizes stated at the top.

use std::collections::HashMap;

use super::preamble::{Banner, FileLine, StatedSizes, lines};
use crate::import::graph::edges::ImportedEdge;
use crate::import::graph::{ImportedGraph, SIDE_LIMIT, VALUES_ARE_WEIGHTS, Vertices};
use crate::import::reading::{Delimiter, Duplicates, GraphFormat, Reading, refuse_flags};
use crate::import::roles::structure::CUT_SHORT;
use crate::import::split::numbers::NumberReader;
use crate::scenario::Source;
use crate::scenario::fault::{Fault, Parsed};
use crate::text::{quoted, thousands};

/// The place of an entry's value among its words, from 0.
const VALUE_WORD: usize = 2;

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
    let form = if format == GraphFormat::Mtx {
        "Matrix Market"
    } else {
        "KONECT"
    };
    refuse_flags(&flags_for_tables(reading), form, start..usize::MAX)?;
    let banner = Banner::read(source, start);
    if (banner.says("complex") || banner.is_skew()) && !reading.ignore_values {
        let message = format!(
            "such a matrix's values cannot be weights. To keep its edges, {}.",
            reading.how_to_drop_values()
        );
        return Err(Fault::rest_of_line(start, message));
    }
    let mut data = lines(source, start).filter(|line| !line.is_comment());
    let sizes = StatedSizes::read(source, start, format, &banner, &mut data)?;
    let is_konect = format == GraphFormat::Konect;
    let has_values = has_values(&banner, data.clone());
    let wants_p = reading.values_are_p || reading.p_column.is_some();
    if !has_values && (wants_p || reading.weight_column.is_some()) {
        let message = "this file has no values, so no flag can choose them. Leave that flag out; \
                       --p gives every edge one chance.";
        return Err(Fault::rest_of_line(start, message));
    }

    let mut graph = ImportedGraph::new(reading.duplicates);
    graph.form = form.into();
    graph.has_p = wants_p;
    graph.has_w = has_values && !wants_p && !reading.ignore_values;
    // KONECT lists an edge of such a graph once for each time that it occurred.
    if is_konect && banner.says("positive") && !wants_p && !reading.ignore_values {
        graph.edges.rule.get_or_insert(Duplicates::Sum);
    }
    if !banner.is_dense()
        && data
            .clone()
            .any(|line| line.words().nth(VALUE_WORD + 1).is_some())
    {
        graph
            .left_out
            .column("column 4 and any after it", "an entry has one value");
    }

    let mut reader = EntryReader {
        source,
        reading,
        numbers: NumberReader::new(reading, Delimiter::Space),
        is_dense: banner.is_dense(),
        is_mirrored: banner.is_symmetric() && !reading.no_mirror,
        is_konect,
        has_values,
        changes: banner.says("dynamic").then(Vec::new),
        rows: sizes.as_ref().map_or(0, |sizes| sizes.rows),
        columns: sizes.as_ref().map_or(0, |sizes| sizes.columns),
        sizes,
        graph,
    };
    reader.read_entries(data, &banner)?;
    reader.apply_changes(&banner)?;
    reader.finish(&banner)
}

/// The flags that ask for something else than these formats lay down.
fn flags_for_tables(reading: &Reading) -> Vec<(&'static str, bool)> {
    let own_numbers = ["1", "2", "3", "3", ""];
    let columns = reading
        .column_flags()
        .into_iter()
        .zip(own_numbers.into_iter().chain(std::iter::repeat("")));
    let mut flags: Vec<_> = columns
        .map(|((flag, given), own)| (flag, given.is_some_and(|given| given != own)))
        .collect();
    flags.push(("--one-type", reading.one_type));
    flags.extend([
        (
            "--weight-column",
            reading.weight_column.is_some() && (reading.values_are_p || reading.p_column.is_some()),
        ),
        ("--ignore-column", !reading.ignore_column.is_empty()),
        ("--header", reading.header),
        ("--no-row-names", reading.no_row_names),
        ("--totals", reading.totals.is_some()),
        ("--skip-missing", reading.skip_missing),
        (
            "--delimiter",
            reading
                .delimiter
                .iter()
                .any(|delimiter| !matches!(delimiter, Delimiter::Space | Delimiter::Tab)),
        ),
    ]);
    flags
}

fn has_values<'a>(banner: &Banner, mut entries: impl Iterator<Item = FileLine<'a>>) -> bool {
    if banner.is_dense() || banner.says("real") || banner.says("integer") {
        return true;
    }
    if banner.says("pattern") || banner.says("unweighted") || banner.says("dynamic") {
        return false;
    }
    entries.any(|line| line.words().nth(VALUE_WORD).is_some())
}

/// A line of a `dynamic` KONECT file, where +1 adds an edge and -1 removes it.
struct Change<'a> {
    line: FileLine<'a>,
    edge: ImportedEdge,
    adds: bool,
    time: f64,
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

#[expect(
    clippy::struct_excessive_bools,
    reason = "each is a fact of its own about the file"
)]
struct EntryReader<'a> {
    source: &'a Source,
    reading: &'a Reading,
    numbers: NumberReader<'a>,
    is_dense: bool,
    is_mirrored: bool,
    is_konect: bool,
    has_values: bool,
    /// If the lines are changes to a graph, and not its edges.
    changes: Option<Vec<Change<'a>>>,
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
                    self.graph.left_out.line(line.number, CUT_SHORT);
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
            // KONECT leaves out a weight of 1.
            let value = words
                .next()
                .unwrap_or(if self.is_konect { "1" } else { "" });
            let edge = self.read_edge(&line, cell, value)?;

            self.rows = self.rows.max(cell.row + 1);
            self.columns = self.columns.max(cell.column + 1);
            count += 1;
            self.check_not_too_many(count, &line)?;

            let is_dense_zero = self.is_dense && self.numbers.read(value, &line.span)? == 0.0;
            if let Some(changes) = &mut self.changes {
                let time = words
                    .next()
                    .and_then(|word| word.parse().ok())
                    .unwrap_or(0.0);
                changes.push(Change {
                    line: line.clone(),
                    edge,
                    adds: !value.starts_with('-'),
                    time,
                });
            } else if !is_dense_zero {
                self.add(edge, &line)?;
            }
            last_line = Some(line);
        }
        self.check_not_too_few(count, last_line.as_ref())
    }

    fn add(&mut self, edge: ImportedEdge, line: &FileLine) -> Parsed<()> {
        self.graph.add(edge, line.number, &line.span)?;
        if self.is_mirrored && edge.customer != edge.item {
            self.graph.add(edge.reversed(), line.number, &line.span)?;
        }
        Ok(())
    }

    /// Keeps the edges that are there after the last change.
    fn apply_changes(&mut self, banner: &Banner) -> Parsed<()> {
        let Some(changes) = self.changes.take() else {
            return Ok(());
        };
        let ends = |change: &Change| {
            let mut ends = [change.edge.customer, change.edge.item];
            if banner.is_symmetric() {
                ends.sort_unstable();
            }
            ends
        };
        let mut latest: HashMap<[u32; 2], &Change> = HashMap::new();
        for change in &changes {
            let known = latest.entry(ends(change)).or_insert(change);
            if change.time >= known.time {
                *known = change;
            }
        }
        for change in &changes {
            if change.adds && latest[&ends(change)].line.number == change.line.number {
                self.add(change.edge, &change.line)?;
            } else {
                self.graph.left_out.line(
                    change.line.number,
                    "a removal, or an edge that is changed later",
                );
            }
        }
        match changes.last() {
            Some(last) if self.graph.edges.list.is_empty() => Err(last.line.fault(
                "no edge is left: in a dynamic KONECT file -1 removes an edge, and here every \
                 edge is removed.",
            )),
            _ => Ok(()),
        }
    }

    fn is_cut_short(&self, line: &FileLine) -> bool {
        let words_needed = if self.is_dense {
            1
        } else if self.has_values && !(self.is_konect && self.source.text.ends_with('\n')) {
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
        })
    }

    fn check_not_too_many(&self, count: usize, line: &FileLine) -> Parsed<()> {
        if let Some(sizes) = &self.sizes
            && count > sizes.entries
        {
            let entries = thousands(sizes.entries);
            let stated = sizes.line.number;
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
