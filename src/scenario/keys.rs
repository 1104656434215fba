//! The keys of each table of a scenario file. `Node::fields` gives their values in the same order.

/// Those of [`FILE`] that hold plain values, which TOML only allows above the first table.
pub const ABOVE_TABLES: [&str; 6] = ["title", "about", "seed", "algorithm", "star", "gap"];
pub const FILE: [&str; 13] = [
    "title",
    "about",
    "seed",
    "algorithm",
    "star",
    "gap",
    "arrivals",
    "forecast",
    "item",
    "customer",
    "note",
    "question",
    "vary",
];
/// Those of `[forecast]` too.
pub const ARRIVALS: [&str; 5] = ["model", "horizon", "mix", "order", "phases"];
/// An entry of an `order` that is written as a table.
pub const ORDER_ENTRY: [&str; 2] = ["customer", "times"];
pub const PHASE: [&str; 2] = ["length", "mix"];
pub const ITEM: [&str; 4] = ["name", "weight", "stock", "copies"];
pub const CUSTOMER: [&str; 5] = ["name", "patience", "p", "w", "star"];
pub const PATIENCE: [&str; 5] = ["hazard", "survival", "distribution", "steps", "appear"];
pub const NOTE: [&str; 7] = ["at", "customer", "item", "text", "tip", "hides", "shows"];
pub const QUESTION: [&str; 13] = [
    "at", "text", "answer", "customer", "item", "order", "prices", "draws", "within", "fresh",
    "choices", "right", "why",
];
