//! The first stage: a file's bytes become text.

pub mod foreign;
pub mod parts;
