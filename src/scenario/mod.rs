//! Scenario files and imported graphs, turned into a model with errors that point at the line.

mod arrivals;
pub mod builtin;
mod customer;
pub mod draft;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
pub mod import;
mod items;
mod node;
mod note;
mod pieces;
mod read;
#[cfg(test)]
mod schema_tests;
mod source;
pub mod starter;
pub mod table_1;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use node::parse_number;
pub use note::{Cue, Note, Occasion};
pub use source::Source;

use crate::error::{Error, Result};
use crate::model::Instance;
use crate::online::{self, Algorithm, AlgorithmChoice};
use crate::plan::Problem;
use crate::star::{self, Market, StarChoice, Subroutine};
use crate::text;

pub const SCHEMA: &str = include_str!("../../scenarios/scenario.schema.json");

/// What a file says, with any overrides applied.
#[derive(Clone)]
pub struct Scenario {
    pub title: String,
    pub about: String,
    pub seed: u64,
    pub algorithm: AlgorithmChoice,
    pub instance: Arc<Instance>,
    /// Each type's subroutine.
    stars: Arc<[StarChoice]>,
    notes: Arc<Notes>,
}

/// The file's notes, and the choices that they were written for.
struct Notes {
    list: Vec<Note>,
    algorithm: AlgorithmChoice,
    stars: Arc<[StarChoice]>,
}

/// Settings from the command line or the keyboard that replace the file's.
#[derive(Clone, Copy, Default)]
pub struct Overrides {
    pub seed: Option<u64>,
    pub algorithm: Option<AlgorithmChoice>,
    pub star: Option<StarChoice>,
}

/// Where a scenario comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// An ordinary file, which can be watched and read again.
    File(PathBuf),
    /// A pipe, a device or an open descriptor, which is read once.
    Stream(PathBuf),
    Stdin,
    Builtin(String),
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
        let word = name.to_string_lossy();
        if name.exists() && !name.is_dir() {
            let path = name.to_owned();
            return Ok(if crate::save::is_stream(name) {
                Self::Stream(path)
            } else {
                Self::File(path)
            });
        } else if builtin::text(&word).is_some() {
            return Ok(Self::Builtin(text::keyword(&word)));
        } else if name.is_dir() {
            return Err(Error::input(format!(
                "{} is a folder. Name a .toml file in it.",
                text::clean(&word)
            )));
        }
        let files = crate::save::folder(name)
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .take(10_000);
        let mut known: Vec<String> = files
            .map(|file| name.with_file_name(file.file_name()).display().to_string())
            .collect();
        known.retain(|file| file.to_lowercase().ends_with(".toml"));
        known.extend(builtin::LESSONS.iter().map(|lesson| lesson.name.to_owned()));
        let stem = name
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let near = [format!("{word}.toml"), stem]
            .into_iter()
            .find(|near| known.contains(near));
        let typed = near.as_deref().unwrap_or(&word);
        Err(Error::input(format!(
            "there is no file or built-in scenario \"{}\".{} `tui list` names the built-in ones.",
            text::clean(&word),
            text::suggest(typed, known.iter().map(String::as_str)),
        )))
    }

    pub fn load(&self, overrides: Overrides) -> Result<Scenario> {
        let source = match self {
            // A pipe that has taken the file's place would keep a reload waiting for ever.
            Self::File(path) if crate::save::is_stream(path) => {
                return Err(Error::input(format!(
                    "{} is no longer an ordinary file.",
                    crate::save::shown(path)
                )));
            }
            Self::File(path) | Self::Stream(path) => Source::read(path)?,
            Self::Stdin => Source::read_stdin()?,
            Self::Builtin(name) => Source::new(name, &builtin::text(name).unwrap_or_default()),
        };
        Scenario::parse(&source, overrides)
    }
}

impl Scenario {
    pub fn parse(source: &Source, overrides: Overrides) -> Result<Self> {
        // A subroutine that is overridden need not suit the file's customers.
        Ok(
            read::scenario(source, overrides.star.is_none(), pieces::WHOLE_BYTES)?
                .overridden(overrides),
        )
    }

    pub fn overridden(mut self, overrides: Overrides) -> Self {
        self.seed = overrides.seed.unwrap_or(self.seed);
        self.algorithm = overrides.algorithm.unwrap_or(self.algorithm);
        self.with_star(overrides.star)
    }

    /// The same scenario, with one subroutine for every type if one is given.
    pub fn with_star(mut self, star: Option<StarChoice>) -> Self {
        if let Some(star) = star {
            self.stars = self.stars.iter().map(|_| star).collect();
        }
        self
    }

    pub fn problem(&self) -> Result<Arc<Problem>> {
        Market::new(self.instance.clone(), |v| self.stars[v.index()]).map(Problem::new)
    }

    /// The file's notes; none under another algorithm or subroutine, of which they need not be true.
    pub fn notes(&self) -> &[Note] {
        let same_algorithm =
            online::resolve(self.notes.algorithm, &self.instance) == self.algorithm();
        let same_stars = || {
            self.instance.types().all(|(v, customer)| {
                let name = |stars: &[StarChoice]| {
                    star::resolve(stars[v.index()], customer)
                        .map(Subroutine::name)
                        .ok()
                };
                name(&self.notes.stars) == name(&self.stars)
            })
        };
        if same_algorithm && same_stars() {
            &self.notes.list
        } else {
            &[]
        }
    }

    pub fn algorithm(&self) -> &'static Algorithm {
        online::resolve(self.algorithm, &self.instance)
    }
}
