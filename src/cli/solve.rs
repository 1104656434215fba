//! `tui solve`.

use serde_json::{Map, Value, json};

use super::args::Input;
use super::output::{self, columns, estimate_json, figure};
use crate::analysis::Setup;
use crate::analysis::bounds::{self, Height, RUNGS, RUNGS_ABOVE_LP};
use crate::error::Result;
use crate::model::{Estimate, TypeId};
use crate::plan::{Certificate, Share};
use crate::replay::describe;
use crate::scenario::Scenario;
use crate::star::Policy;
use crate::text::{self, count, digits, percent};

/// The readable report lists at most this many types, and policies for each.
const SHOWN: usize = 12;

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

struct Report {
    setup: Setup,
    expected: Estimate,
    /// Each type's subroutine value and bound.
    stars: Vec<(Estimate, f64)>,
    /// One for each rung, if asked for.
    heights: Vec<Height>,
}

pub fn run(args: &Args) -> Result<()> {
    let scenario = args.input.load()?;
    let report = output::with_progress(|watch| {
        let setup = Setup::new(&scenario.problem()?, scenario.algorithm(), watch)?;
        let types = scenario
            .instance
            .types()
            .take(if args.json { usize::MAX } else { SHOWN });
        let stars = types.map(|(v, _)| setup.star(v)).collect::<Result<_>>()?;
        let rungs = RUNGS.iter().enumerate().filter(|_| args.bounds);
        let heights = rungs.map(|(done, rung)| {
            watch.count("bounds", done, RUNGS.len())?;
            rung.height(&scenario.instance, watch)
        });
        Ok(Report {
            heights: heights.collect::<Result<_>>()?,
            expected: setup.expected(watch)?,
            stars,
            setup,
        })
    })?;
    if args.json {
        output::print_json(&report.json())
    } else {
        output::print(report.text(&scenario))
    }
}

impl Report {
    fn json(&self) -> Value {
        let (setup, instance, plan) = (&self.setup, self.setup.instance(), &self.setup.plan);
        let stars = instance
            .types()
            .zip(&self.stars)
            .map(|((v, customer), (value, upper))| {
                json!({
                    "customer": customer.name,
                    "subroutine": setup.problem.market.subroutine(v).name(),
                    "value": value.value,
                    "upper": upper,
                    "exact": value.stderr.is_none(),
                    "stderr": value.stderr,
                })
            });
        let shares = instance.types().flat_map(|(v, _)| {
            plan.mixture(v)
                .iter()
                .map(move |share| self.share_json(v, share))
        });
        let mut out = json!({
            "algorithm": setup.algorithm.name,
            "guarantee": setup.guarantee().ok().map(|guarantee| guarantee.share),
            "no_guarantee_because": setup.guarantee().err(),
            "caveat": setup.algorithm.caveat(instance),
            "lp": {"value": plan.value, "upper": plan.upper, "gap": plan.gap(), "exact": !plan.estimated, "stop": plan.stop.key(), "upper_from": plan.certificate.key()},
            "expected": estimate_json(self.expected),
            "stars": stars.collect::<Value>(),
            "plan": shares.collect::<Value>(),
        });
        if !self.heights.is_empty() {
            let rungs = || RUNGS.iter().zip(&self.heights);
            out["bounds"] = rungs()
                .map(|(rung, height)| (rung.key, json!(height.as_ref().ok())))
                .collect();
            out["bounds_absent"] = rungs()
                .filter_map(|(rung, height)| Some((rung.key, height.clone().err()?)))
                .collect();
        }
        out
    }

    fn share_json(&self, v: TypeId, share: &Share) -> Value {
        let name = |edge| self.setup.instance().edge_name(v, edge);
        let order = matches!(*share.policy, Policy::Order(_))
            .then(|| share.hits.iter().map(|hit| name(hit.0)).collect::<Vec<_>>());
        let chances: Map<_, _> = share
            .hits
            .iter()
            .map(|&(edge, chance)| (name(edge).to_owned(), json!(chance)))
            .collect();
        json!({"customer": self.setup.instance().customer(v).name, "x": share.x, "order": order, "match": chances})
    }

    fn text(&self, scenario: &Scenario) -> String {
        let (setup, plan) = (&self.setup, &self.setup.plan);
        let mut rows = vec![vec![
            "algorithm".into(),
            format!("{} ({})", setup.algorithm.name, setup.algorithm.title),
        ]];
        let mut row = |label: &str, value: String| rows.push(vec![label.into(), value]);
        if let Some(caveat) = setup.algorithm.caveat(setup.instance()) {
            row("", caveat.into());
        }
        let about = if plan.estimated { "about " } else { "" };
        row(
            "LP value",
            format!(
                "{about}{}, after {}",
                figure(plan.value),
                count(plan.rounds.len(), "round")
            ),
        );
        let gap = if plan.has_gap() {
            format!("a relative gap of {}: ", digits(plan.gap(), 2))
        } else {
            String::new()
        };
        row(
            "LP bound",
            format!("{} ({gap}{})", figure(plan.upper), plan.stop.describe()),
        );
        if plan.has_gap() || !matches!(plan.certificate, Certificate::Prices(_)) {
            row("", format!("the bound is {}", plan.certificate.describe()));
        }
        let how = if self.expected.stderr.is_none() {
            "exact"
        } else {
            "simulated, 95% interval"
        };
        let ratio = plan
            .ratio(self.expected.value)
            .map(|ratio| format!(", or {ratio:.3} of the bound"));
        row(
            "expected",
            format!(
                "{} ({how}){}",
                self.expected.show(6),
                ratio.unwrap_or_default()
            ),
        );
        row(
            "guarantee",
            match setup.guarantee() {
                Ok(sure) => {
                    let lowered = if sure.is_lowered {
                        ", lowered for the gap"
                    } else {
                        ""
                    };
                    format!(
                        "{} of the bound ({}, κ = {}{lowered})",
                        digits(sure.share, 3),
                        sure.theorem,
                        digits(sure.kappa, 3)
                    )
                }
                Err(why) => format!("none shown: {why}"),
            },
        );
        format!(
            "{}\n{}{}{}",
            super::check::summary(scenario),
            columns(&rows, &[]),
            self.ladder(),
            self.types()
        )
    }

    fn ladder(&self) -> String {
        if self.heights.is_empty() {
            return String::new();
        }
        let row = |label: &str, value: String, note: &str| vec![label.into(), value, note.into()];
        let rungs = RUNGS
            .iter()
            .zip(&self.heights)
            .map(|(rung, height)| match height {
                Ok(value) => row(rung.label, figure(*value), rung.knows),
                Err(why) => row(rung.label, "–".into(), &format!("absent: {why}")),
            });
        let mut rows: Vec<_> = rungs.collect();
        let (plan, mixes) = (&self.setup.plan, crate::analysis::bounds::LP_KNOWS);
        let at_most =
            bounds::lp_at_most(plan, self.heights.iter().map(|height| height.clone().ok()));
        rows.insert(
            RUNGS_ABOVE_LP,
            if plan.has_gap() {
                row(
                    "LP (2)",
                    format!("{} to {}", figure(plan.value), figure(at_most)),
                    mixes,
                )
            } else {
                row("LP (2)", figure(plan.upper), mixes)
            },
        );
        rows.push(row(
            self.setup.algorithm.name,
            self.expected.show(6),
            "this algorithm's mean",
        ));
        format!("\nBounds\n{}", columns(&rows, &[1]))
    }

    fn types(&self) -> String {
        let (instance, plan) = (self.setup.instance(), &self.setup.plan);
        let mut stars = vec![
            ["type", "subroutine", "value", "bound"]
                .map(String::from)
                .into(),
        ];
        let mut shares = vec![["type", "x", "share", "policy"].map(String::from).into()];
        for ((v, customer), (value, upper)) in instance.types().zip(&self.stars) {
            let name = || text::name(&customer.name, 24);
            stars.push(vec![
                name(),
                self.setup.problem.market.subroutine(v).name().into(),
                value.show(6),
                figure(*upper),
            ]);
            for share in plan.mixture(v).iter().take(SHOWN) {
                shares.push(vec![
                    name(),
                    digits(share.x, 4),
                    percent(share.chance),
                    describe::policy(instance, v, &share.policy, 48),
                ]);
            }
        }
        let is_cut = instance.customers.len() > SHOWN
            || instance.types().any(|(v, _)| plan.mixture(v).len() > SHOWN);
        let more = if is_cut {
            format!("  … at most {SHOWN} types and policies are shown; --json lists all\n")
        } else {
            String::new()
        };
        format!(
            "\nOne customer, everything in stock\n{}\nPlan\n{}{more}",
            columns(&stars, &[2, 3]),
            columns(&shares, &[1, 2])
        )
    }
}
