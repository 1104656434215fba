//! An answer that is a number.

use super::Judged;
use crate::model::Estimate;
use crate::scenario::parse_number;
use crate::text::{num, thousands};

/// The LP is solved to this share, so no answer has to be nearer.
const LEAST_TOLERANCE: f64 = 2e-6;
/// A sum is written out in at most this many lines.
const MOST_PARTS: usize = 5;

pub struct Figure {
    pub value: Estimate,
    pub within: f64,
    pub working: Vec<String>,
    /// Wrong answers that are easy to come by, each with the mistake behind it.
    pub slips: Vec<(f64, &'static str)>,
}

impl Figure {
    pub fn new(value: Estimate, working: Vec<String>) -> Self {
        Self {
            value,
            within: 0.0,
            working,
            slips: Vec::new(),
        }
    }

    pub fn exact(value: f64, working: Vec<String>) -> Self {
        Self::new(Estimate::exact(value), working)
    }

    pub fn judge(&self, typed: &str) -> Result<Judged, String> {
        let readings = readings(typed);
        if readings.is_empty() {
            return Err("Write a number, such as 3.7, 37/10 or 37%.".into());
        }
        let is_near = |value: f64, margin: f64| {
            let allowed = (self.within + LEAST_TOLERANCE) * value.abs() + margin;
            readings
                .iter()
                .any(|reading| (reading - value).abs() <= allowed)
        };
        let is_right = is_near(self.value.value, self.value.margin());
        let slip = self
            .slips
            .iter()
            .find(|&&(slip, _)| !is_right && is_near(slip, 0.0));
        Ok(Judged {
            is_right,
            said: typed.trim().into(),
            remark: slip.map_or("", |&(_, mistake)| mistake).into(),
        })
    }
}

/// What the text may mean. A comma is a decimal point, but `1,200` may also be twelve hundred.
fn readings(typed: &str) -> Vec<f64> {
    let typed = typed.replace('−', "-");
    let has_three_digits =
        |after: &str| after.chars().take_while(char::is_ascii_digit).count() == 3;
    let may_be_thousands =
        !typed.trim_start().starts_with('0') && typed.split(',').skip(1).all(has_three_digits);
    let whole = parse_number(&typed.replace(',', "")).filter(|_| may_be_thousands);
    parse_number(&typed.replace(',', "."))
        .into_iter()
        .chain(whole)
        .collect()
}

/// A line for each part of a sum, and one for all those that do not fit.
pub fn parts(all: impl IntoIterator<Item = (String, f64)>) -> Vec<String> {
    let mut all: Vec<(String, f64)> = all.into_iter().collect();
    if all.len() > MOST_PARTS {
        let rest = all.split_off(MOST_PARTS - 1);
        let sum: f64 = rest.iter().map(|(_, value)| value).sum();
        all.push((
            format!("{} more together: {}", thousands(rest.len()), num(sum)),
            sum,
        ));
    }
    all.into_iter().map(|(line, _)| line).collect()
}
