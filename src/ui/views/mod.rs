//! The views of an open scenario. Each is a folder with its own state, keys and drawing.

pub(super) mod compare;
mod interface;
pub(super) mod lp;
pub(super) mod market;
pub(super) mod outcomes;
pub(super) mod proof;
pub(super) mod run;
pub(super) mod star;

pub use interface::{KeyClaim, Message, Position, Reply, Status, Steps, Tab, View};

/// In the order of the header. A view listed here gets its tab, its digit and its `--view` name.
/// The first is the one to which the others lead back.
pub const TABS: &[Tab] = &[
    run::TAB,
    star::TAB,
    lp::TAB,
    outcomes::TAB,
    compare::TAB,
    proof::TAB,
    market::TAB,
];

/// Each view's name for `--view`, with its place among the tabs.
pub fn view_names() -> Vec<(&'static str, usize)> {
    TABS.iter().map(|tab| tab.name).zip(0..).collect()
}
