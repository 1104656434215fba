//! `solve`, `simulate` and `import`, timed as whole processes.

use std::process::Stdio;

use serde_json::Value;

use crate::{Bench, baseline, percentile, report};

const REPEATS: usize = 5;

pub fn run(bench: &Bench) {
    solve_market(bench);
    solve_gmission(bench);
    long_tailed_patience(bench);
    ranking(bench);
    algorithm_3(bench);
    random_order(bench);
    click_logs(bench);
}

/// The median time, and the result, which must be the same each time.
pub fn measure(bench: &Bench, args: &str) -> (f64, Value) {
    let (times, outputs): (Vec<f64>, Vec<String>) = (0..REPEATS)
        .map(|_| bench.tui(&format!("{args} --json")))
        .unzip();
    assert!(outputs.iter().all(|output| *output == outputs[0]));
    (
        percentile(times, 0.5),
        serde_json::from_str(&outputs[0]).unwrap(),
    )
}

pub fn number(json: &Value, path: &str) -> f64 {
    json.pointer(path).and_then(Value::as_f64).unwrap()
}

fn solve_market(bench: &Bench) {
    for seed in 1..=3 {
        bench.market("market.toml", &format!("1000 200 50 2000 {seed}"));
        let (work, (ours, solved)) = (
            format!("solve, 1000 × 200, seed {seed}"),
            measure(bench, "solve market.toml"),
        );
        let Some((theirs, printed)) = bench.python("baseline_lp.py", "market.toml") else {
            println!("     {work}: {ours:.2} s; the baseline needs `pip install highspy`");
            continue;
        };
        let value = number(&serde_json::from_str(&printed).unwrap(), "/value");
        assert!(
            (number(&solved, "/lp/value") / value - 1.0).abs() < 2e-6,
            "the baseline finds {value}"
        );
        let measured = format!("{ours:.2} s against {theirs:.1} s: {:.0}×", theirs / ours);
        report(
            &work,
            &measured,
            "25×",
            theirs >= 25.0 * ours && number(&solved, "/lp/gap") <= 1e-6,
        );
    }
}

fn solve_gmission(bench: &Bench) {
    if bench.fetch("gmission.toml") {
        let (time, solved) = measure(bench, "solve gmission.toml");
        let (value, gap) = (number(&solved, "/lp/value"), number(&solved, "/lp/gap"));
        report(
            "solve, gMission",
            &format!("{time:.2} s to {value:.2}, gap {gap:.1e}"),
            "3 s",
            time <= 3.0 && gap <= 1e-6,
        );
    }
}

/// One customer whose patience is at least `k` with chance `1/k`, and who wants every item.
fn long_tailed_market(items: usize) -> String {
    let listed =
        |each: &dyn Fn(usize) -> String| (1..=items).map(each).collect::<Vec<_>>().join(", ");
    format!(
        "item = [{}]\n[[customer]]\nname = 'v'\npatience = {{ survival = [{}] }}\np = {{ {} }}\n",
        listed(&|u| format!("{{ name = 'u{u}', weight = {} }}", 1 + u * u * 37 % 97)),
        listed(&|k| format!("'1/{k}'")),
        listed(&|u| format!("u{u} = '{}%'", 5 + u * u * u * 53 % 89)),
    )
}

fn long_tailed_patience(bench: &Bench) {
    let file = bench.scratch.path().join("patience.toml");
    let mut slowest: f64 = 0.0;
    let mut times = Vec::new();
    for items in 10..=50 {
        std::fs::write(&file, long_tailed_market(items)).unwrap();
        let (time, _) = measure(bench, "solve patience.toml");
        if items <= 30 {
            slowest = slowest.max(time);
        }
        if items % 10 == 0 {
            times.push(format!("{time:.2}"));
        }
    }
    let measured = format!("{} s; at most {slowest:.2} s up to 30", times.join(", "));
    report(
        "solve, one customer, 10, 20 … 50 items",
        &measured,
        "1 s up to 30",
        slowest <= 1.0,
    );

    std::fs::write(
        &file,
        include_str!("../../tests/faults/stall-30-items.toml"),
    )
    .unwrap();
    let (time, solved) = measure(bench, "solve patience.toml");
    let measured = format!("{time:.2} s, gap {:.1e}", number(&solved, "/lp/gap"));
    report(
        "solve, 30 items and 5,000 such customers",
        &measured,
        "10 s",
        time <= 10.0,
    );
}

/// The same 10,000 edges, from more and more rows.
fn click_logs(bench: &Bench) {
    for millions in [1, 4] {
        let row = |row: usize| {
            let (time, clicked) = (1_900_000_000 + row, u8::from(row.is_multiple_of(7)));
            format!("{time},s{},i{},{clicked}\n", row % 50, row / 50 % 200)
        };
        let rows: String = (0..millions * 1_000_000).map(row).collect();
        std::fs::write(
            bench.scratch.path().join("log.csv"),
            "time,segment,item,click\n".to_owned() + &rows,
        )
        .unwrap();
        let (time, memory) = bench.time_and_memory("import log.csv --mix rows", Stdio::null());
        report(
            &format!("import, {millions} million rows of a click log"),
            &format!("{time:.2} s, {memory:.0} MB"),
            "seconds, and no more memory for more rows",
            time <= 10.0 && memory <= 50.0,
        );
    }
}

fn ranking(bench: &Bench) {
    if !bench.fetch("socfb-Caltech36.txt") {
        return;
    }
    bench.tui("import socfb-Caltech36.txt --no-mirror -o caltech.toml");
    Bench::time(
        bench
            .command("cc", "-O2 -o ranking")
            .arg(baseline("baseline_ranking.c")),
    )
    .expect("the baseline needs cc");
    let mut in_c = bench.command(
        bench.scratch.path().join("ranking"),
        "socfb-Caltech36.txt 769 100000",
    );
    let theirs = percentile(
        (0..REPEATS)
            .map(|_| Bench::time(&mut in_c).unwrap().0)
            .collect(),
        0.5,
    );
    let (ours, result) = measure(
        bench,
        "simulate caltech.toml --algorithm ranking --runs 100000 --threads 2",
    );
    let (mean, [our_rate, their_rate]) = (
        number(&result, "/mean"),
        [ours, theirs].map(|time| 76.9 / time),
    );
    let measured = format!(
        "{our_rate:.1} against {their_rate:.1} M arrivals/s: {:.2}×; mean {mean:.2}",
        theirs / ours
    );
    report(
        "ranking, Caltech, two threads",
        &measured,
        "1.2×",
        theirs >= 1.2 * ours,
    );
}

fn algorithm_3(bench: &Bench) {
    bench.market("market.toml", "1000 200 50 2000");
    let [one, two] = [1, 2].map(|threads| {
        measure(
            bench,
            &format!("simulate market.toml --runs 100000 --threads {threads}"),
        )
    });
    let (rate, gain) = (200.0 / one.0, one.0 / two.0);
    report(
        "Algorithm 3, 1000 × 200, one thread",
        &format!("{rate:.1} M arrivals/s"),
        "20 M",
        rate >= 20.0,
    );
    let digits = if one.1 == two.1 {
        "the same"
    } else {
        "different"
    };
    report(
        "Algorithm 3, two threads",
        &format!("{gain:.2}×, {digits} digits"),
        "1.8×",
        gain >= 1.8 && one.1 == two.1,
    );
}

/// The same customers on average, drawn from a mix and then as a shuffled list.
fn random_order(bench: &Bench) {
    bench.market("market.toml", "1000 200 50 2000");
    for algorithm in ["lp-sample", "adv-greedy"] {
        let runs = if algorithm == "lp-sample" {
            50_000
        } else {
            5000
        };
        let [iid, shuffled] = ["iid", "random-order"].map(|model| {
            let flags = format!("--algorithm {algorithm} --set arrivals.model={model}");
            measure(
                bench,
                &format!("simulate market.toml --runs {runs} --threads 1 {flags}"),
            )
            .0
        });
        report(
            &format!("{algorithm} in random order, 1000 × 200"),
            &format!(
                "{shuffled:.2} s against {iid:.2} s under IID: {:.2}×",
                shuffled / iid
            ),
            "1.5×",
            shuffled <= 1.5 * iid,
        );
    }
}
