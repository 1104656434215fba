//! The commands that print.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::{Folder, TUI};

#[test]
fn help_and_readable_output() {
    let folder = Folder::new();
    for (name, args) in [
        ("help", "--help"),
        ("help_import", "import --help"),
        ("help_export", "export --help"),
        ("check", "check hazard"),
        ("solve", "solve example-1 --bounds"),
        ("trace", "trace hazard"),
        ("simulate", "simulate hazard --runs 1e3"),
        ("compare", "compare adversarial --runs 1000"),
        ("exhibit", "exhibit unknown-patience --m 4 --k 2"),
    ] {
        insta::assert_snapshot!(name, folder.stdout(args));
    }
}

#[test]
fn json_has_the_promised_fields() {
    let folder = Folder::new();
    for (args, fields) in [
        ("check hazard", "items customers edges arrivals"),
        ("simulate hazard", "runs mean stderr min max algorithm seed"),
        (
            "solve hazard --bounds",
            "algorithm guarantee lp/value lp/upper lp/gap lp/stop expected/value expected/exact \
             bounds/online_opt",
        ),
        (
            "solve hazard",
            "stars/0/customer stars/0/subroutine stars/0/value stars/0/upper plan/0/x \
             plan/0/order plan/0/match",
        ),
        (
            "solve hazard --algorithm ranking",
            "expected/stderr no_guarantee_because",
        ),
        (
            "compare hazard",
            "lp/upper runs absent algorithms/0/algorithm algorithms/0/expected/value \
             algorithms/0/behind_best",
        ),
        (
            "exhibit simple-greedy",
            "ratio exact limit k n greedy offline",
        ),
    ] {
        let got = folder.json(args);
        for field in fields.split(' ') {
            assert!(
                got.pointer(&format!("/{field}"))
                    .is_some_and(|value| !value.is_null()),
                "{args}: no {field}"
            );
        }
    }
}

#[test]
fn a_trace_is_the_run_that_simulate_counts_and_the_library_gives() {
    let folder = Folder::new();
    let rewards = folder.stdout("simulate prophet --runs 5 --seed 3 --csv");
    for (run, row) in rewards.lines().skip(1).enumerate() {
        let trace = folder.stdout(&format!("trace prophet --seed 3 --run {run} --json"));
        let events: Vec<Value> = trace
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect();
        let total = events
            .iter()
            .filter_map(|event| event["reward"].as_f64())
            .fold(0.0, |sum, reward| sum + reward);
        assert_eq!(row, format!("{run},{total}"));
        assert_eq!(
            events
                .iter()
                .filter(|event| event["event"] == "arrive")
                .count(),
            7
        );
    }
    let scenario = starmatch::Scenario::load("prophet").unwrap().with_seed(3);
    assert_eq!(
        json!(scenario.simulate(50).unwrap().value()),
        folder.json("simulate prophet --runs 50 --seed 3")["mean"]
    );
    let told = folder.stdout("trace prophet --seed 3");
    assert!(
        scenario
            .trace()
            .unwrap()
            .iter()
            .zip(told.lines())
            .all(|(step, line)| line.ends_with(&step.to_string()))
    );
}

#[test]
fn bad_usage_exits_2_and_says_what_to_do() {
    let folder = Folder::new();
    for (args, says) in [
        ("solve hazzard", "Did you mean \"hazard\""),
        (
            "solve hazard --algorithm rankin",
            "Did you mean \"ranking\"",
        ),
        (
            "solve hazard --star dp",
            "Use hazard, local-search or exact",
        ),
        (
            "solve rounding-tight --algorithm optimal",
            "at most 16 items",
        ),
        ("simulate hazard --runs 0", "--runs"),
        ("trace hazard --alter 99:buys:1", "only 8 arrivals"),
        ("exhibit simple-greedy --k 50 --n 40", "at most n"),
        ("exhibit stochasticity-gap --n 0", "runs from 1"),
        ("export hazard --step 999", "ends at step"),
        ("export hazard --size 10x10", "80x24"),
        ("export hazard -o slide.png", ".svg"),
        ("check .", "folder"),
    ] {
        assert!(
            folder.refusal(args).contains(says),
            "{args}: {}",
            folder.refusal(args)
        );
    }
}

#[test]
fn without_a_terminal_the_visualiser_points_to_trace_and_solve() {
    let message = Folder::new().refusal("hazard");
    assert!(
        message.lines().count() == 1 && message.contains("trace") && message.contains("solve"),
        "{message}"
    );
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let text = "item = [{ name = 'u' }]\ncustomer = [{ name = 'v', p = 0.5 }]\narrivals = { \
                model = 'iid', horizon = 99999 }";
    let folder = Folder::with("s.toml", text);
    for args in [
        "trace s.toml",
        "trace s.toml --json",
        "trace s.toml --csv",
        "simulate hazard --runs 999999 --csv",
    ] {
        let mut command = Command::new(TUI);
        command
            .args(args.split(' '))
            .current_dir(&folder.0)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap())
            .read_line(&mut String::new())
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{args}"
        );
    }
}

#[test]
fn completions_and_the_man_page_know_the_commands_and_their_values() {
    for args in [
        "completions bash",
        "completions zsh",
        "completions fish",
        "man",
    ] {
        let text = Folder::new().stdout(args).replace("\\-", "-");
        assert!(
            ["simulate", "no-mirror", "lp-threshold"]
                .iter()
                .all(|word| text.contains(word)),
            "{args}"
        );
    }
}

#[test]
fn proof_gives_each_item_s_figures_and_marks_estimates() {
    let folder = Folder::new();
    let json =
        |args: &str| serde_json::from_str::<serde_json::Value>(&folder.stdout(args)).unwrap();
    let near = |got: &serde_json::Value, want: f64| (got.as_f64().unwrap() - want).abs() < 1e-6;
    // The apple sells unless all three refuse it, and the plum only after it.
    let greedy = json("proof lp-by-eye --json");
    let [apple, plum] = [0, 1].map(|item| &greedy["items"][item]);
    assert!(
        near(&apple["sold_out"], 0.875)
            && near(&apple["price"], 8.75)
            && near(&plum["earned"], 3.0)
    );
    assert!(
        near(&greedy["bound"], 23.5)
            && near(&greedy["competitive_ratio"], 1.0)
            && apple["exact"] == true
    );

    let planned = json("proof lp-by-eye --algorithm lp-sample --json");
    let apple = &planned["items"][0];
    assert!(
        near(&apple["load"], 1.0)
            && near(&apple["planned"], 10.0)
            && near(&apple["earned"], 190.0 / 27.0)
    );
    let simulated = json("proof lp-by-eye --algorithm ranking --json");
    assert!(simulated["guarantee"].is_null() && simulated["items"][0]["earned_stderr"].is_number());

    assert!(
        folder
            .stdout("proof cheap-first")
            .contains("✗ the first yes to Violin")
    );
    let compared = json("compare iid-tight --json");
    assert!(near(&compared["algorithms"][0]["competitive_ratio"], 1.0));
}

#[test]
fn stock_is_written_by_new_and_advised_for_many_copies() {
    let folder = Folder::with(
        "rooms.toml",
        "item = [{ name = 'Room', copies = 20 }]\ncustomer = [{ name = 'v', p = 0.5 }]",
    );
    folder.stdout("new --items 3 --stock 7 -o s.toml");
    let sizes = folder.json("check s.toml");
    assert_eq!(
        [&sizes["items"], &sizes["units"], &sizes["arrivals"]],
        [3, 21, 42]
    );
    let advice = folder.run("check rooms.toml").stderr;
    assert!(String::from_utf8(advice).unwrap().contains("stock = 20"));
    assert!(
        folder
            .stdout("solve bid-prices --algorithm lp-sample")
            .contains("see `tui compare`")
    );
}
