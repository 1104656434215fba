//! Short phrases for patience and policies, shared by the screen and the commands.

use crate::model::{Customer, EdgeId, Instance, Patience, TypeId};
use crate::star::Policy;
use crate::star::clock::Selection;
use crate::text::{self, count, num, percent};

/// The most columns that a name takes in a sentence.
pub const NAME: usize = 20;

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
        Patience::Steps(steps) => format!(
            "waits {} while items turn up",
            count(*steps as usize, "time step")
        ),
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
    let mut out = String::new();
    for (i, &edge) in edges.iter().enumerate() {
        let reserve = if i + 1 == edges.len() {
            0
        } else {
            2 + (edges.len() - i - 1).to_string().len()
        };
        let room = if i == 0 {
            columns.saturating_sub(reserve).max(3)
        } else {
            usize::MAX
        };
        let name = text::name(
            instance.edge_name(v, edge),
            room.min(columns / 4).max(room.min(NAME)),
        );
        if i > 0
            && text::width(&out) + text::width(separator) + text::width(&name) + reserve > columns
        {
            return format!("{out} +{}", edges.len() - i);
        }
        out += if i > 0 { separator } else { "" };
        out += &name;
    }
    out
}

pub fn policy(instance: &Instance, v: TypeId, policy: &Policy, columns: usize) -> String {
    let (label, separator) = match policy {
        Policy::Order(order) if order.is_empty() => return "offer nothing".into(),
        Policy::Order(_) => ("", " › "),
        Policy::Rounding(_) => ("draw from ", ", "),
        Policy::Timed(strategy) => match strategy.selection {
            Selection::InOrder => ("", " › "),
            Selection::Large(_) => ("LARGE: ", ", "),
            Selection::Small(_) => ("SMALL: ", ", "),
            Selection::Table(_) => ("best of ", ", "),
        },
    };
    format!(
        "{label}{}",
        names(
            instance,
            v,
            policy.support(),
            separator,
            columns.saturating_sub(label.len())
        )
    )
}
