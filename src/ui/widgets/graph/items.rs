//! The right side of the graph: each item, with what it pays, who bought it and how much is left.

use super::Scene;
use super::columns::{FIGURE_WIDTH, StockPlace};
use crate::model::{EdgeId, Instance, ItemId};
use crate::replay::{Stage, describe};
use crate::text;
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SALE, SELECTED};
use crate::ui::widgets::{Painter, Target, Vertex, fit};

pub(super) fn draw(painter: &mut Painter, scene: &Scene, item: ItemId, y: usize) {
    let columns = &scene.columns;
    let edge = scene.edge_to(item);
    let has_several = scene.instance.stock(item) > 1;
    let is_sold_out = scene.moment.left(scene.instance, item) == 0;
    let buyer = scene.moment.buyers(scene.instance, item).next();
    let buyer = buyer.filter(|_| !has_several);
    let is_visit = scene.moment.stage == Stage::Visit;
    let sign = match edge {
        _ if is_sold_out => theme::SOLD,
        Some(edge) if is_visit && is_awaited(scene, edge) => theme::NOT_APPEARED,
        _ => theme::UNSOLD,
    };
    let style = match edge {
        Some(edge) if scene.is_active(edge) => SELECTED,
        _ if is_sold_out && is_visit => FAINT,
        _ => PLAIN,
    };
    let name = text::name(scene.instance.item_name(item), columns.item_width);
    painter.put(columns.right, y, sign.glyph, sign.style);
    painter.put(columns.right + 2, y, &name, style);
    painter.on_click(
        columns.right,
        y,
        painter.width(),
        Target::Vertex(Vertex::Item(item)),
    );

    if has_several {
        units_left(painter, scene, item, y);
    }
    if let Some(t) = buyer {
        if !columns.has_buyer_column {
            painter.right(
                columns.weight_end,
                y,
                &format!("→{}", t + 1),
                SALE.patch(BOLD),
            );
            return;
        }
        painter.put(
            columns.weight_end + 2,
            y,
            &format!("sold to {}", t + 1),
            SALE,
        );
    } else if let Some(figure) = scene.graph.figure_of(item).filter(|_| !is_sold_out) {
        let end = columns.figure_end - usize::from(scene.graph.has_trends());
        painter.right(end, y, &figure_label(figure), ACCENT);
        painter.put(end, y, scene.graph.trend_of(item), KEY);
    }
    let weight = weight_label(scene, item, buyer);
    if weight.len() <= columns.weight_width {
        let is_unwanted = is_visit && edge.is_none();
        painter.right(
            columns.weight_end,
            y,
            &weight,
            if is_unwanted { FAINT } else { PLAIN },
        );
    }
}

fn units_left(painter: &mut Painter, scene: &Scene, item: ItemId, y: usize) {
    let columns = &scene.columns;
    let stock = scene.instance.stock(item);
    let left = scene.moment.left(scene.instance, item);
    let style = if scene.moment.has_just_sold(scene.instance, item) {
        SALE.patch(BOLD)
    } else if left == 0 {
        SALE
    } else {
        PLAIN
    };
    let words = describe::left(left, stock);
    match columns.stock_place {
        StockPlace::Beside => {
            painter.put(columns.weight_end + 2, y, &words, style);
        }
        StockPlace::Short(end) => {
            painter.right(end, y, &format!("{left}/{stock}"), style);
        }
        StockPlace::Under(rows) => {
            let start =
                (columns.right + 2).min(columns.weight_end.saturating_sub(columns.stock_width));
            painter.put(start, y + 1, &words, style);
            if rows > 1 {
                let buyers = latest_buyers(scene, item, columns.weight_end - start);
                painter.put(start, y + 2, &buyers, SALE);
            }
        }
    }
}

/// Such as `→…7 9 12`, in at most `width` columns.
fn latest_buyers(scene: &Scene, item: ItemId, width: usize) -> String {
    let mut numbers: Vec<String> = Vec::new();
    let mut used = "→".chars().count();
    let mut more = "";
    for t in scene.moment.buyers(scene.instance, item) {
        let number = (t + 1).to_string();
        used += number.len() + 1;
        if used > width {
            more = "…";
            break;
        }
        numbers.insert(0, number);
    }
    if numbers.is_empty() {
        return String::new();
    }
    format!("→{more}{}", numbers.join(" "))
}

/// Whether the item is known not to have appeared. A policy only watches for its own items.
fn is_awaited(scene: &Scene, edge: EdgeId) -> bool {
    let is_watched = scene.moment.policy().is_none() || scene.moment.support().contains(&edge);
    scene.customer().patience.is_timed() && is_watched && scene.touches[edge.index()].is_none()
}

/// In about [`FIGURE_WIDTH`] columns. A fraction gives up its 0 for a third decimal.
pub(super) fn figure_label(figure: f64) -> String {
    if (0.0005..0.9995).contains(&figure) {
        format!("{figure:.3}").trim_start_matches('0').to_owned()
    } else {
        fit(figure, FIGURE_WIDTH)
    }
}

/// What the buyer paid, or what the current customer would pay.
fn weight_label(scene: &Scene, item: ItemId, buyer: Option<usize>) -> String {
    let payer = match buyer {
        Some(t) if t < scene.moment.t => {
            Some(scene.instance.customer(scene.moment.ledger.visits[t].v))
        }
        _ if scene.moment.stage == Stage::End => None,
        _ => Some(scene.customer()),
    };
    let width = scene.columns.weight_width;
    match payer.and_then(|payer| Some(payer.edge(payer.edge_to(item)?).w)) {
        Some(paid) => fit(paid, width),
        None => least_weight_label(scene.instance, item, width),
    }
}

/// With a `+` if some types pay more.
pub(super) fn least_weight_label(instance: &Instance, item: ItemId, width: usize) -> String {
    let (least, most) = instance.weight_range(item);
    if least == most {
        fit(least, width)
    } else {
        fit(least, width - 1) + "+"
    }
}
