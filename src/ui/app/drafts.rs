//! Keeps unsaved edits in the user's state folder, so that they outlive the terminal.
//!
//! Each running program writes a file of its own for the scenario, so two never overwrite each
//! other's edits.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::scenario::edit::{Edits, Written};
use crate::scenario::{Origin, Source};

/// A draft of a later version is left alone.
const VERSION: u32 = 1;

/// A draft's file, in JSON.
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
    path: PathBuf,
    content: Content,
}

impl Draft {
    fn read(path: PathBuf) -> Option<Self> {
        let content: Content = serde_json::from_slice(&std::fs::read(&path).ok()?).ok()?;
        (content.version == VERSION).then_some(Self { path, content })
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

    pub fn discard(&self) {
        // One that cannot be removed is only offered again.
        let _ = std::fs::remove_file(&self.path);
    }
}

pub struct Drafts {
    folder: PathBuf,
    /// The file that holds the open scenario's edits.
    own: Option<PathBuf>,
    /// The edited text as it last was.
    seen: Option<Arc<str>>,
    has_warned: bool,
}

impl Drafts {
    pub fn in_folder(folder: PathBuf) -> Self {
        Self {
            folder,
            own: None,
            seen: None,
            has_warned: false,
        }
    }

    /// `None` if the user has no state folder.
    pub fn of_the_user() -> Option<Self> {
        Some(Self::in_folder(
            crate::platform::state_folder()?.join("drafts"),
        ))
    }

    /// Turns to a scenario that has just been opened, and gives its latest draft to offer.
    pub fn open(&mut self, origin: &Origin, written: &Written) -> Option<Draft> {
        self.seen = written.edited_text().cloned();
        self.own = None;
        let mut drafts = self.of_scenario(origin, written);
        for saved in drafts.extract_if(.., |draft| draft.content.text == written.stored.text) {
            saved.discard();
        }
        // A reopen command has brought these very edits back.
        if let Some(same) = drafts
            .iter()
            .find(|draft| draft.content.text == written.text())
        {
            self.own = Some(same.path.clone());
            return None;
        }
        drafts.into_iter().max_by_key(|draft| {
            let found = draft.path.metadata();
            found.and_then(|found| found.modified()).ok()
        })
    }

    fn of_scenario(&self, origin: &Origin, written: &Written) -> Vec<Draft> {
        let key = key(origin, written);
        let files = self.folder.read_dir().into_iter().flatten().flatten();
        files
            .filter(|file| file.file_name().to_string_lossy().starts_with(&key))
            .filter_map(|file| Draft::read(file.path()))
            .collect()
    }

    /// Brings the draft up to date. The first time that this fails, it gives a warning.
    pub fn follow(&mut self, origin: &Origin, written: &Written) -> Option<String> {
        let now = written.edited_text();
        if now.map(Arc::as_ptr) == self.seen.as_ref().map(Arc::as_ptr) {
            return None;
        }
        self.seen = now.cloned();
        let new = match now.map(|_| self.write(origin, written)).transpose() {
            Ok(new) => new,
            Err(error) => {
                let is_first = !std::mem::replace(&mut self.has_warned, true);
                return is_first.then(|| format!("No draft can be kept, so save with S: {error}"));
            }
        };
        if let Some(old) = std::mem::replace(&mut self.own, new) {
            // Another program may have taken it over already.
            let _ = std::fs::remove_file(old);
        }
        None
    }

    /// Under a new name each time, so that the last draft is whole until this one is.
    fn write(&self, origin: &Origin, written: &Written) -> io::Result<PathBuf> {
        let from_stored = written.edits.earlier.is_none();
        let settings = written.edits.settings.iter().filter(|_| from_stored);
        let content = Content {
            version: VERSION,
            base: fingerprint(&written.stored.text),
            settings: settings.map(ToString::to_string).collect(),
            text: written.text().into(),
        };
        std::fs::create_dir_all(&self.folder)?;
        let mut file = tempfile::Builder::new()
            .prefix(&key(origin, written))
            .suffix(".json")
            .tempfile_in(&self.folder)?;
        file.write_all(&serde_json::to_vec(&content)?)?;
        Ok(file.into_temp_path().keep()?)
    }
}

/// How the names of a scenario's drafts begin.
fn key(origin: &Origin, written: &Written) -> String {
    let whole = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
    let identity = match origin {
        Origin::File(path) => format!("file {}", whole(path).display()),
        Origin::Builtin(name) => format!("built-in {name}"),
        Origin::Stream(_) | Origin::Stdin => format!("text {}", written.stored.text),
    };
    fingerprint(&identity) + "-"
}

/// FNV-1a. Unlike the standard library's hash, it is the same in every release.
fn fingerprint(text: &str) -> String {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}
