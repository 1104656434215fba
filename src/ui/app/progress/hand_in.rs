//! Homework's record, in the file that the student hands in.

use std::path::Path;

use crate::course::Course;
use crate::course::record::Record;
use crate::error::{Error, Result};
use crate::save;
use crate::scenario::Origin;
use crate::ui::host::Host;

/// `own` with the answers that the file holds already. A file that is not this homework is an
/// error, so that it is never written over.
pub fn read(own: &Record, course: &Course, path: &Path, host: &Host) -> Result<Record> {
    let Some(homework) = own.homework.as_ref().filter(|_| host.files.exists(path)) else {
        return Ok(own.clone());
    };
    let in_the_way =
        |why: &str| Error::input(format!("{why} Move it away, or work in another folder."));
    let source = host.files.read(&Origin::File(path.into()));
    let found = source.and_then(|source| course.handed_in(&homework.edition, &source));
    let (mut record, student) = found.map_err(|error| in_the_way(&error.sentence()))?;
    if student.name() != homework.student {
        return Err(in_the_way(&format!(
            "{} holds another student's answers.",
            save::shown(path)
        )));
    }
    record.homework.clone_from(&own.homework);
    record.merge(own);
    Ok(record)
}

/// There is no file until there is an answer.
pub fn write(record: &Record, course: &Course, path: &Path, host: &Host) -> Result<()> {
    if record.answer_count() == 0 {
        return Ok(());
    }
    let whole = read(record, course, path, host)?;
    host.files.keep(path, whole.to_json().as_bytes())
}
