//! Short phrases for patience and policies, shared by the screen and the commands.

use crate::model::{Customer, EdgeId, Instance, ItemId, Patience, TypeId};
use crate::star::Policy;
use crate::star::clock::Selection;
use crate::text::{self, count, digits, num, percent, thousands};

/// The most columns that a name takes in a sentence.
pub const NAME: usize = 20;
/// The first name of a list keeps this many columns, however few there are.
const SHORTEST_NAME: usize = 3;
/// In a wide list a name may pass [`NAME`], as long as this many such names would fit.
const LONG_NAMES_PER_LIST: usize = 4;

/// The name of an edge's item, cut to fit in a sentence.
pub(super) fn item(instance: &Instance, v: TypeId, edge: EdgeId) -> String {
    text::name(instance.edge_name(v, edge), NAME)
}

/// All that is for sale, such as `5 items` or `40 units`.
pub fn units(instance: &Instance) -> String {
    let is_one_each = instance.units() == instance.items.len();
    count(instance.units(), if is_one_each { "item" } else { "unit" })
}

/// An item's expected yeses.
pub fn load(load: f64) -> String {
    if load < 9.995 {
        format!("{load:.2}")
    } else {
        digits(load, 3)
    }
}

/// What an item is once none of it is left.
pub fn sold(instance: &Instance, item: ItemId) -> &'static str {
    if instance.stock(item) > 1 {
        "sold out"
    } else {
        "sold"
    }
}

/// Such as `14 of 20 left`.
pub fn left(left: u32, stock: u32) -> String {
    let [left, stock] = [left, stock].map(|units| thousands(units as usize));
    format!("{left} of {stock} left")
}

/// As the end of a sentence about the customer.
pub fn patience(customer: &Customer) -> String {
    match &customer.patience {
        patience if *patience == Patience::UNLIMITED => "hears every offer".into(),
        Patience::Fixed(most) => format!("hears at most {}", count(*most as usize, "offer")),
        Patience::Hazard => match customer.common_rate() {
            Some(rate) => format!("leaves after any no with chance {}", percent(rate)),
            None => "may leave after a no, at a rate that depends on the item".into(),
        },
        Patience::Survival { mean, .. } => {
            format!("has a hidden patience, of {} offers on average", num(*mean))
        }
        Patience::Steps(steps) => {
            let steps = count(*steps as usize, "time step");
            format!("waits {steps} while items turn up")
        }
    }
}

/// Item names with `separator` between them, in about `columns`; those that do not fit are counted.
pub fn names(
    instance: &Instance,
    v: TypeId,
    edges: &[EdgeId],
    separator: &str,
    columns: usize,
) -> String {
    let longest_name = NAME.max(columns / LONG_NAMES_PER_LIST);
    let mut list = String::new();
    for (shown, &edge) in edges.iter().enumerate() {
        let full_name = instance.edge_name(v, edge);
        let unshown = edges.len() - shown;
        // Room is kept for the count, in case this name is the last that fits.
        let reserve = text::width(&count_of_rest(unshown - 1));
        if shown == 0 {
            let room = columns.saturating_sub(reserve).max(SHORTEST_NAME);
            list = text::name(full_name, room.min(longest_name));
            continue;
        }
        let name = text::name(full_name, longest_name);
        let width = text::width(&list) + text::width(separator) + text::width(&name);
        if width + reserve > columns {
            return list + &count_of_rest(unshown);
        }
        list += separator;
        list += &name;
    }
    list
}

fn count_of_rest(rest: usize) -> String {
    if rest == 0 {
        String::new()
    } else {
        format!(" +{rest}")
    }
}

/// A policy's items, in about `columns`.
pub fn policy(instance: &Instance, v: TypeId, policy: &Policy, columns: usize) -> String {
    let list = |label: &str, separator| {
        let room = columns.saturating_sub(label.len());
        let names = names(instance, v, policy.support(), separator, room);
        format!("{label}{names}")
    };
    match policy {
        Policy::Order(order) if order.is_empty() => "offer nothing".into(),
        Policy::Order(_) => list("", " › "),
        Policy::Rounding(_) => list("draw from ", ", "),
        Policy::Timed(strategy) => match strategy.selection {
            Selection::InOrder => list("", " › "),
            Selection::Large(_) => list("LARGE: ", ", "),
            Selection::Small(_) => list("SMALL: ", ", "),
            Selection::Table(_) => list("best of ", ", "),
        },
    }
}
