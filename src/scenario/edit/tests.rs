use super::*;
use crate::model::ArrivalModel;
use crate::scenario::builtin;
use crate::testing::{assert_close, parse};

const SHOP: &str = r#"# A shop.
[arrivals]
model = "iid" # as ever
horizon = 6
mix = { "old hand" = "1/2", b = 0.3, c = 0.2 }

[[item]]
name = "Old map" # rare
weight = 40 # dear

[[item]]
name = "Comic"
copies = 2

[[customer]]
name = "old hand"
patience = { hazard = { "Old map" = 0.6, Comic = 0.1 } }
[customer.p] # by item
"Old map" = "10%" # low
Comic = 0.5

[[customer]]
name = "b"
p = 0.4 # all

[[customer]]
name = "c"
p.Comic = 1

[[note]]
at = "first-match"
item = "Old map"
text = "Sold."
"#;

pub fn edited(text: &str, settings: &[&str]) -> Result<Scenario> {
    let settings: Result<_, String> = settings.iter().map(|setting| setting.parse()).collect();
    let source = Arc::new(Source::new("shop.toml", text));
    Scenario::edited(
        &source,
        Edits::of(settings.map_err(Error::input)?),
        Overrides::default(),
    )
}

#[test]
fn a_setting_changes_its_own_words_and_no_others() {
    for (settings, changes) in [
        (&["item.\"Old map\".weight=9"][..], &[("40 #", "9 #")][..]),
        (
            &["item.Old map.stock = 5"],
            &[("# dear\n", "# dear\nstock = 5\n")],
        ),
        (
            &["customer.old hand.p.Old map=40%"],
            &[("\"10%\"", "\"40%\"")],
        ),
        (&["customer.old hand.p.Old map=.1"], &[]),
        (
            &["customer.b.p.Comic=1/4"],
            &[("0.4 #", "{ \"Old map\" = 0.4, Comic = \"1/4\" } #")],
        ),
        (
            &["customer.old hand.patience.hazard.*=0.3"],
            &[("0.6, Comic = 0.1", "0.3, Comic = 0.3")],
        ),
        (
            &["customer.b.patience={hazard=0.3}"],
            &[("# all\n", "# all\npatience = { hazard = 0.3 }\n")],
        ),
        (
            &["arrivals.mix.b=0.65"],
            &[("\"1/2\", b = 0.3, c = 0.2", "0.25, b = 0.65, c = 0.1")],
        ),
        (
            &["arrivals.mix.b=0.1", "arrivals.mix.c=0.7"],
            &[("\"1/2\", b = 0.3, c = 0.2", "0.2, b = 0.1, c = 0.7")],
        ),
        (
            &["customer.c=none"],
            &[
                ("\"1/2\", b = 0.3, c = 0.2", "0.625, b = 0.375"),
                ("\n[[customer]]\nname = \"c\"\np.Comic = 1\n", ""),
            ],
        ),
        (
            &["item.Pen={weight=2}"],
            &[(
                "copies = 2\n",
                "copies = 2\n\n[[item]]\nname = \"Pen\"\nweight = 2\n",
            )],
        ),
        (
            &["item.Old map.name=7"],
            &[
                ("name = \"Old map\"", "name = \"7\""),
                ("item = \"Old map\"", "item = \"7\""),
                ("\"Old map\"", "7"),
            ],
        ),
    ] {
        let wanted = changes
            .iter()
            .fold(SHOP.to_owned(), |text, (old, new)| text.replace(old, new));
        assert_eq!(
            edited(SHOP, settings).unwrap().written.text(),
            wanted,
            "{settings:?}"
        );
    }
}

#[test]
fn removing_an_item_takes_its_edges_and_notes_along() {
    let scenario = edited(SHOP, &["item.Comic=none"]).unwrap();
    assert_eq!(scenario.instance.edge_count(), 2);
    let scenario = edited(SHOP, &["item.Old map=none"]).unwrap();
    assert!(!scenario.written.text().contains("map") && scenario.instance.edge_count() == 6);
}

#[test]
fn a_wrong_path_or_value_names_the_nearest_right_one() {
    for (setting, words) in [
        ("itm.Comic.weight=1", "Did you mean \"item\"?"),
        ("item.Comik.weight=1", "Did you mean \"Comic\"?"),
        ("item.Comic.wieght=1", "Did you mean \"weight\"?"),
        ("customer.b.p.comic=1", "Did you mean \"Comic\"?"),
        (
            "customer.nobody.p=1",
            "There are \"old hand\", \"b\" and \"c\"",
        ),
        ("customer.b.patience.hazzard=1", "Did you mean \"hazard\"?"),
        ("arrivals.model=prophit", "Did you mean \"prophet\"?"),
        ("arrivals.phases.1.length=2", "the file has 0 phases"),
        ("customer.b.p=40", "write \"40%\""),
        ("customer.b.patience={hazard=30%}", "in quotes"),
        ("item.Comic.stock=0", "whole number from 1"),
        ("item.Comic=3", "stops too soon"),
        ("item.Comic.weight.x=3", "too far"),
        ("item.Comic.name=Old map", "another item"),
        ("item.Comic.weight", "PATH=VALUE"),
        ("item.Comic.weight=1\nstock = 2", "should be a number"),
    ] {
        let error = edited(SHOP, &[setting]).err().unwrap();
        assert!(
            error.is_bad_input() && error.to_string().contains(words),
            "{setting}: {error}"
        );
    }
    let error = edited(SHOP, &["arrivals.mix.b=0.7", "arrivals.mix.c=0.7"])
        .err()
        .unwrap();
    assert!(error.to_string().contains("adds up to"), "{error}");
    let own_fault = edited(&SHOP.replace("= 6", "= 0"), &["seed=2"])
        .err()
        .unwrap();
    assert!(
        own_fault.to_string().starts_with("shop.toml:4:"),
        "{own_fault}"
    );
}

#[test]
fn every_lesson_takes_every_arrival_model_and_keeps_its_arrivals() {
    for lesson in builtin::SCENARIOS {
        let before = parse(lesson.text).instance;
        for (word, model) in text::keywords::<ArrivalModel>() {
            let scenario = edited(lesson.text, &[&format!("arrivals.model={word}")]).unwrap();
            let arrivals = &scenario.instance.arrivals;
            assert_eq!(
                (arrivals.model, arrivals.horizon()),
                (model, before.arrivals.horizon())
            );
            assert!(scenario.notes().is_empty() || model == before.arrivals.model);
            for (v, _, q) in before.arriving().filter(|_| !model.is_listed()) {
                assert_close(arrivals.expected(v), q, 0.02);
            }
        }
    }
}

#[test]
fn a_setting_reads_back_as_it_is_printed() {
    for name in [
        "a.b", "*", "it's", "x=\"y\"", "[", " ", "漢字", "\u{1b}", "\\",
    ] {
        let setting = Setting::new(&["item", name, "name"], super::super::draft::string(name));
        assert_eq!(setting.to_string().parse(), Ok(setting));
    }
}

#[test]
fn a_file_is_written_back_in_its_own_encoding() {
    let text = SHOP.replace("rare", "très rare").replace('\n', "\r\n");
    let utf_16 = |text: &str| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    };
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        utf_16,
    ];
    for encode in encodings {
        let source = Arc::new(Source::decode("shop.toml", &encode(&text)).unwrap());
        let edits = Edits::of(vec!["arrivals.horizon=7".parse().unwrap()]);
        let scenario = Scenario::edited(&source, edits, Overrides::default()).unwrap();
        assert_eq!(
            scenario.written.bytes(),
            encode(&text.replace("= 6", "= 7"))
        );
    }
}

#[test]
fn what_windows_1252_would_not_bring_back_is_saved_as_utf_8() {
    let text = SHOP.replace("rare", "très rare");
    let bytes = encoding_rs::WINDOWS_1252.encode(&text).0;
    let source = Arc::new(Source::decode("shop.toml", &bytes).unwrap());
    for name in ["ÀÉÎÕÜ", "Ã© Ã© Ã©", "漢字", "café"] {
        let edits = Edits::of(vec![Setting::new(&["item", "Comic", "name"], name)]);
        let written = Scenario::edited(&source, edits, Overrides::default())
            .unwrap()
            .written;
        let back = Source::decode("shop.toml", &written.bytes()).unwrap();
        assert_eq!(back.text, written.text());
        assert_eq!(back.is_windows_1252, name == "café");
    }
}

#[test]
fn questions_follow_a_renamed_item_and_go_with_a_removed_one() {
    let source = Arc::new(Source::new(
        "test.toml",
        "item = [{ name = 'a' }, { name = 'b' }, { name = 'c' }]\n\
         customer = [{ name = 'v', p = 0.5, patience = 2 }]\n\
         [[question]]\nat = 'end'\ntext = 'Gain?'\nanswer = 'gain'\ncustomer = 'v'\n\
         order = ['a', 'b']\nprices = { a = 1, c = 2 }\n\
         [[question]]\nat = 'end'\ntext = 'Load?'\nanswer = 'load'\nitem = 'c'\n\
         [[question]]\nat = 'end'\ntext = 'Why?'\nchoices = ['x', 'y']\nright = 1\n",
    ));
    for (setting, left) in [
        ("item.a.name=z", "Gain? Load?"),
        ("customer.v.name=z", "Gain? Load?"),
        ("item.a=none", "Load?"),
        ("item.c=none", "Gain?"),
    ] {
        let edits = Edits::of(vec![setting.parse().unwrap()]);
        let scenario = Scenario::edited(&source, edits, Overrides::default()).unwrap();
        let texts: Vec<&str> = scenario
            .questions()
            .map(|(_, question)| &*question.text)
            .collect();
        assert_eq!(texts.join(" "), left, "{setting}");
    }
}

#[test]
fn a_forecast_has_the_errors_of_the_arrivals_and_follows_renamed_types() {
    let hazard = crate::scenario::builtin::text("hazard").unwrap();
    let error = |setting: &str| {
        edited(&hazard, &[setting])
            .err()
            .unwrap()
            .reason()
            .to_owned()
    };
    for wrong in [
        "mix={browser=0.5}",
        "mix={browsr=1}",
        "horizon=0",
        "order=['browser']",
        "model=idd",
    ] {
        assert_eq!(
            error(&format!("forecast.{wrong}")),
            error(&format!("arrivals.{wrong}"))
        );
    }
    let forecast = |settings: &[&str]| {
        let scenario = edited(&hazard, settings).unwrap();
        let forecast = scenario.instance.forecast().unwrap();
        let counts = scenario
            .instance
            .types()
            .map(|(v, _)| crate::text::num(forecast.expected(v)));
        counts.collect::<Vec<_>>()
    };
    let before = forecast(&["forecast=fixed"]);
    for change in [
        "arrivals.mix.browser=0.01",
        "arrivals.horizon=50",
        "customer.browser.name=idler",
    ] {
        assert_eq!(forecast(&["forecast=fixed", change]), before, "{change}");
    }
    assert_ne!(forecast(&["forecast={}", "arrivals.horizon=50"]), before);
    assert_eq!(
        forecast(&["forecast={}", "arrivals.model=random-order"]),
        before
    );
    assert_eq!(forecast(&["forecast.mix.browser=1"])[1], "0");
    assert_eq!(
        forecast(&["forecast=fixed", "customer.browser=none"]).len(),
        before.len() - 1
    );
}
