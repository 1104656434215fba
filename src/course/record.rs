//! What one student has done in a course. It is stored as JSON, which later releases must read.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

const VERSION: u64 = 1;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Record {
    version: u64,
    /// Only a file to hand in has this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub homework: Option<Homework>,
    pub stopped: Option<Stop>,
    /// By each lesson's key.
    pub lessons: BTreeMap<String, LessonRecord>,
}

/// For each lesson that has questions, by its key: a fingerprint of what it asks.
pub type Edition = BTreeMap<String, String>;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Homework {
    pub student: String,
    /// The course's title, for someone who opens the file.
    pub course: String,
    pub edition: Edition,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    pub lesson: String,
    pub step: usize,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct LessonRecord {
    /// Whether its run has been seen to the end.
    pub finished: bool,
    /// The names of the proof's pages that have been seen in it.
    pub pages: BTreeSet<String>,
    /// By the question's number, from 1.
    pub answers: BTreeMap<usize, Given>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Given {
    /// Its text, by which a changed question is known for another.
    pub question: String,
    pub typed: String,
    /// For the menu. Marking works it out afresh.
    pub right: bool,
}

impl Default for Record {
    fn default() -> Self {
        Self {
            version: VERSION,
            homework: None,
            stopped: None,
            lessons: BTreeMap::new(),
        }
    }
}

impl Record {
    /// An error says what the text is instead, as the end of a sentence about its file.
    pub fn parse(json: &str) -> Result<Self, String> {
        let damaged =
            |error: serde_json::Error| format!("is damaged, or is not a file of answers ({error})");
        let value: serde_json::Value = serde_json::from_str(json).map_err(damaged)?;
        if value["version"]
            .as_u64()
            .is_some_and(|version| version > VERSION)
        {
            return Err("was written by a later release of this program".into());
        }
        serde_json::from_str(json).map_err(damaged)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    pub fn answer_count(&self) -> usize {
        self.lessons
            .values()
            .map(|lesson| lesson.answers.len())
            .sum()
    }

    pub fn lesson(&mut self, key: &str) -> &mut LessonRecord {
        self.lessons.entry(key.into()).or_default()
    }

    /// The answer to the question at this place, unless its text has changed since.
    pub fn answer(&self, key: &str, place: usize, text: &str) -> Option<&Given> {
        let given = self.lessons.get(key)?.answers.get(&(place + 1))?;
        (given.question == text).then_some(given)
    }

    /// In homework the first answer stands. Elsewhere a right one is not lost to a later wrong one.
    pub fn add_answer(&mut self, key: &str, place: usize, given: Given) {
        let earlier = self.answer(key, place, &given.question);
        if !earlier.is_some_and(|earlier| earlier.right || self.homework.is_some()) {
            self.lesson(key).answers.insert(place + 1, given);
        }
    }

    /// Adds what a later record holds, such as that of a second program running at the same time.
    pub fn merge(&mut self, later: &Self) {
        self.stopped = later.stopped.clone().or(self.stopped.take());
        for (key, theirs) in &later.lessons {
            let own = self.lesson(key);
            own.finished |= theirs.finished;
            own.pages.extend(theirs.pages.iter().cloned());
            for (&number, given) in theirs.answers.range(1..) {
                self.add_answer(key, number - 1, given.clone());
            }
        }
    }
}
