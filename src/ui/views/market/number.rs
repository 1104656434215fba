//! One number of the market: its value, its range, and the settings that change it.

use crate::model::Mix;
use crate::model::Side;
use crate::model::{Customer, Edge, Instance, ItemId, Patience, TypeId, limits};
use crate::replay::describe;
use crate::scenario::draft;
use crate::scenario::edit::mix::{rebalanced, rounded};
use crate::scenario::edit::{Setting, schedule};
use crate::text::{self, digits, num};
use crate::ui::direction::Direction;

/// A chart has at most so many points.
pub const POINTS: usize = 11;
const NAME: usize = 14;

/// An item is the first of its copies, and a phase is counted as the file does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Chance(TypeId, ItemId),
    Pays(TypeId, ItemId),
    /// The hazard rate, or the chance of appearing.
    Rate(TypeId, ItemId),
    Weight(ItemId),
    Stock(ItemId),
    /// The main number of the type's patience, whatever its model.
    Patience(TypeId),
    Share(Side, usize, TypeId),
    Length(Side, usize),
    /// How often the type stands on the list.
    Visits(Side, TypeId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    Chance,
    Weight,
    /// Whole numbers from this one.
    Count(usize),
}

impl Scale {
    pub fn show(self, value: f64) -> String {
        match self {
            Self::Chance => digits(100.0 * value, 3) + "%",
            Self::Weight => num(value),
            Self::Count(_) => text::thousands(value as usize),
        }
    }

    /// To the next round number.
    pub fn nudged(self, value: f64, direction: Direction) -> f64 {
        // A step down is as long as the step up that it undoes.
        let level = if direction == Direction::Back {
            value * (1.0 - 1e-9)
        } else {
            value * (1.0 + 1e-9)
        };
        let decade = 10_f64.powf(level.log10().floor());
        let step = match self {
            Self::Chance if level < 0.05 => 0.01,
            Self::Chance => 0.05,
            Self::Weight if level < 1.0 => 0.1,
            Self::Weight if level < 10.0 => 1.0,
            Self::Count(_) if level < 50.0 => 1.0,
            Self::Weight | Self::Count(_) => decade / 2.0,
        };
        let steps = (level / step).floor() + f64::from(direction == Direction::Forward);
        let next = rounded(steps * step, 9);
        match self {
            Self::Chance => next.min(1.0),
            Self::Weight => next,
            Self::Count(least) => next.max(least as f64),
        }
    }
}

fn edge(instance: &Instance, v: TypeId, item: ItemId) -> Option<&Edge> {
    let customer = instance.customer(v);
    Some(customer.edge(customer.edge_to(item)?))
}

/// Whether some type pays another amount than the item's.
pub fn has_own_weights(instance: &Instance, item: ItemId) -> bool {
    let weight = instance.items[item.index()].weight;
    let (least, most) = instance.weight_range(item);
    least != weight || most != weight
}

/// Whether every type that wants the item pays another amount, so that its own weight does nothing.
pub fn has_only_own_weights(instance: &Instance, item: ItemId) -> bool {
    let weight = instance.items[item.index()].weight;
    let mut edges = instance
        .types()
        .filter_map(|(v, _)| edge(instance, v, item));
    has_own_weights(instance, item) && edges.all(|edge| edge.w != weight)
}

/// The key of the patience's rates, if it has any.
pub fn rate_key(customer: &Customer) -> Option<&'static str> {
    match customer.patience {
        Patience::Hazard => Some("hazard"),
        Patience::Steps(_) => Some("appear"),
        Patience::Fixed(_) | Patience::Survival { .. } => None,
    }
}

fn mean_rate(customer: &Customer) -> f64 {
    let rates = customer.edges.iter().map(|edge| edge.rate);
    match customer.common_rate() {
        _ if customer.edges.is_empty() => 0.5,
        Some(rate) => rate,
        None => rounded(rates.sum::<f64>() / customer.edges.len() as f64, 2),
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `x`.
fn round_ceiling(x: f64) -> f64 {
    let decade = 10_f64.powf(x.log10().floor());
    let factors = [1.0, 2.0, 5.0, 10.0].into_iter();
    factors
        .map(|factor| factor * decade)
        .find(|&round| round >= x)
        .unwrap_or(x)
}

impl Number {
    pub fn scale(self, instance: &Instance) -> Scale {
        match self {
            Self::Chance(..) | Self::Rate(..) | Self::Share(..) => Scale::Chance,
            Self::Pays(..) | Self::Weight(_) => Scale::Weight,
            Self::Stock(_) | Self::Length(..) => Scale::Count(1),
            Self::Visits(..) => Scale::Count(0),
            Self::Patience(v) => match instance.customer(v).patience {
                Patience::Fixed(_) | Patience::Steps(_) => Scale::Count(1),
                Patience::Hazard | Patience::Survival { .. } => Scale::Chance,
            },
        }
    }

    /// Or why it has none, as a sentence.
    pub fn value(self, instance: &Instance) -> Result<f64, &'static str> {
        let wanted = |v, item| {
            edge(instance, v, item)
                .ok_or("This type does not want the item. Give it a chance first.")
        };
        Ok(match self {
            Self::Chance(v, item) => edge(instance, v, item).map_or(0.0, |edge| edge.p),
            Self::Pays(v, item) => wanted(v, item)?.w,
            Self::Rate(v, item) => {
                rate_key(instance.customer(v))
                    .ok_or("This type's patience has no rates. m changes its model.")?;
                wanted(v, item)?.rate
            }
            Self::Weight(item) if has_only_own_weights(instance, item) => {
                return Err("Each type pays an amount of its own for this item. t shows those.");
            }
            Self::Weight(item) => instance.items[item.index()].weight,
            Self::Stock(item) => f64::from(instance.stock(item)),
            Self::Share(side, phase, v) => instance.arrivals_of(side).written_mix(phase).chance(v),
            Self::Length(side, phase) => {
                instance.arrivals_of(side).written_phase(phase).len() as f64
            }
            Self::Visits(side, v) => instance.arrivals_of(side).expected(v),
            Self::Patience(v) => {
                let customer = instance.customer(v);
                match &customer.patience {
                    patience if *patience == Patience::UNLIMITED => {
                        customer.edges.len().max(1) as f64
                    }
                    Patience::Fixed(most) | Patience::Steps(most) => f64::from(*most),
                    Patience::Hazard => mean_rate(customer),
                    Patience::Survival { q, .. } => q.get(1).copied().unwrap_or(0.0),
                }
            }
        })
    }

    /// Whether setting it to its own value would leave the market as it is.
    pub fn is_one_number(self, instance: &Instance) -> bool {
        let Self::Patience(v) = self else {
            return true;
        };
        let customer = instance.customer(v);
        customer.patience != Patience::Hazard || customer.common_rate().is_some()
    }

    /// The values of its chart.
    pub fn range(self, instance: &Instance) -> Vec<f64> {
        let value = self.value(instance).unwrap_or(0.0);
        let [low, high] = match (self, self.scale(instance)) {
            (_, Scale::Chance) => [0.0, 1.0],
            (_, Scale::Weight) => [
                0.0,
                round_ceiling((2.0 * value).max(1.0)).min(limits::WEIGHT),
            ],
            (Self::Patience(v), _) if !instance.customer(v).patience.is_timed() => {
                let most_items = instance
                    .customers
                    .iter()
                    .map(|customer| customer.edges.len())
                    .max();
                [
                    1.0,
                    value.max(most_items.unwrap_or(0).clamp(2, POINTS - 1) as f64),
                ]
            }
            (_, Scale::Count(least)) => [least as f64, round_ceiling((1.5 * value).max(10.0))],
        };
        let at = |point: usize| {
            let x = low + (high - low) * point as f64 / (POINTS - 1) as f64;
            if let Scale::Count(_) = self.scale(instance) {
                x.round()
            } else {
                rounded(x, 9)
            }
        };
        let mut values: Vec<f64> = (0..POINTS).map(at).collect();
        values.dedup();
        values
    }

    /// `written` is the value as the file is to have it. The reader decides whether it is allowed.
    pub fn settings(
        self,
        instance: &Instance,
        value: f64,
        written: &str,
    ) -> Result<Vec<Setting>, &'static str> {
        self.value(instance)?;
        let of_type = |v: TypeId, keys: &[&str], written: &str| {
            Setting::new(
                &[&["customer", &instance.customer(v).name], keys].concat(),
                written,
            )
        };
        let name = |item| instance.written_name(item);
        let setting = match self {
            Self::Chance(v, item) => {
                let customer = instance.customer(v);
                // A new edge needs a rate too.
                let rate = rate_key(customer).filter(|_| edge(instance, v, item).is_none());
                let rate = rate.map(|key| {
                    of_type(
                        v,
                        &["patience", key, name(item)],
                        &draft::number(mean_rate(customer)),
                    )
                });
                return Ok(rate
                    .into_iter()
                    .chain([of_type(v, &["p", name(item)], written)])
                    .collect());
            }
            Self::Pays(v, item) => of_type(v, &["w", name(item)], written),
            Self::Rate(v, item) => {
                let key = rate_key(instance.customer(v)).unwrap_or_default();
                of_type(v, &["patience", key, name(item)], written)
            }
            Self::Weight(item) => Setting::new(&["item", name(item), "weight"], written),
            Self::Stock(item) => Setting::new(&["item", name(item), "stock"], written),
            Self::Length(side, phase) => {
                schedule::phase_setting(instance, side, phase, "length", written.into())
            }
            Self::Share(side, phase, v) => schedule::phase_setting(
                instance,
                side,
                phase,
                "mix",
                mix_with(
                    instance,
                    instance.arrivals_of(side).written_mix(phase),
                    v,
                    value,
                )?,
            ),
            Self::Visits(side, v) => Setting::new(
                &[side.key(), "order"],
                order_with(instance, side, v, value)?,
            ),
            Self::Patience(v) => match &instance.customer(v).patience {
                Patience::Fixed(_) => of_type(v, &["patience"], written),
                Patience::Hazard => of_type(v, &["patience", "hazard"], written),
                Patience::Steps(_) => of_type(v, &["patience", "steps"], written),
                Patience::Survival { q, .. } => {
                    of_type(v, &["patience", "survival"], &survival_with(q, value))
                }
            },
        };
        Ok(vec![setting])
    }

    /// What it is, such as `browser's chance for Map`. `whose` and `which` replace the names of the
    /// type and the item where it stands for several.
    pub fn describe(self, instance: &Instance, all_types: bool, all_items: bool) -> String {
        let who = |v: TypeId| {
            if all_types {
                "every type".into()
            } else {
                text::name(&instance.customer(v).name, NAME)
            }
        };
        let what = |item| {
            if all_items {
                "every item".into()
            } else {
                text::name(instance.written_name(item), NAME)
            }
        };
        let which = |side| match side {
            Side::Forecast => "forecast ",
            Side::Truth if instance.forecast().is_some() => "true ",
            Side::Truth => "",
        };
        let when = |side, phase: usize| {
            if instance.arrivals_of(side).written_phases() > 1 {
                format!(" in phase {}", phase + 1)
            } else {
                String::new()
            }
        };
        match self {
            Self::Chance(v, item) => format!("{}'s chance for {}", who(v), what(item)),
            Self::Pays(v, item) => format!("what {} pays for {}", who(v), what(item)),
            Self::Rate(v, item) if instance.customer(v).patience.is_timed() => {
                format!("how often {} appears for {}", what(item), who(v))
            }
            Self::Rate(v, item) => format!("{}'s hazard for {}", who(v), what(item)),
            Self::Weight(item) => format!("what {} pays", what(item)),
            Self::Stock(item) => format!("the stock of {}", what(item)),
            Self::Share(side, phase, v) => {
                format!("{}'s {}share{}", who(v), which(side), when(side, phase))
            }
            Self::Length(side, phase) => {
                format!("the {}number of arrivals{}", which(side), when(side, phase))
            }
            Self::Visits(Side::Truth, v) => format!("how often {} comes", who(v)),
            Self::Visits(Side::Forecast, v) => format!("how often {} is expected", who(v)),
            Self::Patience(v) => {
                let part = match instance.customer(v).patience {
                    Patience::Fixed(_) => "patience",
                    Patience::Hazard => "hazard",
                    Patience::Survival { .. } => "chance to hear a second offer",
                    Patience::Steps(_) => "time steps",
                };
                format!("{}'s {part}", who(v))
            }
        }
    }

    /// A sentence more, where the number alone could mislead.
    pub fn remark(self, instance: &Instance) -> String {
        match self {
            Self::Share(..) if instance.forecast().is_none() => {
                "The other types give way in proportion. F holds the forecast still.".into()
            }
            Self::Share(..) => "The other types give way in proportion.".into(),
            Self::Patience(_) if !self.is_one_number(instance) => {
                "That is the mean of its rates, and a change makes them all alike.".into()
            }
            Self::Patience(v) => format!(
                "It {}. m changes the model, and r takes in every such type.",
                describe::patience(instance.customer(v))
            ),
            Self::Weight(item) if has_own_weights(instance, item) => {
                "Some types pay an amount of their own: t shows those.".into()
            }
            _ => String::new(),
        }
    }
}

fn mix_with(instance: &Instance, mix: &Mix, v: TypeId, share: f64) -> Result<String, &'static str> {
    if !(0.0..=1.0).contains(&share) {
        return Err("A share runs from 0% to 100%.");
    }
    if instance.customers.len() == 1 {
        return Err("The only type has to be all of the arrivals. c adds another.");
    }
    let mut shares = schedule::shares(instance, mix);
    shares[v.index()] = share;
    Ok(schedule::mix_value(
        instance,
        &rebalanced(&shares, |place| place == v.index()),
    ))
}

/// Visits are added to the type's last run, and taken from its last ones.
fn order_with(
    instance: &Instance,
    side: Side,
    v: TypeId,
    visits: f64,
) -> Result<String, &'static str> {
    if visits.fract() != 0.0 || !(0.0..=limits::ARRIVALS as f64).contains(&visits) {
        return Err("Visits are a whole number, from 0 to a million.");
    }
    let mut runs = instance.arrivals_of(side).runs().collect::<Vec<_>>();
    let mut left = visits as usize;
    for (_, times) in runs.iter_mut().filter(|run| run.0 == v) {
        *times = left.min(*times);
        left -= *times;
    }
    match runs.iter_mut().rfind(|run| run.0 == v) {
        Some((_, times)) => *times += left,
        None => runs.push((v, left)),
    }
    if runs.iter().all(|run| run.1 == 0) {
        return Err("Somebody has to come.");
    }
    Ok(schedule::order_value(instance, runs))
}

/// Those who hear a second offer go on as before.
fn survival_with(survival: &[f64], second: f64) -> String {
    let mut chances = vec![1.0, second];
    for later in survival.iter().skip(2) {
        chances.push(rounded(second * later / survival[1], 3).min(second));
    }
    let written: Vec<String> = chances.into_iter().map(draft::number).collect();
    format!("[{}]", written.join(", "))
}
