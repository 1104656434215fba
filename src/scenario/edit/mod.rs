//! Changing a scenario's text by settings, so that its comments and layout stay.

mod comments;
mod editor;
#[cfg(test)]
mod form_tests;
pub mod mix;
mod names;
pub mod schedule;
mod setting;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use toml_edit::{DocumentMut, Item, Value};

pub use setting::{FIXED, KeyPath, NONE, Setting, split_outside};

use self::comments::Keep;
use self::editor::Editor;
use super::{Overrides, Scenario, Source};
use crate::error::{Error, Result};
use crate::model::limits;
use crate::text;

/// The most of a setting that an error repeats.
const SHOWN_SETTING: usize = 60;

/// What has been done to a scenario since it was read.
#[derive(Clone, Default)]
pub struct Edits {
    /// An earlier version of the file to start from, once an edit that was saved is undone or the
    /// file no longer fits the settings.
    pub earlier: Option<Arc<Source>>,
    pub settings: Vec<Setting>,
    /// The stored text that the settings last applied to.
    made_on: Option<Arc<Source>>,
}

impl Edits {
    pub fn of(settings: Vec<Setting>) -> Self {
        Self {
            settings,
            ..Self::default()
        }
    }

    /// With more settings. Where they repeat the paths of the last ones, those go.
    #[must_use]
    pub fn and(&self, more: &[Setting]) -> Self {
        let mut edits = self.clone();
        let start = edits.settings.len().saturating_sub(more.len());
        let last_paths = edits.settings[start..].iter().map(|setting| &setting.path);
        if last_paths.eq(more.iter().map(|setting| &setting.path))
            && more
                .iter()
                .chain(&edits.settings[start..])
                .all(Setting::is_repeatable)
        {
            edits.settings.truncate(start);
        }
        edits.settings.extend_from_slice(more);
        edits
    }

    pub fn is_empty(&self) -> bool {
        self.earlier.is_none() && self.settings.is_empty()
    }
}

/// A scenario's text: as it is stored, and as it is now.
#[derive(Clone)]
pub struct Written {
    pub stored: Arc<Source>,
    pub edits: Edits,
    /// `None` while that is the stored text.
    edited: Option<Arc<str>>,
}

impl Written {
    pub(super) fn unedited(stored: Arc<Source>) -> Self {
        Self {
            stored,
            edits: Edits::default(),
            edited: None,
        }
    }

    pub fn text(&self) -> &str {
        self.edited.as_deref().unwrap_or(&self.stored.text)
    }

    pub fn edited_text(&self) -> Option<&Arc<str>> {
        self.edited.as_ref()
    }

    pub fn is_edited(&self) -> bool {
        self.edited.is_some()
    }

    /// The file's content, in the encoding and with the line ends that it came in.
    pub fn bytes(&self) -> Vec<u8> {
        self.edits
            .earlier
            .as_ref()
            .unwrap_or(&self.stored)
            .encode(self.text())
    }

    /// Settings that turn the stored text into this market.
    pub fn settings(&self) -> Vec<Setting> {
        if !self.is_edited() {
            return Vec::new();
        }
        if self.edits.earlier.is_none() {
            return self.edits.settings.clone();
        }
        let mut document: DocumentMut = self.text().parse().unwrap_or_default();
        let whole = |key| {
            let value = document.remove(key).and_then(|item| item.into_value().ok());
            let value = value.filter(|_| !["note", "question", "vary"].contains(&key));
            Setting::new(&[key], value.as_ref().map_or(NONE.into(), on_one_line))
        };
        [
            "star", "gap", "arrivals", "forecast", "item", "customer", "note", "question", "vary",
        ]
        .map(whole)
        .into()
    }
}

/// Without its comments.
fn on_one_line(value: &Value) -> String {
    match value {
        Value::Array(values) => format!(
            "[{}]",
            values.iter().map(on_one_line).collect::<Vec<_>>().join(",")
        ),
        Value::InlineTable(table) => {
            let entry = |(key, value)| format!("{}={}", super::draft::key(key), on_one_line(value));
            format!(
                "{{{}}}",
                table.iter().map(entry).collect::<Vec<_>>().join(",")
            )
        }
        Value::String(text) => super::draft::string(text.value()),
        plain => Item::Value(plain.clone().decorated("", "")).to_string(),
    }
}

impl Scenario {
    /// The stored scenario with these edits, checked as a file is. If the file has changed so that
    /// they no longer fit it, they start from the text that they were made on.
    pub fn edited(stored: &Arc<Source>, edits: Edits, overrides: Overrides) -> Result<Self> {
        let outdated = edits
            .made_on
            .clone()
            .filter(|old| !Arc::ptr_eq(old, stored));
        let Some(old) = outdated.filter(|_| edits.earlier.is_none()) else {
            return Self::with_edits(stored, edits, overrides);
        };
        Self::with_edits(stored, edits.clone(), overrides).or_else(|_| {
            Self::parse_shared(stored, overrides)?;
            let earlier = Some(old);
            Self::with_edits(stored, Edits { earlier, ..edits }, overrides)
        })
    }

    fn with_edits(stored: &Arc<Source>, edits: Edits, overrides: Overrides) -> Result<Self> {
        if edits.is_empty() {
            return Self::parse_shared(stored, overrides);
        }
        let start = edits.earlier.as_ref().unwrap_or(stored);
        // A fault that the file has already is told as the file's own.
        let blame = |error: Error| Self::parse_shared(start, overrides).err().unwrap_or(error);
        let text = apply(start, &edits.settings).map_err(blame)?;
        let source = Source::new(&stored.name, &text);
        let after_edits = |error: Error| error.at("after the edits");
        let mut scenario = Self::parse(&source, overrides)
            .map_err(after_edits)
            .map_err(blame)?;
        let sets_about = edits
            .settings
            .iter()
            .any(|setting| setting.path == KeyPath::of(&["about"]));
        scenario.written = Written {
            edited: (text != stored.text).then(|| text.into()),
            stored: stored.clone(),
            edits: Edits {
                made_on: Some(stored.clone()),
                ..edits
            },
        };
        if scenario.written.is_edited() && !sets_about {
            scenario.about.clear();
        }
        Ok(scenario)
    }
}

pub(super) fn apply(source: &Source, settings: &[Setting]) -> Result<String> {
    if settings.is_empty() {
        return Ok(source.text.clone());
    }
    if source.text.len() > limits::EDITED_BYTES {
        return Err(Error::input(format!(
            "{} is too large to change here: the limit is {} MiB. Edit the file itself.",
            source.name,
            limits::EDITED_BYTES >> 20
        )));
    }
    let (header, body) = comments::split_header(&source.text);
    let mut body = body.to_owned();
    let mut editor = Editor::new(&body)?;
    for alike in settings.chunk_by(|one, other| one.is_removal() == other.is_removal()) {
        for setting in alike {
            editor.apply(setting).map_err(|why| {
                let path = text::cut(&setting.path.to_string(), SHOWN_SETTING);
                Error::input(text::clean(&why)).at(&format!("in {path}"))
            })?;
        }
        let keep = if alike[0].is_removal() {
            Keep::FreeStanding
        } else {
            Keep::All
        };
        let old = std::mem::replace(&mut body, editor.text());
        if let Some(restored) = comments::restored(&old, &body, keep) {
            editor.go_on_from(&restored)?;
            body = restored;
        }
    }
    Ok(format!("{header}{body}"))
}
