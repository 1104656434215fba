//! What a name on the command line stands for: a file, a stream or a built-in scenario.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::edit::Edits;
use super::{Overrides, Scenario, Source, Student, builtin};
use crate::error::{Error, Result};
use crate::{descriptor, folder, save, text};

/// The most files that are looked at for a near name, so that a huge folder cannot delay the error.
const FILES_SEARCHED: usize = 10_000;

const MANY_COPIES: usize = 8;

/// Where a scenario comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// An ordinary file, which can be watched and read again.
    File(PathBuf),
    /// A pipe, a device or an open descriptor, which is read once.
    Stream(PathBuf),
    Stdin,
    Builtin(String),
    /// Another scenario, with the numbers that its `[vary]` gives one student. It is read once.
    Personal {
        base: Box<Self>,
        student: Student,
        text: Arc<str>,
    },
}

impl Origin {
    /// On the command line, `-` is standard input.
    pub fn from_argument(name: &Path) -> Result<Self> {
        if name.as_os_str() == "-" {
            Ok(Self::Stdin)
        } else {
            Self::find(name)
        }
    }

    /// A file wins over a built-in scenario of the same name.
    pub fn find(name: &Path) -> Result<Self> {
        if folder::exists(name) && !name.is_dir() {
            let path = name.to_owned();
            if save::is_stream(name) {
                return Ok(Self::Stream(path));
            }
            return Ok(Self::File(path));
        }
        let word = name.to_string_lossy();
        if builtin::text(&word).is_some() {
            return Ok(Self::Builtin(text::keyword(&word)));
        }
        let shown = text::clean(&word);
        if name.is_dir() {
            return Err(Error::input(format!(
                "{shown} is a folder. Name a .toml file in it."
            )));
        }
        let hint = suggest_scenario(name);
        Err(Error::input(format!(
            "there is no file or built-in scenario \"{shown}\".{hint} \
             `tui list` names the built-in ones."
        )))
    }

    /// A name that this file gives: a path from its folder, or else a built-in scenario.
    pub fn find_beside(&self, name: &str) -> Result<Self> {
        let path = match self {
            Self::File(own) => own.with_file_name("").join(name),
            _ => name.into(),
        };
        let has_file = folder::is_file(&path) && !matches!(self, Self::Builtin(_));
        if !has_file && builtin::text(name).is_some() {
            return Ok(Self::Builtin(text::keyword(name)));
        }
        match Self::find(&path) {
            Ok(Self::Stream(_)) => Err(Error::input(format!(
                "{} is no ordinary file.",
                save::shown(&path)
            ))),
            Err(_) if !folder::exists(&path) => {
                let files = toml_files_beside(&path);
                let files = files
                    .iter()
                    .filter_map(|file| Path::new(file).file_name()?.to_str());
                let builtins = builtin::SCENARIOS.iter().map(|scenario| scenario.name);
                let hint = text::suggest(name, builtins.chain(files));
                Err(Error::input(format!(
                    "there is no built-in scenario {}, and no file {}.{hint} `tui list` names the built-in ones.",
                    text::quoted(name),
                    save::shown(&path)
                )))
            }
            found => found,
        }
    }

    /// `scenario` is what this origin holds.
    pub fn for_student(&self, student: &Student, scenario: &Scenario) -> Result<(Self, Scenario)> {
        let own = scenario.varied(student.name())?;
        let origin = Self::Personal {
            base: Box::new(self.clone()),
            student: student.clone(),
            text: own.written.text().into(),
        };
        Ok((origin, own))
    }

    /// The file that has to be there for this to be opened again.
    pub fn file(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::Personal { base, .. } => base.file(),
            _ => None,
        }
    }

    fn name(&self) -> String {
        match self {
            Self::File(path) | Self::Stream(path) => save::shown(path),
            Self::Stdin => "standard input".into(),
            Self::Builtin(name) => name.clone(),
            Self::Personal { base, .. } => base.name(),
        }
    }

    /// A line for a user's file that may mean stock where it says copies.
    pub fn advice(&self, scenario: &Scenario) -> Option<String> {
        if matches!(self, Self::Builtin(_) | Self::Personal { .. }) {
            return None;
        }
        let items = &scenario.instance.items;
        let families = items.chunk_by(|one, other| one.first_copy == other.first_copy);
        let copies = families
            .map(<[_]>::len)
            .max()
            .filter(|&most| most >= MANY_COPIES)?;
        Some(format!(
            "{copies} copies are {copies} items, each offered in turn. For one item: stock = \
             {copies}."
        ))
    }

    pub fn load(&self, overrides: Overrides) -> Result<Scenario> {
        self.load_edited(Edits::default(), overrides)
    }

    pub fn load_edited(&self, edits: Edits, overrides: Overrides) -> Result<Scenario> {
        Scenario::edited(&Arc::new(self.read()?), edits, overrides)
    }

    pub fn read(&self) -> Result<Source> {
        Ok(match self {
            // A pipe that has taken the file's place would keep a reload waiting for ever.
            Self::File(path) if save::is_stream(path) => {
                let name = save::shown(path);
                return Err(Error::input(format!(
                    "{name} is no longer an ordinary file."
                )));
            }
            Self::File(path) | Self::Stream(path) => Source::read(path)?,
            Self::Stdin => Source::read_stdin()?,
            Self::Personal { text, .. } => Source::new(&self.name(), text),
            Self::Builtin(name) => Source::new(name, &builtin::text(name).unwrap_or_default()),
        })
    }
}

/// The file or lesson that a name may have meant, as a hint for a message.
fn suggest_scenario(name: &Path) -> String {
    let mut known = toml_files_beside(name);
    known.extend(
        builtin::SCENARIOS
            .iter()
            .map(|lesson| lesson.name.to_owned()),
    );

    // A missing or needless `.toml` is too many letters to pass for a typo, so it is tried first.
    let word = name.to_string_lossy();
    let with_ending = format!("{word}.toml");
    let stem = name.file_stem().unwrap_or_default();
    let without_ending = stem.to_string_lossy().into_owned();
    let near = [with_ending, without_ending]
        .into_iter()
        .find(|near| known.contains(near));
    let typed = near.as_deref().unwrap_or(&word);
    text::suggest(typed, known.iter().map(String::as_str))
}

fn toml_files_beside(name: &Path) -> Vec<String> {
    let Ok(entries) = descriptor::folder(name).read_dir() else {
        return Vec::new();
    };
    entries
        .flatten()
        .take(FILES_SEARCHED)
        .map(|file| name.with_file_name(file.file_name()).display().to_string())
        .filter(|file| file.to_lowercase().ends_with(".toml"))
        .collect()
}
