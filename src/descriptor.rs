//! Paths that stand for an open descriptor, such as `/dev/stdout`, and not for a file of that name.

use std::fs::File;
use std::io;
use std::path::Path;

use crate::platform;

/// As many links as Linux follows in one path.
pub const MOST_LINKS: usize = 40;

/// The folder that holds a path, which for a bare name is the current one.
pub fn folder(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Descriptor {
    Own(i32),
    /// Another process holds it, as in `/proc/1234/fd/1`.
    Foreign,
}

impl Descriptor {
    pub const STDIN: Self = Self::Own(0);

    /// Links are followed one at a time, since `canonicalize` would go on to the file behind the
    /// descriptor.
    pub fn named_by(path: &Path) -> Option<Self> {
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            let folder = folder(&path).canonicalize().ok()?;
            let is_this_folder = |name: &str| {
                Path::new(name)
                    .canonicalize()
                    .is_ok_and(|own| own == folder)
            };
            if ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"]
                .into_iter()
                .any(is_this_folder)
            {
                return path.file_name()?.to_str()?.parse().ok().map(Self::Own);
            } else if folder.starts_with("/proc") && folder.ends_with("fd") {
                return Some(Self::Foreign);
            }
            path = folder.join(path.read_link().ok()?);
        }
        None
    }

    /// Opens it for writing after what has been written to it so far.
    pub fn writer(self, path: &Path) -> io::Result<File> {
        // Opening the path anew would not share the descriptor's position, and fails on a socket.
        if let Self::Own(number) = self
            && let Some(copy) = platform::duplicate_descriptor(number)
        {
            return copy;
        }
        File::options().append(true).open(path)
    }
}
