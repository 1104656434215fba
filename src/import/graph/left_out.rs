//! The rows and columns of a file that gave no edge, for the report.

use std::ops::RangeInclusive;

/// For each reason. A log can have a million such lines.
const MOST_STRETCHES: usize = 20;

struct Lines {
    why: &'static str,
    stretches: Vec<RangeInclusive<usize>>,
    unlisted: usize,
}

#[derive(Default)]
pub struct LeftOut {
    columns: Vec<String>,
    lines: Vec<Lines>,
}

impl LeftOut {
    pub fn column(&mut self, label: &str, why: &str) {
        self.columns.push(format!("{label}: {why}"));
    }

    pub fn line(&mut self, line: usize, why: &'static str) {
        let Some(lines) = self.lines.iter_mut().find(|lines| lines.why == why) else {
            return self.lines.push(Lines {
                why,
                stretches: vec![line..=line],
                unlisted: 0,
            });
        };
        let has_room = lines.stretches.len() < MOST_STRETCHES;
        match lines.stretches.last_mut() {
            Some(last) if *last.end() == line => {}
            Some(last) if last.end() + 1 == line => *last = *last.start()..=line,
            _ if has_room => lines.stretches.push(line..=line),
            _ => lines.unlisted += 1,
        }
    }

    /// A line of the report for each column, and for each reason to leave out a row.
    pub fn describe(&self) -> Vec<String> {
        let rows = self.lines.iter().map(Lines::describe);
        self.columns.iter().cloned().chain(rows).collect()
    }
}

impl Lines {
    fn describe(&self) -> String {
        let show = |stretch: &RangeInclusive<usize>| match (stretch.start(), stretch.end()) {
            (start, end) if start == end => start.to_string(),
            (start, end) => format!("{start}–{end}"),
        };
        let mut listed = self
            .stretches
            .iter()
            .map(show)
            .collect::<Vec<_>>()
            .join(", ");
        let noun = if listed.contains([',', '–']) {
            "lines"
        } else {
            "line"
        };
        if self.unlisted > 0 {
            listed += &format!(" and {} more", crate::text::thousands(self.unlisted));
        }
        format!("{noun} {listed}: {}", self.why)
    }
}
