//! An exhibit: its parameters and figures, and a chart of the ratio moving towards its limit.

use super::chart::Chart;
use super::pen::Pen;
use super::theme::{ACCENT, BOLD, FAINT, KEY, PLAIN, SALE, SELECTED};
use crate::analysis::exhibits::Figure;
use crate::text::{digits, thousands};
use crate::ui::app::Gallery;

pub fn draw(pen: &mut Pen, gallery: &Gallery) {
    let (w, h, exhibit) = (pen.w(), pen.h(), gallery.exhibit);
    pen.put(1, 0, exhibit.title, BOLD);
    let top = 3 + pen.inset(1).paragraph(2, 4, exhibit.story, PLAIN);
    figures(
        &mut pen.part(0, top, 44, h - top).panel("Figures", "").inset(1),
        gallery,
    );
    let along = exhibit.parameters[0].name;
    let mut frame = pen.part(44, top, w - 44, h - top);
    let limit = (exhibit.limit)();
    frame.panel(&format!("Ratio as {along} grows"), exhibit.along);
    frame.put(
        1,
        frame.h() - 1,
        &format!(" -- its limit, {} ", digits(limit, 4)),
        PLAIN,
    );
    let mut inside = frame.part(1, 1, frame.w() - 2, frame.h() - 2);
    let path = match gallery.path.shown() {
        Ok(path) => path,
        Err(why) => {
            inside.put(1, 0, &why, FAINT);
            return;
        }
    };
    let (first, last) = (path[0].0, path[path.len() - 1].0);
    let scale = |value: usize| {
        if exhibit.parameters[0].doubles {
            (value as f64).ln()
        } else {
            value as f64
        }
    };
    let point = |value: usize, ratio: f64| {
        (
            (scale(value) - scale(first)) / (scale(last) - scale(first)),
            ratio,
        )
    };
    let high = path
        .iter()
        .fold(limit + 0.02, |high, entry| entry.1.max(high));
    let range = (
        (100.0 * limit - 0.5).floor().max(0.0) / 100.0,
        (100.0 * high).ceil() / 100.0,
    );
    let mut chart = Chart::new(
        &mut inside,
        range,
        [&format!("{along} = {first}"), &thousands(last)],
    );
    chart.curve(
        &path
            .iter()
            .map(|&(value, ratio)| point(value, ratio))
            .collect::<Vec<_>>(),
        ACCENT,
    );
    chart.level(limit);
    if let Some(figures) = gallery.figures.value() {
        chart.mark(
            point(gallery.values[0], figures.ratio.value),
            "●",
            SALE.patch(BOLD),
        );
    }
}

fn figures(pen: &mut Pen, gallery: &Gallery) {
    for (y, (parameter, &value)) in gallery
        .exhibit
        .parameters
        .iter()
        .zip(&gallery.values)
        .enumerate()
    {
        let is_chosen = y == gallery.cursor;
        let setting = format!("{} = {}", parameter.name, thousands(value));
        let x = pen.spans(
            0,
            y,
            &[
                (if is_chosen { "▶ " } else { "  " }, KEY),
                (&setting, if is_chosen { SELECTED } else { BOLD }),
            ],
        );
        pen.put((x + 2).max(14), y, parameter.meaning, PLAIN);
    }
    let top = gallery.values.len() + 1;
    let figures = match gallery.figures.shown() {
        Ok(figures) => figures,
        Err(why) => {
            pen.paragraph(top, 3, &why, FAINT);
            return;
        }
    };
    pen.spans(0, top, &[("● ", SALE), ("ratio", BOLD)]);
    pen.right(pen.w(), top, &figures.ratio.show(4), BOLD);
    for (y, Figure { label, value, .. }) in (top + 1..).zip(&figures.rows) {
        pen.put(2, y, label, PLAIN);
        pen.right(
            pen.w(),
            y,
            &value.show(if value.stderr.is_some() { 4 } else { 7 }),
            PLAIN,
        );
    }
    let (first, h) = (top + figures.rows.len() + 2, pen.h());
    for (y, line) in (first..h).zip(&figures.detail) {
        pen.put(
            0,
            y,
            if y + 1 == h && first + figures.detail.len() > h {
                "  …"
            } else {
                line
            },
            PLAIN,
        );
    }
}
