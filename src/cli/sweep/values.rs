//! The values that a sweep takes.

use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::scenario::edit::mix::rounded;
use crate::scenario::edit::split_outside;
use crate::scenario::{draft, parse_number};

pub const MOST_POINTS: usize = 1000;
const USUAL_POINTS: usize = 11;

#[derive(clap::Args)]
pub struct Values {
    /// The values, with commas between them
    #[arg(long = "values", value_name = "A,B,…", required_unless_present = "from", conflicts_with_all = ["from", "to", "points"], allow_hyphen_values = true)]
    list: Option<String>,
    /// Or a range: its first number
    #[arg(long, value_name = "A", value_parser = number, requires = "to", allow_negative_numbers = true)]
    from: Option<f64>,
    /// Its last number
    #[arg(long, value_name = "B", value_parser = number, requires = "from", allow_negative_numbers = true)]
    to: Option<f64>,
    /// How many evenly spread numbers to take from it [default: 11]
    #[arg(long, value_name = "N", value_parser = crate::cli::args::up_to(MOST_POINTS), requires = "from")]
    points: Option<usize>,
}

fn number(word: &str) -> Result<f64, &'static str> {
    parse_number(word).ok_or("write a number, such as 0.25, 1/4 or 25%")
}

impl Values {
    /// As `--set` takes them. A range of counts is rounded, and has each only once.
    pub fn written(&self, are_counts: bool) -> Result<Vec<String>> {
        let Some(list) = &self.list else {
            return Ok(self
                .range(are_counts)
                .into_iter()
                .map(draft::number)
                .collect());
        };
        let values = split_outside(list, ',');
        if values.len() > MOST_POINTS {
            return Err(Error::input(format!(
                "a sweep takes at most {MOST_POINTS} values. Give fewer."
            )));
        }
        Ok(values
            .into_iter()
            .map(|value| value.trim().into())
            .collect())
    }

    fn range(&self, are_counts: bool) -> Vec<f64> {
        let (from, to) = self.from.zip(self.to).unwrap_or_default();
        let points = self.points.unwrap_or(USUAL_POINTS);
        let at = |point: usize| {
            let number = from + (to - from) * point as f64 / (points - 1).max(1) as f64;
            if are_counts {
                number.round()
            } else {
                rounded(number, 12)
            }
        };
        let mut numbers: Vec<f64> = (0..points).map(at).collect();
        numbers.dedup();
        numbers
    }
}

/// A number where it is one, and otherwise as it was written.
pub fn as_json(written: &str) -> Value {
    match parse_number(written) {
        Some(number) if number.fract() == 0.0 && number.abs() < 1e15 => json!(number as i64),
        Some(number) => json!(number),
        None => json!(written.trim_matches(['"', '\''])),
    }
}
