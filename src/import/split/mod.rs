//! The second stage: text becomes rows of cells.

pub mod cells;
pub mod delimited;
pub mod delimiters;
pub mod numbers;
