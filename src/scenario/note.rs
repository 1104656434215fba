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
    /// What to press. It is left out where there are no such keys, as on a slide.
    pub tip: String,
    /// From this step on.
    pub hides: Vec<Panel>,
    pub shows: Vec<Panel>,
}

/// A part of the Run view that a lesson can keep back until it has explained it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Panel {
    /// The seed, the arrival model and the subroutine.
    Setting,
    /// The count of probes.
    Probes,
    Policy,
    Code,
    Gauge,
    Guarantee,
    Tabs,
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
    #[strum(serialize = "first-arrival")]
    Arrival,
    #[strum(serialize = "first-policy")]
    Policy,
    /// A real one, whatever its answer.
    #[strum(serialize = "first-probe")]
    Probe,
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
    pub(super) fn has_customer(self) -> bool {
        !matches!(self, Self::Start | Self::End)
    }

    pub(super) fn has_item(self) -> bool {
        self.has_customer() && !matches!(self, Self::Arrival | Self::Departure | Self::Idle)
    }
}

pub fn read(
    entry: Node,
    find_customer: impl Fn(Node) -> Parsed<TypeId>,
    catalogue: &Catalogue,
) -> Parsed<Note> {
    let [at, customer, item, text, tip, hides, shows] =
        entry.fields("a [[note]] table", keys::NOTE)?;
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
        tip: tip.map_or(Ok(""), Node::text)?.to_owned(),
        hides: panels(hides)?,
        shows: panels(shows)?,
    })
}

fn panels(list: Option<Node>) -> Parsed<Vec<Panel>> {
    let Some(list) = list else {
        return Ok(Vec::new());
    };
    let names = list.list("a list of panels, such as [\"gauge\"]")?;
    names
        .map(|name| name.keyword("panel", &keywords::<Panel>()))
        .collect()
}
