//! Users' text, made harmless and cut by display width.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// No grapheme worth drawing has more bytes than this.
const GRAPHEME_BYTES: usize = 64;
/// The most that a message shows of a user's word.
const QUOTED_COLUMNS: usize = 60;

/// Control characters, those that reorder the text around them, and those that XML forbids.
pub fn is_unsafe(c: char) -> bool {
    let breaks_or_reorders = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let is_forbidden_in_xml = matches!(c, '\u{fffe}' | '\u{ffff}');
    c.is_control() || breaks_or_reorders || is_forbidden_in_xml
}

/// The text with line breaks and tabs as spaces, and other unsafe characters as `�`.
pub fn clean(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let harmless = |c: char| match c {
        '\n' | '\r' | '\t' => ' ',
        c if is_unsafe(c) => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    text.chars().map(harmless).collect::<String>().into()
}

/// Terminal columns, counted as they are drawn: one grapheme at a time.
pub fn width(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.graphemes(true).map(UnicodeWidthStr::width).sum()
    }
}

/// As many whole graphemes from the start as fit in `columns`.
pub(super) fn prefix(text: &str, columns: usize) -> &str {
    let mut used = 0;
    for (at, grapheme) in text.grapheme_indices(true) {
        used += grapheme.width();
        if used > columns {
            return &text[..at];
        }
    }
    text
}

/// Cleans the text and cuts it to `columns`, ending in `…` if any was lost.
pub fn cut(text: &str, columns: usize) -> String {
    // Only the start is cleaned, so that a huge name costs no more than a short one.
    let end = text.floor_char_boundary(GRAPHEME_BYTES * (columns + 1));
    let text = clean(&text[..end]);
    if prefix(&text, columns).len() == text.len() {
        text.into_owned()
    } else if columns == 0 {
        String::new()
    } else {
        format!("{}…", prefix(&text, columns - 1).trim_end())
    }
}

/// Like [`cut`], but keeps a trailing number, which is often all that tells two names apart.
pub fn name(text: &str, columns: usize) -> String {
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let stem = stem.strip_suffix('#').unwrap_or(stem);
    let number = &text[stem.len()..];
    // The stem needs room for a letter and the `…`.
    if number.len() + 2 > columns {
        cut(text, columns)
    } else {
        cut(stem, columns - number.len()) + number
    }
}

/// A name in exactly `columns` columns.
pub fn pad(text: &str, columns: usize) -> String {
    let shown = name(text, columns);
    let rest = columns.saturating_sub(width(&shown));
    shown + &" ".repeat(rest)
}

/// A user's word inside a message.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", cut(text, QUOTED_COLUMNS))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cuts_by_display_width() {
        assert_eq!(cut("漢字漢字", 5), "漢字…");
        assert_eq!(cut("Zoe\u{308}", 3), "Zoe\u{308}");
        assert_eq!(cut("a\u{1b}[31m", 9), "a\u{fffd}[31m");
        assert_eq!(cut("abc", 0), "");
        assert_eq!(pad("漢字", 5), "漢字 ");
    }

    #[test]
    fn names_keep_their_number() {
        assert_eq!(name("Newspaper#12", 8), "News…#12");
        assert_eq!(name("w7", 8), "w7");
        assert_eq!(name("1234567890", 5), "1234…");
    }
}
