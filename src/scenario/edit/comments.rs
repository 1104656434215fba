//! Keeps a file's comments with what they are about, where `toml_edit` alone would not.
//!
//! It gives a comment to whatever follows it. So the file's header belongs to the first table, and
//! a comment after a comma belongs to the next entry of the list.

use std::collections::HashMap;

use toml_edit::visit_mut::{self, VisitMut};
use toml_edit::{Array, Decor, DocumentMut, InlineTable, KeyMut, RawString, Value};
use toml_parser::lexer::TokenKind;

/// While a document is edited, the comment that ends a value's line is parked in the value's
/// suffix, behind this mark. No TOML comment can hold it.
const AFTER_VALUE: char = '\0';
/// The same for a comment that follows the value's opening bracket.
const AFTER_BRACKET: char = '\u{1}';

/// The comments at the top of a file, and the rest. A last block that touches the first entry is
/// about that entry, unless it is the only one.
pub fn split_header(text: &str) -> (&str, &str) {
    let mut end_of_comments = 0;
    let mut end_of_closed_block = None;
    let mut at = 0;
    for line in text.split_inclusive('\n') {
        at += line.len();
        match line.trim_start().chars().next() {
            Some('#') => end_of_comments = at,
            None if end_of_comments > 0 => end_of_closed_block = Some(end_of_comments),
            None => {}
            Some(_) => break,
        }
    }
    text.split_at(end_of_closed_block.unwrap_or(end_of_comments))
}

/// Gives each comment in a list to the value on its line. [`unpark`] must follow before printing.
pub fn park(document: &mut DocumentMut) {
    InLists(park_one).visit_document_mut(document);
}

pub fn unpark(document: &mut DocumentMut) {
    InLists(unpark_one).visit_document_mut(document);
}

/// Moves a comment from the start of `following` to its owner.
fn park_one(owner: &mut Decor, mark: char, following: &str) -> Option<String> {
    let (comment, rest) = following.split_at(following.find('\n')?);
    if !comment.contains('#') {
        return None;
    }
    owner.set_suffix(format!("{}{mark}{comment}", text_of(owner.suffix())));
    Some(rest.into())
}

/// Moves it back, to the start of whatever follows now.
fn unpark_one(owner: &mut Decor, mark: char, following: &str) -> Option<String> {
    let suffix = text_of(owner.suffix()).to_owned();
    let (before, parked) = suffix.split_once(mark)?;
    let end = parked
        .find([AFTER_VALUE, AFTER_BRACKET])
        .unwrap_or(parked.len());
    let (comment, after) = parked.split_at(end);
    owner.set_suffix(format!("{before}{after}"));
    let line_end = if following.starts_with('\n') {
        ""
    } else {
        "\n"
    };
    Some(format!("{comment}{line_end}{following}"))
}

/// For a value that is replaced. The comment behind its opening bracket has no place in the new
/// one, and is left to [`restored`].
pub fn outer_decor(value: &Value) -> Decor {
    let mut decor = value.decor().clone();
    unpark_one(&mut decor, AFTER_BRACKET, "");
    decor
}

fn text_of(raw: Option<&RawString>) -> &str {
    raw.and_then(RawString::as_str).unwrap_or_default()
}

/// Applies a move at every gap of every array and inline table. The move returns the gap's new
/// text, if it has changed.
struct InLists(fn(&mut Decor, char, &str) -> Option<String>);

impl VisitMut for InLists {
    fn visit_array_mut(&mut self, array: &mut Array) {
        let mut own = array.decor().clone();
        let trailing = text_of(Some(array.trailing())).to_owned();
        let (mut owner, mut mark) = (&mut own, AFTER_BRACKET);
        for value in array.iter_mut() {
            if let Some(prefix) = self.0(owner, mark, text_of(value.decor().prefix())) {
                value.decor_mut().set_prefix(prefix);
            }
            (owner, mark) = (value.decor_mut(), AFTER_VALUE);
        }
        if let Some(trailing) = self.0(owner, mark, &trailing) {
            array.set_trailing(trailing);
        }
        *array.decor_mut() = own;
        visit_mut::visit_array_mut(self, array);
    }

    fn visit_inline_table_mut(&mut self, table: &mut InlineTable) {
        if !table.is_dotted() {
            let mut own = table.decor().clone();
            let trailing = text_of(Some(table.trailing())).to_owned();
            let (mut owner, mut mark) = (&mut own, AFTER_BRACKET);
            for (mut key, value) in entries(table) {
                if let Some(prefix) = self.0(owner, mark, text_of(key.leaf_decor().prefix())) {
                    key.leaf_decor_mut().set_prefix(prefix);
                }
                (owner, mark) = (value.decor_mut(), AFTER_VALUE);
            }
            if let Some(trailing) = self.0(owner, mark, &trailing) {
                table.set_trailing(trailing);
            }
            *table.decor_mut() = own;
        }
        visit_mut::visit_inline_table_mut(self, table);
    }
}

/// As they are printed, with those behind dotted keys among them.
fn entries(table: &mut InlineTable) -> Vec<(KeyMut<'_>, &mut Value)> {
    let mut all = Vec::new();
    for (key, value) in table.iter_mut() {
        if value.as_inline_table().is_some_and(InlineTable::is_dotted) {
            all.extend(value.as_inline_table_mut().into_iter().flat_map(entries));
        } else {
            all.push((key, value));
        }
    }
    all
}

/// Which of the comments that an edit has dropped are put back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    All,
    /// Those set off by a blank line. The others were about what has been removed.
    FreeStanding,
}

struct Comment<'a> {
    text: &'a str,
    line: usize,
}

/// A text's lines and comments.
struct Layout<'a> {
    lines: Vec<&'a str>,
    /// By line: whether it starts outside any string.
    is_open: Vec<bool>,
    comments: Vec<Comment<'a>>,
}

impl<'a> Layout<'a> {
    fn of(text: &'a str) -> Self {
        let mut is_open = vec![true];
        let mut comments = Vec::new();
        for token in toml_parser::Source::new(text).lex() {
            let text = &text[token.span().start()..token.span().end()];
            let line = is_open.len() - 1;
            match token.kind() {
                TokenKind::Comment => comments.push(Comment { text, line }),
                TokenKind::Newline => is_open.push(true),
                _ => is_open.extend(text.matches('\n').map(|_| false)),
            }
        }
        Self {
            lines: text.split('\n').collect(),
            is_open,
            comments,
        }
    }

    fn is_blank(&self, line: usize) -> bool {
        self.lines
            .get(line)
            .is_none_or(|text| text.trim().is_empty())
    }

    fn is_only_a_comment(&self, line: usize) -> bool {
        self.lines
            .get(line)
            .is_some_and(|text| text.trim_start().starts_with('#'))
    }

    fn stands_free(&self, line: usize) -> bool {
        let below = (line..=self.lines.len()).find(|&below| !self.is_only_a_comment(below));
        below.is_some_and(|below| below > line && self.is_blank(below))
    }

    /// The place of each line that stands only once.
    fn unique_lines(&self) -> HashMap<&str, Option<usize>> {
        let mut places = HashMap::new();
        for (place, &line) in self.lines.iter().enumerate() {
            places
                .entry(line)
                .and_modify(|only| *only = None)
                .or_insert(Some(place));
        }
        places
    }

    /// For each line, how far into the new text one is on reaching it, and whether it is there.
    fn places_in(&self, new: &Self) -> Vec<(usize, bool)> {
        let [in_old, in_new] = [self, new].map(Self::unique_lines);
        let mut next = 0;
        let place = |line: &&str| {
            if let Some(&Some(found)) = in_old[line].and(in_new.get(line)) {
                next = found;
            }
            let is_there = new.lines.get(next) == Some(line);
            let place = next.min(new.lines.len() - 1);
            next += usize::from(is_there);
            (place, is_there)
        };
        self.lines.iter().map(place).collect()
    }
}

/// The new text with the comments that only the old one has, each on a line of its own near its
/// old place. `None` if none is missing.
pub fn restored(old: &str, new: &str, keep: Keep) -> Option<String> {
    if !old.contains('#') {
        return None;
    }
    let [old, new] = [old, new].map(Layout::of);
    let mut missing: HashMap<&str, isize> = HashMap::new();
    for (layout, sign) in [(&old, 1), (&new, -1)] {
        for comment in &layout.comments {
            *missing.entry(comment.text).or_default() += sign;
        }
    }
    let places = old.places_in(&new);
    let mut before_line = vec![String::new(); new.lines.len()];
    for comment in &old.comments {
        let (place, is_there) = places[comment.line];
        let count = missing.entry(comment.text).or_default();
        if is_there || *count <= 0 || (keep != Keep::All && !old.stands_free(comment.line)) {
            continue;
        }
        *count -= 1;
        let place = (0..=place).rfind(|&line| new.is_open[line]).unwrap_or(0);
        before_line[place] += &format!("{}\n", comment.text);
        let ends_a_block = old.is_only_a_comment(comment.line) && old.is_blank(comment.line + 1);
        if ends_a_block && !new.is_blank(place) {
            before_line[place].push('\n');
        }
    }
    if before_line.iter().all(String::is_empty) {
        return None;
    }
    let lines = before_line.into_iter().zip(&new.lines);
    Some(
        lines
            .map(|(before, line)| before + line)
            .collect::<Vec<_>>()
            .join("\n"),
    )
}
