//! Works out what the rows of delimited text are: titles, comments, a header, and edges or a
//! matrix.

use super::format_guess::guess_format;
use super::header_guess::{looks_like_header, names_both_sides, opens_with_a_banner};
use super::totals::is_called_a_total;
use crate::import::graph::ImportedGraph;
use crate::import::reading::{Delimiter, GraphFormat, Reading};
use crate::import::split::cells::could_number_rows;
use crate::import::split::delimited::{DelimitedText, TextRow, column_cells, commonest};
use crate::import::split::numbers::{is_number, is_word};
use crate::scenario::fault::{Fault, Parsed};
use crate::text::{self, quoted};

const COMMENTS: &str = "comments";
pub const CUT_SHORT: &str = "cut short (--partial)";
const COMMENT_MARKS: [char; 2] = ['#', '%'];
/// The most of a heading that a message shows.
const HEADING_WIDTH: usize = 30;
/// How many rows at the top are searched for one that names both sides.
const HEADER_SEARCH_ROWS: usize = 8;

pub struct Structure<'a> {
    pub header: Option<TextRow<'a>>,
    pub body: Vec<TextRow<'a>>,
    pub is_matrix: bool,
    /// R writes no cell above the rows' names, so each heading is one place to the left.
    pub lacks_corner: bool,
    /// How many cells most rows have, empty ones too.
    pub usual_length: usize,
    pub delimiter: Delimiter,
}

impl<'a> Structure<'a> {
    /// Tells the graph what it assumes and leaves out.
    pub fn find(
        text: &'a DelimitedText<'a>,
        reading: &Reading,
        graph: &mut ImportedGraph,
    ) -> Parsed<Self> {
        let data_rows = text
            .rows()
            .filter(|&row| !starts_with_mark(row) && row.width() > 1);
        let usual_length = commonest(data_rows.map(TextRow::len));
        let rows = without_comments(text, usual_length, graph);

        // Whatever stands above a row that names both sides is a title.
        let sure_header = find_sure_header(&rows, usual_length).filter(|_| !reading.no_header);
        let title_count = sure_header.unwrap_or_else(|| {
            rows.iter()
                .take_while(|&&row| is_title(row, text.delimiter, usual_length))
                .count()
        });
        let is_told = reading.header || reading.no_header;
        let has_banner =
            !is_told && sure_header.is_none() && opens_with_a_banner(&rows[title_count..]);
        let (titles, table) = rows.split_at(title_count + usize::from(has_banner));
        let Some((&first, rest)) = table.split_first() else {
            let span = rows.first().map_or(0..0, |row| row.span());
            let message = "no row has two columns. Each should name a customer and an item; \
                           --delimiter says what parts them.";
            return Err(Fault::new(span, message));
        };
        for title in titles {
            graph.left_out.line(title.line(), "a title");
        }

        let chosen_columns: Vec<&str> = reading
            .column_flags()
            .iter()
            .filter_map(|flag| flag.1)
            .collect();
        let has_header = if is_told {
            reading.header
        } else {
            holds_any_name(first, &chosen_columns)
                || looks_like_header(first, rest).ok_or_else(|| {
                    first.fault(
                        "this row could be a header, since no other row has its names, or it \
                             could be an edge. Say which with --header or --no-header.",
                    )
                })?
        };
        if !is_told && sure_header.is_none() {
            graph.assume(describe_first_row(first, has_header));
        }
        let header = has_header.then_some(first);
        let body = if has_header { rest } else { table };

        let format = match reading.format {
            Some(format) => format,
            None if reading.no_row_names => GraphFormat::Matrix,
            None if reading.one_type || !chosen_columns.is_empty() => GraphFormat::Edges,
            None => guess_format(header, body).ok_or_else(|| {
                first.fault(
                    "each row here could be one edge, or one customer with a column for each item. \
                     Say which with --format edges or --format matrix.",
                )
            })?,
        };
        let is_matrix = format == GraphFormat::Matrix;
        let mut body = body.to_vec();
        // Their sums would hide what the columns hold.
        for totals in body.extract_if(.., |row| !is_matrix && is_totals_of_a_list(*row)) {
            graph.left_out.line(totals.line(), "totals");
        }
        Ok(Self {
            header,
            lacks_corner: header.is_some_and(|header| lacks_corner(header, &body, is_matrix)),
            body,
            is_matrix,
            usual_length,
            delimiter: text.delimiter,
        })
    }

    /// The header, or else the first row of data.
    pub fn top_row(&self) -> Option<TextRow<'a>> {
        self.header.or(self.body.first().copied())
    }

    /// How many columns the header stands over.
    pub fn headed_width(&self) -> Option<usize> {
        Some(self.header?.width() + usize::from(self.lacks_corner))
    }

    /// Empty if there is none.
    pub fn heading(&self, column: usize) -> &'a str {
        let place = column.checked_sub(usize::from(self.lacks_corner));
        self.header
            .zip(place)
            .map_or("", |(header, place)| header.cell(place))
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        column_cells(&self.body, column)
    }

    pub fn label(&self, column: usize) -> String {
        let number = column + 1;
        match self.heading(column) {
            "" => format!("column {number}"),
            heading => format!("column {number} ({})", text::cut(heading, HEADING_WIDTH)),
        }
    }

    /// The one of `count` columns that a flag names, by number or by heading.
    pub fn find_column(&self, flag: &str, given: &str, count: usize) -> Parsed<usize> {
        let by_number = given
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=count).contains(number));
        let name = given.trim().to_lowercase();
        let by_name = || (0..count).find(|&column| self.heading(column).to_lowercase() == name);
        by_number
            .map(|number| number - 1)
            .or_else(by_name)
            .ok_or_else(|| {
                let hint = text::suggest(given, (0..count).map(|column| self.heading(column)));
                self.fault(format!(
                    "there is no column {} for {flag}.{hint} Give a name or a number from 1 to \
                     {count}.",
                    quoted(given)
                ))
            })
    }

    /// A fault of the table as a whole.
    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.top_span(), message)
    }

    pub fn top_span(&self) -> std::ops::Range<usize> {
        self.top_row().map_or(0..0, TextRow::span)
    }
}

pub fn is_totals_of_a_list(row: TextRow) -> bool {
    row.cell(1).is_empty() && is_called_a_total(row.cell(0))
}

/// A list's header that is one short may lack its last heading instead, so it needs R's other
/// signs.
fn lacks_corner(header: TextRow, body: &[TextRow], is_matrix: bool) -> bool {
    let widest = body.iter().map(|row| row.width()).max().unwrap_or(0);
    let usual_length = commonest(body.iter().map(|row| row.len()));
    let is_one_short = header.width() + 1 == widest && header.len() + 1 == usual_length;
    if !is_one_short || header.cell(0).is_empty() {
        return false;
    }
    let looks_like_r = |row: &TextRow| {
        row.raw().starts_with('"') || (is_word(row.cell(1)) && is_word(row.cell(2)))
    };
    is_matrix || (could_number_rows(column_cells(body, 0)) && body.iter().all(looks_like_r))
}

/// The rows that hold a table, or titles.
pub fn without_comments<'a>(
    text: &'a DelimitedText<'a>,
    usual_length: usize,
    graph: &mut ImportedGraph,
) -> Vec<TextRow<'a>> {
    let (comments, rows): (Vec<_>, Vec<_>) =
        text.rows().partition(|&row| is_comment(row, usual_length));
    for comment in comments {
        graph.left_out.line(comment.line(), COMMENTS);
    }
    if let Some(line) = text.cut_line {
        graph.left_out.line(line, CUT_SHORT);
    }
    rows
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

fn find_sure_header(rows: &[TextRow], columns: usize) -> Option<usize> {
    let mut top_rows = rows.iter().take(HEADER_SEARCH_ROWS);
    top_rows.position(|&row| names_both_sides(row) && row.len() >= columns)
}

fn holds_any_name(row: TextRow, chosen_columns: &[&str]) -> bool {
    let mut names = chosen_columns.iter().filter(|column| !is_number(column));
    names.any(|name| row.cells().any(|cell| cell.eq_ignore_ascii_case(name)))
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
