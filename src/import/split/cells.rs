//! What a cell looks like, beyond being a number: a date, an id, a yes or a no.

use super::numbers::is_number;

use std::collections::HashSet;
use std::ops::Range;

/// From 1995, when public rating data starts, to 2100.
const EPOCH_SECONDS: Range<f64> = 7.9e8..4.1e9;
const YEARS: Range<u32> = 1900..2200;

const YES_WORDS: &[&str] = &[
    "yes",
    "y",
    "true",
    "t",
    "x",
    "✓",
    "✔",
    "maybe",
    "eager",
    "willing",
    "in a pinch",
    "accept",
    "accepted",
    "interested",
    "like",
    "ok",
];
const NO_WORDS: &[&str] = &["no", "n", "false", "f"];
/// These mean a refusal under any heading.
const REFUSALS: &[&str] = &[
    "conflict",
    "coi",
    "conflict of interest",
    "reject",
    "rejected",
    "decline",
    "declined",
    "refuse",
    "refused",
    "not willing",
    "unwilling",
    "not interested",
    "dislike",
];

fn is_one_of(cell: &str, words: &[&str]) -> bool {
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

pub fn is_refusal(cell: &str) -> bool {
    is_one_of(cell, REFUSALS)
}

pub fn is_no(cell: &str) -> bool {
    is_one_of(cell, NO_WORDS) || is_refusal(cell)
}

/// A word for yes, maybe or no.
pub fn is_answer(cell: &str) -> bool {
    is_no(cell) || is_one_of(cell, YES_WORDS)
}

/// Whether an offer was taken, as a log would write it.
pub fn outcome(cell: &str) -> Option<bool> {
    if is_one_of(cell, &["0", "0.0"]) || is_one_of(cell, NO_WORDS) {
        Some(false)
    } else if is_one_of(cell, &["1", "1.0", "true", "t", "yes", "y"]) {
        Some(true)
    } else {
        None
    }
}

/// Such as `2031-03-01`, `1/3/2031 09:00` or `09:00:15`.
pub fn is_date(cell: &str) -> bool {
    let start = cell.split([' ', 'T']).next().unwrap_or("");
    let is_short = |group: &str| group.len() <= 2 && group.parse::<u8>().is_ok();
    let is_year = |group: &str| group.parse().is_ok_and(|year| YEARS.contains(&year));
    if let Some((hour, rest)) = start.split_once(':') {
        return is_short(hour) && rest.get(..2).is_some_and(is_short);
    }
    let groups: Vec<&str> = start.splitn(4, ['-', '/', '.']).collect();
    let [first, middle, last] = groups[..] else {
        return false;
    };
    let has_short_year = start.contains('/') && is_short(first) && is_short(last);
    is_short(middle)
        && ((is_year(first) && is_short(last))
            || (is_short(first) && is_year(last))
            || has_short_year)
}

/// Seconds since 1970, or thousandths, millionths or billionths of them, in plain digits. Numbers
/// that are all round are more likely sums of money.
pub fn are_epochs<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut are_round = true;
    for cell in cells {
        let is_plain = cell
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.');
        let number = cell.parse::<f64>().unwrap_or(0.0);
        let mut readings = [1.0, 1e3, 1e6, 1e9].into_iter().map(|unit| number / unit);
        match readings.find(|seconds| EPOCH_SECONDS.contains(seconds)) {
            Some(seconds) if is_plain => are_round &= seconds % 1e6 == 0.0,
            _ => return false,
        }
    }
    !are_round
}

pub fn are_distinct<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = HashSet::new();
    cells.all(|cell| seen.insert(cell))
}

/// Whole numbers, each once: what is left of an index after a filter or a shuffle.
pub fn could_number_rows<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    cells.clone().all(|cell| cell.parse::<u64>().is_ok()) && are_distinct(cells)
}

/// 0, 1, 2, … or 1, 2, 3, ….
pub fn count_up<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut cells = cells.peekable();
    let first = usize::from(cells.peek() == Some(&"1"));
    cells.zip(first..).all(|(cell, n)| cell.parse() == Ok(n))
}

/// Such as `[11, 12]` or `11 12 13`, and with `any_marks` also `hat|bag`.
pub fn is_list(cell: &str, any_marks: bool) -> bool {
    let is_bracketed = [('[', ']'), ('{', '}')]
        .iter()
        .any(|&(open, close)| cell.starts_with(open) && cell.ends_with(close));
    let numbers = cell
        .split([',', ' ', ';', '|'])
        .filter(|part| !part.is_empty());
    let lists_numbers = numbers.clone().count() > 2
        && numbers.clone().all(|part| part.parse::<u64>().is_ok())
        && !is_number(cell);
    let lists_names = cell.contains(['|', ';'])
        && cell
            .split(['|', ';'])
            .all(|part| !part.is_empty() && part.trim() == part);
    (is_bracketed && cell.contains([',', ' '])) || lists_numbers || (any_marks && lists_names)
}
