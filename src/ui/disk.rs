//! The files and the store of a host that runs on an operating system.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::host::{Files, Host, OnTheSpot, Store};
use crate::error::{Error, Result};
use crate::progress::Monitor;
use crate::scenario::{Origin, Source};
use crate::{save, text};

/// A host for exports and tests. It does all work at once, and remembers nothing.
pub fn plain_host(monitor: &Monitor) -> Host {
    Host {
        workers: Arc::new(OnTheSpot(monitor.clone())),
        files: Arc::new(Disk),
        drafts: None,
        progress: None,
        can_quit: true,
    }
}

pub struct Disk;

impl Files for Disk {
    fn read(&self, origin: &Origin) -> Result<Source> {
        origin.read()
    }

    fn exists(&self, path: &Path) -> bool {
        path.symlink_metadata().is_ok()
    }

    fn check_writable(&self, path: &Path) -> Result<()> {
        if save::is_stream(path) {
            let name = text::cut(&save::shown(path), 40);
            return Err(Error::input(format!(
                "{name} is no ordinary file. Choose another name."
            )));
        }
        save::check(path, true)
    }

    fn write(&self, path: &Path, content: &[u8], replace: bool) -> Result<()> {
        save::write(path, content, replace)
    }

    /// No shell has seen the name, so `~` still stands for the home folder.
    fn typed_path(&self, typed: &str) -> PathBuf {
        let path = Path::new(typed);
        match (path.strip_prefix("~"), std::env::home_dir()) {
            (Ok(within), Some(home)) => home.join(within),
            _ => path.into(),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.into())
    }
}

/// A store with a JSON file for each entry. The folder is made when it is first needed.
pub struct Folder(pub PathBuf);

impl Store for Folder {
    fn entries(&self, prefix: &str) -> Vec<(String, Vec<u8>)> {
        let mut files: Vec<_> = self.0.read_dir().into_iter().flatten().flatten().collect();
        files.sort_by_cached_key(|file| file.metadata().and_then(|about| about.modified()).ok());
        let names = files
            .iter()
            .filter_map(|file| file.file_name().into_string().ok());
        let entry = |name: String| {
            let content = std::fs::read(self.0.join(&name)).ok()?;
            Some((name, content))
        };
        names
            .filter(|name| name.starts_with(prefix))
            .filter_map(entry)
            .collect()
    }

    fn add(&self, prefix: &str, content: &[u8]) -> io::Result<String> {
        std::fs::create_dir_all(&self.0)?;
        let mut builder = tempfile::Builder::new();
        let mut file = builder
            .prefix(prefix)
            .suffix(".json")
            .tempfile_in(&self.0)?;
        file.write_all(content)?;
        let path = file.into_temp_path().keep()?;
        Ok(path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into())
    }

    fn remove(&self, name: &str) {
        let _ = std::fs::remove_file(self.0.join(name));
    }
}
