//! The `[vary]` table: numbers that differ from one student, or one try, to the next.
//!
//! Handed-in homework relies on which value a name picks, so that must never change.

use std::ops::Range;
use std::str::FromStr;

use super::edit::{self, KeyPath, NONE, Setting};
use super::excerpts::Excerpt;
use super::fault::Parsed;
use super::node::Node;
use super::{Overrides, Scenario, Source};
use crate::error::Result;
use crate::model::{Coin, Luck, Seeded};
use crate::text::{self, stable_hash};

const FORM: &str = "paths with lists of values, such as item.Atlas.weight = [30, 40, 50]";
const PARTS: [&str; 4] = ["item", "customer", "arrivals", "forecast"];
const LONGEST_NAME: usize = 100;

/// Whose homework it is. Names that differ only in case are one student.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Student(String);

impl Student {
    pub fn name(&self) -> &str {
        &self.0
    }
}

impl FromStr for Student {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let words: Vec<&str> = name.split_whitespace().collect();
        let name = text::canonical(&words.join(" ").to_lowercase()).into_owned();
        let is_a_name = name.starts_with(char::is_alphanumeric) && !name.contains(text::is_unsafe);
        if is_a_name && name.len() <= LONGEST_NAME {
            Ok(Self(name))
        } else {
            Err(
                "write a short name or number that starts with a letter or a digit, such as s1042"
                    .into(),
            )
        }
    }
}

#[derive(Clone)]
pub struct Variable {
    path: Vec<String>,
    /// Where the file writes each value.
    values: Vec<Range<usize>>,
}

impl Variable {
    fn setting(&self, value: &Range<usize>, file: &str) -> Setting {
        let path: Vec<&str> = self.path.iter().map(String::as_str).collect();
        Setting {
            path: KeyPath::of(&path),
            value: file[value.clone()].into(),
        }
    }

    fn picked_by(&self, seed: &str) -> &Range<usize> {
        let key = stable_hash(&format!("{seed}\n{}", self.path.join("\n")));
        let uniform = Seeded::new(key, 0).uniform(0, Coin::Arrival);
        &self.values[(uniform * self.values.len() as f64) as usize]
    }
}

pub(super) fn read(table: Node, excerpt: &Excerpt) -> Parsed<Vec<Variable>> {
    let mut variables = Vec::new();
    for part in table.entries(FORM)? {
        if !PARTS.contains(&part.key) {
            let parts = text::list(PARTS, "or");
            return Err(part.key_fault(format!(
                "a path here starts with {parts}, and has no quotes around the whole of it. Write {FORM}."
            )));
        }
        gather(part, &[], excerpt, &mut variables)?;
    }
    Ok(variables)
}

fn gather(
    node: Node,
    above: &[String],
    excerpt: &Excerpt,
    variables: &mut Vec<Variable>,
) -> Parsed<()> {
    let path = [above, &[node.key.to_owned()]].concat();
    if node.is_table() {
        return node
            .entries(FORM)?
            .try_for_each(|entry| gather(entry, &path, excerpt, variables));
    }
    let values = node.list("a list of values, such as [30, 40, 50]")?;
    let values = values
        .map(|value| excerpt.locate(value.fault("")).span)
        .collect();
    variables.push(Variable { path, values });
    Ok(())
}

impl Scenario {
    pub fn varies(&self) -> bool {
        !self.notes.variables.is_empty()
    }

    /// The scenario with the values that this seed picks. Its notes go, since they may quote numbers.
    pub fn varied(&self, seed: &str) -> Result<Self> {
        self.with_values(
            self.notes
                .variables
                .iter()
                .map(|variable| (variable, variable.picked_by(seed))),
        )
    }

    /// The market for a student's `tries`-th further try. Some value differs from the try before.
    pub fn for_practice(&self, tries: usize) -> Result<Self> {
        let variables = &self.notes.variables;
        let seed = format!("try {tries}");
        // The longest list goes round in turn, so that no two tries in a row are the same.
        let longest = (0..variables.len()).max_by_key(|&place| variables[place].values.len());
        let pick = |(place, variable): (usize, &'_ Variable)| {
            if Some(place) == longest {
                variable.values[tries % variable.values.len()].clone()
            } else {
                variable.picked_by(&seed).clone()
            }
        };
        let values: Vec<Range<usize>> = variables.iter().enumerate().map(pick).collect();
        self.with_values(variables.iter().zip(&values))
    }

    fn with_values<'a>(
        &self,
        values: impl Iterator<Item = (&'a Variable, &'a Range<usize>)>,
    ) -> Result<Self> {
        let source = &self.notes.source;
        let mut settings: Vec<Setting> = values
            .map(|(variable, value)| variable.setting(value, &source.text))
            .collect();
        settings.extend(self.varies().then(|| Setting::new(&["note"], NONE)));
        let text = edit::apply(source, &settings).map_err(|error| error.at(&source.name))?;
        Self::parse(&Source::new(&source.name, &text), Overrides::default())
    }

    /// Tries each listed value alone. An error points at the first that the market cannot take.
    pub fn check_variables(&self) -> Result<()> {
        for variable in &self.notes.variables {
            for value in &variable.values {
                self.with_values([(variable, value)].into_iter())
                    .map_err(|error| self.fault_at(value.clone(), error.reason()))?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::sync::Arc;

    use super::*;
    use crate::scenario::edit::Edits;
    use crate::testing::parse;

    const STALL: &str = "item = [{ name = 'a' }, { name = 'b c' }]\n\
                         customer = [{ name = 'v', p = 0.5 }]\n\
                         note = [{ at = 'end', text = 'Half.' }]\n\
                         [vary]\n\
                         item.a.weight = [10, 20, 30]\n\
                         customer.v.p.'b c' = ['10%', 0.2]\n\
                         customer.v.patience = [2, { hazard = 0.5 }]\n";

    fn numbers(scenario: &Scenario) -> String {
        let customer = &scenario.instance.customers[0];
        format!(
            "{} {} {:?}",
            customer.edges[0].w, customer.edges[1].p, customer.patience
        )
    }

    #[test]
    fn every_combination_comes_up_and_the_notes_go() {
        let scenario = parse(STALL);
        let varied: Vec<Scenario> = (0..200)
            .map(|seed| scenario.varied(&format!("s{seed}")).unwrap())
            .collect();
        assert_eq!(varied.iter().map(numbers).collect::<HashSet<_>>().len(), 12);
        assert!(
            varied
                .iter()
                .all(|own| own.notes().is_empty() && own.varies())
        );
    }

    #[test]
    fn a_name_is_one_student_however_it_is_typed() {
        let same = ["Zoë Li", " zoe\u{308}  LI "].map(|name| name.parse::<Student>().unwrap());
        assert_eq!(same[0], same[1]);
        assert!(
            ["", " ", "--x", "a\u{1b}b"]
                .iter()
                .all(|name| name.parse::<Student>().is_err())
        );
    }

    #[test]
    fn paths_follow_an_edit() {
        let source = Arc::new(Source::new("test.toml", STALL));
        for setting in [
            "item.a.name=z",
            "item.b c.name=z",
            "item.a=none",
            "item.b c=none",
            "customer.v.name=z",
        ] {
            let edits = Edits::of(vec![setting.parse().unwrap()]);
            let edited = Scenario::edited(&source, edits, Overrides::default()).unwrap();
            edited.check_variables().unwrap();
            assert_eq!(
                edited.notes.variables.len(),
                if setting.ends_with("none") { 2 } else { 3 },
                "{setting}"
            );
        }
    }

    #[test]
    fn a_value_that_the_market_cannot_take_is_shown_where_it_stands() {
        for (old, new, wanted) in [
            ("0.2]", "2]", "test.toml:6:30: a probability"),
            ("item.a.", "item.x.", "test.toml:5:18: there is no item"),
        ] {
            let error = parse(&STALL.replace(old, new))
                .check_variables()
                .unwrap_err();
            assert!(error.to_string().starts_with(wanted), "{error}");
        }
    }
}
