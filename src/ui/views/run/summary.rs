//! What stands in the policy's place outside a visit: the setting at the start, and the sales at
//! the end.

use crate::analysis::Setup;
use crate::model::Instance;
use crate::replay::{Ending, Moment};
use crate::text::{self, count, num, thousands};
use crate::ui::widgets::theme::{BOLD, FAINT, PLAIN};
use crate::ui::widgets::{Painter, fit};

const PAID_WIDTH: usize = 6;
const LONGEST_NAME: usize = 40;

pub fn setting(painter: &mut Painter, setup: &Setup) {
    let mut painter = painter.panel("Setting", "");
    let instance = setup.instance();
    let rewards = if instance.is_vertex_weighted() {
        "one per item"
    } else {
        "vary by customer"
    };
    let rows = [
        ("arrivals", instance.arrivals.model.label().to_owned()),
        ("rewards", rewards.into()),
        ("subroutine", setup.problem.market.label()),
        ("types", thousands(instance.customers.len())),
        ("items", thousands(instance.items.len())),
    ];
    for (y, (label, value)) in rows.iter().enumerate() {
        painter.put(1, y, label, FAINT);
        painter.put(12, y, value, PLAIN);
    }
}

pub fn sales(painter: &mut Painter, instance: &Instance, moment: &Moment) {
    let sales = &moment.ledger.sales;
    let mut inside = painter.panel(
        "The matching",
        &format!("{} for {}", count(sales.len(), "sale"), num(moment.reward)),
    );
    let mut painter = inside.padded();
    if sales.is_empty() {
        painter.put(0, 0, "Nothing was sold.", PLAIN);
    }
    let listed = if sales.len() > painter.height() {
        painter.height() - 1
    } else {
        sales.len()
    };
    let buyer = |t: u32| {
        let name = &instance.customer(moment.ledger.visits[t as usize].v).name;
        format!("{} {}", t + 1, text::cut(name, LONGEST_NAME))
    };
    let room = painter.width() - PAID_WIDTH;
    let widths = sales[..listed].iter().map(|&t| text::width(&buyer(t)));
    let buyer_width = widths.max().unwrap_or(0).min(room / 2);
    for (y, &t) in sales[..listed].iter().enumerate() {
        let visit = &moment.ledger.visits[t as usize];
        let Ending::Bought(item) = visit.ending else {
            continue;
        };
        let customer = instance.customer(visit.v);
        let paid = customer
            .edge_to(item)
            .map_or(0.0, |edge| customer.edge(edge).w);
        let item = text::name(instance.item_name(item), room - buyer_width - 1);
        painter.put(0, y, &text::name(&buyer(t), buyer_width), PLAIN);
        painter.put(buyer_width + 1, y, &item, BOLD);
        painter.right(painter.width(), y, &fit(paid, PAID_WIDTH - 1), PLAIN);
    }
    if listed < sales.len() {
        painter.put(
            0,
            listed,
            &format!("and {} more", thousands(sales.len() - listed)),
            FAINT,
        );
    }
}
