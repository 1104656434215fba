//! Takes a file to the reader for its format: a long edge list in parts, and anything else whole.

use super::build::edge_list::EdgeReader;
use super::build::{matrix, numbered, preamble};
use super::decode::foreign;
use super::decode::parts::Parts;
use super::graph::ImportedGraph;
use super::limits::past_limit;
use super::reading::{Delimiter, GraphFormat, Reading};
use super::roles::header_guess::SAMPLE_ROWS;
use super::roles::structure::{Structure, without_comments};
use super::split::delimited::{DelimitedText, TextRow};
use super::split::delimiters;
use crate::error::Result;
use crate::model::limits;
use crate::progress::Monitor;
use crate::scenario::Source;
use crate::scenario::fault::{Fault, Parsed};

/// The graph, and the last of the file that was read.
pub fn read(
    mut file: Parts,
    reading: &Reading,
    monitor: &Monitor,
) -> Result<(ImportedGraph, Source)> {
    if let Some(first) = file.first()?
        && let Some(mut list) =
            LongList::start(&first, reading).map_err(|fault| first.explain(&fault))?
    {
        let add = |rows: &[TextRow], graph: &mut ImportedGraph| list.reader.add_rows(rows, graph);
        let last = list
            .sequel
            .read(file, first, reading, &mut list.graph, monitor, add)?;
        return Ok((list.graph, last));
    }
    let source = file.whole()?;
    let graph = read_whole(&source, reading).map_err(|fault| source.explain(&fault))?;
    Ok((graph, source))
}

pub fn after_skipped(source: &Source, reading: &Reading) -> usize {
    source
        .text
        .split_inclusive('\n')
        .take(reading.skip)
        .map(str::len)
        .sum()
}

fn numbered_format(source: &Source, start: usize, reading: &Reading) -> Option<GraphFormat> {
    let format = reading
        .format
        .or_else(|| preamble::recognise(source, start));
    format.filter(|format| matches!(format, GraphFormat::Mtx | GraphFormat::Konect))
}

fn read_whole(source: &Source, reading: &Reading) -> Parsed<ImportedGraph> {
    let start = after_skipped(source, reading);
    foreign::refuse(source, start, reading)?;
    let graph = match numbered_format(source, start, reading) {
        Some(format) => numbered::read(source, start, format, reading)?,
        None => read_table(source, start, reading)?,
    };
    if graph.customers.names.is_empty() || graph.items.names.is_empty() {
        let message = "there is no graph here. Each row should name a customer and an item.";
        return Err(Fault::new(start..start, message));
    }
    Ok(graph)
}

fn read_table(source: &Source, start: usize, reading: &Reading) -> Parsed<ImportedGraph> {
    if reading.format.is_none() {
        preamble::refuse_bare_sizes(source, start)?;
    }
    let (delimiters, start) = delimiters::find(source, start, reading);
    let text = DelimitedText::read(source, start, &delimiters, false, reading)?;
    let mut graph = new_graph(&text, reading);
    let structure = Structure::find(&text, reading, &mut graph)?;
    if structure.is_matrix {
        matrix::read(&structure, reading, &mut graph)?;
    } else {
        EdgeReader::new(&structure, reading, &mut graph)?.add_rows(&structure.body, &mut graph)?;
    }
    Ok(graph)
}

fn new_graph(text: &DelimitedText, reading: &Reading) -> ImportedGraph {
    let mut graph = ImportedGraph::new(reading.duplicates);
    if text.has_other_attributes {
        graph
            .left_out
            .column("the attributes in braces", "only 'weight' is read");
    }
    graph
}

/// What the first part of a long table has settled about the rest.
pub struct Sequel {
    pub delimiters: Vec<Delimiter>,
    pub usual_length: usize,
    /// Where the unread rows of the latest part start; `None` at the end of the file.
    pub rest: Option<usize>,
}

impl Sequel {
    /// Hands each further part's rows to `add`, and returns the last part.
    pub fn read(
        mut self,
        mut file: Parts,
        mut part: Source,
        reading: &Reading,
        graph: &mut ImportedGraph,
        monitor: &Monitor,
        mut add: impl FnMut(&[TextRow], &mut ImportedGraph) -> Parsed<()>,
    ) -> Result<Source> {
        while let Some(rest) = self.rest {
            part = file.next(&part, rest)?;
            match file.size {
                Some(size) => monitor.count("bytes read", file.passed, size)?,
                None => monitor.count(
                    "lines read, of the most allowed",
                    part.lines_before,
                    limits::ROWS,
                )?,
            }
            let explain = |fault| part.explain(&fault);
            if part.lines_before > limits::ROWS {
                return Err(explain(Fault::rest_of_line(
                    0,
                    past_limit(limits::ROWS, "lines"),
                )));
            }
            let text = DelimitedText::read(&part, 0, &self.delimiters, !file.is_at_end, reading)
                .map_err(explain)?;
            self.rest = text.rest;
            add(&without_comments(&text, self.usual_length, graph), graph).map_err(explain)?;
        }
        Ok(part)
    }
}

/// An edge list of which the first part has settled how to read the rest.
struct LongList<'a> {
    reader: EdgeReader<'a>,
    graph: ImportedGraph,
    sequel: Sequel,
}

impl<'a> LongList<'a> {
    /// `None` if it may be no edge list, or its first part has too few rows to tell.
    fn start(first: &Source, reading: &'a Reading) -> Parsed<Option<Self>> {
        let start = after_skipped(first, reading);
        foreign::refuse(first, start, reading)?;
        let may_state_sizes =
            preamble::bare_entries(first, start).is_some_and(|(stated, found)| stated >= found);
        if numbered_format(first, start, reading).is_some() || may_state_sizes {
            return Ok(None);
        }
        let (delimiters, start) = delimiters::find(first, start, reading);
        let text = DelimitedText::read(first, start, &delimiters, true, reading)?;
        if text.rows().count() < SAMPLE_ROWS {
            return Ok(None);
        }
        let mut graph = new_graph(&text, reading);
        let structure = Structure::find(&text, reading, &mut graph)?;
        if structure.is_matrix {
            return Ok(None);
        }
        let mut reader = EdgeReader::new(&structure, reading, &mut graph)?;
        reader.add_rows(&structure.body, &mut graph)?;
        let sequel = Sequel {
            delimiters,
            usual_length: structure.usual_length,
            rest: text.rest,
        };
        Ok(Some(Self {
            reader,
            graph,
            sequel,
        }))
    }
}
