//! The extra panels of a large terminal: the customer's edges in figures, and the visits so far.

use super::pen::{Pen, fit};
use super::theme::{self, FAINT, PLAIN};
use crate::model::{EdgeId, Patience};
use crate::replay::{Ending, Stage, describe};
use crate::text::{self, count, num, percent};
use crate::ui::desk::Desk;

pub fn edges(pen: &mut Pen, desk: &Desk) {
    let (instance, moment, plan) = (desk.instance(), &desk.moment, &desk.setup().plan);
    if moment.stage != Stage::Visit {
        let mut pen = pen.panel("Customer types", "");
        pen.put(
            1,
            0,
            &format!("{:12} {:>8}  patience", "type", "expected"),
            FAINT,
        );
        for (y, (v, customer)) in (1..pen.h()).zip(instance.types()) {
            let q = fit(instance.arrivals.expected(v), 8);
            pen.put(
                1,
                y,
                &format!(
                    "{} {q:>8}  {}",
                    text::pad(&customer.name, 12),
                    describe::patience(customer)
                ),
                PLAIN,
            );
        }
        return;
    }
    let customer = instance.customer(moment.v);
    let mut pen = pen.panel(
        "This customer's edges",
        &count(customer.edges.len(), "edge"),
    );
    let rate = match customer.patience {
        Patience::Hazard => "leaves",
        Patience::Steps(_) => "appears",
        _ => "",
    };
    let name = pen.w().saturating_sub(40).clamp(8, 20);
    pen.put(
        1,
        0,
        &format!(
            "{:name$} {:>6} {:>6} {:>8} {rate:>7}",
            "item", "chance", "pays", "LP price"
        ),
        FAINT,
    );
    let (support, touches) = (moment.support(), moment.touches(customer));
    let others = customer
        .edges()
        .map(|(id, _)| id)
        .filter(|id| !support.contains(id));
    let listed = support
        .iter()
        .copied()
        .chain(others)
        .map(|id: EdgeId| (id, customer.edge(id)));
    for (y, (id, edge)) in (1..pen.h()).zip(listed) {
        let (item, price) = (
            text::pad(instance.item_name(edge.item), name),
            fit(plan.prices[edge.item.index()], 7),
        );
        let rate = if rate.is_empty() {
            String::new()
        } else {
            percent(edge.rate)
        };
        let end = pen.put(
            1,
            y,
            &format!(
                "{item} {:>6} {:>6} {price:>8} {rate:>7}",
                percent(edge.p),
                fit(edge.w, 6)
            ),
            PLAIN,
        );
        match touches[id.index()].map(theme::touch) {
            Some(stroke) => pen.put(end + 2, y, stroke.word, stroke.style),
            None => pen.put(
                end + 2,
                y,
                if moment.stock.sold[edge.item.index()] {
                    "sold"
                } else {
                    ""
                },
                FAINT,
            ),
        };
    }
}

pub fn history(pen: &mut Pen, desk: &Desk) {
    let (instance, moment) = (desk.instance(), desk.shown());
    let mut pen = pen.panel("So far", "");
    if moment.t == 0 {
        pen.put(1, 0, "No visit has ended yet.", FAINT);
    }
    for (y, t) in (moment.t.saturating_sub(pen.h())..moment.t).enumerate() {
        let visit = &moment.ledger.visits[t];
        let what = match visit.ending {
            Ending::Bought(item) => format!("bought {}", text::name(instance.item_name(item), 24)),
            Ending::Simulated => "said yes to a simulated probe".into(),
            Ending::Left => "ran out of patience".into(),
            Ending::Unserved => "had no more offers".into(),
        };
        let ((glyph, style), who) = (
            theme::ending(visit.ending),
            text::name(&instance.customer(visit.v).name, 16),
        );
        pen.spans(
            1,
            y,
            &[(glyph, style), (&format!(" {} {who} {what}", t + 1), PLAIN)],
        );
        pen.right(
            pen.w() - 1,
            y,
            &format!(" total {}", num(visit.reward)),
            FAINT,
        );
    }
}
