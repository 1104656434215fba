//! The scenarios inside the program, in teaching order.

use crate::text;

pub struct Lesson {
    pub name: &'static str,
    pub chapter: &'static str,
    /// What it teaches, in a few words.
    pub topic: &'static str,
    pub text: &'static str,
    /// The view that a clicker goes on to from the end of the run.
    pub sequel: Option<&'static str>,
}

macro_rules! sequel {
    () => {
        None
    };
    ($view:literal) => {
        Some($view)
    };
}

macro_rules! lessons {
    ($($chapter:literal { $($name:literal: $topic:literal $(=> $sequel:literal)?,)* })*) => {
        &[$($(Lesson {
            name: $name,
            chapter: $chapter,
            topic: $topic,
            text: include_str!(concat!("../../scenarios/", $name, ".toml")),
            sequel: sequel!($($sequel)?),
        },)*)*]
    };
}

pub const LESSONS: &[Lesson] = lessons! {
    "One customer" {
        "one-probe": "One offer: which?",
        "patience": "Two offers: which, and in what order?",
    }
    "Customers in any order" {
        "lp-by-eye": "The LP: a ceiling, found by eye" => "lp",
        "adversarial": "Theorem 1: greedy gets half" => "proof",
        "greedy-tight": "Theorem 1 is tight",
        "triangle": "The triangle: greedy against Ranking",
    }
    "Known odds" {
        "iid": "Theorem 3: follow the LP's plan" => "proof",
        "greed-collapses": "Why plan? Greed can collapse",
        "why-simulate": "Why simulate a probe?",
        "iid-tight": "Theorem 3 is tight against the LP",
    }
    "Odds that change" {
        "prophet": "Theorem 2: why skip a sale?" => "proof",
        "cheap-first": "Without skips, the proof breaks" => "proof",
        "prophet-tight": "Theorem 2 is tight",
        "prophet-vertex": "Theorem 4: one fee, no skips" => "proof",
    }
    "Customers who may walk away" {
        "product-ranking": "Ranking products on a web page",
        "hazard": "Theorem 5: offers that put people off" => "proof",
        "example-1": "Example 1: LP (5) by hand" => "proof",
        "distribution": "Theorem 6: unknown patience" => "proof",
        "rounding-tight": "Theorem 6: what rounding can lose",
    }
    "Items that turn up" {
        "contractors-large": "Theorem 7: items arrive, LARGE" => "proof",
        "contractors-small": "Theorem 7: items arrive, SMALL" => "proof",
        "mixed": "All four kinds of patience at once",
    }
    "What cannot be done" {
        "stochasticity-gap": "Theorem 8: the LP promises too much",
        "simple-greedy": "Theorem 9: careless greed gets half",
        "unknown-patience": "Theorem 10: no match for a clairvoyant",
    }
    "Your turn" {
        "be-the-adversary": "Change the market, and beat greedy" => "market",
    }
    "Beyond the paper: stock" {
        "hotel": "More stock, a better guarantee" => "proof",
        "balancing": "Balancing stock against an adversary" => "proof",
        "bid-prices": "Bid prices against simulation" => "proof",
    }
};

/// Where the lesson of this name stands in [`LESSONS`].
pub fn place(name: &str) -> Option<usize> {
    let name = text::keyword(name);
    LESSONS.iter().position(|lesson| lesson.name == name)
}

/// The name of a plain market of three items and three types, to make one's own from.
pub const BLANK: &str = "blank";

/// A lesson, the blank market, or the scenario of a cell of Table 1.
pub fn text(name: &str) -> Option<String> {
    match place(name) {
        Some(place) => Some(LESSONS[place].text.to_owned()),
        None if text::keyword(name) == BLANK => Some(include_str!("blank.toml").to_owned()),
        None => super::table_1::scenario_text(&text::keyword(name)),
    }
}
