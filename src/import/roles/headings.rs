//! What a column's heading says about the column.

use super::topics::{Topic, is_an_id, topic};

/// A longer cell is prose, and the rest of it is not looked at.
const MOST_WORDS: usize = 8;
/// Without this, "paid" would be the id of a "pa".
const SHORTEST_STEM: usize = 4;

/// What a column of an edge list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Customer,
    Item,
    P,
    Weight,
}

impl Role {
    pub fn is_value(self) -> bool {
        matches!(self, Self::P | Self::Weight)
    }
}

#[derive(Clone, Copy)]
pub struct NamedRole {
    pub role: Role,
    /// Whether the heading is one of the role's own words, and says nothing else.
    pub is_exact: bool,
}

/// Values first: "item price" is a price.
const ROLE_WORDS: [(Role, &[&str]); 4] = [
    (
        Role::P,
        &["p", "prob", "probability", "probabilities", "chance"],
    ),
    (
        Role::Weight,
        &["w", "weight", "weights", "price", "prices", "reward"],
    ),
    (Role::Customer, &["customer", "customers"]),
    (Role::Item, &["item", "items"]),
];
/// Words that suggest a role, and give way to those above.
const HINT_WORDS: [(Role, &[&str]); 2] = [
    (Role::P, &["ctr", "cvr", "success", "acceptance"]),
    (
        Role::Weight,
        &[
            "revenue", "payoff", "profit", "bid", "preis", "prix", "precio", "prezzo",
        ],
    ),
];
/// Before "rate", these name a chance.
const RATED_EVENTS: [&str; 4] = ["click", "conversion", "purchase", "response"];
/// Words that head a column without saying which side it is.
const NEUTRAL_WORDS: &[&str] = &[
    "source", "target", "from", "to", "src", "dst", "user", "product", "buyer", "seller", "client",
    "worker", "task", "name", "id", "node", "vertex", "left", "right", "row", "col", "column",
    "type", "value", "event", "person",
];

pub fn named_role(cell: &str) -> Option<NamedRole> {
    let mut words = words(cell);
    if let [only] = &mut words[..] {
        *only = without_id_ending(only).to_owned();
    }
    for (role, names) in ROLE_WORDS {
        if says_one_of(&words, names) {
            let is_exact = words.len() == 1;
            return Some(NamedRole { role, is_exact });
        }
    }
    if matches!(&words[..], [event, rate] if rate == "rate" && RATED_EVENTS.contains(&event.as_str()))
    {
        return Some(NamedRole {
            role: Role::P,
            is_exact: false,
        });
    }
    for (role, names) in HINT_WORDS {
        if says_one_of(&words, names) {
            return Some(NamedRole {
                role,
                is_exact: false,
            });
        }
    }
    None
}

/// Whether it is unlikely to be the name of a customer or an item.
pub fn is_heading(cell: &str) -> bool {
    let words = words(cell);
    let is_neutral = |word: &String| NEUTRAL_WORDS.contains(&word.as_str());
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
fn says_one_of(words: &[String], names: &[&str]) -> bool {
    let is_listed = |word: &String| names.contains(&word.as_str());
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
