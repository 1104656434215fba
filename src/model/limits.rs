//! The largest scenario that is read. Methods with limits of their own state them beside their
//! code.

pub const FILE_BYTES: usize = 64 * 1024 * 1024;
/// Of a file that is edited. Keeping its layout takes about a hundred times its size in memory.
pub const EDITED_BYTES: usize = 8 * 1024 * 1024;
pub const ITEMS: usize = 100_000;
/// The units of one item.
pub const STOCK: usize = 1_000_000;
pub const TYPES: usize = 100_000;
pub const EDGES: usize = 5_000_000;
/// Of a list that is imported. Its repeats take no memory, but an endless one has to end.
pub const ROWS: usize = 50_000_000;
pub const ARRIVALS: usize = 1_000_000;
/// Time steps under item arrivals, and the longest patience in a distribution.
pub const STEPS: usize = 10_000;
/// Squares of sums of weights must stay finite.
pub const WEIGHT: f64 = 1e100;
/// The most work that one run, or one pass over all types, may take. A unit is about a nanosecond.
pub const WORK: f64 = 2e10;
