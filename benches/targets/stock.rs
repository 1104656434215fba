//! Stock, the algorithms that discount, and how `solve` grows.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::commands::{measure, number};
use crate::{Bench, TUI, percentile, report};

/// The release that `adv-greedy` is measured against.
const RELEASE: &str = "d469ae6";
const MARKET: &str = "1000 200 50 2000";
/// Each timing simulates about this many arrivals.
const ARRIVALS: f64 = 2e6;

pub fn run(bench: &Bench) {
    let release = build_release();
    bench.market("market.toml", MARKET);
    for (file, least_share) in [("gmission.toml", 0.92), ("market.toml", 0.90)] {
        if file == "market.toml" || bench.fetch(file) {
            shares(bench, file, least_share);
            simulating(bench, file, release.as_deref());
        }
    }
    many_units(bench);
    ten_times(bench);
}

/// From this repository's history, once.
fn build_release() -> Option<PathBuf> {
    let folder = Path::new(TUI).parent()?.parent()?.join("released");
    let program = folder.join("release/tui");
    let script = format!(
        "mkdir -p \"$0/source\" && git archive {RELEASE} | tar -x -C \"$0/source\" && \
         cd \"$0/source\" && cargo build --release --locked --target-dir \"$0\""
    );
    if !program.exists() {
        let mut build = Command::new("sh");
        Bench::time(
            build
                .args(["-c", &script])
                .arg(&folder)
                .current_dir(env!("CARGO_MANIFEST_DIR")),
        )?;
    }
    Some(program)
}

fn shares(bench: &Bench, file: &str, least: f64) {
    let (_, printed) = bench.tui(&format!("compare {file} --json"));
    let table: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let rows = table["algorithms"].as_array().unwrap();
    let entry = |row: &serde_json::Value| {
        format!(
            "{} {:.3}",
            row["algorithm"].as_str().unwrap(),
            number(row, "/ratio")
        )
    };
    let is_met = rows[0]["algorithm"] == "bid-price" && number(&rows[0], "/ratio") >= least;
    let measured: Vec<String> = rows.iter().map(entry).collect();
    report(
        &format!("shares of the LP, {file}"),
        &(measured.join(", ") + " "),
        &format!("bid-price first, with {least}"),
        is_met,
    );
}

/// Millions of arrivals a second on one thread, less the time for the plan and the tables.
fn rate(bench: &Bench, program: &Path, file: &str, algorithm: &str) -> f64 {
    let (_, sizes) = measure(bench, &format!("check {file}"));
    let horizon = number(&sizes, "/arrivals");
    let runs = (ARRIVALS / horizon).round();
    let [start, whole] = [1.0, 1.0 + runs].map(|runs| {
        let args = format!("simulate {file} --algorithm {algorithm} --threads 1 --runs {runs}");
        let time = |_| Bench::time(&mut bench.command(program, &args)).unwrap().0;
        percentile((0..3).map(time).collect(), 0.5)
    });
    runs * horizon / (whole - start) / 1e6
}

fn simulating(bench: &Bench, file: &str, release: Option<&Path>) {
    let greedy = rate(bench, Path::new(TUI), file, "adv-greedy");
    if let Some(release) = release {
        let before = rate(bench, release, file, "adv-greedy");
        report(
            &format!("adv-greedy, {file}"),
            &format!(
                "{greedy:.2} against {before:.2} M arrivals/s: {:.1}×",
                greedy / before
            ),
            "3× the release",
            greedy >= 3.0 * before,
        );
    } else {
        println!("skipped: the release, {RELEASE}, cannot be built from this checkout");
    }
    let bidding = rate(bench, Path::new(TUI), file, "bid-price");
    report(
        &format!("bid-price, {file}"),
        &format!(
            "{bidding:.2} M arrivals/s: {:.2}× the time of adv-greedy",
            greedy / bidding
        ),
        "2×",
        2.0 * bidding >= greedy,
    );
}

fn many_units(bench: &Bench) {
    let text = "arrivals = { model = 'iid', horizon = 1000000 }\n\
                item = [{ name = 'a', stock = 250000, weight = 3 }, { name = 'b', stock = 250000 }]\n\
                customer = [{ name = 'v', p = 0.6, patience = 2 }, { name = 'w', p = 0.3, w = 2 }]";
    std::fs::write(bench.scratch.path().join("units.toml"), text).unwrap();
    let (time, memory, solved) = bench.with_memory("solve units.toml");
    report(
        "solve, 500,000 units, 1,000,000 arrivals",
        &format!("{time:.3} s, {memory:.0} MB"),
        "2 s and 200 MB, exact",
        time <= 2.0 && memory <= 200.0 && solved["expected"]["exact"] == true,
    );
}

fn ten_times(bench: &Bench) {
    let (small_time, _) = measure(bench, "solve market.toml");
    let (_, small, _) = bench.with_memory("solve market.toml");
    bench.market("large.toml", "10000 2000 50 20000");
    let (time, large, solved) = bench.with_memory("solve large.toml");
    report(
        "solve, ten times the market: memory",
        &format!(
            "{large:.0} MB against {small:.0} MB; gap {:.1e}",
            number(&solved, "/lp/gap")
        ),
        "about 10×, under 1 GB",
        large < (12.0 * small).min(1000.0),
    );
    report(
        "solve, ten times the market: time",
        &format!(
            "{time:.1} s against {small_time:.2} s: {:.0}×",
            time / small_time
        ),
        "20×",
        time <= 20.0 * small_time,
    );
    let [small_time, time] =
        ["market", "large"].map(|name| measure(bench, &format!("solve {name}.toml --gap 1e-3")).0);
    report(
        "the same, to a gap of 1e-3",
        &format!(
            "{time:.1} s against {small_time:.2} s: {:.0}×",
            time / small_time
        ),
        "13×",
        time <= 13.0 * small_time,
    );
}
