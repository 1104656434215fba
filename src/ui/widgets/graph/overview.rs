//! All the items of a large market in one strip: how much of each stretch is sold, and where the
//! items in view lie.

use super::scene::Scene;
use crate::ui::widgets::drawing::{Bar, Drawing, at};
use crate::ui::widgets::theme::{FAINT, KEY, SALE};

const STRIP_START: usize = 8;

pub fn draw(drawing: &mut Drawing, scene: &Scene) {
    let Some(y) = scene.rows.overview else {
        return;
    };
    drawing.put(0, y, "sold", FAINT);
    drawing.put(0, y + 1, "in view", FAINT);
    let items = scene.instance.items.len();
    let width = (drawing.width - STRIP_START).min(items);
    let mut listed = vec![0_usize; width];
    let mut sold = vec![0_usize; width];
    for item in scene.instance.item_ids() {
        let stock = scene.instance.stock(item);
        let x = item.index() * width / items;
        listed[x] += stock as usize;
        sold[x] += (stock - scene.moment.left(scene.instance, item)) as usize;
    }
    for (x, (&sold, &listed)) in (STRIP_START..).zip(sold.iter().zip(&listed)) {
        if sold == 0 {
            drawing.mark(at(x, y), "·", FAINT);
            continue;
        }
        let foot = y as f64 + 0.5;
        drawing.bars.push(Bar {
            top_left: [x as f64 - 0.5, foot - sold as f64 / listed as f64],
            bottom_right: [x as f64 + 0.5, foot],
            style: SALE,
        });
    }
    for item in &scene.items {
        drawing.mark(
            at(STRIP_START + item.index() * width / items, y + 1),
            "▲",
            KEY,
        );
    }
}
