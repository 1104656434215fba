//! What makes a simulation fast. Nothing here changes a result.

pub mod cache;
pub mod packed_mixtures;
pub mod shortlist;
pub mod silent_orders;
