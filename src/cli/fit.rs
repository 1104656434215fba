//! `tui fit`.

use std::path::PathBuf;

use clap::ValueHint;
use serde_json::{Value, json};

use super::args::{Destination, up_to};
use super::output;
use super::reading_flags::TextFlags;
use crate::error::Result;
use crate::fit::ranking::{Ranking, Rankings};
use crate::fit::{Clicks, Fit, PatienceKind, report};

use crate::import::visits::{self, LogColumns};
use crate::import::{Parts, Reading};
use crate::model::limits;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui fit log.csv -o market.toml
  tui fit log.csv --customer-column query --patience survival --json")]
pub struct Args {
    /// A row for each item shown, with its visit, position and click; - for stdin
    #[arg(value_hint = ValueHint::FilePath)]
    log: PathBuf,
    #[command(flatten)]
    destination: Destination,
    /// Print the scenario and the report's figures as JSON
    #[arg(long)]
    json: bool,
    /// The patience model
    #[arg(long, ignore_case = true, value_enum, default_value_t = Patience::Auto)]
    patience: Patience,
    /// How many arrivals the scenario has [default: one for each visit]
    #[arg(long, value_name = "N", value_parser = up_to(limits::ARRIVALS))]
    horizon: Option<usize>,
    #[command(flatten)]
    columns: Columns,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Patience {
    /// Whichever does better on held-out visits
    Auto,
    /// One chance of leaving after each item
    Hazard,
    /// A chance of its own for each place
    Survival,
}

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Reading the file")]
struct Columns {
    /// The column that names each list, by name or by number from 1 [default: session or visit]
    #[arg(long, value_name = "COLUMN")]
    visit_column: Option<String>,
    /// The column of places in the list [default: position or rank]
    #[arg(long, value_name = "COLUMN")]
    position_column: Option<String>,
    /// The column of items [default: item]
    #[arg(long, value_name = "COLUMN")]
    item_column: Option<String>,
    /// The column of clicks [default: click]
    #[arg(long, value_name = "COLUMN")]
    click_column: Option<String>,
    /// The column of customer types [default: all are of one type]
    #[arg(long, value_name = "COLUMN")]
    customer_column: Option<String>,
    /// The column of what a click pays [default: 1]
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<String>,
    /// The column of each item's stock [default: it never runs out]
    #[arg(long, value_name = "COLUMN")]
    stock_column: Option<String>,
    /// The first row is data, so give the columns by number
    #[arg(long)]
    no_header: bool,
    #[command(flatten)]
    text: TextFlags,
}

impl Columns {
    fn split(self) -> (LogColumns, Reading) {
        let own = LogColumns {
            visit: self.visit_column,
            position: self.position_column,
            click: self.click_column,
        };
        let reading = Reading {
            item_column: self.item_column,
            customer_column: self.customer_column,
            weight_column: self.weight_column,
            stock_column: self.stock_column,
            no_header: self.no_header,
            skip: self.text.skip,
            delimiter: self.text.delimiter,
            decimal: self.text.decimal,
            is_for_fit: true,
            ..Reading::default()
        };
        (own, reading)
    }
}

pub fn run(args: &Args) -> Result<()> {
    args.destination.check()?;
    let file = Parts::open_or_stdin(&args.log)?;
    let (columns, reading) = args.columns.clone().split();
    let patience = match args.patience {
        Patience::Auto => None,
        Patience::Hazard => Some(PatienceKind::Hazard),
        Patience::Survival => Some(PatienceKind::Survival),
    };
    let fit = output::with_progress(|monitor| {
        Fit::new(
            visits::read(file, &columns, &reading, monitor)?,
            patience,
            monitor,
        )
    })?;
    let scenario = fit.scenario(args.horizon)?;
    let rankings = fit.rankings()?;
    for line in report::lines(&fit, &rankings) {
        output::remark(&line);
    }
    if !args.json || args.destination.path().is_some() {
        args.destination.write(&scenario)?;
    }
    if args.json {
        output::print_json(&json(&fit, &rankings, &scenario))?;
    }
    Ok(())
}

fn json(fit: &Fit, rankings: &[Rankings], scenario: &str) -> Value {
    let name = |kind: PatienceKind| <&str>::from(kind);
    let mut scores = Vec::new();
    for score in &fit.choice.scores {
        let form = score.form;
        scores.push(json!({
            "patience": form.patience.map(name),
            "shrinkage": form.shrinkage.is_finite().then_some(form.shrinkage),
            "log_likelihood": score.held_out,
        }));
    }
    let clicks =
        |clicks: Clicks| json!({"observed": clicks.observed, "predicted": clicks.predicted});
    let ranking = |ranking: &Ranking| json!({"items": ranking.items, "expected": ranking.worth});
    let of_type = |own: &Rankings| json!({"customer": own.customer, "visits": own.visits, "logged": ranking(&own.logged), "best": ranking(&own.best)});
    json!({
        "visits": fit.log.visits.len(),
        "patience": name(fit.patience()),
        "held_out": {"log_likelihood": fit.choice.held_out(), "models": scores},
        "first_clicks": fit.first_clicks().into_iter().map(clicks).collect::<Value>(),
        "rankings": rankings.iter().map(of_type).collect::<Value>(),
        "scenario": scenario,
    })
}
