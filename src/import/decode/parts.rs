//! A file that is read a part at a time, so that a long log never has to fit in memory.

use std::io::{Cursor, Read};
use std::path::Path;

use crate::error::{Error, Result};
use crate::save;
use crate::scenario::source::unreadable;
use crate::scenario::{Source, encoding};

pub const PART_BYTES: usize = 1024 * 1024;

pub struct Parts {
    name: String,
    reader: Box<dyn Read>,
    /// In bytes, if it is known.
    pub size: Option<usize>,
    /// It starts with the latest part, which is `part_length` long.
    buffer: Vec<u8>,
    part_length: usize,
    /// The bytes of the parts before.
    pub passed: usize,
    /// Whether the latest part ends the file.
    pub is_at_end: bool,
}

impl Parts {
    pub fn new(name: &str, reader: impl Read + 'static) -> Self {
        Self {
            name: name.into(),
            reader: Box::new(reader),
            size: None,
            buffer: Vec::new(),
            part_length: 0,
            passed: 0,
            is_at_end: false,
        }
    }

    /// The path `-` stands for standard input.
    pub fn open_or_stdin(path: &Path) -> Result<Self> {
        if path.as_os_str() == "-" {
            return Ok(Self::new("standard input", std::io::stdin()));
        }
        let name = save::shown(path);
        let file = std::fs::File::open(path).map_err(|error| unreadable(&name, &error))?;
        let about = file.metadata().ok().filter(std::fs::Metadata::is_file);
        Ok(Self {
            size: about.map(|about| about.len() as usize),
            ..Self::new(&name, file)
        })
    }

    /// Reads on, and says whether a part ends in what it has.
    fn fill(&mut self) -> Result<bool> {
        let wanted = PART_BYTES - self.buffer.len();
        let mut limited = self.reader.by_ref().take(wanted as u64);
        let read = limited
            .read_to_end(&mut self.buffer)
            .map_err(|error| unreadable(&self.name, &error))?;
        self.is_at_end = read < wanted;
        let last = |mark| self.buffer.iter().rposition(|&byte| byte == mark);
        self.part_length = if self.is_at_end {
            self.buffer.len()
        } else {
            last(b'\n').or_else(|| last(b'\r')).map_or(0, |at| at + 1)
        };
        Ok(self.is_at_end || self.part_length > 0)
    }

    /// The first lines, if there are more and the file can be cut between them.
    pub fn first(&mut self) -> Result<Option<Source>> {
        let has_lines = self.fill()?;
        let bytes = &self.buffer[..self.part_length];
        let (encoding, _) = encoding::detect(bytes);
        if !has_lines || self.is_at_end || !encoding.is_ascii_compatible() {
            return Ok(None);
        }
        Source::decode(&self.name, bytes).map(Some)
    }

    /// The text of `previous` from `kept_from` on, and then the next lines.
    pub fn next(&mut self, previous: &Source, kept_from: usize) -> Result<Source> {
        self.buffer.drain(..self.part_length);
        self.passed += self.part_length;
        let kept = &previous.text[kept_from..];
        let line = previous.line_number(kept_from);
        if !self.fill()? || kept.len() > PART_BYTES {
            return Err(Error::input(format!(
                "{}:{line}: a row here is longer than 1 MiB. Look for a quote that is never \
                 closed.",
                previous.name
            )));
        }
        let lines_before = previous.line_number(previous.text.len()) - 1;
        let mut part =
            Source::decode_part(&self.name, &self.buffer[..self.part_length], lines_before)?;
        part.text.insert_str(0, kept);
        part.lines_before = line - 1;
        part.is_windows_1252 |= previous.is_windows_1252;
        Ok(part)
    }

    /// All of the file, if no part but the first has been taken.
    pub fn whole(self) -> Result<Source> {
        let start = Cursor::new(self.buffer);
        // A terminal would wait for a second end of input.
        if self.is_at_end {
            return Source::read_from(&self.name, start);
        }
        Source::read_from(&self.name, start.chain(self.reader))
    }
}
