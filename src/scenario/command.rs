//! A scenario as the words of a command, which a user can paste into a shell.

use std::path::Path;

use super::{Origin, Overrides, Scenario, Student};
use crate::{online, platform, star};

/// Stands for a scenario that cannot be read again.
pub const PLACEHOLDER: &str = "FILE";

/// The flags that turn the stored scenario into this market, with its subroutines.
pub fn market_flags(scenario: &Scenario, overrides: Overrides) -> Vec<String> {
    let mut flags = Vec::new();
    if let Some(choice) = overrides.star {
        flags.push(format!("--star {}", star::choice_name(choice)));
    }
    if let Some(gap) = overrides.gap {
        flags.push(format!("--gap {gap}"));
    }
    for setting in scenario.written.settings() {
        flags.push(format!(
            "--set {}",
            shell_word(Path::new(&setting.to_string()))
        ));
    }
    flags
}

/// `tui simulate` on this market, as yet without an algorithm.
pub fn simulate(origin: &Origin, scenario: &Scenario, overrides: Overrides) -> String {
    let mut words = vec![program(), "simulate".into(), scenario_word(origin)];
    words.extend(market_flags(scenario, overrides));
    words.join(" ")
}

/// A program that adds rules of its own is the only one that knows them.
pub fn program() -> String {
    match std::env::args_os().next() {
        Some(own) if !online::added::all().is_empty() => shell_word(Path::new(&own)),
        _ => "tui".into(),
    }
}

pub fn scenario_word(origin: &Origin) -> String {
    let path = match origin {
        Origin::Builtin(name) => return name.clone(),
        Origin::Stream(_) | Origin::Stdin => return PLACEHOLDER.into(),
        Origin::Personal { base, student, .. } => {
            return scenario_word(base) + &student_flag(student);
        }
        Origin::File(path) => path,
    };
    let looks_like_a_flag = path.to_string_lossy().starts_with('-');
    let looks_like_a_command = path.is_relative() && path.extension().is_none();
    if looks_like_a_flag || looks_like_a_command {
        shell_word(&Path::new(".").join(path))
    } else {
        shell_word(path)
    }
}

/// With a space before it.
pub fn student_flag(student: &Student) -> String {
    format!(" --student {}", shell_word(Path::new(student.name())))
}

pub fn shell_word(path: &Path) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || platform::PLAIN_SIGNS.contains(c);
    match path.to_str() {
        Some(word) if word.chars().all(is_plain) => word.into(),
        _ => platform::quoted_for_shell(path),
    }
}
