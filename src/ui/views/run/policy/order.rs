//! The policy's items in a list, each with what became of it. A long list scrolls to the place
//! reached.

use crate::model::Instance;
use crate::online::Event;
use crate::replay::Moment;
use crate::star::Policy;
use crate::star::clock::Selection;
use crate::text::{self, thousands};
use crate::ui::widgets::theme::{self, BOLD, FAINT, KEY, PLAIN};
use crate::ui::widgets::{Painter, window};

/// A mark and its word, after a space.
const OUTCOME_WIDTH: usize = 10;

/// Returns the rows that it took.
pub fn draw(painter: &mut Painter, instance: &Instance, moment: &Moment, policy: &Policy) -> usize {
    let edges = policy.support();
    if edges.is_empty() {
        painter.put(1, 0, "offer nothing", BOLD);
        return 1;
    }
    let is_ordered = match policy {
        Policy::Timed(strategy) => matches!(strategy.selection, Selection::InOrder),
        _ => true,
    };
    let has_all = edges.len() <= painter.height();
    let rows = if has_all {
        edges.len()
    } else {
        painter.height().saturating_sub(1)
    };
    let first = window(edges.len(), moment.reached(), rows);
    let shown = &edges[first..first + rows];
    let name_start = if is_ordered {
        edges.len().to_string().len() + 2
    } else {
        1
    };
    let room = painter.width() - name_start - OUTCOME_WIDTH;
    let name = |edge| text::name(instance.edge_name(moment.v, edge), room);
    let name_width = shown
        .iter()
        .map(|&edge| text::width(&name(edge)))
        .max()
        .unwrap_or(0);
    let touches = moment.touches(instance.customer(moment.v));
    for (y, &edge) in shown.iter().enumerate() {
        let is_now = moment.event().and_then(Event::edge) == Some(edge);
        painter.put(0, y, theme::pointer(is_now), KEY);
        if is_ordered {
            painter.right(name_start - 1, y, &(first + y + 1).to_string(), PLAIN);
        }
        painter.put(name_start, y, &name(edge), BOLD);
        if let Some(sign) = touches[edge.index()].map(theme::touch) {
            let outcome = format!("{:1} {}", sign.glyph, sign.meaning);
            painter.put(name_start + name_width + 1, y, &outcome, sign.style);
        }
    }
    if !has_all {
        painter.put(
            1,
            rows,
            &format!("and {} more", thousands(edges.len() - rows)),
            FAINT,
        );
    }
    edges.len().min(painter.height())
}
