//! Keywords and names: reading them loosely, and guessing what a typo meant.

use std::borrow::Cow;

use strum::VariantArray;
use unicode_normalization::UnicodeNormalization;

use super::quoted;

/// Only this many characters are compared for a typo, since the work grows with their square.
const COMPARED_CHARS: usize = 48;
/// A typo has at most one slip in this many characters.
const CHARS_PER_SLIP: usize = 3;

/// The form under which a name is looked up, so that spellings which look the same are the same
/// name.
pub fn canonical(name: &str) -> Cow<'_, str> {
    let plain_space = |c| match c {
        // The two no-break spaces.
        '\u{a0}' | '\u{202f}' => ' ',
        c => c,
    };
    if name.is_ascii() {
        name.into()
    } else {
        name.nfc().map(plain_space).collect::<String>().into()
    }
}

/// `"LP_Sample"` as `lp-sample`.
pub fn keyword(word: &str) -> String {
    word.trim().to_lowercase().replace(['_', ' '], "-")
}

/// ` Did you mean "Atlas"?`, or nothing if no candidate is near.
pub fn suggest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let short = |text: &str| {
        let start: String = text.chars().take(COMPARED_CHARS).collect();
        start.to_lowercase()
    };
    let typed = short(word);
    let allowed = typed.chars().count().div_ceil(CHARS_PER_SLIP).max(1);
    let scored = candidates
        .into_iter()
        .map(|name| (strsim::osa_distance(&typed, &short(name)), name));
    match scored.min_by_key(|&(distance, _)| distance) {
        Some((distance, name)) if distance <= allowed => format!(" Did you mean {}?", quoted(name)),
        _ => String::new(),
    }
}

/// `a, b or c`.
pub fn list<S: AsRef<str>>(words: impl IntoIterator<Item = S>, last: &str) -> String {
    let words: Vec<String> = words
        .into_iter()
        .map(|word| word.as_ref().to_owned())
        .collect();
    match words.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => words.concat(),
    }
}

/// An enum's keywords, each with its variant.
pub fn keywords<T: VariantArray + Copy + Into<&'static str>>() -> Vec<(&'static str, T)> {
    T::VARIANTS
        .iter()
        .map(|&variant| (variant.into(), variant))
        .collect()
}

/// Looks a keyword up, or says what could have been written.
pub fn choose<T: Copy>(what: &str, word: &str, options: &[(&str, T)]) -> Result<T, String> {
    let key = keyword(word);
    if let Some(&(_, value)) = options.iter().find(|(name, _)| *name == key) {
        return Ok(value);
    }
    let names = options.iter().map(|&(name, _)| name);
    let word = quoted(word);
    let hint = suggest(&key, names.clone());
    let choices = list(names, "or");
    Err(format!(
        "there is no {what} {word}.{hint} Choose {choices}."
    ))
}

/// With its first letter as a capital.
pub fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}
