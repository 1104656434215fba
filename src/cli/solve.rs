//! `tui solve`.

use serde_json::{Map, Value, json};

use super::args::Input;
use super::output::{self, NO_FIGURE, columns, estimate_json, figure, heading_row};
use crate::analysis::beaten::{self, Lead};
use crate::analysis::bounds::OFFLINE;
use crate::analysis::bounds::{self, BoundValue, RUNGS, RUNGS_ABOVE_LP};
use crate::analysis::{Setup, TooSlow};
use crate::error::Result;
use crate::model::{Estimate, TypeId};
use crate::online::Guarantee;
use crate::plan::Plan;
use crate::plan::{Certificate, Share};
use crate::progress::Monitor;
use crate::replay::describe;
use crate::scenario::Scenario;
use crate::star::Policy;
use crate::text::{self, count, digits, percent};

/// The readable report lists at most this many types, and policies for each.
const SHOWN: usize = 12;
/// A plan that took more than this many nanoseconds kept the user waiting.
const SLOW_PLAN: f64 = 1e9;
// The most columns that it gives to a name, and to a policy.
const NAME_WIDTH: usize = 24;
const POLICY_WIDTH: usize = 48;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  tui solve hazard\n  tui solve my.toml --bounds --star exact --json"
)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Add the ladder of bounds
    #[arg(long)]
    bounds: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let scenario = args.input.load_with_advice()?;
    let report = output::with_progress(|monitor| SolveReport::new(&scenario, args, monitor))?;
    if args.json {
        output::print_json(&report.json())
    } else {
        output::print(report.text(&scenario))
    }
}

struct SolveReport {
    setup: Setup,
    /// Never missing under `--json`.
    expected: Result<Estimate, TooSlow>,
    /// The command that would simulate this market.
    simulate: String,
    beaten_by: Option<Lead>,
    /// One for each type that is reported, in order.
    stars: Vec<StarFigures>,
    /// One for each rung, if asked for.
    heights: Vec<BoundValue>,
}

/// What a type's subroutine gets with everything in stock, and a bound on what any policy could.
struct StarFigures {
    value: Estimate,
    upper: f64,
}

fn lp_json(plan: &Plan) -> Value {
    json!({
        "value": plan.value,
        "upper": plan.upper,
        "gap": plan.gap(),
        "exact": !plan.estimated,
        "stop": plan.stop.key(),
        "upper_from": plan.certificate.key(),
    })
}

/// Null if the scenario has no forecast.
pub fn forecast_json(setup: &Setup) -> Value {
    let instance = setup.instance();
    let describe = |_| json!({"lp": lp_json(&setup.in_use), "wrong": instance.is_misled()});
    instance.forecast().map_or(Value::Null, describe)
}

impl SolveReport {
    fn new(scenario: &Scenario, args: &Args, monitor: &Monitor) -> Result<Self> {
        let setup = Setup::new(&scenario.problem()?, scenario.algorithm(), monitor)?;
        let most_types = if args.json { usize::MAX } else { SHOWN };
        let mut stars = Vec::new();
        for (v, _) in scenario.instance.types().take(most_types) {
            let (value, upper) = setup.star(v)?;
            stars.push(StarFigures { value, upper });
        }
        let mut heights = Vec::new();
        if args.bounds {
            for (done, rung) in RUNGS.iter().enumerate() {
                monitor.count("bounds", done, RUNGS.len())?;
                heights.push(rung.value(&setup.problem, monitor)?);
            }
        }
        let expected = if args.json {
            Ok(setup.expected(monitor)?)
        } else {
            setup.expected_soon(monitor)?
        };
        Ok(Self {
            beaten_by: match expected {
                Ok(expected) => beaten::by_rival(&setup, expected, monitor)?,
                Err(_) => None,
            },
            simulate: args.input.simulate_command(scenario)?,
            setup,
            expected,
            stars,
            heights,
        })
    }

    fn json(&self) -> Value {
        let setup = &self.setup;
        let instance = setup.instance();
        let mut stars = Vec::new();
        let mut shares = Vec::new();
        for ((v, customer), star) in instance.types().zip(&self.stars) {
            stars.push(json!({
                "customer": customer.name,
                "subroutine": setup.problem.market.subroutine(v).name(),
                "value": star.value.value,
                "upper": star.upper,
                "exact": star.value.stderr.is_none(),
                "stderr": star.value.stderr,
            }));
            for share in setup.in_use.mixture(v) {
                shares.push(self.share_json(v, share));
            }
        }
        let mut out = json!({
            "algorithm": setup.algorithm.name,
            "guarantee": setup.guarantee().ok().map(|guarantee| guarantee.share),
            "certified": setup.guarantee().ok().map(|guarantee| guarantee.certified),
            "no_guarantee_because": setup.guarantee().err(),
            "caveat": setup.algorithm.caveat(instance),
            "lp": lp_json(&setup.plan),
            "forecast": forecast_json(setup),
            "expected": self.expected.ok().map(estimate_json),
            "beaten_by": self.beaten_by.as_ref().map(|lead| json!({
                "algorithm": lead.algorithm.name,
                "ratio": estimate_json(lead.ratio),
            })),
            "stars": stars,
            "plan": shares,
        });
        if !self.heights.is_empty() {
            let mut bounds = Map::new();
            let mut absent = Map::new();
            for (rung, height) in RUNGS.iter().zip(&self.heights) {
                bounds.insert(rung.key.into(), output::exact_json(height.clone().ok()));
                if rung.key == OFFLINE.key {
                    out["offline_opt_estimate"] = json!(height.clone().ok().map(estimate_json));
                }
                let why = match height {
                    Ok(height) if height.stderr.is_none() => continue,
                    Ok(_) => "it is only estimated",
                    Err(why) => why,
                };
                absent.insert(rung.key.into(), json!(why));
            }
            out["bounds"] = bounds.into();
            out["bounds_absent"] = absent.into();
        }
        out
    }

    fn share_json(&self, v: TypeId, share: &Share) -> Value {
        let instance = self.setup.instance();
        let mut items = Vec::new();
        let mut chances = Map::new();
        for &(edge, chance) in &share.hits {
            let item = instance.edge_name(v, edge);
            items.push(item);
            chances.insert(item.to_owned(), json!(chance));
        }
        let is_order = matches!(*share.policy, Policy::Order(_));
        json!({
            "customer": instance.customer(v).name,
            "x": share.x,
            "order": is_order.then_some(items),
            "match": chances,
        })
    }

    fn text(&self, scenario: &Scenario) -> String {
        let mut out = super::check::summary(scenario);
        out.push('\n');
        out += &self.overview();
        if !self.heights.is_empty() {
            out += "\nBounds\n";
            out += &self.bounds_table();
        }
        out += "\nOne customer, everything in stock\n";
        out += &self.stars_table();
        out += if scenario.instance.is_misled() {
            "\nPlan, for the forecast\n"
        } else {
            "\nPlan\n"
        };
        out += &self.plan_table();
        out
    }

    fn overview(&self) -> String {
        let algorithm = self.setup.algorithm;
        let plan = &self.setup.plan;
        let mut rows = Vec::new();
        let mut add_row = |label: &str, value: String| rows.push(vec![label.into(), value]);

        add_row(
            "algorithm",
            format!("{} ({})", algorithm.name, algorithm.title),
        );
        if let Some(caveat) = algorithm.caveat(self.setup.instance()) {
            add_row("", caveat.into());
        }

        let about = if plan.estimated { "about " } else { "" };
        let value = figure(plan.value);
        let rounds = count(plan.rounds.len(), "round");
        add_row("LP value", format!("{about}{value}, after {rounds}"));

        let gap = if plan.has_gap() {
            format!("a relative gap of {}: ", digits(plan.gap(), 2))
        } else {
            String::new()
        };
        let upper = figure(plan.upper);
        add_row(
            "LP bound",
            format!("{upper} ({gap}{})", plan.stop.describe()),
        );
        if plan.has_gap() || !matches!(plan.certificate, Certificate::Prices(_)) {
            add_row("", format!("the bound is {}", plan.certificate.describe()));
        }

        if self.setup.instance().is_misled() {
            let believed = figure(self.setup.in_use.value);
            add_row(
                "forecast",
                format!("it is wrong, and its own LP has the value {believed}"),
            );
        }
        match self.expected {
            Ok(expected) => add_row("expected", self.describe_expected(expected)),
            Err(too_slow) => {
                let duration = too_slow.duration();
                add_row(
                    "expected",
                    format!("left out, since it would take {duration}. For it, run:"),
                );
                add_row("", too_slow.command(&self.simulate));
            }
        }
        let advice = self.setup.problem.market.advice_on_speed().trim_start();
        if (self.expected.is_err() || plan.work > SLOW_PLAN) && !advice.is_empty() {
            add_row("speed", advice.into());
        }
        add_row("guarantee", self.describe_guarantee());
        if let Some(floor) = self.setup.guarantee().ok().and_then(Guarantee::higher_here) {
            add_row(
                "certified",
                format!("{floor} of the bound, by the same argument on this market"),
            );
        }
        if let Some(lead) = &self.beaten_by {
            add_row("beaten", format!("{}; see `tui compare`", lead.tell()));
        }
        columns(&rows, &[])
    }

    fn describe_expected(&self, expected: Estimate) -> String {
        let how = match expected.stderr {
            None => "exact",
            Some(_) => "simulated, 95% interval",
        };
        let mut out = format!("{} ({how})", expected.show(6));
        if let Some(ratio) = self.setup.plan.ratio(expected.value) {
            out += &format!(", or {ratio:.3} of the bound");
        }
        out
    }

    fn describe_guarantee(&self) -> String {
        let guarantee = match self.setup.guarantee() {
            Ok(guarantee) => guarantee,
            Err(why) => return format!("none shown: {why}"),
        };
        let share = text::sure_share(guarantee.share);
        let theorem = guarantee.theorem;
        let kappa = digits(guarantee.kappa, 3);
        let lowered = if guarantee.is_lowered {
            ", lowered for the gap"
        } else {
            ""
        };
        format!("{share} of the bound ({theorem}, κ = {kappa}{lowered})")
    }

    fn bounds_table(&self) -> String {
        let row = |label: &str, value: String, note: &str| vec![label.into(), value, note.into()];
        let mut rows = Vec::new();
        for (rung, height) in RUNGS.iter().zip(&self.heights) {
            rows.push(match height {
                Ok(value) => row(rung.label, value.show(6), rung.knows),
                Err(why) => row(rung.label, NO_FIGURE.into(), &format!("absent: {why}")),
            });
        }

        let plan = &self.setup.plan;
        let lp = if plan.has_gap() {
            let heights = self.heights.iter().map(|height| height.clone().ok());
            let at_most = bounds::lp_at_most(plan, heights);
            format!("{} to {}", figure(plan.value), figure(at_most))
        } else {
            figure(plan.upper)
        };
        rows.insert(RUNGS_ABOVE_LP, row("LP (2)", lp, bounds::LP_KNOWS));

        let name = self.setup.algorithm.name;
        let mean = self.expected.map_or(NO_FIGURE.into(), |mean| mean.show(6));
        rows.push(row(name, mean, "this algorithm's mean"));
        columns(&rows, &[1])
    }

    fn stars_table(&self) -> String {
        let mut rows = vec![heading_row(&["type", "subroutine", "value", "bound"])];
        for ((v, customer), star) in self.setup.instance().types().zip(&self.stars) {
            rows.push(vec![
                text::name(&customer.name, NAME_WIDTH),
                self.setup.problem.market.subroutine(v).name().into(),
                star.value.show(6),
                figure(star.upper),
            ]);
        }
        columns(&rows, &[2, 3])
    }

    fn plan_table(&self) -> String {
        let instance = self.setup.instance();
        let plan = &self.setup.in_use;
        let mut rows = vec![heading_row(&["type", "x", "share", "policy"])];
        for (v, customer) in instance.types().take(SHOWN) {
            for share in plan.mixture(v).iter().take(SHOWN) {
                rows.push(vec![
                    text::name(&customer.name, NAME_WIDTH),
                    digits(share.x, 4),
                    percent(share.chance),
                    describe::policy(instance, v, &share.policy, POLICY_WIDTH),
                ]);
            }
        }
        let mut out = columns(&rows, &[1, 2]);
        let omits_types = instance.customers.len() > SHOWN;
        let omits_policies = instance.types().any(|(v, _)| plan.mixture(v).len() > SHOWN);
        if omits_types || omits_policies {
            out += &format!("  … at most {SHOWN} types and policies are shown; --json lists all\n");
        }
        out
    }
}
