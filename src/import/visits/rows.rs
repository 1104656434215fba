//! Turns each row of a log into a few numbers.

use std::collections::HashMap;

use super::LogColumns;
use crate::import::Reading;
use crate::import::build::edge_list::{ONLY_TYPE, add_stock};
use crate::import::graph::ImportedGraph;
use crate::import::limits::past_limit;
use crate::import::roles::structure::{Structure, is_totals_of_a_list};
use crate::import::split::cells::outcome;
use crate::import::split::delimited::{TextRow, column_cells};
use crate::import::split::numbers::{NumberReader, as_count, is_blank};
use crate::model::{Tally, limits};
use crate::scenario::fault::Parsed;
use crate::text::{self, canonical, quoted};

/// The most rows of a log, all of which are held in memory.
const ROW_LIMIT: usize = 20_000_000;

pub struct Row {
    pub visit: u32,
    pub position: u32,
    pub line: u32,
    /// An index into [`Rows::pairs`].
    pub pair: u32,
    pub is_click: bool,
}

/// A customer type and an item that it was shown.
pub struct ShownPair {
    pub customer: u32,
    pub item: u32,
    /// Over the rows that say what a click pays.
    pub weights: Tally,
}

#[derive(Default)]
pub struct Rows {
    pub list: Vec<Row>,
    /// Each visit's number, by its name.
    pub visits: HashMap<Box<str>, u32>,
    pub pairs: Vec<ShownPair>,
    pair_numbers: HashMap<[u32; 2], u32>,
}

struct Columns {
    visit: usize,
    position: usize,
    item: usize,
    click: usize,
    customer: Option<usize>,
    weight: Option<usize>,
    stock: Option<usize>,
}

impl Columns {
    fn find(
        structure: &Structure,
        count: usize,
        flags: &LogColumns,
        reading: &Reading,
    ) -> Parsed<Self> {
        let mut taken = Vec::new();
        let mut find = |what: &str, given: &Option<String>, names: &[&str]| {
            let flag = format!("--{what}-column");
            let is_named =
                |&column: &usize| names.contains(&&*text::keyword(structure.heading(column)));
            let named: Vec<usize> = (0..count).filter(is_named).collect();
            let column = match (given, &named[..]) {
                (Some(given), _) => structure.find_column(&flag, given, count)?,
                (None, []) if names.is_empty() => return Ok(None),
                (None, []) => {
                    let names = text::list(names, "or");
                    return Err(structure.fault(format!(
                        "there is no column called {names}. Name the {what} column with {flag}."
                    )));
                }
                (None, &[only]) => only,
                (None, &[one, other, ..]) => {
                    let [one, other] = [one, other].map(|column| structure.label(column));
                    return Err(structure.fault(format!(
                        "{one} and {other} could both be the {what}. Choose with {flag}."
                    )));
                }
            };
            if taken.contains(&column) {
                let label = structure.label(column);
                return Err(
                    structure.fault(format!("{label} is chosen twice. Give {flag} another."))
                );
            }
            taken.push(column);
            Ok(Some(column))
        };
        Ok(Self {
            visit: find("visit", &flags.visit, &["session", "visit"])?.unwrap_or_default(),
            position: find("position", &flags.position, &["position", "rank"])?.unwrap_or_default(),
            item: find("item", &reading.item_column, &["item"])?.unwrap_or_default(),
            click: find("click", &flags.click, &["click"])?.unwrap_or_default(),
            customer: find("customer", &reading.customer_column, &[])?,
            weight: find("weight", &reading.weight_column, &[])?,
            stock: find("stock", &reading.stock_column, &[])?,
        })
    }
}

/// It holds nothing of the file's first part, so that it can go on to the next.
pub struct RowReader<'a> {
    columns: Columns,
    numbers: NumberReader<'a>,
    header: Option<Vec<String>>,
    most_cells: usize,
    pub rows: Rows,
}

impl<'a> RowReader<'a> {
    pub fn new(structure: &Structure, flags: &LogColumns, reading: &'a Reading) -> Parsed<Self> {
        let count = structure.headed_width().unwrap_or(structure.usual_length);
        Ok(Self {
            columns: Columns::find(structure, count, flags, reading)?,
            numbers: NumberReader::new(reading, structure.delimiter),
            header: structure
                .header
                .map(|header| header.cells().map(String::from).collect()),
            most_cells: count.max(structure.header.map_or(0, TextRow::len)),
            rows: Rows::default(),
        })
    }

    pub fn add_rows(&mut self, rows: &[TextRow], graph: &mut ImportedGraph) -> Parsed<()> {
        let weights = self
            .columns
            .weight
            .into_iter()
            .flat_map(|column| column_cells(rows, column));
        if !self.numbers.learn(weights) {
            return Err(rows[0].fault(NumberReader::OTHER_MARK));
        }
        for &row in rows {
            if self
                .header
                .as_ref()
                .is_some_and(|header| row.cells().eq(header))
            {
                graph.left_out.line(row.line(), "the header again");
            } else if is_totals_of_a_list(row) {
                graph.left_out.line(row.line(), "totals");
            } else {
                self.add_row(row, graph)?;
            }
        }
        Ok(())
    }

    fn add_row(&mut self, row: TextRow, graph: &mut ImportedGraph) -> Parsed<()> {
        if self.rows.list.len() == ROW_LIMIT {
            return Err(row.fault(past_limit(ROW_LIMIT, "rows") + " Fit a sample of the visits."));
        }
        if row.width() > self.most_cells {
            return Err(row.fault(format!(
                "this row has {} columns, and the header {}. Put a name or number that holds {} in quotes.",
                row.width(), self.most_cells, self.numbers.delimiter.label()
            )));
        }
        let columns = &self.columns;
        let cell = |column: usize, what: &str| match row.cell(column) {
            "" => Err(row.fault(format!(
                "this row has no {what} in column {}. Fill it in, or remove its visit.",
                column + 1
            ))),
            cell => Ok(cell),
        };
        let wrong = |column: usize, why: &str| {
            row.narrow(
                column,
                row.fault(format!("{} is no {why}.", quoted(row.cell(column)))),
            )
        };

        let visit = canonical(cell(columns.visit, "visit")?);
        let position = as_count(cell(columns.position, "position")?)
            .filter(|&position| position <= f64::from(u32::MAX))
            .ok_or_else(|| {
                wrong(
                    columns.position,
                    "position. Write a whole number, with the least at the top of the list",
                )
            })?;
        let click = cell(columns.click, "click")?;
        let is_click = outcome(click)
            .or_else(|| as_count(click).map(|clicks| clicks > 0.0))
            .ok_or_else(|| wrong(columns.click, "click. Write 0 or 1, no or yes, or a count"))?;
        let who = columns
            .customer
            .map_or(Ok(ONLY_TYPE), |column| cell(column, "customer"))?;
        let customer = graph.customers.find_or_add(who, &row.span())?;
        let item = graph
            .items
            .find_or_add(cell(columns.item, "item")?, &row.span())?;
        add_stock(row, columns.stock, item, &self.numbers, graph)?;
        let weight = self.weight(row, is_click)?;

        let rows = &mut self.rows;
        let next = rows.pairs.len() as u32;
        let pair = *rows.pair_numbers.entry([customer, item]).or_insert(next);
        if pair == next {
            if rows.pairs.len() == limits::EDGES {
                return Err(row.fault(past_limit(limits::EDGES, "pairs of a type and an item")));
            }
            rows.pairs.push(ShownPair {
                customer,
                item,
                weights: Tally::default(),
            });
        }
        if let Some(weight) = weight {
            rows.pairs[pair as usize].weights.add(weight);
        }
        let visit = rows.visits.get(&*visit).copied().unwrap_or_else(|| {
            let next = rows.visits.len() as u32;
            rows.visits.insert(visit.into(), next);
            next
        });
        rows.list.push(Row {
            visit,
            position: position as u32,
            line: row.line() as u32,
            pair,
            is_click,
        });
        Ok(())
    }

    /// A log often gives a weight of 0, or none, where nothing was clicked.
    fn weight(&self, row: TextRow, is_click: bool) -> Parsed<Option<f64>> {
        let Some(column) = self
            .columns
            .weight
            .filter(|&column| !is_blank(row.cell(column)))
        else {
            return Ok(None);
        };
        let weight = self.numbers.weight(row.cell(column), &row.span());
        let weight = weight.map_err(|fault| row.narrow(column, fault))?;
        Ok((is_click || weight > 0.0).then_some(weight))
    }
}
