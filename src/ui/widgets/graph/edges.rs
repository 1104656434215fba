//! The lines of a run's graph: every sale so far, and the edges of the customer who is here.

use ratatui::style::Style;

use super::scene::Scene;
use crate::model::EdgeId;
use crate::online::Probe;
use crate::replay::{Stage, Touch};
use crate::ui::widgets::drawing::{Drawing, Stroke};
use crate::ui::widgets::theme::{self, BOLD, FAINT, PLAIN, SALE};

pub fn draw(drawing: &mut Drawing, scene: &Scene) {
    sales(drawing, scene);
    if scene.moment.stage != Stage::Visit {
        return;
    }
    let home = scene.row_of_arrival(scene.moment.t);
    let mut in_view = 0;
    for (item, y) in scene.items_and_rows() {
        if let Some(edge) = scene.edge_to(item) {
            let (stroke, style) = look(scene, edge);
            drawing.line(scene.between(home, y), stroke, style);
            in_view += 1;
        }
    }
    if in_view < scene.customer().edges.len() {
        let others = scene.rows.items.row(scene.items.len());
        drawing.line(scene.between(home, others), Stroke::Possible, FAINT);
    }
}

/// Those of the earlier visits. An end that is out of view is at the row that counts it.
fn sales(drawing: &mut Drawing, scene: &Scene) {
    let ledger = &scene.moment.ledger;
    let first = scene.arrivals.start;
    let mut join = |t: usize, y: usize| {
        drawing.line(
            scene.between(scene.row_of_arrival(t), y),
            Stroke::Sale,
            SALE,
        );
    };
    for t in first..scene.moment.t {
        if let Some(item) = ledger.visits[t].ending.purchase() {
            join(t, scene.row_of_item(item));
        }
    }
    for (item, y) in scene.items_and_rows() {
        if let Some(&t) = ledger.buyers_before(item, first).first() {
            join(t as usize, y);
        }
    }
}

fn look(scene: &Scene, edge: EdgeId) -> (Stroke, Style) {
    let moment = scene.moment;
    let Some(touch) = scene.touches[edge.index()] else {
        let may_be_offered = match moment.policy() {
            _ if moment.ending(scene.instance).is_some() => false,
            Some((policy, _)) => policy.support().contains(&edge),
            None => !moment.stock.is_sold_out(scene.customer().edge(edge).item),
        };
        return if may_be_offered {
            (Stroke::Planned, PLAIN)
        } else {
            (Stroke::Possible, FAINT)
        };
    };
    let stroke = match touch {
        Touch::Probed {
            kind: Probe::Real,
            success: true,
        } => Stroke::Sale,
        Touch::Probed {
            kind: Probe::Real, ..
        } => Stroke::Probe,
        Touch::Probed { .. } => Stroke::Simulated,
        Touch::Appeared | Touch::Skipped | Touch::Passed => Stroke::Planned,
    };
    let weight = if scene.is_active(edge) { BOLD } else { PLAIN };
    (stroke, theme::touch(touch).style.patch(weight))
}
