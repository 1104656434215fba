//! Writes a file whole or not at all.

use std::io::{self, Write};
use std::path::Path;

use crate::descriptor::{Descriptor, folder};
use crate::error::{Error, Result};
use crate::text;

/// A path as it is named in a message.
pub fn shown(path: &Path) -> String {
    text::clean(&path.to_string_lossy()).into_owned()
}

fn exists_already(path: &Path) -> Error {
    Error::input(format!(
        "{} exists already. Choose another name, or add --force to replace it.",
        shown(path)
    ))
}

/// A device, a pipe or an open descriptor: what goes through it cannot be replaced, nor read a
/// second time.
pub fn is_stream(path: &Path) -> bool {
    if Descriptor::named_by(path).is_some() {
        return true;
    }
    path.metadata()
        .is_ok_and(|found| !found.is_file() && !found.is_dir())
}

fn is_read_only(path: &Path) -> bool {
    !is_stream(path)
        && path
            .metadata()
            .is_ok_and(|found| found.permissions().readonly())
}

/// Refuses a path that [`write()`] would, so that a command can fail before it does its work.
pub fn check(path: &Path, replace: bool) -> Result<()> {
    if path.is_dir() {
        Err(Error::input(format!(
            "{} is a folder. Name a file in it.",
            shown(path)
        )))
    } else if !folder(path).is_dir() {
        Err(Error::input(format!(
            "there is no folder {}. Create it first.",
            shown(folder(path))
        )))
    } else if !replace && !is_stream(path) && path.symlink_metadata().is_ok() {
        Err(exists_already(path))
    } else if is_read_only(path) {
        // Renaming over it would succeed, but its owner meant it to stay.
        Err(Error::input(format!(
            "{} is read-only. Choose another name, or make it writable.",
            shown(path)
        )))
    } else {
        Ok(())
    }
}

pub fn write(path: &Path, content: impl AsRef<[u8]>, replace: bool) -> Result<()> {
    let text = content.as_ref();
    check(path, replace)?;
    let written = match Descriptor::named_by(path) {
        Some(descriptor) => descriptor
            .writer(path)
            .and_then(|mut file| file.write_all(text)),
        None if is_stream(path) => std::fs::write(path, text),
        None => write_and_rename(path, text, replace),
    };
    written.map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => exists_already(path),
        io::ErrorKind::BrokenPipe => error.into(),
        _ => Error::failure(format!("cannot write {}: {error}", shown(path))),
    })
}

/// The text goes to a temporary file beside `path`, which takes its name only once it is complete.
fn write_and_rename(path: &Path, text: &[u8], replace: bool) -> io::Result<()> {
    // Through a link, it is the file behind it that is replaced.
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    // Left to itself, `tempfile` would make a file that only its owner can read.
    let create = |temporary: &Path| std::fs::File::create_new(temporary);
    let mut temporary = tempfile::Builder::new()
        .prefix(".tui-")
        .make_in(folder(path), create)?;
    temporary.write_all(text)?;
    if let Ok(old) = path.metadata() {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    temporary.as_file().sync_all()?;
    if replace {
        temporary.persist(path)?;
    } else {
        temporary.persist_noclobber(path)?;
    }
    Ok(())
}
