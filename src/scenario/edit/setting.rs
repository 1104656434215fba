//! One change to a scenario, written `PATH=VALUE`. Saved commands rely on this form.

use std::fmt;
use std::str::FromStr;

use toml_edit::{Key, Value};

use crate::scenario::{Overrides, draft, parse_number};
use crate::text::quoted;
use crate::{online, star};

/// The value that takes a key, an item or a customer away.
pub const NONE: &str = "none";

/// The value of `forecast` that writes out what the seller expects, so that it stays when the true
/// arrivals change.
pub const FIXED: &str = "fixed";

/// A part of a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PathPart {
    /// `*`.
    All,
    Name(String),
}

/// A dotted key in which items and customers are named.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeyPath(pub Vec<PathPart>);

impl KeyPath {
    pub fn of(names: &[&str]) -> Self {
        Self(
            names
                .iter()
                .map(|&name| PathPart::Name(name.into()))
                .collect(),
        )
    }

    pub fn holds_a_count(&self) -> bool {
        matches!(
            self.words()[..],
            ["seed"]
                | ["arrivals" | "forecast", "horizon"]
                | ["arrivals" | "forecast", "phases", _, "length"]
                | ["item", _, "stock" | "copies"]
                | ["customer", _, "patience"]
                | ["customer", _, "patience", "steps"]
        )
    }

    fn words(&self) -> Vec<&str> {
        let words = self.0.iter().map(|step| match step {
            PathPart::All => "*",
            PathPart::Name(name) => name.as_str(),
        });
        words.collect()
    }

    fn holds_text(&self) -> bool {
        matches!(
            self.words()[..],
            ["title" | "about"] | ["item" | "customer", _, "name"]
        )
    }
}

/// Splits at each separator that is outside quotes and brackets.
pub fn split_outside(text: &str, separator: char) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut quote = None;
    let mut is_escaped = false;
    let mut depth: usize = 0;
    let mut previous = separator;
    for (at, c) in text.char_indices() {
        match (quote, c) {
            _ if is_escaped => is_escaped = false,
            (Some('"'), '\\') => is_escaped = true,
            (Some(open), _) if c == open => quote = None,
            (Some(_), _) => {}
            // An apostrophe within a word opens nothing.
            (None, '"' | '\'') if !previous.is_alphanumeric() => quote = Some(c),
            (None, '[' | '{') => depth += 1,
            (None, ']' | '}') => depth = depth.saturating_sub(1),
            _ if c == separator && depth == 0 => {
                parts.push(&text[start..at]);
                start = at + c.len_utf8();
            }
            _ => {}
        }
        previous = c;
    }
    parts.push(&text[start..]);
    parts
}

impl FromStr for KeyPath {
    type Err = String;

    /// Unlike TOML, it asks for quotes only around a name that holds a dot, `=` or a bracket.
    fn from_str(text: &str) -> Result<Self, String> {
        let step = |part: &str| match part.trim() {
            "" => {
                Err("a path is names with dots between them, such as item.Atlas.weight".to_owned())
            }
            "*" => Ok(PathPart::All),
            part if part.starts_with(['"', '\'']) => match part.parse::<Key>() {
                Ok(key) => Ok(PathPart::Name(key.get().into())),
                Err(_) => Err(format!("the quotes in {} do not match", quoted(part))),
            },
            part => Ok(PathPart::Name(part.into())),
        };
        split_outside(text, '.')
            .into_iter()
            .map(step)
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

impl fmt::Display for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |step: &PathPart| match step {
            PathPart::All => "*".into(),
            PathPart::Name(name) => draft::key(name),
        };
        f.write_str(&self.0.iter().map(written).collect::<Vec<_>>().join("."))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    pub path: KeyPath,
    /// As it was written.
    pub value: String,
}

impl Setting {
    pub fn new(path: &[&str], value: impl Into<String>) -> Self {
        Self {
            path: KeyPath::of(path),
            value: value.into(),
        }
    }

    pub fn number(path: &[&str], number: f64) -> Self {
        Self::new(path, draft::number(number))
    }

    /// Whether a second one with the same path leaves nothing of the first. Not so if it adds,
    /// removes or renames something, or converts the arrivals.
    pub(super) fn is_repeatable(&self) -> bool {
        match self.path.words()[..] {
            ["item" | "customer", _]
            | ["item" | "customer", _, "name"]
            | ["arrivals" | "forecast", "model"] => false,
            ["forecast"] => self.value == FIXED,
            _ => true,
        }
    }

    pub(super) fn is_removal(&self) -> bool {
        self.value.trim() == NONE
    }

    /// `None` for [`NONE`]. A word, a fraction or a percentage needs no quotes.
    pub(super) fn parsed_value(&self) -> Result<Option<Value>, String> {
        let written = self.value.trim();
        let is_quoted = written.starts_with(['"', '\'']);
        if written.is_empty() {
            return Err("there is no value after the =".into());
        }
        if self.is_removal() {
            return Ok(None);
        }
        if self.path.holds_text() && !is_quoted {
            return Ok(Some(written.into()));
        }
        if let Ok(mut value) = written.parse::<Value>() {
            value.decor_mut().clear();
            if let Value::InlineTable(table) = &mut value {
                table.fmt();
            }
            return Ok(Some(value));
        }
        if is_quoted || written.starts_with(['{', '[']) {
            return Err(format!(
                "{} is no TOML value. Close each quote and bracket, and inside brackets put words, \
                 fractions and percentages in quotes, as in {{ hazard = \"30%\" }}",
                quoted(written)
            ));
        }
        // Such as `.5`, which TOML does not allow.
        let plain = parse_number(written).filter(|_| !written.contains(['%', '/']));
        Ok(Some(plain.map_or_else(|| written.into(), Value::from)))
    }
}

impl Overrides {
    /// What writes the same choices into a scenario's text.
    pub fn as_settings(self) -> Vec<Setting> {
        let mut settings = Vec::new();
        if let Some(seed) = self.seed {
            // The largest seeds are no TOML integers.
            let written = match i64::try_from(seed) {
                Ok(_) => seed.to_string(),
                Err(_) => format!("\"{seed}\""),
            };
            settings.push(Setting::new(&["seed"], written));
        }
        if let Some(choice) = self.algorithm {
            settings.push(Setting::new(&["algorithm"], online::choice_name(choice)));
        }
        if let Some(choice) = self.star {
            settings.push(Setting::new(&["star"], star::choice_name(choice)));
            settings.extend("customer.*.star=none".parse::<Setting>());
        }
        settings.extend(self.gap.map(|gap| Setting::number(&["gap"], gap)));
        settings
    }
}

impl FromStr for Setting {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let path = split_outside(text, '=')[0];
        let Some(value) = text[path.len()..].strip_prefix('=') else {
            return Err("write PATH=VALUE, such as item.Atlas.weight=50".into());
        };
        let setting = Self {
            path: path.parse()?,
            value: value.into(),
        };
        setting.parsed_value()?;
        Ok(setting)
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.path, self.value)
    }
}
