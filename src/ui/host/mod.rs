//! All that the app needs from the world around it: somewhere to do slow work, the user's files,
//! and somewhere to keep what it remembers.
//!
//! The app reads no clock, starts no thread and opens no file itself. A host supplies these three
//! parts, hands the app its [`Input`](super::input::Input), and shows the frames that it draws.

mod task;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use task::{Job, OnTheSpot, Task, Workers, shown};

use crate::error::Result;
use crate::progress::Monitor;
use crate::scenario::{Origin, Source};

#[derive(Clone)]
pub struct Host {
    pub workers: Arc<dyn Workers>,
    pub files: Arc<dyn Files>,
    /// Where unsaved edits are kept; `None` if they are not to be, as in an export.
    pub drafts: Option<Arc<dyn Store>>,
    /// The same for a student's progress.
    pub progress: Option<Arc<dyn Store>>,
    /// A web page is closed from outside.
    pub can_quit: bool,
}

impl Host {
    /// Starts work that may take long.
    pub fn start<T: Send + Sync + 'static>(
        &self,
        work: impl FnOnce(&Monitor) -> Result<T> + Send + 'static,
    ) -> Task<T> {
        Task::start(&*self.workers, work)
    }
}

/// The files that the user opens and saves.
pub trait Files: Send + Sync {
    fn read(&self, origin: &Origin) -> Result<Source>;

    fn exists(&self, path: &Path) -> bool;

    /// An error says why a scenario cannot be saved there.
    fn check_writable(&self, path: &Path) -> Result<()>;

    /// Whole or not at all.
    fn write(&self, path: &Path, content: &[u8], replace: bool) -> Result<()>;

    /// Writes a file that the app keeps up to date unasked, in place of its earlier content.
    fn keep(&self, path: &Path, content: &[u8]) -> Result<()> {
        self.write(path, content, true)
    }

    /// The file that the user means by a name typed into a prompt.
    fn typed_path(&self, typed: &str) -> PathBuf;

    /// The same for every path that leads to one file.
    fn identity(&self, path: &Path) -> PathBuf;
}

/// Small entries that outlive the program. The store names them.
pub trait Store: Send + Sync {
    /// The name and content of each entry whose name has this prefix, the oldest first.
    fn entries(&self, prefix: &str) -> Vec<(String, Vec<u8>)>;

    /// Returns the new entry's name.
    fn add(&self, prefix: &str, content: &[u8]) -> io::Result<String>;

    /// An entry that is gone already, or cannot be removed, is no error.
    fn remove(&self, name: &str);
}
