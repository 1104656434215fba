//! Measures the built program against its speed targets, beside the baselines. See
//! `docs/performance.md`.
//!
//! `cargo bench -- [FOLDER] [PART]`, where the folder holds the gMission and Caltech
//! files, and a part is one of [`PARTS`].

mod commands;
mod logs;
#[cfg(unix)]
#[path = "../../tests/program/pty.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod pty;
#[cfg(unix)]
mod screen;
mod stock;
mod worst;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const TUI: &str = env!("CARGO_BIN_EXE_tui");

type Part = fn(&Bench);

const PARTS: &[(&str, Part)] = &[
    ("commands", commands::run),
    ("logs", logs::run),
    ("stock", stock::run),
    ("worst", worst::run),
    #[cfg(unix)]
    ("screen", screen::run),
];

struct Bench {
    scratch: tempfile::TempDir,
    data: Option<PathBuf>,
}

impl Bench {
    fn command(&self, program: impl AsRef<std::ffi::OsStr>, args: &str) -> Command {
        let mut command = Command::new(program);
        command
            .args(args.split_whitespace())
            .current_dir(&self.scratch)
            .stderr(Stdio::null());
        command
    }

    /// The seconds that the whole process takes, and what it prints; `None` if it fails.
    fn time(command: &mut Command) -> Option<(f64, String)> {
        let started = Instant::now();
        let output = command
            .output()
            .ok()
            .filter(|output| output.status.success())?;
        Some((
            started.elapsed().as_secs_f64(),
            String::from_utf8(output.stdout).ok()?,
        ))
    }

    fn tui(&self, args: &str) -> (f64, String) {
        Self::time(&mut self.command(TUI, args)).unwrap_or_else(|| panic!("tui {args} failed"))
    }

    /// The seconds that a command takes, and its greatest memory in MB.
    fn time_and_memory(&self, args: &str, output: Stdio) -> (f64, f64) {
        let (started, mut peak) = (Instant::now(), f64::NAN);
        let mut child = self.command(TUI, args).stdout(output).spawn().unwrap();
        while child.try_wait().unwrap().is_none() {
            peak = peak_memory(child.id()).unwrap_or(peak);
            std::thread::sleep(Duration::from_millis(1));
        }
        assert!(child.wait().unwrap().success(), "tui {args} failed");
        (started.elapsed().as_secs_f64(), peak)
    }

    /// The same, with the JSON that it prints.
    fn with_memory(&self, args: &str) -> (f64, f64, serde_json::Value) {
        let printed = self.scratch.path().join("printed.json");
        let file = std::fs::File::create(&printed).unwrap();
        let (time, peak) = self.time_and_memory(&format!("{args} --json"), file.into());
        (
            time,
            peak,
            serde_json::from_slice(&std::fs::read(printed).unwrap()).unwrap(),
        )
    }

    fn python(&self, script: &str, args: &str) -> Option<(f64, String)> {
        Self::time(
            self.command("python3", "-B")
                .arg(baseline(script))
                .args(args.split(' ')),
        )
    }

    /// Writes a market of `make_market.py` as `name`.
    fn market(&self, name: &str, size: &str) {
        let (_, text) = self
            .python("make_market.py", size)
            .expect("the benchmarks need python3");
        std::fs::write(self.scratch.path().join(name), text).unwrap();
    }

    /// Copies a data file in, and says whether there is one.
    fn fetch(&self, name: &str) -> bool {
        let copied = self.data.as_ref().is_some_and(|data| {
            std::fs::copy(data.join(name), self.scratch.path().join(name)).is_ok()
        });
        if !copied {
            println!("skipped: no {name}; give its folder after `--`");
        }
        copied
    }
}

fn baseline(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("benches/baselines")
        .join(name)
}

fn report(work: &str, measured: &str, target: &str, is_met: bool) {
    println!(
        "{:<5}{work:<44}{measured:<58}target: {target}",
        if is_met { "ok" } else { "MISS" }
    );
}

fn percentile(mut samples: Vec<f64>, share: f64) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[((samples.len() - 1) as f64 * share).round() as usize]
}

/// The most memory that a running process has held, in MB. Linux only.
fn peak_memory(pid: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    Some(
        status
            .split_once("VmHWM:")?
            .1
            .split_whitespace()
            .next()?
            .parse::<f64>()
            .ok()?
            * 1024.0
            / 1e6,
    )
}

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if !args.iter().any(|arg| arg == "--bench") {
        return;
    }
    let data = args.iter().map(PathBuf::from).find(|path| path.is_dir());
    let bench = Bench {
        scratch: tempfile::tempdir().unwrap(),
        data,
    };
    let is_named = |part: &str| args.iter().any(|arg| arg == part);
    let wants_all = !PARTS.iter().any(|(part, _)| is_named(part));
    for (part, run) in PARTS {
        if wants_all || is_named(part) {
            run(&bench);
        }
    }
}
