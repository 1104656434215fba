//! A market written in code. It becomes a scenario's text, so the reader of files is its only
//! judge.

use super::Scenario;
use crate::error::Result;
use crate::model::ArrivalModel;
use crate::scenario::draft::{key, number, string, table};

/// Builds a [`Scenario`]. Unless told otherwise, each type comes once, in the order added.
///
/// ```
/// use starmatch::{Customer, Market, Patience};
///
/// let neighbour = Customer::new("neighbour", Patience::Offers(2))
///     .wants("Piano", 0.1)
///     .wants("Chair", 0.5);
/// let dealer = Customer::new("dealer", Patience::Offers(1))
///     .wants("Piano", 0.4)
///     .pays("Piano", 60.0);
/// let scenario = Market::new()
///     .item("Piano", 90.0, 1)
///     .item("Chair", 8.0, 4)
///     .customer(neighbour)
///     .customer(dealer)
///     .iid(10, [("neighbour", 0.7), ("dealer", 0.3)])
///     .build()?;
/// assert_eq!(scenario.items(), ["Piano", "Chair"]);
/// # Ok::<(), starmatch::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Market {
    items: Vec<String>,
    customers: Vec<Customer>,
    arrivals: Arrivals,
    forecast: Option<Arrivals>,
}

#[derive(Clone, Debug, Default)]
enum Arrivals {
    #[default]
    EachOnce,
    Order(ArrivalModel, Vec<String>),
    Iid {
        horizon: usize,
        mix: String,
    },
    Phases(Vec<String>),
}

impl Arrivals {
    fn listed<S: AsRef<str>>(model: ArrivalModel, names: impl IntoIterator<Item = S>) -> Self {
        let names = names.into_iter().map(|name| string(name.as_ref()));
        Self::Order(model, names.collect())
    }

    fn to_toml(&self) -> String {
        let list = |entries: &[String]| format!("[\n  {}\n]", entries.join(",\n  "));
        match self {
            Self::EachOnce => "model = \"adversarial\"".into(),
            Self::Order(model, names) => {
                format!("model = \"{}\"\norder = {}", model.label(), list(names))
            }
            Self::Iid { horizon, mix } => {
                format!("model = \"iid\"\nhorizon = {horizon}\nmix = {mix}")
            }
            Self::Phases(phases) => format!("model = \"prophet\"\nphases = {}", list(phases)),
        }
    }
}

/// A customer type of a [`Market`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Customer {
    name: String,
    patience: Patience,
    /// Each is a list of `item = number`.
    chances: Vec<String>,
    weights: Vec<String>,
}

/// When a customer gives up. Rates are listed by the items' names.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Patience {
    /// After this many refusals.
    Offers(u32),
    /// Never.
    Unlimited,
    /// After a refusal, with that item's rate.
    Hazard(Vec<(String, f64)>),
    /// A hidden patience of at least 1, 2, 3, … with these chances.
    Survival(Vec<f64>),
    /// After this many time steps, in each of which an item appears with its rate.
    Steps(u32, Vec<(String, f64)>),
}

fn entry(name: &str, value: f64) -> String {
    // TOML spells `nan` in small letters.
    format!("{} = {}", key(name), number(value).to_lowercase())
}

fn by_name<S: AsRef<str>>(values: impl IntoIterator<Item = (S, f64)>) -> String {
    let entries: Vec<String> = values
        .into_iter()
        .map(|(name, value)| entry(name.as_ref(), value))
        .collect();
    table(&entries)
}

impl Patience {
    fn to_toml(&self) -> String {
        match self {
            Self::Offers(most) => most.to_string(),
            Self::Unlimited => string("unlimited"),
            Self::Hazard(rates) => format!("{{ hazard = {} }}", by_name(rates.iter().cloned())),
            Self::Survival(chances) => {
                let chances: Vec<String> = chances
                    .iter()
                    .map(|&chance| number(chance).to_lowercase())
                    .collect();
                format!("{{ survival = [{}] }}", chances.join(", "))
            }
            Self::Steps(steps, rates) => format!(
                "{{ steps = {steps}, appear = {} }}",
                by_name(rates.iter().cloned())
            ),
        }
    }
}

impl Customer {
    /// A type that wants nothing yet.
    pub fn new(name: &str, patience: Patience) -> Self {
        Self {
            name: name.into(),
            patience,
            chances: Vec::new(),
            weights: Vec::new(),
        }
    }

    /// It says yes to this item with this chance.
    pub fn wants(mut self, item: &str, chance: f64) -> Self {
        self.chances.push(entry(item, chance));
        self
    }

    /// It pays this for the item, in place of the item's own weight.
    pub fn pays(mut self, item: &str, weight: f64) -> Self {
        self.weights.push(entry(item, weight));
        self
    }

    fn to_toml(&self) -> String {
        let mut text = format!(
            "[[customer]]\nname = {}\npatience = {}\np = {}\n",
            string(&self.name),
            self.patience.to_toml(),
            table(&self.chances)
        );
        if !self.weights.is_empty() {
            text += &format!("w = {}\n", table(&self.weights));
        }
        text
    }
}

impl Market {
    /// With no items and no types.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an item, with what it pays and how many times it can sell.
    pub fn item(mut self, name: &str, weight: f64, stock: u32) -> Self {
        self.items.push(format!(
            "[[item]]\nname = {}\n{}\nstock = {stock}\n",
            string(name),
            entry("weight", weight)
        ));
        self
    }

    /// Adds a customer type.
    pub fn customer(mut self, customer: Customer) -> Self {
        self.customers.push(customer);
        self
    }

    /// An adversary sends the types of these names, in this order.
    pub fn in_order<S: AsRef<str>>(mut self, names: impl IntoIterator<Item = S>) -> Self {
        self.arrivals = Arrivals::listed(ArrivalModel::Adversarial, names);
        self
    }

    /// One customer comes for each of these names, in an order that the seed shuffles.
    pub fn in_random_order<S: AsRef<str>>(mut self, names: impl IntoIterator<Item = S>) -> Self {
        self.arrivals = Arrivals::listed(ArrivalModel::RandomOrder, names);
        self
    }

    /// Makes the arrivals given so far the seller's forecast. Those given next are who really
    /// comes.
    pub fn keep_as_forecast(mut self) -> Self {
        self.forecast = Some(std::mem::take(&mut self.arrivals));
        self
    }

    /// So many arrivals, each drawn from a mix of the types' names and chances.
    pub fn iid<S: AsRef<str>>(
        mut self,
        horizon: usize,
        mix: impl IntoIterator<Item = (S, f64)>,
    ) -> Self {
        self.arrivals = Arrivals::Iid {
            horizon,
            mix: by_name(mix),
        };
        self
    }

    /// Prophet arrivals: after any earlier phases, so many more from this mix.
    pub fn phase<S: AsRef<str>>(
        mut self,
        length: usize,
        mix: impl IntoIterator<Item = (S, f64)>,
    ) -> Self {
        let mut phases = match self.arrivals {
            Arrivals::Phases(earlier) => earlier,
            _ => Vec::new(),
        };
        phases.push(format!("{{ length = {length}, mix = {} }}", by_name(mix)));
        self.arrivals = Arrivals::Phases(phases);
        self
    }

    /// The scenario file that says the same, for the visualiser to open. It is not checked.
    #[must_use]
    pub fn to_toml(&self) -> String {
        let mut parts = vec![format!("[arrivals]\n{}\n", self.arrivals.to_toml())];
        match &self.forecast {
            // Without an order of its own, a forecast would take the true one.
            Some(Arrivals::EachOnce) => {
                let names = self.customers.iter().map(|customer| &customer.name);
                let listed = Arrivals::listed(ArrivalModel::Adversarial, names);
                parts.push(format!("[forecast]\n{}\n", listed.to_toml()));
            }
            Some(forecast) => parts.push(format!("[forecast]\n{}\n", forecast.to_toml())),
            None => {}
        }
        parts.extend(self.items.iter().cloned());
        parts.extend(self.customers.iter().map(Customer::to_toml));
        parts.join("\n")
    }

    /// Checks the market as a file is checked.
    ///
    /// # Errors
    /// If it is faulty. The message shows the line of [`Self::to_toml`].
    pub fn build(&self) -> Result<Scenario> {
        Scenario::from_toml(&self.to_toml())
    }
}
