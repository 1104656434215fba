//! Delimited text as rows of trimmed cells.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::import::limits::past_limit;
use crate::import::reading::{Delimiter, Reading};
use crate::model::limits;
use crate::scenario::Source;
use crate::scenario::fault::{Fault, Parsed};

/// The most rows that are held at once: every edge, and room for titles and comments.
const ROW_LIMIT: usize = limits::EDGES + 10_000;
/// Stands in for a delimiter of two bytes, which the CSV reader cannot take.
const UNIT_SEPARATOR: u8 = 0x1f;
/// In the attributes that `networkx` writes after an edge's two names: `{'weight': 3}`.
const WEIGHT_KEY: &str = "'weight':";

/// A file can have millions of cells, so they share one string, and offsets are `u32`.
pub struct DelimitedText<'a> {
    source: &'a Source,
    /// The one that the others are taken for.
    pub delimiter: Delimiter,
    /// Whether rows carry `networkx` attributes other than a weight.
    pub has_other_attributes: bool,
    /// The first row with more than two cells before such attributes.
    crowded_row: Option<usize>,
    /// The line of a last row that was dropped for ending inside a quote.
    pub cut_line: Option<usize>,
    /// If the file goes on: where the row starts that the next part has to finish.
    pub rest: Option<usize>,
    joined_cells: String,
    /// Where each cell starts in `joined_cells`, and then where the last one ends.
    cell_bounds: Vec<u32>,
    rows: Vec<RowOffsets>,
}

struct RowOffsets {
    /// An index into `cell_bounds`.
    first_cell: u32,
    in_file: Range<u32>,
    line: u32,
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

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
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
        self.text.rows[self.index].line as usize
    }

    pub fn is_last(self) -> bool {
        self.text.rest.is_none() && self.index + 1 == self.text.rows.len()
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
        let delimiter = self.text.delimiter.mark();
        let opens_quote = raw.split(delimiter).any(|cell| cell.starts_with('"'));
        let is_unpaired = raw.matches('"').count() % 2 == 1;
        opens_quote && is_unpaired && !raw.trim_end().ends_with('"')
    }
}

impl<'a> DelimitedText<'a> {
    /// With `goes_on`, the source is not the end of its file, and its last row is left to the next.
    pub fn read(
        source: &'a Source,
        start: usize,
        delimiters: &[Delimiter],
        goes_on: bool,
        reading: &Reading,
    ) -> Parsed<Self> {
        let mut text = Self::split(source, start, delimiters, ROW_LIMIT);
        if goes_on {
            let last = text.rows().next_back();
            text.rest = Some(last.map_or(source.text.len(), |row| row.span().start));
            text.drop_last_row();
        }
        if let Some(row) = text.crowded_row.and_then(|index| text.rows().nth(index)) {
            let label = text.delimiter.label();
            return Err(row.fault(format!(
                "a name here holds {label}, which also part the columns. Write the list again \
                 with tabs: in networkx, delimiter='\\t'."
            )));
        }
        let Some(last) = text.rows().next_back().filter(|row| row.is_last()) else {
            return Ok(text);
        };
        if text.rows.len() == ROW_LIMIT {
            return Err(last.fault(past_limit(limits::EDGES, "edges")));
        }
        // A quote that is never closed takes in the rest of the file, so it is in the last row.
        if last.has_unclosed_quote() {
            if last.raw().trim_end().contains('\n') {
                return Err(last.fault("a quote opened here is never closed. Close it."));
            }
            if !reading.partial {
                return Err(last.fault(
                    "a quote opened here is never closed. \
                     Close it; if the file is cut short, --partial keeps the rows above.",
                ));
            }
            text.cut_line = Some(last.line());
            text.drop_last_row();
        }
        Ok(text)
    }

    fn drop_last_row(&mut self) {
        if let Some(last) = self.rows.pop() {
            self.cell_bounds.truncate(last.first_cell as usize + 1);
        }
    }

    pub fn split(
        source: &'a Source,
        start: usize,
        delimiters: &[Delimiter],
        most_rows: usize,
    ) -> Self {
        let has_spaces = delimiters.contains(&Delimiter::Space);
        let delimiter = if has_spaces {
            Delimiter::Space
        } else {
            delimiters[0]
        };
        let byte = match delimiter.mark().as_bytes() {
            &[only] => only,
            _ => UNIT_SEPARATOR,
        };
        let mut body = Cow::from(&source.text[start..]);
        for other in delimiters
            .iter()
            .chain(has_spaces.then_some(&Delimiter::Tab))
        {
            let mark = other.mark();
            if mark.as_bytes() != [byte] && body.contains(mark) {
                // Padded with spaces, so that every row keeps its place in the file.
                let padded = format!("{:1$}", char::from(byte), mark.len());
                body = body.replace(mark, &padded).into();
            }
        }
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(byte)
            .from_reader(body.as_bytes());
        let mut text = Self {
            source,
            delimiter,
            has_other_attributes: false,
            crowded_row: None,
            cut_line: None,
            rest: None,
            joined_cells: String::new(),
            cell_bounds: vec![0],
            rows: Vec::new(),
        };
        let has_weights = body.contains(WEIGHT_KEY);
        let mut record = csv::StringRecord::new();
        let mut previous_end = 0;
        let mut line = source.line_number(start);
        while text.rows.len() < most_rows && reader.read_record(&mut record).unwrap_or(false) {
            let end = reader.position().byte() as usize;
            // The reader passes over empty lines on its way to a record.
            let consumed = body.get(previous_end..end).unwrap_or("");
            let raw = consumed.trim_start_matches('\n');
            previous_end = end;
            line += consumed.len() - raw.len();

            let is_empty = record.iter().all(|cell| cell.trim().is_empty());
            if !is_empty {
                text.rows.push(RowOffsets {
                    first_cell: text.cell_count() as u32,
                    in_file: (start + end - raw.len()) as u32..(start + end) as u32,
                    line: line as u32,
                });
                text.add_cells(&record, raw, has_weights);
            }
            line += raw.matches('\n').count();
        }
        text
    }

    /// Takes a run of spaces as one. Of the attributes that `networkx` writes, only a weight is
    /// kept.
    fn add_cells(&mut self, record: &csv::StringRecord, raw: &str, has_weights: bool) {
        let is_spaced = self.delimiter == Delimiter::Space;
        let cells = record.iter().filter(|cell| !(is_spaced && cell.is_empty()));
        let may_have_attributes = raw.trim_end().ends_with('}');
        for (column, cell) in cells.enumerate() {
            let opens_attributes = || cell == "{}" || cell.starts_with("{'");
            if !(may_have_attributes && column >= 2 && opens_attributes()) {
                self.add_cell(cell);
                continue;
            }
            if column > 2 {
                self.crowded_row.get_or_insert(self.rows.len() - 1);
            }
            let weight = raw
                .split_once(WEIGHT_KEY)
                .and_then(|(_, rest)| rest.split([',', '}']).next());
            self.has_other_attributes |= raw.matches("':").count() > usize::from(weight.is_some());
            if has_weights {
                // NumPy writes `np.float64(3.0)`, and to `networkx` a missing weight is 1.
                let weight = weight.unwrap_or("1").trim_end_matches(')');
                self.add_cell(weight.rsplit('(').next().unwrap_or(weight));
            }
            return;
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
