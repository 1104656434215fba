//! Holds the program to `tests/released`: the scenario files of version 1, and a record of what it
//! did with them.
//!
//! The record's keys are command lines. A string in it must stay the same, and a list may grow.

use std::collections::BTreeSet;

use serde_json::{Map, Value};
use sha2::{Digest, Sha256};

use crate::{Folder, fixtures, repository};

const EVENT_FIELDS: [&str; 9] = [
    "event", "step", "arrival", "customer", "item", "items", "kind", "success", "reward",
];

fn recorded(is_wanted: impl Fn(&str) -> bool) -> Map<String, Value> {
    let file = std::fs::read(repository("tests/released/behaviour.json")).unwrap();
    let mut record: Map<String, Value> = serde_json::from_slice(&file).unwrap();
    record.retain(|command, _| is_wanted(command));
    assert!(record.len() >= 5);
    record
}

/// JSON as the record's digests saw it: a space after each comma, and only ASCII.
fn spaced_ascii(value: &Value) -> String {
    if let Some(list) = value.as_array() {
        return format!(
            "[{}]",
            list.iter().map(spaced_ascii).collect::<Vec<_>>().join(", ")
        );
    }
    let escaped = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    value.to_string().encode_utf16().map(escaped).collect()
}

fn digest(trace: &str) -> String {
    let kept_fields = |line: &str| -> Value {
        let event: Value = serde_json::from_str(line).unwrap();
        EVENT_FIELDS
            .iter()
            .map(|field| event[field].clone())
            .collect()
    };
    let hash = Sha256::digest(spaced_ascii(&trace.lines().map(kept_fields).collect()));
    hash[..5]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect::<Vec<_>>()
        .concat()
}

fn add_fields(value: &Value, path: &str, fields: &mut BTreeSet<String>) {
    for (key, inner) in value.as_object().into_iter().flatten() {
        let path = format!("{path}.{key}");
        add_fields(inner, &path, fields);
        fields.insert(path);
    }
    for inner in value.as_array().into_iter().flatten() {
        add_fields(inner, path, fields);
    }
}

#[test]
fn every_released_run_replays_event_for_event() {
    let folder = Folder::new();
    for path in fixtures("tests/released/scenarios") {
        std::fs::copy(&path, folder.0.path().join(path.file_name().unwrap())).unwrap();
    }
    for (command, want) in
        recorded(|command| command.starts_with("trace") && !command.ends_with("--help"))
    {
        assert_eq!(
            digest(&folder.stdout(&format!("{command} --json"))),
            want,
            "tui {command}"
        );
    }
}

#[test]
fn every_released_place_opens() {
    for (command, want) in
        recorded(|command| command.starts_with("export") && !command.ends_with("--help"))
    {
        let status = Folder::new().run(&command).status.code().unwrap();
        assert_eq!(format!("exit {status}"), want, "tui {command}");
    }
}

#[test]
fn every_released_json_field_is_there() {
    for (command, want) in recorded(|command| command.ends_with("--json")) {
        let report = serde_json::from_str(&Folder::new().stdout(&command)).unwrap();
        let mut fields = BTreeSet::new();
        add_fields(&report, "", &mut fields);
        for field in want.as_array().unwrap() {
            assert!(
                fields.contains(field.as_str().unwrap()),
                "tui {command} has lost {field}"
            );
        }
    }
}

#[test]
fn every_released_flag_is_there() {
    for (command, want) in recorded(|command| command.ends_with("--help")) {
        let help = Folder::new().stdout(&command);
        let words: BTreeSet<&str> = help.split([' ', '\n', '[', '=']).collect();
        for flag in want.as_array().unwrap() {
            assert!(
                words.contains(flag.as_str().unwrap()),
                "tui {command} has lost {flag}"
            );
        }
    }
}
