//! Scenario files, turned into a model with errors that point at the line.

mod arrivals;
pub mod builtin;
pub mod command;
mod customer;
pub mod draft;
pub mod edit;
pub mod encoding;
mod excerpts;
pub mod fault;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod items;
mod keys;
pub mod node;
mod note;
mod origin;
mod patience;
pub mod question;
mod read;
#[cfg(test)]
mod schema_tests;
pub mod source;
pub mod starter;
pub mod syntax;
pub mod table_1;
#[cfg(test)]
mod tests;
mod typed_patience;
mod variation;

use std::ops::Range;
use std::sync::Arc;

pub use note::{Cue, Note, Occasion, Panel};
pub use origin::Origin;
pub use question::Question;
pub use source::Source;
pub use syntax::parse_number;
pub use typed_patience::patience_value;
pub use variation::Student;

use crate::error::{Error, Result};
use crate::model::Instance;
use crate::online::{self, Algorithm, AlgorithmChoice};
use crate::plan::Problem;
use crate::star::{self, Market, StarChoice, Subroutine};

pub const SCHEMA: &str = include_str!("../../scenarios/scenario.schema.json");

/// What a file says, with any overrides applied.
#[derive(Clone)]
pub struct Scenario {
    pub title: String,
    pub about: String,
    pub seed: u64,
    pub algorithm: AlgorithmChoice,
    /// LP (2) is solved until its plan is within this share of the bound.
    pub gap: f64,
    pub instance: Arc<Instance>,
    /// Each type's subroutine.
    stars: Arc<[StarChoice]>,
    notes: Arc<Notes>,
    pub written: edit::Written,
}

/// What the file holds for teaching, and the choices that they were written for.
struct Notes {
    list: Vec<Note>,
    questions: Vec<Question>,
    variables: Vec<variation::Variable>,
    /// The text that their spans count in.
    source: Arc<Source>,
    gap: f64,
    algorithm: AlgorithmChoice,
    stars: Arc<[StarChoice]>,
}

/// Settings from the command line or the keyboard that replace the file's.
#[derive(Clone, Copy, Default)]
pub struct Overrides {
    pub seed: Option<u64>,
    pub algorithm: Option<AlgorithmChoice>,
    pub star: Option<StarChoice>,
    pub gap: Option<f64>,
}

impl Scenario {
    pub fn parse(source: &Source, overrides: Overrides) -> Result<Self> {
        Self::parse_shared(&Arc::new(source.clone()), overrides)
    }

    fn parse_shared(source: &Arc<Source>, overrides: Overrides) -> Result<Self> {
        // A subroutine that is overridden need not suit the file's customers.
        let check_stars = overrides.star.is_none();
        let scenario = read::scenario(source, check_stars, excerpts::WHOLE_BYTES)?;
        Ok(scenario.overridden(overrides))
    }

    pub fn overridden(mut self, overrides: Overrides) -> Self {
        self.seed = overrides.seed.unwrap_or(self.seed);
        self.algorithm = overrides.algorithm.unwrap_or(self.algorithm);
        self.gap = overrides.gap.unwrap_or(self.gap);
        self.with_star(overrides.star)
    }

    /// The same scenario, with one subroutine for every type if one is given.
    pub fn with_star(mut self, star: Option<StarChoice>) -> Self {
        if let Some(star) = star {
            self.stars = vec![star; self.stars.len()].into();
        }
        self
    }

    /// The same choices, on another market with as many types. Its text is no longer its own.
    pub fn with_instance(&self, instance: Instance) -> Self {
        Self {
            instance: Arc::new(instance),
            ..self.clone()
        }
    }

    pub fn has_chosen_subroutines(&self) -> bool {
        self.stars.iter().any(Option::is_some)
    }

    pub fn problem(&self) -> Result<Arc<Problem>> {
        let market = Market::new(self.instance.clone(), |v| self.stars[v.index()])?;
        Ok(Problem::new(market, self.gap))
    }

    /// The file's notes; none after an edit, or under another algorithm, subroutine or gap, where
    /// they need not be true.
    pub fn notes(&self) -> &[Note] {
        if !self.written.is_edited() && self.has_choices_of_notes() {
            &self.notes.list
        } else {
            &[]
        }
    }

    /// The file's questions, each with its place among them. They step aside as notes do, except
    /// that one with a computed answer stays right after an edit.
    pub fn questions(&self) -> impl Iterator<Item = (usize, &Question)> {
        let is_as_written = !self.written.is_edited();
        let has_choices = !self.notes.questions.is_empty() && self.has_choices_of_notes();
        self.notes
            .questions
            .iter()
            .enumerate()
            .filter(move |(_, question)| {
                has_choices && (is_as_written || matches!(question.ask, question::Ask::Computed(_)))
            })
    }

    /// An error that shows this span of the scenario's text.
    pub fn fault_at(&self, span: Range<usize>, message: &str) -> Error {
        self.notes.source.explain(&fault::Fault::new(span, message))
    }

    fn has_choices_of_notes(&self) -> bool {
        let written_for = online::resolve(self.notes.algorithm, &self.instance);
        self.notes.gap == self.gap
            && written_for == self.algorithm()
            && self.has_subroutines_of_notes()
    }

    /// Compares what the choices resolve to, since `auto` and a name can mean one subroutine.
    fn has_subroutines_of_notes(&self) -> bool {
        self.instance.types().all(|(v, customer)| {
            let name = |choice| star::resolve(choice, customer).map(Subroutine::name).ok();
            name(self.notes.stars[v.index()]) == name(self.stars[v.index()])
        })
    }

    pub fn algorithm(&self) -> &'static Algorithm {
        online::resolve(self.algorithm, &self.instance)
    }
}
