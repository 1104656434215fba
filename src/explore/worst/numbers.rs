//! The numbers of a market that the search may change, and the round values that they take.

use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus;

use crate::model::Side;
use crate::model::{Arrivals, Instance, ItemId, Mix, TypeId};
use crate::scenario::draft;
use crate::scenario::edit::{NONE, Setting, schedule};

/// No chance is 0, so that the market keeps its edges.
const CHANCES: [f64; 18] = [
    0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95,
    1.0,
];
const WEIGHTS: [f64; 26] = [
    1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 11.0, 12.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0,
    80.0, 100.0, 110.0, 150.0, 200.0, 300.0, 500.0, 700.0, 1000.0,
];
/// A mix is in hundredths, of which so many move from one type to another.
const HUNDREDTHS_MOVED: [u32; 7] = [1, 2, 5, 10, 20, 50, 100];

/// Of the moves of a number, this share go anywhere and this share to an end of its range. The rest
/// go up to so many rungs.
const ANYWHERE: f64 = 0.25;
const TO_AN_END: f64 = 0.2;
const MOST_RUNGS: i32 = 3;

#[derive(Clone, PartialEq)]
struct EdgeNumbers {
    v: TypeId,
    /// The first of its copies.
    item: ItemId,
    p: f64,
    w: f64,
}

#[derive(Clone)]
pub struct Numbers {
    edges: Vec<EdgeNumbers>,
    /// Each type's share, for each phase; none if the customers are listed, or with one type.
    mixes: Vec<Vec<f64>>,
    has_edge_weights: bool,
}

fn pick(rng: &mut Xoshiro256PlusPlus, count: usize) -> usize {
    // A `u32` gives the same number whatever the width of `usize`.
    rng.random_range(0..count as u32) as usize
}

fn moved(rng: &mut Xoshiro256PlusPlus, value: f64, ladder: &[f64]) -> f64 {
    let last = ladder.len() - 1;
    let kind: f64 = rng.random();
    let rung = if kind < ANYWHERE {
        pick(rng, ladder.len())
    } else if kind < ANYWHERE + TO_AN_END {
        last * pick(rng, 2)
    } else {
        let by = rng.random_range(1..=MOST_RUNGS) * if rng.random() { 1 } else { -1 };
        let here = ladder.partition_point(|&rung| rung < value);
        here.saturating_add_signed(by as isize).min(last)
    };
    ladder[rung]
}

impl Numbers {
    pub fn of(instance: &Instance) -> Self {
        let mut edges = Vec::new();
        for (v, customer) in instance.types() {
            let written = customer
                .edges
                .iter()
                .filter(|edge| instance.items[edge.item.index()].first_copy == edge.item);
            edges.extend(written.map(|edge| EdgeNumbers {
                v,
                item: edge.item,
                p: edge.p,
                w: edge.w,
            }));
        }
        let arrivals = &instance.arrivals;
        let has_mixes = !arrivals.model.is_listed() && instance.customers.len() > 1;
        let phases = if has_mixes {
            arrivals.written_phases()
        } else {
            0
        };
        let mix = |phase| schedule::shares(instance, arrivals.written_mix(phase));
        Self {
            edges,
            mixes: (0..phases).map(mix).collect(),
            has_edge_weights: !instance.is_vertex_weighted(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    /// Changes one number, or one mix.
    pub fn change(&mut self, rng: &mut Xoshiro256PlusPlus) {
        let edges = self.edges.len();
        let mix_choices = self.mixes.iter().map(Vec::len).sum::<usize>();
        let choice = pick(rng, 2 * edges + mix_choices);
        if choice < edges {
            self.edges[choice].p = moved(rng, self.edges[choice].p, &CHANCES);
        } else if choice < 2 * edges {
            let EdgeNumbers { v, item, w, .. } = self.edges[choice - edges];
            let w = moved(rng, w, &WEIGHTS);
            for edge in self.edges.iter_mut().filter(|edge| edge.item == item) {
                if edge.v == v || !self.has_edge_weights {
                    edge.w = w;
                }
            }
        } else {
            let phase = pick(rng, self.mixes.len());
            change_mix(rng, &mut self.mixes[phase]);
        }
    }

    /// `base` with these numbers; `None` if that has lost its edge weights.
    pub fn market(&self, base: &Instance) -> Option<Instance> {
        let mut customers = base.customers.clone();
        for numbers in &self.edges {
            let edges = customers[numbers.v.index()].edges.iter_mut();
            for edge in
                edges.filter(|edge| base.items[edge.item.index()].first_copy == numbers.item)
            {
                (edge.p, edge.w) = (numbers.p, numbers.w);
            }
        }
        let mut arrivals = base.arrivals.clone();
        if !self.mixes.is_empty() {
            let mix = |shares: &Vec<f64>| {
                Mix::new((0..).map(TypeId::new).zip(shares.iter().copied()).collect())
            };
            let phases: Vec<_> = (0..self.mixes.len())
                .map(|phase| (arrivals.written_phase(phase).len(), phase))
                .collect();
            arrivals = Arrivals::new(
                arrivals.model,
                customers.len(),
                self.mixes.iter().map(mix).collect(),
                &phases,
            );
        }
        let market = Instance::new(base.items.clone(), customers, arrivals)
            .with_forecast(base.forecast().cloned());
        (market.is_vertex_weighted() != self.has_edge_weights).then_some(market)
    }

    /// What turns the text of `base` into that of [`Self::market`].
    pub fn settings(&self, base: &Instance) -> Vec<Setting> {
        let old = Self::of(base);
        let mut settings = Vec::new();
        if !self.has_edge_weights && self.edges != old.edges {
            for item in base.written_items() {
                if let Some(edge) = self.edges.iter().find(|edge| edge.item == item) {
                    settings.push(Setting::number(
                        &["item", base.written_name(item), "weight"],
                        edge.w,
                    ));
                }
            }
            settings.extend(format!("customer.*.w={NONE}").parse::<Setting>());
        }
        let same_type = |one: &EdgeNumbers, other: &EdgeNumbers| one.v == other.v;
        for (own, before) in self
            .edges
            .chunk_by(same_type)
            .zip(old.edges.chunk_by(same_type))
        {
            let by_item = |key, number: fn(&EdgeNumbers) -> f64| {
                let entry = |edge: &EdgeNumbers| {
                    format!(
                        "{} = {}",
                        draft::key(base.written_name(edge.item)),
                        draft::number(number(edge))
                    )
                };
                let table = draft::table(&own.iter().map(entry).collect::<Vec<_>>());
                let is_changed = !own.iter().map(number).eq(before.iter().map(number));
                is_changed
                    .then(|| Setting::new(&["customer", &base.customer(own[0].v).name, key], table))
            };
            settings.extend(by_item("p", |edge| edge.p));
            settings.extend(by_item("w", |edge| edge.w).filter(|_| self.has_edge_weights));
        }
        for (phase, (shares, before)) in self.mixes.iter().zip(&old.mixes).enumerate() {
            if shares != before {
                settings.push(schedule::phase_setting(
                    base,
                    Side::Truth,
                    phase,
                    "mix",
                    schedule::mix_value(base, shares),
                ));
            }
        }
        schedule::keeping_the_forecast(base, settings)
    }
}

fn change_mix(rng: &mut Xoshiro256PlusPlus, shares: &mut [f64]) {
    // Rounding the running total keeps the sum at 100.
    let (mut total, mut placed) = (0.0, 0);
    let mut hundredths = Vec::new();
    for share in &*shares {
        total += share;
        let due = (100.0 * total).round() as u32;
        hundredths.push(due - placed);
        placed = due;
    }
    let givers: Vec<usize> = (0..shares.len()).filter(|&v| hundredths[v] > 0).collect();
    let giver = givers[pick(rng, givers.len())];
    let taker = (giver + 1 + pick(rng, shares.len() - 1)) % shares.len();
    let amount = HUNDREDTHS_MOVED[pick(rng, HUNDREDTHS_MOVED.len())].min(hundredths[giver]);
    hundredths[giver] -= amount;
    hundredths[taker] += amount;
    for (share, hundredths) in shares.iter_mut().zip(hundredths) {
        *share = f64::from(hundredths) / 100.0;
    }
}
