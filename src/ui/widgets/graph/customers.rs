//! The left side of the graph: each arrival, with its probes and how its visit ended.

use super::Scene;
use crate::model::{ItemId, TypeId};
use crate::online::Event;
use crate::replay::{Ending, Stage, Trail};
use crate::text;
use crate::ui::widgets::theme::{self, BOLD, FAINT, KEY, PLAIN, SALE, SELECTED, Sign};
use crate::ui::widgets::{Painter, Target, Vertex};

/// Draws arrival `t` on row `y`.
pub(super) fn draw(painter: &mut Painter, scene: &Scene, t: usize, y: usize) {
    let moment = scene.moment;
    let columns = &scene.columns;
    let number = format!("{:>1$}", t + 1, columns.number_width);
    let name = |v: TypeId| text::name(&scene.instance.customer(v).name, columns.customer_width);
    let label = |v: TypeId| format!("{number} {}", name(v));
    if moment.stage == Stage::Start {
        painter.put(columns.number_width + 2, y, &name(moment.v), BOLD);
        vertex(painter, scene, moment.v, y, theme::UNSOLD);
    } else if t > moment.t {
        painter.put(1, y, &format!("{number} ?"), FAINT);
    } else if t == moment.t {
        let has_just_come = moment.event() == Some(&Event::Arrive);
        let style = if has_just_come { SELECTED } else { BOLD };
        painter.spans(
            0,
            y,
            &[(theme::pointer(true), KEY), (&label(moment.v), style)],
        );
        trail(painter, scene, Trail::of(&moment.events), y);
        let sign = moment
            .ending(scene.instance)
            .map_or(theme::BEING_SERVED, matched_or_not);
        vertex(painter, scene, moment.v, y, sign);
    } else {
        let visit = &moment.ledger.visits[t];
        painter.put(1, y, &label(visit.v), PLAIN);
        trail(painter, scene, visit.trail, y);
        vertex(painter, scene, visit.v, y, matched_or_not(visit.ending));
        match visit.ending {
            Ending::Bought(item) if moment.stage == Stage::End => join(painter, scene, y, item),
            ending if moment.stage == Stage::Visit => tell_ending(painter, scene, ending, y),
            _ => {}
        }
    }
}

fn matched_or_not(ending: Ending) -> Sign {
    match ending {
        Ending::Bought(_) => theme::SOLD,
        _ => theme::UNSOLD,
    }
}

fn trail(painter: &mut Painter, scene: &Scene, trail: Trail, y: usize) {
    let columns = &scene.columns;
    for (x, turn) in (columns.trail_start..).zip(trail.last(columns.trail_width)) {
        let sign = turn.map_or(theme::EARLIER_TURNS, theme::turn);
        painter.put(x, y, sign.glyph, sign.style);
    }
}

fn vertex(painter: &mut Painter, scene: &Scene, v: TypeId, y: usize, sign: Sign) {
    let x = scene.columns.left;
    painter.put(x, y, sign.glyph, sign.style);
    painter.on_click(0, y, x + 1, Target::Vertex(Vertex::Customer(v)));
}

fn tell_ending(painter: &mut Painter, scene: &Scene, ending: Ending, y: usize) {
    let columns = &scene.columns;
    let mut painter = painter.part(columns.left + 2, y, columns.ending_width, 1);
    if let Ending::Bought(item) = ending {
        let name = text::name(scene.instance.item_name(item), columns.item_width);
        painter.put(0, 0, &format!("bought {name}"), SALE);
    } else {
        painter.put(0, 0, theme::ending(ending).meaning, FAINT);
    }
}

/// A line of the matching, from the customer on row `y`.
fn join(painter: &mut Painter, scene: &Scene, y: usize, item: ItemId) {
    let Some(item_y) = scene.viewport.row_of(item) else {
        return;
    };
    let from = [scene.columns.left as f64 + 1.0, y as f64 + 0.5];
    let to = [scene.columns.right as f64 - 0.3, item_y as f64 + 0.5];
    painter.line(from, to, SALE.patch(BOLD));
}
