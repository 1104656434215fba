//! Lessons as a student takes them: questions, courses, progress and homework. It knows no terminal.

pub mod check;
pub mod exercise;
mod homework;
pub mod marking;
mod read;
pub mod record;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::{Arc, LazyLock};

use strum::{IntoStaticStr, VariantArray};

use crate::analysis::exhibits::Exhibit;
use crate::scenario::{Origin, Scenario, Student, builtin};

#[derive(Clone)]
pub struct Course {
    pub origin: Origin,
    pub title: String,
    /// Whose own numbers the lessons have, if it is being done as homework.
    pub student: Option<Student>,
    /// There is at least one.
    pub lessons: Vec<Lesson>,
}

#[derive(Clone)]
pub struct Lesson {
    /// What progress and homework know it by, wherever it stands in the course.
    pub key: String,
    /// It is empty before the first chapter.
    pub chapter: String,
    /// For the menu.
    pub title: String,
    pub origin: Origin,
    /// As it was when the course was read.
    pub scenario: Scenario,
    pub route: Route,
}

/// How Enter and a clicker go through a lesson.
#[derive(Clone, Default)]
pub struct Route {
    pub pace: Pace,
    /// What follows the run.
    pub sequel: Option<Sequel>,
    /// The sequel's pages that belong to the lesson, from 1. If it is empty, all do.
    pub pages: Vec<usize>,
}

/// How far one press of a clicker goes.
#[derive(Clone, Copy, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Pace {
    #[default]
    Steps,
    Notes,
}

#[derive(Clone, Copy)]
pub enum Sequel {
    /// By its name for `--view`.
    View(&'static str),
    Exhibit(&'static Exhibit),
}

impl Route {
    pub fn exhibit(&self) -> Option<&'static Exhibit> {
        match self.sequel {
            Some(Sequel::Exhibit(exhibit)) => Some(exhibit),
            _ => None,
        }
    }
}

impl Course {
    pub fn builtin() -> Arc<Self> {
        static BUILTIN: LazyLock<Arc<Course>> = LazyLock::new(|| {
            let origin = Origin::Builtin(builtin::COURSE.into());
            let course = origin
                .read()
                .and_then(|source| Course::read(&origin, &source));
            Arc::new(course.expect("a test reads this file"))
        });
        BUILTIN.clone()
    }

    pub fn is_builtin(&self) -> bool {
        matches!(self.origin, Origin::Builtin(_))
    }

    /// Its own file and those of its lessons.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let lessons = self.lessons.iter().map(|lesson| &lesson.origin);
        std::iter::once(&self.origin)
            .chain(lessons)
            .filter_map(Origin::file)
    }

    /// The first lesson that this scenario is.
    pub fn place_of(&self, origin: &Origin) -> Option<usize> {
        self.lessons
            .iter()
            .position(|lesson| lesson.origin == *origin)
    }
}
