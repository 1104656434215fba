//! Delimited text as rows of trimmed cells.

use std::collections::BTreeMap;
use std::ops::Range;

use clap::ValueEnum;

use super::Reading;
use crate::scenario::source::{Fault, Parsed, Source};

/// The most rows: every edge, and room for titles and comments.
const ROW_LIMIT: usize = crate::model::limits::EDGES + 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Delimiter {
    Tab,
    Semicolon,
    Pipe,
    Comma,
    /// Any run of spaces or tabs
    Space,
}

impl Delimiter {
    fn byte(self) -> u8 {
        b"\t;|, "[self as usize]
    }

    pub fn label(self) -> &'static str {
        ["tabs", "semicolons", "pipes", "commas", "spaces"][self as usize]
    }
}

pub struct Sheet<'a> {
    pub source: &'a Source,
    pub delimiter: Delimiter,
    /// All cells, joined; where each starts and the last ends; and each row's first cell and place in the file.
    text: String,
    bounds: Vec<u32>,
    rows: Vec<(u32, Range<u32>)>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet<'a>,
    index: usize,
}

impl<'a> Row<'a> {
    fn cell_range(self) -> Range<usize> {
        let Sheet { rows, bounds, .. } = self.sheet;
        rows[self.index].0 as usize
            ..rows
                .get(self.index + 1)
                .map_or(bounds.len() - 1, |next| next.0 as usize)
    }

    /// How many cells it has, empty ones too.
    pub fn len(self) -> usize {
        self.cell_range().len()
    }

    /// How many cells it has, up to the last that holds something.
    pub fn width(self) -> usize {
        (0..self.len())
            .rfind(|&i| !self.cell(i).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// Empty past the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        let Sheet { text, bounds, .. } = self.sheet;
        self.cell_range()
            .nth(column)
            .map_or("", |at| &text[bounds[at] as usize..bounds[at + 1] as usize])
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(move |column| self.cell(column))
    }

    pub fn span(self) -> Range<usize> {
        let span = &self.sheet.rows[self.index].1;
        span.start as usize..span.end as usize
    }

    pub fn raw(self) -> &'a str {
        self.sheet.source.text.get(self.span()).unwrap_or("")
    }

    pub fn line(self) -> usize {
        self.sheet.source.line_number(self.span().start)
    }

    pub fn is_last(self) -> bool {
        self.index + 1 == self.sheet.rows.len()
    }

    pub fn fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.span(), message)
    }

    /// Narrows a fault in this row to one of its cells.
    pub fn narrow(self, column: usize, fault: Fault) -> Fault {
        let mut span = 0..0;
        for cell in self.cells().take(column + 1) {
            let Some(at) = self.raw()[span.end..].find(cell) else {
                return fault;
            };
            span = span.end + at..span.end + at + cell.len();
        }
        Fault {
            span: self.span().start + span.start..self.span().start + span.end,
            ..fault
        }
    }
}

impl<'a> Sheet<'a> {
    pub fn read(source: &'a Source, mut start: usize, reading: &Reading) -> Parsed<Self> {
        // Excel announces its delimiter with a line such as `sep=;`.
        let first = source.text[start..]
            .split_inclusive('\n')
            .next()
            .unwrap_or("");
        let announced = first
            .trim_matches(['"', '\n'])
            .strip_prefix("sep=")
            .and_then(|mark| {
                Delimiter::value_variants()
                    .iter()
                    .copied()
                    .find(|delimiter| mark.as_bytes() == [delimiter.byte()])
            });
        start += announced.map_or(0, |_| first.len());
        let delimiter = reading
            .delimiter
            .or(announced)
            .unwrap_or_else(|| Self::guess(source, start));
        let mut sheet = Self::split(source, start, delimiter, ROW_LIMIT);
        let Some(last) = sheet.rows().next_back() else {
            return Ok(sheet);
        };
        if sheet.rows.len() == ROW_LIMIT {
            return Err(last.fault("this is past the limit of 5,000,000 edges."));
        }
        // A quote that is never closed swallows the rest of the file.
        let opens = last
            .raw()
            .split(char::from(delimiter.byte()))
            .any(|cell| cell.starts_with('"'));
        if opens
            && last.raw().matches('"').count() % 2 == 1
            && !last.raw().trim_end().ends_with('"')
        {
            if !reading.partial || last.raw().trim_end().contains('\n') {
                return Err(last.fault("a quote opened here is never closed. Close it; if the file is cut short, --partial keeps the rows above."));
            }
            let cells = last.cell_range().start;
            sheet.bounds.truncate(cells + 1);
            sheet.rows.pop();
        }
        Ok(sheet)
    }

    /// The delimiter that gives most of the first rows one width; among equals, the one least likely inside a name.
    fn guess(source: &Source, start: usize) -> Delimiter {
        let score = |delimiter: Delimiter| {
            let sample = Sheet::split(source, start, delimiter, 200);
            let rows: Vec<Row> = sample
                .rows()
                .filter(|row| !row.raw().starts_with("# ") && !row.raw().starts_with("% "))
                .collect();
            let split = rows.iter().filter(|row| row.len() > 1).count() as f64;
            let usual = usual(rows.iter().map(|row| row.len()).filter(|&len| len > 1));
            let even = rows.iter().filter(|row| row.len() == usual).count() as f64;
            // In `a b 0,5` the comma is a decimal mark.
            let decimal = |row: &Row| {
                let words: Vec<&str> = row.raw().split_whitespace().collect();
                words.len() > 2
                    && words
                        .iter()
                        .all(|word| !word.contains(',') || super::numbers::is_number(word))
                    && !words[..2].concat().contains(',')
            };
            if delimiter == Delimiter::Comma && rows.iter().all(decimal) {
                return 0.0;
            }
            // Names and titles hold spaces far more often than they hold the other marks.
            (split + even / 4.0) / rows.len().max(1) as f64
                * if delimiter == Delimiter::Space {
                    0.5
                } else {
                    1.0
                }
        };
        let scores = Delimiter::value_variants()
            .iter()
            .map(|&delimiter| (score(delimiter), delimiter));
        scores
            .fold((0.0, Delimiter::Comma), |best, next| {
                if next.0 > best.0 { next } else { best }
            })
            .1
    }

    fn split(source: &'a Source, start: usize, delimiter: Delimiter, most: usize) -> Self {
        let spaced = delimiter == Delimiter::Space;
        let body = &source.text[start..];
        let body = if spaced && body.contains('\t') {
            body.replace('\t', " ").into()
        } else {
            std::borrow::Cow::from(body)
        };
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter.byte())
            .from_reader(body.as_bytes());
        let mut sheet = Self {
            source,
            delimiter,
            text: String::new(),
            bounds: vec![0],
            rows: Vec::new(),
        };
        let (mut record, mut from) = (csv::StringRecord::new(), 0);
        while sheet.rows.len() < most && reader.read_record(&mut record).unwrap_or(false) {
            let to = reader.position().byte() as usize;
            let line = to
                - body
                    .get(from..to)
                    .map_or(0, |raw| raw.trim_start_matches('\n').len());
            from = to;
            if record.iter().all(|cell| cell.trim().is_empty()) {
                continue;
            }
            sheet.rows.push((
                sheet.bounds.len() as u32 - 1,
                (start + line) as u32..(start + to) as u32,
            ));
            // NetworkX writes a weight as `{'weight': 3}`, and none as `{}`.
            let is_dictionary = spaced && record.len() == 4 && record.get(2) == Some("{'weight':");
            let is_filler = |cell: &str| (is_dictionary && cell == "{'weight':") || cell == "{}";
            for (i, cell) in record
                .iter()
                .enumerate()
                .filter(|&(i, cell)| !spaced || !(cell.is_empty() || i > 1 && is_filler(cell)))
            {
                let cell = if is_dictionary && i == 3 {
                    cell.trim_end_matches('}')
                } else {
                    cell
                };
                // The reader takes a quote after a space for part of the text.
                let late_quotes = cell
                    .trim()
                    .strip_prefix('"')
                    .and_then(|cell| cell.strip_suffix('"'));
                sheet.text += late_quotes
                    .filter(|_| cell.starts_with(' '))
                    .unwrap_or(cell)
                    .trim();
                sheet.bounds.push(sheet.text.len() as u32);
            }
        }
        sheet
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + Clone {
        (0..self.rows.len()).map(|index| Row { sheet: self, index })
    }
}

/// The commonest number; among equals, the greatest.
pub fn usual(numbers: impl Iterator<Item = usize>) -> usize {
    let mut counts = BTreeMap::new();
    numbers.for_each(|n| *counts.entry(n).or_insert(0usize) += 1);
    counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map_or(0, |(n, _)| n)
}
