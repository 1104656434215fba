//! A patience as it is typed into a flag or a prompt.

use super::{Overrides, Scenario, Source};
use crate::error::{Error, Result};
use crate::text;

/// Turns `3`, `unlimited`, `hazard=0.2` or any form of the scenario format into a TOML value.
pub fn patience_value(word: &str) -> Result<String> {
    let word = word.trim();
    let value = if text::keyword(word) == "unlimited" {
        "\"unlimited\"".into()
    } else if word.contains(['=', ':']) && !word.starts_with('{') {
        let parts: Vec<&str> = word.split(['=', ':']).map(str::trim).collect();
        format!("{{ {} }}", parts.join(" = "))
    } else {
        word.to_owned()
    };
    // Text that is more than one value could close the table and add keys of its own.
    let is_one_value = toml::de::DeValue::parse(&value).is_ok();
    if is_one_value && is_valid_patience(&value) {
        return Ok(value);
    }
    Err(Error::input(
        "write 3, unlimited, hazard=0.2, survival=[1,0.5] or steps=5,appear=0.3",
    ))
}

/// Tries the value in the smallest scenario, so that the scenario reader is the only judge.
fn is_valid_patience(value: &str) -> bool {
    let trial = format!(
        "item = [{{ name = \"u\" }}]\ncustomer = [{{ name = \"v\", p = 1, patience = {value} }}]"
    );
    Scenario::parse(&Source::new("", &trial), Overrides::default()).is_ok()
}
