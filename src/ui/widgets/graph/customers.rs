//! The left side of a run's graph: each arrival, with its probes.

use super::scene::Scene;
use crate::model::TypeId;
use crate::online::Event;
use crate::replay::{Ending, Stage, Trail};
use crate::text::{self, thousands};
use crate::ui::widgets::drawing::{Drawing, at};
use crate::ui::widgets::theme::{self, BOLD, FAINT, PLAIN, SELECTED, Sign};
use crate::ui::widgets::{Target, Vertex, fitting};

pub fn draw(drawing: &mut Drawing, scene: &Scene) {
    let moment = scene.moment;
    let columns = &scene.columns;
    for t in scene.arrivals.clone() {
        let y = scene.row_of_arrival(t);
        let (v, trail, sign, style) = if t < moment.t {
            let visit = &moment.ledger.visits[t];
            (visit.v, visit.trail, matched_or_not(visit.ending), PLAIN)
        } else if t == moment.t && moment.stage == Stage::Visit {
            let sign = moment
                .ending(scene.instance)
                .map_or(theme::BEING_SERVED, matched_or_not);
            let has_just_come = moment.event() == Some(&Event::Arrive);
            let style = if has_just_come { SELECTED } else { BOLD };
            (moment.v, Trail::of(&moment.events), sign, style)
        } else {
            drawing.right(columns.number_end, y, &(t + 1).to_string(), FAINT);
            drawing.put(columns.number_end + 1, y, "?", FAINT);
            drawing.mark(at(columns.left, y), theme::UNSOLD.glyph, FAINT);
            continue;
        };
        drawing.right(
            columns.number_end,
            y,
            &(t + 1).to_string(),
            theme::bold_if(t == moment.t),
        );
        let name = text::name(&scene.instance.customer(v).name, columns.customer_width);
        drawing.put(columns.number_end + 1, y, &name, style);
        for (x, turn) in (columns.trail_start..).zip(trail.last(columns.trail_width)) {
            let sign = turn.map_or(theme::EARLIER_TURNS, theme::turn);
            drawing.mark(at(x, y), sign.glyph, sign.style);
        }
        vertex(drawing, scene, v, y, sign);
    }
    let places = scene.rows.customers;
    let to_come = scene.instance.arrivals.horizon() - scene.arrivals.end;
    if scene.arrivals.start > 0 {
        others(
            drawing,
            scene,
            places.row(0) - 1,
            scene.arrivals.start,
            "earlier",
        );
    }
    if to_come > 0 {
        others(drawing, scene, places.row(places.count), to_come, "to come");
    }
}

fn matched_or_not(ending: Ending) -> Sign {
    ending.purchase().map_or(theme::UNSOLD, |_| theme::SOLD)
}

pub fn vertex(drawing: &mut Drawing, scene: &Scene, v: TypeId, y: usize, sign: Sign) {
    let columns = &scene.columns;
    drawing.mark(at(columns.left, y), sign.glyph, sign.style);
    drawing.on_click(
        columns.start..columns.left + 1,
        y,
        Target::Vertex(Vertex::Customer(v)),
    );
}

/// One row that stands for vertices out of view.
pub fn others(drawing: &mut Drawing, scene: &Scene, y: usize, count: usize, which: &str) {
    let columns = &scene.columns;
    let forms = [
        format!("+{} {which}", thousands(count)),
        format!("+{count}"),
    ];
    drawing.put(
        columns.start,
        y,
        fitting(&forms, columns.left - columns.start),
        PLAIN,
    );
    drawing.mark(at(columns.left, y), theme::OUT_OF_VIEW.glyph, PLAIN);
}
