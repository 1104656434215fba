//! Holds the program to `tests/released`, which has a folder for each release: its scenario files,
//! and a record of what it did with them.
//!
//! A record's keys are command lines. A string in it must stay the same, and a list may grow.

use std::collections::BTreeSet;

use serde_json::{Map, Value};
use sha2::{Digest, Sha256};

use crate::{Folder, fixtures, repository};

const EVENT_FIELDS: [&str; 9] = [
    "event", "step", "arrival", "customer", "item", "items", "kind", "success", "reward",
];

const RELEASES: [&str; 2] = ["d469ae6", "0b691d8"];

fn recorded_by(release: &str, is_wanted: impl Fn(&str) -> bool) -> Map<String, Value> {
    let path = repository(&format!("tests/released/{release}/behaviour.json"));
    let mut record: Map<String, Value> =
        serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    record.retain(|command, _| is_wanted(command));
    assert!(record.len() >= 5);
    record
}

fn recorded(is_wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = (String, Value)> {
    let records = RELEASES.map(|release| recorded_by(release, &is_wanted));
    records.into_iter().flatten()
}

fn is_use_of(name: &str) -> impl Fn(&str) -> bool {
    move |command| command.starts_with(name) && !command.ends_with("--help")
}

/// JSON as the record's digests saw it: a space after each comma and colon, and only ASCII.
fn spaced_ascii(value: &Value) -> String {
    if let Some(list) = value.as_array() {
        return format!(
            "[{}]",
            list.iter().map(spaced_ascii).collect::<Vec<_>>().join(", ")
        );
    }
    if let Some(table) = value.as_object() {
        let pairs = table.iter().map(|(key, inner)| {
            let key = Value::from(key.as_str());
            format!("{}: {}", spaced_ascii(&key), spaced_ascii(inner))
        });
        return format!("{{{}}}", pairs.collect::<Vec<_>>().join(", "));
    }
    let escaped = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    value.to_string().encode_utf16().map(escaped).collect()
}

fn digest(value: &Value) -> String {
    let hash = Sha256::digest(spaced_ascii(value));
    let bytes = hash[..5].iter().map(|byte| format!("{byte:02x}"));
    bytes.collect::<Vec<_>>().concat()
}

fn events(trace: &str) -> Value {
    let kept_fields = |line: &str| -> Value {
        let event: Value = serde_json::from_str(line).unwrap();
        EVENT_FIELDS
            .iter()
            .map(|field| event[field].clone())
            .collect()
    };
    trace.lines().map(kept_fields).collect()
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
    for release in RELEASES {
        let folder = Folder::new();
        for path in fixtures(&format!("tests/released/{release}/scenarios")) {
            std::fs::copy(&path, folder.0.path().join(path.file_name().unwrap())).unwrap();
        }
        for (command, want) in recorded_by(release, is_use_of("trace")) {
            let trace = folder.stdout(&format!("{command} --json"));
            assert_eq!(digest(&events(&trace)), want, "{release}: tui {command}");
        }
    }
}

#[test]
fn every_released_import_gives_the_same_market() {
    for (command, want) in recorded_by("0b691d8", is_use_of("import")) {
        let name = command.strip_prefix("import ").unwrap();
        let file = std::fs::read(repository(&format!("tests/imports/{name}"))).unwrap();
        let scenario: Value = toml::from_str(&Folder::with(name, file).stdout(&command)).unwrap();
        let market = ["arrivals", "item", "customer"].map(|key| scenario[key].clone());
        assert_eq!(digest(&market.into_iter().collect()), want, "tui {command}");
    }
}

#[test]
fn every_released_place_opens() {
    for (command, want) in recorded(is_use_of("export")) {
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
