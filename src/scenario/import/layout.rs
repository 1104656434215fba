//! Works out what a sheet's rows are: titles, comments, a header, and edges or a matrix.

use std::collections::HashMap;

use super::numbers::{is_blank, is_number};
use super::sheet::{Delimiter, Row, Sheet, usual};
use super::{Format, Reading};
use crate::scenario::source::{Fault, Parsed};
use crate::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Customer,
    Item,
    P,
    Weight,
}

/// Values first: "item price" is a price.
const ROLES: [(Role, &[&str]); 4] = [
    (
        Role::P,
        &["p", "prob", "probability", "probabilities", "chance"],
    ),
    (
        Role::Weight,
        &["w", "weight", "weights", "price", "prices", "reward"],
    ),
    (Role::Customer, &["customer", "customers"]),
    (Role::Item, &["item", "items"]),
];
/// Words that suggest a role, and give way to those above.
const HINTS: [(Role, &[&str]); 2] = [
    (Role::P, &["ctr", "success", "acceptance"]),
    (Role::Weight, &["revenue", "payoff", "profit", "bid"]),
];
/// Words that head a column without saying which side it is.
const HEADINGS: &[&str] = &[
    "source", "target", "from", "to", "src", "dst", "user", "product", "buyer", "seller", "client",
    "worker", "task", "name", "id", "node", "vertex", "left", "right", "row", "col", "column",
    "type", "value", "event", "person",
];

fn words(cell: &str) -> Vec<String> {
    let cell = cell.to_lowercase();
    cell.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(8)
        .map(str::to_owned)
        .collect()
}

/// The role that a heading names, and whether it says nothing else. "Item 7" and "customer A" are names, not roles.
pub fn role(cell: &str) -> Option<(Role, bool)> {
    let mut words = words(cell);
    if let [only] = &mut words[..] {
        let stem = only
            .strip_suffix("id")
            .or(only.strip_suffix("name"))
            .filter(|stem| stem.len() > 3);
        *only = stem.unwrap_or(only).to_owned();
    }
    let plain = |word: &String| word.len() > 1 && !word.contains(|c: char| c.is_ascii_digit());
    let named = |names: &[&str]| {
        words
            .iter()
            .any(|word| names.contains(&word.as_str()) && (words.len() == 1 || plain(word)))
            && words
                .iter()
                .all(|word| plain(word) || names.contains(&word.as_str()))
    };
    let hinted = || {
        HINTS
            .iter()
            .find(|(_, names)| named(names))
            .map(|&(role, _)| (role, false))
    };
    ROLES
        .iter()
        .find(|(_, names)| named(names))
        .map(|&(role, _)| (role, words.len() == 1))
        .or_else(hinted)
}

pub fn is_heading(cell: &str) -> bool {
    let words = words(cell);
    role(cell).is_some()
        || (!words.is_empty() && words.iter().all(|word| HEADINGS.contains(&word.as_str())))
}

fn names_sides(row: Row) -> bool {
    let has = |side| {
        row.cells()
            .take(64)
            .any(|cell| role(cell).is_some_and(|found| found.0 == side))
    };
    has(Role::Customer) && has(Role::Item)
}

pub struct Layout<'a> {
    pub header: Option<Row<'a>>,
    pub body: Vec<Row<'a>>,
    pub is_matrix: bool,
    pub notes: Vec<String>,
}

impl<'a> Layout<'a> {
    pub fn find(sheet: &'a Sheet<'a>, format: Option<Format>, reading: &Reading) -> Parsed<Self> {
        let marked = |row: &Row| row.raw().trim_start().starts_with(['#', '%']);
        let columns = usual(
            sheet
                .rows()
                .filter(|row| !marked(row) && row.width() > 1)
                .map(Row::len),
        );
        // A name may begin with `#`, so a row of the usual shape is only a comment if a space follows the mark.
        let is_comment = |row: &Row| {
            let spaced = row
                .raw()
                .trim_start()
                .trim_start_matches(['#', '%'])
                .starts_with([' ', '\t']);
            marked(row)
                && (row.len() != columns || spaced)
                && !(row.len() == columns && names_sides(*row))
        };
        let rows: Vec<Row> = sheet.rows().filter(|row| !is_comment(row)).collect();
        let comments = sheet.rows().count() - rows.len();
        let is_title = |row: &&Row| {
            let alone =
                row.cells().filter(|cell| !cell.is_empty()).count() == 1 && !row.cell(0).is_empty();
            let is_prose = sheet.delimiter == Delimiter::Space
                && row.len() != columns
                && row.len() + 1 != columns;
            alone || (is_prose && !row.cells().all(is_number))
        };
        let declared = rows
            .iter()
            .take(8)
            .position(|&row| names_sides(row) && row.len() >= columns)
            .filter(|_| !reading.no_header);
        let titles = declared.unwrap_or_else(|| rows.iter().take_while(is_title).count());
        let Some((&first, rest)) = rows[titles..].split_first() else {
            let span = rows.first().map_or(0..0, |row| row.span());
            return Err(Fault::new(
                span,
                "no row has two columns. Each should name a customer and an item; --delimiter says what parts them.",
            ));
        };
        let mut notes = Vec::new();
        notes.extend(
            rows[..titles]
                .iter()
                .take(3)
                .map(|row| format!("line {} is a title", row.line())),
        );
        notes.extend((titles > 3).then(|| format!("so are the next {} rows", titles - 3)));
        notes.extend((comments > 0).then(|| {
            format!(
                "{} with # or % hold comments",
                crate::text::count(comments, "line")
            )
        }));

        let told = (reading.header || reading.no_header).then_some(reading.header);
        let chosen = [
            &reading.customer_column,
            &reading.item_column,
            &reading.p_column,
            &reading.weight_column,
        ];
        let chosen = || chosen.iter().filter_map(|column| column.as_deref());
        let is_named = chosen().any(|name| {
            !is_number(name) && first.cells().any(|cell| cell.eq_ignore_ascii_case(name))
        });
        let has_header = told.unwrap_or_else(|| is_named || is_header(first, rest));
        if told.is_none() && declared.is_none() {
            let (line, flag) = (
                first.line(),
                if has_header {
                    "a header (--no-header)"
                } else {
                    "data (--header)"
                },
            );
            notes.push(format!(
                "line {line}, {}, is {flag}",
                quoted(first.raw().trim())
            ));
        }
        let body = if has_header { rest } else { &rows[titles..] }.to_vec();
        let mut layout = Self {
            header: has_header.then_some(first),
            body,
            is_matrix: false,
            notes,
        };
        layout.is_matrix = match format {
            Some(format) => format == Format::Matrix,
            None => {
                chosen().next().is_none()
                    && layout.looks_like_matrix().ok_or_else(|| {
                        first.fault(
                        "this could be a list of edges or a matrix. Say which with --format edges or --format matrix.",
                    )
                    })?
            }
        };
        Ok(layout)
    }

    /// `None` if both readings make sense.
    fn looks_like_matrix(&self) -> Option<bool> {
        let body = &self.body[..self.body.len().min(2000)];
        let column = |at: usize| body.iter().map(move |row| row.cell(at));
        let mostly_text = |at| {
            2 * column(at)
                .filter(|cell| !is_number(cell) && !is_blank(cell))
                .count()
                > body.len()
        };
        let columns = usual(body.iter().map(|row| row.width()));
        let is_id = |cell: &str| cell.parse::<u64>().is_ok();
        let mut labels: Vec<&str> = column(0).collect();
        labels.sort_unstable();
        let repeats = labels.windows(2).any(|pair| pair[0] == pair[1]);
        if mostly_text(1) || mostly_text(2) {
            return Some(false);
        }
        match self.header {
            Some(header) if names_sides(header) && header.len() < 8 => Some(false),
            Some(header)
                if header.len() < 8
                    && (1..header.len())
                        .filter(|&at| is_heading(header.cell(at)))
                        .count()
                        * 2
                        >= header.len() =>
            {
                Some(false)
            }
            Some(header) if header.cell(0).is_empty() || header.len() + 1 == columns => Some(true),
            Some(header) if repeats || header.width() < 3 => Some(false),
            Some(header) if header.width() > 3 || !column(1).all(is_id) => Some(true),
            Some(header) => is_heading(header.cell(2)).then_some(false),
            None if !column(1).all(is_id) && columns > 2 && !repeats => Some(true),
            None if columns > 2
                && body.len() > 1
                && body
                    .iter()
                    .all(|row| row.cells().all(|cell| ["0", "1"].contains(&cell))) =>
            {
                (columns > 3).then_some(true)
            }
            None => (columns < 4 || (columns == 4 && repeats)).then_some(false),
        }
    }
}

/// A header holds words where the rows below hold numbers, or names that look unlike theirs and never come again.
fn is_header(first: Row, rest: &[Row]) -> bool {
    let sample = &rest[..rest.len().min(2000)];
    let mostly = |at: usize, test: fn(&str) -> bool| {
        let filled = sample
            .iter()
            .map(|row| row.cell(at))
            .filter(|cell| !cell.is_empty());
        10 * filled.clone().filter(|cell| test(cell)).count() > 8 * filled.count()
    };
    let is_word = |at: usize| !is_number(first.cell(at)) && !is_blank(first.cell(at));
    if names_sides(first) || (first.cell(0).is_empty() && first.width() > 1) {
        return true;
    }
    let recurs = |at: usize| rest.iter().any(|row| row.cell(at) == first.cell(at));
    if recurs(0) && recurs(1) {
        return false;
    } else if (0..first.len().min(64)).any(|at| is_word(at) && mostly(at, is_number)) {
        // One mistyped number in a row whose names come again is an error, not a header.
        return !(recurs(0) || recurs(1)) || first.cells().any(is_heading);
    } else if recurs(0) || recurs(1) || !is_word(0) || !is_word(1) || first.cells().any(is_number) {
        return false;
    }
    let has_digit: fn(&str) -> bool = |cell| cell.contains(|c: char| c.is_ascii_digit());
    let unlike = |at: usize| {
        is_heading(first.cell(at)) || (!has_digit(first.cell(at)) && mostly(at, has_digit))
    };
    let mut seen = HashMap::new();
    rest.iter()
        .flat_map(|row| [(0, row.cell(0)), (1, row.cell(1))])
        .for_each(|name| *seen.entry(name).or_insert(0) += 1);
    let none_alone = rest.len() >= 20
        && rest
            .iter()
            .all(|row| seen[&(0, row.cell(0))] + seen[&(1, row.cell(1))] > 2);
    (unlike(0) && unlike(1))
        || first
            .cells()
            .any(|cell| role(cell).is_some() && cell.len() > 1)
        || none_alone
}
