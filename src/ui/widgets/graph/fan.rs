//! The current customer's edges: a trunk, and a branch to each item in its own line style.

use ratatui::style::Style;

use super::Scene;
use super::columns::Columns;
use super::viewport::OnRow;
use crate::model::EdgeId;
use crate::replay::Stage;
use crate::text::{self, percent};
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{self, BOLD, PLAIN, Stroke};

/// A branch of this length has room for a word beside its chance.
const LONG_BRANCH: usize = 15;

/// `home` is the customer's row.
pub(super) fn draw(painter: &mut Painter, scene: &Scene, home: usize) {
    let to_edge = |item: &OnRow<_>| {
        let edge = scene.customer().edge_to(item.vertex)?;
        Some(OnRow {
            vertex: edge,
            y: item.y,
        })
    };
    let branches: Vec<OnRow<EdgeId>> = scene.viewport.items.iter().filter_map(to_edge).collect();
    let x = scene.columns.trunk;
    trunk(painter, scene, &branches, x, home);
    for &OnRow { vertex: edge, y } in &branches {
        let length = scene.columns.right.saturating_sub(x + 1);
        branch(&mut painter.part(x + 1, y, length, 1), scene, edge);
    }
}

fn trunk(painter: &mut Painter, scene: &Scene, branches: &[OnRow<EdgeId>], x: usize, home: usize) {
    let Some((first, last)) = branches.first().zip(branches.last()) else {
        return;
    };
    let top = first.y.min(home);
    let bottom = last.y.max(home);
    // The way from the customer to the edge of this step takes that edge's colour.
    let active = branches
        .iter()
        .find(|branch| scene.is_active(branch.vertex));
    let style_at = |y: usize| match active {
        Some(active) if (active.y.min(home)..=active.y.max(home)).contains(&y) => {
            stroke(scene, active.vertex).style.patch(BOLD)
        }
        _ => PLAIN,
    };
    let stem = scene.columns.left + 1;
    painter.fill(stem, home, x - stem, "─", style_at(home));
    for y in top..=bottom {
        let has_branch = branches.iter().any(|branch| branch.y == y);
        let glyph = junction([y > top, y < bottom], [y == home, has_branch]);
        painter.put(x, y, glyph, style_at(y));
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

fn branch(painter: &mut Painter, scene: &Scene, edge: EdgeId) {
    let length = painter.width();
    let stroke = stroke(scene, edge);
    let style = stroke.style.patch(theme::bold_if(scene.is_active(edge)));
    painter.fill(0, 0, length, stroke.line, style);
    painter.right(length, 0, stroke.mark, style);

    let chance = percent(scene.customer().edge(edge).p);
    let is_long = length >= LONG_BRANCH;
    let label = if is_long && !stroke.word.is_empty() {
        format!(" {chance} {} ", stroke.word)
    } else {
        format!(" {chance} ")
    };
    let x = label_offset(length);
    if x + text::width(&label) < length {
        painter.put(x, 0, &label, Style { fg: None, ..style });
    }
}

/// All labels start in one column, whatever their own widths.
fn label_offset(length: usize) -> usize {
    let usual_width = if length >= LONG_BRANCH { 9 } else { 6 };
    length.saturating_sub(usual_width) / 2
}

/// The column at which the chances start.
pub(super) fn label_start(columns: &Columns) -> usize {
    let branch_start = columns.trunk + 1;
    branch_start + label_offset(columns.right.saturating_sub(branch_start))
}

fn stroke(scene: &Scene, edge: EdgeId) -> Stroke {
    let customer = scene.customer();
    let may_be_offered = match scene.moment.policy() {
        Some((policy, _)) => policy.support().contains(&edge),
        None => !scene.moment.stock.is_sold_out(customer.edge(edge).item),
    };
    match scene.touches[edge.index()] {
        Some(touch) => theme::touch(touch),
        None if !may_be_offered => theme::UNUSED,
        None if customer.patience.is_timed() && scene.moment.stage == Stage::Visit => theme::ABSENT,
        None => theme::PLANNED,
    }
}
