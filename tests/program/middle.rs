//! The sizes between brute force and the benchmarks, where an LP back end can be wrong without
//! failing.

use serde_json::{Map, Value};

use crate::{Folder, repository};

fn solved(path: &str, flags: &str) -> Value {
    Folder::with("s.toml", std::fs::read(repository(path)).unwrap())
        .json(&format!("solve s.toml {flags}"))
}

#[track_caller]
fn number(report: &Value, field: &str) -> f64 {
    report.pointer(field).and_then(Value::as_f64).expect(field)
}

/// `tests/middle/values.json` gives, for each market, fields of the report and what `HiGHS` finds
/// for them.
#[test]
#[ignore = "slow"]
fn every_programme_agrees_with_another_solver() {
    let values = std::fs::read(repository("tests/middle/values.json")).unwrap();
    let values: Map<String, Value> = serde_json::from_slice(&values).unwrap();
    assert_eq!(values.len(), 15);
    for (name, fields) in values {
        let report = solved(
            &format!("tests/middle/{name}"),
            "--bounds --algorithm lp-sample",
        );
        for (field, want) in fields.as_object().unwrap() {
            let (got, want) = (number(&report, field), want.as_f64().unwrap());
            assert!(
                (got - want).abs() <= 1e-6 * want,
                "{name} {field}: got {got}, want {want}"
            );
        }
        assert!(
            number(&report, "/lp/upper") <= number(&report, "/bounds/standard_lp") * (1.0 + 1e-6),
            "{name}"
        );
    }
}

#[test]
#[ignore = "slow"]
fn the_markets_that_broke_a_solver_or_a_bound_have_their_values() {
    for (name, field, want) in [
        ("wrong-lp5-20-items", "/stars/0/upper", 70.074),
        ("stall-25-items", "/stars/0/upper", 84.7281),
        ("stall-30-items", "/lp/value", 1514.0),
        ("bound-above-all-stock", "/lp/upper", 100.0),
        ("mean-under-guarantee", "/lp/upper", 50.0),
    ] {
        let report = solved(&format!("tests/faults/{name}.toml"), "");
        assert!(
            (number(&report, field) - want).abs() < 5e-4,
            "{name}: {}",
            number(&report, field)
        );
        assert_ne!(report["lp"]["stop"], "budget", "{name}");
        let promised = number(&report, "/guarantee") * number(&report, "/lp/upper");
        assert!(number(&report, "/expected/value") >= promised, "{name}");
    }
}
