//! The search for a worst market, from bland ones of two items and three types.

use crate::commands::number;
use crate::{Bench, report};

const SEEDS: u64 = 8;
const MOST_SECONDS: f64 = 10.0;

/// Edge weights, and three arrivals from the same mix.
const BLAND: &str = r#"
arrivals = { model = "prophet", phases = [{ length = 1 }, { length = 1 }, { length = 1 }] }
item = [{ name = "A" }, { name = "B" }]
customer = [
  { name = "a", patience = 1, p = 0.5, w = { A = 2, B = 1 } },
  { name = "b", patience = 1, p = 0.5, w = { A = 1, B = 2 } },
  { name = "c", patience = 1, p = 0.5 },
]
"#;

pub fn run(bench: &Bench) {
    std::fs::write(bench.scratch.path().join("bland.toml"), BLAND).unwrap();
    for (scenario, algorithm, target) in [
        ("be-the-adversary", "adv-greedy", 0.53),
        ("bland.toml", "lp-threshold", 0.55),
        ("bland.toml", "lp-sample", 0.1),
    ] {
        let (mut slowest, mut highest) = (0.0_f64, 0.0_f64);
        for seed in 1..=SEEDS {
            let args = format!("worst {scenario} --algorithm {algorithm} --seed {seed} --json");
            let (time, printed) = bench.tui(&args);
            slowest = slowest.max(time);
            highest = highest.max(number(&serde_json::from_str(&printed).unwrap(), "/ratio"));
        }
        report(
            &format!("worst, {algorithm}, {SEEDS} seeds"),
            &format!("at most {highest:.3}, within {slowest:.2} s"),
            &format!("{target}, {MOST_SECONDS} s"),
            highest <= target && slowest <= MOST_SECONDS,
        );
    }
}
