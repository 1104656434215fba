//! `tui exhibit`.

use serde_json::{Value, json};

use super::args::Keyword;
use super::output::{self, columns};
use super::view::AppearanceArgs;
use crate::analysis::exhibits::{EXHIBITS, Exhibit, Figures};
use crate::error::{Error, Result};
use crate::text::{self, digits, thousands};
use crate::ui::{self, Start};

/// The story is wrapped to fit a terminal of 80 columns.
const STORY_WIDTH: usize = 79;

#[derive(clap::Args)]
#[command(after_help = "\
On a terminal it is interactive; otherwise it prints its figures.

Examples:
  tui exhibit stochasticity-gap --n 2000
  tui exhibit simple-greedy --k 16 --n 400
  tui exhibit unknown-patience --m 10 --k 3 --json")]
pub struct Args {
    /// Which result
    #[arg(value_parser = exhibit_parser())]
    name: &'static Exhibit,
    /// Items and customers in stochasticity-gap; early customers in simple-greedy
    #[arg(long, short)]
    n: Option<usize>,
    /// Shared items in simple-greedy; levels in unknown-patience
    #[arg(long, short)]
    k: Option<usize>,
    /// The step between levels in unknown-patience
    #[arg(long, short)]
    m: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    appearance: AppearanceArgs,
}

fn exhibit_parser() -> Keyword<&'static Exhibit> {
    let choices = EXHIBITS.map(|exhibit| (exhibit.name, exhibit));
    Keyword("exhibit", choices.into())
}

pub fn run(args: &Args) -> Result<()> {
    let exhibit = args.name;
    let values = parameter_values(args)?;
    if !args.json && ui::is_available() {
        return args.appearance.show(Start::Exhibit(exhibit, values));
    }
    let figures = output::with_progress(|monitor| exhibit.figures(&values, monitor))?;
    if args.json {
        output::print_json(&json(exhibit, &values, &figures))
    } else {
        output::print(text(exhibit, &values, &figures))
    }
}

pub fn start(args: &Args) -> Result<Start> {
    Ok(Start::Exhibit(args.name, parameter_values(args)?))
}

/// A value for each of the exhibit's parameters: its flag's, or else its default.
fn parameter_values(args: &Args) -> Result<Vec<usize>> {
    let exhibit = args.name;
    let names = || exhibit.parameters.iter().map(|parameter| parameter.name);
    let mut values = exhibit.defaults();
    for (flag, value) in [("n", args.n), ("k", args.k), ("m", args.m)] {
        let Some(value) = value else {
            continue;
        };
        let Some(at) = names().position(|name| name == flag) else {
            let own_flags = text::list(names().map(|name| format!("--{name}")), "and");
            let message = format!("{} has no --{flag}; it takes {own_flags}.", exhibit.name);
            return Err(Error::input(message));
        };
        values[at] = value;
    }
    exhibit.check(&values)?;
    Ok(values)
}

fn json(exhibit: &Exhibit, values: &[usize], figures: &Figures) -> Value {
    let mut out = json!({
        "ratio": figures.ratio.value,
        "exact": figures.ratio.stderr.is_none(),
        "stderr": figures.ratio.stderr,
        "limit": (exhibit.limit)(),
    });
    for (parameter, value) in exhibit.parameters.iter().zip(values) {
        out[parameter.name] = json!(value);
    }
    for figure in &figures.rows {
        out[figure.key] = json!(figure.value.value);
    }
    out
}

fn text(exhibit: &Exhibit, values: &[usize], figures: &Figures) -> String {
    let mut rows = Vec::new();
    for (parameter, &value) in exhibit.parameters.iter().zip(values) {
        let label = format!("{} ({})", parameter.name, parameter.meaning);
        rows.push(vec![label, thousands(value)]);
    }
    for figure in &figures.rows {
        rows.push(vec![figure.label.into(), figure.value.show(7)]);
    }
    let mut ratio = figures.ratio.show(6);
    if figures.ratio.stderr.is_some() {
        ratio += " (simulated, 95% interval)";
    }
    rows.push(vec!["ratio".into(), ratio]);
    rows.push(vec!["its limit".into(), digits((exhibit.limit)(), 5)]);

    let story = text::wrap(exhibit.story, STORY_WIDTH).join("\n");
    let table = columns(&rows, &[]);
    let detail = figures.detail.join("\n");
    format!("{}\n\n{story}\n\n{table}\n{detail}\n", exhibit.title)
}
