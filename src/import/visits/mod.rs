//! A log of ranked lists: a row for each item that a visitor was shown.
//!
//! Separators, encodings and numbers are read as for a graph. Nothing else is guessed.

mod lists;
mod rows;

pub use lists::{Log, Visit};

use self::rows::RowReader;
use super::decode::foreign;
use super::formats::{Sequel, after_skipped};
use super::graph::ImportedGraph;
use super::reading::GraphFormat;
use super::roles::structure::Structure;
use super::split::delimited::{DelimitedText, TextRow};
use super::split::delimiters;
use super::{Parts, Reading};
use crate::error::Result;
use crate::progress::Monitor;
use crate::scenario::Source;
use crate::scenario::fault::Parsed;

/// The flags for the columns that only a log has. [`Reading`] holds the others.
#[derive(Clone, Debug, Default)]
pub struct LogColumns {
    pub visit: Option<String>,
    pub position: Option<String>,
    pub click: Option<String>,
}

pub fn read(
    mut file: Parts,
    columns: &LogColumns,
    reading: &Reading,
    monitor: &Monitor,
) -> Result<Log> {
    let reading = &Reading {
        format: Some(GraphFormat::Edges),
        header: !reading.no_header,
        ..reading.clone()
    };
    let mut graph = ImportedGraph::default();
    let (reader, source) = if let Some(first) = file.first()? {
        let started = start(&first, true, columns, reading, &mut graph);
        let (mut reader, sequel) = started.map_err(|fault| first.explain(&fault))?;
        let add = |rows: &[TextRow], graph: &mut ImportedGraph| reader.add_rows(rows, graph);
        let last = sequel.read(file, first, reading, &mut graph, monitor, add)?;
        (reader, last)
    } else {
        let source = file.whole()?;
        let started = start(&source, false, columns, reading, &mut graph);
        let (reader, _) = started.map_err(|fault| source.explain(&fault))?;
        (reader, source)
    };
    Log::new(reader.rows, graph, &source)
}

fn start<'a>(
    source: &Source,
    goes_on: bool,
    columns: &LogColumns,
    reading: &'a Reading,
    graph: &mut ImportedGraph,
) -> Parsed<(RowReader<'a>, Sequel)> {
    let start = after_skipped(source, reading);
    foreign::refuse(source, start, reading)?;
    let (delimiters, start) = delimiters::find(source, start, reading);
    let text = DelimitedText::read(source, start, &delimiters, goes_on, reading)?;
    let structure = Structure::find(&text, reading, graph)?;
    let mut reader = RowReader::new(&structure, columns, reading)?;
    reader.add_rows(&structure.body, graph)?;
    let sequel = Sequel {
        delimiters,
        usual_length: structure.usual_length,
        rest: text.rest,
    };
    Ok((reader, sequel))
}
