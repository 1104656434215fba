//! A user's file as text, whatever its encoding, and errors that point into it.

use std::io::Read;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::model::limits;
use crate::text;

pub struct Source {
    pub name: String,
    /// Lines end in `\n` alone.
    pub text: String,
    /// Whether it was taken for Windows-1252, which nothing in a file can confirm.
    pub is_legacy: bool,
}

/// What is wrong, and where in the text.
#[derive(Debug)]
pub struct Fault {
    pub span: Range<usize>,
    pub message: String,
}

pub type Parsed<T> = std::result::Result<T, Fault>;

impl Fault {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
        }
    }
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        let text = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches(['\u{1a}', '\0']);
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        };
        Self {
            name: text::clean(name).into_owned(),
            text,
            is_legacy: false,
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let name = crate::save::shown(path);
        let file = std::fs::File::open(path).map_err(|error| unreadable(&name, &error))?;
        Self::read_from(&name, file)
    }

    pub fn read_stdin() -> Result<Self> {
        Self::read_from("standard input", std::io::stdin().lock())
    }

    fn read_from(name: &str, reader: impl Read) -> Result<Self> {
        let most = limits::FILE_BYTES;
        let mut bytes = Vec::new();
        reader
            .take(most as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(name, &error))?;
        if bytes.len() > most {
            return Err(Error::input(format!(
                "{name} is larger than the limit of {} MiB.",
                most >> 20
            )));
        }
        Self::decode(name, &bytes)
    }

    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self> {
        let (encoding, mark) =
            Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
        let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let source = Self {
            is_legacy: encoding == WINDOWS_1252,
            ..Self::new(name, &text)
        };
        if bytes.starts_with(b"PK\x03\x04")
            || bytes.starts_with(b"\x1f\x8b")
            || source.text.contains('\0')
        {
            let advice = "Unpack it, or save it as plain text (from a spreadsheet: as CSV)";
            return Err(Error::input(format!(
                "{} is not a text file. {advice}.",
                source.name
            )));
        }
        if let Some(span) = source.is_legacy.then(|| garbled(&source.text)).flatten() {
            let message =
                "this text is in neither UTF-8 nor Windows-1252. Save the file again as UTF-8.";
            return Err(source.explain(&Fault::new(span, message)));
        }
        match source.text.find('\u{fffd}').filter(|_| damaged) {
            Some(at) => {
                let message = format!(
                    "this is not valid {}. Save the file again as UTF-8.",
                    encoding.name()
                );
                Err(source.explain(&Fault::new(at..at + 3, message)))
            }
            None => Ok(source),
        }
    }

    /// The file's name without its folder and ending.
    pub fn stem(&self) -> String {
        let path = Path::new(&self.name);
        let konect = path
            .file_name()
            .and_then(|name| name.to_str()?.strip_prefix("out."));
        konect
            .or_else(|| path.file_stem()?.to_str())
            .unwrap_or(&self.name)
            .to_owned()
    }

    pub fn line_number(&self, at: usize) -> usize {
        1 + self.text[..self.text.floor_char_boundary(at)]
            .matches('\n')
            .count()
    }

    /// The message, then the file, line and column, then the line with the place marked.
    pub fn explain(&self, fault: &Fault) -> Error {
        let text = &self.text;
        let start =
            text.floor_char_boundary(fault.span.start.min(text.trim_end_matches('\n').len()));
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let end = text.floor_char_boundary(fault.span.end.clamp(start, line_end.min(start + 40)));
        let (line, column) = (
            self.line_number(start),
            1 + text[line_start..start].chars().count(),
        );

        let from = text.floor_char_boundary(start.saturating_sub(40).max(line_start));
        let to = text.floor_char_boundary((from + 70).max(end + 4).min(line_end));
        let dots = |cut: bool| if cut { "…" } else { "" };
        let before = format!(
            "{}{}",
            dots(from > line_start),
            text::clean(&text[from..start])
        );
        let marked = text::clean(&text[start..end]);
        let shown = format!(
            "{before}{marked}{}{} ",
            text::clean(&text[end..to]),
            dots(to < line_end)
        );
        let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let snippet = Snippet::source(shown.as_str())
            .line_start(line)
            .annotation(mark);
        let drawn = Renderer::plain()
            .render(&[annotate_snippets::Group::with_level(Level::ERROR).element(snippet)]);
        let drawn: Vec<&str> = drawn.lines().map(str::trim_end).collect();
        Error::input(format!(
            "{}:{line}:{column}: {}\n{}",
            self.name,
            text::clean(&fault.message),
            drawn.join("\n")
        ))
    }
}

fn unreadable(name: &str, error: &std::io::Error) -> Error {
    Error::input(format!("cannot read {name}: {error}"))
}

/// A stretch that gives another code page away: Western words never have four special characters in a row.
fn garbled(text: &str) -> Option<Range<usize>> {
    let is_garbled = |run: &&str| {
        run.chars()
            .filter(|c| !"“”‘’«»…–—€\u{a0}".contains(*c))
            .count()
            > 3
            || run.contains(char::is_control)
    };
    let run = text.split(|c: char| c.is_ascii()).find(is_garbled)?;
    text.find(run).map(|at| at..at + run.len())
}

/// UTF-16 without a mark shows by its zero bytes. Bytes that are not UTF-8 at all are taken as Windows-1252.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |from: usize| {
        head.iter()
            .skip(from)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    if 4 * zeros(1) > head.len() / 2 && zeros(1) > 4 * zeros(0) {
        UTF_16LE
    } else if 4 * zeros(0) > head.len() / 2 && zeros(0) > 4 * zeros(1) {
        UTF_16BE
    } else {
        // Real UTF-8 letters beside a stray byte mean damage, which Windows-1252 would hide by garbling them all.
        let (letters, strays) = bytes
            .utf8_chunks()
            .fold((0, 0), |(letters, strays), chunk| {
                let wide = chunk.valid().len() - chunk.valid().bytes().filter(u8::is_ascii).count();
                (letters + wide / 2, strays + chunk.invalid().len())
            });
        if letters >= strays {
            UTF_8
        } else {
            WINDOWS_1252
        }
    }
}
