//! Delimited text as rows of trimmed cells.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use clap::ValueEnum;

use super::graph::past_limit;
use super::numbers::is_number;
use super::reading::{Delimiter, Reading};
use crate::model::limits;
use crate::scenario::Source;
use crate::scenario::fault::{Fault, Parsed};

/// The most rows: every edge, and room for titles and comments.
const ROW_LIMIT: usize = limits::EDGES + 10_000;
/// How many rows each delimiter is tried on.
const TRIAL_ROWS: usize = 200;
/// What a row adds to a delimiter's score by having the usual length. Being split at all adds 1.
const USUAL_LENGTH_BONUS: f64 = 0.25;
/// Names and titles hold spaces far more often than they hold the other marks.
const SPACE_DISCOUNT: f64 = 0.5;

/// A file can have millions of cells, so they share one string, and offsets are `u32`.
pub struct DelimitedText<'a> {
    source: &'a Source,
    pub delimiter: Delimiter,
    joined_cells: String,
    /// Where each cell starts in `joined_cells`, and then where the last one ends.
    cell_bounds: Vec<u32>,
    rows: Vec<RowOffsets>,
}

struct RowOffsets {
    /// An index into `cell_bounds`.
    first_cell: u32,
    in_file: Range<u32>,
}

#[derive(Clone, Copy)]
pub struct TextRow<'a> {
    text: &'a DelimitedText<'a>,
    index: usize,
}

impl<'a> TextRow<'a> {
    fn cell_range(self) -> Range<usize> {
        let rows = &self.text.rows;
        let start = rows[self.index].first_cell as usize;
        let end = match rows.get(self.index + 1) {
            Some(next) => next.first_cell as usize,
            None => self.text.cell_count(),
        };
        start..end
    }

    /// How many cells it has, empty ones too.
    pub fn len(self) -> usize {
        self.cell_range().len()
    }

    /// How many cells it has, up to the last that holds something.
    pub fn width(self) -> usize {
        let last_filled = (0..self.len()).rfind(|&column| !self.cell(column).is_empty());
        last_filled.map_or(0, |column| column + 1)
    }

    /// Empty past the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        let Some(cell) = self.cell_range().nth(column) else {
            return "";
        };
        let start = self.text.cell_bounds[cell] as usize;
        let end = self.text.cell_bounds[cell + 1] as usize;
        &self.text.joined_cells[start..end]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(move |column| self.cell(column))
    }

    pub fn span(self) -> Range<usize> {
        let span = &self.text.rows[self.index].in_file;
        span.start as usize..span.end as usize
    }

    /// The row as the file has it, with its line break.
    pub fn raw(self) -> &'a str {
        self.text.source.text.get(self.span()).unwrap_or("")
    }

    pub fn line(self) -> usize {
        self.text.source.line_number(self.span().start)
    }

    pub fn is_last(self) -> bool {
        self.index + 1 == self.text.rows.len()
    }

    pub fn fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.span(), message)
    }

    /// Narrows a fault in this row to one of its cells.
    pub fn narrow(self, column: usize, fault: Fault) -> Fault {
        // The CSV reader does not say where cells are, so each is searched for after the last.
        let mut start = 0;
        let mut end = 0;
        for cell in self.cells().take(column + 1) {
            let Some(gap) = self.raw()[end..].find(cell) else {
                return fault;
            };
            start = end + gap;
            end = start + cell.len();
        }
        let row_start = self.span().start;
        Fault::new(row_start + start..row_start + end, fault.message)
    }

    fn has_unclosed_quote(self) -> bool {
        let raw = self.raw();
        let delimiter = char::from(self.text.delimiter.byte());
        let opens_quote = raw.split(delimiter).any(|cell| cell.starts_with('"'));
        let is_unpaired = raw.matches('"').count() % 2 == 1;
        opens_quote && is_unpaired && !raw.trim_end().ends_with('"')
    }
}

impl<'a> DelimitedText<'a> {
    pub fn read(source: &'a Source, mut start: usize, reading: &Reading) -> Parsed<Self> {
        let first_line = source.text[start..]
            .split_inclusive('\n')
            .next()
            .unwrap_or("");
        let announced = announced_delimiter(first_line);
        if announced.is_some() {
            start += first_line.len();
        }
        let stated = reading.delimiter.or(announced);
        let delimiter = stated.unwrap_or_else(|| guess_delimiter(source, start));

        let mut text = Self::split(source, start, delimiter, ROW_LIMIT);
        let Some(last) = text.rows().next_back() else {
            return Ok(text);
        };
        if text.rows.len() == ROW_LIMIT {
            return Err(last.fault(past_limit(limits::EDGES, "edges")));
        }
        // A quote that is never closed takes in the rest of the file, so it is in the last row.
        if last.has_unclosed_quote() {
            let takes_in_other_lines = last.raw().trim_end().contains('\n');
            if !reading.partial || takes_in_other_lines {
                return Err(last.fault(
                    "a quote opened here is never closed. \
                     Close it; if the file is cut short, --partial keeps the rows above.",
                ));
            }
            let cells_kept = last.cell_range().start;
            text.cell_bounds.truncate(cells_kept + 1);
            text.rows.pop();
        }
        Ok(text)
    }

    fn split(source: &'a Source, start: usize, delimiter: Delimiter, most_rows: usize) -> Self {
        let mut body = Cow::from(&source.text[start..]);
        if delimiter == Delimiter::Space && body.contains('\t') {
            body = body.replace('\t', " ").into();
        }
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter.byte())
            .from_reader(body.as_bytes());
        let mut text = Self {
            source,
            delimiter,
            joined_cells: String::new(),
            cell_bounds: vec![0],
            rows: Vec::new(),
        };
        let mut record = csv::StringRecord::new();
        let mut previous_end = 0;
        while text.rows.len() < most_rows && reader.read_record(&mut record).unwrap_or(false) {
            let end = reader.position().byte() as usize;
            // The reader passes over empty lines on its way to a record.
            let consumed = body.get(previous_end..end).unwrap_or("");
            let length = consumed.trim_start_matches('\n').len();
            previous_end = end;

            let is_empty = record.iter().all(|cell| cell.trim().is_empty());
            if !is_empty {
                let end_in_file = start + end;
                text.add_row(&record, end_in_file - length..end_in_file);
            }
        }
        text
    }

    fn add_row(&mut self, record: &csv::StringRecord, span: Range<usize>) {
        self.rows.push(RowOffsets {
            first_cell: self.cell_count() as u32,
            in_file: span.start as u32..span.end as u32,
        });
        if self.delimiter == Delimiter::Space {
            self.add_spaced_cells(record);
        } else {
            for cell in record {
                self.add_cell(cell);
            }
        }
    }

    /// Takes a run of spaces as one. After an edge's two names, the `networkx` library writes
    /// `{'weight': 3}` or `{}`, of which only the number is kept.
    fn add_spaced_cells(&mut self, record: &csv::StringRecord) {
        let has_weight = record.len() == 4 && record.get(2) == Some("{'weight':");
        for (column, cell) in record.iter().enumerate() {
            let is_after_names = column > 1;
            let holds_no_value = cell == "{}" || (has_weight && cell == "{'weight':");
            if cell.is_empty() || (is_after_names && holds_no_value) {
                continue;
            }
            if has_weight && is_after_names {
                self.add_cell(cell.trim_end_matches('}'));
            } else {
                self.add_cell(cell);
            }
        }
    }

    fn add_cell(&mut self, mut cell: &str) {
        // The reader takes a quote after a space for part of the text.
        if cell.starts_with(' ')
            && let Some(opened) = cell.trim().strip_prefix('"')
            && let Some(inner) = opened.strip_suffix('"')
        {
            cell = inner;
        }
        self.joined_cells += cell.trim();
        self.cell_bounds.push(self.joined_cells.len() as u32);
    }

    fn cell_count(&self) -> usize {
        self.cell_bounds.len() - 1
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = TextRow<'_>> + Clone {
        (0..self.rows.len()).map(|index| TextRow { text: self, index })
    }
}

/// Excel announces its delimiter with a line such as `sep=;`.
fn announced_delimiter(line: &str) -> Option<Delimiter> {
    let mark = line.trim_matches(['"', '\n']).strip_prefix("sep=")?;
    let mut delimiters = Delimiter::value_variants().iter().copied();
    delimiters.find(|delimiter| mark.as_bytes() == [delimiter.byte()])
}

/// The delimiter that gives most of the first rows one length. Among equals it is the first that
/// [`Delimiter`] lists, which is the least likely inside a name.
fn guess_delimiter(source: &Source, start: usize) -> Delimiter {
    let mut best = Delimiter::Comma;
    let mut best_score = 0.0;
    for &delimiter in Delimiter::value_variants() {
        let trial = DelimitedText::split(source, start, delimiter, TRIAL_ROWS);
        let score = score(&trial);
        if score > best_score {
            best = delimiter;
            best_score = score;
        }
    }
    best
}

fn score(trial: &DelimitedText) -> f64 {
    let is_comment = |row: &TextRow| row.raw().starts_with("# ") || row.raw().starts_with("% ");
    let rows: Vec<TextRow> = trial.rows().filter(|row| !is_comment(row)).collect();
    if trial.delimiter == Delimiter::Comma && rows.iter().all(|row| commas_are_decimal(row.raw())) {
        return 0.0;
    }
    let split_lengths = rows
        .iter()
        .map(|row| row.len())
        .filter(|&length| length > 1);
    let split_rows = split_lengths.clone().count() as f64;
    let usual_length = commonest(split_lengths);
    let usual_rows = rows.iter().filter(|row| row.len() == usual_length).count() as f64;
    let score = (split_rows + USUAL_LENGTH_BONUS * usual_rows) / rows.len().max(1) as f64;
    if trial.delimiter == Delimiter::Space {
        SPACE_DISCOUNT * score
    } else {
        score
    }
}

/// In `a b 0,5` the comma is a decimal mark.
fn commas_are_decimal(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let [customer, item, values @ ..] = &words[..] else {
        return false;
    };
    if customer.contains(',') || item.contains(',') || values.is_empty() {
        return false;
    }
    values
        .iter()
        .all(|value| !value.contains(',') || is_number(value))
}

/// The cells of these rows in one column.
pub fn column_cells<'a>(
    rows: &[TextRow<'a>],
    column: usize,
) -> impl Iterator<Item = &'a str> + Clone {
    rows.iter().map(move |row| row.cell(column))
}

/// The commonest number; among equals, the greatest.
pub fn commonest(numbers: impl Iterator<Item = usize>) -> usize {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for number in numbers {
        *counts.entry(number).or_default() += 1;
    }
    let most_often = counts.into_iter().max_by_key(|&(_, count)| count);
    most_often.map_or(0, |(number, _)| number)
}
