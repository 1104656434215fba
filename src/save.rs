//! Writes a file whole or not at all.

use std::io::{self, Write};
use std::path::Path;

use crate::descriptor::Descriptor;
use crate::error::{Error, Result};
use crate::text;

/// A path as it is named in a message.
pub fn shown(path: &Path) -> String {
    text::clean(&path.to_string_lossy()).into_owned()
}

fn in_the_way(path: &Path) -> Error {
    Error::input(format!(
        "{} exists already. Choose another name, or add --force to replace it.",
        shown(path)
    ))
}

pub fn folder(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// A device, a pipe or an open descriptor: what goes through it cannot be replaced, nor read a second time.
pub fn is_stream(path: &Path) -> bool {
    Descriptor::named_by(path).is_some()
        || path
            .metadata()
            .is_ok_and(|found| !found.is_file() && !found.is_dir())
}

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
        Err(in_the_way(path))
    } else {
        Ok(())
    }
}

pub fn write(path: &Path, text: &str, replace: bool) -> Result<()> {
    check(path, replace)?;
    let written = match Descriptor::named_by(path) {
        Some(descriptor) => descriptor
            .writer(path)
            .and_then(|mut file| file.write_all(text.as_bytes())),
        None if is_stream(path) => std::fs::write(path, text),
        None => swap_in(path, text, replace),
    };
    written.map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => in_the_way(path),
        io::ErrorKind::BrokenPipe => error.into(),
        _ => Error::failure(format!("cannot write {}: {error}", shown(path))),
    })
}

fn swap_in(path: &Path, text: &str, replace: bool) -> io::Result<()> {
    // Through a link, it is the file behind it that is replaced.
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let create = |draft: &Path| std::fs::File::create_new(draft);
    let mut draft = tempfile::Builder::new()
        .prefix(".tui-")
        .make_in(folder(path), create)?;
    draft.write_all(text.as_bytes())?;
    if let Ok(old) = path.metadata() {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    if replace {
        draft.persist(path)
    } else {
        draft.persist_noclobber(path)
    }?;
    Ok(())
}
