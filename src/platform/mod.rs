//! All that differs between systems. Both halves have the same items, so nothing else needs a
//! `cfg`. The `portable` feature picks the half for other systems on Unix too, so that it can be
//! built and run there. A web page needs only a few of the items.

#[cfg(any(test, not(unix), feature = "portable"))]
mod powershell;
#[cfg_attr(all(unix, not(feature = "portable")), path = "unix.rs")]
#[cfg_attr(target_family = "wasm", path = "page.rs")]
#[cfg_attr(
    all(any(not(unix), feature = "portable"), not(target_family = "wasm")),
    path = "portable.rs"
)]
mod system;

use std::path::PathBuf;

pub use system::*;

pub const HAS_THREADS: bool = !cfg!(target_family = "wasm");

/// Where crossterm reads keys when stdin is no terminal.
pub const KEYBOARD: &str = if cfg!(windows) { "CONIN$" } else { "/dev/tty" };

/// Where the program keeps what it remembers for this user. It may not exist yet.
pub fn state_folder() -> Option<PathBuf> {
    let named = |name| {
        std::env::var_os(name)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    let usual = || {
        if cfg!(windows) {
            named("LOCALAPPDATA")
        } else {
            Some(std::env::home_dir()?.join(".local/state"))
        }
    };
    Some(named("XDG_STATE_HOME").or_else(usual)?.join("starmatch"))
}
