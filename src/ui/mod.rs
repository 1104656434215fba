//! The visualiser: a key becomes an action, the action changes the state, and drawing only reads
//! it.
//!
//! Each folder uses only those before it: `widgets`, `picture`, `playback`, `views`, `app`, and
//! then `terminal`, `export` and `browser`.

mod app;
mod appearance;
#[cfg_attr(
    not(target_family = "wasm"),
    allow(dead_code, reason = "only a page calls into it")
)]
pub mod browser;
mod direction;
mod disk;
pub mod export;
mod host;
mod input;
mod keys;
pub mod picture;
mod playback;
#[cfg_attr(target_family = "wasm", path = "no_terminal.rs")]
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
