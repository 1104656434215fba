//! `tui compare`.

use serde_json::{Value, json};

use super::args::{Input, OutputForm, Tabular, up_to};
use super::output::{
    self, Csv, NO_FIGURE, cell, columns, estimate_json, figure, heading_row, optional_cell,
};
use crate::analysis::compare::{self, Standing, Table};
use crate::error::{Error, Result};
use crate::scenario::Scenario;
use crate::text::{count, digits};

const MOST_RUNS: usize = 10_000_000;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  tui compare prophet\n  tui compare my.toml --runs 50000 --csv"
)]
#[command(mut_arg("algorithm", |arg| arg.hide(true)))]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Runs behind each estimate [default: as many as take a second or two]
    #[arg(long, value_name = "N", value_parser = up_to(MOST_RUNS))]
    runs: Option<usize>,
    #[command(flatten)]
    form: Tabular,
}

pub fn run(args: &Args) -> Result<()> {
    if args.runs == Some(1) {
        return Err(Error::input("an interval takes --runs of 2 or more."));
    }
    let scenario = args.input.load()?;
    let table = output::with_progress(|watch| {
        compare::rank(&scenario.problem()?, scenario.seed, args.runs, watch)
    })?;
    match args.form.form() {
        OutputForm::Text => output::print(text(&scenario, &table)),
        OutputForm::Json => output::print_json(&json(&table)),
        OutputForm::Csv => csv(&table),
    }
}

fn text(scenario: &Scenario, table: &Table) -> String {
    let headings = ["algorithm", "expected", "of LP", "behind best", "guarantee"];
    let mut rows = vec![heading_row(&headings)];
    let mut footnote = None;
    for standing in &table.standings {
        let mut name = standing.algorithm.name.to_owned();
        if let Some(caveat) = standing.algorithm.caveat(&scenario.instance) {
            name.push('*');
            footnote.get_or_insert(caveat);
        }
        let ratio = table.ratio(standing).map(|ratio| format!("{ratio:.3}"));
        let guarantee = standing.guarantee.map(|share| digits(share, 3));
        rows.push(vec![
            name,
            standing.expected.show(6),
            ratio.unwrap_or(NO_FIGURE.into()),
            standing.behind.show(3),
            guarantee.unwrap_or(NO_FIGURE.into()),
        ]);
    }

    let mut out = super::check::summary(scenario);
    out += &format!("LP bound {}\n\n", figure(table.upper));
    out += &columns(&rows, &[1, 2, 3, 4]);
    if table.runs > 0 {
        let runs = count(table.runs, "run");
        out += &format!(
            "\n± is a 95% interval from {runs} on the same luck, paired where that is tighter.\n\
             The rest is exact.\n"
        );
    }
    if let Some(caveat) = footnote {
        out += &format!("* {caveat}\n");
    }
    for (algorithm, why) in &table.absent {
        out += &format!("Without {}: {why}\n", algorithm.name);
    }
    out
}

fn json(table: &Table) -> Value {
    let row = |row: &Standing| {
        json!({
            "algorithm": row.algorithm.name,
            "expected": estimate_json(row.expected),
            "ratio": table.ratio(row),
            "behind_best": estimate_json(row.behind),
            "guarantee": row.guarantee,
        })
    };
    let absent = table
        .absent
        .iter()
        .map(|(algorithm, why)| json!({"algorithm": algorithm.name, "reason": why}));
    json!({
        "lp": {"upper": table.upper},
        "runs": table.runs,
        "algorithms": table.standings.iter().map(row).collect::<Value>(),
        "absent": absent.collect::<Value>(),
    })
}

fn csv(table: &Table) -> Result<()> {
    let mut csv = Csv::new(&[
        "algorithm",
        "expected",
        "stderr",
        "ratio",
        "behind_best",
        "behind_best_stderr",
        "guarantee",
    ])?;
    for standing in &table.standings {
        csv.row(&[
            cell(standing.algorithm.name).into_owned(),
            standing.expected.value.to_string(),
            optional_cell(standing.expected.stderr),
            optional_cell(table.ratio(standing)),
            standing.behind.value.to_string(),
            optional_cell(standing.behind.stderr),
            optional_cell(standing.guarantee),
        ])?;
    }
    for (algorithm, why) in &table.absent {
        output::remark(&format!("Without {}: {why}", algorithm.name));
    }
    csv.finish()
}
