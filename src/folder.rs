//! Where the files of scenarios and courses are found. That is the disk, except in a web page, which
//! has none and so holds its files in memory.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

pub type Files = BTreeMap<PathBuf, Arc<[u8]>>;

thread_local! {
    /// If there are any, the disk is never looked at.
    static HELD: RefCell<Option<Files>> = const { RefCell::new(None) };
}

/// From now on this thread sees only these files. Returns those that it saw before.
pub fn hold(files: Files) -> Files {
    HELD.replace(Some(files)).unwrap_or_default()
}

/// Adds to the files that are held.
pub fn put(path: &Path, content: &[u8]) {
    HELD.with_borrow_mut(|held| {
        held.get_or_insert_default()
            .insert(plain(path), content.into())
    });
}

/// Without any `./`.
pub fn plain(path: &Path) -> PathBuf {
    path.components()
        .filter(|part| *part != Component::CurDir)
        .collect()
}

fn is_held() -> bool {
    HELD.with_borrow(Option::is_some)
}

/// A browser's picker gives names without their folders, so a bare name stands in for a path.
pub fn held(path: &Path) -> Option<Arc<[u8]>> {
    HELD.with_borrow(|held| {
        let files = held.as_ref()?;
        let by_name = || files.get(Path::new(path.file_name()?));
        files.get(&plain(path)).or_else(by_name).cloned()
    })
}

pub fn exists(path: &Path) -> bool {
    if is_held() {
        held(path).is_some()
    } else {
        path.exists()
    }
}

pub fn is_file(path: &Path) -> bool {
    if is_held() {
        held(path).is_some()
    } else {
        path.is_file()
    }
}

pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_held() {
        Box::new(Cursor::new(held(path).ok_or(io::ErrorKind::NotFound)?))
    } else {
        Box::new(std::fs::File::open(path)?)
    })
}
