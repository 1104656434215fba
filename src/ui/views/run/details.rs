//! For a large terminal: the customer's edges in figures.

use crate::model::{EdgeId, Patience};
use crate::replay::describe;
use crate::text::{count, percent};
use crate::ui::playback::Playback;
use crate::ui::widgets::table::{self, Cell, Column};
use crate::ui::widgets::theme::{self, FAINT};
use crate::ui::widgets::{Painter, fit};

/// A heading, a border and a few edges.
pub const LEAST_ROWS: usize = 6;
pub const LEAST_WIDTH: usize = 42;

pub fn edges(painter: &mut Painter, playback: &Playback) {
    let instance = playback.instance();
    let moment = &playback.moment;
    let customer = instance.customer(moment.v);
    let mut painter = painter.panel(
        "What this customer likes",
        &count(customer.edges.len(), "item"),
    );
    let rate_heading = match customer.patience {
        Patience::Hazard => "leaves",
        Patience::Steps(_) => "appears",
        _ => "",
    };
    let columns = [
        Column::words("item", painter.width().saturating_sub(42).clamp(8, 20)),
        Column::numbers("chance", 6),
        Column::numbers("pays", 6),
        Column::numbers("product", 7),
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
            Some(sign) => Cell::Text(format!(" {}", sign.meaning), sign.style),
            None if moment.stock.is_sold_out(edge.item) => {
                Cell::Text(format!(" {}", describe::sold(instance, edge.item)), FAINT)
            }
            None => Cell::plain(""),
        };
        vec![
            Cell::plain(instance.item_name(edge.item)),
            Cell::plain(percent(edge.p)),
            Cell::plain(fit(edge.w, 6)),
            Cell::plain(fit(edge.p * edge.w, 7)),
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
    table::draw(&mut painter.indented(1), &columns, listed.map(row));
}
