//! What the user has said about how to read a graph. The comments on variants appear in `--help`.

use std::ops::Range;

use strum::{EnumMessage, IntoStaticStr, VariantArray};

use super::typed::Typed;
use crate::scenario::fault::{Fault, Parsed};

/// Each field is the flag of the same name. What is not given is guessed.
#[derive(Clone, Debug, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Reading {
    pub format: Option<GraphFormat>,
    pub customer_column: Option<String>,
    pub item_column: Option<String>,
    pub p_column: Option<String>,
    pub weight_column: Option<String>,
    pub stock_column: Option<String>,
    pub clicks_column: Option<String>,
    pub impressions_column: Option<String>,
    pub one_type: bool,
    pub ignore_column: Vec<String>,
    pub swap: bool,
    pub no_mirror: bool,
    pub values_are_p: bool,
    pub ignore_values: bool,
    pub header: bool,
    pub no_header: bool,
    pub no_row_names: bool,
    pub totals: Option<Totals>,
    pub skip_missing: bool,
    pub skip: usize,
    pub delimiter: Vec<Delimiter>,
    pub decimal: Option<Decimal>,
    pub duplicates: Option<Duplicates>,
    pub partial: bool,
    /// Whether they were given to `fit`, which has fewer of them.
    pub is_for_fit: bool,
    /// The command that gave these flags, for advice to build on.
    pub typed: Typed,
}

impl Reading {
    /// Each flag that gives a column a use, with what it was given.
    pub fn column_flags(&self) -> [(&'static str, Option<&str>); 7] {
        [
            ("--customer-column", self.customer_column.as_deref()),
            ("--item-column", self.item_column.as_deref()),
            ("--p-column", self.p_column.as_deref()),
            ("--weight-column", self.weight_column.as_deref()),
            ("--stock-column", self.stock_column.as_deref()),
            ("--clicks-column", self.clicks_column.as_deref()),
            ("--impressions-column", self.impressions_column.as_deref()),
        ]
    }

    /// Advice that the command line will accept beside the flags already given.
    pub fn how_to_drop_values(&self) -> &'static str {
        match (&self.p_column, &self.weight_column) {
            _ if self.is_for_fit => "leave out --weight-column",
            (Some(_), Some(_)) => "leave out that column's flag",
            _ if self.clicks_column.is_some() => "leave out that column with --ignore-column",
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumMessage, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Totals {
    Keep,
    Drop,
}
