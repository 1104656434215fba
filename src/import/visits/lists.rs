//! Gathers a log's rows into one list for each visit.

use std::ops::Range;

use super::rows::{Row, Rows, ShownPair};
use crate::error::{Error, Result};
use crate::import::graph::ImportedGraph;
use crate::model::{Tally, limits};
use crate::scenario::Source;
use crate::scenario::edit::mix::rounded;
use crate::text::{count, quoted, thousands};

pub struct Log {
    /// The file's name, with and without its folder and ending.
    pub name: String,
    pub title: String,
    pub customers: Vec<String>,
    pub items: Vec<String>,
    /// By item, as far as the file gives one.
    pub stocks: Vec<Option<usize>>,
    pub pairs: Vec<Pair>,
    /// By type, and within a type by number.
    pub visits: Vec<Visit>,
    /// All the lists, end to end, as indices into `pairs`.
    shown: Vec<u32>,
    /// What was left out or assumed in reading, each with its kind.
    pub remarks: Vec<(&'static str, String)>,
}

/// A customer type and an item that it was shown.
#[derive(Clone, Copy)]
pub struct Pair {
    pub customer: usize,
    pub item: usize,
    pub weight: f64,
}

pub struct Visit {
    /// Its place among the names of all the visits, from 1. So the order of the rows decides nothing.
    pub number: u32,
    list: Range<u32>,
    /// The place of its first click, counted from 0.
    pub click: Option<u32>,
}

/// What the lists hold that the model has no room for.
#[derive(Default)]
struct Oddities {
    later_clicks: usize,
    with_gaps: usize,
    with_repeats: usize,
}

impl Log {
    pub fn list(&self, visit: &Visit) -> &[u32] {
        &self.shown[visit.list.start as usize..visit.list.end as usize]
    }

    pub fn rows(&self) -> usize {
        self.shown.len()
    }

    pub fn longest_list(&self) -> usize {
        self.visits
            .iter()
            .map(|visit| visit.list.len())
            .max()
            .unwrap_or(0)
    }

    pub fn customer_of(&self, visit: &Visit) -> usize {
        self.pairs[self.list(visit)[0] as usize].customer
    }

    pub(super) fn new(rows: Rows, graph: ImportedGraph, source: &Source) -> Result<Self> {
        let Rows {
            mut list,
            visits,
            pairs,
            ..
        } = rows;
        let at = |line: u32, why: String| Error::input(why).at(&format!("{}:{line}", source.name));
        if !list.iter().any(|row| row.is_click) {
            let (first, last) = (list.first(), list.last());
            return Err(match first.zip(last) {
                Some((first, last)) => at(first.line, format!(
                    "the log has no clicks from here to line {}, so there is nothing to fit. If they are in another column, name it with --click-column.",
                    last.line
                )),
                None => at(1, "the log has no rows. Each should give a visit, a position, an item and a click.".into()),
            });
        }
        let mut names: Vec<(Box<str>, u32)> = visits.into_iter().collect();
        // A shorter name first puts numbers in their own order.
        names.sort_unstable_by(|(one, _), (other, _)| (one.len(), one).cmp(&(other.len(), other)));
        let mut places = vec![0; names.len()];
        for (place, (_, visit)) in (0..).zip(&names) {
            places[*visit as usize] = place;
        }
        for row in &mut list {
            row.visit = places[row.visit as usize];
        }
        list.sort_unstable_by_key(|row| (row.visit, row.position, row.line));

        let mut oddities = Oddities::default();
        let mut visits = Vec::with_capacity(names.len());
        let mut start = 0;
        for (rows, (name, _)) in list
            .chunk_by(|one, next| one.visit == next.visit)
            .zip(&names)
        {
            check_list(rows, name, &pairs).map_err(|(line, why)| at(line, why))?;
            oddities.add(rows);
            let end = start + rows.len() as u32;
            let click = rows.iter().position(|row| row.is_click);
            visits.push(Visit {
                number: rows[0].visit + 1,
                list: start..end,
                click: click.map(|place| place as u32),
            });
            start = end;
        }

        let mut remarks: Vec<_> = graph
            .left_out
            .describe()
            .into_iter()
            .map(|line| ("left out", line))
            .collect();
        remarks.extend(oddities.describe());
        if source.is_windows_1252 {
            remarks.push((
                "assumed",
                "the text is Windows-1252; if names look wrong, save it as UTF-8".into(),
            ));
        }
        let mut log = Self {
            name: source.name.clone(),
            title: source.stem(),
            pairs: weighted(&pairs, graph.items.names.len(), &mut remarks),
            customers: graph.customers.names,
            items: graph.items.names,
            stocks: graph.stocks,
            visits,
            shown: list.iter().map(|row| row.pair).collect(),
            remarks,
        };
        log.group_by_type();
        Ok(log)
    }

    /// Puts each type's visits in a row, and numbers the pairs as those visits meet them. A pass
    /// over the log then goes through memory in order.
    fn group_by_type(&mut self) {
        let mut first_visits = vec![u32::MAX; self.customers.len()];
        for visit in self.visits.iter().rev() {
            first_visits[self.customer_of(visit)] = visit.number;
        }
        let mut visits = std::mem::take(&mut self.visits);
        visits.sort_by_cached_key(|visit| first_visits[self.customer_of(visit)]);
        let mut new_numbers = vec![None; self.pairs.len()];
        let mut pairs = Vec::with_capacity(self.pairs.len());
        let mut shown = Vec::with_capacity(self.shown.len());
        for visit in &mut visits {
            let start = shown.len() as u32;
            for &old in self.list(visit) {
                shown.push(*new_numbers[old as usize].get_or_insert_with(|| {
                    pairs.push(self.pairs[old as usize]);
                    pairs.len() as u32 - 1
                }));
            }
            visit.list = start..shown.len() as u32;
        }
        (self.visits, self.pairs, self.shown) = (visits, pairs, shown);
    }
}

/// An error is a line, and what is wrong there.
fn check_list(rows: &[Row], name: &str, pairs: &[ShownPair]) -> Result<(), (u32, String)> {
    const ADVICE: &str = "A visit is one list: if the rows belong to different lists, give each list a name of its own.";
    for pair in rows.windows(2) {
        let [one, next] = [&pair[0], &pair[1]];
        let (earlier, later) = (one.line.min(next.line), one.line.max(next.line));
        let why = if one.position == next.position {
            format!("repeats the position {} of line {earlier}", one.position)
        } else if pairs[one.pair as usize].customer != pairs[next.pair as usize].customer {
            format!("has another customer on line {earlier}")
        } else {
            continue;
        };
        return Err((later, format!("the visit {} {why}. {ADVICE}", quoted(name))));
    }
    match rows.get(limits::STEPS) {
        Some(row) => Err((
            row.line,
            format!(
                "the visit {} has over {} rows. {ADVICE}",
                quoted(name),
                thousands(limits::STEPS)
            ),
        )),
        None => Ok(()),
    }
}

impl Oddities {
    fn add(&mut self, rows: &[Row]) {
        let clicks = rows.iter().filter(|row| row.is_click).count();
        self.later_clicks += clicks.saturating_sub(1);
        let span = rows[rows.len() - 1].position - rows[0].position;
        self.with_gaps += usize::from(rows[0].position > 1 || span as usize >= rows.len());
        let mut pairs: Vec<u32> = rows.iter().map(|row| row.pair).collect();
        pairs.sort_unstable();
        pairs.dedup();
        self.with_repeats += usize::from(pairs.len() < rows.len());
    }

    fn describe(&self) -> impl Iterator<Item = (&'static str, String)> {
        let lines = [
            (
                self.later_clicks,
                "left out",
                "later click",
                ", since a visit ends at its first",
            ),
            (
                self.with_gaps,
                "assumed",
                "list",
                " with gaps in the positions had no other items there",
            ),
            (
                self.with_repeats,
                "assumed",
                "list",
                " with an item twice gave it a fresh chance the second time",
            ),
        ];
        let present = lines.into_iter().filter(|&(number, ..)| number > 0);
        present.map(|(number, kind, noun, rest)| (kind, count(number, noun) + rest))
    }
}

/// A pair whose rows give no weight takes its item's mean, or else that of all the items.
fn weighted(
    pairs: &[ShownPair],
    items: usize,
    remarks: &mut Vec<(&'static str, String)>,
) -> Vec<Pair> {
    let mut by_item = vec![Tally::default(); items];
    let mut overall = Tally::default();
    for pair in pairs.iter().filter(|pair| pair.weights.count > 0) {
        by_item[pair.item as usize].add(pair.weights.mean);
        overall.add(pair.weights.mean);
    }
    let unpriced = by_item.iter().filter(|weights| weights.count == 0).count();
    if overall.count == 0 {
        remarks.push(("assumed", "every click is worth 1 (--weight-column)".into()));
    } else if unpriced > 0 {
        remarks.push((
            "assumed",
            format!("the mean weight for {} with none", count(unpriced, "item")),
        ));
    }
    let with_weight = |pair: &ShownPair| {
        let known = [pair.weights, by_item[pair.item as usize], overall];
        let mean = known
            .iter()
            .find(|weights| weights.count > 0)
            .map_or(1.0, |weights| weights.mean);
        Pair {
            customer: pair.customer as usize,
            item: pair.item as usize,
            weight: rounded(mean, 12),
        }
    };
    pairs.iter().map(with_weight).collect()
}
