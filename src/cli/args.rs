//! Arguments that several commands share.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, ValueHint};

use super::output;
use crate::error::{Error, Result};
use crate::online::{self, AlgorithmChoice};
use crate::replay::{Alteration, RunLuck};
use crate::scenario::edit::{Edits, Setting};
use crate::scenario::{Origin, Overrides, Scenario, Source, Student, command, parse_number};
use crate::star::{self, StarChoice};
use crate::{save, text};

/// Reads a keyword as scenario files do, and tells help and completions the choices. It holds
/// what a message calls the keyword, and then those choices.
#[derive(Clone)]
pub struct Keyword<T>(pub &'static str, pub Vec<(&'static str, T)>);

impl<T: Copy + Send + Sync + 'static> TypedValueParser for Keyword<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        _: Option<&clap::Arg>,
        word: &OsStr,
    ) -> Result<T, clap::Error> {
        let Self(what, choices) = self;
        text::choose(what, &word.to_string_lossy(), choices)
            .map_err(|why| clap::Error::raw(ErrorKind::InvalidValue, why + "\n").with_cmd(command))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let Self(_, choices) = self;
        let values = choices.iter().map(|&(name, _)| PossibleValue::new(name));
        Some(Box::new(values))
    }
}

/// A count from 1, which may be written `100000`, `100_000` or `1e5`.
pub fn up_to(most: usize) -> impl TypedValueParser<Value = usize> {
    move |word: &str| match word.replace('_', "").parse::<f64>() {
        Ok(n) if n.fract() == 0.0 && (1.0..=most as f64).contains(&n) => Ok(n as usize),
        _ => Err(format!(
            "write a whole number from 1 to {}",
            text::thousands(most)
        )),
    }
}

fn gap(word: &str) -> Result<f64, &'static str> {
    let gap = parse_number(word).filter(|gap| (0.0..1.0).contains(gap));
    gap.ok_or("write a share from 0 to under 1, such as 1e-3 or 1%")
}

/// Settings that replace the file's.
#[derive(Args)]
pub struct Choices {
    /// The luck, in place of the file's
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The online algorithm, in place of the file's
    #[arg(long, value_name = "NAME", value_parser = Keyword("algorithm", online::choices()))]
    algorithm: Option<AlgorithmChoice>,
    /// The single-customer subroutine, in place of the file's
    #[arg(long, value_name = "NAME", value_parser = Keyword("subroutine", star::choices()))]
    star: Option<StarChoice>,
    /// Stop solving the LP once its plan is certified within this share of the optimum, as in 1e-3
    #[arg(long, value_name = "SHARE", value_parser = gap)]
    gap: Option<f64>,
    /// Change the scenario, as in customer.browser.p.Atlas=40%; may be repeated
    #[arg(long = "set", value_name = "PATH=VALUE")]
    settings: Vec<Setting>,
    /// Take this student's own numbers; in the visualiser, also keep the answers in a file to hand in
    #[arg(long, value_name = "NAME")]
    pub student: Option<Student>,
}

impl Choices {
    pub fn edits(&self) -> Edits {
        Edits::of(self.settings.clone())
    }

    /// The scenario in this text, as the flags change it, and where it now comes from.
    pub fn open(&self, origin: Origin, source: Source) -> Result<(Origin, Scenario)> {
        let (origin, source) = self.for_student(origin, source)?;
        Ok((
            origin,
            Scenario::edited(&source, self.edits(), self.overrides())?,
        ))
    }

    fn for_student(&self, origin: Origin, source: Source) -> Result<(Origin, Arc<Source>)> {
        let Some(student) = &self.student else {
            return Ok((origin, Arc::new(source)));
        };
        let (origin, own) =
            origin.for_student(student, &Scenario::parse(&source, Overrides::default())?)?;
        Ok((origin, own.written.stored))
    }

    pub fn refuse_for_a_course(&self) -> Result<()> {
        if self.as_settings().is_empty() {
            return Ok(());
        }
        Err(Error::input(
            "--seed, --algorithm, --star, --gap and --set change one scenario, and this is a course. \
             Name the scenario itself.",
        ))
    }

    /// The same as settings, for a command that writes a scenario.
    pub fn as_settings(&self) -> Vec<Setting> {
        [self.settings.clone(), self.overrides().as_settings()].concat()
    }

    pub fn overrides(&self) -> Overrides {
        Overrides {
            seed: self.seed,
            algorithm: self.algorithm,
            star: self.star,
            gap: self.gap,
        }
    }
}

#[derive(Args)]
pub struct Input {
    /// A TOML file, the name of a built-in scenario, or - for stdin
    #[arg(value_hint = ValueHint::FilePath)]
    pub scenario: PathBuf,
    #[command(flatten)]
    pub choices: Choices,
}

impl Input {
    pub fn read(&self) -> Result<(Origin, Source)> {
        let origin = Origin::from_argument(&self.scenario)?;
        let source = origin.read()?;
        Ok((origin, source))
    }

    pub fn load(&self) -> Result<Scenario> {
        let (origin, source) = self.read()?;
        let (_, scenario) = self.choices.open(origin, source)?;
        Ok(scenario)
    }

    /// `tui simulate` on the same market, as yet without an algorithm.
    pub fn simulate_command(&self, scenario: &Scenario) -> Result<String> {
        let origin = Origin::from_argument(&self.scenario)?;
        let student = self.choices.student.as_ref().map(command::student_flag);
        Ok(
            command::simulate(&origin, scenario, self.choices.overrides())
                + &student.unwrap_or_default(),
        )
    }

    /// With the flags' choices written into its text.
    pub fn as_written(&self, origin: Origin, source: Source) -> Result<Scenario> {
        let (_, source) = self.choices.for_student(origin, source)?;
        Scenario::edited(
            &source,
            Edits::of(self.choices.as_settings()),
            Overrides::default(),
        )
    }

    pub fn load_as_written(&self) -> Result<Scenario> {
        let (origin, source) = self.read()?;
        self.as_written(origin, source)
    }

    /// For the commands that people read first.
    pub fn load_with_advice(&self) -> Result<Scenario> {
        let (origin, source) = self.read()?;
        let (origin, scenario) = self.choices.open(origin, source)?;
        if let Some(advice) = origin.advice(&scenario) {
            output::remark(&advice);
        }
        Ok(scenario)
    }
}

/// Which of a seed's runs, and what was altered in it.
#[derive(Args)]
pub struct WhichRun {
    /// Which of the seed's runs, counted from 0 as `simulate` does
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    run: u64,
    /// A what-if such as 3:buys:2, as printed on quitting; may be repeated
    #[arg(long, value_name = "WHAT")]
    alter: Vec<Alteration>,
}

impl WhichRun {
    pub fn run_luck(&self, seed: u64) -> RunLuck {
        RunLuck {
            seed,
            run: self.run,
            alterations: self.alter.clone(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OutputForm {
    Text,
    Json,
    Csv,
}

/// For commands whose result is a table.
#[derive(Args)]
#[group(multiple = false)]
pub struct Tabular {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print CSV
    #[arg(long)]
    csv: bool,
}

impl Tabular {
    pub fn form(&self) -> OutputForm {
        if self.json {
            OutputForm::Json
        } else if self.csv {
            OutputForm::Csv
        } else {
            OutputForm::Text
        }
    }
}

#[derive(Args)]
pub struct Destination {
    /// Write to this file instead of stdout
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

impl Destination {
    pub fn path(&self) -> Option<&Path> {
        self.output
            .as_deref()
            .filter(|path| path.as_os_str() != "-")
    }

    /// Fails before any work is done, if the file is in the way.
    pub fn check(&self) -> Result<()> {
        self.path()
            .map_or(Ok(()), |path| save::check(path, self.force))
    }

    pub fn write(&self, text: impl AsRef<[u8]>) -> Result<()> {
        let Some(path) = self.path() else {
            return output::print(text);
        };
        save::write(path, text, self.force)?;
        // The stream may be stderr itself, where the remark would become part of the result.
        if !save::is_stream(path) {
            output::remark(&format!("wrote {}", path.display()));
        }
        Ok(())
    }
}
