//! Adding, renaming and removing an item or a customer, together with all that refers to it.

use toml_edit::{DocumentMut, InlineTable, Item, TableLike, Value};

use super::mix;
use super::tables::{self, same_name, set, tables_in, text_at};

pub fn add(document: &mut DocumentMut, list: &str, name: &str, fields: InlineTable) {
    let mut entry = InlineTable::new();
    entry.insert("name", name.into());
    entry.extend(fields);
    entry.fmt();
    match document.entry(list).or_insert_with(toml_edit::array) {
        Item::ArrayOfTables(tables) => tables.push(entry.into_table()),
        Item::Value(Value::Array(values)) => values.push(entry),
        _ => {}
    }
}

/// With no new name, it is removed, and so is any note or question about it.
pub fn rename_or_remove(document: &mut DocumentMut, list: &str, old: &str, new: Option<&str>) {
    update_entries(document.get_mut(list), "name", old, new);
    if list == "item" {
        update_questions(document, old, new);
    }
    for captions in ["note", "question"] {
        update_entries(document.get_mut(captions), list, old, new);
        if tables_in(document.get_mut(captions)).is_empty() {
            document.remove(captions);
        }
    }
    if let Some(vary) = table_under(document.as_table_mut(), "vary") {
        update_variables(vary, list, old, new);
    }
    if list == "item" {
        for customer in tables_in(document.get_mut("customer")) {
            update_edges(customer, old, new);
        }
    } else {
        for side in ["arrivals", "forecast"] {
            if let Some(arrivals) = table_under(document.as_table_mut(), side) {
                update_arrivals(arrivals, old, new);
            }
        }
    }
}

fn update_arrivals(arrivals: &mut dyn TableLike, old: &str, new: Option<&str>) {
    update_entries(arrivals.get_mut("order"), "customer", old, new);
    let is_emptied = arrivals
        .get("order")
        .and_then(Item::as_array)
        .is_some_and(toml_edit::Array::is_empty);
    if is_emptied {
        set(arrivals, "order", None);
    }
    update_mix(arrivals, old, new);
    for phase in tables_in(arrivals.get_mut("phases")) {
        update_mix(phase, old, new);
    }
}

fn table_under<'a>(owner: &'a mut dyn TableLike, key: &str) -> Option<&'a mut dyn TableLike> {
    owner.get_mut(key)?.as_table_like_mut()
}

/// In a customer's tables by item name.
fn update_edges(customer: &mut dyn TableLike, old: &str, new: Option<&str>) {
    update_keys(customer, ["p", "w"], old, new);
    if let Some(patience) = table_under(customer, "patience") {
        update_keys(patience, ["hazard", "appear"], old, new);
    }
}

/// In the paths of `[vary]`.
fn update_variables(vary: &mut dyn TableLike, list: &str, old: &str, new: Option<&str>) {
    update_keys(vary, [list], old, new);
    if list == "item" {
        let customers = table_under(vary, "customer")
            .into_iter()
            .flat_map(TableLike::iter_mut);
        for customer in customers.filter_map(|(_, customer)| customer.as_table_like_mut()) {
            update_edges(customer, old, new);
        }
    } else {
        for side in ["arrivals", "forecast"] {
            if let Some(arrivals) = table_under(vary, side) {
                update_keys(arrivals, ["mix"], old, new);
            }
        }
    }
}

/// In their orders and prices. A question whose order loses the item is marked as being about it,
/// and so goes with it.
fn update_questions(document: &mut DocumentMut, old: &str, new: Option<&str>) {
    for question in tables_in(document.get_mut("question")) {
        update_keys(question, ["prices", "draws"], old, new);
        let order = question.get("order").and_then(Item::as_array);
        let mut names = order.into_iter().flatten().filter_map(Value::as_str);
        let has_it = names.any(|name| same_name(name, old));
        drop(names);
        if has_it && new.is_none() {
            set(question, "item", Some(old.into()));
        }
        update_entries(question.get_mut("order"), "", old, new);
    }
}

/// In a list, the entries that are the name, or have it under `key`.
fn update_entries(list: Option<&mut Item>, key: &str, old: &str, new: Option<&str>) {
    let names_it = |table: &dyn TableLike| same_name(text_at(table, key), old);
    let is_it = |value: &Value| value.as_str().is_some_and(|name| same_name(name, old));
    match (list, new) {
        (Some(Item::ArrayOfTables(tables)), None) => tables.retain(|table| !names_it(table)),
        (Some(Item::Value(Value::Array(values))), None) => {
            values.retain(|value| {
                !is_it(value) && !value.as_inline_table().is_some_and(|table| names_it(table))
            });
        }
        (Some(list), Some(new)) => {
            for value in list
                .as_array_mut()
                .into_iter()
                .flat_map(toml_edit::Array::iter_mut)
            {
                if is_it(value) {
                    tables::replace_value(value, new.into());
                }
            }
            for table in tables_in(Some(list))
                .into_iter()
                .filter(|table| names_it(*table))
            {
                set(table, key, Some(new.into()));
            }
        }
        _ => {}
    }
}

/// In the tables by name that stand under these keys.
fn update_keys<const N: usize>(
    owner: &mut dyn TableLike,
    keys: [&str; N],
    old: &str,
    new: Option<&str>,
) {
    for key in keys {
        match (owner.get_mut(key).and_then(Item::as_table_like_mut), new) {
            (Some(table), Some(new)) => tables::rename_key(table, old, new),
            (Some(table), None) => set(table, old, None),
            (None, _) => {}
        }
    }
}

fn update_mix(owner: &mut dyn TableLike, old: &str, new: Option<&str>) {
    update_keys(owner, ["mix"], old, new);
    let Some(shares) = owner
        .get_mut("mix")
        .and_then(Item::as_table_like_mut)
        .filter(|_| new.is_none())
    else {
        return;
    };
    if shares.is_empty() {
        set(owner, "mix", None);
    } else {
        mix::make_whole(shares, &[], &[]);
    }
}
