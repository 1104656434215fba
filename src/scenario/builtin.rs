//! The files inside the program.

use crate::text;

pub struct Builtin {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! scenarios {
    ($($name:literal,)*) => {
        &[$(Builtin {
            name: $name,
            text: include_str!(concat!("../../scenarios/", $name, ".toml")),
        },)*]
    };
}

pub const SCENARIOS: &[Builtin] = scenarios![
    "adversarial",
    "balancing",
    "be-the-adversary",
    "bid-prices",
    "cheap-first",
    "contractors-large",
    "contractors-small",
    "distribution",
    "example-1",
    "greed-collapses",
    "greedy-tight",
    "hazard",
    "hotel",
    "iid",
    "iid-tight",
    "lp-by-eye",
    "mixed",
    "one-probe",
    "patience",
    "product-ranking",
    "prophet",
    "prophet-tight",
    "prophet-vertex",
    "ranking",
    "rounding-tight",
    "shadow-prices",
    "shuffled-triangle",
    "simple-greedy",
    "stochasticity-gap",
    "triangle",
    "two-lps",
    "unknown-patience",
    "why-simulate",
    "wrong-forecast",
];

/// The name of a plain market of three items and three types, to make one's own from.
pub const BLANK: &str = "blank";
/// The name of the course that the program opens with.
pub const COURSE: &str = "course";

/// A lesson, the blank market, the course, or the scenario of a cell of Table 1.
pub fn text(name: &str) -> Option<String> {
    let name = text::keyword(name);
    match SCENARIOS.iter().find(|scenario| scenario.name == name) {
        Some(scenario) => Some(scenario.text.to_owned()),
        None if name == BLANK => Some(include_str!("blank.toml").to_owned()),
        None if name == COURSE => {
            Some(include_str!("../../scenarios/courses/built-in.toml").to_owned())
        }
        None => super::table_1::scenario_text(&name),
    }
}
