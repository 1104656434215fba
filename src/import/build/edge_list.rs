//! Delimited text with a row for each edge, or for each impression of a log.

use crate::import::graph::ImportedGraph;
use crate::import::graph::edges::ImportedEdge;
use crate::import::reading::{Duplicates, Reading, refuse_flags};
use crate::import::roles::columns::EdgeColumns;
use crate::import::roles::explained;
use crate::import::roles::headings::says_percent;
use crate::import::roles::structure::{CUT_SHORT, Structure, is_totals_of_a_list};
use crate::import::split::cells::{is_no, outcome};
use crate::import::split::delimited::{TextRow, column_cells, commonest};
use crate::import::split::delimiters;
use crate::import::split::numbers::read_count;
use crate::import::split::numbers::{NumberReader, is_blank, is_number};
use crate::model::limits;
use crate::scenario::fault::Parsed;
use crate::text::{quoted, thousands};

/// The name of the customer type, where a file has no column of them.
pub const ONLY_TYPE: &str = "visitor";

/// It holds nothing of the file's first part, so that it can go on to the next.
pub struct EdgeReader<'a> {
    reading: &'a Reading,
    columns: EdgeColumns,
    numbers: NumberReader<'a>,
    p_in_percent: bool,
    header: Option<Vec<String>>,
    /// How many columns there are, and how many cells a row may have.
    count: usize,
    most_cells: usize,
}

impl<'a> EdgeReader<'a> {
    pub fn new(
        structure: &Structure,
        reading: &'a Reading,
        graph: &mut ImportedGraph,
    ) -> Parsed<Self> {
        let flags = [
            ("--no-row-names", reading.no_row_names),
            ("--totals", reading.totals.is_some()),
        ];
        refuse_flags(&flags, "an edge list", structure.top_span())?;
        graph.form = format!("an edge list with {}", structure.delimiter.label());
        let usual_width = || commonest(structure.body.iter().map(|row| row.width()));
        // There is always a column for each side.
        let count = structure.headed_width().unwrap_or_else(usual_width).max(2);
        explained::check_first_rows(structure, reading)?;
        let columns = EdgeColumns::choose(structure, count, reading, graph)?;
        if reading.delimiter.is_empty() {
            delimiters::refuse_a_second(
                &structure.body,
                structure.delimiter,
                [columns.customer.unwrap_or(columns.item), columns.item],
            )?;
        }
        graph.edges.doubt_about_repeats =
            explained::check_edge_list(structure, &columns, count, reading)?;
        graph.has_p = columns.p.is_some();
        graph.has_w = columns.weight.is_some();
        let p_heading = columns.p.map_or("", |column| structure.heading(column));
        let p_in_percent = says_percent(p_heading);
        if let Some(column) = columns.p.filter(|_| !p_in_percent) {
            // Any other word is a fault, which its own row will report.
            let is_a_value = |cell: &&str| outcome(cell).is_some() || is_number(cell);
            let mut outcomes = structure.column(column).filter(is_a_value).map(outcome);
            graph.has_outcomes = outcomes.clone().all(|outcome| outcome.is_some())
                && outcomes.any(|outcome| outcome == Some(false));
        }
        graph.has_outcomes |= reading.clicks_column.is_some() || columns.impressions.is_some();
        if let Some(column) = columns.weight.filter(|_| columns.impressions.is_some()) {
            graph.assume(format!(
                "{} is what one yes pays, and not a total (--ignore-column)",
                structure.label(column)
            ));
        }
        if graph.has_outcomes {
            graph.edges.rule.get_or_insert(Duplicates::Mean);
        }
        Ok(Self {
            reading,
            columns,
            numbers: NumberReader::new(reading, structure.delimiter),
            p_in_percent,
            header: structure
                .header
                .map(|header| header.cells().map(String::from).collect()),
            count,
            // A header may end in columns that have no heading.
            most_cells: count.max(structure.header.map_or(0, TextRow::len)),
        })
    }

    pub fn add_rows(&mut self, rows: &[TextRow], graph: &mut ImportedGraph) -> Parsed<()> {
        let value_columns = [
            self.columns.p,
            self.columns.impressions,
            self.columns.weight,
        ]
        .into_iter()
        .flatten();
        if !self
            .numbers
            .learn(value_columns.flat_map(|column| column_cells(rows, column)))
        {
            return Err(rows[0].fault(NumberReader::OTHER_MARK));
        }
        for &row in rows {
            match self.reason_to_leave_out(row)? {
                Some(why) => graph.left_out.line(row.line(), why),
                None => self.add_edge(row, graph)?,
            }
        }
        Ok(())
    }

    fn reason_to_leave_out(&self, row: TextRow) -> Parsed<Option<&'static str>> {
        // Files that were joined end to end repeat their header.
        if self
            .header
            .as_ref()
            .is_some_and(|header| row.cells().eq(header))
        {
            return Ok(Some("the header again"));
        }
        if is_totals_of_a_list(row) {
            return Ok(Some("totals"));
        }
        if is_cut_short(row, self.columns.cells_needed()) {
            if self.reading.partial {
                return Ok(Some(CUT_SHORT));
            }
            return Err(row.fault(
                "the last row lacks a column, so the file may be cut short. \
                 --partial keeps the rows above.",
            ));
        }
        if row.width() > self.most_cells {
            return Err(row.fault(format!(
                "this row has {} columns, and the others {}. Put a name or number that holds {} \
                 in quotes, or give each column a heading.",
                row.width(),
                self.count,
                self.numbers.delimiter.label()
            )));
        }
        Ok(None)
    }

    /// The vertices of a row are kept even if it gives no edge.
    fn add_edge(&self, row: TextRow, graph: &mut ImportedGraph) -> Parsed<()> {
        let span = row.span();
        let who = match self.columns.customer {
            Some(column) => name(row, column, "customer")?,
            None => ONLY_TYPE,
        };
        let customer = graph.customers.find_or_add(who, &span)?;
        let item = graph
            .items
            .find_or_add(name(row, self.columns.item, "item")?, &span)?;
        let stocked = if self.reading.swap { customer } else { item };
        add_stock(row, self.columns.stock, stocked, &self.numbers, graph)?;
        if self
            .columns
            .bids
            .map(|column| row.cell(column))
            .is_some_and(|bid| is_no(bid) || is_blank(bid))
        {
            graph
                .left_out
                .line(row.line(), "the bid is a no, a conflict or missing");
            return Ok(());
        }
        let offers = self.value(row, self.columns.impressions, |cell| {
            read_count(cell, &span)
        })?;
        let p = self.value(row, self.columns.p, |cell| match outcome(cell) {
            _ if self.reading.clicks_column.is_some() => self.share_of_yeses(row, cell, offers),
            Some(is_yes) if !self.p_in_percent => Ok(f64::from(is_yes)),
            _ => self.numbers.chance(cell, self.p_in_percent, &span),
        })?;
        // Where nothing was sold, a log need not say for how much.
        let weight_column = self
            .columns
            .weight
            .filter(|&column| p != Some(0.0) || !is_blank(row.cell(column)));
        let w = self.value(row, weight_column, |cell| self.numbers.weight(cell, &span))?;
        let (Some(p), Some(w), Some(offers)) = (p, w, offers) else {
            graph
                .left_out
                .line(row.line(), "a value is missing (--skip-missing)");
            return Ok(());
        };
        if offers == 0.0 {
            graph.left_out.line(row.line(), "no impressions");
            return Ok(());
        }
        let edge = ImportedEdge {
            customer,
            item,
            p,
            w,
        };
        graph
            .edges
            .add(edge, offers, row.line())
            .map_err(|message| row.fault(message))
    }

    /// A row that does not count its offers stands for one, however often it was clicked.
    fn share_of_yeses(&self, row: TextRow, cell: &str, offers: Option<f64>) -> Parsed<f64> {
        let clicks = match outcome(cell) {
            Some(is_yes) => f64::from(is_yes),
            None => read_count(cell, &row.span())?,
        };
        match offers.filter(|_| self.columns.impressions.is_some()) {
None => Ok(clicks.min(1.0)),
Some(offers) if clicks <= offers => Ok(clicks / offers.max(1.0)),
Some(offers) => Err(row.fault(format!("{clicks} clicks cannot come from {offers} impressions. Correct the row, or check which column each flag names."))),
}
    }

    /// A chance, a weight or a count, which is 1 if it has no column. `None` if it is missing, and may be.
    fn value(
        &self,
        row: TextRow,
        column: Option<usize>,
        read: impl Fn(&str) -> Parsed<f64>,
    ) -> Parsed<Option<f64>> {
        let Some(column) = column else {
            return Ok(Some(1.0));
        };
        match row.cell(column) {
            cell if !is_blank(cell) => read(cell)
                .map(Some)
                .map_err(|fault| row.narrow(column, fault)),
            _ if self.reading.skip_missing => Ok(None),
            _ => Err(row.fault(format!(
                "column {} has no value here. Fill it in, or leave such rows out with \
                     --skip-missing.",
                column + 1
            ))),
        }
    }
}

/// Records the stock that this row gives its item, if it gives one.
pub fn add_stock(
    row: TextRow,
    column: Option<usize>,
    item: u32,
    numbers: &NumberReader,
    graph: &mut ImportedGraph,
) -> Parsed<()> {
    let Some(column) = column.filter(|&column| !is_blank(row.cell(column))) else {
        return Ok(());
    };
    let cell = row.cell(column);
    let fault = |message: String| row.narrow(column, row.fault(message));
    let number = numbers.read(cell, &row.span()).ok();
    let Some(stock) = number
        .filter(|number| number.fract() == 0.0 && (1.0..=limits::STOCK as f64).contains(number))
    else {
        return Err(fault(format!(
            "{} is no stock. Write a whole number from 1 to {}.",
            quoted(cell),
            thousands(limits::STOCK)
        )));
    };
    let (item, stock) = (item as usize, stock as usize);
    graph.stocks.resize(graph.stocks.len().max(item + 1), None);
    match graph.stocks[item].replace(stock) {
        Some(earlier) if earlier != stock => Err(fault(format!(
            "an earlier row gives this item a stock of {earlier}. Make them agree, or leave \
                 this cell empty."
        ))),
        _ => Ok(()),
    }
}

fn is_cut_short(row: TextRow, cells_needed: usize) -> bool {
    if !row.is_last() || row.width() >= cells_needed {
        return false;
    }
    // With all its delimiters and its line break, the row is whole and only has an empty cell.
    row.len() < cells_needed || !row.raw().ends_with('\n')
}

fn name<'a>(row: TextRow<'a>, column: usize, side: &str) -> Parsed<&'a str> {
    match row.cell(column) {
        "" => Err(row.fault(format!(
            "this row has no {side} in column {}. Fill it in, or set --{side}-column.",
            column + 1
        ))),
        name => Ok(name),
    }
}
