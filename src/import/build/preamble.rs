//! The top of a Matrix Market or KONECT file: its banner, and the sizes that it states.

use std::ops::Range;
use std::path::Path;

use crate::import::graph::SIDE_LIMIT;
use crate::import::limits::past_limit;
use crate::import::reading::GraphFormat;
use crate::model::limits;
use crate::scenario::Source;
use crate::scenario::fault::{Fault, Parsed};

/// More than any real banner has.
const BANNER_WORDS: usize = 8;

#[derive(Clone)]
pub struct FileLine<'a> {
    text: &'a str,
    pub span: Range<usize>,
    pub number: usize,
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
    let numbered = source.text[start..]
        .split_inclusive('\n')
        .zip(source.line_number(start)..);
    let all = numbered.map(move |(raw, number)| {
        let span = line_start..line_start + raw.len();
        line_start = span.end;
        FileLine {
            text: raw.trim(),
            span,
            number,
        }
    });
    all.filter(|line| !line.text.is_empty())
}

pub fn recognise(source: &Source, start: usize) -> Option<GraphFormat> {
    let banner = lines(source, start)
        .next()
        .filter(|line| line.text.starts_with('%'));
    let first_word = banner
        .and_then(|banner| banner.words().next())
        .map(str::to_lowercase);
    match first_word.as_deref() {
        Some("matrixmarket") => Some(GraphFormat::Mtx),
        Some("bip" | "sym" | "asym") => Some(GraphFormat::Konect),
        _ => {
            let is_called_mtx = Path::new(&source.name)
                .extension()
                .is_some_and(|ending| ending.eq_ignore_ascii_case("mtx"));
            let (stated, found) = bare_entries(source, start).filter(|_| is_called_mtx)?;
            (stated >= found).then_some(GraphFormat::Mtx)
        }
    }
}

/// If the first line could be the sizes of a matrix that holds all the others: the entries that it
/// states, and those that there are.
pub fn bare_entries(source: &Source, start: usize) -> Option<(usize, usize)> {
    let mut data = lines(source, start).filter(|line| !line.is_comment());
    let sizes = data.next()?.sizes()?;
    Some((sizes.third?, sizes.count_inside(data)?))
}

/// Without a banner, only a file's name can tell a line of sizes from an edge.
pub fn refuse_bare_sizes(source: &Source, start: usize) -> Parsed<()> {
    let first = lines(source, start).find(|line| !line.is_comment());
    match (first, bare_entries(source, start)) {
        (Some(line), Some((stated, found))) if stated == found && found > 1 => Err(line.fault(
            "this could state the sizes of a Matrix Market file, or be the first edge. Say which \
             with --format mtx or --format edges.",
        )),
        _ => Ok(()),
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
        let found = data.clone().count();
        let comment_fits = in_comment
            .as_ref()
            .is_some_and(|stated| stated.first == found);
        // Three numbers may be the first edge, unless they count and hold the lines that are left.
        let can_be_sizes = |stated: &SizeLine| {
            let is_borne_out =
                stated.third.is_some() && stated.third == stated.count_inside(data.clone().skip(1));
            is_borne_out
                || (!comment_fits
                    && (is_strict || in_comment.is_none() || stated.third == Some(found - 1)))
        };

        let sizes = if let Some(stated) = &in_data
            && banner.is_dense()
        {
            stated.as_matrix_market(dense_entries(stated.first, stated.second, banner))
        } else if let Some(stated) = &in_data
            && let Some(entries) = stated.third
            && can_be_sizes(stated)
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
    /// How many lines there are, if each is a cell of a matrix of these rows and columns.
    fn count_inside<'b>(&self, entries: impl Iterator<Item = FileLine<'b>>) -> Option<usize> {
        let mut count = 0;
        for entry in entries {
            let mut words = entry.words();
            for most in [self.first, self.second] {
                words
                    .next()?
                    .parse::<usize>()
                    .ok()
                    .filter(|number| (1..=most).contains(number))?;
            }
            count += 1;
        }
        Some(count)
    }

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
