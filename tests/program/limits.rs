//! Each stated limit works just below, and is refused just above, all within 2 GB.

use std::process::{Command, Output};

use crate::{Folder, TUI};

fn capped(args: &str, text: &str) -> Output {
    let folder = Folder::with("s", text);
    // Each thread reserves address space for a heap of its own, which a machine with many cores
    // would count.
    let script = format!("ulimit -v 2097152 && MALLOC_ARENA_MAX=2 exec \"$0\" {args} s");
    Command::new("sh")
        .args(["-c", &script, TUI])
        .current_dir(&folder.0)
        .output()
        .unwrap()
}

#[track_caller]
fn assert_limit(args: &str, most: usize, says: &str, text: impl Fn(usize) -> String) {
    let [below, above] = [most, most + 1].map(|n| capped(args, &text(n)));
    assert!(
        below.status.success(),
        "{}",
        String::from_utf8_lossy(&below.stderr)
    );
    let message = String::from_utf8_lossy(&above.stderr);
    assert!(
        above.status.code() == Some(2) && message.contains(says),
        "{message}"
    );
}

fn star(copies: usize, patience: &str) -> String {
    format!(
        "[[item]]\nname = 'u'\ncopies = {copies}\n[[customer]]\nname = 'v'\np = 0.01\npatience = \
         {patience}\n"
    )
}

fn iid(horizon: usize) -> String {
    format!("[arrivals]\nmodel = 'iid'\nhorizon = {horizon}\n")
}

fn types(count: usize, p: &str) -> String {
    (0..count)
        .map(|v| format!("[[customer]]\nname = 'v{v}'\np = {p}\n"))
        .collect::<Vec<_>>()
        .concat()
}

#[test]
fn the_size_of_a_file() {
    assert_limit("check", 64 << 20, "64 MiB", |n| {
        star(1, "1") + &"#".repeat(n - star(1, "1").len())
    });
}

#[test]
#[ignore = "slow"]
fn items_types_edges_and_arrivals() {
    assert_limit("solve", 100_000, "100,000", |n| star(n, "2"));
    assert_limit("solve", 100_000, "100,000 customer types", |n| {
        star(1, "1") + &types(n - 1, "0.5")
    });
    assert_limit("solve", 1_000_000, "1,000,000", |n| star(3, "1") + &iid(n));
    assert_limit("check", 5_000_000, "5,000,000 edges", |n| {
        let last = format!(
            "[[item]]\nname = 'z'\n[[customer]]\nname = 'w'\np = {{ z = {} }}\n",
            n - 5_000_000
        );
        "[[item]]\nname = 'u'\ncopies = 50000\n".to_owned() + &types(100, "{ u = 0.5 }") + &last
    });
}

#[test]
fn the_length_of_a_patience() {
    assert_limit("solve", 10_000, "10,000", |n| {
        star(3, &format!("{{ steps = {n}, appear = 0.001 }}"))
    });
    assert_limit("solve", 10_000, "10,000", |n| {
        star(3, &format!("{{ distribution = {{ 1 = 0.5, {n} = 0.5 }} }}"))
    });
    assert_limit("solve", 10_000, "10,000", |n| {
        star(3, &format!("{{ survival = {:?} }}", vec![1; n]))
    });
}

#[test]
#[ignore = "slow"]
fn the_subroutines() {
    assert_limit("trace", 5000, "50,000,000 cells", |n| {
        star(10_000, &n.to_string())
    });
    assert_limit("trace", 2500, "10,000 variables", |n| {
        star(n, "{ survival = [1, 0.8, 0.5, 0.2] }")
    });
    assert_limit("trace", 5000, "5,000 items", |n| {
        star(n, "{ steps = 9, appear = 0.1 }")
    });
    assert_limit("trace --star exact", 20, "20 items", |n| {
        star(n, "{ distribution = { 1 = 0.5, 30 = 0.5 } }")
    });
    assert_limit("trace --star exact", 10, "10 items", |n| {
        star(n, "{ steps = 9, appear = 0.1 }")
    });
    assert_limit("trace --star exact", 1117, "1,117 steps", |n| {
        star(10, &format!("{{ steps = {n}, appear = 0.1 }}"))
    });
}

#[test]
#[ignore = "slow"]
fn the_best_online_policy() {
    assert_limit("trace --algorithm optimal", 16, "16 items", |n| {
        star(n, "1")
    });
    assert_limit("trace --algorithm optimal", 305, "305 arrivals", |n| {
        star(16, "1") + &iid(n)
    });
}

#[test]
fn the_vertices_of_an_imported_graph() {
    let header = "%%MatrixMarket matrix coordinate pattern general";
    assert_limit("import", 100_000, "100,000", |n| {
        format!("{header}\n{n} {n} 1\n1 1\n")
    });
}

#[test]
fn a_small_file_that_asks_for_endless_work_is_refused() {
    for text in [
        star(100_000, "'unlimited'") + &iid(1_000_000),
        star(8, "{ steps = 10000, appear = 1e-5 }") + &iid(1_000_000),
    ] {
        let output = capped("trace --algorithm adv-greedy", &text);
        assert!(
            output.status.code() == Some(2)
                && String::from_utf8_lossy(&output.stderr).contains("work limit")
        );
    }
}

#[test]
#[ignore = "slow"]
fn a_bound_past_its_limit_is_absent() {
    let is_given = |rung: &str, text: &str| {
        let output = capped("solve --bounds --json", text);
        serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["bounds"][rung]
            .is_number()
    };
    assert!(
        is_given("strengthened_lp", &star(14, "1")) && !is_given("strengthened_lp", &star(15, "1"))
    );
    assert!(is_given("offline_opt", &star(16, "1")) && !is_given("offline_opt", &star(17, "1")));
    assert!(
        is_given("standard_lp", &star(60_000, "1")) && !is_given("standard_lp", &star(60_001, "1"))
    );
}

#[test]
fn a_mean_that_is_too_slow_is_left_out_and_a_sweep_of_such_means_is_refused() {
    let text = include_str!("../faults/bid-price-stall-long.toml");
    let folder = Folder::with("slow.toml", text);
    let longer = "slow.toml --set arrivals.horizon=4000";
    let command = format!("tui simulate {longer} --algorithm bid-price --runs 8");
    let report = folder.stdout(&format!("solve {longer} --algorithm bid-price"));
    assert!(
        report.contains("would take about") && report.contains(&command),
        "{report}"
    );
    assert!(report.contains("LP bound") && report.contains("Plan"));

    let sweep =
        folder.run("sweep slow.toml --vary item.i0.weight --from 1 --to 80 --points 80 --json");
    assert!(String::from_utf8_lossy(&sweep.stderr).contains("would take too long"));
}
