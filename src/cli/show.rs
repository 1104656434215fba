//! `tui show`.

use super::args::{Destination, Input};
use crate::course::Course;
use crate::error::Result;
use crate::text;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui show hazard -o my.toml
  tui show course -o my-course.toml
  tui show hazard --set item.Atlas.stock=5 --set 'customer.*.patience=2'")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: &Args) -> Result<()> {
    args.destination.check()?;
    let (origin, source) = args.input.read()?;
    let (toml, bytes) = if Course::is_one(&source) {
        args.input.choices.refuse_for_a_course()?;
        (source.text.clone(), source.encode(&source.text))
    } else {
        let written = args.input.as_written(origin, source)?.written;
        (written.text().to_owned(), written.bytes())
    };
    if args.destination.path().is_none() && std::io::IsTerminal::is_terminal(&std::io::stdout()) {
        // TOML allows some characters that a terminal would act on.
        let lines: Vec<_> = toml.split('\n').map(text::clean).collect();
        return args.destination.write(lines.join("\n"));
    }
    // A file gets the encoding and the line ends of the original. A pipe gets plain UTF-8.
    match args.destination.path() {
        Some(_) => args.destination.write(bytes),
        None => args.destination.write(toml),
    }
}
