//! The scenarios inside the program, in teaching order.

use crate::text;

pub struct Lesson {
    pub name: &'static str,
    /// What it teaches, in a few words.
    pub topic: &'static str,
    pub text: &'static str,
}

macro_rules! lessons {
    ($($name:literal: $topic:literal,)*) => {
        &[$(Lesson { name: $name, topic: $topic, text: include_str!(concat!("../../scenarios/", $name, ".toml")) },)*]
    };
}

pub const LESSONS: &[Lesson] = lessons! {
    "one-probe": "One customer, one probe",
    "patience": "Two offers: which, and in what order?",
    "adversarial": "Theorem 1: greedy gets half",
    "greedy-tight": "Theorem 1 is tight",
    "iid": "Theorem 3: follow the LP's plan",
    "why-simulate": "Why simulate a probe?",
    "iid-tight": "Theorem 3 is tight against the LP",
    "prophet": "Theorem 2: why skip a sale?",
    "prophet-tight": "Theorem 2 is tight",
    "prophet-vertex": "Theorem 4: one fee, no skips",
    "hazard": "Theorem 5: offers that put people off",
    "example-1": "Example 1: LP (5) by hand",
    "distribution": "Theorem 6: unknown patience",
    "rounding-tight": "Theorem 6: what rounding can lose",
    "contractors-large": "Theorem 7: items arrive, LARGE",
    "contractors-small": "Theorem 7: items arrive, SMALL",
    "mixed": "All four kinds of patience at once",
    "stochasticity-gap": "Theorem 8: the LP promises too much",
    "simple-greedy": "Theorem 9: careless greed gets half",
    "unknown-patience": "Theorem 10: no match for a clairvoyant",
};

/// A lesson, or the scenario of a cell of Table 1.
pub fn text(name: &str) -> Option<String> {
    let name = text::keyword(name);
    let lesson = LESSONS.iter().find(|lesson| lesson.name == name);
    lesson
        .map(|lesson| lesson.text.to_owned())
        .or_else(|| super::table_1::scenario_text(&name))
}
