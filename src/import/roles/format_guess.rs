//! Tells an edge list from a matrix.

use super::header_guess::{SAMPLE_COLUMNS, names_both_sides, sample};
use super::headings::{is_an_id, is_heading, is_unnamed, topic};
use super::headings::{measure, named_role};
use super::vocabulary::Measure;
use super::vocabulary::{Role, Topic};
use crate::import::reading::GraphFormat;
use crate::import::split::cells::{are_distinct, are_epochs, could_number_rows, is_answer};
use crate::import::split::delimited::{TextRow, column_cells, commonest};
use crate::import::split::numbers::{is_blank, is_number, is_word};

/// A header this long may be a matrix's, even though some of its items sound like headings.
const LONG_HEADER: usize = 8;

/// What the rows below the header show of their format.
struct BodyClues {
    columns: usize,
    /// A matrix names each row once.
    first_column_repeats: bool,
    /// Whole numbers there may be the ids of items.
    second_column_is_whole: bool,
}

/// An edge list or a matrix; `None` if both readings make sense.
pub fn guess_format(header: Option<TextRow>, body: &[TextRow]) -> Option<GraphFormat> {
    if header.is_some_and(heads_a_report) {
        return Some(GraphFormat::Edges);
    }
    let body = sample(body);
    let first_column_repeats = !are_distinct(column_cells(body, 0));
    let matrix_header = header
        .filter(|&header| !first_column_repeats && header.width() > 2 && !names_both_sides(header));
    let holds_only_answers = |row: &TextRow| {
        row.cells()
            .skip(1)
            .all(|cell| is_answer(cell) || is_blank(cell))
    };
    if matrix_header.is_some() && !body.is_empty() && body.iter().all(holds_only_answers) {
        return Some(GraphFormat::Matrix);
    }
    // Past its first column, a matrix holds only numbers and remarks.
    let holds_words = |column| {
        let words = column_cells(body, column).filter(|cell| is_word(cell));
        let is_remarks =
            matrix_header.is_some_and(|header| topic(header.cell(column)) == Some(Topic::Remark));
        2 * words.count() > body.len() && !is_remarks
    };
    if holds_words(1) || holds_words(2) {
        let is_in_doubt =
            matrix_header.is_some_and(|header| could_be_described_matrix(header, body));
        return (!is_in_doubt).then_some(GraphFormat::Edges);
    }
    let clues = BodyClues {
        columns: commonest(body.iter().map(|row| row.width())),
        first_column_repeats,
        second_column_is_whole: column_cells(body, 1).all(|cell| cell.parse::<u64>().is_ok()),
    };
    match header {
        Some(header) if is_indexed(header, body) => guess_under_an_index(header, &clues),
        Some(header) => guess_from_header(header, &clues),
        None => guess_without_header(body, &clues),
    }
}

/// Such as `query,clicks,impressions`: its columns measure each row, and are no items.
fn heads_a_report(header: TextRow) -> bool {
    let headings = || header.cells().skip(1).take(SAMPLE_COLUMNS);
    let counts_clicks = headings().any(|heading| measure(heading) == Some(Measure::Clicks));
    let counts_offers = headings().any(|heading| measure(heading) == Some(Measure::Impressions));
    let is_a_rate = |heading: &str| {
        heading.len() > 1 && named_role(heading).is_some_and(|named| named.role == Role::P)
    };
    let signs = [counts_clicks, counts_offers, headings().any(is_a_rate)];
    signs.into_iter().filter(|&sign| sign).count() > 1
}

/// Such as `customer,region,fig,nut`: no heading after the first is known, and several stand over
/// numbers.
fn could_be_described_matrix(header: TextRow, body: &[TextRow]) -> bool {
    let mut headings = header.cells().skip(1);
    let is_known = headings.any(|heading| is_heading(heading) || topic(heading).is_some());
    let holds_numbers =
        |&column: &usize| column_cells(body, column).all(|cell| is_number(cell) || is_blank(cell));
    let is_aligned = !header.cell(0).is_empty() && body.iter().all(|row| row.len() == header.len());
    !is_known
        && is_aligned
        && body.len() > 1
        && (1..header.width().min(SAMPLE_COLUMNS))
            .filter(holds_numbers)
            .count()
            > 1
}

/// Such as `user_id` and `movie_id`, which no two items of a matrix are called.
fn has_ids_of_both_sides(header: TextRow) -> bool {
    let has = |side| {
        let mut headings = header.cells().take(SAMPLE_COLUMNS);
        headings
            .any(|heading| is_an_id(heading) && topic(heading) == Some(Topic::Party(Some(side))))
    };
    has(Role::Customer) && has(Role::Item)
}

/// Whether row numbers stand under no heading, before two columns that could be ids.
fn is_indexed(header: TextRow, body: &[TextRow]) -> bool {
    let lacks_corner = body.iter().all(|row| row.len() == header.len() + 1);
    let holds_ids = |column| column_cells(body, column).all(|cell| cell.parse::<u64>().is_ok());
    (is_unnamed(header.cell(0)) || lacks_corner)
        && could_number_rows(column_cells(body, 0))
        && holds_ids(1)
        && holds_ids(2)
}

/// Such a table is as often a list as a matrix, so it goes by whether the headings could be items.
fn guess_under_an_index(header: TextRow, clues: &BodyClues) -> Option<GraphFormat> {
    let is_no_item = |heading: &str| match topic(heading) {
        Some(Topic::Party(side)) => side != Some(Role::Item) || is_heading(heading),
        _ => heading.len() > 1 && is_heading(heading),
    };
    let headings = header
        .cells()
        .filter(|heading| !is_unnamed(heading))
        .take(SAMPLE_COLUMNS);
    let known = headings
        .clone()
        .filter(|heading| is_heading(heading) || topic(heading).is_some())
        .count();
    let guess = guess_from_header(header, clues);
    if guess == Some(GraphFormat::Edges) || !headings.clone().take(2).any(is_no_item) {
        return guess;
    }
    (known == headings.count()).then_some(GraphFormat::Edges)
}

fn guess_from_header(header: TextRow, clues: &BodyClues) -> Option<GraphFormat> {
    if has_ids_of_both_sides(header) {
        return Some(GraphFormat::Edges);
    }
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
    let heads_numbered_items = header.cells().skip(1).all(is_number);
    if header.width() > 3 || heads_numbered_items || !clues.second_column_is_whole {
        return Some(GraphFormat::Matrix);
    }
    // These three columns are a name, an id and a value, or a matrix of two items.
    let third = header.cell(2);
    (is_heading(third)
        || matches!(
            topic(third),
            Some(Topic::Place | Topic::Outcome | Topic::Amount)
        ))
    .then_some(GraphFormat::Edges)
}

fn guess_without_header(body: &[TextRow], clues: &BodyClues) -> Option<GraphFormat> {
    let columns = clues.columns;
    if columns <= 2 || are_epochs(column_cells(body, columns - 1)) {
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
