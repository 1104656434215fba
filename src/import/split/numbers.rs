//! Numbers as spreadsheets write them: decimal commas, grouped thousands, percentages and
//! currencies.

use std::ops::Range;

use crate::import::reading::{Decimal, Delimiter, Reading};
use crate::model::limits;
use crate::scenario::fault::{Fault, Parsed};
use crate::scenario::syntax::{parse_number, without_negative_zero};
use crate::text::quoted;

const CURRENCY_SIGNS: [char; 4] = ['$', '€', '£', '¥'];
/// No-break spaces and the Swiss apostrophe, which can only be there to group thousands.
const GROUPING_MARKS: [char; 3] = ['\u{a0}', '\u{202f}', '\''];
const TYPESET_MINUS: char = '−';
/// Sums of counts stay exact.
const MOST_COUNTED: f64 = 1e15;
const BLANK_WORDS: [&str; 6] = ["", "-", "na", "n/a", "nan", "null"];

/// The cell without a currency sign or [`GROUPING_MARKS`], and with a plain minus.
fn undecorated(cell: &str) -> String {
    cell.trim_matches(|c: char| c.is_whitespace() || CURRENCY_SIGNS.contains(&c))
        .chars()
        .filter(|c| !GROUPING_MARKS.contains(c))
        .map(|c| if c == TYPESET_MINUS { '-' } else { c })
        .collect()
}

/// The cell's value, if `decimal` is the decimal mark and the other one groups thousands.
fn value(cell: &str, decimal: Decimal) -> Option<f64> {
    let (decimal_mark, group_mark) = match decimal {
        Decimal::Point => ('.', ','),
        Decimal::Comma => (',', '.'),
    };
    let is_plain = !cell.contains(',') && !cell.contains(group_mark);
    if is_plain {
        // Most cells parse as they are, without a copy.
        return parse_number(cell).or_else(|| parse_number(&undecorated(cell)));
    }
    let cell = undecorated(cell);
    let (whole, fraction) = cell.split_once(decimal_mark).unwrap_or((&cell, ""));
    let is_badly_grouped = whole.contains(group_mark) && !is_in_thousands(whole, group_mark);
    if is_badly_grouped || fraction.contains(group_mark) {
        return None;
    }
    let plain = cell.replace(group_mark, "").replace(decimal_mark, ".");
    parse_number(&plain)
}

/// True of `1,234,567`, but not of `0,123` or `1,23`.
fn is_in_thousands(whole: &str, group_mark: char) -> bool {
    let digits = whole.trim_start_matches(['-', '+']).trim_end_matches('%');
    let mut groups = digits.split(group_mark);
    let first = groups.next().unwrap_or("");
    let starts_well = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let is_three_digits =
        |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
    starts_well && groups.all(is_three_digits)
}

pub fn is_number(cell: &str) -> bool {
    value(cell, Decimal::Point).is_some() || value(cell, Decimal::Comma).is_some()
}

/// A count has no fraction, so `1,200` and `1.200` are both over a thousand.
pub fn as_count(cell: &str) -> Option<f64> {
    let readings = [Decimal::Point, Decimal::Comma].map(|decimal| value(cell, decimal));
    let is_count = |number: &f64| (0.0..=MOST_COUNTED).contains(number) && number.fract() == 0.0;
    let counts = readings.into_iter().flatten().filter(is_count);
    counts.reduce(f64::max).filter(|_| !cell.contains('%'))
}

pub fn read_count(cell: &str, span: &Range<usize>) -> Parsed<f64> {
    let message = || {
        format!(
            "{} is no count. Write a whole number, from 0 up.",
            quoted(cell)
        )
    };
    as_count(cell).ok_or_else(|| Fault::new(span.clone(), message()))
}

/// A cell that says "no value".
pub fn is_blank(cell: &str) -> bool {
    BLANK_WORDS
        .iter()
        .any(|word| cell.eq_ignore_ascii_case(word))
}

pub fn is_word(cell: &str) -> bool {
    !is_number(cell) && !is_blank(cell)
}

/// The mark of the cells that can be read in only one way, if there are some and they agree.
fn evident_decimal<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Decimal> {
    let mut some_need_point = false;
    let mut some_need_comma = false;
    for cell in cells.filter(|cell| cell.contains([',', '.'])) {
        match (value(cell, Decimal::Point), value(cell, Decimal::Comma)) {
            (Some(_), None) => some_need_point = true,
            (None, Some(_)) => some_need_comma = true,
            _ => {}
        }
    }
    match (some_need_point, some_need_comma) {
        (true, false) => Some(Decimal::Point),
        (false, true) => Some(Decimal::Comma),
        _ => None,
    }
}

/// Reads one file's values, which share a decimal mark.
pub struct NumberReader<'a> {
    reading: &'a Reading,
    /// The mark, where the flag or the file settles it.
    decimal: Option<Decimal>,
    pub delimiter: Delimiter,
    /// The reading of a cell such as `1.200`, if there was one before the mark was settled.
    assumed: Option<Decimal>,
}

impl<'a> NumberReader<'a> {
    /// What to say where [`Self::learn`] fails.
    pub const OTHER_MARK: &'static str = "from about here the numbers show another decimal mark than was \
                                          assumed above. Say which with --decimal point or --decimal comma.";

    pub fn new(reading: &'a Reading, delimiter: Delimiter) -> Self {
        Self {
            reading,
            decimal: reading.decimal,
            delimiter,
            assumed: None,
        }
    }

    /// Without a flag, takes the mark from the cells that are about to be read. False if they show
    /// that earlier ones were misread.
    pub fn learn<'c>(&mut self, cells: impl Iterator<Item = &'c str> + Clone) -> bool {
        if self.decimal.is_some() {
            return true;
        }
        self.decimal = evident_decimal(cells.clone());
        if let Some(decimal) = self.decimal {
            return self.assumed.is_none_or(|assumed| assumed == decimal);
        }
        let is_in_doubt = |cell: &&str| {
            cell.contains([',', '.'])
                && value(cell, Decimal::Point)
                    .and(value(cell, Decimal::Comma))
                    .is_some()
        };
        if let Some(cell) = cells.into_iter().find(is_in_doubt) {
            self.assumed = Some(if cell.contains(',') {
                Decimal::Comma
            } else {
                Decimal::Point
            });
        }
        true
    }

    pub fn read(&self, cell: &str, span: &Range<usize>) -> Parsed<f64> {
        match self.parse(cell) {
            Ok(number) => Ok(without_negative_zero(number)),
            Err(message) => Err(Fault::new(span.clone(), message)),
        }
    }

    fn parse(&self, cell: &str) -> Result<f64, String> {
        if let Some(decimal) = self.decimal
            && let Some(number) = value(cell, decimal)
        {
            return Ok(number);
        }
        let advice = self.reading.how_to_drop_values();
        if is_blank(cell) {
            return Err(format!("a value is missing here. Fill it in, or {advice}."));
        }
        let with_point = value(cell, Decimal::Point);
        let with_comma = value(cell, Decimal::Comma);
        let Some(number) = with_point.or(with_comma) else {
            let shown = quoted(cell);
            return Err(format!("{shown} is not a number. Correct it, or {advice}."));
        };
        if self.reading.decimal.is_some() {
            let shown = quoted(cell);
            return Err(format!(
                "{shown} does not have the mark that --decimal names."
            ));
        }
        // `1.200` is read as a decimal without asking, but `1,200` is in doubt.
        if let Some(point) = with_point
            && let Some(comma) = with_comma
            && cell.contains(',')
        {
            // Spreadsheets part cells with semicolons where the comma is the decimal mark.
            if self.delimiter == Delimiter::Semicolon {
                return Ok(comma);
            }
            return Err(format!(
                "{} could be {point} or {comma}. \
                 Say which with --decimal point or --decimal comma.",
                quoted(cell)
            ));
        }
        Ok(number)
    }

    pub fn weight(&self, cell: &str, span: &Range<usize>) -> Parsed<f64> {
        let w = self.read(cell, span)?;
        let why = if w < 0.0 {
            "is negative, which a weight cannot be".into()
        } else if w > limits::WEIGHT {
            format!("is past the largest weight, {:e}", limits::WEIGHT)
        } else {
            return Ok(w);
        };
        let advice = self.reading.how_to_drop_values();
        let message = format!(
            "{} {why}. To keep the edges without their values, {advice}.",
            quoted(cell)
        );
        Err(Fault::new(span.clone(), message))
    }

    /// With `in_percent`, a number is a percentage even without its sign.
    pub fn chance(&self, cell: &str, in_percent: bool, span: &Range<usize>) -> Parsed<f64> {
        let p = if in_percent && !cell.ends_with('%') {
            self.read(&format!("{cell}%"), span)?
        } else {
            self.read(cell, span)?
        };
        if (0.0..=1.0).contains(&p) {
            return Ok(p);
        }
        let message = format!(
            "{} is not a probability from 0 to 1. Write a percentage as 50%; if these are \
             weights, {}.",
            quoted(cell),
            self.reading.how_to_read_as_weights()
        );
        Err(Fault::new(span.clone(), message))
    }
}
