//! Round numbers for a chart's axes.

use crate::text::{digits, thousands};

/// A number this near a tick, as a share of the step, is on it.
const SLACK: f64 = 1e-6;

/// 1, 2 and 5 times the powers of ten, rising from about `least`.
fn round_steps(least: f64) -> impl Iterator<Item = f64> {
    let first = least.log10().floor() as i32;
    (first..first + 4).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)))
}

/// The horizontal axis. Its ticks are at places from 0 to 1, and rise.
#[derive(Clone)]
pub struct Axis {
    pub name: String,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// For numbers from 0 to `top`.
    pub fn up_to(name: &str, top: f64) -> Self {
        let step = round_steps(top / 10.0).find(|step| top / step < 10.0 + SLACK);
        let step = step.unwrap_or(top);
        let values = (0..=(top / step + SLACK) as usize).map(|count| count as f64 * step);
        Self {
            name: name.into(),
            ticks: values
                .map(|value| (value / top, digits(value, 6)))
                .collect(),
        }
    }

    /// For whole numbers from `first` to `last`. Both have a tick.
    pub fn counting(name: &str, first: usize, last: usize) -> Self {
        let span = (last - first).max(1) as f64;
        let step = round_steps((span / 10.0).max(1.0)).find(|step| span / step <= 10.0);
        let step = step.unwrap_or(span) as usize;
        let between = ((first + 1).next_multiple_of(step)..last).step_by(step);
        let mut counts: Vec<usize> = [first].into_iter().chain(between).chain([last]).collect();
        counts.dedup();
        let tick = |count: usize| ((count - first) as f64 / span, thousands(count));
        Self {
            name: name.into(),
            ticks: counts.into_iter().map(tick).collect(),
        }
    }
}

/// The vertical axis. Its ticks are a whole number of rows apart, so that in a terminal each label
/// stands at its true height.
#[derive(Clone, Copy)]
pub struct Heights {
    low: f64,
    step: f64,
    rows_per_step: usize,
    /// From the lowest tick to the top.
    rows: usize,
}

impl Heights {
    /// The closest fit that holds all from `low` to `high`, with a tick between its ends.
    pub fn new([low, high]: [f64; 2], rows: usize) -> Self {
        let rows = rows.max(1);
        let is_flat = high - low <= SLACK * SLACK * high.abs().max(f64::MIN_POSITIVE.sqrt());
        let high = match high {
            0.0 if is_flat => 1.0,
            _ if is_flat => low + high.abs() / 10.0,
            _ => high,
        };
        let least_rows = (rows / 7).max(if rows < 6 { 1 } else { 2 });
        let fitted = |step: f64| {
            let low = (low / step + SLACK).floor() * step;
            let most_rows = (rows as f64 * step / (high - low) + SLACK) as usize;
            Self {
                low,
                step,
                rows_per_step: most_rows.min((rows / 2).max(1)),
                rows,
            }
        };
        let fits = round_steps((high - low) / 20.0).map(fitted);
        fits.filter(|fit| fit.rows_per_step >= least_rows)
            .min_by(|one, other| one.worth_of_a_row().total_cmp(&other.worth_of_a_row()))
            .unwrap_or(Self {
                low,
                step: high - low,
                rows_per_step: rows,
                rows,
            })
    }

    fn worth_of_a_row(self) -> f64 {
        self.step / self.rows_per_step as f64
    }

    /// Counted from the top, and never outside the plot.
    pub fn row(self, height: f64) -> f64 {
        let above_low = (height - self.low) / self.worth_of_a_row();
        (self.rows as f64 - above_low).clamp(0.0, self.rows as f64)
    }

    /// Each with its row, from the lowest.
    pub fn ticks(self) -> impl Iterator<Item = (usize, String)> {
        (0..=self.rows / self.rows_per_step).map(move |count| {
            let height = self.low + count as f64 * self.step;
            // A label has as many digits as tell it from the next.
            let figures = (height.abs() / self.step).max(1.0).log10() as usize + 2;
            (
                self.rows - count * self.rows_per_step,
                digits(height, figures),
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_label_stands_at_its_own_height_and_the_range_fits() {
        let ranges = [
            [0.0, 96.39],
            [0.43, 0.78],
            [0.6321, 0.6322],
            [0.0, 3e-7],
            [1e9, 7e9],
            [5.0, 5.0],
            [0.0, 0.0],
        ];
        for range in ranges {
            for rows in 2..60 {
                let heights = Heights::new(range, rows);
                let ticks: Vec<_> = heights.ticks().collect();
                assert!(ticks.len() >= 3, "{range:?} {rows} {ticks:?}");
                for (row, label) in ticks {
                    let height = label.replace(',', "").parse().unwrap();
                    assert!((heights.row(height) - row as f64).abs() < 1e-3, "{label}");
                }
                let span =
                    (heights.row(range[0]) - heights.row(range[1])) * heights.worth_of_a_row();
                assert!((span - (range[1] - range[0])).abs() <= 1e-5 * range[1]);
            }
        }
    }

    #[test]
    fn counts_have_round_ticks_and_both_ends() {
        let labels = |axis: Axis| {
            axis.ticks
                .into_iter()
                .map(|tick| tick.1)
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert_eq!(labels(Axis::counting("", 1, 1)), "1");
        assert_eq!(labels(Axis::counting("", 1, 4)), "1 2 3 4");
        assert_eq!(
            labels(Axis::counting("", 0, 532)),
            "0 100 200 300 400 500 532"
        );
        assert_eq!(labels(Axis::up_to("", 1.25)), "0 0.2 0.4 0.6 0.8 1 1.2");
    }
}
