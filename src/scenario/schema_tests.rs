//! The schema, in a real validator, against the reader.

use super::starter::{self, PatienceModel};
use super::{Cue, Panel, SCHEMA, Source, builtin, excerpts, read, table_1};
use crate::model::ArrivalModel;
use crate::text::keywords;
use crate::{online, star};

struct SchemaValidator {
    schemas: boon::Schemas,
    schema: boon::SchemaIndex,
}

impl SchemaValidator {
    fn new() -> Self {
        let address = "urn:starmatch:scenario";
        let document = serde_json::from_str(SCHEMA).unwrap();
        let mut compiler = boon::Compiler::new();
        compiler.add_resource(address, document).unwrap();
        let mut schemas = boon::Schemas::new();
        let schema = compiler.compile(address, &mut schemas).unwrap();
        Self { schemas, schema }
    }

    fn schema_accepts(&self, text: &str) -> bool {
        let document: serde_json::Value = toml::from_str(text).expect(text);
        self.schemas.validate(&document, self.schema).is_ok()
    }

    #[track_caller]
    fn assert_both(&self, text: &str, is_good: bool) {
        assert_eq!(reader_accepts(text), is_good, "the reader, on\n{text}");
        assert_eq!(self.schema_accepts(text), is_good, "the schema, on\n{text}");
    }
}

/// Whether a subroutine suits its customers is left aside, as it is when `--star` replaces it.
fn reader_accepts(text: &str) -> bool {
    read::scenario(&Source::new("f", text).into(), false, excerpts::WHOLE_BYTES).is_ok()
}

/// A small scenario with one more line, whose key may start with `item.` or `customer.`.
fn with(line: &str) -> String {
    let within = |table: &str| line.strip_prefix(table).unwrap_or("");
    let item = within("item.");
    let customer = within("customer.");
    let top = if item.is_empty() && customer.is_empty() {
        line
    } else {
        ""
    };
    let p = if customer.starts_with("p =") {
        ""
    } else {
        "p = 1"
    };
    format!("{top}\n[[item]]\nname = 'u'\n{item}\n[[customer]]\nname = 'v'\n{p}\n{customer}")
}

fn names<T>(choices: &[(&'static str, T)]) -> Vec<&'static str> {
    choices.iter().map(|&(name, _)| name).collect()
}

// Lines for `with`, in which `@` stands for a value.
const COUNTS: [&str; 6] = [
    "item.copies = @",
    "customer.patience = @",
    "customer.patience = { steps = @, appear = 1 }",
    "arrivals = { model = 'iid', horizon = @ }",
    "arrivals = { model = 'prophet', phases = [{ length = @ }] }",
    "arrivals = { model = 'adversarial', order = [{ customer = 'v', times = @ }] }",
];
const CHANCES: [&str; 5] = [
    "customer.p = @",
    "customer.p = { u = @ }",
    "customer.patience = { hazard = @ }",
    "customer.patience = { steps = 2, appear = { u = @ } }",
    "customer.patience = { survival = [1, @] }",
];
const WEIGHTS: [&str; 3] = [
    "item.weight = @",
    "customer.w = @",
    "customer.w = { u = @ }",
];

#[test]
fn both_accept_every_built_in_scenario_and_starter() {
    let validator = SchemaValidator::new();
    for lesson in builtin::SCENARIOS {
        validator.assert_both(lesson.text, true);
    }
    for row in 0..table_1::ROWS.len() {
        let columns = 0..table_1::COLUMNS.len();
        for name in columns.filter_map(|column| table_1::scenario_name(row, column)) {
            validator.assert_both(&builtin::text(&name).unwrap(), true);
        }
    }
    for (_, model) in keywords::<ArrivalModel>() {
        for (_, patience) in keywords::<PatienceModel>() {
            validator.assert_both(&starter::commented(model, patience), true);
        }
    }
}

#[test]
fn both_read_a_keyword_in_any_spelling() {
    let validator = SchemaValidator::new();
    let stars = names(&star::choices());
    for (line, words) in [
        ("algorithm = '@'", names(&online::choices())),
        ("star = '@'", stars.clone()),
        ("customer.star = '@'", stars),
        (
            "note = [{ at = '@', text = '' }]",
            names(&keywords::<Cue>()),
        ),
        (
            "note = [{ at = 'end', text = '', hides = ['@'] }]",
            names(&keywords::<Panel>()),
        ),
        ("customer.patience = '@'", vec!["unlimited"]),
        (
            "arrivals = { model = '@' }",
            vec!["adversarial", "random-order"],
        ),
        ("arrivals = { model = '@', phases = [{}] }", vec!["prophet"]),
        ("arrivals = { model = '@', horizon = 1 }", vec!["iid"]),
    ] {
        for word in words {
            let shouted = word.to_uppercase().replace('-', "_");
            let spaced = format!(" {}\t", word.replace('-', " "));
            for good in [word, &shouted, &spaced] {
                validator.assert_both(&with(&line.replace('@', good)), true);
            }
            for bad in [&word[1..], &format!("{word}s"), &format!("_{word}"), ""] {
                validator.assert_both(&with(&line.replace('@', bad)), false);
            }
        }
    }
}

#[test]
fn both_read_a_number_in_any_form() {
    let validator = SchemaValidator::new();
    let never = "-1 '-1' '-1/2' '-5%' '1/0' '' '.' 'e' '1.2.3' '1-1' '1/' \
                 '1/2%' '1,5' '1_0' 'inf' 'one' true [] [1]";
    let whole = "1 3.0 1e2 0x10 '3' '+3' '03' '3.0' '3.' '1e2' '6/2' '300%' '0.5e1'";
    let chance = "0 1 0.5 -0.0 '0' '-0' '1' '1.00' '.5' '1/4' '-1/-4' '25%' \
                  '100%' '100.0%' '5e-1' '20e-2' '2/3'";
    for (lines, good, bad) in [
        (
            &COUNTS[..],
            whole,
            "0 0.0 2.5 1e20 '0' '0.0' '0/3' '0%' '2.5' '2.50'",
        ),
        (
            &["seed = @"],
            &format!("{whole} 0 '0' '18446744073709551615'"),
            "2.5 '2.5' 1e20",
        ),
        (
            &CHANCES,
            chance,
            "1.01 40 '1.01' '2' '40' '101%' '100.5%' '250%' '1000%'",
        ),
        (&WEIGHTS, &format!("{whole} {chance} 1e100"), "1e101"),
    ] {
        for line in lines {
            for value in good.split(' ') {
                validator.assert_both(&with(&line.replace('@', value)), true);
            }
            for value in bad.split(' ').chain(never.split(' ')) {
                validator.assert_both(&with(&line.replace('@', value)), false);
            }
        }
    }
    validator.assert_both(&with("customer.p = ' 1 / 4 '"), true);
    validator.assert_both(&with("customer.p = '25 %'"), true);
}

/// Every choice of some of these entries, as the inside of a table.
fn subsets(entries: &[&str]) -> Vec<String> {
    let mut subsets = vec![String::new()];
    for entry in entries {
        let with_entry: Vec<String> = subsets
            .iter()
            .map(|subset| format!("{subset}{entry}, "))
            .collect();
        subsets.extend(with_entry);
    }
    subsets
}

#[test]
fn both_allow_the_same_keys_together() {
    let validator = SchemaValidator::new();
    let mut lines = Vec::new();
    for keys in subsets(&[
        "horizon = 2",
        "mix = { v = 1 }",
        "order = ['v']",
        "phases = [{}]",
    ]) {
        for model in [
            "",
            "model = 'IID'",
            "model = 'Prophet'",
            "model = 'adversarial'",
        ] {
            lines.push(format!("arrivals = {{ {keys}{model} }}"));
        }
    }
    for keys in subsets(&[
        "hazard = 1",
        "survival = [1]",
        "distribution = { 1 = 1 }",
        "steps = 2",
        "appear = 1",
    ]) {
        lines.push(format!("customer.patience = {{ {keys} }}"));
    }
    let mut accepted = 0;
    for text in lines.iter().map(|line| with(line)) {
        let is_good = reader_accepts(&text);
        validator.assert_both(&text, is_good);
        accepted += usize::from(is_good);
    }
    assert_eq!(
        accepted,
        5 + 4,
        "five forms of arrivals and four of patience"
    );
}

#[test]
fn both_draw_the_same_line_at_what_is_empty_or_out_of_range() {
    let validator = SchemaValidator::new();
    for good in [
        "title = ''",
        "customer.p = {}",
        "customer.w = {}",
        "customer.patience = { survival = [0.9999995] }",
        "customer.patience = { distribution = { ' +03 ' = 0.5, 10000 = 0.5 } }",
        "customer.patience = 1e18",
    ] {
        validator.assert_both(&with(good), true);
    }
    for bad in [
        "title = 1",
        "colour = 1",
        "note = []",
        "note = [{ at = 'end' }]",
        "note = [{ at = 'first-arrival', item = 'u', text = '' }]",
        "note = [{ at = 'end', text = '', tip = 1 }]",
        "note = [{ at = 'end', text = '', hides = [] }]",
        "note = [{ at = 'end', text = '', shows = 'gauge' }]",
        "note = [{ at = 'end', text = '', shows = ['guage'] }]",
        "note = [{ at = 'start', customer = 'v', text = '' }]",
        "note = [{ at = 'first-departure', item = 'u', text = '' }]",
        "item.copies = 100001",
        "customer.patience = { survival = [] }",
        "customer.patience = { survival = [0.9] }",
        "customer.patience = { distribution = {} }",
        "customer.patience = { distribution = { 0 = 1 } }",
        "customer.patience = { distribution = { 10001 = 1 } }",
        "customer.patience = { steps = 10001, appear = 1 }",
        "arrivals = { model = 'iid', horizon = 1000001 }",
        "arrivals = { model = 'iid', horizon = 1, mix = {} }",
        "arrivals = { model = 'prophet', phases = [] }",
        "arrivals = { model = 'adversarial', order = [] }",
        "arrivals = { model = 'adversarial', order = [''] }",
        "arrivals = { model = 'adversarial', order = [{ times = 2 }] }",
    ] {
        validator.assert_both(&with(bad), false);
    }
    for bad in [
        "",
        "item = []\ncustomer = [{ name = 'v', p = 1 }]",
        "item = [{ name = 'u' }]\ncustomer = []",
    ] {
        validator.assert_both(bad, false);
    }
}

/// These are listed in `docs/scenarios.md`.
#[test]
fn only_the_reader_checks_sums_names_and_arithmetic() {
    let validator = SchemaValidator::new();
    for line in [
        "arrivals = { model = 'iid', horizon = 1, mix = { v = 0.5 } }",
        "customer.patience = { survival = [1, 0.2, 0.5] }",
        "customer.patience = { survival = ['1/2'] }",
        "customer.patience = { hazard = {} }",
        "customer.p = { nothing = 1 }",
        "customer.p = '3/2'",
        "item.copies = '100001'",
    ] {
        assert!(
            validator.schema_accepts(&with(line)) && !reader_accepts(&with(line)),
            "{line}"
        );
    }
}

#[test]
fn both_let_a_forecast_leave_keys_out() {
    let validator = SchemaValidator::new();
    for (keys, is_good) in [
        ("", true),
        ("order = ['v', 'v']", true),
        ("model = 'iid'", true),
        ("model = 'prophet'", true),
        ("model = 'iid', mix = { v = 1 }", true),
        ("model = 'iid', order = ['v']", false),
        ("model = 'iid', horizon = 0", false),
        ("colour = 1", false),
    ] {
        validator.assert_both(&with(&format!("forecast = {{ {keys} }}")), is_good);
    }
}
