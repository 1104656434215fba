//! `tui compare`.

use serde_json::{Value, json};

use super::args::{Form, Input, Tabular};
use super::output::{self, Csv, cell, columns, estimate_json, figure};
use crate::analysis::compare::{self, Standing, Table};
use crate::error::Result;
use crate::scenario::Scenario;
use crate::text::{count, digits};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  tui compare prophet\n  tui compare my.toml --runs 50000 --csv"
)]
#[command(mut_arg("algorithm", |arg| arg.hide(true)))]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Runs behind each estimate [default: as many as take a second or two]
    #[arg(long, value_name = "N", value_parser = super::args::up_to(10_000_000))]
    runs: Option<usize>,
    #[command(flatten)]
    form: Tabular,
}

pub fn run(args: &Args) -> Result<()> {
    if args.runs == Some(1) {
        return Err(crate::Error::input(
            "an interval takes --runs of 2 or more.",
        ));
    }
    let scenario = args.input.load()?;
    let table = output::with_progress(|watch| {
        compare::rank(&scenario.problem()?, scenario.seed, args.runs, watch)
    })?;
    match args.form.form() {
        Form::Text => output::print(text(&scenario, &table)),
        Form::Json => output::print_json(&json(&table)),
        Form::Csv => csv(&table),
    }
}

fn text(scenario: &Scenario, table: &Table) -> String {
    let mut rows = vec![
        ["algorithm", "expected", "of LP", "behind best", "guarantee"]
            .map(String::from)
            .into(),
    ];
    let mut caveat = None;
    for row in &table.standings {
        let own = row.algorithm.caveat(&scenario.instance);
        caveat = caveat.or(own);
        rows.push(vec![
            format!(
                "{}{}",
                row.algorithm.name,
                if own.is_some() { "*" } else { "" }
            ),
            row.expected.show(6),
            table
                .ratio(row)
                .map_or("–".into(), |ratio| format!("{ratio:.3}")),
            row.behind.show(3),
            row.guarantee.map_or("–".into(), |share| digits(share, 3)),
        ]);
    }
    let mut out = format!(
        "{}LP bound {}\n\n{}",
        super::check::summary(scenario),
        figure(table.upper),
        columns(&rows, &[1, 2, 3, 4])
    );
    if table.runs > 0 {
        out += &format!(
            "\n± is a 95% interval from {} on the same luck, paired where that is tighter.\nThe rest is exact.\n",
            count(table.runs, "run")
        );
    }
    out.extend(caveat.map(|caveat| format!("* {caveat}\n")));
    out.extend(
        table
            .absent
            .iter()
            .map(|(algorithm, why)| format!("Without {}: {why}\n", algorithm.name)),
    );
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
    for row in &table.standings {
        let Standing {
            expected,
            behind,
            guarantee,
            ..
        } = *row;
        let numbers = [
            Some(expected.value),
            expected.stderr,
            table.ratio(row),
            Some(behind.value),
            behind.stderr,
            guarantee,
        ];
        let numbers = numbers
            .into_iter()
            .map(|x| x.map(|x| x.to_string()).unwrap_or_default());
        csv.row(
            &[cell(row.algorithm.name).into_owned()]
                .into_iter()
                .chain(numbers)
                .collect::<Vec<_>>(),
        )?;
    }
    table
        .absent
        .iter()
        .for_each(|(algorithm, why)| output::remark(&format!("Without {}: {why}", algorithm.name)));
    csv.finish()
}
