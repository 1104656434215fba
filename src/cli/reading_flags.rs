//! The flags of `tui import` that say how to read the file.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use strum::{EnumMessage, VariantArray};

use crate::import::Typed;
use crate::import::reading::{Decimal, Delimiter, Duplicates, GraphFormat, Reading, Totals};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Reading the file")]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct ReadingFlags {
    /// What the file holds [default: guessed]
    #[arg(long, ignore_case = true, value_parser = one_of::<GraphFormat>())]
    format: Option<GraphFormat>,
    /// The column of customers, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    customer_column: Option<String>,
    /// The column of items
    #[arg(long, value_name = "COLUMN")]
    item_column: Option<String>,
    /// The column of probabilities
    #[arg(long, value_name = "COLUMN")]
    p_column: Option<String>,
    /// The column of weights
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<String>,
    /// The column of each item's stock
    #[arg(long, value_name = "COLUMN")]
    stock_column: Option<String>,
    /// The column that counts each row's yeses; without impressions, any count above 0 is one yes
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["p_column", "values_are_p", "ignore_values"])]
    clicks_column: Option<String>,
    /// The column that counts each row's offers; repeated rows are pooled by it
    #[arg(long, value_name = "COLUMN", conflicts_with = "ignore_values")]
    impressions_column: Option<String>,
    /// Take every row for one customer type
    #[arg(long, conflicts_with_all = ["customer_column", "swap"])]
    one_type: bool,
    /// Leave this column out; may be repeated
    #[arg(long, value_name = "COLUMN")]
    ignore_column: Vec<String>,
    /// Exchange customers and items
    #[arg(long)]
    swap: bool,
    /// Take a symmetric matrix as stored, without its mirror image
    #[arg(long, visible_alias = "unmirrored")]
    no_mirror: bool,
    /// Read a matrix's values, or an unnamed third column, as probabilities
    #[arg(long, conflicts_with = "ignore_values")]
    values_are_p: bool,
    /// Keep the edges and drop their values
    #[arg(long, conflicts_with_all = ["p_column", "weight_column"])]
    ignore_values: bool,
    /// The first row names the columns [default: guessed]
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row is data
    #[arg(long)]
    no_header: bool,
    /// A matrix's first column holds values too
    #[arg(long, conflicts_with_all = ["customer_column", "item_column"])]
    no_row_names: bool,
    /// What to do with a matrix's rows and columns that look like totals [default: guessed]
    #[arg(long, ignore_case = true, value_parser = one_of::<Totals>())]
    totals: Option<Totals>,
    /// Leave out the rows of a list that lack a value
    #[arg(long, conflicts_with = "ignore_values")]
    skip_missing: bool,
    #[command(flatten)]
    text: TextFlags,
    /// What to keep of an edge given twice with different values
    #[arg(long, ignore_case = true, value_name = "RULE", value_parser = one_of::<Duplicates>())]
    duplicates: Option<Duplicates>,
    /// Keep the whole rows of a file that is cut short
    #[arg(long)]
    partial: bool,
}

// Those that `tui fit` has too. A doc comment here would become the command's description.
#[derive(clap::Args, Clone)]
pub struct TextFlags {
    /// Pass over this many lines at the top
    #[arg(
        long,
        value_name = "LINES",
        default_value_t = 0,
        hide_default_value = true
    )]
    pub skip: usize,
    /// What separates the columns, or several with commas [default: guessed]
    #[arg(long, ignore_case = true, value_delimiter = ',', value_parser = one_of::<Delimiter>())]
    pub delimiter: Vec<Delimiter>,
    /// The decimal mark [default: guessed]
    #[arg(long, ignore_case = true, value_parser = one_of::<Decimal>())]
    pub decimal: Option<Decimal>,
}

/// A variant by its name. Its doc comment is its line in `--help`.
fn one_of<T>() -> impl TypedValueParser<Value = T>
where
    T: VariantArray + EnumMessage + Into<&'static str> + Copy + Send + Sync,
{
    let name = |variant: &T| -> &'static str { (*variant).into() };
    let value = |variant: &T| PossibleValue::new(name(variant)).help(variant.get_documentation());
    PossibleValuesParser::new(T::VARIANTS.iter().map(value)).try_map(move |word| {
        let mut variants = T::VARIANTS.iter().copied();
        variants
            .find(|variant| name(variant).eq_ignore_ascii_case(&word))
            .ok_or("it is not listed")
    })
}

impl From<ReadingFlags> for Reading {
    fn from(flags: ReadingFlags) -> Self {
        Self {
            format: flags.format,
            customer_column: flags.customer_column,
            item_column: flags.item_column,
            p_column: flags.p_column,
            weight_column: flags.weight_column,
            stock_column: flags.stock_column,
            clicks_column: flags.clicks_column,
            impressions_column: flags.impressions_column,
            one_type: flags.one_type,
            ignore_column: flags.ignore_column,
            swap: flags.swap,
            no_mirror: flags.no_mirror,
            values_are_p: flags.values_are_p,
            ignore_values: flags.ignore_values,
            header: flags.header,
            no_header: flags.no_header,
            no_row_names: flags.no_row_names,
            totals: flags.totals,
            skip_missing: flags.skip_missing,
            skip: flags.text.skip,
            delimiter: flags.text.delimiter,
            decimal: flags.text.decimal,
            duplicates: flags.duplicates,
            partial: flags.partial,
            is_for_fit: false,
            typed: Typed::default(),
        }
    }
}
