//! All the items of a large market in one strip: how much of each stretch is sold, and where the
//! items in view lie.

use super::Scene;
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{FAINT, KEY, SALE};

pub const ROWS: usize = 2;
const LABELS: [&str; ROWS] = ["sold", "in view"];
const STRIP_START: usize = 8;

pub(super) fn draw(painter: &mut Painter, scene: &Scene) {
    for (y, label) in LABELS.into_iter().enumerate() {
        painter.put(0, y, label, FAINT);
    }
    let mut painter = painter.indented(STRIP_START);
    let items = scene.instance.items.len();
    let width = painter.width().min(items);
    let mut listed = vec![0_usize; width];
    let mut sold = vec![0_usize; width];
    for item in scene.instance.item_ids() {
        let stock = scene.instance.stock(item);
        let x = item.index() * width / items;
        listed[x] += stock as usize;
        sold[x] += (stock - scene.moment.left(scene.instance, item)) as usize;
    }
    let mut strip = painter.rows(0, 1);
    strip.fill(0, 0, width, "·", FAINT);
    for (x, (&sold, &listed)) in sold.iter().zip(&listed).enumerate() {
        strip.column(x, 1, sold as f64 / listed as f64, SALE);
    }
    for item in &scene.viewport.items {
        painter.put(item.vertex.index() * width / items, 1, "▲", KEY);
    }
}
