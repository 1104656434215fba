//! A `[[note]]` table: a caption for a lesson, and the step that it is about.

use strum::{IntoStaticStr, VariantArray};

use super::fault::Parsed;
use super::items::Catalogue;
use super::keys;
use super::node::Node;
use crate::model::{ItemId, TypeId};
use crate::text::keywords;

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

/// The kind of step at which a note is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, IntoStaticStr, VariantArray)]
pub enum Cue {
    #[strum(serialize = "start")]
    Start,
    #[strum(serialize = "first-policy")]
    Policy,
    #[strum(serialize = "first-match")]
    Match,
    #[strum(serialize = "first-simulated")]
    Simulated,
    #[strum(serialize = "first-skip")]
    Skip,
    #[strum(serialize = "first-departure")]
    Departure,
    #[strum(serialize = "first-idle")]
    Idle,
    #[strum(serialize = "first-appearance")]
    Appear,
    #[strum(serialize = "end")]
    End,
}

impl Cue {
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
    let [at, customer, item, text] = entry.fields("a [[note]] table", keys::NOTE)?;
    let at = entry.needs(at, "at = \"first-match\"")?;
    let cue = at.keyword("moment", &keywords::<Cue>())?;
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
    let text = entry.needs(text, "text = \"Watch this.\"")?;
    Ok(Note {
        occasion,
        text: text.text()?.to_owned(),
    })
}
