//! The same settings on one scenario, written in all of TOML's forms and with comments everywhere.

use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use toml::{Table, Value};

use super::tests::edited;
use crate::testing::{STOCKED, rng};

const HEADER: &str = "#:schema ./scenario.schema.json\n# A header.\n";

/// Writes each table in a form of its own. A comment holds its number and the path that it is on.
struct Scribe {
    rng: Xoshiro256PlusPlus,
    comments: Vec<String>,
}

impl Scribe {
    fn comment(&mut self, about: &str) -> String {
        self.comments
            .push(format!("# {} {about}/;", self.comments.len()));
        format!("{}\n", self.comments.last().unwrap())
    }

    fn about_entry(about: &str, entry: &Value) -> String {
        let name = entry.get("name").unwrap_or(entry).as_str();
        format!("{about}/{}", name.unwrap_or("entry"))
    }

    /// `key = value`, or several such with dotted keys, each with what it is about.
    fn pairs(&mut self, key: &str, value: &Value, about: &str) -> Vec<(String, String)> {
        match value {
            Value::Table(table) if !table.is_empty() && self.rng.random_bool(0.4) => {
                let inner = |(name, value)| {
                    self.pairs(&format!("{key}.{name}"), value, &format!("{about}/{name}"))
                };
                table.iter().flat_map(inner).collect()
            }
            _ => vec![(
                format!("{key} = {}", self.inline(value, about)),
                about.into(),
            )],
        }
    }

    fn inline(&mut self, value: &Value, about: &str) -> String {
        let (open, close, entries): (_, _, Vec<_>) = match value {
            Value::Table(table) => {
                let inner =
                    |(key, value): (&String, _)| self.pairs(key, value, &format!("{about}/{key}"));
                ('{', '}', table.iter().flat_map(inner).collect())
            }
            Value::Array(values) => {
                let inner = |value| {
                    let about = Self::about_entry(about, value);
                    (self.inline(value, &about), about)
                };
                ('[', ']', values.iter().map(inner).collect())
            }
            plain => return plain.to_string(),
        };
        if self.rng.random_bool(0.4) {
            let entries: Vec<_> = entries.into_iter().map(|(text, _)| text).collect();
            return format!("{open}{}{close}", entries.join(", "));
        }
        let mut out = format!("{open} {}", self.comment(about));
        for (place, (text, about)) in entries.iter().enumerate() {
            let has_comma = place + 1 < entries.len() || self.rng.random_bool(0.7);
            out += &format!("  {}", self.comment(about));
            out += &format!(
                "  {text}{} {}",
                if has_comma { "," } else { "" },
                self.comment(about)
            );
        }
        format!("{out}{close}")
    }

    fn header(&mut self, header: &str, about: &str) -> String {
        format!(
            "\n{}\n{}{header} {}",
            self.comment("free"),
            self.comment(about),
            self.comment(about)
        )
    }

    /// The table's own lines, and then the tables under headers.
    fn body(&mut self, table: &Table, path: &str, about: &str) -> [String; 2] {
        let [mut own, mut below] = [String::new(), String::new()];
        for (key, value) in table {
            let [path, about] = [format!("{path}{key}"), format!("{about}/{key}")];
            let has_header = self.rng.random_bool(0.6);
            match value {
                Value::Table(inner) if has_header => {
                    let [lines, tables] = self.body(inner, &format!("{path}."), &about);
                    if !lines.is_empty() || tables.is_empty() {
                        below += &self.header(&format!("[{path}]"), &about);
                    }
                    below += &(lines + &tables);
                }
                Value::Array(entries) if has_header && entries[0].is_table() => {
                    for entry in entries {
                        let about = Self::about_entry(&about, entry);
                        below += &self.header(&format!("[[{path}]]"), &about);
                        below += &self
                            .body(entry.as_table().unwrap(), &format!("{path}."), &about)
                            .concat();
                    }
                }
                _ => {
                    for (text, about) in self.pairs(key, value, &about) {
                        own += &format!("{}{text} {}", self.comment(&about), self.comment(&about));
                    }
                }
            }
        }
        [own, below]
    }
}

const CHANGES: [&str; 22] = [
    "seed=3",
    "title=Mine",
    "item.u0.weight=7",
    "item.u1.name=other",
    "item.*.stock=4",
    "item.new={weight=2}",
    "customer.v0.name=somebody",
    "customer.new={p={u0=0.5}}",
    "customer.v0.p=0.3",
    "customer.v1.p={u0=0.2}",
    "customer.*.p.u1=0.25",
    "customer.v0.w.u0=9",
    "customer.*.patience=2",
    "customer.v0.patience.hazard=0.3",
    "customer.*.patience.hazard.*=0.2",
    "customer.v1.patience.survival=[1, 0.5]",
    "arrivals.model=iid",
    "arrivals.model=prophet",
    "arrivals.model=adversarial",
    "arrivals.mix.v0=0.9",
    "arrivals.phases.1.mix.v1=0.1",
    "arrivals.order=['v1']",
];

/// Each with the name or key whose comments may go with it.
const REMOVALS: [(&str, &str); 6] = [
    ("item.u0=none", "/u0/"),
    ("item.u1=none", "/u1/"),
    ("customer.v0=none", "/v0/"),
    ("customer.v1=none", "/v1/"),
    ("customer.*.p.u0=none", "/u0/"),
    ("customer.v0.patience=none", "/patience/"),
];

#[test]
fn every_form_of_a_file_takes_the_same_settings_and_keeps_its_comments() {
    let mut accepted = 0;
    for seed in 0..1500 {
        let plain = STOCKED.text(seed);
        let mut scribe = Scribe {
            rng: rng(seed),
            comments: Vec::new(),
        };
        let body = scribe.body(&plain.parse().unwrap(), "", "").concat();
        let text = format!("{HEADER}\n{body}");
        let mut settings: Vec<&str> = CHANGES
            .sample(&mut scribe.rng, seed as usize % 3)
            .copied()
            .collect();
        let removal = REMOVALS.choose(&mut scribe.rng).filter(|_| seed % 2 == 0);
        settings.splice(..0, removal.map(|removal| removal.0));

        let (wanted, got) = match (edited(&plain, &settings), edited(&text, &settings)) {
            (Ok(wanted), Ok(got)) => (wanted, got),
            (Err(_), Err(_)) => continue,
            (wanted, got) => panic!(
                "{settings:?}: {:?} but {:?}\n{text}",
                wanted.err(),
                got.err()
            ),
        };
        let new = got.written.text();
        assert_eq!(got.instance, wanted.instance, "{settings:?}\n{new}");
        assert!(new.starts_with(HEADER), "{settings:?}\n{new}");
        for comment in &scribe.comments {
            // A list of customers goes with the last of them.
            let is_on_a_list = ["/order/;", "/mix/;"]
                .iter()
                .any(|key| comment.ends_with(key));
            let may_go = removal.is_some_and(|(_, about)| {
                comment.contains(about) || (is_on_a_list && about.starts_with("/v"))
            });
            let times = new.matches(comment.as_str()).count();
            assert!(
                times == 1 || (times == 0 && may_go),
                "{comment} {settings:?}\n{text}\n{new}"
            );
        }
        accepted += 1;
    }
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn a_removal_takes_along_only_the_comments_on_its_own_lines() {
    let text = include_str!("../../../tests/faults/comments-lost.toml");
    for (setting, gone) in [
        ("item.Lamp=none", &["\n[[item]]\nname = \"Lamp\"\n"][..]),
        (
            "customer.tourist=none",
            &[
                "\n[[customer]]\nname = \"tourist\"\np = 0.4\n",
                "  \"tourist\", # noon\n",
            ],
        ),
        (
            "customer.local=none",
            &[
                "\n[[customer]]\nname = \"local\"\np = 0.5\n",
                "  \"local\",   # morning\n",
                "  \"local\",   # evening\n",
            ],
        ),
    ] {
        let wanted = gone
            .iter()
            .fold(text.to_owned(), |text, part| text.replace(part, ""));
        assert_eq!(edited(text, &[setting]).unwrap().written.text(), wanted);
    }
}
