//! What a column's heading says about the column.

use super::vocabulary::Measure;
use super::vocabulary::{Role, Sense, Topic, VOCABULARY, means, senses};

/// A longer cell is prose, and the rest of it is not looked at.
const MOST_WORDS: usize = 8;
/// Without this, "paid" would be the id of a "pa".
const SHORTEST_STEM: usize = 4;

#[derive(Clone, Copy)]
pub struct NamedRole {
    pub role: Role,
    /// Whether the heading is one of the role's own words, and says nothing else.
    pub is_exact: bool,
}

pub fn named_role(cell: &str) -> Option<NamedRole> {
    let mut words = words(cell);
    if let [only] = &mut words[..] {
        *only = without_id_ending(only).to_owned();
    }
    if matches!(&words[..], [event, rate] if rate == "rate" && means(event, Sense::RatedEvent)) {
        return Some(NamedRole {
            role: Role::P,
            is_exact: false,
        });
    }
    VOCABULARY.iter().find_map(|&(sense, _)| {
        let (Sense::Names(role) | Sense::Suggests(role)) = sense else {
            return None;
        };
        let is_exact = sense == Sense::Names(role) && words.len() == 1;
        says(&words, sense).then_some(NamedRole { role, is_exact })
    })
}

fn topic_of_word(word: &str) -> Option<Topic> {
    senses(word).find_map(|sense| match sense {
        Sense::About(topic) => Some(topic),
        _ => None,
    })
}

pub fn topic(heading: &str) -> Option<Topic> {
    let mut words = words(heading);
    words.retain(|word| !means(word, Sense::Filler));
    if words.iter().any(|word| means(word, Sense::AlwaysAMoment)) {
        return Some(Topic::Moment);
    }
    let of_stem = match &words[..] {
        [only] => topic_of_word(only)
            .or_else(|| topic_of_word(only.strip_suffix("id").or(only.strip_suffix("name"))?)),
        [first, second] if means(second, Sense::Identifies) => topic_of_word(first),
        [_, second] if second == "slot" => Some(Topic::Place),
        _ => None,
    };
    of_stem.or(is_an_id(heading).then_some(Topic::Identifier))
}

/// Such as `id`, `shop_id` or `shopId`, which no customer or item is called.
pub fn is_an_id(heading: &str) -> bool {
    let words = words(heading);
    let ends_in_id = words
        .last()
        .is_some_and(|last| means(last, Sense::EndsAnId));
    let is_joined = heading.ends_with("Id") || heading.ends_with("ID");
    let joins_a_topic =
        matches!(&words[..], [only] if only.strip_suffix("id").and_then(topic_of_word).is_some());
    !has_digit(heading)
        && (ends_in_id || joins_a_topic || (is_joined && heading.contains(char::is_lowercase)))
}

/// What pandas and R put over an index that has been saved, read and saved again.
pub fn is_unnamed(heading: &str) -> bool {
    ["", "Unnamed: 0", "X", "...1"].contains(&heading)
}

/// Whether it is unlikely to be the name of a customer or an item.
pub fn is_heading(cell: &str) -> bool {
    let words = words(cell);
    let is_neutral = |word: &String| means(word, Sense::Neutral);
    let is_no_name = is_an_id(cell) || matches!(topic(cell), Some(Topic::Moment | Topic::Amount));
    named_role(cell).is_some()
        || (is_no_name && cell.len() > 1)
        || (!words.is_empty() && words.iter().all(is_neutral))
}

pub fn words(cell: &str) -> Vec<String> {
    cell.to_lowercase()
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(MOST_WORDS)
        .map(str::to_owned)
        .collect()
}

/// "customerid" as "customer", and "itemname" as "item".
fn without_id_ending(word: &str) -> &str {
    match word.strip_suffix("id").or(word.strip_suffix("name")) {
        Some(stem) if stem.len() >= SHORTEST_STEM => stem,
        _ => word,
    }
}

/// A number or a lone letter makes "Item 7" and "customer A" names of vertices, not headings.
fn says(words: &[String], sense: Sense) -> bool {
    let is_listed = |word: &String| means(word, sense);
    if let [only] = words {
        return is_listed(only);
    }
    let is_ordinary = |word: &String| word.len() > 1 && !has_digit(word);
    let says_name = words
        .iter()
        .any(|word| is_listed(word) && is_ordinary(word));
    says_name
        && words
            .iter()
            .all(|word| is_listed(word) || is_ordinary(word))
}

pub fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// Such as `p (%)` or `ctr_pct`.
pub fn says_percent(heading: &str) -> bool {
    let lower = heading.to_lowercase();
    let has_the_word = words(heading)
        .iter()
        .any(|word| means(word, Sense::Percent));
    heading.contains('%') || lower.contains("percent") || lower.ends_with("pct") || has_the_word
}

/// Such as `Clicks`, `n_shown` or `Avg. position`, but no id and no rate.
pub fn measure(heading: &str) -> Option<Measure> {
    if is_an_id(heading) || named_role(heading).is_some() || says_percent(heading) {
        return None;
    }
    words(heading)
        .iter()
        .flat_map(|word| senses(word))
        .find_map(|sense| match sense {
            Sense::Measures(measure) => Some(measure),
            _ => None,
        })
}
