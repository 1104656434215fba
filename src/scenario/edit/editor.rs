//! Follows a setting's path into a scenario's document, and changes what it finds.

use std::collections::HashMap;
use std::sync::Arc;

use toml_edit::{DocumentMut, InlineTable, Item, TableLike, Value};

use super::setting::FIXED;
use super::setting::{PathPart, Setting};
use super::tables::{self, names, same_name, set, table_at, tables_in, text_at};
use super::{comments, mix, names as references, schedule};
use crate::error::{Error, Result};
use crate::model::ArrivalModel;
use crate::model::{Instance, Side};
use crate::scenario::{Overrides, Scenario, Source, keys};
use crate::text::{self, count, quoted};

/// An error is a sentence.
type Done = Result<(), String>;

pub struct Editor {
    document: DocumentMut,
    /// For each mix, by its path, the shares that were set one by one. Only the others give way.
    fixed_shares: HashMap<String, Vec<String>>,
}

/// The key of a table that has a fixed set of them.
fn key_among<'k>(step: &PathPart, known: &[&'k str]) -> Result<&'k str, String> {
    let choices = text::list(known, "or");
    let PathPart::Name(name) = step else {
        return Err(format!(
            "* stands for items or customers. Here write {choices}."
        ));
    };
    let found = known.iter().find(|key| *key == name).copied();
    found.ok_or_else(|| {
        let hint = text::suggest(name, known.iter().copied());
        format!(
            "there is no key {} here.{hint} Choose {choices}.",
            quoted(name)
        )
    })
}

/// Those of the names that a step stands for.
fn chosen(step: &PathPart, what: &str, names: &[String]) -> Result<Vec<usize>, String> {
    let PathPart::Name(name) = step else {
        return Ok((0..names.len()).collect());
    };
    if let Some(place) = names.iter().position(|known| same_name(known, name)) {
        return Ok(vec![place]);
    }
    let mut hint = text::suggest(name, names.iter().map(String::as_str));
    if hint.is_empty() {
        let some = names.iter().take(5).map(|name| quoted(name));
        let more = if names.len() > 5 {
            ", among others"
        } else {
            ""
        };
        hint = format!(" There are {}{more}.", text::list(some, "and"));
    }
    Err(format!("there is no {what} {}.{hint}", quoted(name)))
}

/// The places in a list that a step stands for, counted from 1 where it is written.
fn numbered(step: &PathPart, what: &str, length: usize) -> Result<Vec<usize>, String> {
    match step {
        PathPart::All => Ok((0..length).collect()),
        PathPart::Name(number) => match number.parse::<usize>() {
            Ok(number) if (1..=length).contains(&number) => Ok(vec![number - 1]),
            _ => Err(format!(
                "there is no {what} {}. Count from 1: the file has {}.",
                quoted(number),
                count(length, what)
            )),
        },
    }
}

fn ends_here(key: &str, rest: &[PathPart]) -> Done {
    match rest {
        [] => Ok(()),
        _ => Err(format!("the path goes on too far. End it at {key}.")),
    }
}

fn parsed(text: &str) -> Result<DocumentMut> {
    let mut document = text
        .parse()
        .map_err(|error| Error::input(format!("{error}")))?;
    comments::park(&mut document);
    Ok(document)
}

impl Editor {
    pub fn new(text: &str) -> Result<Self> {
        Ok(Self {
            document: parsed(text)?,
            fixed_shares: HashMap::new(),
        })
    }

    /// Takes another text that says the same.
    pub fn go_on_from(&mut self, text: &str) -> Result<()> {
        self.document = parsed(text)?;
        Ok(())
    }

    pub fn text(&mut self) -> String {
        tables::spell_out_empty_tables(&mut self.document);
        comments::unpark(&mut self.document);
        let text = self.document.to_string();
        comments::park(&mut self.document);
        text
    }

    pub fn apply(&mut self, setting: &Setting) -> Done {
        let value = setting.parsed_value().map_err(|why| why + ".")?;
        let [first, rest @ ..] = &setting.path.0[..] else {
            return Ok(());
        };
        match (key_among(first, &keys::FILE)?, rest) {
            ("arrivals", [key, rest @ ..]) => self.in_arrivals(Side::Truth, key, rest, value),
            ("forecast", [key, rest @ ..]) => self.in_arrivals(Side::Forecast, key, rest, value),
            ("forecast", []) if value.as_ref().and_then(Value::as_str) == Some(FIXED) => {
                self.write_out_forecast(&keys::ARRIVALS)
            }
            (list @ ("item" | "customer"), [name, rest @ ..]) => {
                self.in_list(list, name, rest, value)
            }
            (key, rest) => {
                ends_here(key, rest)?;
                set(self.document.as_table_mut(), key, value);
                Ok(())
            }
        }
    }

    fn in_list(
        &mut self,
        list: &str,
        name: &PathPart,
        rest: &[PathPart],
        value: Option<Value>,
    ) -> Done {
        let known = names(&mut self.document, list);
        let places = chosen(name, list, &known);
        let own_keys: &[&str] = if list == "item" {
            &keys::ITEM
        } else {
            &keys::CUSTOMER
        };
        let [key, rest @ ..] = rest else {
            match (name, value) {
                (_, None) => {
                    for place in places? {
                        references::rename_or_remove(&mut self.document, list, &known[place], None);
                    }
                }
                (PathPart::Name(name), Some(Value::InlineTable(fields))) if places.is_err() => {
                    references::add(&mut self.document, list, name, fields);
                }
                _ => {
                    places?;
                    return Err(format!(
                        "the path stops too soon. Add one of {}.",
                        text::list(own_keys, "or")
                    ));
                }
            }
            return Ok(());
        };
        let places = places?;
        let key = key_among(key, own_keys)?;
        if key == "name" {
            ends_here(key, rest)?;
            let new = value.as_ref().and_then(Value::as_str).unwrap_or_default();
            return self.rename(list, &known, &places, new);
        }
        let items = names(&mut self.document, "item");
        let mut entries = tables_in(self.document.get_mut(list));
        for place in places {
            let entry = &mut *entries[place];
            match (key, rest) {
                (_, []) => set(entry, key, value.clone()),
                ("p" | "w", [item, rest @ ..]) => {
                    by_item(entry, key, item, rest, &items, value.as_ref())?;
                }
                ("patience", [form, rest @ ..]) => {
                    let fixed = self
                        .fixed_shares
                        .entry(format!("patience {place}"))
                        .or_default();
                    in_patience(entry, form, rest, &items, fixed, value.as_ref())?;
                }
                _ => ends_here(key, rest)?,
            }
        }
        Ok(())
    }

    fn rename(&mut self, list: &str, known: &[String], places: &[usize], new: &str) -> Done {
        let &[place] = places else {
            return Err(format!(
                "each {list} needs a name of its own. Name one in place of *."
            ));
        };
        if known
            .iter()
            .enumerate()
            .any(|(other, name)| other != place && same_name(name, new))
        {
            return Err(format!(
                "another {list} is called {}. Choose a new name.",
                quoted(new)
            ));
        }
        references::rename_or_remove(&mut self.document, list, &known[place], Some(new));
        Ok(())
    }

    fn in_arrivals(
        &mut self,
        side: Side,
        key: &PathPart,
        rest: &[PathPart],
        value: Option<Value>,
    ) -> Done {
        let key = key_among(key, &keys::ARRIVALS)?;
        let customers = names(&mut self.document, "customer");
        let new_keys = match &value {
            Some(model) if key == "model" => self.keys_for_model(side, model),
            _ => None,
        };
        match side {
            // A forecast that follows the old model could not be read under the new one.
            Side::Truth if key == "model" && self.document.contains_key("forecast") => {
                self.write_out_forecast(&keys::ARRIVALS)?;
            }
            Side::Forecast if !rest.is_empty() => self.write_out_forecast(&[key])?,
            _ => {}
        }
        let arrivals = table_of(&mut self.document, side)?;
        if let Some(new_keys) = new_keys {
            for old in &keys::ARRIVALS[1..] {
                set(arrivals, old, None);
            }
            for (key, written) in new_keys {
                set(arrivals, key, written.parse().ok());
            }
        }
        match (key, rest) {
            (_, []) => set(arrivals, key, value),
            ("mix", [name, rest @ ..]) => {
                let fixed = self
                    .fixed_shares
                    .entry(format!("{side:?} mix"))
                    .or_default();
                in_mix(arrivals, name, rest, &customers, fixed, value.as_ref())?;
            }
            ("phases", [number, key, rest @ ..]) => {
                let mut phases = tables_in(arrivals.get_mut("phases"));
                let key = key_among(key, &keys::PHASE)?;
                for place in numbered(number, "phase", phases.len())? {
                    match (key, rest) {
                        (_, []) => set(phases[place], key, value.clone()),
                        ("mix", [name, rest @ ..]) => {
                            let fixed = self
                                .fixed_shares
                                .entry(format!("{side:?} phase {place}"))
                                .or_default();
                            in_mix(phases[place], name, rest, &customers, fixed, value.as_ref())?;
                        }
                        _ => ends_here(key, rest)?,
                    }
                }
            }
            ("phases", [_]) => return Err("the path stops too soon. Add length or mix.".into()),
            _ => ends_here(key, rest)?,
        }
        Ok(())
    }

    /// The market as it stands, unless it has a fault.
    fn instance(&mut self) -> Option<Arc<Instance>> {
        let source = Source::new("", &self.text());
        let any_star = Overrides {
            star: Some(None),
            ..Overrides::default()
        };
        Some(Scenario::parse(&source, any_star).ok()?.instance)
    }

    /// Gives the forecast those of the `wanted` keys that it takes from the true arrivals.
    fn write_out_forecast(&mut self, wanted: &[&str]) -> Done {
        // The reader will say what is wrong with a market that has a fault.
        let all = self
            .instance()
            .map(|instance| schedule::forecast_keys(&instance));
        let forecast = table_of(&mut self.document, Side::Forecast)?;
        for (key, written) in all.into_iter().flatten() {
            if wanted.contains(&key) && !forecast.contains_key(key) {
                set(forecast, key, written.parse().ok());
            }
        }
        Ok(())
    }

    /// What takes the place of the old model's keys; `None` if they stay, or the model is not
    /// known.
    fn keys_for_model(&mut self, side: Side, model: &Value) -> Option<Vec<(&'static str, String)>> {
        let model = text::choose("", model.as_str()?, &text::keywords::<ArrivalModel>()).ok()?;
        let instance = self.instance()?;
        let old = instance.arrivals_of(side).model;
        let has_same_keys = old == model || (old.is_listed() && model.is_listed());
        // A new forecast takes its mixes from the truth, with nothing rounded.
        let inherits =
            side == Side::Forecast && instance.forecast().is_none() && !model.is_listed();
        (!has_same_keys && !inherits).then(|| schedule::converted(&instance, side, model))
    }
}

/// If it is missing, it is added, and says what its absence did.
fn table_of(document: &mut DocumentMut, side: Side) -> Result<&mut dyn TableLike, String> {
    if !document.contains_key(side.key()) {
        let mut table = toml_edit::Table::new();
        if side == Side::Truth {
            table.insert("model", toml_edit::value("adversarial"));
        }
        document.insert(side.key(), Item::Table(table));
    }
    table_at(document.as_table_mut(), side.key(), |_| InlineTable::new())
}

/// One number for every item becomes a table first.
fn by_item(
    owner: &mut dyn TableLike,
    key: &str,
    item: &PathPart,
    rest: &[PathPart],
    items: &[String],
    value: Option<&Value>,
) -> Done {
    let places = chosen(item, "item", items)?;
    ends_here("the item", rest)?;
    let old = owner
        .get(key)
        .and_then(Item::as_value)
        .and_then(tables::number_in);
    if old.is_some() && old == value.and_then(tables::number_in) {
        return Ok(());
    }
    let table = table_at(owner, key, |for_all| {
        let mut table: InlineTable = items
            .iter()
            .filter_map(|name| Some((name, for_all?.clone())))
            .collect();
        table.fmt();
        table
    })?;
    for place in places {
        set(table, &items[place], value.cloned());
    }
    Ok(())
}

/// A key of one form of patience replaces any other form.
fn in_patience(
    customer: &mut dyn TableLike,
    form: &PathPart,
    rest: &[PathPart],
    items: &[String],
    fixed: &mut Vec<String>,
    value: Option<&Value>,
) -> Done {
    let form = key_among(form, &keys::PATIENCE)?;
    let who = quoted(text_at(customer, "name"));
    let patience = table_at(customer, "patience", |_| InlineTable::new())?;
    let is_timed = |key| matches!(key, "steps" | "appear");
    for other in keys::PATIENCE {
        if other != form && !(is_timed(other) && is_timed(form)) {
            set(patience, other, None);
        }
    }
    match (form, rest) {
        (_, []) => set(patience, form, value.cloned()),
        ("hazard" | "appear", [item, rest @ ..]) => {
            by_item(patience, form, item, rest, items, value)?;
        }
        ("survival", [number]) => {
            let list = patience.get_mut(form).and_then(Item::as_array_mut);
            let list =
                list.ok_or_else(|| format!("{who} has no survival list. Give the whole of one."))?;
            for place in numbered(number, "survival chance", list.len())? {
                if let (Some(old), Some(new)) = (list.get_mut(place), value) {
                    tables::replace_value(old, new.clone());
                }
            }
        }
        ("distribution", [PathPart::Name(length)]) => {
            let shares = table_at(patience, form, |_| InlineTable::new())?;
            set(shares, length, value.cloned());
            fixed.push(length.clone());
            mix::make_whole(shares, fixed, &[]);
        }
        _ => ends_here(form, rest)?,
    }
    Ok(())
}

/// The other shares give way in proportion.
fn in_mix(
    owner: &mut dyn TableLike,
    name: &PathPart,
    rest: &[PathPart],
    customers: &[String],
    fixed: &mut Vec<String>,
    value: Option<&Value>,
) -> Done {
    let places = chosen(name, "customer", customers)?;
    ends_here("the customer", rest)?;
    let uniform = format!("1/{}", customers.len());
    let shares = table_at(owner, "mix", |_| {
        customers
            .iter()
            .map(|name| (name, uniform.as_str()))
            .collect()
    })?;
    for place in places {
        set(shares, &customers[place], value.cloned());
        fixed.push(customers[place].clone());
    }
    mix::make_whole(shares, fixed, customers);
    Ok(())
}
