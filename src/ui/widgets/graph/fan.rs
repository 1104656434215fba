//! The current customer's edges: a trunk, and a branch to each item in its own line style.

use ratatui::style::Style;

use super::Graph;
use super::viewport::OnRow;
use crate::model::EdgeId;
use crate::text::{self, percent};
use crate::ui::widgets::Pen;
use crate::ui::widgets::theme::{self, BOLD, PLAIN, Stroke};

/// A branch of this length has room for a word beside its chance.
const LONG_BRANCH: usize = 15;

/// `home` is the customer's row.
pub(super) fn draw(pen: &mut Pen, graph: &Graph, home: usize) {
    let to_edge = |item: &OnRow<_>| {
        let edge = graph.customer().edge_to(item.vertex)?;
        Some(OnRow {
            vertex: edge,
            y: item.y,
        })
    };
    let branches: Vec<OnRow<EdgeId>> = graph.viewport.items.iter().filter_map(to_edge).collect();
    let x = graph.columns.left + 2;
    trunk(pen, graph, &branches, x, home);
    for &OnRow { vertex: edge, y } in &branches {
        let length = graph.columns.right.saturating_sub(x + 1);
        branch(&mut pen.part(x + 1, y, length, 1), graph, edge);
    }
}

fn trunk(pen: &mut Pen, graph: &Graph, branches: &[OnRow<EdgeId>], x: usize, home: usize) {
    let Some((first, last)) = branches.first().zip(branches.last()) else {
        return;
    };
    let top = first.y.min(home);
    let bottom = last.y.max(home);
    // The way from the customer to the edge of this step takes that edge's colour.
    let active = branches
        .iter()
        .find(|branch| graph.is_active(branch.vertex));
    let style_at = |y: usize| match active {
        Some(active) if (active.y.min(home)..=active.y.max(home)).contains(&y) => {
            stroke(graph, active.vertex).style.patch(BOLD)
        }
        _ => PLAIN,
    };
    pen.put(x - 1, home, "─", style_at(home));
    for y in top..=bottom {
        let has_branch = branches.iter().any(|branch| branch.y == y);
        let glyph = junction([y > top, y < bottom], [y == home, has_branch]);
        pen.put(x, y, glyph, style_at(y));
    }
}

/// The glyph with arms going `[up, down]` and `[left, right]`.
fn junction(vertical: [bool; 2], horizontal: [bool; 2]) -> &'static str {
    let [right_only, left_only, both] = match vertical {
        [false, false] => return "─",
        [false, true] => ["┌", "┐", "┬"],
        [true, false] => ["└", "┘", "┴"],
        [true, true] => ["├", "┤", "┼"],
    };
    match horizontal {
        [false, false] => "│",
        [false, true] => right_only,
        [true, false] => left_only,
        [true, true] => both,
    }
}

fn branch(pen: &mut Pen, graph: &Graph, edge: EdgeId) {
    let length = pen.width();
    let stroke = stroke(graph, edge);
    let style = stroke.style.patch(theme::bold_if(graph.is_active(edge)));
    pen.fill(0, 0, length, stroke.line, style);
    pen.right(length, 0, stroke.mark, style);

    let chance = percent(graph.customer().edge(edge).p);
    let is_long = length >= LONG_BRANCH;
    let label = if is_long && !stroke.word.is_empty() {
        format!(" {chance} {} ", stroke.word)
    } else {
        format!(" {chance} ")
    };
    // All labels start in one column, whatever their own widths.
    let usual_width = if is_long { 9 } else { 5 };
    let x = length.saturating_sub(usual_width) / 2;
    if x + text::width(&label) < length {
        pen.put(x, 0, &label, Style { fg: None, ..style });
    }
}

fn stroke(graph: &Graph, edge: EdgeId) -> Stroke {
    let customer = graph.customer();
    let may_be_offered = match graph.moment.policy() {
        Some((policy, _)) => policy.support().contains(&edge),
        None => !graph.moment.stock.sold[customer.edge(edge).item.index()],
    };
    match graph.touches[edge.index()] {
        Some(touch) => theme::touch(touch),
        None if !may_be_offered => theme::UNUSED,
        None if customer.patience.is_timed() => theme::ABSENT,
        None => theme::PLANNED,
    }
}
