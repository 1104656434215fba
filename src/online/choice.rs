//! Finds an algorithm by its name.

use super::algorithm::Algorithm;
use super::algorithms::ALGORITHMS;
use super::{added, auto};
use crate::model::Instance;
use crate::text;

/// Ours, and then those that the running program has added.
pub fn all() -> Vec<&'static Algorithm> {
    ALGORITHMS.into_iter().chain(added::all()).collect()
}

/// An algorithm, or `None` for `auto`.
pub type AlgorithmChoice = Option<&'static Algorithm>;

pub fn choices() -> Vec<(&'static str, AlgorithmChoice)> {
    let mut choices = vec![("auto", None)];
    for algorithm in all() {
        choices.push((algorithm.name, Some(algorithm)));
    }
    choices
}

pub fn choice_name(choice: AlgorithmChoice) -> &'static str {
    choice.map_or("auto", |algorithm| algorithm.name)
}

pub fn parse(word: &str) -> Result<AlgorithmChoice, String> {
    text::choose("algorithm", word, &choices())
}

/// `auto` stands for the paper's algorithm for the arrival model.
pub fn resolve(choice: AlgorithmChoice, instance: &Instance) -> &'static Algorithm {
    let name = auto::name_for(instance);
    let automatic = || {
        ALGORITHMS
            .into_iter()
            .find(|algorithm| algorithm.name == name)
    };
    choice.or_else(automatic).unwrap_or(ALGORITHMS[0])
}
