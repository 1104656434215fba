//! The `[[item]]` tables, and the tables by item name that refer to them.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::fault::{Parsed, too_many};
use super::keys;
use super::node::Node;
use crate::model::{Item, ItemId, limits};
use crate::text::{canonical, quoted, suggest};

#[derive(Default)]
pub struct Catalogue<'a> {
    pub items: Vec<Item>,
    /// The name of each `[[item]]` table, in the file's order.
    written_names: Vec<&'a str>,
    /// The items that each of those names stands for, under its canonical form.
    copies_by_name: HashMap<Cow<'a, str>, Range<usize>>,
}

/// A number that a file gives for some consecutive items.
pub struct ItemsValue {
    pub items: Range<usize>,
    pub value: f64,
}

impl<'a> Catalogue<'a> {
    pub fn read(list: Node<'a>) -> Parsed<Self> {
        let mut catalogue = Self::default();
        let mut taken_names = HashSet::new();
        let mut name_bytes = 0;
        for entry in list.list("one or more [[item]] tables, with double brackets")? {
            let [name, weight, stock, copies] = entry.fields("an [[item]] table", keys::ITEM)?;
            let name_node = entry.needs(name, "name = \"Atlas\"")?;
            let name = name_node.name()?;
            let weight = weight.map_or(Ok(1.0), Node::weight)?;
            let stock = stock.map_or(Ok(1), |stock| stock.whole(1..=limits::STOCK))?;
            let count = copies.map_or(Ok(1), |copies| copies.whole(1..=limits::ITEMS))?;

            let first = catalogue.items.len();
            if first + count > limits::ITEMS {
                let message = too_many("items", limits::ITEMS);
                return Err(copies.unwrap_or(name_node).fault(message));
            }
            // Each copy holds the name again, so a small file could otherwise fill the memory.
            name_bytes = name.len().saturating_mul(count).saturating_add(name_bytes);
            if name_bytes > limits::FILE_BYTES {
                let message = "this name is too long for so many copies. Shorten it.";
                return Err(name_node.fault(message));
            }

            catalogue.add(name, weight, stock as u32, count);
            for item in &catalogue.items[first..] {
                take_name(&mut taken_names, &item.name, name_node)?;
            }
            // No copy has the bare name, yet tables by item name use it for them all.
            if count > 1 {
                take_name(&mut taken_names, name, name_node)?;
            }
        }
        Ok(catalogue)
    }

    fn add(&mut self, name: &'a str, weight: f64, stock: u32, count: usize) {
        let first = self.items.len();
        for copy in 1..=count {
            let name = if count == 1 {
                name.to_owned()
            } else {
                format!("{name}#{copy}")
            };
            self.items.push(Item {
                name,
                weight,
                stock,
                first_copy: ItemId::new(first),
            });
        }
        self.written_names.push(name);
        self.copies_by_name
            .insert(canonical(name), first..first + count);
    }

    fn copies(&self, name: &str) -> Option<Range<usize>> {
        self.copies_by_name.get(&*canonical(name)).cloned()
    }

    /// Reads one number for every item, or a table by name. The result is in the items' order.
    pub fn by_item<'n>(
        &self,
        node: Node<'n>,
        read_number: impl Fn(Node<'n>) -> Parsed<f64>,
    ) -> Parsed<Vec<ItemsValue>> {
        if node.is_list() {
            let form = "one number, or a table by item name such as { Atlas = 0.5 }";
            return Err(node.expected(form));
        }
        if !node.is_table() {
            let items = 0..self.items.len();
            let value = read_number(node)?;
            return Ok(vec![ItemsValue { items, value }]);
        }
        let mut values = Vec::new();
        for entry in node.entries("a table")? {
            let Some(items) = self.copies(entry.key) else {
                // TOML reads `a.b = 1` as a table called `a`.
                let is_dotted = entry.is_table();
                return Err(entry.key_fault(self.unknown_item(entry.key, is_dotted)));
            };
            let value = read_number(entry)?;
            values.push(ItemsValue { items, value });
        }
        values.sort_unstable_by_key(|value| value.items.start);
        Ok(values)
    }

    /// The item that a value names.
    pub fn first_copy(&self, node: Node) -> Parsed<ItemId> {
        let name = node.text()?;
        match self.copies(name) {
            Some(copies) => Ok(ItemId::new(copies.start)),
            None => Err(node.fault(self.unknown_item(name, false))),
        }
    }

    fn unknown_item(&self, name: &str, is_dotted: bool) -> String {
        let mut hint = if let Some((original, _)) = name.rsplit_once('#')
            && self.copies(original).is_some()
        {
            format!(" Copies share their numbers: write {}.", quoted(original))
        } else if is_dotted {
            " A name with a dot in it goes in quotes.".into()
        } else {
            suggest(name, self.written_names.iter().copied())
        };
        if hint.is_empty() {
            hint = " Add an [[item]] with that name.".into();
        }
        format!("there is no item {}.{hint}", quoted(name))
    }

    /// The name under which the file lists an item.
    pub fn written_name(&self, item: usize) -> &str {
        let is_earlier = |name: &&str| self.copies_by_name[&*canonical(name)].end <= item;
        let table = self.written_names.partition_point(is_earlier);
        self.written_names[table]
    }
}

fn take_name(taken: &mut HashSet<String>, name: &str, written_at: Node) -> Parsed<()> {
    let is_new = taken.insert(canonical(name).into_owned());
    if is_new {
        return Ok(());
    }
    let advice = "Rename one, or give the first `stock = 2` or `copies = 2`";
    Err(written_at.fault(format!("two items are called {}. {advice}.", quoted(name))))
}
