//! Users' text, made harmless and cut by display width.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// Control characters, those that reorder the text around them, and those that XML forbids.
pub fn is_unsafe(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text with line breaks and tabs as spaces, and other unsafe characters as `�`.
pub fn clean(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let harmless = |c: char| match c {
        '\n' | '\r' | '\t' => ' ',
        c if is_unsafe(c) => '\u{fffd}',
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

fn prefix(text: &str, columns: usize) -> &str {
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
    // No grapheme worth drawing has more bytes than this, so a huge name costs no more than a short one.
    let text = clean(&text[..text.floor_char_boundary(64 * (columns + 1))]);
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
    let tail = &text[stem.len()..];
    if tail.len() + 2 > columns {
        cut(text, columns)
    } else {
        cut(stem, columns - tail.len()) + tail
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
    format!("\"{}\"", cut(text, 60))
}

/// Breaks the text into lines at spaces, and inside a word that is longer than a line.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    let columns = columns.max(2);
    let (mut lines, mut line) = (Vec::new(), String::new());
    for mut word in clean(text).split(' ').filter(|word| !word.is_empty()) {
        if !line.is_empty() {
            if width(&line) + 1 + width(word) > columns {
                lines.push(std::mem::take(&mut line));
            } else {
                line.push(' ');
            }
        }
        loop {
            let head = prefix(word, columns);
            if head.is_empty() || head.len() == word.len() {
                break;
            }
            lines.push(head.to_owned());
            word = &word[head.len()..];
        }
        line.push_str(word);
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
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

    #[test]
    fn wraps_long_words() {
        assert_eq!(wrap("a bb cccccc d", 4), ["a bb", "cccc", "cc d"]);
    }
}
