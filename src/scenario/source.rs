//! A user's file as text, whatever its encoding.

use std::char::REPLACEMENT_CHARACTER;
use std::io::Read;
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::encoding;
use super::fault::{self, Fault};
use crate::error::{Error, Result};
use crate::model::limits;
use crate::{folder, save, text};

pub const BYTE_ORDER_MARK: char = '\u{feff}';
/// Ctrl-Z, with which old DOS programs end a file.
const END_OF_FILE_MARK: char = '\u{1a}';
/// The limit on a file's size, as messages state it.
pub const LIMIT_IN_MIB: usize = limits::FILE_BYTES / (1024 * 1024);

#[derive(Clone)]
pub struct Source {
    pub name: String,
    /// Lines end in `\n` alone.
    pub text: String,
    /// Whether it was taken for Windows-1252, which nothing in a file can confirm.
    pub is_windows_1252: bool,
    /// Not 0 if this is a later part of a long file.
    pub lines_before: usize,
    /// The file's own bytes, where they are not just the text and it is small enough to edit.
    bytes: Option<Vec<u8>>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        let text = text
            .trim_start_matches(BYTE_ORDER_MARK)
            .trim_end_matches([END_OF_FILE_MARK, '\0']);
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        };
        Self {
            name: text::clean(name).into_owned(),
            text,
            is_windows_1252: false,
            lines_before: 0,
            bytes: None,
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let name = save::shown(path);
        let file = folder::open(path).map_err(|error| unreadable(&name, &error))?;
        Self::read_from(&name, file)
    }

    pub fn read_stdin() -> Result<Self> {
        Self::read_from("standard input", std::io::stdin().lock())
    }

    pub fn read_from(name: &str, reader: impl Read) -> Result<Self> {
        // One byte past the limit is enough to refuse a file, even an endless one.
        let mut limited = reader.take(limits::FILE_BYTES as u64 + 1);
        let mut bytes = Vec::new();
        limited
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(name, &error))?;
        if bytes.len() > limits::FILE_BYTES {
            let message = format!("{name} is larger than the limit of {LIMIT_IN_MIB} MiB.");
            return Err(Error::input(message));
        }
        Self::decode(name, &bytes)
    }

    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self> {
        Self::decode_part(name, bytes, 0)
    }

    pub fn decode_part(name: &str, bytes: &[u8], lines_before: usize) -> Result<Self> {
        let (encoding, body) = encoding::detect(bytes);
        let (text, is_damaged) = encoding.decode_without_bom_handling(body);
        let mut source = Self::new(name, &text);
        source.lines_before = lines_before;
        source.is_windows_1252 = encoding == WINDOWS_1252;
        if bytes != source.text.as_bytes() && source.text.len() <= limits::EDITED_BYTES {
            source.bytes = Some(bytes.to_vec());
        }

        if encoding::is_archive(bytes) || source.text.contains('\0') {
            let advice = "Unpack it, or save it as plain text (from a spreadsheet: as CSV)";
            let message = format!("{} is not a text file. {advice}.", source.name);
            return Err(Error::input(message));
        }
        let advice = "Save the file again as UTF-8";
        if source.is_windows_1252
            && let Some(span) = encoding::find_garbled(&source.text)
        {
            let message = format!("this text is in neither UTF-8 nor Windows-1252. {advice}.");
            return Err(source.explain(&Fault::new(span, message)));
        }
        if is_damaged && let Some(at) = source.text.find(REPLACEMENT_CHARACTER) {
            let span = at..at + REPLACEMENT_CHARACTER.len_utf8();
            let message = format!("this is not valid {}. {advice}.", encoding.name());
            return Err(source.explain(&Fault::new(span, message)));
        }
        Ok(source)
    }

    /// A new version of the text, stored as this one was. It goes to UTF-8 if it would not
    /// be read back rightly from Windows-1252.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let Some(old) = &self.bytes else {
            return text.into();
        };
        if text == self.text {
            return old.clone();
        }
        let (encoding, body) = encoding::detect(old);
        let wanted = text;
        let mut text = text.to_owned();
        if encoding
            .decode_without_bom_handling(body)
            .0
            .contains("\r\n")
        {
            text = text.replace('\n', "\r\n");
        }
        if body.len() < old.len() {
            text.insert(0, BYTE_ORDER_MARK);
        }
        if encoding == UTF_16LE {
            return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        if encoding == UTF_16BE {
            return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        }
        let (bytes, ..) = encoding.encode(&text);
        let reads_back = Self::decode("", &bytes).is_ok_and(|back| back.text == wanted);
        if reads_back {
            bytes.into()
        } else {
            text.into()
        }
    }

    /// The file's name without its folder and ending.
    pub fn stem(&self) -> String {
        let path = Path::new(&self.name);
        // KONECT calls its files `out.NAME`.
        let konect_name = path
            .file_name()
            .and_then(|name| name.to_str()?.strip_prefix("out."));
        let stem = konect_name.or_else(|| path.file_stem()?.to_str());
        stem.unwrap_or(&self.name).to_owned()
    }

    pub fn line_number(&self, at: usize) -> usize {
        self.lines_before + fault::line_number(&self.text, at)
    }

    pub fn explain(&self, fault: &Fault) -> Error {
        fault.explain(&self.name, &self.text, self.lines_before)
    }
}

pub fn unreadable(name: &str, error: &std::io::Error) -> Error {
    Error::input(format!("cannot read {name}: {error}"))
}
