//! Files and stores in a browser. A saved file becomes a download.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Window;
use crate::error::Result;
use crate::folder;
use crate::scenario::{Origin, Source};
use crate::text::fingerprint;
use crate::ui::host::{Files, Store};

pub struct Downloads {
    pub window: Arc<dyn Window>,
    /// Parts one student's homework, on one edition of a course, from any other.
    pub homework: String,
}

impl Downloads {
    fn key(&self, path: &Path) -> String {
        format!("answers/{}/{}", self.homework, path.display())
    }

    /// Another tab may have added to it, so it is looked up every time.
    pub fn kept(&self, path: &Path) -> Option<String> {
        let key = self.key(path);
        let mut entries = self.window.stored(&key).into_iter();
        entries
            .find(|(found, _)| *found == key)
            .map(|(_, text)| text)
    }
}

impl Files for Downloads {
    fn read(&self, origin: &Origin) -> Result<Source> {
        if let Origin::File(path) = origin
            && let Some(text) = self.kept(path)
        {
            return Ok(Source::new(&path.to_string_lossy(), &text));
        }
        origin.read()
    }

    /// A download never replaces a file.
    fn exists(&self, path: &Path) -> bool {
        self.kept(path).is_some()
    }

    fn check_writable(&self, _path: &Path) -> Result<()> {
        Ok(())
    }

    fn write(&self, path: &Path, content: &[u8], _replace: bool) -> Result<()> {
        folder::put(path, content);
        let name = path.file_name().unwrap_or_default();
        self.window.download(&name.to_string_lossy(), content);
        Ok(())
    }

    fn keep(&self, path: &Path, content: &[u8]) -> Result<()> {
        // The answers can still be downloaded, and the page says that they will not outlast it.
        let _ = self
            .window
            .store(&self.key(path), &String::from_utf8_lossy(content));
        Ok(())
    }

    fn typed_path(&self, typed: &str) -> PathBuf {
        typed.into()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        folder::plain(path)
    }
}

/// The part of the browser's storage whose keys start with `name`.
pub struct Shelf {
    pub window: Arc<dyn Window>,
    pub name: &'static str,
}

/// A key ends in its entry's number, and then a fingerprint that keeps two tabs' entries apart.
fn number_of(key: &str) -> u32 {
    key.rsplit('.')
        .nth(1)
        .and_then(|number| number.parse().ok())
        .unwrap_or(0)
}

impl Store for Shelf {
    fn entries(&self, prefix: &str) -> Vec<(String, Vec<u8>)> {
        let mut entries = self.window.stored(&format!("{}/{prefix}", self.name));
        entries.sort_by_key(|(key, _)| number_of(key));
        entries
            .into_iter()
            .map(|(key, text)| (key, text.into()))
            .collect()
    }

    fn add(&self, prefix: &str, content: &[u8]) -> io::Result<String> {
        let last = self
            .entries(prefix)
            .last()
            .map_or(0, |(key, _)| number_of(key));
        let text = String::from_utf8_lossy(content);
        let key = format!(
            "{}/{prefix}.{}.{}",
            self.name,
            last.wrapping_add(1),
            fingerprint(&text)
        );
        self.window.store(&key, &text)?;
        Ok(key)
    }

    fn remove(&self, name: &str) {
        self.window.forget(name);
    }
}
