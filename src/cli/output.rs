//! Results to stdout, and remarks and progress to stderr.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::model::Estimate;
use crate::progress::{Monitor, Progress};
use crate::text::{self, digits};

/// What a table for people shows where there is no figure.
pub const NO_FIGURE: &str = "–";
/// A spreadsheet runs a cell that starts with one of these as a formula.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// Work that ends sooner than this shows no progress bar.
const PROGRESS_DELAY: Duration = Duration::from_millis(200);
const PROGRESS_STEPS: u64 = 1000;

pub fn print(text: impl AsRef<[u8]>) -> Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_ref())?;
    Ok(out.flush()?)
}

/// JSON with nothing in it that a terminal would act on. `serde_json` escapes only the first 32
/// control characters.
pub fn json_line(value: &impl Serialize, pretty: bool) -> Result<String> {
    let json = if pretty {
        serde_json::to_string_pretty(value)
    } else {
        serde_json::to_string(value)
    };
    let mut out = String::new();
    for c in json.map_err(io::Error::from)?.chars() {
        if c != '\n' && text::is_unsafe(c) {
            out += &format!("\\u{:04x}", u32::from(c));
        } else {
            out.push(c);
        }
    }
    Ok(out + "\n")
}

pub fn print_json(value: &Value) -> Result<()> {
    print(json_line(value, true)?)
}

pub fn estimate_json(estimate: Estimate) -> Value {
    match estimate.stderr {
        None => json!({"value": estimate.value, "exact": true}),
        Some(stderr) => json!({"value": estimate.value, "exact": false, "stderr": stderr}),
    }
}

pub fn remark(line: &str) {
    // A remark that cannot be written is no reason to fail.
    let _ = writeln!(io::stderr(), "{}", text::clean(line));
}

/// Rows of CSV on stdout.
pub struct Csv {
    writer: csv::Writer<io::StdoutLock<'static>>,
}

impl Csv {
    pub fn new(header: &[&str]) -> Result<Self> {
        let writer = csv::Writer::from_writer(io::stdout().lock());
        let mut csv = Self { writer };
        csv.row(header)?;
        Ok(csv)
    }

    pub fn row<S: AsRef<str>>(&mut self, cells: &[S]) -> Result<()> {
        let written = self.writer.write_record(cells.iter().map(AsRef::as_ref));
        written.map_err(|error| match error.into_kind() {
            // Unwrapped, so that a closed pipe is known for what it is.
            csv::ErrorKind::Io(error) => error.into(),
            other => Error::failure(format!("cannot write CSV: {other:?}")),
        })
    }

    pub fn finish(mut self) -> Result<()> {
        Ok(self.writer.flush()?)
    }
}

/// Rows of CSV as one text.
pub fn csv_text(rows: &[Vec<String>]) -> Result<String> {
    let mut bytes = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut bytes);
    for row in rows {
        writer.write_record(row).map_err(io::Error::from)?;
    }
    writer.flush()?;
    drop(writer);
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// A user's name as a cell. An apostrophe keeps a spreadsheet from running it as a formula.
pub fn cell(name: &str) -> Cow<'_, str> {
    let name = text::clean(name);
    if name.trim_start().starts_with(FORMULA_SIGNS) {
        format!("'{name}").into()
    } else {
        name
    }
}

/// A cell of CSV that is empty if there is no value.
pub fn optional_cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub fn heading_row(headings: &[&str]) -> Vec<String> {
    headings.iter().copied().map(String::from).collect()
}

/// Lines up columns: those listed in `right_aligned` to the right, and the others to the left.
pub fn columns(rows: &[Vec<String>], right_aligned: &[usize]) -> String {
    let column_count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut widths = vec![0; column_count];
    for row in rows {
        for (column, cell) in row.iter().enumerate() {
            // Text at the end of a row may run on without widening its column.
            let ends_row = column + 1 == row.len();
            if !ends_row || right_aligned.contains(&column) {
                widths[column] = text::width(cell).max(widths[column]);
            }
        }
    }

    let mut out = String::new();
    for row in rows {
        let mut line = String::new();
        for (column, cell) in row.iter().enumerate() {
            let gap = " ".repeat(widths[column].saturating_sub(text::width(cell)));
            if right_aligned.contains(&column) {
                line += &format!("  {gap}{cell}");
            } else {
                line += &format!("  {cell}{gap}");
            }
        }
        out += line.trim_end();
        out.push('\n');
    }
    out
}

/// Runs `work` with a progress bar, if stderr is a terminal and the work takes long enough.
pub fn with_progress<T>(work: impl FnOnce(&Monitor) -> Result<T>) -> Result<T> {
    if !io::stderr().is_terminal() {
        return work(&Monitor::default());
    }
    let style = ProgressStyle::with_template("{bar:24} {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(PROGRESS_STEPS).with_style(style);
    let started = Instant::now();
    let shown = bar.clone();
    let monitor = Monitor::new(move |progress: Progress| {
        if started.elapsed() > PROGRESS_DELAY {
            shown.set_message(progress.to_string());
            shown.set_position((PROGRESS_STEPS as f64 * progress.share()) as u64);
        }
    });
    let result = work(&monitor);
    bar.finish_and_clear();
    result
}

/// A figure in a report.
pub fn figure(x: f64) -> String {
    digits(x, 6)
}

/// Null for a figure that is only estimated.
pub fn exact_json(figure: Option<Estimate>) -> Value {
    let exact = figure.filter(|figure| figure.stderr.is_none());
    json!(exact.map(|figure| figure.value))
}
