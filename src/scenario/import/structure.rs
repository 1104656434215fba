//! Works out what the rows of delimited text are: titles, comments, a header, and edges or a
//! matrix.

use std::collections::{HashMap, HashSet};

use super::delimited::{DelimitedText, TextRow, column_cells, commonest};
use super::headings::{Role, has_digit, is_heading, named_role};
use super::numbers::{is_number, is_word};
use super::reading::{Delimiter, GraphFormat, Reading};
use crate::scenario::fault::{Fault, Parsed};
use crate::text::{count, quoted};

const COMMENT_MARKS: [char; 2] = ['#', '%'];
// Guesses look at only so much of a large file.
const SAMPLE_ROWS: usize = 2000;
const SAMPLE_COLUMNS: usize = 64;
/// How many rows at the top are searched for one that names both sides.
const HEADER_SEARCH_ROWS: usize = 8;
/// How many titles the report names one by one.
const TITLES_LISTED: usize = 3;
/// A header this long may be a matrix's, even though some of its items sound like headings.
const LONG_HEADER: usize = 8;
/// With fewer rows, names that come only once are no surprise.
const ROWS_TO_EXPECT_REPEATS: usize = 20;
/// Above this share of its filled cells, a column counts as being of one kind.
const MOSTLY_PERCENT: usize = 80;

pub struct Structure<'a> {
    pub header: Option<TextRow<'a>>,
    pub body: Vec<TextRow<'a>>,
    pub is_matrix: bool,
    pub assumptions: Vec<String>,
}

impl<'a> Structure<'a> {
    pub fn find(
        text: &'a DelimitedText<'a>,
        format: Option<GraphFormat>,
        reading: &Reading,
    ) -> Parsed<Self> {
        let data_rows = text
            .rows()
            .filter(|&row| !starts_with_mark(row) && row.width() > 1);
        let columns = commonest(data_rows.map(TextRow::len));
        let rows: Vec<TextRow> = text
            .rows()
            .filter(|&row| !is_comment(row, columns))
            .collect();
        let comment_count = text.rows().count() - rows.len();

        // Whatever stands above a row that names both sides is a title.
        let sure_header = if reading.no_header {
            None
        } else {
            find_sure_header(&rows, columns)
        };
        let title_count = sure_header.unwrap_or_else(|| {
            rows.iter()
                .take_while(|&&row| is_title(row, text.delimiter, columns))
                .count()
        });
        let (titles, table) = rows.split_at(title_count);
        let Some((&first, rest)) = table.split_first() else {
            let span = rows.first().map_or(0..0, |row| row.span());
            let message = "no row has two columns. Each should name a customer and an item; \
                           --delimiter says what parts them.";
            return Err(Fault::new(span, message));
        };
        let mut assumptions = describe_rows_left_out(titles, comment_count);

        let chosen_columns = chosen_columns(reading);
        let is_told = reading.header || reading.no_header;
        let has_header = if is_told {
            reading.header
        } else {
            holds_any_name(first, &chosen_columns) || looks_like_header(first, rest)
        };
        if !is_told && sure_header.is_none() {
            assumptions.push(describe_first_row(first, has_header));
        }
        let header = has_header.then_some(first);
        let body = if has_header { rest } else { table };

        let format = match format {
            Some(format) => format,
            None if !chosen_columns.is_empty() => GraphFormat::Edges,
            None => guess_format(header, body).ok_or_else(|| {
                first.fault(
                    "this could be a list of edges or a matrix. \
                     Say which with --format edges or --format matrix.",
                )
            })?,
        };
        Ok(Self {
            header,
            body: body.to_vec(),
            is_matrix: format == GraphFormat::Matrix,
            assumptions,
        })
    }

    /// The header, or else the first row of data.
    pub fn top_row(&self) -> Option<TextRow<'a>> {
        self.header.or(self.body.first().copied())
    }

    /// Empty if there is no header.
    pub fn heading(&self, column: usize) -> &'a str {
        self.header.map_or("", |header| header.cell(column))
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &'a str> {
        column_cells(&self.body, column)
    }
}

fn starts_with_mark(row: TextRow) -> bool {
    row.raw().trim_start().starts_with(COMMENT_MARKS)
}

fn is_comment(row: TextRow, columns: usize) -> bool {
    if !starts_with_mark(row) {
        return false;
    }
    if row.len() != columns {
        return true;
    }
    // A name may begin with `#`, so a row of the usual shape is only a comment if a space follows
    // the mark. Even then it may be the header.
    let after_mark = row.raw().trim_start().trim_start_matches(COMMENT_MARKS);
    after_mark.starts_with([' ', '\t']) && !names_both_sides(row)
}

fn is_title(row: TextRow, delimiter: Delimiter, columns: usize) -> bool {
    let has_only_first_cell = row.width() == 1;
    // Spaces split a title into words. One cell too few may be a matrix's header without a corner.
    let fits_table = row.len() == columns || row.len() + 1 == columns;
    let is_prose = delimiter == Delimiter::Space && !fits_table && !row.cells().all(is_number);
    has_only_first_cell || is_prose
}

fn names_both_sides(row: TextRow) -> bool {
    let names = |side: Role| {
        let mut roles = row.cells().take(SAMPLE_COLUMNS).filter_map(named_role);
        roles.any(|named| named.role == side)
    };
    names(Role::Customer) && names(Role::Item)
}

fn find_sure_header(rows: &[TextRow], columns: usize) -> Option<usize> {
    let mut top_rows = rows.iter().take(HEADER_SEARCH_ROWS);
    top_rows.position(|&row| names_both_sides(row) && row.len() >= columns)
}

/// The names and numbers given to `--customer-column` and its like.
fn chosen_columns(reading: &Reading) -> Vec<&str> {
    let flags = [
        &reading.customer_column,
        &reading.item_column,
        &reading.p_column,
        &reading.weight_column,
    ];
    flags.into_iter().filter_map(Option::as_deref).collect()
}

fn holds_any_name(row: TextRow, chosen_columns: &[&str]) -> bool {
    let mut names = chosen_columns.iter().filter(|column| !is_number(column));
    names.any(|name| row.cells().any(|cell| cell.eq_ignore_ascii_case(name)))
}

fn describe_rows_left_out(titles: &[TextRow], comment_count: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for title in titles.iter().take(TITLES_LISTED) {
        lines.push(format!("line {} is a title", title.line()));
    }
    if titles.len() > TITLES_LISTED {
        let others = titles.len() - TITLES_LISTED;
        lines.push(format!("so are the next {others} rows"));
    }
    if comment_count > 0 {
        let comments = count(comment_count, "line");
        lines.push(format!("{comments} with # or % hold comments"));
    }
    lines
}

fn describe_first_row(row: TextRow, is_header: bool) -> String {
    let taken_for = if is_header {
        "a header (--no-header)"
    } else {
        "data (--header)"
    };
    let shown = quoted(row.raw().trim());
    format!("line {}, {shown}, is {taken_for}", row.line())
}

fn sample<'r, 'a>(rows: &'r [TextRow<'a>]) -> &'r [TextRow<'a>] {
    &rows[..rows.len().min(SAMPLE_ROWS)]
}

/// A header holds words where the rows below hold numbers, or names that look unlike theirs and
/// never come again.
fn looks_like_header(first: TextRow, rest: &[TextRow]) -> bool {
    let has_empty_corner = first.cell(0).is_empty() && first.width() > 1;
    if names_both_sides(first) || has_empty_corner {
        return true;
    }
    let recurs = |column| column_cells(rest, column).any(|cell| cell == first.cell(column));
    let customer_recurs = recurs(0);
    let item_recurs = recurs(1);
    if customer_recurs && item_recurs {
        return false;
    }
    let a_name_recurs = customer_recurs || item_recurs;

    let is_word_above_numbers =
        |column| is_word(first.cell(column)) && is_mostly(rest, column, is_number);
    if (0..first.len().min(SAMPLE_COLUMNS)).any(is_word_above_numbers) {
        // One mistyped number in a row whose names come again is an error, not a header.
        return !a_name_recurs || first.cells().any(is_heading);
    }
    let starts_with_words = is_word(first.cell(0)) && is_word(first.cell(1));
    if a_name_recurs || !starts_with_words || first.cells().any(is_number) {
        return false;
    }

    let is_unlike_column = |column| {
        let cell = first.cell(column);
        is_heading(cell) || (!has_digit(cell) && is_mostly(rest, column, has_digit))
    };
    // A lone "p" or "w" is as likely to be a name.
    let spells_out_role = |cell: &str| cell.len() > 1 && named_role(cell).is_some();
    (is_unlike_column(0) && is_unlike_column(1))
        || first.cells().any(spells_out_role)
        || every_row_shares_a_name(rest)
}

fn is_mostly(rows: &[TextRow], column: usize, test: fn(&str) -> bool) -> bool {
    let filled = column_cells(sample(rows), column).filter(|cell| !cell.is_empty());
    let passing = filled.clone().filter(|cell| test(cell));
    100 * passing.count() > MOSTLY_PERCENT * filled.count()
}

/// If so, a first row that shares no name with the others stands out.
fn every_row_shares_a_name(rows: &[TextRow]) -> bool {
    if rows.len() < ROWS_TO_EXPECT_REPEATS {
        return false;
    }
    let mut customers: HashMap<&str, usize> = HashMap::new();
    let mut items: HashMap<&str, usize> = HashMap::new();
    for row in rows {
        *customers.entry(row.cell(0)).or_default() += 1;
        *items.entry(row.cell(1)).or_default() += 1;
    }
    rows.iter()
        .all(|row| customers[row.cell(0)] > 1 || items[row.cell(1)] > 1)
}

/// What the rows below the header show of their format.
struct BodyClues {
    columns: usize,
    /// A matrix names each row once.
    first_column_repeats: bool,
    /// Whole numbers there may be the ids of items.
    second_column_is_whole: bool,
}

/// An edge list or a matrix; `None` if both readings make sense.
fn guess_format(header: Option<TextRow>, body: &[TextRow]) -> Option<GraphFormat> {
    let body = sample(body);
    // Past its first column, a matrix holds only numbers.
    let holds_words = |column| {
        let words = column_cells(body, column).filter(|cell| is_word(cell));
        2 * words.count() > body.len()
    };
    if holds_words(1) || holds_words(2) {
        return Some(GraphFormat::Edges);
    }
    let first_cells: HashSet<&str> = column_cells(body, 0).collect();
    let clues = BodyClues {
        columns: commonest(body.iter().map(|row| row.width())),
        first_column_repeats: first_cells.len() < body.len(),
        second_column_is_whole: column_cells(body, 1).all(|cell| cell.parse::<u64>().is_ok()),
    };
    match header {
        Some(header) => guess_from_header(header, &clues),
        None => guess_without_header(body, &clues),
    }
}

fn guess_from_header(header: TextRow, clues: &BodyClues) -> Option<GraphFormat> {
    if header.len() < LONG_HEADER {
        let headings = header
            .cells()
            .skip(1)
            .filter(|cell| is_heading(cell))
            .count();
        if names_both_sides(header) || 2 * headings >= header.len() {
            return Some(GraphFormat::Edges);
        }
    }
    let has_empty_corner = header.cell(0).is_empty();
    let lacks_corner = header.len() + 1 == clues.columns;
    if has_empty_corner || lacks_corner {
        return Some(GraphFormat::Matrix);
    }
    if clues.first_column_repeats || header.width() < 3 {
        return Some(GraphFormat::Edges);
    }
    if header.width() > 3 || !clues.second_column_is_whole {
        return Some(GraphFormat::Matrix);
    }
    // These three columns are a name, an id and a value, or a matrix of two items.
    is_heading(header.cell(2)).then_some(GraphFormat::Edges)
}

fn guess_without_header(body: &[TextRow], clues: &BodyClues) -> Option<GraphFormat> {
    let columns = clues.columns;
    if columns <= 2 {
        return Some(GraphFormat::Edges);
    }
    if !clues.second_column_is_whole && !clues.first_column_repeats {
        return Some(GraphFormat::Matrix);
    }
    let is_binary = |row: &TextRow| row.cells().all(|cell| cell == "0" || cell == "1");
    if body.len() > 1 && body.iter().all(is_binary) {
        // Three such columns could also be weighted edges between vertices 0 and 1.
        return (columns > 3).then_some(GraphFormat::Matrix);
    }
    let fits_edge_list = columns == 3 || (columns == 4 && clues.first_column_repeats);
    fits_edge_list.then_some(GraphFormat::Edges)
}
