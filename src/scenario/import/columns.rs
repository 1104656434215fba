//! Decides which columns of an edge list hold the customers, items, chances and weights.

use std::collections::HashSet;

use super::delimited::TextRow;
use super::headings::{Role, is_heading, named_role};
use super::numbers::{is_blank, is_number};
use super::reading::Reading;
use super::structure::Structure;
use crate::scenario::fault::Parsed;
use crate::text::{self, quoted};

/// Headings of a column that may only number the rows, each with or without "id" after it.
const ROW_ID_HEADINGS: [&str; 7] = ["id", "index", "no", "row", "order", "edge", "transaction"];
/// The most of a heading that a message shows.
const HEADING_WIDTH: usize = 30;
/// How many unused columns the report names.
const UNUSED_LISTED: usize = 8;
const ROLES: [Role; 4] = [Role::Customer, Role::Item, Role::P, Role::Weight];

pub struct EdgeColumns {
    pub customer: usize,
    pub item: usize,
    pub p: Option<usize>,
    pub weight: Option<usize>,
}

impl EdgeColumns {
    /// Flags come first, then what the header says, then the order of the columns that are left.
    pub fn choose(
        structure: &Structure,
        top: TextRow,
        count: usize,
        reading: &Reading,
        assumptions: &mut Vec<String>,
    ) -> Parsed<Self> {
        let mut chooser = ColumnChooser {
            structure,
            top,
            count,
            reading,
            assigned: Vec::new(),
        };
        for role in ROLES {
            chooser.assign_by_flag(role)?;
        }
        for role in ROLES {
            let is_ignored = role.is_value() && reading.ignore_values;
            if !is_ignored && chooser.column_of(role).is_none() {
                chooser.assign_by_heading(role)?;
            }
        }

        let sides_are_named = chooser.has(Role::Customer) && chooser.has(Role::Item);
        let mut free = chooser.free_columns().into_iter();
        let customer = chooser.side_column(Role::Customer, &mut free)?;
        let item = chooser.side_column(Role::Item, &mut free)?;
        if !sides_are_named {
            assumptions.push(chooser.describe_sides(customer, item));
        }

        let value_role = if reading.values_are_p {
            Role::P
        } else {
            Role::Weight
        };
        if let Some(column) = free.next()
            && chooser.may_hold(value_role, column)
        {
            chooser.assigned.push((value_role, column));
            if value_role == Role::Weight {
                let label = chooser.label(column);
                let flags = "--values-are-p, --ignore-values";
                assumptions.push(format!("{label} holds the weights ({flags})"));
            }
        }

        let unused = (0..count).filter(|&column| chooser.role_of(column).is_none());
        for column in unused.take(UNUSED_LISTED) {
            let label = chooser.label(column);
            assumptions.push(format!("{label} is left out (--p-column, --weight-column)"));
        }
        Ok(Self {
            customer,
            item,
            p: chooser.column_of(Role::P),
            weight: chooser.column_of(Role::Weight),
        })
    }

    /// How many cells a row needs to reach all of them.
    pub fn cells_needed(&self) -> usize {
        let last_side = self.customer.max(self.item);
        let last_value = self.p.max(self.weight).unwrap_or(0);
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

struct ColumnChooser<'a> {
    structure: &'a Structure<'a>,
    /// The row at which faults are shown.
    top: TextRow<'a>,
    count: usize,
    reading: &'a Reading,
    /// Each role that is settled so far, with its column.
    assigned: Vec<(Role, usize)>,
}

impl ColumnChooser<'_> {
    fn column_of(&self, wanted: Role) -> Option<usize> {
        let found = self.assigned.iter().find(|&&(role, _)| role == wanted);
        found.map(|&(_, column)| column)
    }

    fn role_of(&self, wanted: usize) -> Option<Role> {
        let found = self.assigned.iter().find(|&&(_, column)| column == wanted);
        found.map(|&(role, _)| role)
    }

    fn has(&self, role: Role) -> bool {
        self.column_of(role).is_some()
    }

    fn heading(&self, column: usize) -> &str {
        self.structure.heading(column)
    }

    fn label(&self, column: usize) -> String {
        let number = column + 1;
        match self.heading(column) {
            "" => format!("column {number}"),
            heading => format!("column {number} ({})", text::cut(heading, HEADING_WIDTH)),
        }
    }

    fn assign_by_flag(&mut self, role: Role) -> Parsed<()> {
        let given = match role {
            Role::Customer => &self.reading.customer_column,
            Role::Item => &self.reading.item_column,
            Role::P => &self.reading.p_column,
            Role::Weight => &self.reading.weight_column,
        };
        let Some(given) = given else {
            return Ok(());
        };
        let flag = flag_word(role);
        let count = self.count;
        let Some(column) = self.find_column(given) else {
            let hint = text::suggest(given, (0..count).map(|column| self.heading(column)));
            return Err(self.top.fault(format!(
                "there is no column {} for --{flag}-column.{hint} \
                 Give a name or a number from 1 to {count}.",
                quoted(given)
            )));
        };
        if self.role_of(column).is_some() {
            let label = self.label(column);
            let message = format!("{label} is chosen twice. Give --{flag}-column another.");
            return Err(self.top.fault(message));
        }
        self.assigned.push((role, column));
        Ok(())
    }

    fn find_column(&self, number_or_name: &str) -> Option<usize> {
        if let Ok(number) = number_or_name.parse::<usize>()
            && (1..=self.count).contains(&number)
        {
            return Some(number - 1);
        }
        let name = number_or_name.trim().to_lowercase();
        (0..self.count).find(|&column| self.heading(column).to_lowercase() == name)
    }

    fn assign_by_heading(&mut self, role: Role) -> Parsed<()> {
        let mut exact = Vec::new();
        let mut loose = Vec::new();
        for column in (0..self.count).filter(|&column| self.role_of(column).is_none()) {
            match named_role(self.heading(column)) {
                Some(named) if named.role == role && named.is_exact => exact.push(column),
                Some(named) if named.role == role => loose.push(column),
                _ => {}
            }
        }
        let candidates = if exact.is_empty() { loose } else { exact };
        match candidates[..] {
            [] => {}
            [only] => self.assigned.push((role, only)),
            [one, other, ..] => {
                let flag = flag_word(role);
                return Err(self.top.fault(format!(
                    "{} and {} could both be the {flag}. Choose with --{flag}-column.",
                    self.label(one),
                    self.label(other)
                )));
            }
        }
        Ok(())
    }

    /// The columns that can be given a role by their position.
    fn free_columns(&self) -> Vec<usize> {
        let first = usize::from(self.first_column_numbers_the_rows());
        let is_free = |&column: &usize| {
            let named = named_role(self.heading(column));
            let is_headed_as_value = named.is_some_and(|named| named.role.is_value());
            self.role_of(column).is_none() && !is_headed_as_value
        };
        (first..self.count).filter(is_free).collect()
    }

    /// Such a column's heading is blank or an id, no cell comes twice in it, and the columns after
    /// it can stand for both sides.
    fn first_column_numbers_the_rows(&self) -> bool {
        if self.structure.header.is_none() || self.count <= 2 {
            return false;
        }
        let cells = |column| self.structure.column(column);
        if self.heading(0).is_empty() {
            let counts_from =
                |first: usize| cells(0).zip(first..).all(|(cell, n)| cell.parse() == Ok(n));
            // Of just three columns, a last one of numbers is taken for values.
            let leaves_two_sides =
                self.has(Role::Item) || self.count > 3 || !cells(2).all(is_number);
            return (counts_from(0) || counts_from(1)) && leaves_two_sides;
        }

        let heading = text::keyword(self.heading(0));
        if !ROW_ID_HEADINGS.contains(&heading.trim_end_matches("-id")) {
            return false;
        }
        let holds_names = |&column: &usize| {
            let heading = self.heading(column);
            let is_headed_as_names = is_heading(heading) && heading != "value";
            is_headed_as_names || !cells(column).any(is_number)
        };
        let may_be_side = |&column: &usize| !self.role_of(column).is_some_and(Role::is_value);
        let next_two = (1..self.count).filter(may_be_side).take(2);
        if next_two.filter(holds_names).count() < 2 {
            return false;
        }
        let mut seen = HashSet::new();
        cells(0).all(|cell| seen.insert(cell))
    }

    /// The column that a side has, or else the next free one.
    fn side_column(&mut self, side: Role, free: &mut impl Iterator<Item = usize>) -> Parsed<usize> {
        if let Some(column) = self.column_of(side) {
            return Ok(column);
        }
        let Some(column) = free.next() else {
            let flag = flag_word(side);
            return Err(self.top.fault(format!(
                "no column is left for the {flag}s. Choose one with --{flag}-column."
            )));
        };
        self.assigned.push((side, column));
        Ok(column)
    }

    fn describe_sides(&self, customer: usize, item: usize) -> String {
        let mut customers = self.label(customer);
        let mut items = self.label(item);
        if self.reading.swap {
            std::mem::swap(&mut customers, &mut items);
        }
        let flags = "--swap, --customer-column, --item-column";
        format!("{customers} holds the customers, and {items} the items ({flags})")
    }

    /// Whether a column that nothing names can be taken for the chances or the weights.
    fn may_hold(&self, role: Role, column: usize) -> bool {
        if self.reading.ignore_values || self.has(role) {
            return false;
        }
        // Beside a named p or weight, another named column is not taken for the other one.
        let has_other_value = self.has(Role::P) || self.has(Role::Weight);
        if has_other_value && !self.heading(column).is_empty() {
            return false;
        }
        let cells = || self.structure.column(column);
        let numbers = cells().filter(|cell| is_number(cell)).count();
        if self.structure.header.is_none() {
            return numbers > 0;
        }
        let filled = cells().filter(|cell| !is_blank(cell)).count();
        2 * numbers > filled
    }
}
