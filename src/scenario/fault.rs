//! What is wrong at some place in a text, and the error that shows that place.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::error::Error;
use crate::text::{clean, thousands};

// A line can be megabytes long, so only a window on it is shown. These are in bytes.
const MOST_BEFORE_MARK: usize = 40;
const MOST_MARKED: usize = 40;
const LEAST_AFTER_MARK: usize = 4;
const USUAL_WINDOW: usize = 70;

/// What is wrong, and where in the text.
#[derive(Debug)]
pub struct Fault {
    pub span: Range<usize>,
    pub message: String,
}

pub type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
        }
    }

    /// A fault that is marked from `start` to the end of its line.
    pub fn rest_of_line(start: usize, message: impl Into<String>) -> Self {
        // No mark is ever drawn past the end of its first line.
        Self::new(start..usize::MAX, message)
    }

    /// The file, line and column, then the message, then the line with the place marked.
    pub fn explain(&self, file_name: &str, text: &str, lines_before: usize) -> Error {
        // A fault at the very end is shown on the last line that holds something.
        let text_end = text.trim_end_matches('\n').len();
        let start = text.floor_char_boundary(self.span.start.min(text_end));
        let line = line_around(text, start);
        let furthest = line.end.min(start + MOST_MARKED);
        let end = text.floor_char_boundary(self.span.end.clamp(start, furthest));

        let number = lines_before + line_number(text, start);
        let column = 1 + text[line.start..start].chars().count();
        let message = clean(&self.message);
        let drawn = draw_line(text, line, number, start..end);
        Error::input(message)
            .at(&format!("{file_name}:{number}:{column}"))
            .showing(drawn)
    }
}

/// The message for an entry that takes a scenario past one of its limits.
pub fn too_many(things: &str, limit: usize) -> String {
    format!(
        "this makes more than the limit of {} {things}.",
        thousands(limit)
    )
}

/// The line that holds the byte `at`, counted from 1.
pub fn line_number(text: &str, at: usize) -> usize {
    let before = &text[..text.floor_char_boundary(at)];
    1 + before.matches('\n').count()
}

/// The span of the line that holds the byte `at`, without its line break.
pub fn line_around(text: &str, at: usize) -> Range<usize> {
    let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let end = text[at..].find('\n').map_or(text.len(), |rest| at + rest);
    start..end
}

fn draw_line(text: &str, line: Range<usize>, number: usize, mark: Range<usize>) -> String {
    let from = mark.start.saturating_sub(MOST_BEFORE_MARK).max(line.start);
    let from = text.floor_char_boundary(from);
    let to = (from + USUAL_WINDOW).max(mark.end + LEAST_AFTER_MARK);
    let to = text.floor_char_boundary(to.min(line.end));

    // Cleaning changes lengths, so the mark is measured again as the line is put together.
    let mut shown = String::new();
    if from > line.start {
        shown.push('…');
    }
    shown += &clean(&text[from..mark.start]);
    let mark_start = shown.len();
    shown += &clean(&text[mark.start..mark.end]);
    let mark_end = shown.len();
    shown += &clean(&text[mark.end..to]);
    if to < line.end {
        shown.push('…');
    }
    // A mark at the end of the line needs something to stand under.
    shown.push(' ');

    let annotation = AnnotationKind::Primary.span(mark_start..mark_end);
    let snippet = Snippet::source(shown.as_str())
        .line_start(number)
        .annotation(annotation);
    let group = Group::with_level(Level::ERROR).element(snippet);
    let drawn = Renderer::plain().render(&[group]);
    let lines: Vec<&str> = drawn.lines().map(str::trim_end).collect();
    lines.join("\n")
}
