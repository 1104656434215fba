//! The visualiser: a key becomes an action, the action changes the state, and drawing only reads it.

mod app;
mod appearance;
mod desk;
mod draw;
pub mod export;
mod jobs;
mod keymap;
mod terminal;
#[cfg(test)]
mod tests;

pub use app::{Opening, Start};
pub use appearance::Appearance;
pub use desk::View;
pub use terminal::{is_available, run};

/// The smallest screen that it draws on.
pub const MIN_SIZE: (u16, u16) = (80, 24);
