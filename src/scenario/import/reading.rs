//! The flags that say how to read a graph. Doc comments here are also the text of `--help`.

use clap::{Args, ValueEnum};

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
    /// Pass over this many lines at the top
    #[arg(
        long,
        value_name = "LINES",
        default_value_t = 0,
        hide_default_value = true
    )]
    pub skip: usize,
    /// What separates the columns [default: guessed]
    #[arg(long, ignore_case = true)]
    pub delimiter: Option<Delimiter>,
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
    Tab,
    Semicolon,
    Pipe,
    Comma,
    /// Any run of spaces or tabs
    Space,
}

impl Delimiter {
    pub fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Pipe => b'|',
            Self::Comma => b',',
            Self::Space => b' ',
        }
    }

    pub fn label(self) -> &'static str {
        match self {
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
}
