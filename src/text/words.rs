//! Keywords and names: reading them loosely, and guessing what a typo meant.

use std::borrow::Cow;

use strum::VariantArray;
use unicode_normalization::UnicodeNormalization;

use super::quoted;

/// The form under which a name is looked up, so that spellings which look the same are the same name.
pub fn canonical(name: &str) -> Cow<'_, str> {
    let plain = |c| {
        if matches!(c, '\u{a0}' | '\u{202f}') {
            ' '
        } else {
            c
        }
    };
    if name.is_ascii() {
        name.into()
    } else {
        name.nfc().map(plain).collect::<String>().into()
    }
}

/// `"LP_Sample"` as `lp-sample`.
pub fn keyword(word: &str) -> String {
    word.trim().to_lowercase().replace(['_', ' '], "-")
}

/// ` Did you mean "Atlas"?`, or nothing if no candidate is near.
pub fn suggest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let short = |text: &str| text.chars().take(48).collect::<String>().to_lowercase();
    let typed = short(word);
    let allowed = typed.chars().count().div_ceil(3).max(1);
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
    let names = || options.iter().map(|&(name, _)| name);
    options
        .iter()
        .find(|(name, _)| *name == key)
        .map(|&(_, value)| value)
        .ok_or_else(|| {
            format!(
                "there is no {what} {}.{} Choose {}.",
                quoted(word),
                suggest(&key, names()),
                list(names(), "or")
            )
        })
}
