//! `fit` on long logs, and the subroutine that it writes into a scenario.

use std::collections::HashMap;
use std::fmt::Write;
use std::process::Stdio;
use std::sync::Mutex;
use std::time::Instant;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use starmatch::{Arrival, Error, Order, Rule, Scenario};

use crate::commands::number;
use crate::{Bench, percentile, report};

pub fn run(bench: &Bench) {
    fit(bench);
    quality(bench);
    speed();
}

/// Lists of ten, from the 200 items that each type may be shown.
fn log(visits: usize, types: usize) -> String {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut chances = HashMap::new();
    let mut text = String::from("session,query,position,item,click\n");
    for visit in 0..visits {
        let query = rng.random_range(0..types);
        let mut is_reading = true;
        for position in 1..=10 {
            let item = 4 * query + 20 * ((position + visit) % 10) + rng.random_range(0..20);
            let chance = chances
                .entry((query, item))
                .or_insert_with(|| 0.2 * rng.random::<f64>().powi(2));
            let clicks = is_reading && rng.random_bool(*chance);
            is_reading &= !clicks && rng.random_bool(if position < 3 { 0.6 } else { 0.9 });
            writeln!(
                text,
                "s{visit},q{query},{position},d{item},{}",
                u8::from(clicks)
            )
            .unwrap();
        }
    }
    text
}

fn fit(bench: &Bench) {
    for (visits_for_each_type, kind) in [(5000, "common"), (20, "rare")] {
        let [(short, _), (long, memory)] = [10_000, 100_000].map(|visits| {
            let text = log(visits, visits / visits_for_each_type);
            std::fs::write(bench.scratch.path().join("lists.csv"), text).unwrap();
            bench.time_and_memory("fit lists.csv --customer-column query", Stdio::null())
        });
        report(
            &format!("fit, a million rows of {kind} pairs"),
            &format!(
                "{long:.1} s, {memory:.0} MB; {:.1}× a tenth of them",
                long / short
            ),
            "10 s, 300 MB, about 10×",
            long <= 10.0 && memory <= 300.0 && long <= 15.0 * short,
        );
    }
}

/// Each type wants every item, and has a patience of up to `longest`.
fn stars(items: usize, types: usize, longest: usize) -> String {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(items as u64);
    let mut text = String::from("item = [\n");
    for item in 0..items {
        writeln!(text, "{{ name = 'u{item}' }},").unwrap();
    }
    text += "]\n";
    for v in 0..types {
        let mut by_item = |least: f64, most: f64| {
            let entry = |item| format!("u{item} = {}", rng.random_range(least..most));
            (0..items).map(entry).collect::<Vec<_>>().join(", ")
        };
        let (p, w) = (by_item(0.02, 0.9), by_item(1.0, 100.0));
        let falling = |q: &f64| Some(q * rng.random_range(0.5..1.0));
        let survival: Vec<f64> = std::iter::successors(Some(1.0), falling)
            .take(longest)
            .collect();
        writeln!(text, "[[customer]]\nname = 'v{v}'\np = {{ {p} }}\nw = {{ {w} }}\npatience = {{ survival = {survival:?} }}").unwrap();
    }
    text
}

fn quality(bench: &Bench) {
    let mut shares = Vec::new();
    for items in [6, 11, 16] {
        std::fs::write(
            bench.scratch.path().join("stars.toml"),
            stars(items, 100, items),
        )
        .unwrap();
        let [found, best]: [serde_json::Value; 2] = ["local-search", "exact"].map(|star| {
            let (_, json) = bench.tui(&format!(
                "solve stars.toml --algorithm lp-sample --gap 0.5 --star {star} --json"
            ));
            serde_json::from_str(&json).unwrap()
        });
        let share = |v| [&found, &best].map(|json| number(json, &format!("/stars/{v}/value")));
        shares.extend((0..100).map(share).map(|[found, best]| found / best));
    }
    let mean = shares.iter().sum::<f64>() / shares.len() as f64;
    let least = percentile(shares, 0.0);
    report(
        "local-search over exact, 300 stars of 6 to 16 items",
        &format!("{mean:.6} on average, {least:.4} at least"),
        "0.999",
        mean >= 0.999,
    );
}

static CALLS: Mutex<Vec<f64>> = Mutex::new(Vec::new());

/// Times one call of the subroutine with everything in stock.
struct Timed;

impl Rule for Timed {
    fn order(&self, arrival: &Arrival) -> Result<Order, Error> {
        let started = Instant::now();
        std::hint::black_box(arrival.subroutine(|want| want.weight)?);
        CALLS.lock().unwrap().push(started.elapsed().as_secs_f64());
        Ok(Order::default())
    }
}

fn speed() {
    starmatch::add_rule("timed", Timed).unwrap();
    for longest in [10, 30] {
        let [searched, rounded] = ["local-search", "lp-rounding"].map(|star| {
            let text = format!(
                "star = '{star}'\nalgorithm = 'timed'\n{}",
                stars(30, 20, longest)
            );
            Scenario::from_toml(&text).unwrap().simulate(2).unwrap();
            percentile(std::mem::take(&mut CALLS.lock().unwrap()), 0.5)
        });
        report(
            &format!("local-search, 30 items, a patience of up to {longest}"),
            &format!(
                "{:.0} µs against {:.0} µs for lp-rounding: {:.0}×",
                searched * 1e6,
                rounded * 1e6,
                rounded / searched
            ),
            "100×",
            rounded >= 100.0 * searched,
        );
    }
}
