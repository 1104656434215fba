//! `tui check`.

use serde_json::json;

use super::args::Input;
use super::output;
use crate::error::Result;
use crate::scenario::Scenario;
use crate::text::{self, count, thousands};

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
    let scenario = args.input.load()?;
    let (problem, instance) = (scenario.problem()?, &scenario.instance);
    scenario.algorithm().check(&problem)?;
    if !args.json {
        return output::print(format!("{}The scenario is valid.\n", summary(&scenario)));
    }
    output::print_json(&json!({
        "items": instance.items.len(),
        "customers": instance.customers.len(),
        "edges": instance.edge_count(),
        "arrivals": instance.arrivals.horizon(),
    }))
}

/// The title, and a line of sizes.
pub fn summary(scenario: &Scenario) -> String {
    let instance = &scenario.instance;
    let (horizon, model) = (instance.arrivals.horizon(), instance.arrivals.model.label());
    format!(
        "{}\n{}, {}, {}, {} {model} arrival{}, {} weights\n",
        text::cut(&scenario.title, 200),
        count(instance.items.len(), "item"),
        count(instance.customers.len(), "customer type"),
        count(instance.edge_count(), "edge"),
        thousands(horizon),
        if horizon == 1 { "" } else { "s" },
        if instance.is_vertex_weighted() {
            "vertex"
        } else {
            "edge"
        },
    )
}
