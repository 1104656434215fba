//! The top of a Matrix Market or KONECT file: its banner, and the sizes that it states.

use std::ops::Range;

use super::graph::{SIDE_LIMIT, past_limit};
use super::reading::GraphFormat;
use crate::model::limits;
use crate::scenario::Source;
use crate::scenario::fault::{Fault, Parsed};

/// More than any real banner has.
const BANNER_WORDS: usize = 8;

#[derive(Clone)]
pub struct FileLine<'a> {
    text: &'a str,
    pub span: Range<usize>,
}

impl<'a> FileLine<'a> {
    pub fn is_comment(&self) -> bool {
        self.text.starts_with(['%', '#'])
    }

    pub fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.text.trim_start_matches('%').split_whitespace()
    }

    /// Its words, if there are two or three and all are whole numbers.
    fn sizes(&self) -> Option<SizeLine<'a>> {
        let mut words = self.words();
        let first = words.next()?.parse().ok()?;
        let second = words.next()?.parse().ok()?;
        let third = words.next().map(str::parse).transpose().ok()?;
        if words.next().is_some() {
            return None;
        }
        Some(SizeLine {
            line: self.clone(),
            first,
            second,
            third,
        })
    }

    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.span.clone(), message)
    }
}

/// The lines from `start` on that hold something.
pub fn lines(source: &Source, start: usize) -> impl Iterator<Item = FileLine<'_>> + Clone {
    let mut line_start = start;
    let all = source.text[start..].split_inclusive('\n').map(move |raw| {
        let span = line_start..line_start + raw.len();
        line_start = span.end;
        FileLine {
            text: raw.trim(),
            span,
        }
    });
    all.filter(|line| !line.text.is_empty())
}

pub fn recognise(source: &Source, start: usize) -> Option<GraphFormat> {
    let banner = lines(source, start).next()?;
    if !banner.text.starts_with('%') {
        return None;
    }
    let first_word = banner.words().next()?.to_lowercase();
    match first_word.as_str() {
        "matrixmarket" => Some(GraphFormat::Mtx),
        "bip" | "sym" | "asym" => Some(GraphFormat::Konect),
        _ => None,
    }
}

/// The first line, such as `%%MatrixMarket matrix coordinate real general` or `% bip unweighted`.
pub struct Banner {
    words: Vec<String>,
}

impl Banner {
    pub fn read(source: &Source, start: usize) -> Self {
        let words = match lines(source, start).next() {
            Some(line) => line
                .words()
                .take(BANNER_WORDS)
                .map(str::to_lowercase)
                .collect(),
            None => Vec::new(),
        };
        Self { words }
    }

    pub fn says(&self, wanted: &str) -> bool {
        self.words.iter().any(|word| word == wanted)
    }

    /// Whether only one triangle of the matrix is stored.
    pub fn is_symmetric(&self) -> bool {
        self.says("sym") || self.says("symmetric") || self.says("hermitian") || self.is_skew()
    }

    /// Whether the diagonal is all zero, and so is not stored.
    pub fn is_skew(&self) -> bool {
        self.says("skew-symmetric")
    }

    /// Whether every cell is listed, column by column, without its row and column.
    pub fn is_dense(&self) -> bool {
        self.says("array")
    }
}

/// What the top of the file promises.
pub struct StatedSizes<'a> {
    pub line: FileLine<'a>,
    pub rows: usize,
    pub columns: usize,
    pub entries: usize,
}

impl<'a> StatedSizes<'a> {
    /// Matrix Market states `rows columns entries` on its first line of data, which is then taken
    /// from `data`. KONECT, and Network Repository's loose form of Matrix Market, state
    /// `entries rows [columns]` in a comment.
    pub fn read(
        source: &'a Source,
        start: usize,
        format: GraphFormat,
        banner: &Banner,
        data: &mut (impl Iterator<Item = FileLine<'a>> + Clone),
    ) -> Parsed<Option<Self>> {
        let is_mtx = format == GraphFormat::Mtx;
        // The loose form starts with a single `%`.
        let is_strict = source.text[start..].trim_start().starts_with("%%");
        let in_comment = lines(source, start)
            .take_while(FileLine::is_comment)
            .find_map(|line| line.sizes());
        let in_data = match data.clone().next() {
            Some(line) if is_mtx => line.sizes(),
            _ => None,
        };
        // In the loose form, three numbers may be the first edge, unless they count the lines left.
        let can_be_count =
            |entries| is_strict || in_comment.is_none() || entries == data.clone().count() - 1;

        let sizes = if let Some(stated) = &in_data
            && banner.is_dense()
        {
            stated.as_matrix_market(dense_entries(stated.first, stated.second, banner))
        } else if let Some(stated) = &in_data
            && let Some(entries) = stated.third
            && can_be_count(entries)
        {
            stated.as_matrix_market(entries)
        } else if let Some(stated) = &in_comment {
            stated.as_konect()
        } else if is_strict && is_mtx {
            let span = data.next().map_or(start..start, |line| line.span);
            let message = "this should state the rows, columns and entries. \
                           For a plain list use --format edges.";
            return Err(Fault::new(span, message));
        } else {
            return Ok(None);
        };
        if !sizes.line.is_comment() {
            data.next();
        }
        sizes.check_limits(banner)?;
        Ok(Some(sizes))
    }

    fn check_limits(&self, banner: &Banner) -> Parsed<()> {
        if self.rows.max(self.columns) > SIDE_LIMIT {
            return Err(self
                .line
                .fault(past_limit(SIDE_LIMIT, "vertices on a side")));
        }
        // The entries of a dense matrix include its zeros, which are not edges.
        if self.entries > limits::EDGES && !banner.is_dense() {
            return Err(self.line.fault(past_limit(limits::EDGES, "edges")));
        }
        Ok(())
    }
}

/// A line of two or three whole numbers, whose meaning depends on the format.
struct SizeLine<'a> {
    line: FileLine<'a>,
    first: usize,
    second: usize,
    third: Option<usize>,
}

impl<'a> SizeLine<'a> {
    fn as_matrix_market(&self, entries: usize) -> StatedSizes<'a> {
        StatedSizes {
            line: self.line.clone(),
            rows: self.first,
            columns: self.second,
            entries,
        }
    }

    fn as_konect(&self) -> StatedSizes<'a> {
        StatedSizes {
            line: self.line.clone(),
            entries: self.first,
            rows: self.second,
            columns: self.third.unwrap_or(self.second),
        }
    }
}

/// How many cells a dense matrix stores. Its sizes are not checked yet, and may be huge.
fn dense_entries(rows: usize, columns: usize, banner: &Banner) -> usize {
    let with_diagonal = if banner.says("general") {
        rows.saturating_mul(columns)
    } else {
        rows.saturating_mul(rows.saturating_add(1)) / 2
    };
    if banner.is_skew() {
        with_diagonal.saturating_sub(rows)
    } else {
        with_diagonal
    }
}
