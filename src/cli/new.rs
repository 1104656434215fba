//! `tui new`.

use super::args::{Destination, Keyword, up_to};
use crate::error::Result;
use crate::model::{ArrivalModel, limits};
use crate::scenario::starter::{self, MarketSize, PatienceModel};
use crate::text::keywords;

const DEFAULT_ITEMS: usize = 8;
const DEFAULT_TYPES: usize = 4;
const DEFAULT_DEGREE: usize = 5;
const DEFAULT_ARRIVALS_PER_UNIT: usize = 2;
const DEFAULT_SEED: u64 = 1;

#[derive(clap::Args)]
#[command(after_help = "\
Without a size it writes a commented starter; with one, or a seed, a random market.

Examples:
  tui new --model prophet --patience hazard -o my.toml
  tui new --items 100 --types 50 --degree 20 --horizon 200 --seed 7")]
pub struct Args {
    /// The arrival model
    #[arg(long, visible_alias = "arrivals", default_value = "iid")]
    #[arg(value_parser = Keyword("arrival model", keywords::<ArrivalModel>()))]
    model: ArrivalModel,
    /// The patience model
    #[arg(long, value_name = "MODEL", default_value = "fixed")]
    #[arg(value_parser = Keyword("patience model", keywords::<PatienceModel>()))]
    patience: PatienceModel,
    /// How many items [default: 8]
    #[arg(long, value_name = "N", value_parser = up_to(limits::ITEMS))]
    items: Option<usize>,
    /// How many customer types [default: 4]
    #[arg(long, visible_alias = "customers", value_name = "N", value_parser = up_to(limits::TYPES))]
    types: Option<usize>,
    /// How many items each type likes [default: up to 5]
    #[arg(long, value_name = "N", value_parser = up_to(limits::ITEMS))]
    degree: Option<usize>,
    /// How many units of each item [default: 1]
    #[arg(long, value_name = "N", value_parser = up_to(limits::STOCK))]
    stock: Option<usize>,
    /// How many arrivals [default: twice the units]
    #[arg(long, value_name = "N", value_parser = up_to(limits::ARRIVALS))]
    horizon: Option<usize>,
    /// The same seed gives the same market [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    destination: Destination,
}

impl Args {
    fn asks_for_random_market(&self) -> bool {
        let sizes = [
            self.items,
            self.types,
            self.degree,
            self.stock,
            self.horizon,
        ];
        sizes.iter().any(Option::is_some) || self.seed.is_some()
    }

    fn size(&self) -> MarketSize {
        // The default grows to leave room for the degree.
        let default_items = DEFAULT_ITEMS.max(self.degree.unwrap_or(0));
        let items = self.items.unwrap_or(default_items);
        let stock = self.stock.unwrap_or(1);
        let units = items
            .saturating_mul(stock)
            .min(limits::ARRIVALS / DEFAULT_ARRIVALS_PER_UNIT);
        MarketSize {
            items,
            stock,
            types: self.types.unwrap_or(DEFAULT_TYPES),
            degree: self.degree.unwrap_or(DEFAULT_DEGREE.min(items)),
            horizon: self.horizon.unwrap_or(DEFAULT_ARRIVALS_PER_UNIT * units),
        }
    }
}

pub fn run(args: &Args) -> Result<()> {
    args.destination.check()?;
    if !args.asks_for_random_market() {
        let text = starter::commented(args.model, args.patience);
        return args.destination.write(&text);
    }
    let seed = args.seed.unwrap_or(DEFAULT_SEED);
    let draft = starter::random(args.model, args.patience, &args.size(), seed)?;
    let (text, _) = draft.finish()?;
    args.destination.write(&text)
}
