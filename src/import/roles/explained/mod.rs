//! The check that a reading explains the file.
//!
//! It changes no reading. It looks for a part of the file that the reading makes no sense of, and
//! then stops with the command that would be right. A column that a flag names counts as explained.

mod measures;
mod vertices;

pub use vertices::{check_first_rows, check_row_names};

use super::columns::EdgeColumns;
use super::header_guess::{SAMPLE_COLUMNS, sample};
use super::structure::Structure;
use crate::import::reading::Reading;
use crate::import::split::delimited::column_cells;
use crate::import::split::numbers::is_blank;
use crate::scenario::fault::Parsed;

/// A reading of an edge list with `count` columns. If it holds only as long as no edge comes twice,
/// the result is what to say at the first repeat.
pub fn check_edge_list(
    structure: &Structure,
    columns: &EdgeColumns,
    count: usize,
    reading: &Reading,
) -> Parsed<Option<String>> {
    let list = List {
        structure,
        columns,
        count,
        reading,
    };
    list.check_lists()?;
    list.check_for_a_matrix()?;
    list.check_positions()?;
    list.check_sides()?;
    Ok(list.check_counts()?.or_else(|| list.doubt_about_clicks()))
}

struct List<'a> {
    structure: &'a Structure<'a>,
    columns: &'a EdgeColumns,
    count: usize,
    reading: &'a Reading,
}

impl List<'_> {
    /// Those that no flag names.
    fn open_columns(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.count.min(SAMPLE_COLUMNS)).filter(|column| !self.columns.flagged.contains(column))
    }

    fn sides(&self) -> impl Iterator<Item = usize> + Clone {
        self.columns.customer.into_iter().chain([self.columns.item])
    }

    fn is_a_side(&self, column: usize) -> bool {
        self.sides().any(|side| side == column)
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        column_cells(sample(&self.structure.body), column).filter(|cell| !is_blank(cell))
    }

    /// Whether more than half of its cells pass.
    fn mostly_holds(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells(column).filter(|cell| test(cell)).count() > self.cells(column).count()
    }

    /// What a flag can call the column: its heading if a shell takes that as it is, or its number.
    fn flag_value(&self, column: usize) -> String {
        let heading = self.structure.heading(column);
        let is_plain = heading.starts_with(|c: char| c.is_ascii_alphabetic())
            && heading
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '_');
        if is_plain && self.structure.find_column("", heading, self.count).ok() == Some(column) {
            heading.into()
        } else {
            (column + 1).to_string()
        }
    }

    /// The flags that insist on the sides as they were guessed.
    fn flags_of_the_sides(&self) -> String {
        let customer = self
            .columns
            .customer
            .map(|column| format!("--customer-column {} ", self.flag_value(column)));
        format!(
            "{}--item-column {}",
            customer.unwrap_or_default(),
            self.flag_value(self.columns.item)
        )
    }
}
