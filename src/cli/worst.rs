//! `tui worst`.

use serde_json::json;

use super::args::{Destination, Input, up_to};
use super::output;
use crate::error::Result;
use crate::explore::worst::Search;
use crate::progress::Monitor;
use crate::scenario::edit::{NONE, Setting};
use crate::scenario::{Overrides, Scenario, draft};
use crate::text::{self, count, digits};

const MOST_TRIALS: usize = 1_000_000_000;

#[derive(clap::Args)]
#[command(after_help = "\
It keeps the sizes, the models and the kind of weights, and changes chances, weights and mixes.
The seed decides the search.

Examples:
  tui worst be-the-adversary -o worst.toml
  tui worst prophet --algorithm lp-sample --trials 1000 --json")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// How many markets to try [default: up to 5,000, as take a few seconds]
    #[arg(long, value_name = "N", value_parser = up_to(MOST_TRIALS))]
    trials: Option<usize>,
    /// Print the result as JSON, with the scenario in it
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: &Args) -> Result<()> {
    args.destination.check()?;
    let base = args.input.load_as_written()?;
    let (search, found) = output::with_progress(|monitor| {
        let search = Search::new(&base, args.trials, monitor)?;
        let found = search.run(monitor, |_| ())?;
        Ok((search, found))
    })?;
    let name = base.algorithm().name;
    let verdict = format!(
        "The worst market that {} found for {name}: it averages {} of the LP, from {} at the \
         start.",
        count(search.trials, "trial"),
        digits(found.ratio, 3),
        digits(search.first_ratio, 3)
    );
    // The old words were about other numbers.
    let words = [
        Setting::new(&["algorithm"], name),
        Setting::new(&["about"], draft::string(&verdict)),
        Setting::new(&["note"], NONE),
    ];
    let edits = base
        .written
        .edits
        .and(&[&found.settings[..], &words].concat());
    let worst = Scenario::edited(&base.written.stored, edits, Overrides::default())?;
    let problem = worst.problem()?;
    let guarantee = worst
        .algorithm()
        .guarantee(&problem, &*problem.plan(&Monitor::default())?);
    if !args.json || args.destination.path().is_some() {
        args.destination.write(worst.written.text())?;
    }
    if args.json {
        return output::print_json(&json!({
            "algorithm": name,
            "ratio": found.ratio,
            "first_ratio": search.first_ratio,
            "guarantee": guarantee.ok().map(|guarantee| guarantee.share),
            "trials": search.trials,
            "seed": base.seed,
            "scenario": worst.written.text(),
        }));
    }
    output::remark(&verdict);
    output::remark(&match guarantee {
        Ok(sure) => format!(
            "{} promises {}. A worse market may exist.",
            sure.source(),
            text::sure_share(sure.share)
        ),
        Err(why) => format!("No guarantee is shown: {why}. A worse market may exist."),
    });
    Ok(())
}
