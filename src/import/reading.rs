//! The flags that say how to read a graph. Doc comments here are also the text of `--help`.

use std::ops::Range;

use clap::{Args, ValueEnum};

use crate::scenario::fault::{Fault, Parsed};

/// How to read a graph.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Reading the file")]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Reading {
    /// What the file holds [default: guessed]
    #[arg(long, ignore_case = true)]
    pub format: Option<GraphFormat>,
    /// The column of customers, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    pub customer_column: Option<String>,
    /// The column of items
    #[arg(long, value_name = "COLUMN")]
    pub item_column: Option<String>,
    /// The column of probabilities
    #[arg(long, value_name = "COLUMN")]
    pub p_column: Option<String>,
    /// The column of weights
    #[arg(long, value_name = "COLUMN")]
    pub weight_column: Option<String>,
    /// The column of each item's stock
    #[arg(long, value_name = "COLUMN")]
    pub stock_column: Option<String>,
    /// Leave this column out; may be repeated
    #[arg(long, value_name = "COLUMN")]
    pub ignore_column: Vec<String>,
    /// Exchange customers and items
    #[arg(long)]
    pub swap: bool,
    /// Take a symmetric matrix as stored, without its mirror image
    #[arg(long, visible_alias = "unmirrored")]
    pub no_mirror: bool,
    /// Read a matrix's values, or an unnamed third column, as probabilities
    #[arg(long, conflicts_with = "ignore_values")]
    pub values_are_p: bool,
    /// Keep the edges and drop their values
    #[arg(long, conflicts_with_all = ["p_column", "weight_column"])]
    pub ignore_values: bool,
    /// The first row names the columns [default: guessed]
    #[arg(long, conflicts_with = "no_header")]
    pub header: bool,
    /// The first row is data
    #[arg(long)]
    pub no_header: bool,
    /// A matrix's first column holds values too
    #[arg(long, conflicts_with_all = ["customer_column", "item_column"])]
    pub no_row_names: bool,
    /// What to do with a matrix's rows and columns that look like totals [default: guessed]
    #[arg(long, ignore_case = true)]
    pub totals: Option<Totals>,
    /// Leave out the rows of a list that lack a value
    #[arg(long, conflicts_with = "ignore_values")]
    pub skip_missing: bool,
    /// Pass over this many lines at the top
    #[arg(
        long,
        value_name = "LINES",
        default_value_t = 0,
        hide_default_value = true
    )]
    pub skip: usize,
    /// What separates the columns, or several with commas [default: guessed]
    #[arg(long, ignore_case = true, value_delimiter = ',')]
    pub delimiter: Vec<Delimiter>,
    /// The decimal mark [default: guessed]
    #[arg(long, ignore_case = true)]
    pub decimal: Option<Decimal>,
    /// What to keep of an edge given twice with different values
    #[arg(long, ignore_case = true, value_name = "RULE")]
    pub duplicates: Option<Duplicates>,
    /// Keep the whole rows of a file that is cut short
    #[arg(long)]
    pub partial: bool,
}

impl Reading {
    /// Each flag that gives a column a use, with what it was given.
    pub fn column_flags(&self) -> [(&'static str, Option<&str>); 5] {
        [
            ("--customer-column", self.customer_column.as_deref()),
            ("--item-column", self.item_column.as_deref()),
            ("--p-column", self.p_column.as_deref()),
            ("--weight-column", self.weight_column.as_deref()),
            ("--stock-column", self.stock_column.as_deref()),
        ]
    }

    /// Advice that the command line will accept beside the flags already given.
    pub fn how_to_drop_values(&self) -> &'static str {
        match (&self.p_column, &self.weight_column) {
            (Some(_), Some(_)) => "leave out that column's flag",
            (Some(_), None) => "use --ignore-values in place of --p-column",
            (None, Some(_)) => "use --ignore-values in place of --weight-column",
            _ if self.values_are_p => "use --ignore-values in place of --values-are-p",
            _ if self.skip_missing => "use --ignore-values in place of --skip-missing",
            _ => "use --ignore-values",
        }
    }

    pub fn how_to_read_as_weights(&self) -> &'static str {
        if self.p_column.is_some() {
            "use --weight-column in place of --p-column"
        } else if self.values_are_p {
            "leave out --values-are-p"
        } else {
            "name the column with --weight-column"
        }
    }
}

/// A flag is obeyed or refused, never ignored. Each comes with whether it was given.
pub fn refuse_flags(flags: &[(&str, bool)], form: &str, span: Range<usize>) -> Parsed<()> {
    let Some((flag, _)) = flags.iter().find(|&&(_, is_given)| is_given) else {
        return Ok(());
    };
    let message =
        format!("{flag} does not apply to {form}. Leave it out, or give another --format.");
    Err(Fault::new(span, message))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum GraphFormat {
    /// A row for each edge
    Edges,
    /// A row for each customer and a column for each item
    Matrix,
    /// Matrix Market
    Mtx,
    /// KONECT
    Konect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Delimiter {
    /// Two colons
    DoubleColon,
    Tab,
    Semicolon,
    Pipe,
    Comma,
    /// Any run of spaces or tabs
    Space,
}

impl Delimiter {
    /// The mark in the file.
    pub fn mark(self) -> &'static str {
        match self {
            Self::DoubleColon => "::",
            Self::Tab => "\t",
            Self::Semicolon => ";",
            Self::Pipe => "|",
            Self::Comma => ",",
            Self::Space => " ",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::DoubleColon => "double colons",
            Self::Tab => "tabs",
            Self::Semicolon => "semicolons",
            Self::Pipe => "pipes",
            Self::Comma => "commas",
            Self::Space => "spaces",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Duplicates {
    First,
    Last,
    /// The one of greatest weight
    Max,
    /// Add up the weights
    Sum,
    /// The mean, which turns outcomes of 0 and 1 into a chance
    Mean,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Totals {
    Keep,
    Drop,
}
