//! What makes a simulation fast. Nothing here changes a result.

pub mod cache;
pub mod packed_mixtures;
pub mod quick_orders;
pub mod shortlist;
