//! `tui compare`.

use serde_json::{Value, json};

use super::args::{Input, OutputForm, Tabular, up_to};
use super::output::{
    self, Csv, NO_FIGURE, cell, columns, estimate_json, figure, heading_row, optional_cell,
};
use crate::analysis::bounds;
use crate::analysis::bounds::OFFLINE;
use crate::analysis::compare::{self, Comparison, Runs, Standing};
use crate::error::{Error, Result};
use crate::model::Estimate;
use crate::online::Guarantee;
use crate::scenario::Scenario;
use crate::text::{self};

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
    let scenario = args.input.load_with_advice()?;
    let runs = Runs::chosen(args.runs, args.form.form() != OutputForm::Text);
    let (table, optimum) = output::with_progress(|monitor| {
        let problem = scenario.problem()?;
        let table = compare::rank(&problem, scenario.seed, runs, monitor)?;
        Ok((table, OFFLINE.value(&problem, monitor)?.ok()))
    })?;
    match args.form.form() {
        OutputForm::Text => {
            let simulate = args.input.simulate_command(&scenario)?;
            output::print(text(&scenario, &table, optimum, &simulate))
        }
        OutputForm::Json => output::print_json(&json(&table, optimum)),
        OutputForm::Csv => csv(&table, optimum),
    }
}

/// `optimum` is OPT, if it could be worked out.
fn competitive_ratio(standing: &Standing, optimum: Option<Estimate>) -> Option<Estimate> {
    bounds::competitive_ratio(standing.expected, optimum?)
}

fn value_of(ratio: Option<Estimate>) -> Option<f64> {
    ratio.map(|ratio| ratio.value)
}

fn show_guarantee(guarantee: Guarantee) -> String {
    let share = text::sure_share(guarantee.share);
    match guarantee.higher_here() {
        Some(floor) => format!("{share} ({floor})"),
        None => share,
    }
}

fn text(
    scenario: &Scenario,
    table: &Comparison,
    optimum: Option<Estimate>,
    simulate: &str,
) -> String {
    let headings = [
        "algorithm",
        "expected",
        "of LP",
        "of OPT",
        "behind best",
        "guarantee",
    ];
    let mut rows = vec![heading_row(&headings)];
    let mut footnote = None;
    for standing in &table.standings {
        let mut name = standing.algorithm.name.to_owned();
        if let Some(caveat) = standing.algorithm.caveat(&scenario.instance) {
            name.push('*');
            footnote.get_or_insert(caveat);
        }
        let share =
            |ratio: Option<Estimate>| ratio.map_or(NO_FIGURE.into(), |ratio| ratio.show_share());
        let guarantee = standing.guarantee.map(show_guarantee);
        rows.push(vec![
            name,
            standing.expected.show(6),
            share(table.ratio(standing)),
            share(competitive_ratio(standing, optimum)),
            table.show_behind(standing),
            guarantee.unwrap_or(NO_FIGURE.into()),
        ]);
    }

    let mut out = super::check::summary(scenario);
    out += &format!("LP bound {}\n", figure(table.upper));
    out += &match optimum {
        Some(optimum) => format!(
            "OPT {}; a share of it is the competitive ratio\n\n",
            optimum.show(6)
        ),
        None => "OPT is too costly to work out here\n\n".into(),
    };
    out += &columns(&rows, &[1, 2, 3, 4, 5]);
    if let Some(runs) = table.describe_runs() {
        out += &format!(
            "\n± is a 95% interval from {runs} on the same luck.\n\
             ≈ marks what follows from such an estimate. The rest is exact.\n"
        );
    }
    if let Some(optimum) = optimum.filter(|optimum| optimum.stderr.is_some()) {
        let sequences = text::count(optimum.samples as usize, "sampled sequence");
        out += &format!("OPT is an estimate from {sequences}, and so is each share of it.\n");
    }
    let mut guarantees = table.standings.iter().filter_map(|row| row.guarantee);
    if guarantees.any(|guarantee| guarantee.higher_here().is_some()) {
        out += "In brackets is the floor that the same argument certifies on this market.\n";
    }
    if let Some(caveat) = footnote {
        out += &format!("* {caveat}\n");
    }
    for too_slow in &table.too_slow {
        out += &format!("{}\n", too_slow.advice(simulate));
    }
    for (algorithm, why) in &table.absent {
        out += &format!("Without {}: {why}\n", algorithm.name);
    }
    out
}

pub fn json(table: &Comparison, optimum: Option<Estimate>) -> Value {
    let row = |row: &Standing| {
        json!({
            "algorithm": row.algorithm.name,
            "expected": estimate_json(row.expected),
            "ratio": value_of(table.ratio(row)),
            "competitive_ratio": value_of(competitive_ratio(row, optimum)),
            "competitive_ratio_stderr": competitive_ratio(row, optimum).and_then(|ratio| ratio.stderr),
            "behind_best": estimate_json(row.behind),
            "tied": row.is_tied(),
            "runs": row.runs,
            "guarantee": row.guarantee.map(|guarantee| guarantee.share),
            "certified": row.guarantee.map(|guarantee| guarantee.certified),
        })
    };
    let absent = table
        .absent
        .iter()
        .map(|(algorithm, why)| json!({"algorithm": algorithm.name, "reason": why}));
    json!({
        "lp": {"upper": table.upper},
        "offline_opt": output::exact_json(optimum),
        "offline_opt_estimate": optimum.map(estimate_json),
        "runs": table.fewest_runs(),
        "algorithms": table.standings.iter().map(row).collect::<Value>(),
        "absent": absent.collect::<Value>(),
    })
}

pub const CSV_COLUMNS: [&str; 9] = [
    "algorithm",
    "expected",
    "stderr",
    "ratio",
    "behind_best",
    "behind_best_stderr",
    "guarantee",
    "competitive_ratio",
    "competitive_ratio_stderr",
];

pub fn csv_cells(
    table: &Comparison,
    standing: &Standing,
    optimum: Option<Estimate>,
) -> [String; 9] {
    [
        cell(standing.algorithm.name).into_owned(),
        standing.expected.value.to_string(),
        optional_cell(standing.expected.stderr),
        optional_cell(value_of(table.ratio(standing))),
        standing.behind.value.to_string(),
        optional_cell(standing.behind.stderr),
        optional_cell(standing.guarantee.map(|guarantee| guarantee.share)),
        optional_cell(value_of(competitive_ratio(standing, optimum))),
        optional_cell(competitive_ratio(standing, optimum).and_then(|ratio| ratio.stderr)),
    ]
}

fn csv(table: &Comparison, optimum: Option<Estimate>) -> Result<()> {
    let mut csv = Csv::new(&CSV_COLUMNS)?;
    for standing in &table.standings {
        csv.row(&csv_cells(table, standing, optimum))?;
    }
    for (algorithm, why) in &table.absent {
        output::remark(&format!("Without {}: {why}", algorithm.name));
    }
    csv.finish()
}
