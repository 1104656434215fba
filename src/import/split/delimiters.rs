//! Finds out what parts the columns.

use strum::VariantArray;

use super::delimited::{DelimitedText, TextRow, column_cells, commonest};
use super::numbers::is_number;
use crate::import::reading::{Delimiter, Reading};
use crate::scenario::Source;
use crate::scenario::fault::Parsed;

/// How many rows each delimiter is tried on.
const TRIAL_ROWS: usize = 200;
/// What a row adds to a delimiter's score by having the usual length. Being split at all adds 1.
const USUAL_LENGTH_BONUS: f64 = 0.25;
/// Names and titles hold spaces far more often than they hold the other marks. One `::` in a row
/// may be part of a name too.
const DISCOUNT: f64 = 0.5;

/// The delimiters, and where the rows start.
pub fn find(source: &Source, mut start: usize, reading: &Reading) -> (Vec<Delimiter>, usize) {
    let first_line = source.text[start..]
        .split_inclusive('\n')
        .next()
        .unwrap_or("");
    let announced = announced_delimiter(first_line);
    if announced.is_some() {
        start += first_line.len();
    }
    if !reading.delimiter.is_empty() {
        return (reading.delimiter.clone(), start);
    }
    (
        vec![announced.unwrap_or_else(|| guess_delimiter(source, start))],
        start,
    )
}

/// Excel announces its delimiter with a line such as `sep=;`.
fn announced_delimiter(line: &str) -> Option<Delimiter> {
    let mark = line.trim_matches(['"', '\n']).strip_prefix("sep=")?;
    let mut delimiters = Delimiter::VARIANTS.iter().copied();
    delimiters.find(|delimiter| mark == delimiter.mark())
}

/// The delimiter that gives most of the first rows one length. Among equals it is the first that
/// [`Delimiter`] lists, which is the least likely inside a name.
fn guess_delimiter(source: &Source, start: usize) -> Delimiter {
    let mut best = Delimiter::Comma;
    let mut best_score = 0.0;
    for &delimiter in Delimiter::VARIANTS {
        let trial = DelimitedText::split(source, start, &[delimiter], TRIAL_ROWS);
        let score = score(&trial);
        if score > best_score {
            best = delimiter;
            best_score = score;
        }
    }
    best
}

fn score(trial: &DelimitedText) -> f64 {
    let is_comment = |row: &TextRow| row.raw().starts_with("# ") || row.raw().starts_with("% ");
    let rows: Vec<TextRow> = trial.rows().filter(|row| !is_comment(row)).collect();
    if trial.delimiter == Delimiter::Comma && rows.iter().all(|row| commas_are_decimal(row.raw())) {
        return 0.0;
    }
    // The commas among the attributes that `networkx` writes part no columns.
    if rows.iter().any(|row| row.cell(0).contains("{'")) {
        return 0.0;
    }
    let split_lengths = rows
        .iter()
        .map(|row| row.len())
        .filter(|&length| length > 1);
    let split_rows = split_lengths.clone().count() as f64;
    let usual_length = commonest(split_lengths);
    let usual_rows = rows.iter().filter(|row| row.len() == usual_length).count() as f64;
    let score = (split_rows + USUAL_LENGTH_BONUS * usual_rows) / rows.len().max(1) as f64;
    match trial.delimiter {
        Delimiter::Space => DISCOUNT * score,
        Delimiter::DoubleColon if usual_length == 2 => DISCOUNT * score,
        _ => score,
    }
}

/// In `a b 0,5` the comma is a decimal mark.
fn commas_are_decimal(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let [customer, item, values @ ..] = &words[..] else {
        return false;
    };
    if customer.contains(',') || item.contains(',') || values.is_empty() {
        return false;
    }
    values
        .iter()
        .all(|value| !value.contains(',') || is_number(value))
}

/// Refuses a list whose every row seems to have a second delimiter, in one of the `sides`.
pub fn refuse_a_second(
    rows: &[TextRow],
    delimiter: Delimiter,
    [customer, item]: [usize; 2],
) -> Parsed<()> {
    let rows = &rows[..rows.len().min(TRIAL_ROWS)];
    let Some(top) = rows.first().filter(|row| !row.raw().contains('"')) else {
        return Ok(());
    };
    let ends_in_a_number = top.width() == 2 && column_cells(rows, item).all(is_number);
    for &other in Delimiter::VARIANTS {
        let parts_all = |column, is_telling: &dyn Fn(&str) -> bool| {
            column_cells(rows, column).all(|cell| match cell.split_once(other.mark()) {
                Some((before, after)) if other == Delimiter::Space => {
                    is_number(before) && is_number(after)
                }
                // After the comma of a name comes a space.
                Some((_, after)) => !after.starts_with(' ') && is_telling(after),
                None => false,
            })
        };
        if parts_all(item, &is_number) || (ends_in_a_number && parts_all(customer, &|_| true)) {
            let [own_flag, other_flag]: [&str; 2] = [delimiter.into(), other.into()];
            return Err(top.fault(format!(
                "the rows have two separators, {} and {}. If both part columns, use --delimiter \
                 {own_flag},{other_flag}. If the second belongs to the names, use --delimiter \
                 {own_flag}.",
                delimiter.label(),
                other.label()
            )));
        }
    }
    Ok(())
}
