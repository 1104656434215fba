//! Tells a header from a first edge.

use std::collections::HashMap;

use super::headings::{has_digit, is_an_id, is_heading, named_role, topic};
use super::vocabulary::{Role, Topic};
use crate::import::split::cells::{
    are_distinct, are_epochs, could_number_rows, is_answer, is_date,
};
use crate::import::split::delimited::{TextRow, column_cells};
use crate::import::split::numbers::{is_number, is_word};

// Guesses look at only so much of a large file.
pub const SAMPLE_ROWS: usize = 2000;
pub const SAMPLE_COLUMNS: usize = 64;
/// With fewer rows, names that come only once are no surprise. With fewer than the second, they are
/// not even a doubt.
const ROWS_TO_EXPECT_REPEATS: usize = 20;
const ROWS_TO_DOUBT: usize = 4;
/// Above this share of its filled cells, a column counts as being of one kind.
const MOSTLY_PERCENT: usize = 80;
/// Of a pivot table.
const EXCEL_CORNER: &str = "Row Labels";

pub fn sample<'r, 'a>(rows: &'r [TextRow<'a>]) -> &'r [TextRow<'a>] {
    &rows[..rows.len().min(SAMPLE_ROWS)]
}

pub fn names_both_sides(row: TextRow) -> bool {
    let names = |side: Role| {
        let mut roles = row.cells().take(SAMPLE_COLUMNS).filter_map(named_role);
        roles.any(|named| named.role == side)
    };
    names(Role::Customer) && names(Role::Item)
}

/// A header holds words where the rows below hold numbers, or names that look unlike theirs and
/// never come again. `None` if it could be either.
pub fn looks_like_header(first: TextRow, rest: &[TextRow]) -> Option<bool> {
    let has_empty_corner = first.cell(0).is_empty() && first.width() > 1;
    // A lone "ID" could be a state.
    let starts_with_an_id = first.cell(0).len() > 2 && is_an_id(first.cell(0));
    if names_both_sides(first)
        || starts_with_an_id
        || has_empty_corner
        || stands_over_row_numbers(first, rest)
    {
        return Some(true);
    }
    let recurs = |column| column_cells(rest, column).any(|cell| cell == first.cell(column));
    let (customer_recurs, item_recurs) = (recurs(0), recurs(1));
    if customer_recurs && item_recurs {
        return Some(false);
    }
    let a_name_recurs = customer_recurs || item_recurs;

    let is_word_above_values = |column| {
        let cell = first.cell(column);
        let is_above = |test: fn(&str) -> bool| !test(cell) && is_mostly(rest, column, test);
        // Answers stand under a question, or under every item of a matrix.
        let could_ask = column > 1 && (topic(cell).is_some() || is_mostly(rest, 1, is_answer));
        is_word(cell)
            && (is_above(is_number) || is_above(is_date) || (could_ask && is_above(is_answer)))
    };
    if (0..first.len().min(SAMPLE_COLUMNS)).any(is_word_above_values) {
        // One mistyped number in a row whose names come again is an error, not a header.
        return Some(!a_name_recurs || first.cells().any(is_heading));
    }
    if !customer_recurs && could_head_numbered_items(first, rest) {
        let corner = first.cell(0);
        let is_a_party = matches!(topic(corner), Some(Topic::Party(_)));
        // Three such cells are also an ordinary edge, from a name to an id.
        return match (first.width() > 3, is_a_party) {
            _ if is_heading(corner) => Some(true),
            (true, true) => Some(true),
            (false, false) => Some(false),
            _ => None,
        };
    }
    let starts_with_words = is_word(first.cell(0)) && is_word(first.cell(1));
    if a_name_recurs || !starts_with_words || first.cells().any(is_number) {
        return Some(false);
    }
    if has_words_of_a_header(first, rest) {
        return Some(true);
    }
    match Repeats::among(rest) {
        Repeats::InEveryRow | Repeats::InAWholeColumn if rest.len() >= ROWS_TO_EXPECT_REPEATS => {
            Some(true)
        }
        Repeats::InAWholeColumn if rest.len() >= ROWS_TO_DOUBT => None,
        _ if is_heading(first.cell(0)) || is_heading(first.cell(1)) => None,
        _ => Some(false),
    }
}

/// A word and then rising whole numbers, over rows that each have a name of their own.
fn could_head_numbered_items(first: TextRow, rest: &[TextRow]) -> bool {
    let numbers: Option<Vec<u64>> = first
        .cells()
        .skip(1)
        .map(|cell| cell.parse().ok())
        .collect();
    let rise = numbers
        .is_some_and(|numbers| numbers.len() > 1 && numbers.is_sorted_by(|one, next| one < next));
    let last_column = column_cells(sample(rest), first.len() - 1);
    rise && is_word(first.cell(0))
        && !rest.is_empty()
        && are_distinct(column_cells(sample(rest), 0))
        && !are_epochs(last_column)
}

/// Whether the first row only spans the real header, as over a pivot table of Excel or pandas: it
/// has gaps or repeats, and the next is full of words over numbers.
pub fn opens_with_a_banner(rows: &[TextRow]) -> bool {
    let [banner, header, body @ ..] = rows else {
        return false;
    };
    let spans = banner.width() < header.width() || !are_distinct(banner.cells());
    let heads_numbers = |column| is_word(header.cell(column)) && is_mostly(body, column, is_number);
    let is_a_header = header.cell(0) == EXCEL_CORNER
        || (1..header.width().min(SAMPLE_COLUMNS)).all(heads_numbers);
    spans && header.width() > 2 && !banner.cells().any(is_number) && is_a_header
}

/// As R writes a table.
fn stands_over_row_numbers(first: TextRow, rest: &[TextRow]) -> bool {
    let rest = sample(rest);
    let is_one_short = !rest.is_empty() && rest.iter().all(|row| row.len() == first.len() + 1);
    is_one_short && first.cells().all(is_word) && could_number_rows(column_cells(rest, 0))
}

fn has_words_of_a_header(first: TextRow, rest: &[TextRow]) -> bool {
    let is_unlike_column = |column| {
        let cell = first.cell(column);
        let is_among_codes = !has_digit(cell) && is_mostly(rest, column, has_digit);
        is_heading(cell)
            || (cell.len() > 1 && topic(cell).is_some())
            || is_among_codes
            || has_another_case(first, rest, column)
    };
    // A lone "p" or "w" is as likely to be a name.
    let is_no_name = |cell: &str| cell.len() > 1 && (named_role(cell).is_some() || is_an_id(cell));
    (is_unlike_column(0) && is_unlike_column(1))
        || first.cells().any(is_no_name)
        || (0..2).any(|column| stands_over_a_series(first, rest, column))
}

/// Such as `paper` over P1, P2 and P7.
fn stands_over_a_series(first: TextRow, rest: &[TextRow], column: usize) -> bool {
    let letters = |cell: &str| cell.replace(|c: char| c.is_ascii_digit(), "");
    let [second, _, ..] = rest else { return false };
    let pattern = letters(second.cell(column));
    let is_in_series = |cell: &str| has_digit(cell) && letters(cell) == pattern;
    !has_digit(first.cell(column)) && column_cells(sample(rest), column).all(is_in_series)
}

fn has_another_case(first: TextRow, rest: &[TextRow], column: usize) -> bool {
    let case = |cell: &str| {
        (
            cell.starts_with(char::is_uppercase),
            cell.contains(char::is_lowercase),
        )
    };
    let [second, _, ..] = rest else { return false };
    let usual = case(second.cell(column));
    case(first.cell(column)) != usual
        && column_cells(sample(rest), column).all(|cell| case(cell) == usual)
}

fn is_mostly(rows: &[TextRow], column: usize, test: fn(&str) -> bool) -> bool {
    let filled = column_cells(sample(rows), column).filter(|cell| !cell.is_empty());
    let passing = filled.clone().filter(|cell| test(cell));
    100 * passing.count() > MOSTLY_PERCENT * filled.count()
}

/// How usual it is for a name to come again. The more so, the more a row with new ones stands out.
enum Repeats {
    Rare,
    InEveryRow,
    InAWholeColumn,
}

impl Repeats {
    fn among(rows: &[TextRow]) -> Self {
        let mut counts: HashMap<(usize, &str), usize> = HashMap::new();
        for row in rows {
            for column in 0..2 {
                *counts.entry((column, row.cell(column))).or_default() += 1;
            }
        }
        let recurs = |row: &TextRow, column| counts[&(column, row.cell(column))] > 1;
        if (0..2).any(|column| rows.iter().all(|row| recurs(row, column))) {
            Self::InAWholeColumn
        } else if rows.iter().all(|row| recurs(row, 0) || recurs(row, 1)) {
            Self::InEveryRow
        } else {
            Self::Rare
        }
    }
}
