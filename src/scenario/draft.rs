//! Writes a market as a scenario that a person can read and edit.

use std::fmt::Write;

use super::{Overrides, Scenario, Source};
use crate::error::{Error, Result};
use crate::model::{ArrivalModel, limits};
use crate::text;

#[derive(Default)]
pub struct Draft {
    pub title: String,
    pub about: String,
    pub items: Vec<String>,
    pub customers: Vec<DraftCustomer>,
    pub arrivals: Schedule,
}

pub struct DraftCustomer {
    pub name: String,
    /// A TOML value.
    pub patience: String,
    /// (item, p, w).
    pub edges: Vec<(usize, f64, f64)>,
}

#[derive(Default)]
pub enum Schedule {
    /// Adversarial: each type once.
    #[default]
    Listed,
    /// Adversarial, in this order of types.
    Order(Vec<usize>),
    /// Uniform IID, with this horizon.
    Uniform(usize),
    /// Prophet: each phase's length, and its shares by type; uniform if there are none.
    Phases(Vec<(usize, Vec<(usize, String)>)>),
}

impl Schedule {
    /// The plainest schedule of a model. An adversarial one goes round the types.
    pub fn plain(model: ArrivalModel, types: usize, horizon: usize) -> Self {
        match model {
            ArrivalModel::Iid => Self::Uniform(horizon),
            ArrivalModel::Prophet => Self::Phases(vec![(horizon, Vec::new())]),
            ArrivalModel::Adversarial if horizon == types => Self::Listed,
            ArrivalModel::Adversarial => Self::Order((0..horizon).map(|t| t % types).collect()),
        }
    }
}

/// A TOML string on one line, with nothing in it that a terminal would act on.
pub fn string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            c if text::is_unsafe(c) || c == '\u{feff}' => {
                out += &format!("\\u{:04X}", u32::from(c))
            }
            c => out.push(c),
        }
    }
    out + "\""
}

fn key(name: &str) -> String {
    let bare = !name.is_empty()
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
    if bare { name.to_owned() } else { string(name) }
}

/// The shortest form that reads back as the same number.
fn number(x: f64) -> String {
    if x == 0.0 || (1e-5..1e15).contains(&x) {
        x.to_string()
    } else {
        format!("{x:e}")
    }
}

fn table(entries: impl Iterator<Item = String>) -> String {
    let entries = entries.collect::<Vec<_>>().join(", ");
    if entries.is_empty() {
        "{}".into()
    } else {
        format!("{{ {entries} }}")
    }
}

impl Draft {
    /// The file's text, and the scenario that it reads back as.
    pub fn finish(&self) -> Result<(String, Scenario)> {
        let mut text = String::new();
        self.write(&mut text).map_err(|_| {
            Error::input(format!(
                "the scenario would be larger than the limit of {} MiB.",
                limits::FILE_BYTES >> 20
            ))
        })?;
        let scenario = Scenario::parse(
            &Source::new("the new scenario", &text),
            Overrides::default(),
        )?;
        Ok((text, scenario))
    }

    fn write(&self, out: &mut String) -> std::fmt::Result {
        writeln!(
            out,
            "title = {}\nabout = {}\n\n[arrivals]",
            string(&self.title),
            string(&self.about)
        )?;
        self.write_arrivals(out)?;
        // An item whose edges agree on a weight carries it itself.
        let mut weights: Vec<Option<Option<f64>>> = vec![None; self.items.len()];
        for &(item, _, w) in self.customers.iter().flat_map(|customer| &customer.edges) {
            weights[item] = Some(weights[item].unwrap_or(Some(w)).filter(|&seen| seen == w));
        }
        for (name, weight) in self.items.iter().zip(&weights) {
            writeln!(out, "\n[[item]]\nname = {}", string(name))?;
            if let Some(weight) = weight.flatten().filter(|&weight| weight != 1.0) {
                writeln!(out, "weight = {}", number(weight))?;
            }
        }
        let keys: Vec<String> = self.items.iter().map(|name| key(name)).collect();
        for DraftCustomer {
            name,
            patience,
            edges,
        } in &self.customers
        {
            writeln!(
                out,
                "\n[[customer]]\nname = {}\npatience = {patience}",
                string(name)
            )?;
            writeln!(
                out,
                "p = {}",
                table(
                    edges
                        .iter()
                        .map(|&(u, p, _)| format!("{} = {}", keys[u], number(p)))
                )
            )?;
            let own = || edges.iter().filter(|edge| weights[edge.0] == Some(None));
            if own().next().is_some() {
                writeln!(
                    out,
                    "w = {}",
                    table(own().map(|&(u, _, w)| format!("{} = {}", keys[u], number(w))))
                )?;
            }
            fits(out)?;
        }
        Ok(())
    }

    fn write_arrivals(&self, out: &mut String) -> std::fmt::Result {
        match &self.arrivals {
            Schedule::Listed => writeln!(
                out,
                "model = \"adversarial\" # each customer once, in the order below"
            ),
            Schedule::Uniform(horizon) => writeln!(out, "model = \"iid\"\nhorizon = {horizon}"),
            Schedule::Order(order) => {
                writeln!(out, "model = \"adversarial\"\norder = [")?;
                for run in order.chunk_by(|a, b| a == b) {
                    match (string(&self.customers[run[0]].name), run.len()) {
                        (name, 1) => writeln!(out, "  {name},")?,
                        (name, times) => {
                            writeln!(out, "  {{ customer = {name}, times = {times} }},")?
                        }
                    }
                    fits(out)?;
                }
                writeln!(out, "]")
            }
            Schedule::Phases(phases) => {
                writeln!(out, "model = \"prophet\"\nphases = [")?;
                for (length, shares) in phases {
                    let mix =
                        table(shares.iter().map(|(v, share)| {
                            format!("{} = {share}", key(&self.customers[*v].name))
                        }));
                    let mix = if shares.is_empty() {
                        String::new()
                    } else {
                        format!(", mix = {mix}")
                    };
                    writeln!(out, "  {{ length = {length}{mix} }},")?;
                }
                writeln!(out, "]")
            }
        }
    }
}

fn fits(out: &str) -> std::fmt::Result {
    if out.len() > limits::FILE_BYTES {
        Err(std::fmt::Error)
    } else {
        Ok(())
    }
}
