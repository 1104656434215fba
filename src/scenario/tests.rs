use std::path::Path;

use serde_json::{Value, json};
use strum::VariantArray;

use super::starter::{self, MarketSize, PatienceModel};
use super::table_1::{self, BestKnown};
use super::*;
use crate::model::{ArrivalModel, Patience, TypeId, limits};
use crate::testing::{KINDS, SMALL, Shape, assert_close, lesson, parse, setup};
use crate::text::keywords;

const FULL: &str = r#"title = "Café"
seed = 7
algorithm = "LP_Sample"

[arrivals]
model = "IID"
horizon = 10
mix = { browser = 0.7, "Zoë" = "30%" }

[[item]]
name = "Atlas"
weight = 40

[[item]]
name = "Comic"
weight = 8
copies = 2

[[customer]]
name = "browser"
patience = { hazard = { Atlas = 0.6, Comic = 0.1 } }
p = { Atlas = 0.1, Comic = "1/2" }

[[customer]]
name = "Zoë"
patience = { distribution = { 1 = 0.5, 3 = 0.5 } }
p = 0.4
w = { Atlas = 55 }
"#;

fn complaint(text: &str) -> String {
    let error = Scenario::parse(&Source::new("f.toml", text), Overrides::default())
        .err()
        .expect(text);
    assert!(error.is_bad_input());
    error.to_string()
}

#[test]
fn reads_every_form() {
    let scenario = parse(FULL);
    let instance = &scenario.instance;
    assert_eq!(scenario.title, "Café");
    assert_eq!(scenario.seed, 7);
    assert_eq!(scenario.algorithm().name, "lp-sample");
    let names: Vec<&str> = instance.items.iter().map(|item| &*item.name).collect();
    assert_eq!(names, ["Atlas", "Comic#1", "Comic#2"]);
    let numbers = |v: usize| {
        instance.customers[v]
            .edges
            .iter()
            .map(|e| (e.p, e.w, e.rate))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        numbers(0),
        [(0.1, 40.0, 0.6), (0.5, 8.0, 0.1), (0.5, 8.0, 0.1)]
    );
    assert_eq!(
        numbers(1),
        [(0.4, 55.0, 0.0), (0.4, 8.0, 0.0), (0.4, 8.0, 0.0)]
    );
    assert_eq!(
        instance.customers[1].patience,
        Patience::Survival {
            q: vec![1.0, 0.5, 0.5],
            mean: 2.0
        }
    );
    assert_close(instance.arrivals.expected(TypeId(1)), 3.0, 1e-12);
    assert!(!instance.is_vertex_weighted());
}

#[test]
fn any_encoding_reads_as_the_clean_file() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{}", FULL.replace('\n', "\r\n"));
    let (windows_1252, _, _) = encoding_rs::WINDOWS_1252.encode(FULL);
    for bytes in [
        marked.clone().into_bytes(),
        FULL.replacen("Zoë", "Zoe\u{308}", 1).into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(FULL, u16::to_le_bytes),
        windows_1252.into_owned(),
    ] {
        let source = Source::decode("f", &bytes).unwrap();
        let read = Scenario::parse(&source, Overrides::default()).unwrap();
        assert_eq!(read.title, "Café");
        assert_eq!(read.instance, parse(FULL).instance);
    }
}

#[test]
fn an_error_shows_the_place_and_the_nearest_name() {
    let misspelt = FULL.replace("w = { Atlas", "w = { Altas");
    insta::assert_snapshot!(complaint(&misspelt), @r#"
    f.toml:28:7: there is no item "Altas". Did you mean "Atlas"?
       |
    28 | w = { Altas = 55 }
       |       ^^^^^
    "#);
}

#[test]
fn each_fault_is_placed_and_explained() {
    for (good, bad, place, says) in [
        ("weight = 40", "weight = -1", "12:10", "from 0"),
        ("weight = 40", "weight = nan", "12:10", "a number"),
        ("weight = 40", "wieght = 40", "12:1", "\"weight\""),
        ("p = 0.4", "p = 40", "27:5", "40%"),
        ("p = 0.4", "p = \"1/0\"", "27:5", "probability"),
        ("p = 0.4", "p = .4", "27:", "0.5"),
        ("p = 0.4", "p = [1, 0]", "27:5", "by item name"),
        ("p = 0.4", "p = 0,4", "27:", "point"),
        ("\"30%\"", "\"20%\"", "8:7", "0.9"),
        ("horizon = 10", "horizon = 0", "7:11", "from 1"),
        (
            "horizon = 10",
            "order = [\"browser\"]",
            "7:1",
            "horizon and mix",
        ),
        ("Atlas = 0.6, ", "", "21:", "no rate for \"Atlas\""),
        ("1 = 0.5, 3", "0 = 0.5, 3", "26:", "from 1"),
        ("copies = 2", "copies = 1.5", "17:10", "whole"),
        ("copies = 2", "seed = 2", "17:1", "top of the file"),
        (
            "name = \"Zoë\"",
            "name = \"browser\"",
            "25:8",
            "two customers",
        ),
        ("LP_Sample", "lp-smaple", "3:13", "\"lp-sample\""),
        (
            "seed = 7",
            "note = [{ at = 'first-skip', item = 'Altas', text = '' }]",
            "2:37",
            "\"Atlas\"",
        ),
        (
            "seed = 7",
            "note = [{ at = 'first-skip', customer = 'Zoe', text = '' }]",
            "2:41",
            "\"Zoë\"",
        ),
        (
            "seed = 7",
            "note = [{ at = 'first-idle', item = 'Atlas', text = '' }]",
            "2:30",
            "about no item",
        ),
        (
            "seed = 7",
            "note = [{ at = 'end', customer = 'Zoë', text = '' }]",
            "2:23",
            "about no customer",
        ),
        ("seed = 7", "star = \"dp\"", "2:8", "browser"),
    ] {
        let message = complaint(&FULL.replace(good, bad));
        assert!(
            message.starts_with(&format!("f.toml:{place}")) && message.contains(says),
            "{message}"
        );
    }
}

#[test]
fn a_file_read_in_excerpts_is_the_same_and_so_are_its_errors() {
    let read = |text: &str, whole| read::scenario(&Source::new("f", text).into(), true, whole);
    let shape = Shape {
        kinds: &KINDS,
        ..SMALL
    };
    for (scenario, text) in shape.scenarios(30) {
        assert_eq!(read(&text, 0).unwrap().instance, scenario.instance);
        let faulty = text.replacen("p = {", "pp = {", 1);
        let whole = read(&faulty, usize::MAX).err().unwrap().to_string();
        let in_excerpts = read(&faulty, 0).err().unwrap().to_string();
        assert_eq!(whole, in_excerpts);
    }
}

#[test]
fn a_header_means_the_same_in_excerpts_however_it_is_written() {
    let gap = " ".repeat(100);
    let spaced = format!("\t[[{gap}customer{gap}]] # [[item]]");
    let good = [spaced.as_str(), "[['customer']]", r#"[["\u0063ustomer"]]"#];
    let bad = [
        r#"[["cus tomer"]]"#,
        r#"[["'customer'"]]"#,
        "[[' customer']]",
        "[ [customer]]",
        "[customer]",
        "[[",
    ];
    for header in good.into_iter().chain(bad) {
        for headers_changed in [1, 2] {
            let text = FULL.replacen("[[customer]]", header, headers_changed);
            fuzz::scenario(text.as_bytes());
            assert_eq!(
                read::scenario(&Source::new("f", &text).into(), true, 0).is_ok(),
                good.contains(&header),
                "{header}"
            );
        }
    }
}

#[test]
fn tables_in_any_order_mean_the_same_in_excerpts() {
    let tables = [
        "[[customer]]\nname = 'a'\np = 1\n",
        "[[customer]]\nname = '''\n[[customer]]'''\n",
        "[ \"\\u0063ustomer\" . p ]\nu = 1\n",
        "[customer.patience]\nsurvival = [\n1,\n]\n",
        "[[customer.w]]\n",
        "['customer.p']\nu = 1\n",
        "[[item]]\nname = 'u'\n",
        "customer = [\n{ name = 'b', p = 1 }]\n",
    ];
    let mut texts = vec![String::new()];
    for _ in 0..4 {
        texts = texts
            .iter()
            .flat_map(|text| tables.map(|table| format!("{text}{table}")))
            .collect();
        for text in &texts {
            fuzz::scenario(text.as_bytes());
        }
    }
    let is_accepted =
        |text: &&String| read::scenario(&Source::new("f", text).into(), true, 0).is_ok();
    assert!(texts.iter().filter(is_accepted).count() > 10);
}

#[test]
fn a_file_cut_or_damaged_anywhere_gives_a_scenario_or_an_error() {
    for at in 0..FULL.len() {
        fuzz::scenario(&FULL.as_bytes()[..at]);
        for byte in *b"\x1b\xff[]{\"'9. \n" {
            let mut damaged = FULL.as_bytes().to_vec();
            damaged[at] = byte;
            fuzz::scenario(&damaged);
        }
    }
}

fn names<T>(choices: &[(&str, T)]) -> Value {
    choices.iter().map(|&(name, _)| name).collect()
}

#[test]
fn the_schema_keeps_in_step_with_the_parser() {
    let schema: Value = serde_json::from_str(SCHEMA).unwrap();
    // In a path, `@` leads to a definition and `.` to a property.
    let at = |path: &str| {
        let pointer = path
            .replace('@', "/definitions/")
            .replace('.', "/properties/");
        schema.pointer(&pointer).expect(path)
    };
    for (table, keys) in [
        ("", &keys::FILE[..]),
        ("@note", &keys::NOTE),
        ("@item", &keys::ITEM),
        ("@customer", &keys::CUSTOMER),
        ("@patience", &keys::PATIENCE),
        ("@arrivals", &keys::ARRIVALS),
        ("@repeat", &keys::ORDER_ENTRY),
        ("@phase", &keys::PHASE),
    ] {
        let properties = at(table)["properties"].as_object().unwrap();
        assert_eq!(properties.keys().collect::<Vec<_>>(), keys);
        assert_eq!(at(table)["additionalProperties"], false);
    }
    for (path, want) in [
        (".algorithm/anyOf/0/enum", names(&online::choices())),
        ("@star/anyOf/0/enum", names(&star::choices())),
        (
            "@arrivals.model/anyOf/0/enum",
            names(&keywords::<ArrivalModel>()),
        ),
        ("@note.at/anyOf/0/enum", names(&keywords::<Cue>())),
        (".item/maxItems", json!(limits::ITEMS)),
        (".customer/maxItems", json!(limits::TYPES)),
        ("@item.copies/anyOf/0/maximum", json!(limits::ITEMS)),
        ("@count/anyOf/0/maximum", json!(limits::ARRIVALS)),
        ("@weight/anyOf/0/maximum", json!(limits::WEIGHT)),
        ("@patience.steps/anyOf/0/maximum", json!(limits::STEPS)),
        ("@patience.survival/maxItems", json!(limits::STEPS)),
    ] {
        assert_eq!(*at(path), want, "{path}");
    }
}

#[test]
fn every_starter_and_random_market_is_what_was_asked_for() {
    let size = MarketSize {
        stock: 1,
        items: 9,
        types: 4,
        degree: 3,
        horizon: 11,
    };
    for (_, model) in keywords::<ArrivalModel>() {
        let stars = ["dp", "hazard", "lp-rounding", "item-arrivals"];
        for (&patience, star) in PatienceModel::VARIANTS.iter().zip(stars) {
            let random = |seed| {
                let draft = starter::random(model, patience, &size, seed).unwrap();
                draft.finish().unwrap()
            };
            let (text, drawn) = random(1);
            assert_eq!(drawn.instance.items.len(), 9);
            assert_eq!(drawn.instance.edge_count(), 12);
            assert_eq!(drawn.instance.arrivals.horizon(), 11);

            let (text_again, _) = random(1);
            assert_eq!(text, text_again);
            let (_, of_another_seed) = random(2);
            assert_ne!(of_another_seed.instance, drawn.instance);

            for scenario in [parse(&starter::commented(model, patience)), drawn] {
                assert_eq!(scenario.instance.arrivals.model, model);
                assert_eq!(setup(&scenario, "auto").problem.market.label(), star);
            }
        }
    }
}

#[test]
fn each_new_result_of_table_1_opens_a_scenario_with_that_guarantee() {
    let mut cells = 0;
    for (row, setting) in table_1::ROWS.iter().enumerate() {
        for (column, best_known) in setting.ratios.iter().enumerate() {
            let (BestKnown::New { ratio, theorem, .. } | BestKnown::CarriedOver { ratio, theorem }) =
                *best_known
            else {
                continue;
            };
            let scenario = lesson(&table_1::scenario_name(row, column).unwrap());
            let guarantee = setup(&scenario, "auto").guarantee().unwrap();
            assert_eq!(scenario.instance.arrivals.model, setting.arrivals);
            assert_eq!(guarantee.theorem, format!("Theorem {theorem}"));
            assert_eq!(scenario.instance.is_vertex_weighted(), column < 2);
            assert_close(guarantee.share, ratio, 1e-3);
            cells += 1;
        }
    }
    assert_eq!(cells, 20);
}

#[test]
fn every_scenario_in_the_folder_is_built_in() {
    let files = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("scenarios")
        .read_dir()
        .unwrap();
    let mut names: Vec<_> = files
        .map(|file| file.unwrap().file_name().into_string().unwrap())
        .collect();
    names.retain(|name| {
        !builtin::SCENARIOS
            .iter()
            .any(|lesson| *name == format!("{}.toml", lesson.name))
    });
    names.sort();
    assert_eq!(names, ["courses", "scenario.schema.json"]);
}
