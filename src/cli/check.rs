//! `tui check`.

use serde_json::json;

use super::args::Input;
use super::output;
use crate::error::Result;
use crate::scenario::Scenario;
use crate::text::{self, count, thousands};

/// The most of a title that is printed.
const TITLE_WIDTH: usize = 200;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  tui check my.toml")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let scenario = args.input.load_with_advice()?;
    let problem = scenario.problem()?;
    scenario.algorithm().check(&problem)?;
    if !args.json {
        return output::print(format!("{}The scenario is valid.\n", summary(&scenario)));
    }
    let instance = &scenario.instance;
    output::print_json(&json!({
        "items": instance.items.len(),
        "units": instance.units(),
        "customers": instance.customers.len(),
        "edges": instance.edge_count(),
        "arrivals": instance.arrivals.horizon(),
    }))
}

/// The title, and a line of sizes.
pub fn summary(scenario: &Scenario) -> String {
    let instance = &scenario.instance;
    let title = text::cut(&scenario.title, TITLE_WIDTH);
    let mut items = count(instance.items.len(), "item");
    if instance.units() > instance.items.len() {
        items += &format!(" ({})", count(instance.units(), "unit"));
    }
    let types = count(instance.customers.len(), "customer type");
    let edges = count(instance.edge_count(), "edge");
    let horizon = instance.arrivals.horizon();
    let model = instance.arrivals.model.label();
    let plural = if horizon == 1 { "" } else { "s" };
    let arrivals = format!("{} {model} arrival{plural}", thousands(horizon));
    let weights = if instance.is_vertex_weighted() {
        "vertex"
    } else {
        "edge"
    };
    format!("{title}\n{items}, {types}, {edges}, {arrivals}, {weights} weights\n")
}
