//! Writes a market as a scenario that a person can read and edit.

use std::fmt::{self, Write};
use std::ops::Range;

use super::source::{BYTE_ORDER_MARK, LIMIT_IN_MIB};
use super::{Overrides, Scenario, Source};
use crate::error::{Error, Result};
use crate::model::{ArrivalModel, limits};
use crate::text;

/// Numbers outside this range are written with an exponent.
const PLAIN_DECIMALS: Range<f64> = 1e-5..1e15;

#[derive(Default)]
pub struct Draft {
    pub title: String,
    pub about: String,
    /// The subroutine, unless it is `auto`.
    pub star: Option<&'static str>,
    pub items: Vec<String>,
    /// By item; empty if each has one unit.
    pub stocks: Vec<usize>,
    pub customers: Vec<DraftCustomer>,
    pub arrivals: Schedule,
}

pub struct DraftCustomer {
    pub name: String,
    /// A TOML value.
    pub patience: String,
    pub edges: Vec<DraftEdge>,
}

pub struct DraftEdge {
    pub item: usize,
    pub p: f64,
    pub w: f64,
}

pub struct DraftPhase {
    pub length: usize,
    /// Uniform if it is empty.
    pub mix: Vec<DraftShare>,
}

pub struct DraftShare {
    pub customer: usize,
    /// A TOML value.
    pub share: String,
}

#[derive(Default)]
pub enum Schedule {
    /// Adversarial: each type once.
    #[default]
    Listed,
    /// Under a model that lists its customers, in this order of types.
    Order(ArrivalModel, Vec<usize>),
    /// IID, for the length of this phase.
    Iid(DraftPhase),
    /// Prophet, in these phases.
    Phases(Vec<DraftPhase>),
}

impl Schedule {
    /// The plainest schedule of a model. A listed one goes round the types.
    pub fn plain(model: ArrivalModel, types: usize, horizon: usize) -> Self {
        let uniform = DraftPhase {
            length: horizon,
            mix: Vec::new(),
        };
        match model {
            ArrivalModel::Iid => Self::Iid(uniform),
            ArrivalModel::Prophet => Self::Phases(vec![uniform]),
            ArrivalModel::Adversarial if horizon == types => Self::Listed,
            ArrivalModel::Adversarial | ArrivalModel::RandomOrder => {
                Self::Order(model, (0..horizon).map(|t| t % types).collect())
            }
        }
    }
}

/// What the edges of one item say about its weight.
#[derive(Clone, Copy, PartialEq)]
enum ItemWeight {
    NoEdges,
    /// They agree, so the item carries the weight itself.
    Shared(f64),
    /// They differ, so each customer lists its own in `w`.
    PerEdge,
}

impl Draft {
    /// The file's text, and the scenario that it reads back as.
    pub fn finish(&self) -> Result<(String, Scenario)> {
        let mut text = String::new();
        // Writing to a string fails only where `check_size` says so.
        if self.write(&mut text).is_err() {
            return Err(Error::input(format!(
                "the scenario would be larger than the limit of {LIMIT_IN_MIB} MiB."
            )));
        }
        let source = Source::new("the new scenario", &text);
        let scenario = Scenario::parse(&source, Overrides::default())?;
        Ok((text, scenario))
    }

    fn write(&self, out: &mut String) -> fmt::Result {
        writeln!(out, "title = {}", string(&self.title))?;
        writeln!(out, "about = {}", string(&self.about))?;
        if let Some(star) = self.star {
            writeln!(out, "star = {}", string(star))?;
        }
        self.write_arrivals(out)?;
        let weights = self.item_weights();
        self.write_items(out, &weights)?;
        self.write_customers(out, &weights)
    }

    fn item_weights(&self) -> Vec<ItemWeight> {
        let mut weights = vec![ItemWeight::NoEdges; self.items.len()];
        for edge in self.customers.iter().flat_map(|customer| &customer.edges) {
            weights[edge.item] = match weights[edge.item] {
                ItemWeight::NoEdges => ItemWeight::Shared(edge.w),
                ItemWeight::Shared(w) if w == edge.w => ItemWeight::Shared(w),
                ItemWeight::Shared(_) | ItemWeight::PerEdge => ItemWeight::PerEdge,
            };
        }
        weights
    }

    fn write_items(&self, out: &mut String, weights: &[ItemWeight]) -> fmt::Result {
        for (u, (name, &weight)) in self.items.iter().zip(weights).enumerate() {
            writeln!(out, "\n[[item]]")?;
            writeln!(out, "name = {}", string(name))?;
            if let ItemWeight::Shared(weight) = weight
                && weight != 1.0
            {
                writeln!(out, "weight = {}", number(weight))?;
            }
            if let Some(stock) = self.stocks.get(u).filter(|&&stock| stock != 1) {
                writeln!(out, "stock = {stock}")?;
            }
        }
        Ok(())
    }

    fn write_customers(&self, out: &mut String, weights: &[ItemWeight]) -> fmt::Result {
        let item_keys: Vec<String> = self.items.iter().map(|name| key(name)).collect();
        let entry = |item: usize, value: f64| format!("{} = {}", item_keys[item], number(value));
        for customer in &self.customers {
            let mut chances = Vec::new();
            let mut own_weights = Vec::new();
            for edge in &customer.edges {
                chances.push(entry(edge.item, edge.p));
                if weights[edge.item] == ItemWeight::PerEdge {
                    own_weights.push(entry(edge.item, edge.w));
                }
            }
            writeln!(out, "\n[[customer]]")?;
            writeln!(out, "name = {}", string(&customer.name))?;
            writeln!(out, "patience = {}", customer.patience)?;
            writeln!(out, "p = {}", table(&chances))?;
            if !own_weights.is_empty() {
                writeln!(out, "w = {}", table(&own_weights))?;
            }
            check_size(out)?;
        }
        Ok(())
    }

    fn write_arrivals(&self, out: &mut String) -> fmt::Result {
        writeln!(out, "\n[arrivals]")?;
        match &self.arrivals {
            Schedule::Listed => {
                let comment = "each customer once, in the order below";
                writeln!(out, "model = \"adversarial\" # {comment}")
            }
            Schedule::Iid(phase) => {
                writeln!(out, "model = \"iid\"\nhorizon = {}", phase.length)?;
                self.mix_entry(phase)
                    .map_or(Ok(()), |mix| writeln!(out, "{mix}"))
            }
            Schedule::Order(model, order) => self.write_order(out, *model, order),
            Schedule::Phases(phases) => self.write_phases(out, phases),
        }
    }

    fn write_order(&self, out: &mut String, model: ArrivalModel, order: &[usize]) -> fmt::Result {
        writeln!(out, "model = \"{}\"\norder = [", model.label())?;
        for repeats in order.chunk_by(|a, b| a == b) {
            let name = string(&self.customers[repeats[0]].name);
            match repeats.len() {
                1 => writeln!(out, "  {name},")?,
                times => writeln!(out, "  {{ customer = {name}, times = {times} }},")?,
            }
            check_size(out)?;
        }
        writeln!(out, "]")
    }

    /// `None` for a uniform mix.
    fn mix_entry(&self, phase: &DraftPhase) -> Option<String> {
        let entry = |share: &DraftShare| {
            let name = &self.customers[share.customer].name;
            format!("{} = {}", key(name), share.share)
        };
        let shares: Vec<String> = phase.mix.iter().map(entry).collect();
        (!shares.is_empty()).then(|| format!("mix = {}", table(&shares)))
    }

    fn write_phases(&self, out: &mut String, phases: &[DraftPhase]) -> fmt::Result {
        writeln!(out, "model = \"prophet\"\nphases = [")?;
        for phase in phases {
            let mut entries = vec![format!("length = {}", phase.length)];
            entries.extend(self.mix_entry(phase));
            writeln!(out, "  {},", table(&entries))?;
        }
        writeln!(out, "]")
    }
}

/// Stops the writing as soon as the text is too large to be read back.
fn check_size(out: &str) -> fmt::Result {
    if out.len() > limits::FILE_BYTES {
        Err(fmt::Error)
    } else {
        Ok(())
    }
}

/// A TOML string on one line, with nothing in it that a terminal would act on.
pub fn string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        if c == '"' || c == '\\' {
            out.push('\\');
            out.push(c);
        } else if text::is_unsafe(c) || c == BYTE_ORDER_MARK {
            out += &format!("\\u{:04X}", u32::from(c));
        } else {
            out.push(c);
        }
    }
    out + "\""
}

/// A TOML key, in quotes only if it needs them.
pub fn key(name: &str) -> String {
    let may_be_bare = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    if !name.is_empty() && name.chars().all(may_be_bare) {
        name.to_owned()
    } else {
        string(name)
    }
}

/// The shortest form that reads back as the same number.
pub fn number(x: f64) -> String {
    if x == 0.0 || PLAIN_DECIMALS.contains(&x) {
        x.to_string()
    } else {
        format!("{x:e}")
    }
}

/// An inline table of `key = value` entries.
pub fn table(entries: &[String]) -> String {
    if entries.is_empty() {
        "{}".into()
    } else {
        format!("{{ {} }}", entries.join(", "))
    }
}
