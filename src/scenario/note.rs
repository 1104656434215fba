//! A `[[note]]` table: a caption for a lesson, and the step that it is about.

use super::items::Catalogue;
use super::node::Node;
use super::source::Parsed;
use crate::model::{ItemId, TypeId};

pub const KEYS: [&str; 4] = ["at", "customer", "item", "text"];

#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub occasion: Occasion,
    pub text: String,
}

/// The first step of some kind, among those that concern this customer type and this item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Occasion {
    pub cue: Cue,
    pub customer: Option<TypeId>,
    /// The first of an item's copies stands for them all.
    pub item: Option<ItemId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cue {
    Start,
    Policy,
    Match,
    Simulated,
    Skip,
    Departure,
    Idle,
    Appear,
    End,
}

impl Cue {
    pub const NAMES: [(&'static str, Self); 9] = [
        ("start", Self::Start),
        ("first-policy", Self::Policy),
        ("first-match", Self::Match),
        ("first-simulated", Self::Simulated),
        ("first-skip", Self::Skip),
        ("first-departure", Self::Departure),
        ("first-idle", Self::Idle),
        ("first-appearance", Self::Appear),
        ("end", Self::End),
    ];

    fn has_customer(self) -> bool {
        !matches!(self, Self::Start | Self::End)
    }

    fn has_item(self) -> bool {
        self.has_customer() && !matches!(self, Self::Departure | Self::Idle)
    }
}

pub fn read(
    entry: Node,
    find_customer: impl Fn(Node) -> Parsed<TypeId>,
    catalogue: &Catalogue,
) -> Parsed<Note> {
    let [at, customer, item, text] = entry.fields("a [[note]] table", KEYS)?;
    let cue = entry
        .needs(at, "at = \"first-match\"")?
        .keyword("moment", &Cue::NAMES)?;
    let stray_customer = customer.filter(|_| !cue.has_customer());
    let stray_item = item.filter(|_| !cue.has_item());
    if let Some(stray) = stray_customer.or(stray_item) {
        return Err(stray.key_fault(format!(
            "that moment is about no {}. Remove this key, or change `at`.",
            stray.key
        )));
    }
    let occasion = Occasion {
        cue,
        customer: customer.map(find_customer).transpose()?,
        item: item.map(|name| catalogue.first_copy(name)).transpose()?,
    };
    let text = entry
        .needs(text, "text = \"Watch this.\"")?
        .text()?
        .to_owned();
    Ok(Note { occasion, text })
}
