//! What follows the `#` of a page's address: a reopen command, and any files that it reads.
//!
//! It is a form-encoded list. The command comes first, and each file is `file=NAME:DATA`, where the
//! data is deflated and then written in URL-safe Base64.

use std::path::PathBuf;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use crate::error::{Error, Result};
use crate::folder::Files;
use crate::text::thousands;

const MOST_CHARACTERS: usize = 500_000;
/// For all of a link's files together, unpacked.
const MOST_BYTES: usize = 256 * 1024;
const COMPRESSION_LEVEL: u8 = 6;

#[derive(Debug, Default, PartialEq)]
pub struct Address {
    /// Without the program's name, and quoted as for a POSIX shell.
    pub command: String,
    pub files: Files,
}

fn damaged() -> Error {
    Error::input("it is damaged or cut short. Ask for the whole link again.")
}

fn too_large() -> Error {
    Error::input(format!(
        "it is too large. A link holds up to {} characters, and {} KiB of files.",
        thousands(MOST_CHARACTERS),
        MOST_BYTES / 1024
    ))
}

fn encoded(text: &str) -> String {
    form_urlencoded::byte_serialize(text.as_bytes()).collect()
}

impl Address {
    pub fn parse(text: &str) -> Result<Self> {
        if text.len() > MOST_CHARACTERS {
            return Err(too_large());
        }
        let (command, rest) = text.split_once('&').unwrap_or((text, ""));
        // A command that was typed by hand may hold a bare `=`.
        let command = format!("={command}");
        let command = form_urlencoded::parse(command.as_bytes())
            .map(|(_, value)| value)
            .collect();
        let mut files = Files::new();
        let mut room = MOST_BYTES;
        for (key, value) in form_urlencoded::parse(rest.as_bytes()) {
            let (name, data) = value
                .rsplit_once(':')
                .filter(|_| key == "file")
                .ok_or_else(damaged)?;
            let content = unpacked(data, room)?;
            room -= content.len();
            files.insert(PathBuf::from(name), content.into());
        }
        Ok(Self { command, files })
    }

    pub fn has_room_for_its_files(&self) -> bool {
        self.files
            .values()
            .map(|content| content.len())
            .sum::<usize>()
            <= MOST_BYTES
    }

    /// Files that are too large for a link are left out.
    pub fn text(&self) -> String {
        let mut text = encoded(&self.command);
        for (name, content) in self.files.iter().filter(|_| self.has_room_for_its_files()) {
            let packed = miniz_oxide::deflate::compress_to_vec_zlib(content, COMPRESSION_LEVEL);
            text += &format!(
                "&file={}:{}",
                encoded(&name.to_string_lossy()),
                URL_SAFE_NO_PAD.encode(packed)
            );
        }
        text
    }

    pub fn words(&self) -> Result<Vec<String>> {
        shlex::split(&self.command).ok_or_else(damaged)
    }
}

/// The zlib format has a checksum, so a changed character is noticed.
fn unpacked(data: &str, room: usize) -> Result<Vec<u8>> {
    use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
    let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| damaged())?;
    decompress_to_vec_zlib_with_limit(&packed, room).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => too_large(),
        _ => damaged(),
    })
}
