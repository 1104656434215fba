//! The bipartite graph: customers on the left, items on the right, and the lines between them.
//!
//! During a visit only the present customer's edges are lines, and a sold item names its buyer. At
//! the end the lines are the matching. So no line ever passes behind another thing.

mod caption;
mod columns;
mod customers;
mod fan;
mod grid;
mod items;
mod overview;
mod viewport;

use self::columns::{Columns, StockPlace};
use self::viewport::Viewport;
use super::theme::FAINT;
use super::{Painter, REST, cells};
use crate::analysis::Setup;
use crate::model::{Customer, EdgeId, Instance, ItemId};
use crate::online::{Event, ItemFigure};
use crate::replay::{Moment, Stage, Touch};
use crate::text::{self, thousands};

/// A panel with fewer rows inside has none to spare for headings or the overview.
const ROOMY: usize = 7;

pub struct Graph<'a> {
    pub setup: &'a Setup,
    pub moment: &'a Moment,
    pub title: &'a str,
    /// For the top right corner, in place of how much is sold.
    pub remark: Option<&'a str>,
    /// In a game the offers are the user's, so nothing of the algorithm shows.
    pub is_game: bool,
    pub counts_probes: bool,
}

/// The rows in which everything has a free row beside it.
pub fn height_wanted(instance: &Instance) -> usize {
    let customers = instance.arrivals.horizon().min(12);
    2 * instance.items.len().max(customers) + 4
}

/// At the start, the lines of several types at once would be a tangle.
pub fn is_a_grid(instance: &Instance, moment: &Moment) -> bool {
    moment.stage == Stage::Start && instance.customers.len() > 1
}

impl Graph<'_> {
    fn instance(&self) -> &Instance {
        self.setup.instance()
    }

    pub fn is_a_grid(&self) -> bool {
        is_a_grid(self.instance(), self.moment)
    }

    pub fn draw(&self, painter: &mut Painter) {
        painter.at_any_width(|painter| {
            if self.is_a_grid() {
                grid::draw(painter, self);
            } else {
                self.draw_two_sides(painter);
            }
        });
    }

    fn draw_two_sides(&self, painter: &mut Painter) {
        let sold = self.sold_so_far();
        let mut inside = painter.panel(self.title, self.remark.unwrap_or(&sold));
        let is_roomy = inside.height() >= ROOMY;
        let heading_rows = usize::from(is_roomy);
        let hides_items = self.instance().items.len() > inside.height() - heading_rows;
        let has_overview = is_roomy && hides_items && self.moment.stage != Stage::Start;
        let overview_rows = if has_overview { overview::ROWS } else { 0 };
        let [head, body, foot] =
            inside.split_rows([cells(heading_rows), REST, cells(overview_rows)]);
        let rows = usize::from(body.height);
        let columns = Columns::new(self, inside.width(), rows);
        let rows_under_items = match columns.stock_place {
            StockPlace::Under(rows) => rows,
            StockPlace::Beside | StockPlace::Short(_) => 0,
        };
        let scene = Scene {
            graph: self,
            instance: self.instance(),
            moment: self.moment,
            viewport: Viewport::new(self.instance(), self.moment, rows, rows_under_items),
            columns,
            touches: self.moment.touches(self.instance().customer(self.moment.v)),
        };
        scene.headings(&mut inside.within(head));
        scene.draw(&mut inside.within(body));
        if has_overview {
            overview::draw(&mut inside.within(foot).padded(), &scene);
        }
        caption::draw(&mut painter.rows(painter.height() - 1, 1), &scene);
    }

    fn sold_so_far(&self) -> String {
        if self.moment.stage == Stage::Start {
            return String::new();
        }
        let items = thousands(self.instance().units());
        format!("{} of {items} sold", thousands(self.moment.sales()))
    }

    /// What the algorithm decides by, while it has something left to decide.
    fn figure(&self) -> Option<&'static ItemFigure> {
        let figure = self.setup.algorithm.decides_by.as_ref();
        figure.filter(|_| !self.is_game && self.moment.stage != Stage::End)
    }

    fn figure_of(&self, item: ItemId) -> Option<f64> {
        let situation = self.moment.situation(self.setup);
        let figure = self.figure()?;
        if self.has_trends() {
            // A sale moves it at once.
            let left = self.moment.left(self.instance(), item);
            return Some(situation.held_back(item, situation.t, left));
        }
        Some((figure.of)(item, &situation))
    }

    /// Whether the figures rise and fall as the run goes on.
    fn has_trends(&self) -> bool {
        self.setup.runner.reserve().is_some() && !self.is_game
    }

    /// An arrow, if this visit's sale or the time that has passed moved the figure visibly.
    fn trend_of(&self, item: ItemId) -> &'static str {
        let situation = self.moment.situation(self.setup);
        let Some(now) = self.figure_of(item).filter(|_| self.has_trends()) else {
            return "";
        };
        let has_just_sold = self.moment.has_just_sold(self.instance(), item);
        let then = situation.t.saturating_sub(usize::from(!has_just_sold));
        let before = situation.held_back(item, then, situation.stock.left[item.index()]);
        if items::figure_label(now) == items::figure_label(before) {
            ""
        } else if now > before {
            "↑"
        } else {
            "↓"
        }
    }
}

/// A graph, laid out for its panel.
struct Scene<'a> {
    graph: &'a Graph<'a>,
    instance: &'a Instance,
    moment: &'a Moment,
    viewport: Viewport,
    columns: Columns,
    /// What has happened to each of the current customer's edges.
    touches: Vec<Option<Touch>>,
}

impl Scene<'_> {
    fn customer(&self) -> &Customer {
        self.instance.customer(self.moment.v)
    }

    /// The edge to the item from the current customer, or at the start from the only type.
    fn edge_to(&self, item: ItemId) -> Option<EdgeId> {
        let edge = self.customer().edge_to(item);
        edge.filter(|_| self.moment.stage != Stage::End)
    }

    /// Whether this step is about the edge.
    fn is_active(&self, edge: EdgeId) -> bool {
        match self.moment.event() {
            Some(Event::Appear { edges, .. }) => edges.contains(&edge),
            event => event.and_then(Event::edge) == Some(edge),
        }
    }

    fn draw(&self, painter: &mut Painter) {
        for item in &self.viewport.items {
            items::draw(painter, self, item.vertex, item.y);
        }
        for customer in &self.viewport.customers {
            customers::draw(painter, self, customer.vertex, customer.y);
            if customer.vertex == self.moment.t {
                fan::draw(painter, self, customer.y);
            }
        }
    }

    /// Each heading is left out where the one on its right needs the room.
    fn headings(&self, painter: &mut Painter) {
        let columns = &self.columns;
        if let StockPlace::Short(end) = columns.stock_place {
            painter.right(end, 0, "left", FAINT);
        }
        let mut free = painter.right(columns.weight_end, 0, "pays", FAINT);
        if let Some(figure) = self.graph.figure() {
            free = painter.right(columns.figure_end.min(free - 1), 0, figure.name, FAINT);
        }
        let has_probes = self.graph.counts_probes && self.moment.stage != Stage::Start;
        let has_fan = self.moment.stage != Stage::End;
        let headings = [
            (columns.right + 2, "item", true),
            (fan::label_start(columns), "chance", has_fan),
            (columns.probes_heading, "probes", has_probes),
            (1, "customer", true),
        ];
        for (x, heading, is_wanted) in headings {
            if is_wanted && x + text::width(heading) < free {
                painter.put(x, 0, heading, FAINT);
                free = x;
            }
        }
    }
}
