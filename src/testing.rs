//! What the unit tests share: seeded random scenarios, and short ways to open one.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::analysis::{self, Setup};
use crate::model::{Customer, Estimate, Patience};
use crate::progress::Monitor;
use crate::scenario::edit::Edits;
use crate::scenario::{Overrides, Scenario, Source, builtin};
use crate::{online, star};

pub const MODELS: [&str; 3] = ["adversarial", "prophet", "iid"];
pub const KINDS: [&str; 4] = ["fixed", "hazard", "distribution", "appear"];

/// Whether the long tests take all their cases, as under `cargo test -- --include-ignored`.
pub fn is_thorough() -> bool {
    std::env::args().any(|word| word == "--include-ignored")
}

/// `full` in a thorough run, and otherwise `quick`.
pub fn by_effort<T>(quick: T, full: T) -> T {
    if is_thorough() { full } else { quick }
}

pub fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

pub fn parse(text: &str) -> Scenario {
    Scenario::parse(&Source::new("test.toml", text), Overrides::default())
        .unwrap_or_else(|why| panic!("{why}\n{text}"))
}

pub fn lesson(name: &str) -> Scenario {
    parse(&builtin::text(name).unwrap())
}

pub fn with_star(scenario: &Scenario, name: &str) -> Scenario {
    scenario.clone().with_star(Some(star::parse(name).unwrap()))
}

pub fn setup(scenario: &Scenario, algorithm: &str) -> Setup {
    let algorithm = online::resolve(online::parse(algorithm).unwrap(), &scenario.instance);
    Setup::new(&scenario.problem().unwrap(), algorithm, &Monitor::default()).unwrap()
}

pub fn exact(setup: &Setup) -> f64 {
    setup
        .exact_expectation(&Monitor::default())
        .unwrap()
        .unwrap()
}

pub fn mean(setup: &Setup, runs: usize) -> Estimate {
    analysis::mean(&setup.runner, 1, runs, &Monitor::default()).unwrap()
}

#[track_caller]
pub fn assert_close(got: f64, want: f64, relative: f64) {
    assert!(
        (got - want).abs() <= relative * want.abs() + 1e-300,
        "got {got}, want {want}"
    );
}

#[track_caller]
pub fn assert_at_most(low: f64, high: f64, what: &str) {
    assert!(low <= high + 1e-6 * high.abs(), "{low} > {high}: {what}");
}

/// Within 4.5 standard errors, which fails by chance once in 150,000.
#[track_caller]
pub fn assert_near(got: Estimate, want: f64, what: &str) {
    let slack = 4.5 * got.stderr.unwrap() + 1e-9 * want;
    assert!(
        (got.value - want).abs() <= slack,
        "got {got:?}, want {want}: {what}"
    );
}

/// The most of everything in a random scenario.
#[derive(Clone, Copy)]
pub struct Shape {
    pub items: usize,
    pub types: usize,
    pub horizon: usize,
    /// About how many items a type wants.
    pub degree: usize,
    /// The longest patience.
    pub longest: usize,
    /// Above 1, every second item at least has several units.
    pub stock: usize,
    pub kinds: &'static [&'static str],
    /// Chances of 0 and 1, zero and far-apart weights, ties, and types that never arrive.
    pub wild: bool,
}

pub const SMALL: Shape = Shape {
    items: 4,
    types: 3,
    horizon: 5,
    degree: 8,
    longest: 4,
    stock: 1,
    kinds: &KINDS,
    wild: false,
};

/// Small enough for the exact methods, with enough arrivals to sell out.
pub const STOCKED: Shape = Shape {
    items: 3,
    horizon: 10,
    stock: 3,
    ..SMALL
};

impl Shape {
    /// The seed also picks the arrival model, and whether edges have weights of their own.
    pub fn text(self, seed: u64) -> String {
        let mut dice = Dice {
            rng: rng(seed),
            wild: self.wild,
        };
        let items = dice.about(self.items);
        let types = dice.about(self.types);
        let horizon = dice.about(self.horizon);
        let arrivals = dice.arrivals(seed, types, horizon);
        let mut out = format!("seed = {seed}\n[arrivals]\n{arrivals}\n");
        for u in 0..items {
            out += &format!("[[item]]\nname = \"u{u}\"\nweight = {:e}\n", dice.weight());
            if self.stock > 1 {
                // One seed in three mixes single units in.
                let least = if seed % 9 < 3 && u % 2 == 1 { 1 } else { 2 };
                out += &format!(
                    "stock = {}\n",
                    dice.rng.random_range(least..=self.stock as u32)
                );
            }
        }
        let density = (self.degree as f64 / items as f64).min(0.8);
        let is_edge_weighted = seed % 2 == 1;
        for v in 0..types {
            let near: Vec<usize> = (0..items)
                .filter(|_| dice.rng.random_bool(density))
                .collect();
            let patience = dice.patience(self, &near);
            out += &format!("[[customer]]\nname = \"v{v}\"\npatience = {patience}\n");
            out += &format!("p = {}\n", dice.by_item(&near, Dice::chance));
            if is_edge_weighted {
                out += &format!("w = {}\n", dice.by_item(&near, Dice::weight));
            }
        }
        out
    }

    /// The scenarios of the first `count` seeds, each with its text for a failed test to show.
    pub fn scenarios(self, count: u64) -> impl Iterator<Item = (Scenario, String)> {
        (0..count).map(move |seed| {
            let text = self.text(seed);
            (parse(&text), text)
        })
    }
}

impl Shape {
    /// As [`Self::scenarios`], with each market's customers in random order.
    pub fn shuffled(self, count: u64) -> impl Iterator<Item = (Scenario, String)> {
        self.scenarios(count).map(|(scenario, _)| {
            let text = with_settings(&scenario, &["arrivals.model=random-order"]);
            (parse(&text), text)
        })
    }

    /// As [`Self::scenarios`], with a forecast of any model and horizon. One market in four is in
    /// random order.
    pub fn forecast(self, count: u64) -> impl Iterator<Item = (Scenario, String)> {
        self.scenarios(count).map(move |(scenario, mut text)| {
            let seed = scenario.seed;
            if seed % 8 >= 6 {
                text = with_settings(&scenario, &["arrivals.model=random-order"]);
            }
            let mut dice = Dice {
                rng: rng(!seed),
                wild: true,
            };
            let horizon = dice.about(self.horizon + 1);
            let forecast = dice.arrivals(seed / 3, scenario.instance.customers.len(), horizon);
            text += &format!("[forecast]\n{forecast}\n");
            (parse(&text), text)
        })
    }
}

/// The scenario's text, after these settings.
pub fn with_settings(scenario: &Scenario, settings: &[&str]) -> String {
    let settings = settings.iter().map(|setting| setting.parse().unwrap());
    let edits = Edits::of(settings.collect());
    let edited = Scenario::edited(&scenario.written.stored, edits, Overrides::default());
    edited.unwrap().written.text().to_owned()
}

/// Draws the parts of a scenario file.
struct Dice {
    rng: Xoshiro256PlusPlus,
    wild: bool,
}

impl Dice {
    /// From half of `most` up to `most`.
    fn about(&mut self, most: usize) -> usize {
        let least = most.div_ceil(2);
        self.rng.random_range(least as u32..=most as u32) as usize
    }

    /// More often than not one of the options, in a wild scenario.
    fn extreme(&mut self, options: &[f64]) -> Option<f64> {
        let option = *options.choose(&mut self.rng)?;
        let is_taken = self.wild && self.rng.random_bool(0.6);
        is_taken.then_some(option)
    }

    fn chance(&mut self) -> f64 {
        self.extreme(&[0.0, 1.0, 1.0, 0.5, 1e-9, 1e-4, 0.999_999])
            .unwrap_or_else(|| self.rng.random_range(0.05..0.95))
    }

    fn weight(&mut self) -> f64 {
        self.extreme(&[0.0, 1.0, 1.0, 1e-6, 1e3, 1e9])
            .unwrap_or_else(|| self.rng.random_range(0.0..3.0f64).exp())
    }

    fn by_item(&mut self, items: &[usize], number: fn(&mut Self) -> f64) -> String {
        let entries: Vec<String> = items
            .iter()
            .map(|u| format!("u{u} = {:e}", number(self)))
            .collect();
        format!("{{ {} }}", entries.join(", "))
    }

    fn patience(&mut self, shape: Shape, items: &[usize]) -> String {
        let whole = self.rng.random_range(1..=shape.longest);
        match *shape.kinds.choose(&mut self.rng).unwrap() {
            "fixed" if whole == 4 => "\"unlimited\"".into(),
            "fixed" => whole.to_string(),
            "hazard" => format!("{{ hazard = {} }}", self.by_item(items, Self::chance)),
            "appear" => format!(
                "{{ steps = {whole}, appear = {} }}",
                self.by_item(items, Self::chance)
            ),
            _ => {
                let survival: Vec<f64> =
                    std::iter::successors(Some(1.0), |q| Some(q * self.chance().sqrt()))
                        .take(whole + 1)
                        .collect();
                format!("{{ survival = {survival:?} }}")
            }
        }
    }

    fn mix(&mut self, types: usize) -> String {
        // In a wild scenario, any type but the first may never arrive.
        let least = |v| u32::from(v == 0 || !self.wild);
        let shares: Vec<u32> = (0..types)
            .map(|v| self.rng.random_range(least(v)..4))
            .collect();
        let total: u32 = shares.iter().sum();
        let entries: Vec<_> = shares
            .iter()
            .enumerate()
            .map(|(v, share)| format!("v{v} = \"{share}/{total}\""))
            .collect();
        format!("{{ {} }}", entries.join(", "))
    }

    fn phase(&mut self, types: usize, length: usize) -> String {
        format!(
            "{{ length = {}, mix = {} }}",
            length.max(1),
            self.mix(types)
        )
    }

    fn arrivals(&mut self, seed: u64, types: usize, horizon: usize) -> String {
        let model = MODELS[seed as usize % MODELS.len()];
        let rest = match model {
            "iid" => format!("horizon = {horizon}\nmix = {}", self.mix(types)),
            "prophet" => {
                let first = self.phase(types, horizon / 2);
                let second = self.phase(types, horizon - horizon / 2);
                format!("phases = [{first}, {second}]")
            }
            _ => {
                let order: Vec<_> = (0..horizon)
                    .map(|_| format!("v{}", self.rng.random_range(0..types as u32)))
                    .collect();
                format!("order = {order:?}")
            }
        };
        format!("model = \"{model}\"\n{rest}")
    }
}

/// Every order of distinct numbers below `n`, of any length.
pub fn orders(n: usize) -> Vec<Vec<usize>> {
    let mut all = vec![Vec::new()];
    let mut next = 0;
    while let Some(order) = all.get(next).cloned() {
        for i in (0..n).filter(|i| !order.contains(i)) {
            let mut longer = order.clone();
            longer.push(i);
            all.push(longer);
        }
        next += 1;
    }
    all
}

/// The chance that an order ends at each of its edges, straight from the model's definition.
pub fn chances_by_hand(customer: &Customer, order: &[usize]) -> Vec<f64> {
    let chance = |k: usize| {
        let before = || order[..k].iter().map(|&i| customer.edges[i]);
        let present = match &customer.patience {
            Patience::Fixed(most) => f64::from(k < *most as usize),
            Patience::Hazard => before().map(|edge| 1.0 - edge.rate).product(),
            Patience::Survival { q, .. } => q.get(k).copied().unwrap_or(0.0),
            Patience::Steps(_) => unreachable!("item arrivals have no plain orders"),
        };
        let all_refused: f64 = before().map(|edge| 1.0 - edge.p).product();
        present * all_refused * customer.edges[order[k]].p
    };
    (0..order.len()).map(chance).collect()
}
