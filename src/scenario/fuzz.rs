//! What the fuzzers in `tests/.fuzz` call. Any bytes must give a scenario or an error, never a
//! panic.

use strum::VariantArray;

use super::{Scenario, Source, read};
use crate::import::reading::GraphFormat;
use crate::import::{self, MarketOptions, Parts, Reading};
use crate::progress::Monitor;
use crate::{online, star, text};

fn assert_harmless(error: &crate::Error) {
    let message = error.to_string();
    assert!(error.is_bad_input(), "{message:?}");
    let has_unsafe_text = message.contains(|c| c != '\n' && text::is_unsafe(c));
    assert!(!has_unsafe_text, "{message:?}");
}

fn star_names(stars: &[star::StarChoice]) -> Vec<&'static str> {
    stars.iter().copied().map(star::choice_name).collect()
}

fn assert_same(one: &Scenario, other: &Scenario) {
    // Every field is named, so that a new one cannot be forgotten.
    let Scenario {
        title,
        about,
        seed,
        gap,
        algorithm,
        instance,
        stars,
        notes,
        written: _,
    } = one;
    assert_eq!(*title, other.title);
    assert_eq!(*about, other.about);
    assert_eq!(*seed, other.seed);
    assert_eq!(*gap, other.gap);
    assert_eq!(
        online::choice_name(*algorithm),
        online::choice_name(other.algorithm)
    );
    assert_eq!(*instance, other.instance);
    assert_eq!(star_names(stars), star_names(&other.stars));
    assert_eq!(notes.list, other.notes.list);
}

/// Reads the bytes as a scenario, both whole and in excerpts. The two must agree on what they
/// accept and read.
pub fn scenario(bytes: &[u8]) {
    let Ok(source) = Source::decode("fuzz", bytes).inspect_err(assert_harmless) else {
        return;
    };
    let source = std::sync::Arc::new(source);
    let whole = read::scenario(&source, true, usize::MAX).inspect_err(assert_harmless);
    let in_excerpts = read::scenario(&source, true, 0).inspect_err(assert_harmless);
    match (whole, in_excerpts) {
        (Ok(whole), Ok(in_excerpts)) => assert_same(&whole, &in_excerpts),
        (Err(error), Ok(_)) => panic!("only the excerpts were accepted: {error}"),
        (Ok(_), Err(error)) => panic!("only the whole was accepted: {error}"),
        // Of several faults, they may name different ones.
        (Err(_), Err(_)) => {}
    }
}

/// The bits of a byte that choose the format. A number past the last format leaves it to a guess.
pub const FORMAT_BITS: u8 = 0b0000_0111;

fn reading_from(flags: u8) -> Reading {
    const SWAP: u8 = 0b0000_1000;
    const PARTIAL: u8 = 0b0001_0000;
    const IGNORE_VALUES: u8 = 0b0010_0000;
    const VALUES_ARE_P: u8 = 0b0100_0000;
    const HEADER: u8 = 0b1000_0000;

    let is_set = |bit: u8| flags & bit != 0;
    let format_number = usize::from(flags & FORMAT_BITS);
    Reading {
        format: GraphFormat::VARIANTS.get(format_number).copied(),
        swap: is_set(SWAP),
        partial: is_set(PARTIAL),
        ignore_values: is_set(IGNORE_VALUES),
        // The command line refuses the two together.
        values_are_p: is_set(VALUES_ARE_P) && !is_set(IGNORE_VALUES),
        header: is_set(HEADER),
        ..Reading::default()
    }
}

/// Imports the bytes after the first, which chooses the flags.
pub fn import(bytes: &[u8]) {
    let Some((&flags, bytes)) = bytes.split_first() else {
        return;
    };
    let file = Parts::new("fuzz", std::io::Cursor::new(bytes.to_vec()));
    let reading = reading_from(flags);
    if let Err(error) = import::import(
        file,
        &reading,
        &MarketOptions::default(),
        &Monitor::default(),
    ) {
        assert_harmless(&error);
        assert!(
            !error.to_string().starts_with("the new scenario:"),
            "it wrote a faulty scenario: {error}"
        );
    }
}
