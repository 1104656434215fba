//! The visualiser: a key becomes an action, the action changes the state, and drawing only reads
//! it.
//!
//! Each folder uses only those before it: `widgets`, `picture`, `playback`, `views`, `app`, and
//! then `terminal` and `export`.

mod app;
mod appearance;
mod direction;
mod disk;
pub mod export;
mod host;
mod input;
mod keys;
pub mod picture;
mod playback;
mod terminal;
#[cfg(test)]
mod tests;
mod views;
mod widgets;

use ratatui::layout::Size;

pub use app::{CourseStart, Start};
pub use appearance::Appearance;
pub use playback::Opening;
pub use terminal::{is_available, run};
pub use views::view_names;

/// The smallest screen that it draws on.
pub const MIN_SIZE: Size = Size::new(80, 24);
