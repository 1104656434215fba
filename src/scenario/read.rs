//! A whole scenario file.

use std::collections::HashMap;
use std::sync::Arc;

use super::customer::{self, CustomerTable};
use super::edit::Written;
use super::excerpts::{self, Excerpt, SplitFile};
use super::fault::{Fault, Parsed, too_many};
use super::items::Catalogue;
use super::node::Node;
use super::syntax::parse_document;
use super::{Note, Notes, Question, Scenario, Source, arrivals, keys, note, question, variation};
use crate::error::Result;
use crate::model::{Customer, Instance, TypeId, limits};
use crate::online;
use crate::star::{self, StarChoice};
use crate::text::{canonical, quoted};

const CUSTOMERS_FORM: &str = "one or more [[customer]] tables, with double brackets";
const DEFAULT_SEED: u64 = 1;

/// A fault, and the text that its span counts in.
enum FaultIn {
    MainExcerpt(Fault),
    File(Fault),
}

/// Only customers are read from other excerpts, so elsewhere `?` can take this for granted.
impl From<Fault> for FaultIn {
    fn from(fault: Fault) -> Self {
        Self::MainExcerpt(fault)
    }
}

/// `check_stars` refuses a subroutine that does not suit its customer. A file of more than
/// `whole_bytes` is parsed in excerpts.
pub fn scenario(source: &Arc<Source>, check_stars: bool, whole_bytes: usize) -> Result<Scenario> {
    let split =
        excerpts::split(&source.text, whole_bytes).map_err(|fault| source.explain(&fault))?;
    read_split(source, &split, check_stars).map_err(|fault| match fault {
        FaultIn::MainExcerpt(fault) => source.explain(&split.main.locate(fault)),
        FaultIn::File(fault) => source.explain(&fault),
    })
}

fn read_split(
    source: &Arc<Source>,
    split: &SplitFile,
    check_stars: bool,
) -> Result<Scenario, FaultIn> {
    let text = split.main.text(&source.text);
    let document = parse_document(&text)?;
    let root = Node::root(&document);
    if let Some(lessons) = root.entries("a table")?.find(|entry| entry.key == "lesson") {
        let message =
            "this is a course, and a scenario is needed here. Name one of its lessons' scenarios.";
        return Err(lessons.key_fault(message).into());
    }
    let [
        title,
        about,
        seed,
        algorithm,
        star,
        gap,
        arrivals,
        forecast,
        items,
        customers,
        notes,
        questions,
        vary,
    ] = root.fields("a table", keys::FILE)?;
    let missing = |table: &str| {
        root.fault(format!(
            "the scenario has no [[{table}]]. `tui new` writes one to start from."
        ))
    };
    let items = items.ok_or_else(|| missing("item"))?;
    let catalogue = Catalogue::read(items)?;

    let mut types = TypesReader::new(&catalogue, star, check_stars)?;
    if let Some(list) = customers {
        if !split.customers.is_empty() {
            let fault = list.key_fault(format!("write all as {CUSTOMERS_FORM}."));
            return Err(fault.into());
        }
        for entry in list.list(CUSTOMERS_FORM)? {
            types.add(entry, &split.main)?;
        }
    } else if split.customers.is_empty() {
        return Err(missing("customer").into());
    }
    for excerpt in &split.customers {
        types.add_excerpt(excerpt, &source.text)?;
    }

    let arrivals = arrivals::read(arrivals, &types.customers)?;
    let read_forecast = |table| arrivals::read_forecast(table, &types.customers, &arrivals);
    let forecast = forecast.map(read_forecast).transpose()?;
    let notes = match notes {
        Some(list) => read_notes(list, &types)?,
        None => Vec::new(),
    };
    let questions = match questions {
        Some(list) => read_questions(list, &types, &split.main)?,
        None => Vec::new(),
    };
    let algorithm = match algorithm {
        Some(name) => name.keyword("algorithm", &online::choices())?,
        None => None,
    };
    let title = match title {
        Some(title) => title.text()?.to_owned(),
        None => source.stem(),
    };
    let about = about.map_or(Ok(""), Node::text)?.to_owned();
    let seed = seed.map_or(Ok(DEFAULT_SEED), Node::seed)?;
    let gap = gap.map_or(Ok(0.0), Node::gap)?;

    let TypesReader {
        customers, stars, ..
    } = types;
    let stars: Arc<[StarChoice]> = stars.into();
    let notes = Notes {
        gap,
        list: notes,
        variables: vary.map_or(Ok(Vec::new()), |table| variation::read(table, &split.main))?,
        source: source.clone(),
        questions,
        algorithm,
        stars: stars.clone(),
    };
    let instance = Instance::new(catalogue.items, customers, arrivals).with_forecast(forecast);
    Ok(Scenario {
        title,
        about,
        seed,
        gap,
        algorithm,
        instance: Arc::new(instance),
        stars,
        notes: Arc::new(notes),
        written: Written::unedited(source.clone()),
    })
}

fn read_notes(list: Node, types: &TypesReader) -> Parsed<Vec<Note>> {
    let entries = list.list("[[note]] tables, with double brackets")?;
    entries
        .map(|entry| note::read(entry, |name| types.find(name), types.catalogue))
        .collect()
}

fn read_questions(list: Node, types: &TypesReader, excerpt: &Excerpt) -> Parsed<Vec<Question>> {
    let entries = list.list("[[question]] tables, with double brackets")?;
    let read = |entry: Node| {
        let question = question::read(entry, |name| types.find(name), types.catalogue)?;
        Ok(Question {
            span: excerpt.locate(entry.fault("")).span,
            ..question
        })
    };
    entries.map(read).collect()
}

fn read_subroutine(name: Node) -> Parsed<StarChoice> {
    name.keyword("subroutine", &star::choices())
}

/// The customer types read so far.
struct TypesReader<'a> {
    catalogue: &'a Catalogue<'a>,
    /// The `star` at the top of the file, which serves each type that has none of its own.
    shared_star: Option<Node<'a>>,
    shared_choice: StarChoice,
    check_stars: bool,
    customers: Vec<Customer>,
    stars: Vec<StarChoice>,
    types_by_name: HashMap<String, TypeId>,
    edges: usize,
}

impl<'a> TypesReader<'a> {
    fn new(
        catalogue: &'a Catalogue<'a>,
        shared_star: Option<Node<'a>>,
        check_stars: bool,
    ) -> Parsed<Self> {
        let shared_choice = match shared_star {
            Some(name) => read_subroutine(name)?,
            None => None,
        };
        Ok(Self {
            catalogue,
            shared_star,
            shared_choice,
            check_stars,
            customers: Vec::new(),
            stars: Vec::new(),
            types_by_name: HashMap::new(),
            edges: 0,
        })
    }

    /// The type that a value names.
    fn find(&self, node: Node) -> Parsed<TypeId> {
        let name = node.text()?;
        let found = self.types_by_name.get(&*canonical(name)).copied();
        found.ok_or_else(|| node.fault(customer::unknown_customer(name, &self.customers)))
    }

    /// Parses a customer's excerpt, which is a document with the one key `customer`.
    fn add_excerpt(&mut self, excerpt: &Excerpt, file: &str) -> Result<(), FaultIn> {
        let in_file = |fault| FaultIn::File(excerpt.locate(fault));
        let text = excerpt.text(file);
        let document = parse_document(&text).map_err(in_file)?;
        for list in Node::root(&document).entries("a table").map_err(in_file)? {
            for entry in list.list(CUSTOMERS_FORM).map_err(in_file)? {
                self.add(entry, excerpt)?;
            }
        }
        Ok(())
    }

    /// Reads a `[[customer]]` table that was parsed from `excerpt`.
    fn add(&mut self, entry: Node, excerpt: &Excerpt) -> Result<(), FaultIn> {
        let in_file = |fault| FaultIn::File(excerpt.locate(fault));
        if self.customers.len() == limits::TYPES {
            let message = too_many("customer types", limits::TYPES);
            return Err(in_file(entry.fault(message)));
        }
        let edges_left = limits::EDGES - self.edges;
        let table = customer::read(entry, self.catalogue, edges_left).map_err(in_file)?;
        self.take_name(&table).map_err(in_file)?;

        let choice = match table.star {
            Some(name) => read_subroutine(name).map_err(in_file)?,
            None => self.shared_choice,
        };
        if self.check_stars
            && let Err(why) = star::resolve(choice, &table.customer)
        {
            // The fault lies where the subroutine was chosen, or else with the customer.
            let fault = match (table.star, self.shared_star) {
                (Some(own), _) => in_file(own.fault(why)),
                (None, Some(shared)) if choice.is_some() => FaultIn::MainExcerpt(shared.fault(why)),
                (None, _) => in_file(table.name.fault(why)),
            };
            return Err(fault);
        }
        self.edges += table.customer.edges.len();
        self.stars.push(choice);
        self.customers.push(table.customer);
        Ok(())
    }

    fn take_name(&mut self, table: &CustomerTable) -> Parsed<()> {
        let name = &table.customer.name;
        let v = TypeId::new(self.customers.len());
        let earlier = self.types_by_name.insert(canonical(name).into_owned(), v);
        if earlier.is_some() {
            let advice = "Rename one; to have a type come twice, repeat it in the arrivals";
            let message = format!("two customers are called {}. {advice}.", quoted(name));
            return Err(table.name.fault(message));
        }
        Ok(())
    }
}
