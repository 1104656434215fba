//! `tui trace`.

use std::io::{self, BufWriter, Write};
use std::sync::Arc;

use serde::Serialize;

use super::args::{Input, OutputForm, Tabular, WhichRun};
use super::output::{self, Csv, cell, figure, optional_cell};
use crate::error::Result;
use crate::model::{EdgeId, Instance, TypeId};
use crate::online::{Event, Leave, Probe, Runner};
use crate::progress::Monitor;
use crate::replay::{self, RunLuck};
use crate::star::Policy;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui trace hazard --seed 3
  tui trace prophet --json
  tui trace iid --csv")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    which: WhichRun,
    #[command(flatten)]
    form: Tabular,
}

/// An event as JSON or CSV.
#[derive(Default, Serialize)]
struct EventRecord<'a> {
    event: &'static str,
    step: usize,
    arrival: usize,
    customer: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    item: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    success: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reward: Option<f64>,
    /// A policy's items, or those that appear.
    #[serde(skip_serializing_if = "Option::is_none")]
    items: Option<Vec<&'a str>>,
    total: f64,
}

impl<'a> EventRecord<'a> {
    /// Leaves `step`, `arrival` and `total` to the caller, who knows the run so far.
    fn new(instance: &'a Instance, v: TypeId, event: &Event) -> Self {
        let customer = instance.customer(v);
        let name = |edge| instance.edge_name(v, edge);
        let names = |edges: &[EdgeId]| Some(edges.iter().copied().map(name).collect());
        let plain = |word| Self {
            event: word,
            customer: &customer.name,
            item: event.edge().map(name),
            ..Self::default()
        };
        match event {
            Event::Arrive => plain("arrive"),
            Event::Policy { policy, .. } => {
                let kind = match &**policy {
                    Policy::Order(_) => "order",
                    Policy::Rounding(_) => "rounding",
                    Policy::Timed(strategy) => strategy.key(),
                };
                Self {
                    kind: Some(kind),
                    items: names(policy.support()),
                    ..plain("policy")
                }
            }
            Event::Appear { edges, .. } => Self {
                items: names(edges),
                ..plain("appear")
            },
            Event::Probe { kind, success, .. } => Self {
                kind: Some(if *kind == Probe::Real {
                    "real"
                } else {
                    "simulated"
                }),
                success: Some(*success),
                reward: Some(event.sale().map_or(0.0, |edge| customer.edge(edge).w)),
                ..plain("probe")
            },
            Event::Skip { .. } => plain("skip"),
            Event::Pass { .. } => plain("pass"),
            Event::Idle { .. } => plain("idle"),
            Event::Leave { why, .. } => Self {
                kind: Some(if *why == Leave::Patience {
                    "patience"
                } else {
                    "exhausted"
                }),
                ..plain("leave")
            },
        }
    }

    const COLUMNS: [&'static str; 10] = [
        "step", "arrival", "customer", "event", "item", "kind", "success", "reward", "total",
        "items",
    ];

    fn cells(&self) -> [String; 10] {
        let items = self.items.as_deref().unwrap_or_default().join(" | ");
        [
            self.step.to_string(),
            self.arrival.to_string(),
            cell(self.customer).into(),
            self.event.into(),
            cell(self.item.unwrap_or("")).into(),
            self.kind.unwrap_or("").into(),
            optional_cell(self.success),
            optional_cell(self.reward),
            self.total.to_string(),
            cell(&items).into(),
        ]
    }
}

pub fn run(args: &Args) -> Result<()> {
    let scenario = args.input.load()?;
    let instance = &*scenario.instance;
    let run_luck = args.which.run_luck(scenario.seed);
    run_luck.check(instance)?;
    let runner =
        output::with_progress(|monitor| scenario.algorithm().build(&scenario.problem()?, monitor))?;
    let form = args.form.form();
    let mut csv = match form {
        OutputForm::Csv => Some(Csv::new(&EventRecord::COLUMNS)?),
        OutputForm::Text | OutputForm::Json => None,
    };

    let mut out = BufWriter::new(io::stdout().lock());
    let mut last = (0, 0.0);
    records(&runner, instance, &run_luck, |record, v, event| {
        last = (record.step, record.total);
        if let Some(csv) = &mut csv {
            csv.row(&record.cells())?;
        } else if form == OutputForm::Json {
            let line = output::json_line(&record, false)?;
            out.write_all(line.as_bytes())?;
        } else {
            let indent = if *event == Event::Arrive { "" } else { "  " };
            let sentence = replay::tell(instance, record.arrival - 1, v, event);
            writeln!(out, "{:>5}  {indent}{sentence}", record.step)?;
        }
        Ok(())
    })?;
    if form == OutputForm::Text {
        let (step, total) = last;
        writeln!(out, "{:>5}  The end: {} in all.", step + 1, figure(total))?;
    }
    out.flush()?;
    csv.map_or(Ok(()), Csv::finish)
}

pub fn json_lines(args: &Args) -> Result<String> {
    let scenario = args.input.load()?;
    let run_luck = args.which.run_luck(scenario.seed);
    let runner = scenario
        .algorithm()
        .build(&scenario.problem()?, &Monitor::default())?;
    let mut lines = String::new();
    records(&runner, &scenario.instance, &run_luck, |record, _, _| {
        lines += &output::json_line(&record, false)?;
        Ok(())
    })?;
    Ok(lines)
}

fn records(
    runner: &Arc<dyn Runner>,
    instance: &Instance,
    run_luck: &RunLuck,
    mut each: impl FnMut(EventRecord, TypeId, &Event) -> Result<()>,
) -> Result<()> {
    let mut step = 0;
    let mut total = 0.0;
    replay::trace(runner, instance, run_luck, |t, v, event| {
        let mut record = EventRecord::new(instance, v, event);
        step += 1;
        total += record.reward.unwrap_or(0.0);
        record.step = step;
        record.arrival = t + 1;
        record.total = total;
        each(record, v, event)
    })
}
