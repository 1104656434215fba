//! A position in a run: seeking, altered luck, narration, questions and games. Knows no terminal.

mod alteration;
mod captions;
pub mod describe;
mod game;
mod ledger;
mod moment;
mod narration;
pub mod order_sum;
mod probes;
mod quiz;
mod run;
mod run_luck;
#[cfg(test)]
mod tests;

pub use alteration::Alteration;
pub use game::{Game, Move};
pub use ledger::{Ending, Ledger, Mark};
pub use moment::{Moment, Stage, Touch};
pub use narration::{Narration, narrate, tell};
pub use probes::{ProbeCounts, Trail, Turn};
pub use quiz::{Question, Verdict};
pub use run::{Run, trace};
pub use run_luck::RunLuck;
