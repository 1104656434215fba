//! What a heading is about, where it does not name a role outright. These are weaker signs than
//! those of `headings`: most of the words could also be the name of a customer or an item.

use super::headings::{Role, has_digit, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// One of the two sides, and which if the word says so.
    Party(Option<Role>),
    /// The start or the end of an arrow, as graph tools write it.
    End(Role),
    /// The id of anything else.
    Identifier,
    Moment,
    /// A number that places a row, and measures nothing.
    Place,
    Amount,
    /// Whether an offer was taken.
    Outcome,
    /// A bid in words.
    Opinion,
    Stock,
    Remark,
}

/// Words that only say how a thing is identified, as in "user id".
const ID_WORDS: &str = "id ids idx uuid name no nr num number code key title type segment group";
/// Words that add nothing, as in "is clicked".
const FILLERS: &str = "is was has did";

const TOPICS: [(Topic, &str); 12] = [
    (
        Topic::Party(Some(Role::Customer)),
        "customer user users uid buyer client shopper visitor guest consumer",
    ),
    (
        Topic::Party(Some(Role::Item)),
        "item iid product products movie film sku asin isbn article ad advert book song track \
         listing",
    ),
    (
        Topic::Party(None),
        "reviewer paper submission worker task job person people event seller bidder student \
         course project member group team applicant candidate employee author agent driver rider \
         respondent participant subject query keyword advertiser who what left right node vertex",
    ),
    (Topic::End(Role::Customer), "source src from origin"),
    (Topic::End(Role::Item), "target dst dest destination to"),
    (Topic::Moment, "time ts when dt unixtime"),
    (
        Topic::Place,
        "slot timeslot day weekday hour week month year period position pos rank order step \
         round session seq sequence index row line age zip postcode",
    ),
    (
        Topic::Amount,
        "rating ratings score value count n amount quantity qty strength freq frequency stars \
         utility",
    ),
    (
        Topic::Outcome,
        "click clicks clicked converted conversion purchase purchased bought accepted outcome \
         label response sold",
    ),
    (
        Topic::Opinion,
        "bid preference pref answer vote interest decision choice like liked willing available",
    ),
    (Topic::Stock, "stock inventory"),
    (
        Topic::Remark,
        "remark remarks note notes comment comments description",
    ),
];
/// These make a moment of any heading.
const MOMENT_WORDS: &str = "timestamp date datetime created updated epoch at";

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

fn topic_of_word(word: &str) -> Option<Topic> {
    let found = TOPICS.iter().find(|(_, list)| is_in(list, word));
    found.map(|&(topic, _)| topic)
}

pub fn topic(heading: &str) -> Option<Topic> {
    let mut words = words(heading);
    words.retain(|word| !is_in(FILLERS, word));
    if words.iter().any(|word| is_in(MOMENT_WORDS, word)) {
        return Some(Topic::Moment);
    }
    let of_stem = match &words[..] {
        [only] => topic_of_word(only)
            .or_else(|| topic_of_word(only.strip_suffix("id").or(only.strip_suffix("name"))?)),
        [first, second] if is_in(ID_WORDS, second) => topic_of_word(first),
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
        .is_some_and(|last| is_in("id uuid idx uid iid", last));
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
