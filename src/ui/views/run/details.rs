//! The extra panels of a large terminal: the customer's edges in figures, and the visits so far.

use crate::model::{EdgeId, Instance, Patience};
use crate::replay::{Ending, Moment, Stage, describe};
use crate::text::{self, count, num, percent};
use crate::ui::playback::Playback;
use crate::ui::widgets::table::{self, Cell, Column};
use crate::ui::widgets::theme::{self, FAINT, PLAIN};
use crate::ui::widgets::{Pen, fit};

pub fn edges(pen: &mut Pen, playback: &Playback) {
    let instance = playback.instance();
    let moment = &playback.moment;
    if moment.stage != Stage::Visit {
        return types(pen, instance);
    }
    let customer = instance.customer(moment.v);
    let mut pen = pen.panel(
        "This customer's edges",
        &count(customer.edges.len(), "edge"),
    );
    let rate_heading = match customer.patience {
        Patience::Hazard => "leaves",
        Patience::Steps(_) => "appears",
        _ => "",
    };
    let columns = [
        Column::words("item", pen.width().saturating_sub(40).clamp(8, 20)),
        Column::numbers("chance", 6),
        Column::numbers("pays", 6),
        Column::numbers("LP price", 8),
        Column::numbers(rate_heading, 7),
        Column::rest(""),
    ];
    let touches = moment.touches(customer);
    let row = |id: EdgeId| {
        let edge = customer.edge(id);
        let rate = if rate_heading.is_empty() {
            String::new()
        } else {
            percent(edge.rate)
        };
        let state = match touches[id.index()].map(theme::touch) {
            Some(stroke) => Cell::Text(format!(" {}", stroke.word), stroke.style),
            None if moment.stock.sold[edge.item.index()] => Cell::Text(" sold".into(), FAINT),
            None => Cell::plain(""),
        };
        vec![
            Cell::plain(instance.item_name(edge.item)),
            Cell::plain(percent(edge.p)),
            Cell::plain(fit(edge.w, 6)),
            Cell::plain(fit(playback.setup().plan.prices[edge.item.index()], 7)),
            Cell::plain(rate),
            state,
        ]
    };
    let in_policy = moment.support();
    let others = customer
        .edges()
        .map(|(id, _)| id)
        .filter(|id| !in_policy.contains(id));
    let listed = in_policy.iter().copied().chain(others);
    table::draw(&mut pen.indented(1), &columns, listed.map(row));
}

fn types(pen: &mut Pen, instance: &Instance) {
    let columns = [
        Column::words("type", 12),
        Column::numbers("expected", 8),
        Column::rest(" patience"),
    ];
    let rows = instance.types().map(|(v, customer)| {
        vec![
            Cell::plain(&customer.name),
            Cell::plain(fit(instance.arrivals.expected(v), 8)),
            Cell::plain(format!(" {}", describe::patience(customer))),
        ]
    });
    table::draw(
        &mut pen.panel("Customer types", "").indented(1),
        &columns,
        rows,
    );
}

pub fn history(pen: &mut Pen, instance: &Instance, moment: &Moment) {
    let mut pen = pen.panel("So far", "");
    if moment.t == 0 {
        pen.put(1, 0, "No visit has ended yet.", FAINT);
    }
    let first = moment.t.saturating_sub(pen.height());
    for (y, t) in (first..moment.t).enumerate() {
        let visit = &moment.ledger.visits[t];
        let who = text::name(&instance.customer(visit.v).name, 16);
        let what = match visit.ending {
            Ending::Bought(item) => format!("bought {}", text::name(instance.item_name(item), 24)),
            Ending::Simulated => "said yes to a simulated probe".into(),
            Ending::Left => "ran out of patience".into(),
            Ending::Unserved => "had no more offers".into(),
        };
        let sign = theme::ending(visit.ending);
        pen.spans(
            1,
            y,
            &[
                (sign.glyph, sign.style),
                (&format!(" {} {who} {what}", t + 1), PLAIN),
            ],
        );
        pen.right(
            pen.width() - 1,
            y,
            &format!(" total {}", num(visit.reward)),
            FAINT,
        );
    }
}
