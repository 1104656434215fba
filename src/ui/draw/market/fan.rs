//! The current customer's edges: a trunk, and a branch to each item in its own line style.

use super::Graph;
use crate::model::EdgeId;
use crate::text::{self, percent};
use crate::ui::draw::pen::Pen;
use crate::ui::draw::theme::{self, BOLD, PLAIN, Stroke};

pub(super) fn draw(pen: &mut Pen, graph: &Graph, home: usize) {
    let customer = graph.instance.customer(graph.moment.v);
    let branches: Vec<(EdgeId, usize)> = graph
        .cast
        .items
        .iter()
        .filter_map(|&(item, y)| Some((customer.edge_to(item)?, y)))
        .collect();
    let (Some(first), Some(last)) = (branches.first(), branches.last()) else {
        return;
    };
    let (top, bottom, trunk) = (first.1.min(home), last.1.max(home), graph.columns.left + 2);
    let active = branches.iter().find(|branch| graph.is_active(branch.0));
    let lit = |y: usize| {
        let on_path =
            active.filter(|active| (active.1.min(home)..=active.1.max(home)).contains(&y));
        on_path.map_or(PLAIN, |active| stroke(graph, active.0).style.patch(BOLD))
    };
    pen.put(trunk - 1, home, "─", lit(home));
    for y in top..=bottom {
        let arms = [
            y > top,
            y < bottom,
            y == home,
            branches.iter().any(|branch| branch.1 == y),
        ];
        let junction = arms
            .iter()
            .fold(0, |index, &arm| 2 * index + usize::from(arm));
        pen.put(
            trunk,
            y,
            [
                "─", "─", "─", "─", "│", "┌", "┐", "┬", "│", "└", "┘", "┴", "│", "├", "┤", "┼",
            ][junction],
            lit(y),
        );
    }
    let length = graph.columns.right.saturating_sub(trunk + 1);
    for (edge, y) in branches {
        let stroke = stroke(graph, edge);
        let style = if graph.is_active(edge) {
            stroke.style.patch(BOLD)
        } else {
            stroke.style
        };
        pen.fill(trunk + 1, y, length, stroke.line, style);
        pen.put(trunk + length, y, stroke.mark, style);
        let chance = percent(customer.edge(edge).p);
        let label = if length >= 15 && !stroke.word.is_empty() {
            format!(" {chance} {} ", stroke.word)
        } else {
            format!(" {chance} ")
        };
        let at = length.saturating_sub(if length >= 15 { 9 } else { 5 }) / 2;
        if at + text::width(&label) < length {
            pen.put(
                trunk + 1 + at,
                y,
                &label,
                ratatui::style::Style { fg: None, ..style },
            );
        }
    }
}

fn stroke(graph: &Graph, edge: EdgeId) -> Stroke {
    let customer = graph.instance.customer(graph.moment.v);
    let is_open = match graph.moment.policy() {
        Some((policy, _)) => policy.support().contains(&edge),
        None => !graph.moment.stock.sold[customer.edge(edge).item.index()],
    };
    match graph.touches[edge.index()] {
        Some(touch) => theme::touch(touch),
        None if !is_open => theme::UNUSED,
        None if customer.patience.is_timed() => theme::ABSENT,
        None => theme::PLANNED,
    }
}
