//! `tui import`.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use clap::ValueHint;

use super::args::{Destination, Keyword, up_to};
use super::output;
use super::reading_flags::ReadingFlags;
use crate::descriptor::Descriptor;
use crate::error::{Error, Result};
use crate::import::Typed;
use crate::import::{self, MarketOptions, Parts, Reading};
use crate::model::{ArrivalModel, limits};
use crate::scenario::command;
use crate::scenario::{Source, parse_number, patience_value};
use crate::text::keywords;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui import edges.csv -o market.toml
  tui import bids.csv --swap --p 25% --patience hazard=0.3
  tui import log.csv --p-column click --duplicates mean --mix rows --horizon 500
  tui import graph.mtx --no-mirror --ignore-values")]
pub struct Args {
    /// An edge list, a customer-by-item matrix, or a Matrix Market or KONECT file; - for stdin
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    destination: Destination,
    /// The chance of a yes on every edge [default: 1]
    #[arg(long, short, value_name = "CHANCE", value_parser = chance)]
    p: Option<f64>,
    /// Every customer's patience: 3, unlimited, hazard=0.2, survival=[1,0.5] or
    /// steps=5,appear=0.3 [default: 1]
    #[arg(long, value_parser = patience_value)]
    patience: Option<String>,
    /// The arrival model [default: iid]
    #[arg(long, visible_alias = "arrivals")]
    #[arg(value_parser = Keyword("arrival model", keywords::<ArrivalModel>()))]
    model: Option<ArrivalModel>,
    /// How many arrivals [default: one for each customer]
    #[arg(long, value_name = "N", value_parser = up_to(limits::ARRIVALS))]
    horizon: Option<usize>,
    /// Each type's share of the arrivals [default: uniform]
    #[arg(long, ignore_case = true, conflicts_with = "order")]
    mix: Option<Mix>,
    /// Adversarial arrivals, from a file with a customer's name on each line; - for stdin
    #[arg(long, value_name = "FILE", conflicts_with = "horizon", value_hint = ValueHint::FilePath)]
    order: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingFlags,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Mix {
    Uniform,
    /// Its share of the file's rows
    Rows,
}

fn chance(word: &str) -> Result<f64, &'static str> {
    parse_number(word)
        .filter(|p| *p > 0.0 && *p <= 1.0)
        .ok_or("write a chance above 0 and up to 1, as 0.25, 1/4 or 25%")
}

fn read(path: &Path) -> Result<Source> {
    if path.as_os_str() == "-" {
        Source::read_stdin()
    } else {
        Source::read(path)
    }
}

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-" || Descriptor::named_by(path) == Some(Descriptor::STDIN)
}

fn typed(file: &Path) -> Typed {
    // The program and `import` come first.
    let mut flags: Vec<OsString> = std::env::args_os().skip(2).collect();
    if let Some(place) = flags.iter().position(|word| word == file.as_os_str()) {
        flags.remove(place);
    }
    let for_a_shell = |word: &OsStr| command::shell_word(word.as_ref());
    Typed {
        program: command::program(),
        file: for_a_shell(file.as_os_str()),
        flags: flags.iter().map(|word| for_a_shell(word)).collect(),
    }
}

pub fn run(args: &Args) -> Result<()> {
    args.destination.check()?;
    let is_listed = args.model.map(ArrivalModel::is_listed);
    if args.order.is_some() && is_listed == Some(false) {
        return Err(Error::input(
            "--order gives adversarial or random-order arrivals. Leave out --model, or --order.",
        ));
    }
    if args.mix.is_some() && is_listed == Some(true) {
        return Err(Error::input(
            "arrivals from a list have no mix. Leave out --mix, or --model.",
        ));
    }
    if is_stdin(&args.file) && args.order.as_deref().is_some_and(is_stdin) {
        return Err(Error::input(
            "standard input cannot give both the graph and --order. Put one of them in a file.",
        ));
    }
    let order = args.order.as_deref().map(read).transpose()?;
    let options = MarketOptions {
        p: args.p,
        patience: args.patience.clone(),
        model: args.model,
        horizon: args.horizon,
        mix_from_rows: args.mix == Some(Mix::Rows),
        order,
    };
    let file = Parts::open_or_stdin(&args.file)?;
    let reading = Reading {
        typed: typed(&args.file),
        ..args.reading.clone().into()
    };
    let imported =
        output::with_progress(|monitor| import::import(file, &reading, &options, monitor))?;
    for line in &imported.report {
        output::remark(line);
    }
    args.destination.write(&imported.text)
}
