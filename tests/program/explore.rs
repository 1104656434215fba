//! `--set`, `show`, `sweep` and `worst`.

use crate::Folder;

const HAZARD: &str = include_str!("../../scenarios/hazard.toml");

#[test]
fn show_changes_only_what_is_set_and_the_file_solves_as_the_flags_do() {
    let text = format!("# Mine.\n{HAZARD}");
    let folder = Folder::with("s.toml", &text);
    assert_eq!(folder.stdout("show hazard"), HAZARD);
    let sets = "--set item.Atlas.weight=55 --set customer.browser.p.Atlas=40%";
    folder.stdout(&format!("show s.toml {sets} -o t.toml"));
    let edited = folder.read("t.toml");
    let changed = text
        .lines()
        .zip(edited.lines())
        .filter(|(old, new)| old != new);
    assert_eq!(changed.count(), 2);
    let by_flags = folder.json(&format!("solve s.toml {sets}"));
    assert_eq!(folder.json("solve t.toml"), by_flags);
    assert_ne!(folder.json("solve s.toml")["lp"], by_flags["lp"]);
}

#[test]
fn a_wrong_path_or_value_names_the_nearest_right_one() {
    let folder = Folder::new();
    for (args, words) in [
        ("solve hazard --set item.Atlsa.weight=5", "Atlas"),
        ("solve hazard --set item.Atlas.wieght=5", "weight"),
        ("solve hazard --set arrivals.model=prohpet", "prophet"),
        (
            "sweep hazard --vary arrivals.horizn --values 1,2",
            "horizon",
        ),
        (
            "sweep hazard --vary customer.browser.p.Atlas --values 0.5,40",
            "40%",
        ),
    ] {
        let message = folder.refusal(args);
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn each_point_of_a_sweep_is_the_comparison_at_that_value() {
    let folder = Folder::new();
    let sweep = folder.json("sweep hazard --vary arrivals.horizon --values 2,9");
    let points = sweep["points"].as_array().unwrap();
    assert_eq!(points.len(), 2);
    for (point, value) in points.iter().zip([2.0, 9.0]) {
        let table = folder.json(&format!("compare hazard --set arrivals.horizon={value}"));
        assert_eq!(point["value"].as_f64(), Some(value));
        assert_eq!(point["lp"]["upper"], table["lp"]["upper"]);
        assert_eq!(point["algorithms"], table["algorithms"]);
    }
}

#[test]
fn the_worst_market_that_is_written_solves_to_the_ratio_that_is_reported() {
    let folder = Folder::new();
    let found = folder.json("worst be-the-adversary --trials 400");
    folder.write("w.toml", found["scenario"].as_str().unwrap());
    let solved = folder.json("solve w.toml");
    let share =
        solved["expected"]["value"].as_f64().unwrap() / solved["lp"]["upper"].as_f64().unwrap();
    assert!((share - found["ratio"].as_f64().unwrap()).abs() < 1e-9);
    assert!((0.5..0.85).contains(&share), "{share}");
}

#[test]
fn what_could_not_finish_is_refused() {
    let folder = Folder::new();
    folder.stdout("new --items 2000 --types 500 --degree 40 --horizon 50000 --seed 1 -o big.toml");
    assert!(folder.refusal("worst big.toml").contains("too large"));
    let sweep = "sweep big.toml --vary arrivals.horizon --from 1000 --to 900000 --points 1000";
    assert!(folder.refusal(sweep).contains("too long"));
}
