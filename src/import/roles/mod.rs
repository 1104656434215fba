//! The third stage: which row is the header, and what each column holds.

pub mod columns;
pub mod explained;
pub mod format_guess;
pub mod header_guess;
pub mod headings;
pub mod matrix_shape;
pub mod structure;
pub mod totals;
pub mod vocabulary;
