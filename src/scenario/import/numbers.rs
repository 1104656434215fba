//! Numbers as spreadsheets write them: decimal commas, grouped thousands, percentages and currencies.

use std::ops::Range;

use clap::ValueEnum;

use crate::model::limits;
use crate::scenario::parse_number;
use crate::scenario::source::{Fault, Parsed};
use crate::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Decimal {
    Point,
    Comma,
}

/// The cell without a currency sign, and with a plain minus.
fn bare(cell: &str) -> String {
    let inner = cell.trim_matches(|c: char| c.is_whitespace() || "$€£¥".contains(c));
    inner
        .chars()
        .filter(|c| !"\u{a0}\u{202f}'".contains(*c))
        .map(|c| if c == '−' { '-' } else { c })
        .collect()
}

/// The cell's value, if `decimal` is the decimal mark and the other one groups thousands.
fn value(cell: &str, decimal: Decimal) -> Option<f64> {
    if !cell.contains([',', '.']) || (decimal == Decimal::Point && !cell.contains(',')) {
        return parse_number(cell).or_else(|| parse_number(&bare(cell)));
    }
    let (mark, group) = if decimal == Decimal::Point {
        ('.', ',')
    } else {
        (',', '.')
    };
    let cell = bare(cell);
    let (whole, fraction) = cell.split_once(mark).unwrap_or((&cell, ""));
    let mut groups = whole
        .trim_start_matches(['-', '+'])
        .trim_end_matches('%')
        .split(group);
    let leads = groups
        .next()
        .is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
    let grouped = leads
        && groups
            .all(|digits| digits.len() == 3 && digits.bytes().all(|byte| byte.is_ascii_digit()));
    if fraction.contains(group) || (whole.contains(group) && !grouped) {
        return None;
    }
    parse_number(&cell.replace(group, "").replace(mark, "."))
}

pub fn is_number(cell: &str) -> bool {
    value(cell, Decimal::Point)
        .or_else(|| value(cell, Decimal::Comma))
        .is_some()
}

/// A cell that says "no value".
pub fn is_blank(cell: &str) -> bool {
    ["", "-", "na", "n/a", "nan", "null"]
        .iter()
        .any(|word| cell.eq_ignore_ascii_case(word))
}

/// Reads one file's values, which share a decimal mark.
pub struct Numbers {
    /// The mark, where the flag or the file settles it.
    decimal: Option<Decimal>,
    told: bool,
    semicolons: bool,
}

impl Numbers {
    pub fn new<'a>(
        cells: impl Iterator<Item = &'a str>,
        told: Option<Decimal>,
        semicolons: bool,
    ) -> Self {
        let (mut points, mut commas) = (false, false);
        for cell in cells.filter(|cell| cell.contains([',', '.'])) {
            let (point, comma) = (
                value(cell, Decimal::Point).is_some(),
                value(cell, Decimal::Comma).is_some(),
            );
            points |= point && !comma;
            commas |= comma && !point;
        }
        let shown = (points != commas).then_some(if points {
            Decimal::Point
        } else {
            Decimal::Comma
        });
        Self {
            decimal: told.or(shown),
            told: told.is_some(),
            semicolons,
        }
    }

    pub fn read(&self, cell: &str, span: &Range<usize>) -> Parsed<f64> {
        let fault = |message: String| Err(Fault::new(span.clone(), message));
        if let Some(x) = self.decimal.and_then(|decimal| value(cell, decimal)) {
            return Ok(x + 0.0);
        }
        match (value(cell, Decimal::Point), value(cell, Decimal::Comma)) {
            _ if is_blank(cell) => {
                fault("a value is missing here. Fill it in, or use --ignore-values.".into())
            }
            (None, None) => fault(format!(
                "{} is not a number. Correct it, or use --ignore-values.",
                quoted(cell)
            )),
            _ if self.told => fault(format!(
                "{} does not have the mark that --decimal names.",
                quoted(cell)
            )),
            (Some(_), Some(x)) if self.semicolons && cell.contains(',') => Ok(x + 0.0),
            (Some(point), Some(comma)) if cell.contains(',') => fault(format!(
                "{} could be {point} or {comma}. Say which with --decimal point or --decimal comma.",
                quoted(cell)
            )),
            (Some(x), _) | (_, Some(x)) => Ok(x + 0.0),
        }
    }

    pub fn weight(&self, cell: &str, span: &Range<usize>) -> Parsed<f64> {
        let message = match self.read(cell, span)? {
            w if w < 0.0 => format!("{} is negative, which a weight cannot be", quoted(cell)),
            w if w > limits::WEIGHT => format!(
                "{} is past the largest weight, {:e}",
                quoted(cell),
                limits::WEIGHT
            ),
            w => return Ok(w),
        };
        Err(Fault::new(
            span.clone(),
            format!("{message}. --ignore-values keeps the edges and drops the values."),
        ))
    }

    /// `in_percent` says that the column's name does.
    pub fn chance(&self, cell: &str, in_percent: bool, span: &Range<usize>) -> Parsed<f64> {
        let p = if in_percent && !cell.ends_with('%') {
            self.read(&format!("{cell}%"), span)?
        } else {
            self.read(cell, span)?
        };
        if (0.0..=1.0).contains(&p) {
            return Ok(p);
        }
        let advice = "Write a percentage as 50%; or read the column with --weight-column, or use --ignore-values";
        Err(Fault::new(
            span.clone(),
            format!(
                "{} is not a probability from 0 to 1. {advice}.",
                quoted(cell)
            ),
        ))
    }
}
