//! The pictures that are charts. Each function returns its legend.

use super::{fitting, left_out};
use crate::model::paid_share;
use crate::proof::{ItemShare, posted_share};
use crate::replay::describe;
use crate::text::{digits, sure_share};
use crate::ui::widgets::chart::{Axis, Chart, Series};
use crate::ui::widgets::drawing::Stroke;
use crate::ui::widgets::table::{self, Cell, Column};
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SALE};
use crate::ui::widgets::{Painter, REST, cells, fit};

const TABLE_WIDTH: usize = 40;
/// A narrower panel has only the chart.
const ROOM_FOR_BOTH: usize = 70;
const CURVE_POINTS: u32 = 40;
const MOST_IN_CLOUD: usize = 2000;

/// The items nearest their floor in a table, and every item as a dot by the curve.
pub fn shares(painter: &mut Painter, items: &[ItemShare], stock: u32, is_per_unit: bool) -> String {
    let floor_at = |fullness: f64| paid_share(fullness * f64::from(stock), stock);
    let table_width = if painter.width() >= ROOM_FOR_BOTH {
        TABLE_WIDTH.max(painter.width() / 3)
    } else {
        0
    };
    let [left, right] = painter.split_columns([cells(table_width), REST]);
    let listed = fitting(items.len(), items.len(), painter.height().saturating_sub(1));
    if table_width > 0 {
        list(&mut painter.within(left), items, listed);
    }

    let dot = |item: &ItemShare| (item.fullness, item.share());
    let loads = (0..=CURVE_POINTS).map(|point| f64::from(point) / f64::from(CURVE_POINTS));
    let stride = items.len().div_ceil(MOST_IN_CLOUD).max(1);
    let least_floor = if is_per_unit {
        sure_share(floor_at(1.0))
    } else {
        "1 − 1/e".into()
    };
    let series = vec![
        Series::level(floor_at(1.0)).named(least_floor),
        Series::line(
            loads.map(|load| (load, floor_at(load))).collect(),
            Stroke::Main,
            ACCENT,
        ),
        Series::marks(
            items[listed..].iter().step_by(stride).map(dot).collect(),
            "·",
            SALE,
        ),
        Series::marks(items[..listed].iter().map(dot).collect(), "●", SALE),
        Series::marks(items.iter().take(1).map(dot).collect(), "◆", BOLD),
    ];
    let lowest = items.first().map_or(1.0, ItemShare::share);
    let highest = items.last().map_or(1.0, ItemShare::share);
    let chart = Chart {
        across: Axis::up_to(if is_per_unit { "load/k" } else { "load L" }, 1.0),
        heights: [lowest.min(0.6), highest.max(1.0)],
        series,
    };
    chart.draw(&mut painter.within(right));
    let others = if listed < items.len() {
        "  · the rest"
    } else {
        ""
    };
    if is_per_unit {
        return format!("● earned/w*{others}  curve: long shots at k = {stock}");
    }
    format!("● earned/w*{others}  curve (1 − e^−L)/L")
}

fn list(painter: &mut Painter, items: &[ItemShare], listed: usize) {
    let columns = [
        Column::words("", 1),
        Column::words("item", painter.width() - 30),
        Column::numbers("w*", 5),
        Column::numbers("load", 4),
        Column::numbers("earned", 6),
        Column::numbers("share", 6),
    ];
    let row = |(place, item): (usize, &ItemShare)| {
        let about = if item.is_estimated { "≈" } else { "" };
        vec![
            Cell::Text(if place == 0 { "◆" } else { "" }.into(), BOLD),
            Cell::Text(item.name.clone(), theme::bold_if(place == 0)),
            Cell::plain(fit(item.planned, 5)),
            Cell::plain(describe::load(item.load)),
            Cell::plain(format!("{about}{}", fit(item.earned, 5))),
            Cell::plain(format!("{about}{:.3}", item.share())),
        ]
    };
    table::draw(
        painter,
        &columns,
        items[..listed].iter().enumerate().map(row),
    );
    painter.put(2, listed + 1, &left_out(items.len(), listed), FAINT);
}

/// Theorem 2's two floors against the threshold, all as shares of `w*`.
pub fn floors(painter: &mut Painter, share: f64, load: f64) -> String {
    let words_width = if painter.width() >= ROOM_FOR_BOTH {
        34
    } else {
        0
    };
    let [left, right] = painter.split_columns([cells(words_width), REST]);
    let surplus = 1.0 - share * load;
    let sure = share.min(surplus);
    let rows = [
        ("the threshold τ", share, KEY),
        ("rising: if it sells, τ", share, PLAIN),
        ("falling: if not, w* − τL", surplus, PLAIN),
        ("◆ sure: the smaller", sure, BOLD),
    ];
    let mut words = painter.within(left);
    for (place, (label, figure, style)) in rows.into_iter().enumerate() {
        words.put(0, 1 + 2 * place, label, style);
        words.right(32, 1 + 2 * place, &format!("{figure:.2} w*"), style);
    }
    words.put(
        0,
        9,
        &format!("this item's load L is {}", digits(load, 2)),
        FAINT,
    );
    let series = vec![
        Series::level(0.5).named("half"),
        Series::line(vec![(0.0, 0.0), (1.0, 1.0)], Stroke::Curve, ACCENT).named("if it sells"),
        Series::line(vec![(0.0, 1.0), (1.0, 1.0 - load)], Stroke::Curve, SALE).named("if not"),
        Series::mark((share, sure), "◆", BOLD),
    ];
    let chart = Chart {
        across: Axis::up_to("τ/w*", 1.0),
        heights: [0.0, 1.0],
        series,
    };
    chart.draw(&mut painter.within(right));
    "the item's floors, as shares of w*".into()
}

/// Ranking's posted price against the draw, with what each end of an edge is sure of.
pub fn areas(painter: &mut Painter, critical: f64) -> String {
    let words_width = if painter.width() >= ROOM_FOR_BOTH {
        27
    } else {
        0
    };
    let [left, right] = painter.split_columns([cells(words_width), REST]);
    let level = posted_share(critical);
    let [customer, item] = [1.0 - level, level - posted_share(0.0)];
    let rows = [
        ("critical draw y*", critical, KEY),
        ("customer: the band", customer, SALE),
        ("item: under curve", item, ACCENT),
        ("together", customer + item, BOLD),
    ];
    let mut words = painter.within(left);
    for (place, (label, figure, style)) in rows.into_iter().enumerate() {
        words.put(0, 1 + 2 * place, label, style);
        words.right(24, 1 + 2 * place, &format!("{figure:.3}"), style);
    }
    let curve_to = |end: f64| -> Vec<(f64, f64)> {
        let draws =
            (0..=CURVE_POINTS).map(|point| end * f64::from(point) / f64::from(CURVE_POINTS));
        draws.map(|y| (y, posted_share(y))).collect()
    };
    let series = vec![
        Series::area(curve_to(critical), 0.0, ACCENT),
        Series::area(vec![(0.0, 1.0), (1.0, 1.0)], level, SALE),
        Series::line(curve_to(1.0), Stroke::Curve, BOLD).named("e^(y−1)"),
        Series::mark((critical, level), "◆", BOLD),
    ];
    let chart = Chart {
        across: Axis::up_to("draw y", 1.0),
        heights: [0.0, 1.0],
        series,
    };
    chart.draw(&mut painter.within(right));
    "the posted price and the two areas, as shares of the reward  ◆ y*".into()
}
