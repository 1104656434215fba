//! Many markets near one: as a number runs over its range, or in search of the worst.

pub mod sweep;
pub mod worst;
