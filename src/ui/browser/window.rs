//! All that the host needs of a browser.

use std::io;

pub trait Window: Send + Sync {
    /// The entries of its storage whose keys have this prefix.
    fn stored(&self, prefix: &str) -> Vec<(String, String)>;

    /// If this fails, the entry still lasts until the page is closed.
    fn store(&self, key: &str, value: &str) -> io::Result<()>;

    fn forget(&self, key: &str);

    fn download(&self, name: &str, content: &[u8]);

    /// Whether work has kept the browser from its keys and its screen for long enough.
    fn is_turn_over(&self) -> bool;

    /// Gives the browser a turn, in which it may call the page.
    fn pause(&self);
}
