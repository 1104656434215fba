//! Parses TOML, with a hint for each common slip, and numbers as a scenario may write them.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::fault::{Fault, Parsed, line_around};

pub fn parse_document(text: &str) -> Parsed<Spanned<DeValue<'_>>> {
    let table = DeTable::parse(text).map_err(|error| syntax_fault(text, &error))?;
    // A fault in the document as a whole is shown at its start.
    Ok(Spanned::new(0..0, DeValue::Table(table.into_inner())))
}

fn syntax_fault(text: &str, error: &toml::de::Error) -> Fault {
    let span = error.span().unwrap_or(0..0);
    let line = line_around(text, text.floor_char_boundary(span.start));
    let hint = syntax_hint(&text[line], error.message());
    let message = error.message().trim_end_matches('.');
    Fault::new(span, format!("{message}.{hint}"))
}

fn syntax_hint(line: &str, message: &str) -> &'static str {
    let between_digits = |mark: u8| {
        line.as_bytes()
            .array_windows()
            .any(|&[before, middle, after]| {
                before.is_ascii_digit() && middle == mark && after.is_ascii_digit()
            })
    };
    if line.contains(['“', '”', '‘', '’', '„']) {
        " Curly quotes come from a word processor: use straight quotes (\")."
    } else if line.contains(['\u{a0}', '\u{202f}', '\u{200b}']) {
        " The line holds a no-break or invisible space: retype its spaces."
    } else if message.contains("duplicate") {
        " Give each key once; items, customers and notes take double brackets, as in [[item]]."
    } else if line.contains('%') || between_digits(b'/') {
        " Fractions and percentages go in quotes, as \"1/4\" or \"25%\"."
    } else if line.contains(" .") || line.contains("=.") {
        " A decimal starts with a digit, as 0.5."
    } else if between_digits(b',') {
        " Decimals take a point, as 0.5."
    } else if !line.contains(['=', '[']) {
        " A scenario is TOML, with `key = value` lines; `tui import` reads graphs."
    } else {
        " Text, and any name with spaces or accents, goes in quotes."
    }
}

/// `0.25`, `1/4` or `25%`.
pub fn parse_number(word: &str) -> Option<f64> {
    let word = word.trim();
    if let Some(percent) = word.strip_suffix('%') {
        // Moving the point gives the same number as the decimal would; dividing may not.
        let point_moved = parse_finite(&format!("{}e-2", percent.trim()));
        point_moved.or_else(|| Some(parse_finite(percent)? / 100.0))
    } else if let Some((numerator, denominator)) = word.split_once('/') {
        let quotient = parse_finite(numerator)? / parse_finite(denominator)?;
        quotient.is_finite().then_some(quotient)
    } else {
        parse_finite(word)
    }
}

fn parse_finite(word: &str) -> Option<f64> {
    let number: f64 = word.trim().parse().ok()?;
    number.is_finite().then_some(number)
}

/// Turns -0 into 0, so that no output shows a minus sign that means nothing.
pub fn without_negative_zero(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x }
}
