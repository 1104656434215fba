//! `tui new`.

use super::args::{Destination, Keyword, up_to};
use crate::error::Result;
use crate::model::{ArrivalModel, limits};
use crate::scenario::starter::{self, MarketSize, PatienceModel};

#[derive(clap::Args)]
#[command(after_help = "\
Without a size it writes a commented starter; with one, or a seed, a random market.

Examples:
  tui new --model prophet --patience hazard -o my.toml
  tui new --items 100 --types 50 --degree 20 --horizon 200 --seed 7")]
pub struct Args {
    /// The arrival model
    #[arg(long, visible_alias = "arrivals", default_value = "iid", value_parser = Keyword("arrival model", crate::text::keywords::<ArrivalModel>()))]
    model: ArrivalModel,
    /// The patience model
    #[arg(long, value_name = "MODEL", default_value = "fixed", value_parser = Keyword("patience model", crate::text::keywords::<PatienceModel>()))]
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
    /// How many arrivals [default: twice the items]
    #[arg(long, value_name = "N", value_parser = up_to(limits::ARRIVALS))]
    horizon: Option<usize>,
    /// The same seed gives the same market [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: &Args) -> Result<()> {
    args.destination.check()?;
    if args
        .items
        .or(args.types)
        .or(args.degree)
        .or(args.horizon)
        .is_none()
        && args.seed.is_none()
    {
        return args
            .destination
            .write(&starter::commented(args.model, args.patience));
    }
    let items = args
        .items
        .or(args.degree.filter(|&degree| degree > 8))
        .unwrap_or(8);
    let (degree, horizon) = (
        args.degree.unwrap_or(items.min(5)),
        args.horizon.unwrap_or(2 * items),
    );
    let size = MarketSize {
        items,
        types: args.types.unwrap_or(4),
        degree,
        horizon,
    };
    args.destination.write(
        &starter::random(args.model, args.patience, &size, args.seed.unwrap_or(1))?
            .finish()?
            .0,
    )
}
