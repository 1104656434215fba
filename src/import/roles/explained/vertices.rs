//! Customers and items that a reading makes out of something else.

use super::List;
use super::measures::OTHER_WAYS_TO_CHANCES;
use crate::import::reading::Reading;
use crate::import::roles::header_guess::{SAMPLE_COLUMNS, sample};
use crate::import::roles::headings::{is_heading, measure, topic};
use crate::import::roles::structure::Structure;
use crate::import::roles::vocabulary::{Measure, Topic};
use crate::import::split::cells::{are_distinct, is_answer, is_date, is_list, outcome};
use crate::import::split::delimited::{TextRow, column_cells};
use crate::import::split::numbers::{as_count, is_blank, is_number, is_word};
use crate::scenario::fault::Parsed;

/// A header is looked for in so many rows of what was taken for data.
const ROWS_OF_HEADER: usize = 3;
/// With this many rows, values that never repeat are no accident.
const ROWS_TO_EXPECT_A_REPEAT: usize = 6;

fn is_known(heading: &str) -> bool {
    heading.len() > 1
        && (is_heading(heading) || topic(heading).is_some() || measure(heading).is_some())
}

/// Stops at a header that would be read as an edge.
pub fn check_first_rows(structure: &Structure, reading: &Reading) -> Parsed<()> {
    if reading.no_header {
        return Ok(());
    }
    let body = sample(&structure.body);
    if let [only] = body
        && structure.header.is_none()
        && only.width() > 2
        && only
            .cells()
            .all(|cell| !is_number(cell) && !is_answer(cell) && !is_date(cell))
    {
        return Err(only.fault(format!(
            "this looks like a header with no rows under it. Add the rows. If it is the only edge, run: {}",
            reading.typed.import(&[], "--no-header")
        )));
    }
    // The first row of a file is the header's own guess to make.
    let first = usize::from(structure.header.is_none());
    for (place, &row) in body.iter().enumerate().take(ROWS_OF_HEADER).skip(first) {
        let is_under_no_data = body[..place]
            .iter()
            .all(|above| !above.cells().any(is_number));
        if is_under_no_data && heads(row, &body[place + 1..]) {
            let skip = format!("--skip {}", row.line() - 1);
            return Err(row.fault(format!(
                "this row is a header too, and would be read as an edge. To pass over what stands above it, run: {}",
                reading.typed.import(&["--skip"], &skip)
            )));
        }
    }
    Ok(())
}

fn heads(row: TextRow, below: &[TextRow]) -> bool {
    let stands_over_values = |&column: &usize| {
        let mut cells = column_cells(below, column)
            .filter(|cell| !is_blank(cell))
            .peekable();
        is_word(row.cell(column))
            && !is_date(row.cell(column))
            && !is_answer(row.cell(column))
            && cells.peek().is_some()
            && cells.all(|cell| is_number(cell) || is_date(cell))
    };
    let over_values = (0..row.len().min(SAMPLE_COLUMNS))
        .filter(stands_over_values)
        .count();
    let known = row.cells().filter(|cell| is_known(cell)).count();
    let has_values = row.cells().any(|cell| is_number(cell) || is_date(cell));
    !has_values && (over_values > 1 || (over_values == 1 && known > 1))
}

/// Stops at a matrix whose first column, though read as values, is unlike the others as ids are.
pub fn check_row_names(structure: &Structure, reading: &Reading) -> Parsed<()> {
    let rows = sample(&structure.body);
    let could_be_ids = |column| {
        let ids: Vec<f64> = column_cells(rows, column).filter_map(as_count).collect();
        let is_filled = ids.len() == rows.len() && ids[1..].iter().all(|&id| id > 0.0);
        (is_filled && are_distinct(column_cells(rows, column))).then_some(ids)
    };
    if reading.no_row_names || structure.header.is_none() || rows.len() < 3 {
        return Ok(());
    }
    let Some(ids) = could_be_ids(0) else {
        return Ok(());
    };
    let others = 1..rows[0].len().min(SAMPLE_COLUMNS);
    let greatest = |column| {
        column_cells(rows, column)
            .filter_map(|cell| cell.parse().ok())
            .fold(0.0, f64::max)
    };
    let towers = greatest(0) > 2.0 * others.clone().map(greatest).fold(0.0, f64::max);
    let is_alone = others
        .into_iter()
        .all(|column| could_be_ids(column).is_none());
    if towers || (is_alone && (ids.is_sorted() || rows.len() >= ROWS_TO_EXPECT_A_REPEAT)) {
        return Err(structure.fault(format!(
            "{} may hold the row names, which are numbers, and would be read as an item. If it is one, add --no-row-names. If it names the \
             rows, run: {}",
            structure.label(0),
            reading.typed.import(&["--format"], "--format matrix --customer-column 1")
        )));
    }
    Ok(())
}

impl List<'_> {
    fn is_guessed(&self, column: usize) -> bool {
        self.columns.guessed.contains(&column)
    }

    /// Lists may stand beside the edges, as tags do, if the items are known to be elsewhere.
    pub(super) fn check_lists(&self) -> Parsed<()> {
        let holds_lists = |&column: &usize| {
            let matters = self.is_a_side(column) || self.is_guessed(self.columns.item);
            // Marks that the user has declined as separators belong to the names.
            let any_marks = self.is_a_side(column) && self.reading.delimiter.is_empty();
            matters && self.mostly_holds(column, |cell| is_list(cell, any_marks))
        };
        let Some(column) = self.open_columns().find(holds_lists) else {
            return Ok(());
        };
        Err(self.structure.fault(format!(
            "{} holds lists in its cells, and each item needs a row of its own. Spread the lists over rows, as pandas' explode does. If they \
             are ranked, give each row its position too, and use `fit`. To take each row as one edge all the same, run: {}",
            self.structure.label(column),
            self.reading.typed.import(&["--customer-column", "--item-column"], &self.flags_of_the_sides())
        )))
    }

    /// Under a header of unknown words, sides that hold the same small numbers as the other columns.
    pub(super) fn check_for_a_matrix(&self) -> Parsed<()> {
        let value = |cell: &str| outcome(cell).map(f64::from).or(cell.parse().ok());
        let greatest = |column| self.cells(column).filter_map(value).fold(0.0, f64::max);
        let is_like_an_item = |column| {
            let heading = self.structure.heading(column);
            let is_no_item = is_heading(heading)
                || matches!(topic(heading), Some(Topic::Party(_) | Topic::End(_)));
            !is_no_item && self.cells(column).all(|cell| value(cell).is_some())
        };
        let is_open = self.reading.format.is_none()
            && self.columns.flagged.is_empty()
            && self.sides().all(|side| self.is_guessed(side));
        if !is_open
            || self.structure.header.is_none()
            || self.count < 3
            || !self.open_columns().all(is_like_an_item)
        {
            return Ok(());
        }
        let of_sides = self.sides().map(greatest).fold(0.0, f64::max);
        let others = self
            .open_columns()
            .filter(|&column| !self.is_a_side(column));
        let of_others = others.map(greatest).fold(0.0, f64::max);
        let is_binary = of_sides.max(of_others) <= 1.0;
        let is_alike = self.count > 3 && of_sides <= 2.0 * of_others && of_others <= 2.0 * of_sides;
        if !is_binary && !is_alike {
            return Ok(());
        }
        Err(self.structure.fault(format!(
            "the first columns hold values like the others, and would become customers and items called by those numbers. If each row is an \
             edge, add --format edges. If it is a customer, with a column for each item, run: {}",
            self.reading.typed.import(&["--duplicates"], "--format matrix --no-row-names")
        )))
    }

    /// What a side holds, if that is nothing to match. Days and slots can be matched, but not where
    /// the rows tell how often an item was taken.
    fn what_is_no_vertex(&self, column: usize) -> Option<&'static str> {
        let has_yeses = self.columns.p.is_some() || self.flags_for_counts().is_some();
        let has_a_fraction = |cell: &str| {
            cell.ends_with('%')
                || cell
                    .parse::<f64>()
                    .is_ok_and(|number| number.fract() != 0.0)
        };
        let is_a_moment = topic(self.structure.heading(column)) == Some(Topic::Moment)
            || self.mostly_holds(column, is_date);
        match self.measures(column) {
            _ if !self.is_guessed(column) => None,
            Some(Measure::Position) if has_yeses => Some("positions"),
            Some(Measure::Clicks | Measure::Impressions) => Some("counts"),
            _ if has_yeses && is_a_moment => Some("dates or times"),
            _ if has_yeses && self.mostly_holds(column, has_a_fraction) => Some("measurements"),
            _ => None,
        }
    }

    pub(super) fn check_sides(&self) -> Parsed<()> {
        let unfit = |side| Some((side, self.what_is_no_vertex(side)?));
        let Some((side, what)) = self.sides().find_map(unfit) else {
            return Ok(());
        };
        let problem = format!(
            "{} holds {what}, which would become customers or items. If that is meant, add {}.",
            self.structure.label(side),
            self.flags_of_the_sides()
        );
        let Some(items) = self.sides().find(|&side| unfit(side).is_none()) else {
            return Err(self.structure.fault(format!(
                "{problem} If not, name the right columns with those flags."
            )));
        };
        let mut flags = format!("--one-type --item-column {}", self.flag_value(items));
        let mut dropped = vec!["--item-column", "--customer-column", "--swap"];
        if let Some((counts, _)) = self.flags_for_counts() {
            flags += &format!(" {counts}");
            dropped.extend(OTHER_WAYS_TO_CHANCES);
        }
        let command = self.reading.typed.import(&dropped, &flags);
        Err(self.structure.fault(format!(
            "{problem} If the rows name only items, for one type of customer, run: {command}"
        )))
    }
}
