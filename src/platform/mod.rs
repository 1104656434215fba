//! All that differs between systems. Both halves have the same items, so nothing else needs a
//! `cfg`. The `portable` feature picks the half for other systems on Unix too, so that it can be
//! built and run there.

#[cfg(any(test, not(unix), feature = "portable"))]
mod powershell;
#[cfg_attr(all(unix, not(feature = "portable")), path = "unix.rs")]
#[cfg_attr(any(not(unix), feature = "portable"), path = "portable.rs")]
mod system;

pub use system::*;

/// Where crossterm reads keys when stdin is no terminal.
pub const KEYBOARD: &str = if cfg!(windows) { "CONIN$" } else { "/dev/tty" };
