//! The bipartite graph: customers on the left, items on the right, and the lines between them.
//!
//! Where a vertex stands depends only on the market and the size of the drawing, so it is the same
//! at every step and under every algorithm. Only a side that does not fit has a window that moves.

mod columns;
mod customers;
mod edges;
mod figures;
mod items;
mod legend;
mod opening;
mod overview;
mod rows;
mod scene;
mod window;

pub use self::scene::Graph;
use self::scene::Scene;
use super::Painter;
use super::drawing::Drawing;
use super::theme::BOLD;
use crate::model::Instance;
use crate::replay::Stage;
use crate::text;

/// The rows in which everything has a free row beside it.
pub fn height_wanted(instance: &Instance) -> usize {
    let customers = instance.arrivals.horizon().min(12);
    2 * instance.items.len().max(customers) + 2
}

pub fn draw(painter: &mut Painter, graph: &Graph) {
    painter.at_any_width(|painter| {
        painter.mark_picture();
        painter.padded().drawing(|drawing| describe(drawing, graph));
    });
}

fn describe(drawing: &mut Drawing, graph: &Graph) {
    let scene = Scene::new(graph, drawing);
    let headings_start = items::draw(drawing, &scene);
    drawing.put(
        0,
        0,
        &text::cut(graph.title, headings_start.saturating_sub(1)),
        BOLD,
    );
    if graph.moment.stage == Stage::Start {
        opening::draw(drawing, &scene);
    } else {
        customers::draw(drawing, &scene);
        edges::draw(drawing, &scene);
        legend::of_the_run(drawing, &scene);
    }
    overview::draw(drawing, &scene);
}
