//! `tui simulate`.

use serde_json::json;

use super::args::{Form, Input, Tabular, up_to};
use super::output::{self, Csv, columns, figure};
use crate::analysis;
use crate::error::Result;
use crate::model::Tally;
use crate::text::{count, digits};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  tui simulate hazard --runs 100000\n  tui simulate iid --algorithm ranking --runs 1000 --csv"
)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// How many runs
    #[arg(long, value_name = "N", default_value_t = 10_000, value_parser = up_to(4_000_000_000))]
    runs: usize,
    /// How many threads; the result does not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = up_to(1024))]
    threads: Option<usize>,
    #[command(flatten)]
    form: Tabular,
}

pub fn run(args: &Args) -> Result<()> {
    let scenario = args.input.load()?;
    let (algorithm, form) = (scenario.algorithm(), args.form.form());
    let runner = output::with_progress(|watch| algorithm.build(&scenario.problem()?, watch))?;
    let mut csv = (form == Form::Csv)
        .then(|| Csv::new(&["run", "reward"]))
        .transpose()?;
    let (mut tally, mut least, mut most) = (Tally::default(), f64::INFINITY, 0.0);
    let threads = args.threads.unwrap_or_else(analysis::threads);
    output::with_progress(|watch| {
        analysis::simulate(
            &runner,
            scenario.seed,
            args.runs,
            threads,
            watch,
            |run, reward| {
                tally.add(reward);
                (least, most) = (reward.min(least), reward.max(most));
                csv.as_mut().map_or(Ok(()), |csv| {
                    csv.row(&[run.to_string(), reward.to_string()])
                })
            },
        )
    })?;
    let mean = tally.estimate();
    let stderr = mean.stderr.filter(|stderr| stderr.is_finite());
    if let Some(csv) = csv {
        return csv.finish();
    } else if form == Form::Json {
        let (runs, seed) = (args.runs, scenario.seed);
        return output::print_json(&json!({
            "runs": runs, "mean": mean.value, "stderr": stderr, "min": least, "max": most,
            "algorithm": algorithm.name, "seed": seed,
        }));
    }
    let rows = [
        [
            "mean".into(),
            stderr.map_or_else(
                || figure(mean.value),
                |_| format!("{} (95% interval)", mean.show(6)),
            ),
        ],
        [
            "standard error".into(),
            stderr.map_or_else(|| "unknown from one run".into(), |stderr| digits(stderr, 3)),
        ],
        [
            "range".into(),
            format!("{} to {}", figure(least), figure(most)),
        ],
    ];
    let (runs, table) = (count(args.runs, "run"), columns(&rows.map(Vec::from), &[]));
    output::print(format!(
        "{}\n{runs} of {}, from seed {}\n{table}",
        super::check::summary(&scenario),
        algorithm.name,
        scenario.seed
    ))
}
