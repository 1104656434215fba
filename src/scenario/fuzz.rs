//! What the fuzzers in `tests/fuzz` call. Any bytes must give a scenario or an error, never a panic.

use clap::ValueEnum;

use super::import::{Format, Reading, Settings};
use super::{Source, read};
use crate::text;

fn assert_harmless(error: &crate::Error) {
    let message = error.to_string();
    assert!(error.is_bad_input() && !message.contains(|c| c != '\n' && text::is_unsafe(c)), "{message:?}");
}

/// Reads the bytes as a scenario, both whole and in pieces, which must agree on what they accept.
pub fn scenario(bytes: &[u8]) {
    let Ok(source) = Source::decode("fuzz", bytes).inspect_err(assert_harmless) else { return };
    let [whole, in_pieces] =
        [usize::MAX, 0].map(|limit| read::scenario(&source, true, limit).inspect_err(assert_harmless));
    match (whole, in_pieces) {
        (Ok(whole), Ok(in_pieces)) => assert_eq!(whole.instance, in_pieces.instance),
        (Err(error), Ok(_)) => panic!("only the pieces were accepted: {error}"),
        _ => {}
    }
}

/// Imports the bytes after the first, which chooses the flags.
pub fn import(bytes: &[u8]) {
    let Some((&flags, bytes)) = bytes.split_first() else { return };
    let Ok(source) = Source::decode("fuzz", bytes).inspect_err(assert_harmless) else { return };
    let flag = |bit: u8| flags >> bit & 1 == 1;
    let reading = Reading {
        format: Format::value_variants().get(usize::from(flags & 7)).copied(),
        swap: flag(3),
        partial: flag(4),
        ignore_values: flag(5),
        values_are_p: flag(6) && !flag(5),
        header: flag(7),
        ..Reading::default()
    };
    if let Err(error) = super::import::import(&source, &reading, &Settings::default()) {
        assert_harmless(&error);
        assert!(!error.to_string().starts_with("the new scenario:"), "it wrote a faulty scenario: {error}");
    }
}
