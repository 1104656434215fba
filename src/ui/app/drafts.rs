//! Keeps unsaved edits in the host's store, so that they outlive the terminal.
//!
//! Each running program writes an entry of its own for the scenario, so two never overwrite each
//! other's edits.

use std::io;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::scenario::edit::{Edits, Written};
use crate::scenario::{Origin, Source};
use crate::text::fingerprint;
use crate::ui::host::{Host, Store};

/// A draft of a later version is left alone.
const VERSION: u32 = 1;

/// A draft's entry, in JSON.
#[derive(Clone, Serialize, Deserialize)]
struct Content {
    version: u32,
    /// The fingerprint of the text that was edited.
    base: String,
    /// What turns that into `text`; empty if only the text is known.
    settings: Vec<String>,
    text: String,
}

/// Edits that an earlier run of the program left unsaved.
#[derive(Clone)]
pub struct Draft {
    name: String,
    content: Content,
}

impl Draft {
    fn parse((name, json): (String, Vec<u8>)) -> Option<Self> {
        let content: Content = serde_json::from_slice(&json).ok()?;
        (content.version == VERSION).then_some(Self { name, content })
    }

    pub fn was_made_on(&self, stored: &Source) -> bool {
        self.content.base == fingerprint(&stored.text)
    }

    pub fn settings(&self) -> &[String] {
        &self.content.settings
    }

    /// What gives the draft's text, even if the scenario has changed since.
    pub fn edits(&self, stored: &Source) -> Result<Edits> {
        let settings: Option<Vec<_>> = self.settings().iter().map(|one| one.parse().ok()).collect();
        if let Some(settings) = settings.filter(|all| !all.is_empty() && self.was_made_on(stored)) {
            return Ok(Edits::of(settings));
        }
        let own = Source::decode(&stored.name, &stored.encode(&self.content.text))?;
        let mut edits = Edits::default();
        edits.earlier = Some(Arc::new(own));
        Ok(edits)
    }

    pub fn discard(&self, host: &Host) {
        if let Some(store) = &host.drafts {
            store.remove(&self.name);
        }
    }
}

#[derive(Default)]
pub struct Drafts {
    /// The entry that holds the open scenario's edits.
    own: Option<String>,
    /// The edited text as it last was.
    seen: Option<Arc<str>>,
    has_warned: bool,
}

impl Drafts {
    /// Turns to a scenario that has just been opened, and gives its latest draft to offer.
    pub fn open(&mut self, origin: &Origin, written: &Written, host: &Host) -> Option<Draft> {
        self.seen = written.edited_text().cloned();
        self.own = None;
        let entries = host
            .drafts
            .as_ref()?
            .entries(&prefix(origin, written, host));
        let mut drafts: Vec<Draft> = entries.into_iter().filter_map(Draft::parse).collect();
        for saved in drafts.extract_if(.., |draft| draft.content.text == written.stored.text) {
            saved.discard(host);
        }
        // A reopen command has brought these very edits back.
        if let Some(same) = drafts
            .iter()
            .find(|draft| draft.content.text == written.text())
        {
            self.own = Some(same.name.clone());
            return None;
        }
        drafts.pop()
    }

    /// Brings the draft up to date. The first time that this fails, it gives a warning.
    pub fn follow(&mut self, origin: &Origin, written: &Written, host: &Host) -> Option<String> {
        let store = host.drafts.as_deref()?;
        let now = written.edited_text();
        if now.map(Arc::as_ptr) == self.seen.as_ref().map(Arc::as_ptr) {
            return None;
        }
        self.seen = now.cloned();
        // The last draft stays until the new one is whole.
        let added = now.map(|_| add(store, &prefix(origin, written, host), written));
        let new = match added.transpose() {
            Ok(new) => new,
            Err(error) => {
                let is_first = !std::mem::replace(&mut self.has_warned, true);
                return is_first.then(|| format!("No draft can be kept, so save with S: {error}"));
            }
        };
        if let Some(old) = std::mem::replace(&mut self.own, new) {
            store.remove(&old);
        }
        None
    }
}

fn add(store: &dyn Store, prefix: &str, written: &Written) -> io::Result<String> {
    let from_stored = written.edits.earlier.is_none();
    let settings = written.edits.settings.iter().filter(|_| from_stored);
    let content = Content {
        version: VERSION,
        base: fingerprint(&written.stored.text),
        settings: settings.map(ToString::to_string).collect(),
        text: written.text().into(),
    };
    store.add(prefix, &serde_json::to_vec(&content)?)
}

/// How the names of a scenario's drafts begin.
fn prefix(origin: &Origin, written: &Written, host: &Host) -> String {
    let identity = match origin {
        Origin::File(path) => format!("file {}", host.files.identity(path).display()),
        Origin::Builtin(name) => format!("built-in {name}"),
        Origin::Stream(_) | Origin::Stdin | Origin::Personal { .. } => {
            format!("text {}", written.stored.text)
        }
    };
    fingerprint(&identity) + "-"
}
