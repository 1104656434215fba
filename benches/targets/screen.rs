//! The visualiser on a pseudo-terminal: from starting it, or from writing a key, to the last byte
//! of the frame.

use std::time::{Duration, Instant};

use crate::pty::Pty;
use crate::{Bench, TUI, peak_memory, percentile, report};

pub fn run(bench: &Bench) {
    first_frames(bench);
    keys(bench, "mixed");
    if bench.fetch("gmission.toml") {
        keys(bench, "gmission.toml");
    }
    editing(bench);
    seeking(bench);
}

fn open(bench: &Bench, args: &str) -> Pty {
    let mut pty = Pty::spawn(
        bench.scratch.path(),
        [TUI].into_iter().chain(args.split(' ')),
    );
    pty.shows("step 0");
    pty
}

/// Waits until background work has stopped drawing.
fn settle(pty: &mut Pty) {
    while pty.listen(Duration::from_millis(300))
        || pty.text().contains("working")
        || pty.text().contains("expected …")
    {}
}

/// Milliseconds until a frame that is no placeholder.
fn press(pty: &mut Pty, keys: &str) -> f64 {
    pty.raw.clear();
    let started = Instant::now();
    pty.send(keys)
        .shows("")
        .until(|pty| !pty.text().contains("working"));
    1e3 * started.elapsed().as_secs_f64()
}

fn first_frames(bench: &Bench) {
    let list = bench.tui("list").1;
    let names = list
        .lines()
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let times = names.map(|name| {
        let once = |_| {
            let started = Instant::now();
            let _open = open(bench, name);
            1e3 * started.elapsed().as_secs_f64()
        };
        (percentile((0..5).map(once).collect(), 0.5), name)
    });
    let (time, name) = times.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    report(
        "first frame, slowest built-in",
        &format!("{time:.1} ms ({name})"),
        "50 ms",
        time <= 50.0,
    );
}

fn keys(bench: &Bench, scenario: &str) {
    let mut pty = open(bench, scenario);
    for (key, view) in ["1", "2", "3", "4", "5", "6"]
        .into_iter()
        .zip(["Run", "Star", "LP", "Outcomes", "Compare", "Proof"])
    {
        settle(pty.send(key));
        let pattern = ["l", "l", "j", "l", "h", "l", "j", "k", "j", "l"]
            .into_iter()
            .cycle()
            .take(199);
        let times = std::iter::once("\x1b[H")
            .chain(pattern)
            .cycle()
            .take(1000)
            .map(|keys| press(&mut pty, keys));
        let time = percentile(times.collect(), 0.99);
        report(
            &format!("key to frame, {scenario}, {view}"),
            &format!("{time:.2} ms at the 99th percentile"),
            "5 ms",
            time <= 5.0,
        );
    }
}

/// From a nudge to the first frame, and to that with the new share.
fn editing(bench: &Bench) {
    for scenario in ["hazard", "prophet", "mixed"] {
        let mut pty = open(bench, scenario);
        settle(pty.send("7"));
        let (mut frames, mut answers) = (Vec::new(), Vec::new());
        for key in ["+", "+", "+", "-", "-"].into_iter().cycle().take(20) {
            pty.raw.clear();
            let started = Instant::now();
            pty.send(key).shows("");
            frames.push(1e3 * started.elapsed().as_secs_f64());
            pty.until(|pty| !pty.text().contains("… of the LP"));
            answers.push(1e3 * started.elapsed().as_secs_f64());
            settle(&mut pty);
        }
        let (frame, answer) = (percentile(frames, 1.0), percentile(answers, 1.0));
        report(
            &format!("an edit, {scenario}, worst of 20"),
            &format!("a frame in {frame:.1} ms, the new share in {answer:.1} ms"),
            "100 ms",
            answer <= 100.0,
        );
    }
}

fn seeking(bench: &Bench) {
    bench.market("long.toml", "1000 200 50 1000000");
    for algorithm in ["lp-sample", "ranking"] {
        let mut pty = open(bench, &format!("long.toml --algorithm {algorithm}"));
        settle(&mut pty);
        let times = (1..=200u64).map(|i| {
            let step = i * 1_234_577 % 3_000_000;
            pty.types(&format!("g{step}")).shows(&step.to_string());
            press(&mut pty, "\r")
        });
        let (time, memory) = (
            percentile(times.collect(), 1.0),
            peak_memory(pty.pid()).unwrap_or(f64::NAN),
        );
        let measured = format!("{time:.1} ms at worst, {memory:.0} MB");
        report(
            &format!("seek in 1,000,000 arrivals, {algorithm}"),
            &measured,
            "20 ms, 200 MB",
            time <= 20.0 && memory <= 200.0,
        );
    }
}
