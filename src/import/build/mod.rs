//! The fourth stage: cells become a graph, and the graph becomes a scenario.

pub mod edge_list;
pub mod market;
pub mod matrix;
pub mod numbered;
pub mod order;
pub mod preamble;
