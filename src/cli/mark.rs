//! `tui mark`.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use serde_json::{Value, json};

use super::args::{OutputForm, Tabular};
use super::output::{self, NO_FIGURE, columns};
use crate::course::Course;
use crate::course::marking::{self, Mark, Marked};
use crate::error::{Error, Kind, Result};
use crate::save;
use crate::scenario::source::unreadable;
use crate::scenario::{Origin, Source};
use crate::text::{self, count};

/// A learning platform gives each student a folder, and may put those in another.
const DEEPEST_FOLDER: usize = 4;
/// In a folder, such files are the course or an earlier table of marks.
const OTHER_ENDINGS: [&str; 2] = ["toml", "csv"];
const NAME_WIDTH: usize = 40;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui mark week3.toml handed-in
  tui mark week3.toml handed-in --csv > marks.csv

A file that cannot be marked is named on stderr, after the table of the others. The exit status is then 2.")]
pub struct Args {
    /// The course, or the one scenario, that the students were given
    #[arg(value_hint = ValueHint::FilePath)]
    course: PathBuf,
    /// The files that they handed in, or folders of them
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::AnyPath)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    form: Tabular,
}

struct Row {
    file: String,
    marked: Marked,
}

pub fn run(args: &Args) -> Result<()> {
    let origin = Origin::from_argument(&args.course)?;
    let course = Course::read_any(&origin, &origin.read()?)?;
    let labels = marking::labels(&course);
    if labels.is_empty() {
        return Err(Error::input(
            "this course has no [[question]], so there is nothing to mark.",
        ));
    }
    let mut files = Vec::new();
    let mut refused = Vec::new();
    for path in &args.files {
        gather(path, 0, &mut files, &mut refused);
    }
    if files.is_empty() && refused.is_empty() {
        return Err(Error::input(
            "there are no files to mark there. Each student hands in one .json file.",
        ));
    }
    let edition = course.edition();
    let mut rows = Vec::new();
    output::with_progress(|monitor| {
        for (done, path) in files.iter().enumerate() {
            monitor.count("files", done, files.len())?;
            match Source::read(path)
                .and_then(|file| marking::mark(&course, &edition, &file, &monitor.quiet()))
            {
                Ok(marked) => rows.push(Row {
                    file: save::shown(path),
                    marked,
                }),
                Err(error) if error.kind() == Kind::Abandoned => return Err(error),
                Err(error) => refused.push(error.sentence()),
            }
        }
        Ok(())
    })?;
    rows.sort_by(|one, other| one.marked.student.name().cmp(other.marked.student.name()));
    match args.form.form() {
        OutputForm::Text => output::print(table(&course, &labels, &rows))?,
        OutputForm::Csv => output::print(csv(&labels, &rows)?)?,
        OutputForm::Json => output::print_json(&as_json(&labels, &rows, &refused))?,
    }
    remark_on(&rows, &refused)
}

fn gather(path: &Path, depth: usize, files: &mut Vec<PathBuf>, refused: &mut Vec<String>) {
    if !path.is_dir() {
        files.push(path.into());
        return;
    }
    let mut inside: Vec<PathBuf> = match path.read_dir() {
        Ok(entries) => entries.flatten().map(|entry| entry.path()).collect(),
        Err(error) => return refused.push(unreadable(&save::shown(path), &error).sentence()),
    };
    inside.sort();
    for entry in inside {
        let is_hidden = entry
            .file_name()
            .is_some_and(|name| name.to_string_lossy().starts_with('.'));
        let ending = entry.extension().unwrap_or_default().to_ascii_lowercase();
        if is_hidden || OTHER_ENDINGS.iter().any(|other| ending == *other) {
            continue;
        }
        if entry.is_file() || (entry.is_dir() && depth < DEEPEST_FOLDER) {
            gather(&entry, depth + 1, files, refused);
        } else {
            refused.push(format!(
                "{} is no ordinary file, or lies too deep.",
                save::shown(&entry)
            ));
        }
    }
}

fn remark_on(rows: &[Row], refused: &[String]) -> Result<()> {
    for same in rows.chunk_by(|one, other| one.marked.student == other.marked.student) {
        if let [first, _, ..] = same {
            let files = text::list(same.iter().map(|row| &row.file), "and");
            output::remark(&format!(
                "{} has more than one row: {files}.",
                first.marked.student.name()
            ));
        }
    }
    for why in refused {
        output::remark(&format!("not marked: {why}"));
    }
    if refused.is_empty() {
        return Ok(());
    }
    Err(Error::input(format!(
        "{} could not be marked. Ask for a fresh copy, or mark it against the course that it was made for.",
        count(refused.len(), "file")
    )))
}

/// A heading, and a line for each row. `signs` stand for a right answer, a wrong one and none.
fn cells(
    labels: &[String],
    rows: &[Row],
    signs: [&str; 3],
    as_cell: impl Fn(&str) -> String,
) -> Vec<Vec<String>> {
    let line = |first: String, marks: Vec<String>, last: [String; 3]| {
        [vec![first], marks, last.into()].concat()
    };
    let mut lines = vec![line(
        "student".into(),
        labels.into(),
        ["right", "of", "file"].map(String::from),
    )];
    for Row { file, marked } in rows {
        let sign = |mark: &Option<Mark>| {
            mark.as_ref()
                .map_or(signs[2], |mark| signs[usize::from(!mark.is_right)])
                .to_owned()
        };
        let totals = [
            marked.right().to_string(),
            labels.len().to_string(),
            as_cell(file),
        ];
        lines.push(line(
            as_cell(marked.student.name()),
            marked.marks.iter().map(sign).collect(),
            totals,
        ));
    }
    lines
}

fn table(course: &Course, labels: &[String], rows: &[Row]) -> String {
    let lines = cells(labels, rows, ["✓", "✗", NO_FIGURE], |words| {
        text::name(words, NAME_WIDTH)
    });
    let figures: Vec<usize> = (1..labels.len() + 3).collect();
    format!(
        "{}\n{}Column 1.2 would be question 2 of lesson 1. ✓ is right, ✗ wrong, and {NO_FIGURE} not answered.\n",
        text::clean(&course.title),
        columns(&lines, &figures)
    )
}

fn csv(labels: &[String], rows: &[Row]) -> Result<String> {
    // A spreadsheet would take a bare 1.10 for the number 1.1.
    let labels: Vec<String> = labels.iter().map(|label| format!("q{label}")).collect();
    output::csv_text(&cells(&labels, rows, ["1", "0", ""], |words| {
        output::cell(words).into()
    }))
}

fn as_json(labels: &[String], rows: &[Row], refused: &[String]) -> Value {
    let answer = |(label, mark): (&String, &Option<Mark>)| {
        let mark = mark.as_ref()?;
        Some(
            json!({"question": label, "said": mark.said, "answer": mark.answer, "right": mark.is_right}),
        )
    };
    let student = |Row { file, marked }: &Row| {
        let answers: Value = labels
            .iter()
            .zip(&marked.marks)
            .filter_map(answer)
            .collect();
        json!({"student": marked.student.name(), "file": file, "right": marked.right(), "answers": answers})
    };
    json!({"questions": labels, "students": rows.iter().map(student).collect::<Value>(), "not_marked": refused})
}
