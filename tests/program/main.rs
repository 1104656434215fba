//! The built `tui` program, run as a user runs it.

mod commands;
#[cfg(unix)]
mod docs;
mod explore;
mod export;
mod files;
mod homework;
#[cfg(target_os = "linux")]
mod limits;
mod logs;
mod middle;
#[cfg(unix)]
mod pty;
mod reference;
mod released;
#[cfg(unix)]
mod reload;
#[cfg(unix)]
mod streams;
#[cfg(unix)]
mod terminal;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const TUI: &str = env!("CARGO_BIN_EXE_tui");

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// An empty folder to run commands in.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, content);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, args: &str) -> Output {
        Command::new(TUI)
            .args(args.split_whitespace())
            .current_dir(&self.0)
            .output()
            .unwrap()
    }

    #[track_caller]
    fn stdout(&self, args: &str) -> String {
        let output = self.run(args);
        assert!(
            output.status.success(),
            "tui {args}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn json(&self, args: &str) -> serde_json::Value {
        serde_json::from_str(&self.stdout(&format!("{args} --json"))).unwrap()
    }

    /// The message of a command that must exit 2 and print nothing else.
    #[track_caller]
    fn refusal(&self, args: &str) -> String {
        let output = self.run(args);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && output.stdout.is_empty(),
            "tui {args}: {message}"
        );
        assert!(
            message.starts_with("error: ") && !message.contains("panicked"),
            "{message}"
        );
        message
    }
}

/// The scenarios in a folder of fixtures.
fn fixtures(folder: &str) -> Vec<PathBuf> {
    let paths = repository(folder)
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths
        .filter(|path| path.extension().unwrap() == "toml")
        .collect();
    assert!(paths.len() > 5);
    paths
}
