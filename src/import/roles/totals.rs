//! Tells a matrix's totals from its customers and items. A name alone is no evidence: the numbers
//! have to bear it out.

use super::headings::words;
use crate::import::reading::Totals;

const SUM_WORDS: [&str; 12] = [
    "total",
    "totals",
    "sum",
    "subtotal",
    "summe",
    "gesamt",
    "gesamtergebnis",
    "totale",
    "totaal",
    "somme",
    "suma",
    "合計",
];
const OTHER_NAMES: [&str; 8] = [
    "all", "overall", "margin", "margins", "mean", "average", "avg", "count",
];
/// The figures under a named total may have been rounded.
const NAMED_TOLERANCE: f64 = 0.02;
const UNNAMED_TOLERANCE: f64 = 1e-9;

pub fn is_called_a_total(label: &str) -> bool {
    let words = words(label);
    let is_other = matches!(&words[..], [only] if OTHER_NAMES.contains(&only.as_str()));
    is_other || (words.len() <= 2 && words.iter().any(|word| SUM_WORDS.contains(&word.as_str())))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Total,
    /// It is called a total, and is none.
    OnlyInName,
    /// It adds up, and nothing else says that it is a total.
    InDoubt,
}

/// A matrix by its rows, or by its columns.
pub struct Lines<'a> {
    pub labels: &'a [&'a str],
    /// Those of the lines that cross these.
    pub crossing: &'a [&'a str],
    /// By a line and one that crosses it; `None` if the cell holds no number.
    pub value: &'a dyn Fn(usize, usize) -> Option<f64>,
}

type Summary<'a> = &'a dyn Fn(&[f64]) -> f64;

/// A cell of a line that may be a total, and the numbers that it would be the total of.
struct Tally {
    stated: Option<f64>,
    parts: Vec<f64>,
}

fn plain(labels: &[&str]) -> Vec<usize> {
    (0..labels.len())
        .filter(|&line| !is_called_a_total(labels[line]))
        .collect()
}

fn is_near(stated: f64, computed: f64, tolerance: f64) -> bool {
    (stated - computed).abs() <= tolerance * computed.abs()
}

impl Lines<'_> {
    fn tallies(&self, line: usize) -> impl Iterator<Item = Tally> {
        let others: Vec<usize> = plain(self.labels)
            .into_iter()
            .filter(|&other| other != line)
            .collect();
        plain(self.crossing).into_iter().map(move |across| Tally {
            stated: (self.value)(line, across),
            parts: others
                .iter()
                .filter_map(|&other| (self.value)(other, across))
                .collect(),
        })
    }

    /// Whether it is the others' sum, count or mean. A formula that was saved with no result
    /// passes.
    fn summarises(&self, line: usize) -> bool {
        let sum = |parts: &[f64]| parts.iter().sum::<f64>();
        let count = |parts: &[f64]| parts.iter().filter(|&&part| part != 0.0).count() as f64;
        let mean = |parts: &[f64]| sum(parts) / parts.len() as f64;
        let mean_of_edges = |parts: &[f64]| sum(parts) / count(parts).max(1.0);
        let summaries: [Summary; 4] = [&sum, &count, &mean, &mean_of_edges];
        summaries.iter().any(|summary| {
            self.tallies(line).all(|tally| {
                tally
                    .stated
                    .is_none_or(|stated| is_near(stated, summary(&tally.parts), NAMED_TOLERANCE))
            })
        })
    }

    /// If the last line is exactly the others' sum: in how many places that took an addition.
    pub fn additions_in_last(&self) -> Option<usize> {
        let mut additions = 0;
        for tally in self.tallies(self.labels.len().checked_sub(1)?) {
            if !is_near(
                tally.stated.unwrap_or(0.0),
                tally.parts.iter().sum(),
                UNNAMED_TOLERANCE,
            ) {
                return None;
            }
            additions += usize::from(tally.parts.iter().filter(|&&part| part != 0.0).count() > 1);
        }
        Some(additions)
    }

    /// The lines that are not plainly vertices. `crossing_additions` is [`Self::additions_in_last`]
    /// of the lines that cross them.
    pub fn judge(
        &self,
        crossing_additions: Option<usize>,
        flag: Option<Totals>,
    ) -> Vec<(usize, Verdict)> {
        if flag == Some(Totals::Keep) || self.labels.len() < 2 || plain(self.labels).is_empty() {
            return Vec::new();
        }
        let last = self.labels.len() - 1;
        let is_told = flag == Some(Totals::Drop);
        let crossing_last = self.crossing.last().copied().unwrap_or("");
        let verdict = |line: usize| {
            let label = self.labels[line];
            if is_called_a_total(label) {
                // A pivot table puts the same name on both margins, whatever they summarise.
                let has_a_twin =
                    line == last && label == crossing_last && self.labels != self.crossing;
                let is_total = is_told
                    || has_a_twin
                    || words(label) == ["grand", "total"]
                    || self.summarises(line);
                return Some(if is_total {
                    Verdict::Total
                } else {
                    Verdict::OnlyInName
                });
            }
            let additions = self.additions_in_last().filter(|_| line == last)?;
            let has_a_twin = label == crossing_last && crossing_additions.is_some();
            match additions {
                0 => None,
                _ if is_told || has_a_twin => Some(Verdict::Total),
                1 => None,
                _ => Some(Verdict::InDoubt),
            }
        };
        let suspects =
            (0..=last).filter(|&line| line == last || is_called_a_total(self.labels[line]));
        suspects
            .filter_map(|line| Some((line, verdict(line)?)))
            .collect()
    }
}
