//! Tells from a file's bytes how its text is encoded.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How much of a file is searched for the zero bytes of UTF-16.
const SAMPLE_BYTES: usize = 4096;
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const GZIP_SIGNATURE: &[u8] = b"\x1f\x8b";
/// Western words never have more accented letters than this in a row.
const LONGEST_WESTERN_RUN: usize = 3;
/// Signs outside ASCII that may stand beside such letters.
const PUNCTUATION: &str = "“”‘’«»…–—€\u{a0}";

/// The encoding, and the bytes that follow any byte-order mark.
pub fn detect(bytes: &[u8]) -> (&'static Encoding, &[u8]) {
    if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
        return (encoding, &bytes[mark_length..]);
    }
    let encoding = guess_utf_16(bytes).unwrap_or_else(|| guess_byte_encoding(bytes));
    (encoding, bytes)
}

/// Spreadsheets' own formats are zip files too.
pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(GZIP_SIGNATURE)
}

/// A span which shows that text read as Windows-1252 is in some other code page.
pub fn find_garbled(text: &str) -> Option<Range<usize>> {
    let is_garbled = |run: &&str| {
        let letters = run.chars().filter(|&c| !PUNCTUATION.contains(c)).count();
        letters > LONGEST_WESTERN_RUN || run.contains(char::is_control)
    };
    let run = text.split(|c: char| c.is_ascii()).find(is_garbled)?;
    let start = text.find(run)?;
    Some(start..start + run.len())
}

/// In UTF-16 each ASCII character has a zero byte, on the side that the byte order decides.
fn guess_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros_from = |offset: usize| {
        let one_side = sample.iter().skip(offset).step_by(2);
        one_side.filter(|&&byte| byte == 0).count()
    };
    let leading_zeros = zeros_from(0);
    let trailing_zeros = zeros_from(1);
    let characters = sample.len() / 2;
    // Over a quarter of the characters have a zero on one side, and far fewer on the other.
    let prevails = |zeros: usize, others: usize| 4 * zeros > characters && zeros > 4 * others;
    if prevails(trailing_zeros, leading_zeros) {
        Some(UTF_16LE)
    } else if prevails(leading_zeros, trailing_zeros) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// Bytes that are not UTF-8 at all are taken as Windows-1252. Real UTF-8 letters beside a stray
/// byte mean damage, which Windows-1252 would hide by garbling them all.
fn guess_byte_encoding(bytes: &[u8]) -> &'static Encoding {
    let mut letters = 0;
    let mut strays = 0;
    for chunk in bytes.utf8_chunks() {
        let outside_ascii = chunk.valid().bytes().filter(|byte| !byte.is_ascii());
        // An accented letter takes two bytes.
        letters += outside_ascii.count() / 2;
        strays += chunk.invalid().len();
    }
    if letters >= strays {
        UTF_8
    } else {
        WINDOWS_1252
    }
}
