//! For a web page, whose only shell is the reader of its own address.

use std::fs::File;
use std::io;
use std::path::Path;

pub const PLAIN_SIGNS: &str = "-_./+,:@=";

pub fn duplicate_descriptor(_number: i32) -> Option<io::Result<File>> {
    None
}

/// As for a POSIX shell.
pub fn quoted_for_shell(path: &Path) -> String {
    format!("'{}'", path.to_string_lossy().replace('\'', "'\\''"))
}
