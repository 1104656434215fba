//! The command line: one file for each command.

mod args;
mod bundle;
mod check;
mod compare;
mod exhibit;
#[cfg(not(target_family = "wasm"))]
mod export;
mod fit;
mod import;
mod manual;
mod mark;
mod new;
mod output;
mod proof;
pub mod reading_flags;
mod show;
mod simulate;
mod solve;
mod sweep;
mod trace;
mod view;
#[cfg_attr(
    not(target_family = "wasm"),
    allow(dead_code, reason = "only a page calls into it")
)]
pub mod words;
mod worst;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::{Kind, Result};

/// The status that clap gives to bad usage, too.
const BAD_INPUT_STATUS: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  tui                               the menu of lessons
  tui hazard                        step through a built-in scenario
  tui my.toml --algorithm ranking   your own file; it reloads when saved
  tui week3.toml --student s1042    a course of your own, done as homework
  tui solve hazard --bounds         the LP, its plan and the ladder of bounds
  tui simulate iid --runs 100000    the mean of many runs
  tui import edges.csv -o my.toml   a graph as a scenario

In the visualiser, → and ← step, ? lists the keys and q quits.
Exit status: 0 on success, 2 for bad input or usage, 1 otherwise.";

/// Step through online stochastic matching, one probe at a time
#[derive(Parser)]
#[command(name = "tui", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    view: view::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Print the LP, its plan and the expected reward
    Solve(solve::Args),
    /// Print one run, an event to a line
    Trace(trace::Args),
    /// Average many runs
    Simulate(simulate::Args),
    /// Rank every algorithm by expected reward
    Compare(compare::Args),
    /// Print why the guarantee holds, on this market's numbers
    Proof(proof::Args),
    /// Validate a scenario or a course, with its questions
    Check(check::Args),
    /// Mark the answers that students handed in
    Mark(mark::Args),
    /// Print a scenario's TOML with any changes, or a course's
    Show(show::Args),
    /// Chart the algorithms' shares of the LP as a number varies
    Sweep(sweep::Args),
    /// Search for numbers on which the algorithm does badly
    Worst(worst::Args),
    /// Explore one of the paper's three negative results
    Exhibit(exhibit::Args),
    /// Write a starter scenario, or a random market
    New(new::Args),
    /// Turn an edge list or a matrix into a scenario
    Import(import::Args),
    /// Fit chances and patience to a log of ranked lists
    Fit(fit::Args),
    /// Draw a run as text, SVG, an asciicast or a web page
    #[cfg(not(target_family = "wasm"))]
    Export(export::Args),
    /// Name the built-in scenarios, algorithms and subroutines
    List,
    /// Print the JSON Schema of scenario files
    Schema,
    /// Print a shell's completion script
    Completions {
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
    /// Assemble the page for `web/build`
    #[command(hide = true)]
    Bundle(bundle::Args),
}

/// Runs the `tui` program on the process's arguments, and returns its exit status.
#[must_use]
pub fn main() -> ExitCode {
    let Err(error) = run(Cli::parse()) else {
        return ExitCode::SUCCESS;
    };
    if error.kind() == Kind::Abandoned {
        return ExitCode::SUCCESS;
    }
    // There is nowhere left to report a failure of stderr itself.
    let _ = writeln!(std::io::stderr(), "error: {error}");
    if error.is_bad_input() {
        ExitCode::from(BAD_INPUT_STATUS)
    } else {
        ExitCode::FAILURE
    }
}

fn run(cli: Cli) -> Result<()> {
    match cli.command {
        None => view::run(&cli.view),
        Some(Command::Solve(args)) => solve::run(&args),
        Some(Command::Trace(args)) => trace::run(&args),
        Some(Command::Simulate(args)) => simulate::run(&args),
        Some(Command::Compare(args)) => compare::run(&args),
        Some(Command::Proof(args)) => proof::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Mark(args)) => mark::run(&args),
        Some(Command::Show(args)) => show::run(&args),
        Some(Command::Sweep(args)) => sweep::run(&args),
        Some(Command::Worst(args)) => worst::run(&args),
        Some(Command::Exhibit(args)) => exhibit::run(&args),
        Some(Command::New(args)) => new::run(&args),
        Some(Command::Import(args)) => import::run(&args),
        Some(Command::Fit(args)) => fit::run(&args),
        #[cfg(not(target_family = "wasm"))]
        Some(Command::Export(args)) => export::run(&args),
        Some(Command::Bundle(args)) => bundle::run(&args),
        Some(Command::List) => output::print(manual::list()),
        Some(Command::Schema) => output::print(crate::scenario::SCHEMA),
        Some(Command::Completions { shell }) => output::print(manual::completions(shell)),
        Some(Command::Man) => output::print(manual::man_page()?),
    }
}
