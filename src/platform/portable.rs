//! For systems other than Unix, which have no signals, job control or descriptors by name.

#![expect(clippy::unnecessary_wraps, reason = "the Unix half can fail")]

use std::fs::File;
use std::io;
use std::path::Path;

pub const CAN_SUSPEND: bool = false;

/// There is no such thing here.
#[derive(Clone, Copy)]
pub enum Signal {}

impl Signal {
    pub fn is_continue(self) -> bool {
        match self {}
    }

    pub fn take_effect(self) -> io::Result<()> {
        match self {}
    }
}

pub fn forward_signals(_tell: impl Fn(Signal) + Send + 'static) -> io::Result<()> {
    Ok(())
}

pub fn suspend() -> io::Result<()> {
    Ok(())
}

pub fn discard_typed_input() {}

/// `None` where descriptors cannot be had by number.
pub fn duplicate_descriptor(_number: i32) -> Option<io::Result<File>> {
    None
}

/// The signs that need no quotes. `PowerShell` has a use for `,` and `@`.
pub const PLAIN_SIGNS: &str = "-_./+:=";

pub fn quoted_for_shell(path: &Path) -> String {
    super::powershell::quoted(&crate::text::clean(&path.to_string_lossy()))
}
