//! `tui sweep`.

mod values;

use std::path::Path;

use serde_json::{Value, json};

use self::values::Values;
use super::args::{Destination, Input, up_to};
use super::output::{self, NO_FIGURE, cell, columns, figure};
use super::{check, compare as compared};
use crate::analysis::bounds::OFFLINE;
use crate::analysis::compare::{self, Comparison, Runs};
use crate::analysis::{FEWEST_RUNS, too_slow};
use crate::error::{Error, Result};
use crate::explore::sweep::{self, Point, Stop};
use crate::model::Estimate;
use crate::progress::Monitor;
use crate::scenario::edit::{KeyPath, Setting};
use crate::scenario::{Scenario, parse_number};
use crate::text::{self, count, thousands};
use crate::ui::export::{SweepChart, sweep_figure};
use crate::ui::picture::svg::Still;
use crate::ui::picture::{self, Palette, tikz};

/// Work is in about nanoseconds. A whole sweep may take this much.
const MOST_WORK: f64 = 6e11;
/// What one point takes for each pass over the types, and at the least, if its means are exact and
/// if they are not.
const PASSES_PER_POINT: f64 = 600.0;
const SMALL_POINT_WORK: f64 = 2e8;
const LARGE_POINT_WORK: f64 = 4e9;
/// `stock-balance` and `bid-price` may call the subroutine at every arrival.
const SLOW_ALGORITHMS: f64 = 2.0;
const MOST_RUNS: usize = 10_000_000;
/// Beside the scenario's own algorithm.
const OTHERS_CHARTED: usize = 3;
const VALUE_WIDTH: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[value(alias = "txt")]
    Text,
    Csv,
    Json,
    Svg,
    #[value(alias = "tex")]
    Tikz,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui sweep hazard --vary 'customer.*.patience.hazard' --from 0 --to 1
  tui sweep iid --vary 'customer.*.patience' --values 1,2,3,unlimited --csv
  tui sweep hotel --vary item.Suite.stock --from 1 --to 12 --light -o slide.svg")]
#[command(group(clap::ArgGroup::new("form").args(["json", "csv", "svg", "format"])))]
#[expect(clippy::struct_excessive_bools, reason = "they are flags")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// What to vary, as for --set; if repeated, all take the same value
    #[arg(long, value_name = "PATH", required = true)]
    vary: Vec<KeyPath>,
    #[command(flatten)]
    values: Values,
    /// Runs behind each estimate [default: as for compare]
    #[arg(long, value_name = "N", value_parser = up_to(MOST_RUNS))]
    runs: Option<usize>,
    /// What to write [default: by the ending of -o, or else a chart and a table as text]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Write JSON
    #[arg(long)]
    json: bool,
    /// Write CSV
    #[arg(long)]
    csv: bool,
    /// Write the chart as SVG
    #[arg(long)]
    svg: bool,
    /// Draw the SVG on white
    #[arg(long)]
    light: bool,
    #[command(flatten)]
    destination: Destination,
}

/// The comparison at one value.
struct Row {
    written: String,
    x: f64,
    table: Comparison,
    optimum: Option<Estimate>,
}

pub fn run(args: &Args) -> Result<()> {
    args.destination.check()?;
    let format = args.format()?;
    if args.runs == Some(1) {
        return Err(Error::input("an interval takes --runs of 2 or more."));
    }
    if args.light && format != Format::Svg {
        return Err(Error::input(
            "--light is for SVG. Add --svg, or leave it out.",
        ));
    }
    let base = args.input.load()?;
    let values = args
        .values
        .written(args.vary.iter().any(KeyPath::holds_a_count))?;
    let stops = args.stops(&values);
    let wants_optimum = matches!(format, Format::Json | Format::Csv);
    let runs = Runs::chosen(args.runs, wants_optimum);
    let rows = output::with_progress(|monitor| {
        args.check_work(&base, &stops, runs, monitor)?;
        let mut rows = Vec::new();
        for (stop, written) in stops.iter().zip(values) {
            monitor.count("points", rows.len(), stops.len())?;
            let market = stop.market(&base, args.input.choices.overrides())?;
            let monitor = &monitor.quiet();
            let problem = market.problem()?;
            let table = compare::rank(&problem, market.seed, runs, monitor)?;
            let optimum = if wants_optimum {
                OFFLINE.value(&problem, monitor)?.ok()
            } else {
                None
            };
            rows.push(Row {
                written,
                x: stop.x,
                table,
                optimum,
            });
        }
        Ok(rows)
    })?;
    if let Some(too_slow) = rows.iter().flat_map(|row| &row.table.too_slow).next() {
        output::remark(&format!(
            "A mean of {} would take {}, and is left out. --runs {FEWEST_RUNS} takes the time.",
            too_slow.algorithm.name,
            too_slow.duration()
        ));
    }
    let palette = if args.light {
        Palette::LIGHT
    } else {
        Palette::DARK
    };
    args.destination.write(&match format {
        Format::Json => output::json_line(&args.json(&rows), true)?,
        Format::Csv => csv(&rows)?,
        Format::Svg => {
            let chart = args.chart(&base, &rows);
            Still::of_drawing(&chart.slide(&base.title), &palette)
                .document(&chart.title(), &palette)
        }
        Format::Tikz => tikz::document(&args.chart(&base, &rows).slide(&base.title)),
        Format::Text => {
            let chart = picture::text(&sweep_figure(&args.chart(&base, &rows)));
            format!(
                "{}\n{chart}\n{}",
                check::summary(&base),
                table(&base, &rows)
            )
        }
    })
}

impl Args {
    fn format(&self) -> Result<Format> {
        let flags = [
            (self.json, Format::Json),
            (self.csv, Format::Csv),
            (self.svg, Format::Svg),
        ];
        let flagged = flags
            .into_iter()
            .find(|&(is_given, _)| is_given)
            .map(|(_, format)| format);
        match (
            flagged.or(self.format),
            self.destination.path().and_then(Path::extension),
        ) {
            (Some(format), _) => Ok(format),
            (None, None) => Ok(Format::Text),
            (None, Some(ending)) => clap::ValueEnum::from_str(&ending.to_string_lossy(), true)
                .map_err(|_| {
                    Error::input(
                        "-o names no format that sweep writes. End it in .txt, .csv, .json, \
                     .svg or .tex, or give --format.",
                    )
                }),
        }
    }

    /// Values that are not all numbers stand evenly along the axis.
    fn stops(&self, values: &[String]) -> Vec<Stop> {
        let numbers: Option<Vec<f64>> = values.iter().map(|value| parse_number(value)).collect();
        let places =
            numbers.unwrap_or_else(|| (0..values.len()).map(|place| place as f64).collect());
        let stop = |(value, x): (&String, f64)| {
            let setting = |path: &KeyPath| Setting {
                path: path.clone(),
                value: value.clone(),
            };
            Stop {
                x,
                settings: self.vary.iter().map(setting).collect(),
            }
        };
        values.iter().zip(places).map(stop).collect()
    }

    /// Also finds a value that is not allowed before any is solved.
    fn check_work(
        &self,
        base: &Scenario,
        stops: &[Stop],
        runs: Runs,
        monitor: &Monitor,
    ) -> Result<()> {
        let mut work = 0.0;
        for (done, stop) in stops.iter().enumerate() {
            monitor.count("values checked", done, stops.len())?;
            let market = stop.market(base, self.input.choices.overrides())?;
            let own_work = point_work(&market, runs)?;
            work += own_work;
            let for_each = work / (done + 1) as f64;
            if work + for_each.min(own_work) * (stops.len() - done - 1) as f64 > MOST_WORK {
                let fit = thousands((MOST_WORK / for_each) as usize);
                return Err(Error::input(format!(
                    "{} would take too long on this market: about {fit} fit. Use fewer values, \
                     fewer --runs or a smaller market.",
                    count(stops.len(), "point")
                )));
            }
        }
        Ok(())
    }

    fn varied(&self) -> String {
        text::list(self.vary.iter().map(KeyPath::to_string), "and")
    }

    fn chart(&self, base: &Scenario, rows: &[Row]) -> SweepChart {
        let algorithms = sweep::charted(base, OTHERS_CHARTED);
        let mut rows: Vec<&Row> = rows.iter().collect();
        rows.sort_by(|one, other| one.x.total_cmp(&other.x));
        SweepChart {
            varied: self.varied(),
            points: rows
                .iter()
                .map(|row| Point::of_table(row.x, &row.table, &algorithms))
                .collect(),
            algorithms,
            ticks: rows
                .iter()
                .map(|row| (row.x, text::cut(&row.written, VALUE_WIDTH)))
                .collect(),
            present: None,
        }
    }

    fn json(&self, rows: &[Row]) -> Value {
        let point = |row: &Row| {
            let mut point = json!({"value": values::as_json(&row.written)});
            if let (Some(point), Value::Object(compared)) = (
                point.as_object_mut(),
                compared::json(&row.table, row.optimum),
            ) {
                point.extend(compared);
            }
            point
        };
        json!({
            "vary": self.vary.iter().map(KeyPath::to_string).collect::<Value>(),
            "points": rows.iter().map(point).collect::<Value>(),
        })
    }
}

fn point_work(scenario: &Scenario, runs: Runs) -> Result<f64> {
    let instance = &scenario.instance;
    let problem = scenario.problem()?;
    let plan = PASSES_PER_POINT * problem.market.pass_cost()?;
    let algorithms = crate::online::all();
    let tables = algorithms
        .iter()
        .map(|algorithm| algorithm.build_work(instance));
    let table_work: f64 = tables.clone().filter(|&work| work <= MOST_WORK).sum();
    let usual_means = if tables.sum::<f64>() <= SMALL_POINT_WORK {
        SMALL_POINT_WORK
    } else {
        LARGE_POINT_WORK
    };
    let visits = instance
        .arriving()
        .map(|(v, _, q)| q * problem.market.time(v));
    let run: f64 = visits.sum();
    let slow_mean = FEWEST_RUNS as f64 * run;
    let further_means = match runs {
        Runs::Exactly(runs) => (runs * algorithms.len()) as f64 * run,
        Runs::ForEveryMean => SLOW_ALGORITHMS * slow_mean,
        Runs::ForQuickMeans => SLOW_ALGORITHMS * slow_mean.min(too_slow::MOST_WORK),
    };
    Ok(plan + table_work + usual_means + further_means)
}

/// A row for each value and algorithm.
fn csv(rows: &[Row]) -> Result<String> {
    let mut lines = vec![output::heading_row(
        &[&["value", "lp_upper"], &compared::CSV_COLUMNS[..]].concat(),
    )];
    for row in rows {
        let value = parse_number(&row.written).map_or_else(
            || cell(&row.written).into_owned(),
            |number| number.to_string(),
        );
        for standing in &row.table.standings {
            let mut line = vec![value.clone(), row.table.upper.to_string()];
            line.extend(compared::csv_cells(&row.table, standing, row.optimum));
            lines.push(line);
        }
    }
    output::csv_text(&lines)
}

/// The figures of the chart.
fn table(base: &Scenario, rows: &[Row]) -> String {
    let algorithms = sweep::charted(base, OTHERS_CHARTED);
    let mut heading = output::heading_row(&["value", "LP bound"]);
    heading.extend(algorithms.iter().map(|algorithm| algorithm.name.to_owned()));
    heading.push("guarantee".into());
    let right_aligned: Vec<usize> = (1..heading.len()).collect();
    let mut lines = vec![heading];
    for row in rows {
        let point = Point::of_table(row.x, &row.table, &algorithms);
        let mut line = vec![
            text::cut(&row.written, VALUE_WIDTH),
            figure(row.table.upper),
        ];
        line.extend(
            point
                .shares
                .iter()
                .map(|share| share.map_or(NO_FIGURE.into(), |share| share.show_share())),
        );
        line.push(
            point
                .guarantee
                .map_or(NO_FIGURE.into(), |share| text::floor_decimals(share, 3)),
        );
        lines.push(line);
    }
    let own = algorithms[0].name;
    columns(&lines, &right_aligned)
        + &format!("\nAny guarantee is that of {own}. --csv and --json have every algorithm.\n")
}
