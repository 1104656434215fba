//! Word wrap.
//!
//! `textwrap` fills the lines, but the words are measured and broken here. Its own `wrap` goes by
//! characters, so it would split a grapheme such as a joined emoji, and count it wider than it is
//! drawn.

use textwrap::core::Fragment;
use textwrap::wrap_algorithms::wrap_first_fit;

use super::fit::{clean, cut, prefix, width};

/// A line has room for at least one wide character.
const LEAST_COLUMNS: usize = 2;

/// A word, or a part of one that is longer than a line.
#[derive(Debug)]
struct Word<'a> {
    text: &'a str,
    columns: usize,
}

impl Fragment for Word<'_> {
    fn width(&self) -> f64 {
        self.columns as f64
    }

    fn whitespace_width(&self) -> f64 {
        1.0
    }

    /// A broken word gets no hyphen.
    fn penalty_width(&self) -> f64 {
        0.0
    }
}

/// Cleans the text and breaks it into lines: at spaces, and inside a word that is longer than a
/// line.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    let columns = columns.max(LEAST_COLUMNS);
    let text = clean(text);
    let words = words(&text, columns);
    if words.is_empty() {
        return Vec::new();
    }
    let lines = wrap_first_fit(&words, &[columns as f64]);
    lines.into_iter().map(join).collect()
}

/// As many of the text's sentences as fit in these rows. If not even the first does, it is all of
/// the text, for the caller to cut.
pub fn first_sentences(text: &str, columns: usize, rows: usize) -> &str {
    let ends = text
        .match_indices(". ")
        .map(|(stop, _)| stop + 1)
        .chain([text.len()]);
    let starts = ends.map(|end| &text[..end]);
    let fits = |start: &&str| wrap(&cut(start, (rows + 1) * columns), columns).len() <= rows;
    starts.take_while(fits).last().unwrap_or(text)
}

fn words(text: &str, columns: usize) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    for mut rest in text.split(' ').filter(|word| !word.is_empty()) {
        loop {
            let head = prefix(rest, columns);
            if head.is_empty() || head.len() == rest.len() {
                break;
            }
            // It claims the whole line, even if a wide character left a column free.
            words.push(Word {
                text: head,
                columns,
            });
            rest = &rest[head.len()..];
        }
        words.push(Word {
            text: rest,
            columns: width(rest),
        });
    }
    words
}

fn join(line: &[Word]) -> String {
    let words: Vec<&str> = line.iter().map(|word| word.text).collect();
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wraps_long_words() {
        assert_eq!(wrap("a bb cccccc d", 4), ["a bb", "cccc", "cc d"]);
    }

    #[test]
    fn drops_whole_sentences() {
        let text = "It is 0.5 now. So it goes. The end.";
        let kept = [1, 2, 3].map(|rows| first_sentences(text, 14, rows));
        assert_eq!(kept, ["It is 0.5 now.", "It is 0.5 now. So it goes.", text]);
    }

    #[test]
    fn breaks_only_at_spaces() {
        assert_eq!(wrap(" use\n lp-sample ", 9), ["use", "lp-sample"]);
        assert!(wrap(" \t", 9).is_empty());
    }

    #[test]
    fn counts_graphemes_as_they_are_drawn() {
        assert_eq!(wrap("a 漢字漢 b", 5), ["a", "漢字", "漢 b"]);
        let scientist = "👩\u{200d}🔬";
        assert_eq!(wrap(&scientist.repeat(2), 3), [scientist, scientist]);
    }
}
