//! `tests/cases` and `tests/stock-cases` hold values found by brute force and by another LP solver;
//! `tests/bad` holds faulty scenarios.

use serde_json::Value;

use crate::{Folder, fixtures};

#[test]
fn reference_cases_have_their_values() {
    for path in fixtures("tests/cases") {
        let folder = Folder::with("s.toml", std::fs::read(&path).unwrap());
        let want: Value =
            serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
        let same = |got: &Value, want: &Value| {
            let (got, want) = (got.as_f64().unwrap(), want.as_f64().unwrap());
            assert!(
                (got - want).abs() <= 1e-6 * want,
                "{}: got {got}, want {want}",
                path.display()
            );
        };
        let exact = folder.json("solve s.toml --bounds --star exact --algorithm adv-greedy");
        same(&exact["lp"]["value"], &want["policy_lp"]);
        same(&exact["lp"]["upper"], &want["policy_lp"]);
        same(&exact["expected"]["value"], &want["greedy_exact_star"]);
        for rung in [
            "standard_lp",
            "strengthened_lp",
            "offline_opt",
            "online_opt",
        ] {
            same(&exact["bounds"][rung], &want[rung]);
        }
        let auto = folder.json("solve s.toml --algorithm adv-greedy");
        want.get("greedy")
            .inspect(|want| same(&auto["expected"]["value"], want));
        for (best, star) in exact["stars"]
            .as_array()
            .unwrap()
            .iter()
            .zip(auto["stars"].as_array().unwrap())
        {
            let want = &want["stars"][star["customer"].as_str().unwrap()];
            same(&best["value"], &want["optimum"]);
            same(
                &star["upper"],
                want.get("upper").unwrap_or(&want["optimum"]),
            );
            want.get("value").inspect(|want| same(&star["value"], want));
        }
    }
}

#[test]
fn cases_with_stock_have_their_values() {
    for path in fixtures("tests/stock-cases") {
        let folder = Folder::with("s.toml", std::fs::read(&path).unwrap());
        let want: Value =
            serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
        let got = folder.json("solve s.toml --algorithm optimal");
        for (got, key) in [
            (&got["lp"]["upper"], "policy_lp"),
            (&got["expected"]["value"], "online_opt"),
        ] {
            let ratio = got.as_f64().unwrap() / want[key].as_f64().unwrap();
            assert!(
                (ratio - 1.0).abs() <= 1e-6,
                "{}: {key} is {got}",
                path.display()
            );
        }
    }
}

#[test]
fn faulty_scenarios_get_the_error_that_they_ask_for() {
    for path in fixtures("tests/bad") {
        let text = std::fs::read_to_string(&path).unwrap();
        let words = text
            .lines()
            .next()
            .unwrap()
            .strip_prefix("# The error mentions: ")
            .unwrap();
        for command in ["check", "solve", "trace", "simulate", "export", ""] {
            let message = Folder::with("bad.toml", &text).refusal(&format!("{command} bad.toml"));
            let first = message.lines().next().unwrap();
            assert!(
                first.starts_with("error: bad.toml:")
                    && words.split(", ").all(|word| first.contains(word)),
                "{message}"
            );
        }
    }
}
