//! The list of terms, and which of them a screen uses.

use std::sync::LazyLock;

use serde::Deserialize;

use super::here::Here;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Term {
    pub name: String,
    spellings: Vec<String>,
    pub short: String,
    pub more: String,
    pub here: Option<Here>,
}

#[derive(Deserialize)]
struct TermsFile {
    term: Vec<Term>,
}

pub static TERMS: LazyLock<Vec<Term>> = LazyLock::new(|| {
    let file: TermsFile =
        toml::from_str(include_str!("terms.toml")).expect("a test reads this file");
    file.term
});

impl Term {
    pub fn is_on(&self, screen: &str) -> bool {
        let lower_case = screen.to_lowercase();
        self.spellings.iter().any(|spelling| {
            let has_capitals = spelling.contains(char::is_uppercase);
            has_word(if has_capitals { screen } else { &lower_case }, spelling)
        })
    }
}

/// Whether the word stands in the text, and not just inside a longer one.
fn has_word(text: &str, word: &str) -> bool {
    let endings: &[&str] = if word.len() > 2 {
        &["", "s", "d"]
    } else {
        &[""]
    };
    text.match_indices(word).any(|(start, _)| {
        let after = &text[start + word.len()..];
        let ends_here = |ending: &&str| {
            let rest = after.strip_prefix(ending);
            rest.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
        };
        !text[..start].ends_with(char::is_alphabetic) && endings.iter().any(ends_here)
    })
}
