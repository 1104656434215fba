//! Where a matrix keeps its names and values, and which of its rows and columns are neither.

use super::headings::{is_heading, is_unnamed, named_role, topic};
use super::structure::{CUT_SHORT, Structure};
use super::totals::{Lines, Verdict};
use super::vocabulary::{Role, Topic};
use crate::import::graph::ImportedGraph;
use crate::import::reading::{Reading, refuse_flags};
use crate::import::split::cells::{could_number_rows, count_up, is_answer};
use crate::import::split::delimited::{TextRow, commonest};
use crate::import::split::numbers::{NumberReader, is_blank, is_number, is_word};
use crate::scenario::fault::Parsed;
use crate::text::quoted;

pub struct MatrixShape<'a> {
    /// How many cells a row has.
    pub length: usize,
    pub has_row_names: bool,
    /// Those that are vertices.
    pub rows: Vec<TextRow<'a>>,
    pub columns: Vec<usize>,
}

impl<'a> MatrixShape<'a> {
    /// Tells the graph which side the rows are, and what it leaves out.
    pub fn find(
        structure: &Structure<'a>,
        reading: &Reading,
        graph: &mut ImportedGraph,
    ) -> Parsed<Self> {
        let mut rows = structure.body.clone();
        let length = structure
            .headed_width()
            .unwrap_or_else(|| commonest(rows.iter().map(|row| row.len())));
        if let Some(last) =
            rows.pop_if(|last| last.is_last() && last.len() < length && reading.partial)
        {
            graph.left_out.line(last.line(), CUT_SHORT);
        }
        let mut corner = structure.heading(0);
        // pandas can put the name of its index on a line of its own.
        if let Some(&first) = rows
            .first()
            .filter(|first| first.width() == 1 && is_heading(corner) && is_heading(first.cell(0)))
        {
            corner = first.cell(0);
            graph
                .left_out
                .line(rows.remove(0).line(), "a heading for the rows");
        }
        let flagged_side = side_by_flag(structure, length, reading)?;
        graph.rows_are_items = match (flagged_side, named_role(corner)) {
            (Some(side), _) => side == Role::Item,
            (None, Some(named)) => named.role == Role::Item && named.is_exact,
            // `--swap` on rows of products asks for what the corner suggests anyway.
            (None, None) => topic(corner) == Some(Topic::Party(Some(Role::Item))) && !reading.swap,
        };
        let has_row_names = flagged_side.is_some()
            || (!reading.no_row_names && has_row_names(structure, &rows, corner)?);
        graph.rows_are_items &= has_row_names;
        let mut shape = Self {
            length,
            has_row_names,
            rows,
            columns: (usize::from(has_row_names)..length).collect(),
        };
        shape.leave_out_columns(structure, reading, graph)?;
        Ok(shape)
    }

    pub fn cells(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.rows
            .iter()
            .flat_map(|row| self.columns.iter().map(|&column| row.cell(column)))
    }

    fn leave_out_columns(
        &mut self,
        structure: &Structure,
        reading: &Reading,
        graph: &mut ImportedGraph,
    ) -> Parsed<()> {
        for given in &reading.ignore_column {
            let column = structure.find_column("--ignore-column", given, self.length)?;
            if column == 0 && self.has_row_names {
                return Err(structure
                    .fault("column 1 names the rows, so --ignore-column cannot leave it out."));
            }
            self.columns.retain(|&other| other != column);
            graph
                .left_out
                .column(&structure.label(column), "--ignore-column");
        }
        let has_values = self.cells().any(|cell| is_number(cell) || is_answer(cell));
        for column in self.columns.clone().into_iter().filter(|_| has_values) {
            let mut filled = self
                .rows
                .iter()
                .map(|row| row.cell(column))
                .filter(|cell| !is_blank(cell));
            let is_headed_so = topic(structure.heading(column)) == Some(Topic::Remark);
            let is_prose =
                filled.clone().all(is_word) && (is_headed_so || !filled.clone().all(is_answer));
            // One word alone may be a mistyped number.
            if !is_prose || (!is_headed_so && filled.nth(1).is_none()) {
                continue;
            }
            let label = structure.label(column);
            if !is_headed_so && !self.has_row_names {
                return Err(structure.fault(format!(
                    "{label} could name the rows. If so, move it to the front; if not, use \
                     --ignore-column {}.",
                    column + 1
                )));
            }
            graph.left_out.column(&label, "it holds words, not values");
            self.columns.retain(|&other| other != column);
        }
        Ok(())
    }

    pub fn leave_out_totals(
        &mut self,
        structure: &Structure,
        numbers: &NumberReader,
        reading: &Reading,
        graph: &mut ImportedGraph,
    ) -> Parsed<()> {
        let row_labels: Vec<&str> = self
            .rows
            .iter()
            .map(|row| if self.has_row_names { row.cell(0) } else { "" })
            .collect();
        let column_labels: Vec<&str> = self
            .columns
            .iter()
            .map(|&column| structure.heading(column))
            .collect();
        let value = |row: usize, column: usize| match self.rows[row].cell(self.columns[column]) {
            cell if is_blank(cell) => None,
            cell => numbers.read(cell, &(0..0)).ok(),
        };
        let rows = Lines {
            labels: &row_labels,
            crossing: &column_labels,
            value: &value,
        };
        let columns = Lines {
            labels: &column_labels,
            crossing: &row_labels,
            value: &|column, row| value(row, column),
        };
        // What has no name is no total.
        let judge = |lines: &Lines, crossing: &Lines| {
            let mut verdicts = lines.judge(crossing.additions_in_last(), reading.totals);
            verdicts.retain(|&(line, _)| !lines.labels[line].is_empty());
            verdicts
        };
        let (of_rows, of_columns) = (judge(&rows, &columns), judge(&columns, &rows));
        let doubt = |what: &str| {
            format!(
                "{what} is the sum of the others. If it is a total, use --totals drop; if not, \
                 --totals keep."
            )
        };
        let kept = |label: &str| {
            format!(
                "{} is no total, since the numbers do not add up to it (--totals drop)",
                quoted(label)
            )
        };
        for &(place, verdict) in of_columns.iter().rev() {
            let label = structure.label(self.columns[place]);
            match verdict {
                Verdict::InDoubt => return Err(structure.fault(doubt(&label))),
                Verdict::OnlyInName => graph.assume(kept(column_labels[place])),
                Verdict::Total => {
                    graph.left_out.column(&label, "totals (--totals keep)");
                    self.columns.remove(place);
                }
            }
        }
        for &(place, verdict) in of_rows.iter().rev() {
            match verdict {
                Verdict::InDoubt => return Err(self.rows[place].fault(doubt("this row"))),
                Verdict::OnlyInName => graph.assume(kept(row_labels[place])),
                Verdict::Total => graph
                    .left_out
                    .line(self.rows.remove(place).line(), "totals (--totals keep)"),
            }
        }
        Ok(())
    }
}

/// In a matrix, a side's column can only be that of the rows' names.
fn side_by_flag(structure: &Structure, length: usize, reading: &Reading) -> Parsed<Option<Role>> {
    let [customer, item, others @ ..] = reading.column_flags();
    refuse_flags(
        &others.map(|(flag, given)| (flag, given.is_some())),
        "a matrix",
        structure.top_span(),
    )?;
    refuse_flags(
        &[("--one-type", reading.one_type)],
        "a matrix",
        structure.top_span(),
    )?;
    let mut found = None;
    for ((flag, given), side) in [(customer, Role::Customer), (item, Role::Item)] {
        let Some(given) = given else { continue };
        if structure.find_column(flag, given, length)? > 0 || found.replace(side).is_some() {
            return Err(structure.fault(format!(
                "in a matrix only column 1 holds a side, so {flag} cannot be obeyed. If each \
                     row is one edge, use --format edges."
            )));
        }
    }
    Ok(found)
}

fn has_row_names(structure: &Structure, rows: &[TextRow], corner: &str) -> Parsed<bool> {
    let names = rows.iter().map(|row| row.cell(0));
    let is_over_an_index = structure.header.is_some()
        && (corner.is_empty() || (is_unnamed(corner) && corner.len() > 1));
    if is_over_an_index || names.clone().any(is_word) {
        return Ok(true);
    }
    let heads_numbered_items = structure
        .header
        .is_some_and(|header| is_word(corner) && header.cells().skip(1).all(is_number));
    let names_a_side = is_heading(corner)
        || topic(corner) == Some(Topic::Party(Some(Role::Customer)))
        || corner.contains(['/', '\\']);
    if heads_numbered_items || names_a_side {
        return Ok(true);
    }
    if rows.len() < 2 || !could_number_rows(names.clone()) {
        return Ok(false);
    }
    let number = |cell: &str| cell.parse::<f64>().unwrap_or(0.0);
    let least = names.clone().map(number).fold(f64::INFINITY, f64::min);
    let stands_above_values = rows
        .iter()
        .all(|row| row.cells().skip(1).all(|cell| number(cell) < least));
    let is_a_party = matches!(topic(corner), Some(Topic::Party(_)));
    if is_a_party || stands_above_values || (rows.len() > 2 && count_up(names)) {
        return Err(structure.fault(
            "the first column could number the rows, or hold values. Say which with --format \
             matrix --customer-column 1, or --no-row-names.",
        ));
    }
    Ok(false)
}
