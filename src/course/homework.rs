//! A course as one student's homework, and the file that is handed in.

use std::path::PathBuf;

use serde_json::Value;

use super::Course;
use super::record::{Edition, Homework, Record};
use crate::error::{Error, Result};
use crate::scenario::{Origin, Scenario, Source, Student};
use crate::text::{self, fingerprint};

/// The keys of a scenario, and of a question, on which depends what the student was asked.
const ASKED: [&str; 9] = [
    "algorithm",
    "star",
    "gap",
    "arrivals",
    "forecast",
    "item",
    "customer",
    "vary",
    "question",
];
const ASKED_IN_A_QUESTION: [&str; 8] = [
    "text", "answer", "customer", "item", "order", "prices", "draws", "choices",
];

impl Course {
    /// Every lesson with the student's own numbers, and the record that the answers start from.
    pub fn for_student(&self, student: &Student) -> Result<(Self, Record)> {
        let mut own = self.clone();
        own.student = Some(student.clone());
        for lesson in &mut own.lessons {
            (lesson.origin, lesson.scenario) =
                lesson.origin.for_student(student, &lesson.scenario)?;
        }
        let mut record = Record::default();
        record.homework = Some(Homework {
            student: student.name().into(),
            course: self.title.clone(),
            edition: self.edition(),
        });
        Ok((own, record))
    }

    /// It covers the markets and the questions. It leaves out notes, comments, the order of the
    /// lessons and how an answer is judged, so that those can be corrected afterwards.
    pub fn edition(&self) -> Edition {
        let asking = self
            .lessons
            .iter()
            .filter(|lesson| lesson.scenario.questions().next().is_some());
        asking
            .map(|lesson| {
                (
                    lesson.key.clone(),
                    fingerprint(&asked(&lesson.scenario).to_string()),
                )
            })
            .collect()
    }

    /// The answers in a file, if they are for this edition of the course, and whose they are.
    pub fn handed_in(&self, edition: &Edition, source: &Source) -> Result<(Record, Student)> {
        let refuse = |why: &str| Error::input(format!("{} {}.", source.name, text::clean(why)));
        let record = Record::parse(&source.text).map_err(|why| refuse(&why))?;
        let homework = record
            .homework
            .as_ref()
            .ok_or_else(|| refuse("names no student"))?;
        let student = homework
            .student
            .parse()
            .map_err(|_| refuse("is damaged: its student is no name"))?;
        // A later release may add lessons to the built-in course.
        let added = edition.keys().filter(|_| !self.is_builtin());
        let mut keys = homework.edition.keys().chain(added);
        if let Some(key) = keys.find(|&key| homework.edition.get(key) != edition.get(key)) {
            let [title, key] = [&homework.course, key].map(|name| text::quoted(name));
            return Err(refuse(&format!(
                "was made for another version of the course ({title}), in which the lesson {key} differs"
            )));
        }
        Ok((record, student))
    }

    /// Such as `week3-s1042.json`, in the working folder.
    pub fn hand_in_path(&self) -> Option<PathBuf> {
        let stem = match &self.origin {
            Origin::File(path) => path.file_stem()?.to_string_lossy().into_owned(),
            Origin::Builtin(name) => name.clone(),
            _ => "homework".into(),
        };
        let name = format!("{stem}-{}", self.student.as_ref()?.name());
        let name = name.replace(|sign: char| !sign.is_alphanumeric(), "-");
        Some(format!("{}.json", name.trim_start_matches('-')).into())
    }
}

fn asked(scenario: &Scenario) -> Value {
    let mut whole: Value = toml::from_str(scenario.written.text()).unwrap_or_default();
    let keep = |table: &mut Value, keys: &[&str]| {
        if let Some(table) = table.as_object_mut() {
            table.retain(|key, _| keys.contains(&key.as_str()));
        }
    };
    keep(&mut whole, &ASKED);
    for question in whole
        .get_mut("question")
        .and_then(Value::as_array_mut)
        .into_iter()
        .flatten()
    {
        keep(question, &ASKED_IN_A_QUESTION);
    }
    whole.sort_all_objects();
    whole
}
