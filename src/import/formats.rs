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
use super::split::delimited::DelimitedText;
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
        && let Some(list) =
            LongList::start(&first, reading).map_err(|fault| first.explain(&fault))?
    {
        return list.finish(file, first, monitor);
    }
    let source = file.whole()?;
    let graph = read_whole(&source, reading).map_err(|fault| source.explain(&fault))?;
    Ok((graph, source))
}

fn after_skipped(source: &Source, reading: &Reading) -> usize {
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

/// An edge list of which the first part has settled how to read the rest.
struct LongList<'a> {
    reading: &'a Reading,
    reader: EdgeReader<'a>,
    graph: ImportedGraph,
    delimiters: Vec<Delimiter>,
    usual_length: usize,
    /// Where the unread rows of the latest part start; `None` at the end of the file.
    rest: Option<usize>,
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
        Ok(Some(Self {
            reading,
            reader,
            graph,
            delimiters,
            usual_length: structure.usual_length,
            rest: text.rest,
        }))
    }

    fn finish(
        mut self,
        mut file: Parts,
        mut part: Source,
        monitor: &Monitor,
    ) -> Result<(ImportedGraph, Source)> {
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
            self.add_part(&part, !file.is_at_end)
                .map_err(|fault| part.explain(&fault))?;
        }
        Ok((self.graph, part))
    }

    fn add_part(&mut self, part: &Source, goes_on: bool) -> Parsed<()> {
        if part.lines_before > limits::ROWS {
            return Err(Fault::rest_of_line(0, past_limit(limits::ROWS, "lines")));
        }
        let text = DelimitedText::read(part, 0, &self.delimiters, goes_on, self.reading)?;
        self.rest = text.rest;
        let rows = without_comments(&text, self.usual_length, &mut self.graph);
        self.reader.add_rows(&rows, &mut self.graph)
    }
}
