//! Marks a handed-in file, trusting nothing in it but what was typed.

use super::Course;
use super::exercise::Exercise;
use super::record::Edition;
use crate::error::{Error, Result};
use crate::progress::Monitor;
use crate::scenario::{Source, Student};

pub struct Marked {
    pub student: Student,
    /// One for each of [`labels`]; `None` where there is no answer.
    pub marks: Vec<Option<Mark>>,
}

pub struct Mark {
    pub is_right: bool,
    pub said: String,
    /// The right answer on this student's market.
    pub answer: String,
}

impl Marked {
    pub fn answered(&self) -> usize {
        self.marks.iter().flatten().count()
    }

    pub fn right(&self) -> usize {
        self.marks
            .iter()
            .flatten()
            .filter(|mark| mark.is_right)
            .count()
    }
}

/// Such as `2.1`, for the first question of lesson 2.
pub fn labels(course: &Course) -> Vec<String> {
    let mut labels = Vec::new();
    for (number, lesson) in (1..).zip(&course.lessons) {
        labels.extend(
            lesson
                .scenario
                .questions()
                .map(|(place, _)| format!("{number}.{}", place + 1)),
        );
    }
    labels
}

/// `edition` is the course's own. An error names the file.
pub fn mark(
    course: &Course,
    edition: &Edition,
    file: &Source,
    monitor: &Monitor,
) -> Result<Marked> {
    let (record, student) = course.handed_in(edition, file)?;
    let damaged = |why: &str| Error::input(format!("{} is damaged: {why}.", file.name));
    let in_file = |error: Error| error.at(&file.name);
    let mut marks = Vec::new();
    for lesson in &course.lessons {
        let market = lesson.scenario.varied(student.name()).map_err(in_file)?;
        for (place, question) in market.questions() {
            let Some(given) = record.answer(&lesson.key, place, &question.text) else {
                marks.push(None);
                continue;
            };
            let exercise = Exercise::new(question, &market, monitor).map_err(in_file)?;
            let judged = exercise
                .judge(&given.typed)
                .map_err(|_| damaged("one of its answers cannot be read"))?;
            marks.push(Some(Mark {
                is_right: judged.is_right,
                said: judged.said,
                answer: exercise.answer(),
            }));
        }
    }
    let marked = Marked { student, marks };
    if marked.answered() < record.answer_count() {
        return Err(damaged(
            "it answers a question that the course does not have",
        ));
    }
    Ok(marked)
}
