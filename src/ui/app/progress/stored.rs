//! Progress in the host's store. An entry that cannot be read is left alone, as it may be a later
//! release's.

use std::io;

use crate::course::Course;
use crate::course::record::Record;
use crate::scenario::Origin;
use crate::text::fingerprint;
use crate::ui::host::Host;

/// What the store holds for one course.
pub struct Stored {
    pub record: Record,
    /// The entries that went into it.
    names: Vec<String>,
    /// Whether there are entries, but none that can be read.
    pub is_damaged: bool,
}

fn prefix(course: &Course, host: &Host) -> String {
    match &course.origin {
        Origin::Builtin(name) => format!("{name}-"),
        Origin::File(path) => fingerprint(&host.files.identity(path).to_string_lossy()) + "-",
        _ => fingerprint(&course.title) + "-",
    }
}

fn entries(course: &Course, host: &Host) -> Vec<(String, Vec<u8>)> {
    let store = host.progress.as_ref();
    store.map_or_else(Vec::new, |store| store.entries(&prefix(course, host)))
}

pub fn read(course: &Course, host: &Host) -> Stored {
    let entries = entries(course, host);
    let mut record = Record::default();
    let mut names = Vec::new();
    for (name, content) in &entries {
        if let Ok(one) = Record::parse(&String::from_utf8_lossy(content)) {
            record.merge(&one);
            names.push(name.clone());
        }
    }
    Stored {
        record,
        is_damaged: names.is_empty() && !entries.is_empty(),
        names,
    }
}

/// Adds the record to what is stored. The old entries stay until the new one is whole.
pub fn write(record: &Record, course: &Course, host: &Host) -> io::Result<()> {
    let Some(store) = &host.progress else {
        return Ok(());
    };
    let mut stored = read(course, host);
    stored.record.merge(record);
    store.add(&prefix(course, host), stored.record.to_json().as_bytes())?;
    for name in &stored.names {
        store.remove(name);
    }
    Ok(())
}

pub fn forget(course: &Course, host: &Host) {
    if let Some(store) = &host.progress {
        for (name, _) in entries(course, host) {
            store.remove(&name);
        }
    }
}
