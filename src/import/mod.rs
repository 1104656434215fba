//! Graphs as people save them, turned into scenarios.
//!
//! A file goes through five stages, and `formats` takes it from one to the next:
//!
//! 1. `decode` reads its bytes as text, and refuses formats that are not read here.
//! 2. `split` cuts the text into rows and cells.
//! 3. `roles` finds the header, and decides what each column holds.
//! 4. `build` makes a `graph` from the cells, and then a scenario from the graph.
//! 5. `report` tells the user what was read, assumed and left out.
//!
//! Matrix Market and KONECT state their own layout, so they go from the first stage to the fourth.
//!
//! A flag outranks what a header or a format says, and that outranks position. A guess needs
//! evidence, and goes into the report. Where two readings are plausible, the import stops. So it
//! does where its reading leaves part of the file unexplained: see `roles::explained`.

mod build;
mod decode;
mod formats;
mod graph;
mod limits;
pub mod reading;
mod report;
mod roles;
mod split;
#[cfg(test)]
mod tests;
mod typed;
pub mod visits;

pub use build::market::MarketOptions;
pub use decode::parts::Parts;
pub use reading::Reading;
pub use typed::Typed;

use crate::error::Result;
use crate::progress::Monitor;

pub struct Imported {
    pub text: String,
    /// What was read, left out and assumed, a line each.
    pub report: Vec<String>,
}

pub fn import(
    file: Parts,
    reading: &Reading,
    options: &MarketOptions,
    monitor: &Monitor,
) -> Result<Imported> {
    let (mut graph, source) = formats::read(file, reading, monitor)?;
    if graph.rows_are_items != reading.swap {
        graph.swap_sides();
    }
    let report = report::lines(&source, &graph, reading, options);
    let (text, _) = build::market::draft(graph, &source, options)?.finish()?;
    Ok(Imported { text, report })
}
