//! What the fuzzers in `tests/.fuzz` call. Any bytes must give a scenario or an error, never a panic.

use clap::ValueEnum;

use super::import::{Format, Reading, Settings};
use super::{Scenario, Source, read};
use crate::{online, star, text};

fn assert_harmless(error: &crate::Error) {
    let message = error.to_string();
    assert!(
        error.is_bad_input() && !message.contains(|c| c != '\n' && text::is_unsafe(c)),
        "{message:?}"
    );
}

fn assert_same(one: &Scenario, other: &Scenario) {
    // Every field is named, so that a new one cannot be forgotten.
    let Scenario {
        title,
        about,
        seed,
        algorithm,
        instance,
        stars,
        notes,
    } = one;
    assert_eq!(*title, other.title);
    assert_eq!(*about, other.about);
    assert_eq!(*seed, other.seed);
    assert_eq!(
        online::choice_name(*algorithm),
        online::choice_name(other.algorithm)
    );
    assert_eq!(*instance, other.instance);
    assert!(
        stars.iter().copied().map(star::choice_name).eq(other
            .stars
            .iter()
            .copied()
            .map(star::choice_name))
    );
    assert_eq!(notes.list, other.notes.list);
}

/// Reads the bytes as a scenario, both whole and in pieces, which must agree on what they accept and read.
pub fn scenario(bytes: &[u8]) {
    let Ok(source) = Source::decode("fuzz", bytes).inspect_err(assert_harmless) else {
        return;
    };
    let [whole, in_pieces] = [usize::MAX, 0]
        .map(|limit| read::scenario(&source, true, limit).inspect_err(assert_harmless));
    match (whole, in_pieces) {
        (Ok(whole), Ok(in_pieces)) => assert_same(&whole, &in_pieces),
        (Err(error), Ok(_)) => panic!("only the pieces were accepted: {error}"),
        (Ok(_), Err(error)) => panic!("only the whole was accepted: {error}"),
        // Of several faults, they may name different ones.
        (Err(_), Err(_)) => {}
    }
}

/// Imports the bytes after the first, which chooses the flags.
pub fn import(bytes: &[u8]) {
    let Some((&flags, bytes)) = bytes.split_first() else {
        return;
    };
    let Ok(source) = Source::decode("fuzz", bytes).inspect_err(assert_harmless) else {
        return;
    };
    let flag = |bit: u8| flags >> bit & 1 == 1;
    let reading = Reading {
        format: Format::value_variants()
            .get(usize::from(flags & 7))
            .copied(),
        swap: flag(3),
        partial: flag(4),
        ignore_values: flag(5),
        values_are_p: flag(6) && !flag(5),
        header: flag(7),
        ..Reading::default()
    };
    if let Err(error) = super::import::import(&source, &reading, &Settings::default()) {
        assert_harmless(&error);
        assert!(
            !error.to_string().starts_with("the new scenario:"),
            "it wrote a faulty scenario: {error}"
        );
    }
}
