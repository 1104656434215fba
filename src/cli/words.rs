//! Commands that come as words from a web page, and not from the process.

use clap::Parser;

use super::{Cli, Command, exhibit, trace, view};
use crate::error::{Error, Result};
use crate::ui::Start;

fn parse(words: &[String]) -> Result<Cli> {
    let all = std::iter::once("tui").chain(words.iter().map(String::as_str));
    Cli::try_parse_from(all).map_err(|error| {
        let message = error.to_string();
        let first_part = message.split("\n\n").next().unwrap_or_default();
        Error::input(first_part.trim_start_matches("error: "))
    })
}

/// What a reopen command opens. `words` lacks the program's name.
pub fn start(words: &[String]) -> Result<Start> {
    let cli = parse(words)?;
    match cli.command {
        None => view::start(&cli.view),
        Some(Command::Exhibit(args)) => exhibit::start(&args),
        Some(_) => Err(Error::input("that command needs a terminal.")),
    }
}

/// What a `trace` command prints with `--json`.
pub fn trace(words: &[String]) -> Result<String> {
    match parse(words)?.command {
        Some(Command::Trace(args)) => trace::json_lines(&args),
        _ => Err(Error::input("that is no `trace` command.")),
    }
}
