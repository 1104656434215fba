//! Scenarios to start from: a commented example, or a seeded random market.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::draft::{Draft, DraftCustomer, Schedule};
use crate::error::{Error, Result};
use crate::model::{ArrivalModel, limits};
use crate::text::{count, thousands};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PatienceModel {
    Fixed,
    Hazard,
    Distribution,
    ItemArrivals,
}

impl PatienceModel {
    pub const NAMES: [(&'static str, Self); 4] = [
        ("fixed", Self::Fixed),
        ("hazard", Self::Hazard),
        ("distribution", Self::Distribution),
        ("item-arrivals", Self::ItemArrivals),
    ];
}

pub fn commented(arrivals: ArrivalModel, patience: PatienceModel) -> String {
    let arrivals = match arrivals {
        ArrivalModel::Adversarial => {
            "# Customers come in this order, which the algorithm does not know.\n\
             model = \"adversarial\"\n\
             order = [\"student\", \"tourist\", { customer = \"student\", times = 3 }]"
        }
        ArrivalModel::Prophet => {
            "# Each phase draws its customers from its own mix, which adds up to 1.\n\
             model = \"prophet\"\n\
             phases = [\n  { length = 4, mix = { student = 0.9, tourist = 0.1 } },\n  \
             { length = 2, mix = { student = 0.2, tourist = 0.8 } },\n]"
        }
        ArrivalModel::Iid => {
            "# Each of `horizon` customers is drawn from the mix, which adds up to 1.\n\
             model = \"iid\"\nhorizon = 6\nmix = { student = 0.7, tourist = 0.3 }"
        }
    };
    let [student, tourist] = match patience {
        PatienceModel::Fixed => [
            "# Leaves after this many refusals; or \"unlimited\".\npatience = 2",
            "patience = 1",
        ],
        PatienceModel::Hazard => [
            "# The chance of leaving after refusing each item.\npatience = { hazard = { Bicycle = 0.6, Lamp = 0.1 } }",
            "patience = { hazard = 0.3 } # one rate for every item",
        ],
        PatienceModel::Distribution => [
            "# The chance of hearing at least 1, 2, 3 offers.\npatience = { survival = [1, 0.6, 0.2] }",
            "patience = { distribution = { 1 = 0.5, 3 = 0.5 } } # the chance of exactly 1 or 3",
        ],
        PatienceModel::ItemArrivals => [
            "# Waits `steps` time steps; in each, an absent item appears with this chance.\n\
             patience = { steps = 4, appear = { Bicycle = 0.2, Lamp = 0.6 } }",
            "patience = { steps = 3, appear = 0.5 } # one chance for every item",
        ],
    };
    format!(
        r#"# Open this file with `tui FILE`, and leave it open: it reloads when you save.
# For completion in an editor, `tui schema` prints a JSON Schema.
title = "My market"
about = "A stall with three things to sell."
seed = 1           # the luck; any whole number
algorithm = "auto" # or one that `tui list` names
star = "auto"      # the single-customer subroutine; likewise

[arrivals]
{arrivals}

# Each item is sold at most once, for its weight.
[[item]]
name = "Bicycle"
weight = 60

[[item]]
name = "Lamp"
weight = 15
copies = 2 # Lamp#1 and Lamp#2

[[customer]]
name = "student"
{student}
# The chance of buying each item if offered. One that is left out is never offered.
p = {{ Bicycle = "15%", Lamp = "1/2" }}

[[customer]]
name = "tourist"
{tourist}
p = 0.4 # one chance for every item
# To pay something other than an item's weight:
# w = {{ Bicycle = 80 }}

# A caption, shown when its moment comes.
[[note]]
at = "first-match"
text = "The first sale. That item is now gone for good."
"#
    )
}

pub struct Size {
    pub items: usize,
    pub types: usize,
    /// Items for each type.
    pub degree: usize,
    pub horizon: usize,
}

pub fn random(
    arrivals: ArrivalModel,
    patience: PatienceModel,
    size: &Size,
    seed: u64,
) -> Result<Draft> {
    let Size {
        items,
        types,
        degree,
        horizon,
    } = *size;
    if degree > items {
        return Err(Error::input(format!(
            "--degree {degree} is more than the {}.",
            count(items, "item")
        )));
    } else if types * degree > limits::EDGES {
        let (edges, limit) = (thousands(types * degree), thousands(limits::EDGES));
        return Err(Error::input(format!(
            "that makes {edges} edges, and the limit is {limit}. Lower --types or --degree."
        )));
    }
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let prices: Vec<f64> = (0..items).map(|_| rng.random_range(1.0..10.0)).collect();
    let hundredths = |x: f64| (100.0 * x).round() / 100.0;
    let mut deck: Vec<usize> = (0..items).collect();
    let customers = (1..=types).map(|v| {
        (0..degree).for_each(|i| deck.swap(i, rng.random_range(i as u32..items as u32) as usize));
        deck[..degree].sort_unstable();
        // Theorem 1 needs one weight for each item; the other models get edge weights.
        let spread = if arrivals == ArrivalModel::Adversarial {
            0.0
        } else {
            0.3
        };
        let edge = |&u: &usize| {
            let w = prices[u] * rng.random_range(1.0 - spread..=1.0 + spread);
            (u, hundredths(rng.random_range(0.05..0.6)), hundredths(w))
        };
        let edges = deck[..degree].iter().map(edge).collect();
        let (chance, whole) = (
            hundredths(rng.random_range(0.2..0.8)),
            rng.random_range(2..=4),
        );
        let patience = match patience {
            PatienceModel::Fixed => whole.to_string(),
            PatienceModel::Hazard => format!("{{ hazard = {chance} }}"),
            PatienceModel::Distribution => format!(
                "{{ survival = [1, {chance}, {}] }}",
                hundredths(chance * chance)
            ),
            PatienceModel::ItemArrivals => format!("{{ steps = {whole}, appear = {chance} }}"),
        };
        DraftCustomer {
            name: format!("v{v}"),
            patience,
            edges,
        }
    });
    let customers = customers.collect();
    let half = |range: std::ops::Range<usize>| {
        range
            .clone()
            .map(|v| (v, format!("\"1/{}\"", range.len())))
            .collect()
    };
    let arrivals = match arrivals {
        ArrivalModel::Adversarial => Schedule::Order(
            (0..horizon)
                .map(|_| rng.random_range(0..types as u32) as usize)
                .collect(),
        ),
        ArrivalModel::Prophet if horizon > 1 && types > 1 => Schedule::Phases(vec![
            (horizon / 2, half(0..types / 2)),
            (horizon - horizon / 2, half(types / 2..types)),
        ]),
        model => Schedule::plain(model, types, horizon),
    };
    Ok(Draft {
        title: "Random market".into(),
        about: format!(
            "{} and {}, drawn from seed {seed}.",
            count(items, "item"),
            count(types, "customer type")
        ),
        items: (1..=items).map(|u| format!("u{u}")).collect(),
        customers,
        arrivals,
    })
}
