//! `tui proof`.

use serde_json::{Value, json};

use super::args::Input;
use super::output::{self, columns, estimate_json, figure, heading_row};
use crate::analysis::bounds::competitive_ratio;
use crate::analysis::bounds::{BoundValue, OFFLINE};
use crate::analysis::{Expectations, Setup};
use crate::error::Result;
use crate::model::ItemId;
use crate::online::Basis;
use crate::plan::Plan;
use crate::proof::{Argument, Claim, HALF, ProofStep, frame};
use crate::replay::{Run, RunLuck};
use crate::text::{self, thousands};

const TEXT_WIDTH: usize = 76;
/// The text lists this many items, and the JSON all.
const LISTED: usize = 20;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui proof adversarial
  tui proof why-simulate --algorithm lp-available
  tui proof prophet --json")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Write JSON
    #[arg(long)]
    json: bool,
}

struct Report {
    setup: Setup,
    expectations: Expectations,
    optimum: BoundValue,
    steps: Vec<ProofStep>,
}

pub fn run(args: &Args) -> Result<()> {
    let scenario = args.input.load()?;
    let report = output::with_progress(|monitor| {
        let setup = Setup::new(&scenario.problem()?, scenario.algorithm(), monitor)?;
        let expectations = Expectations::new(&setup, monitor)?;
        let optimum = OFFLINE.value(&setup.problem, monitor)?;
        let run = Run::new(setup.clone(), RunLuck::plain(scenario.seed), monitor)?;
        let argument = Argument::new(&run, &expectations, monitor)?;
        let mut steps = frame::steps(&setup, expectations.expected, &optimum).to_vec();
        steps.extend((0..argument.count()).map(|place| argument.step(place, HALF)));
        Ok(Report {
            setup,
            expectations,
            optimum,
            steps,
        })
    })?;
    if args.json {
        output::print_json(&report.json())
    } else {
        output::print(super::check::summary(&scenario) + &report.text())
    }
}

impl Report {
    fn text(&self) -> String {
        let mut out = format!(
            "{}: {}\n",
            self.setup.algorithm.name,
            Argument::name(&self.setup)
        );
        for (number, step) in (1..).zip(&self.steps) {
            out += &format!("\n{number}. {}\n", text::capitalised(step.title));
            for line in text::wrap(&step.words, TEXT_WIDTH) {
                out += &format!("   {line}\n");
            }
            for claim in &step.claims {
                let mark = if claim.breaks_the_argument() {
                    "✗"
                } else {
                    "✓"
                };
                out += &format!("   {mark} {}\n", text::clean(&claim.text()));
            }
        }
        if let Err(why) = &self.optimum {
            out += &format!("\nOPT is not worked out here: {why}.\n");
        }
        out + "\n" + &self.table()
    }

    fn table(&self) -> String {
        let instance = self.setup.instance();
        let plan = self.plan();
        let about = if plan.estimated { "≈" } else { "" };
        let mut rows = vec![heading_row(&[
            "item",
            "w*",
            "load",
            "earns",
            if instance.has_stock() {
                "chance sold out"
            } else {
                "chance sold"
            },
        ])];
        for (item, takings) in instance
            .item_ids()
            .zip(&self.expectations.takings)
            .take(LISTED)
        {
            rows.push(vec![
                text::name(instance.item_name(item), 30),
                format!("{about}{}", figure(plan.earnings[item.index()])),
                format!("{about}{:.3}", plan.load[item.index()]),
                takings.earned.show(6),
                takings.sold_out.show(3),
            ]);
        }
        let mut out = columns(&rows, &[1, 2, 3, 4]);
        if instance.items.len() > LISTED {
            out += &format!(
                "  and {} more, which --json lists\n",
                thousands(instance.items.len() - LISTED)
            );
        }
        out
    }

    /// The one that the argument speaks of.
    fn plan(&self) -> &Plan {
        if self.setup.algorithm.looks_ahead {
            &self.setup.in_use
        } else {
            &self.setup.plan
        }
    }

    /// Whether the argument is one by shadow prices that the run itself sets.
    fn has_prices(&self) -> bool {
        matches!(self.setup.algorithm.basis, Basis::Greedy | Basis::Balance)
            && self.setup.instance().is_vertex_weighted()
    }

    fn json(&self) -> Value {
        let setup = &self.setup;
        let expected = self.expectations.expected;
        let optimum = self.optimum.clone().ok();
        let plan = &setup.plan;
        let ratio = optimum.and_then(|optimum| competitive_ratio(expected, optimum));
        let true_loads = setup.in_use.loads_under(setup.instance());
        let items = setup
            .instance()
            .item_ids()
            .map(|item| self.item_json(item, true_loads[item.index()]));
        let mut report = json!({
            "algorithm": setup.algorithm.name,
            "guarantee": setup.guarantee().ok().map(|guarantee| guarantee.share),
            "certified": setup.guarantee().ok().map(|guarantee| guarantee.certified),
            "no_guarantee_because": setup.guarantee().err(),
            "expected": estimate_json(expected),
            "lp": {"value": plan.value, "upper": plan.upper, "exact": !plan.estimated},
            "forecast": super::solve::forecast_json(setup),
            "offline_opt": output::exact_json(optimum),
            "offline_opt_estimate": optimum.map(estimate_json),
            "competitive_ratio": ratio.map(|ratio| ratio.value),
            "competitive_ratio_stderr": ratio.and_then(|ratio| ratio.stderr),
            "steps": self.steps.iter().map(step_json).collect::<Value>(),
            "items": items.collect::<Value>(),
        });
        if self.has_prices() {
            let bound = self
                .expectations
                .bound_of_split(setup.problem.market.kappa());
            report["bound"] = json!(bound.value);
            if let Some(stderr) = bound.stderr {
                report["bound_stderr"] = json!(stderr);
            }
        }
        report
    }

    fn item_json(&self, item: ItemId, true_load: f64) -> Value {
        let takings = self.expectations.takings[item.index()];
        let mut row = json!({
            "item": self.setup.instance().item_name(item),
            "earned": takings.earned.value,
            "sold_out": takings.sold_out.value,
            "exact": takings.earned.stderr.is_none(),
        });
        if takings.earned.stderr.is_some() {
            row["earned_stderr"] = json!(takings.earned.stderr);
            row["sold_out_stderr"] = json!(takings.sold_out.stderr);
        }
        if self.setup.algorithm.needs_the_plan() {
            row["load"] = json!(self.plan().load[item.index()]);
            row["true_load"] = json!(true_load);
            row["planned"] = json!(self.plan().earnings[item.index()]);
        }
        if self.has_prices() {
            row["price"] = json!(takings.unit_price.value);
            if let Some(stderr) = takings.unit_price.stderr {
                row["price_stderr"] = json!(stderr);
            }
        }
        row
    }
}

fn step_json(step: &ProofStep) -> Value {
    let claim = |claim: &Claim| {
        let sides = [&claim.left, &claim.right].map(|side| {
            let mut json = estimate_json(side.value);
            json["exact"] = json!(side.value.stderr.is_none() && !side.is_rough);
            json["label"] = json!(side.label);
            json
        });
        json!({
            "left": sides[0],
            "relation": claim.relation.symbol(),
            "right": sides[1],
            "breaks": claim.breaks_the_argument(),
        })
    };
    let claims: Value = step.claims.iter().map(claim).collect();
    json!({"title": step.title, "words": step.words, "claims": claims})
}
