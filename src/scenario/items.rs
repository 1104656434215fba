//! The `[[item]]` tables, and the tables by item name that refer to them.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::node::Node;
use super::source::Parsed;
use crate::model::{Item, ItemId, limits};
use crate::text::{canonical, quoted, suggest, thousands};

pub const KEYS: [&str; 3] = ["name", "weight", "copies"];

pub struct Catalogue<'a> {
    pub items: Vec<Item>,
    /// The names as written, and the items that each stands for.
    names: Vec<&'a str>,
    places: HashMap<Cow<'a, str>, Range<usize>>,
}

impl<'a> Catalogue<'a> {
    pub fn read(list: Node<'a>) -> Parsed<Self> {
        let mut catalogue = Self {
            items: Vec::new(),
            names: Vec::new(),
            places: HashMap::new(),
        };
        let (mut taken, mut bytes) = (HashSet::new(), 0);
        for entry in list.list("one or more [[item]] tables, with double brackets")? {
            let [name, weight, copies] = entry.fields("an [[item]] table", KEYS)?;
            let name_node = entry.needs(name, "name = \"Atlas\"")?;
            let (name, weight) = (name_node.name()?, weight.map_or(Ok(1.0), Node::weight)?);
            let count = copies.map_or(Ok(1), |copies| copies.whole(1..=limits::ITEMS))?;
            let first = catalogue.items.len();
            bytes += count * name.len();
            if first + count > limits::ITEMS {
                let message = format!(
                    "this makes more than the limit of {} items.",
                    thousands(limits::ITEMS)
                );
                return Err(copies.unwrap_or(name_node).fault(message));
            } else if bytes > limits::FILE_BYTES {
                return Err(
                    name_node.fault("this name is too long for so many copies. Shorten it.")
                );
            }
            let names = (1..=count).map(|i| {
                if count == 1 {
                    name.to_owned()
                } else {
                    format!("{name}#{i}")
                }
            });
            catalogue.items.extend(names.map(|name| Item {
                name,
                weight,
                first_copy: ItemId::new(first),
            }));
            let own = catalogue.items[first..]
                .iter()
                .map(|item| item.name.as_str());
            if let Some(twice) = own
                .chain((count > 1).then_some(name))
                .find(|&name| !taken.insert(canonical(name).into_owned()))
            {
                let advice = "Rename one, or give the first `copies = 2`";
                return Err(
                    name_node.fault(format!("two items are called {}. {advice}.", quoted(twice)))
                );
            }
            catalogue.names.push(name);
            catalogue
                .places
                .insert(canonical(name), first..first + count);
        }
        Ok(catalogue)
    }

    /// One number for every item, or a table by name: the items that each number is for, in listed order.
    pub fn by_item<'n>(
        &self,
        node: Node<'n>,
        number: impl Fn(Node<'n>) -> Parsed<f64>,
    ) -> Parsed<Vec<(Range<usize>, f64)>> {
        if node.is_list() {
            return Err(
                node.expected("one number, or a table by item name such as { Atlas = 0.5 }")
            );
        } else if !node.is_table() {
            return Ok(vec![(0..self.items.len(), number(node)?)]);
        }
        let read = |entry: Node<'n>| match self.places.get(&*canonical(entry.key)) {
            Some(places) => Ok((places.clone(), number(entry)?)),
            None => Err(entry.key_fault(self.unknown(entry.key, entry.is_table()))),
        };
        let mut values = node
            .entries("a table")?
            .map(read)
            .collect::<Parsed<Vec<_>>>()?;
        values.sort_unstable_by_key(|value| value.0.start);
        Ok(values)
    }

    /// The item that a value names.
    pub fn first_copy(&self, node: Node) -> Parsed<ItemId> {
        let name = node.text()?;
        let copies = self
            .places
            .get(&*canonical(name))
            .ok_or_else(|| node.fault(self.unknown(name, false)))?;
        Ok(ItemId::new(copies.start))
    }

    fn unknown(&self, name: &str, is_dotted: bool) -> String {
        let original = name
            .rsplit_once('#')
            .map(|(name, _)| name)
            .filter(|name| self.places.contains_key(&*canonical(name)));
        let hint = match original {
            Some(name) => format!(" Copies share their numbers: write {}.", quoted(name)),
            None if is_dotted => " A name with a dot in it goes in quotes.".into(),
            None => suggest(name, self.names.iter().copied()),
        };
        let hint = if hint.is_empty() {
            " Add an [[item]] with that name."
        } else {
            &hint
        };
        format!("there is no item {}.{hint}", quoted(name))
    }

    /// The name under which the file lists an item.
    pub fn written_name(&self, item: usize) -> &str {
        self.names[self
            .names
            .partition_point(|name| self.places[&*canonical(name)].end <= item)]
    }
}
