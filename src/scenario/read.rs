//! A whole scenario file.

use std::collections::HashMap;
use std::sync::Arc;

use super::items::Catalogue;
use super::node::{Node, parse_document};
use super::source::{Fault, Parsed, Source};
use super::{Notes, Scenario, arrivals, customer, note, pieces};
use crate::error::Result;
use crate::model::{Customer, Instance, TypeId, limits};
use crate::star::{self, StarChoice};
use crate::text::{canonical, quoted, thousands};

/// The first five are plain values, which TOML only allows above the first table.
pub const KEYS: [&str; 9] = [
    "title",
    "about",
    "seed",
    "algorithm",
    "star",
    "arrivals",
    "item",
    "customer",
    "note",
];
const CUSTOMERS: &str = "one or more [[customer]] tables, with double brackets";

pub fn too_many_types() -> String {
    format!(
        "this makes more than the limit of {} customer types.",
        thousands(limits::TYPES)
    )
}

/// A fault, and whether it is already placed in the file, not in the piece that holds all but the customers.
enum Placed {
    InRest(Fault),
    InFile(Fault),
}

impl From<Fault> for Placed {
    fn from(fault: Fault) -> Self {
        Self::InRest(fault)
    }
}

pub fn scenario(source: &Source, check_stars: bool, whole_bytes: usize) -> Result<Scenario> {
    let (rest, apart) =
        pieces::split(&source.text, whole_bytes).map_err(|fault| source.explain(&fault))?;
    document(source, &rest.text(&source.text), &apart, check_stars).map_err(|placed| match placed {
        Placed::InRest(fault) => source.explain(&rest.locate(fault)),
        Placed::InFile(fault) => source.explain(&fault),
    })
}

fn document(
    source: &Source,
    text: &str,
    apart: &[pieces::Piece],
    check_stars: bool,
) -> Result<Scenario, Placed> {
    let document = parse_document(text)?;
    let root = Node::root(&document);
    let [
        title,
        about,
        seed,
        algorithm,
        star,
        arrivals,
        items,
        customers,
        notes,
    ] = root.fields("a table", KEYS)?;
    let missing = |table: &str| {
        root.fault(format!(
            "the scenario has no [[{table}]]. `tui new` writes one to start from."
        ))
    };
    let catalogue = Catalogue::read(items.ok_or_else(|| missing("item"))?)?;
    let mut types = Types {
        catalogue,
        star,
        check_stars,
        list: vec![],
        stars: vec![],
        places: HashMap::new(),
        edges: 0,
    };
    subroutine(star)?;
    match customers {
        None if apart.is_empty() => return Err(missing("customer").into()),
        Some(list) if !apart.is_empty() => {
            return Err(list.key_fault(format!("write all as {CUSTOMERS}.")).into());
        }
        Some(list) => list
            .list(CUSTOMERS)?
            .try_for_each(|entry| types.add(entry, &|fault| fault))?,
        None => {}
    }
    for piece in apart {
        let (text, locate) = (piece.text(&source.text), |fault| piece.locate(fault));
        let in_file = |fault| Placed::InFile(locate(fault));
        let document = parse_document(&text).map_err(in_file)?;
        for list in Node::root(&document).entries("a table").map_err(in_file)? {
            list.list(CUSTOMERS)
                .map_err(in_file)?
                .try_for_each(|entry| types.add(entry, &locate))?;
        }
    }
    let arrivals = arrivals::read(arrivals, &types.list)?;
    let read_note = |entry| note::read(entry, |name| types.find(name), &types.catalogue);
    let notes = match notes {
        Some(list) => list
            .list("[[note]] tables, with double brackets")?
            .map(read_note)
            .collect::<Parsed<_>>()?,
        None => Vec::new(),
    };
    let algorithm = algorithm.map_or(Ok(None), |node| {
        node.keyword("algorithm", &crate::online::choices())
    })?;
    let stars: Arc<[StarChoice]> = types.stars.into();
    Ok(Scenario {
        title: title
            .map(Node::text)
            .transpose()?
            .map_or_else(|| source.stem(), str::to_owned),
        about: about.map_or(Ok(""), Node::text)?.to_owned(),
        seed: seed.map_or(Ok(1), Node::seed)?,
        algorithm,
        instance: Arc::new(Instance::new(types.catalogue.items, types.list, arrivals)),
        stars: stars.clone(),
        notes: Arc::new(Notes {
            list: notes,
            algorithm,
            stars,
        }),
    })
}

fn subroutine(node: Option<Node>) -> Parsed<StarChoice> {
    node.map_or(Ok(None), |node| {
        node.keyword("subroutine", &star::choices())
    })
}

/// The customer types read so far.
struct Types<'a> {
    catalogue: Catalogue<'a>,
    /// The file's own `star`.
    star: Option<Node<'a>>,
    check_stars: bool,
    list: Vec<Customer>,
    stars: Vec<StarChoice>,
    places: HashMap<String, TypeId>,
    edges: usize,
}

impl Types<'_> {
    /// The type that a value names.
    fn find(&self, node: Node) -> Parsed<TypeId> {
        let name = node.text()?;
        let place = self.places.get(&*canonical(name));
        place
            .copied()
            .ok_or_else(|| node.fault(customer::unknown_customer(name, &self.list)))
    }

    fn add(&mut self, entry: Node, locate: &dyn Fn(Fault) -> Fault) -> Result<(), Placed> {
        let here = |fault| Placed::InFile(locate(fault));
        if self.list.len() == limits::TYPES {
            return Err(here(entry.fault(too_many_types())));
        }
        let (customer, name, own) =
            customer::read(entry, &self.catalogue, limits::EDGES - self.edges).map_err(here)?;
        if self
            .places
            .insert(
                canonical(&customer.name).into_owned(),
                TypeId::new(self.list.len()),
            )
            .is_some()
        {
            let advice = "Rename one; to have a type come twice, repeat it in the arrivals";
            return Err(here(name.fault(format!(
                "two customers are called {}. {advice}.",
                quoted(&customer.name)
            ))));
        }
        let choice = if own.is_some() {
            subroutine(own).map_err(here)?
        } else {
            subroutine(self.star)?
        };
        if let (true, Err(why)) = (self.check_stars, star::resolve(choice, &customer)) {
            return Err(match (own, self.star) {
                (None, Some(shared)) if choice.is_some() => shared.fault(why).into(),
                _ => here(own.unwrap_or(name).fault(why)),
            });
        }
        self.edges += customer.edges.len();
        self.stars.push(choice);
        self.list.push(customer);
        Ok(())
    }
}
