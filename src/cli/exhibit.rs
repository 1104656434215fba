//! `tui exhibit`.

use serde_json::json;

use super::args::Keyword;
use super::output::{self, columns};
use super::view::AppearanceArgs;
use crate::analysis::exhibits::{EXHIBITS, Exhibit};
use crate::error::{Error, Result};
use crate::text::{self, digits, thousands};
use crate::ui::{self, Start};

#[derive(clap::Args)]
#[command(after_help = "\
On a terminal it is interactive; otherwise it prints its figures.

Examples:
  tui exhibit stochasticity-gap --n 2000
  tui exhibit simple-greedy --k 16 --n 400
  tui exhibit unknown-patience --m 10 --k 3 --json")]
pub struct Args {
    /// Which result
    #[arg(value_parser = Keyword("exhibit", EXHIBITS.map(|exhibit| (exhibit.name, exhibit)).into()))]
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

pub fn run(args: &Args) -> Result<()> {
    let (exhibit, mut values) = (args.name, args.name.defaults());
    for (name, value) in [("n", args.n), ("k", args.k), ("m", args.m)] {
        match (
            exhibit
                .parameters
                .iter()
                .position(|parameter| parameter.name == name),
            value,
        ) {
            (Some(at), Some(value)) => values[at] = value,
            (None, Some(_)) => {
                let own = text::list(
                    exhibit
                        .parameters
                        .iter()
                        .map(|parameter| format!("--{}", parameter.name)),
                    "and",
                );
                return Err(Error::input(format!(
                    "{} has no --{name}; it takes {own}.",
                    exhibit.name
                )));
            }
            _ => {}
        }
    }
    exhibit.check(&values)?;
    if !args.json && ui::is_available() {
        return args.appearance.show(Start::Exhibit(exhibit, values));
    }
    let (figures, limit) = (
        output::with_progress(|watch| exhibit.figures(&values, watch))?,
        (exhibit.limit)(),
    );
    let (ratio, settings) = (figures.ratio, exhibit.parameters.iter().zip(&values));
    if args.json {
        let mut out = json!({"ratio": ratio.value, "exact": ratio.stderr.is_none(), "stderr": ratio.stderr, "limit": limit});
        settings.for_each(|(parameter, value)| out[parameter.name] = json!(value));
        figures
            .rows
            .iter()
            .for_each(|figure| out[figure.key] = json!(figure.value.value));
        return output::print_json(&out);
    }
    let mut rows: Vec<_> = settings
        .map(|(parameter, &value)| {
            vec![
                format!("{} ({})", parameter.name, parameter.meaning),
                thousands(value),
            ]
        })
        .collect();
    rows.extend(
        figures
            .rows
            .iter()
            .map(|figure| vec![figure.label.into(), figure.value.show(7)]),
    );
    rows.push(vec![
        "ratio".into(),
        ratio.show(6)
            + if ratio.stderr.is_some() {
                " (simulated, 95% interval)"
            } else {
                ""
            },
    ]);
    rows.push(vec!["its limit".into(), digits(limit, 5)]);
    let story = text::wrap(exhibit.story, 79).join("\n");
    output::print(format!(
        "{}\n\n{story}\n\n{}\n{}\n",
        exhibit.title,
        columns(&rows, &[]),
        figures.detail.join("\n")
    ))
}
