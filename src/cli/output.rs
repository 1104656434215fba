//! Results to stdout, and remarks and progress to stderr.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use serde_json::{Value, json};

use crate::error::Result;
use crate::model::Estimate;
use crate::progress::{Progress, Watch};
use crate::text::{self, digits};

pub fn print(text: impl AsRef<[u8]>) -> Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_ref())?;
    Ok(out.flush()?)
}

/// JSON with nothing in it that a terminal would act on. `serde_json` escapes only the first 32 characters.
pub fn json_line(value: &impl Serialize, pretty: bool) -> Result<String> {
    let json = if pretty {
        serde_json::to_string_pretty(value)
    } else {
        serde_json::to_string(value)
    };
    let mut out = String::new();
    for c in json.map_err(io::Error::from)?.chars() {
        if c != '\n' && text::is_unsafe(c) {
            out += &format!("\\u{:04x}", u32::from(c))
        } else {
            out.push(c)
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
pub struct Csv(csv::Writer<io::StdoutLock<'static>>);

impl Csv {
    pub fn new(header: &[&str]) -> Result<Self> {
        let mut csv = Self(csv::Writer::from_writer(io::stdout().lock()));
        csv.row(header)?;
        Ok(csv)
    }

    pub fn row<S: AsRef<str>>(&mut self, cells: &[S]) -> Result<()> {
        self.0
            .write_record(cells.iter().map(AsRef::as_ref))
            .map_err(|error| match error.into_kind() {
                csv::ErrorKind::Io(error) => error.into(),
                other => crate::Error::failure(format!("cannot write CSV: {other:?}")),
            })
    }

    pub fn finish(mut self) -> Result<()> {
        Ok(self.0.flush()?)
    }
}

/// A user's name as a cell. An apostrophe keeps a spreadsheet from running it as a formula.
pub fn cell(name: &str) -> Cow<'_, str> {
    let name = text::clean(name);
    if name
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    {
        format!("'{name}").into()
    } else {
        name
    }
}

/// Lines up columns: the first to the left, and the others too unless they are listed as numbers.
pub fn columns(rows: &[Vec<String>], numbers: &[usize]) -> String {
    let width = |at: usize| {
        rows.iter()
            .filter(|row| at + 1 < row.len() || numbers.contains(&at))
            .filter_map(|row| row.get(at))
            .map(|cell| text::width(cell))
            .max()
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(|at| width(at).unwrap_or(0))
        .collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .enumerate()
            .map(|(at, (cell, width))| {
                let gap = " ".repeat(width.saturating_sub(text::width(cell)));
                if numbers.contains(&at) {
                    format!("  {gap}{cell}")
                } else {
                    format!("  {cell}{gap}")
                }
            });
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// Runs `work` with a progress bar, if stderr is a terminal and the work takes long enough to need one.
pub fn with_progress<T>(work: impl FnOnce(&Watch) -> Result<T>) -> Result<T> {
    if !io::stderr().is_terminal() {
        return work(&Watch::default());
    }
    let style = ProgressStyle::with_template("{bar:24} {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let (bar, started) = (ProgressBar::new(1000).with_style(style), Instant::now());
    let shown = bar.clone();
    let result = work(&Watch::new(move |progress: Progress| {
        if started.elapsed() > Duration::from_millis(200) {
            shown.set_message(progress.to_string());
            shown.set_position((1000.0 * progress.share()) as u64);
        }
    }));
    bar.finish_and_clear();
    result
}

/// A figure in a report.
pub fn figure(x: f64) -> String {
    digits(x, 6)
}
