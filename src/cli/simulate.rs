//! `tui simulate`.

use serde_json::{Value, json};

use super::args::{Input, OutputForm, Tabular, up_to};
use super::output::{self, Csv, columns, figure};
use crate::analysis;
use crate::error::Result;
use crate::model::{Estimate, Tally};
use crate::scenario::Scenario;
use crate::text::{count, digits};

const DEFAULT_RUNS: usize = 10_000;
const MOST_RUNS: usize = 4_000_000_000;
const MOST_THREADS: usize = 1024;
const NOTABLY_WIDER: f64 = 1.2;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui simulate hazard --runs 100000
  tui simulate iid --algorithm ranking --runs 1000 --csv")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// How many runs
    #[arg(long, value_name = "N", default_value_t = DEFAULT_RUNS, value_parser = up_to(MOST_RUNS))]
    runs: usize,
    /// How many threads; the result does not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = up_to(MOST_THREADS))]
    threads: Option<usize>,
    #[command(flatten)]
    form: Tabular,
}

pub fn run(args: &Args) -> Result<()> {
    let scenario = args.input.load()?;
    let algorithm = scenario.algorithm();
    let runner = output::with_progress(|monitor| algorithm.build(&scenario.problem()?, monitor))?;
    let form = args.form.form();
    let mut csv = match form {
        OutputForm::Csv => Some(Csv::new(&["run", "reward"])?),
        OutputForm::Text | OutputForm::Json => None,
    };

    let mut tally = Tally::default();
    let mut least = f64::INFINITY;
    let mut most = 0.0;
    let threads = args.threads.unwrap_or_else(analysis::threads);
    output::with_progress(|monitor| {
        analysis::simulate(
            &runner,
            scenario.seed,
            args.runs,
            threads,
            monitor,
            |run, reward| {
                tally.add(reward);
                least = reward.min(least);
                most = reward.max(most);
                if let Some(csv) = &mut csv {
                    csv.row(&[run.to_string(), reward.to_string()])?;
                }
                Ok(())
            },
        )
    })?;
    if let Some(csv) = csv {
        return csv.finish();
    }

    let sample = tally.estimate();
    let mean = analysis::allowing_for_unseen(&scenario.instance, sample);
    let report = SimulationReport {
        runs: args.runs,
        mean,
        is_widened: mean.margin() > NOTABLY_WIDER * sample.margin(),
        least,
        most,
    };
    if form == OutputForm::Json {
        output::print_json(&report.json(&scenario))
    } else {
        output::print(report.text(&scenario))
    }
}

struct SimulationReport {
    runs: usize,
    mean: Estimate,
    /// Whether much of the error is for rare, large rewards.
    is_widened: bool,
    least: f64,
    most: f64,
}

impl SimulationReport {
    /// A single run has none.
    fn stderr(&self) -> Option<f64> {
        self.mean.stderr.filter(|stderr| stderr.is_finite())
    }

    fn json(&self, scenario: &Scenario) -> Value {
        json!({
            "runs": self.runs,
            "mean": self.mean.value,
            "stderr": self.stderr(),
            "min": self.least,
            "max": self.most,
            "algorithm": scenario.algorithm().name,
            "seed": scenario.seed,
        })
    }

    fn text(&self, scenario: &Scenario) -> String {
        let mean = match self.stderr() {
            Some(_) => format!("{} (95% interval)", self.mean.show(6)),
            None => figure(self.mean.value),
        };
        let stderr = match self.stderr() {
            Some(stderr) => digits(stderr, 3),
            None => "unknown from one run".into(),
        };
        let range = format!("{} to {}", figure(self.least), figure(self.most));
        let rows = [
            vec!["mean".into(), mean],
            vec!["standard error".into(), stderr],
            vec!["range".into(), range],
        ];

        let summary = super::check::summary(scenario);
        let runs = count(self.runs, "run");
        let algorithm = scenario.algorithm().name;
        let seed = scenario.seed;
        let mut table = columns(&rows, &[]);
        if self.is_widened {
            table += "\nThe error allows for rare, large rewards that so few runs can miss.\n";
        }
        format!("{summary}\n{runs} of {algorithm}, from seed {seed}\n{table}")
    }
}
