//! Decides what each column of an edge list holds. Flags come first, then what the header says, and
//! last what the cells and their order suggest.

mod sides;
mod values;

use super::headings::{named_role, topic};
use super::structure::Structure;
use super::vocabulary::{Role, Topic};
use crate::import::graph::ImportedGraph;
use crate::import::reading::Reading;
use crate::import::split::cells::{are_epochs, is_date};
use crate::import::split::numbers::is_blank;
use crate::scenario::fault::Parsed;

pub struct EdgeColumns {
    /// `None` if all the rows are of one type.
    pub customer: Option<usize>,
    pub item: usize,
    /// The chances, the outcomes or the counts of yeses.
    pub p: Option<usize>,
    pub impressions: Option<usize>,
    pub weight: Option<usize>,
    pub stock: Option<usize>,
    /// Words such as yes, maybe and conflict.
    pub bids: Option<usize>,
    /// The columns that a flag names, and those whose use no heading supports.
    pub flagged: Vec<usize>,
    pub guessed: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Role(Role),
    Stock,
    Impressions,
    Bids,
    Ignored,
}

/// Why a column has its use.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ground {
    Flag,
    /// Its heading has the role's own word.
    Named,
    /// Its heading has a word that suggests the role.
    Hinted,
    Guessed,
}

struct Assignment {
    column: usize,
    to: Use,
    ground: Ground,
}

impl EdgeColumns {
    /// Tells the graph what it assumes and leaves out.
    pub fn choose(
        structure: &Structure,
        count: usize,
        reading: &Reading,
        graph: &mut ImportedGraph,
    ) -> Parsed<Self> {
        let mut chooser = Chooser {
            structure,
            count,
            reading,
            assigned: Vec::new(),
        };
        chooser.assign_by_flags()?;
        chooser.assign_bids();
        chooser.assign_named_values()?;
        let (customer, item) = if reading.one_type {
            (None, chooser.assign_the_items(graph)?)
        } else {
            let [customer, item] = chooser.assign_sides(graph)?;
            (Some(customer), item)
        };
        chooser.assign_other_values(graph)?;
        if reading.impressions_column.is_some() && !chooser.has(Role::P) {
            return Err(structure.fault("--impressions-column needs the yeses too. Name their counts with --clicks-column, or their rates with --p-column."));
        }
        chooser.report_unused(graph);
        Ok(Self {
            customer,
            item,
            p: chooser.column_of(Use::Role(Role::P)),
            impressions: chooser.column_of(Use::Impressions),
            weight: chooser.column_of(Use::Role(Role::Weight)),
            stock: chooser.column_of(Use::Stock),
            bids: chooser.column_of(Use::Bids),
            flagged: chooser.columns_on(Ground::Flag),
            guessed: chooser.columns_on(Ground::Guessed),
        })
    }

    /// How many cells a row needs to reach all of them.
    pub fn cells_needed(&self) -> usize {
        let last_side = self.customer.unwrap_or(0).max(self.item);
        let last_value = self
            .p
            .max(self.impressions)
            .max(self.weight)
            .max(self.bids)
            .unwrap_or(0);
        1 + last_side.max(last_value)
    }
}

/// The word for a role in its flag, as in `--item-column`.
fn flag_word(role: Role) -> &'static str {
    match role {
        Role::Customer => "customer",
        Role::Item => "item",
        Role::P => "p",
        Role::Weight => "weight",
    }
}

struct Chooser<'a> {
    structure: &'a Structure<'a>,
    count: usize,
    reading: &'a Reading,
    assigned: Vec<Assignment>,
}

impl Chooser<'_> {
    fn assignment(&self, wanted: Use) -> Option<&Assignment> {
        self.assigned
            .iter()
            .find(|assignment| assignment.to == wanted)
    }

    fn column_of(&self, wanted: Use) -> Option<usize> {
        self.assignment(wanted).map(|assignment| assignment.column)
    }

    fn columns_on(&self, ground: Ground) -> Vec<usize> {
        let assigned = self
            .assigned
            .iter()
            .filter(|assignment| assignment.ground == ground);
        assigned.map(|assignment| assignment.column).collect()
    }

    fn has(&self, role: Role) -> bool {
        self.column_of(Use::Role(role)).is_some()
    }

    fn assign(&mut self, column: usize, to: Use, ground: Ground) {
        self.assigned.push(Assignment { column, to, ground });
    }

    fn is_free(&self, column: usize) -> bool {
        self.assigned
            .iter()
            .all(|assignment| assignment.column != column)
    }

    fn free_columns(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.count).filter(|&column| self.is_free(column))
    }

    fn topic(&self, column: usize) -> Option<Topic> {
        topic(self.structure.heading(column))
    }

    fn is_headed_as_value(&self, column: usize) -> bool {
        named_role(self.structure.heading(column)).is_some_and(|named| named.role.is_value())
    }

    fn filled(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.structure.column(column).filter(|cell| !is_blank(cell))
    }

    /// Whether the column has cells, and all of them pass.
    fn holds(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let mut cells = self.filled(column).peekable();
        cells.peek().is_some() && cells.all(test)
    }

    fn holds_times(&self, column: usize) -> bool {
        self.holds(column, is_date) || are_epochs(self.filled(column))
    }

    fn assign_by_flags(&mut self) -> Parsed<()> {
        let roles = [Role::Customer, Role::Item, Role::P, Role::Weight].map(Use::Role);
        let uses = roles
            .into_iter()
            .chain([Use::Stock, Use::Role(Role::P), Use::Impressions]);
        let ignored = self
            .reading
            .ignore_column
            .iter()
            .map(|given| (("--ignore-column", Some(given.as_str())), Use::Ignored));
        for ((flag, given), to) in self
            .reading
            .column_flags()
            .into_iter()
            .zip(uses)
            .chain(ignored)
        {
            let Some(given) = given else { continue };
            let column = self.structure.find_column(flag, given, self.count)?;
            if !self.is_free(column) {
                let label = self.structure.label(column);
                return Err(self
                    .structure
                    .fault(format!("{label} is chosen twice. Give {flag} another.")));
            }
            self.assign(column, to, Ground::Flag);
        }
        Ok(())
    }

    /// The free columns whose heading has the role's word, alone or among others.
    fn named_for(&self, role: Role, is_exact: bool) -> Vec<usize> {
        let is_named = |&column: &usize| {
            let named = named_role(self.structure.heading(column));
            named.is_some_and(|named| named.role == role && named.is_exact == is_exact)
        };
        self.free_columns().filter(is_named).collect()
    }

    /// Gives the role to the only candidate, unless it is settled or there is none.
    fn assign_the_only(&mut self, role: Role, candidates: &[usize], ground: Ground) -> Parsed<()> {
        match *candidates {
            _ if self.has(role) => {}
            [] => {}
            [only] => self.assign(only, Use::Role(role), ground),
            [one, other, ..] => {
                let flag = flag_word(role);
                return Err(self.structure.fault(format!(
                    "{} and {} could both be the {flag}. Choose with --{flag}-column {} or \
                     --{flag}-column {}.",
                    self.structure.label(one),
                    self.structure.label(other),
                    one + 1,
                    other + 1
                )));
            }
        }
        Ok(())
    }

    fn report_unused(&self, graph: &mut ImportedGraph) {
        for assignment in self
            .assigned
            .iter()
            .filter(|assignment| assignment.to == Use::Ignored)
        {
            graph
                .left_out
                .column(&self.structure.label(assignment.column), "--ignore-column");
        }
        for column in self.free_columns() {
            graph
                .left_out
                .column(&self.structure.label(column), self.why_unused(column));
        }
    }
}
