//! Small changes to a TOML document that leave its comments and layout alone.

use toml_edit::visit_mut::{self, VisitMut};
use toml_edit::{DocumentMut, InlineTable, Item, Key, TableLike, Value};

use super::comments;
use crate::scenario::{draft, parse_number};
use crate::text::canonical;

/// The tables of a list, whether it is written with `[[…]]` or inline.
pub fn tables_in(list: Option<&mut Item>) -> Vec<&mut dyn TableLike> {
    let Some(list) = list else { return Vec::new() };
    match list {
        Item::ArrayOfTables(tables) => tables
            .iter_mut()
            .map(|table| table as &mut dyn TableLike)
            .collect(),
        Item::Value(Value::Array(values)) => {
            let tables = values.iter_mut().filter_map(Value::as_inline_table_mut);
            tables.map(|table| table as &mut dyn TableLike).collect()
        }
        _ => Vec::new(),
    }
}

/// The text under a key, or nothing.
pub fn text_at<'a>(table: &'a dyn TableLike, key: &str) -> &'a str {
    table.get(key).and_then(Item::as_str).unwrap_or_default()
}

/// The names of the items, or of the customers.
pub fn names(document: &mut DocumentMut, list: &str) -> Vec<String> {
    let tables = tables_in(document.get_mut(list));
    tables
        .iter()
        .map(|table| text_at(*table, "name").to_owned())
        .collect()
}

pub fn same_name(one: &str, other: &str) -> bool {
    one == other || canonical(one) == canonical(other)
}

/// The key as the table spells it.
fn spelling(table: &dyn TableLike, name: &str) -> Option<String> {
    if table.contains_key(name) {
        return Some(name.into());
    }
    table
        .iter()
        .map(|(key, _)| key)
        .find(|key| same_name(key, name))
        .map(String::from)
}

pub fn number_in(value: &Value) -> Option<f64> {
    match value {
        Value::Integer(whole) => Some(*whole.value() as f64),
        Value::Float(number) => Some(*number.value()),
        Value::String(text) => parse_number(text.value()),
        _ => None,
    }
}

pub fn number_at(table: &dyn TableLike, name: &str) -> Option<f64> {
    number_in(table.get(&spelling(table, name)?)?.as_value()?)
}

/// In its shortest form.
pub fn number(x: f64) -> Value {
    draft::number(x).parse().unwrap_or_else(|_| x.into())
}

/// Sets a key, or with `None` removes it.
pub fn set(table: &mut dyn TableLike, name: &str, value: Option<Value>) {
    match (spelling(table, name), value) {
        (Some(key), Some(value)) => {
            if let Some(slot) = table.get_mut(&key) {
                replace(slot, value);
            }
        }
        (Some(key), None) => {
            table.remove(&key);
            free_last_value(table);
        }
        (None, Some(value)) => {
            free_last_value(table);
            table.insert(name, Item::Value(value));
        }
        (None, None) => {}
    }
}

/// The last value of an inline table carries the space before the brace. This hands that back to
/// the default spacing.
fn free_last_value(table: &mut dyn TableLike) {
    let Some((_, Item::Value(last))) = table.iter_mut().last() else {
        return;
    };
    let is_plain = |text: Option<&toml_edit::RawString>| {
        text.and_then(|text| text.as_str())
            .is_none_or(|text| matches!(text, "" | " "))
    };
    if is_plain(last.decor().prefix()) && is_plain(last.decor().suffix()) {
        last.decor_mut().clear();
    }
}

/// What already says the same stays as it is written.
fn replace(slot: &mut Item, new: Value) {
    match (slot, new) {
        (Item::Value(old), new) => replace_value(old, new),
        (Item::Table(old), Value::InlineTable(new)) => replace_entries(old, new),
        (slot, new) => *slot = Item::Value(new),
    }
}

pub fn replace_value(old: &mut Value, new: Value) {
    match (old, new) {
        (Value::InlineTable(old), Value::InlineTable(new)) => replace_entries(old, new),
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            for (old, new) in old.iter_mut().zip(new) {
                replace_value(old, new);
            }
        }
        (old, mut new) => {
            let is_same = match (&*old, &new) {
                (Value::String(old), Value::String(new)) => old.value() == new.value(),
                // A float would round the largest seeds.
                (Value::Integer(old), Value::Integer(new)) => old.value() == new.value(),
                _ => number_in(old).is_some() && number_in(old) == number_in(&new) && !new.is_str(),
            };
            if !is_same {
                *new.decor_mut() = comments::outer_decor(old);
                *old = new;
            }
        }
    }
}

fn replace_entries(old: &mut dyn TableLike, new: InlineTable) {
    let keys: Vec<String> = old.iter().map(|(key, _)| key.to_owned()).collect();
    for key in keys.iter().filter(|key| spelling(&new, key).is_none()) {
        set(old, key, None);
    }
    for (key, mut value) in new {
        value.decor_mut().clear();
        set(old, &key, Some(value));
    }
}

/// Gives a key another name, in the same place.
pub fn rename_key(table: &mut dyn TableLike, old: &str, new: &str) {
    let Some(old) = spelling(table, old) else {
        return;
    };
    let entry = |(name, _): (&str, _)| {
        let (key, item) = table.get_key_value(name)?;
        Some((key.clone(), item.clone()))
    };
    let entries: Vec<(Key, Item)> = table.iter().filter_map(entry).collect();
    table.clear();
    for (mut key, item) in entries {
        if key.get() == old {
            key = Key::new(new).with_leaf_decor(key.leaf_decor().clone());
        }
        table.entry_format(&key).or_insert(item);
    }
}

/// The table under a key. Anything else that is there gives way to one with these entries.
pub fn table_at<'a>(
    table: &'a mut dyn TableLike,
    key: &str,
    entries: impl FnOnce(Option<&Value>) -> InlineTable,
) -> Result<&'a mut dyn TableLike, String> {
    if !table.get(key).is_some_and(Item::is_table_like) {
        let new = entries(table.get(key).and_then(Item::as_value));
        set(table, key, Some(new.into()));
    }
    let found = table.get_mut(key).and_then(Item::as_table_like_mut);
    found.ok_or_else(|| format!("{key} is no table"))
}

/// With no entry left, a table that is only implied by dotted keys or by headers would vanish.
pub fn spell_out_empty_tables(document: &mut DocumentMut) {
    struct Speller;
    impl VisitMut for Speller {
        fn visit_table_like_kv_mut(&mut self, _: toml_edit::KeyMut<'_>, item: &mut Item) {
            visit_mut::visit_item_mut(self, item);
            let is_implied = item.as_table().is_some_and(toml_edit::Table::is_implicit);
            if let Some(table) = item.as_table_like()
                && table.is_empty()
                && (is_implied || table.is_dotted())
            {
                *item = toml_edit::value(InlineTable::new());
            }
        }
    }
    Speller.visit_document_mut(document);
}
