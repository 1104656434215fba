//! The bipartite graph: customers on the left, items on the right, and the lines between them.

mod columns;
mod fan;
mod viewport;

use ratatui::style::Style;

use self::columns::Columns;
use self::viewport::Viewport;
use super::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SALE, SELECTED, Sign};
use super::{Pen, Target, Vertex, fit};
use crate::model::{Customer, EdgeId, Instance, ItemId, TypeId};
use crate::online::Event;
use crate::replay::{Ending, Moment, Stage, Touch};
use crate::text::{self, thousands};

/// The legend of lines needs a panel of this width.
const LEGEND_WIDTH: usize = 47;

/// The rows in which everything has a free row beside it.
pub fn height_wanted(instance: &Instance) -> usize {
    let customers = instance.arrivals.horizon().min(12);
    2 * instance.items.len().max(customers) + 3
}

pub fn draw(pen: &mut Pen, title: &str, instance: &Instance, moment: &Moment) {
    let viewport = Viewport::new(instance, moment, pen.height().saturating_sub(2));
    let remark = if viewport.items.len() < instance.items.len() {
        format!(
            "{} of {} items",
            viewport.items.len(),
            thousands(instance.items.len())
        )
    } else {
        String::new()
    };
    let mut inside = pen.panel(title, &remark);
    let graph = Graph {
        instance,
        moment,
        columns: Columns::new(instance, inside.width()),
        touches: moment.touches(instance.customer(moment.v)),
        viewport,
    };
    graph.draw(&mut inside);
    graph.caption(&mut pen.rows(pen.height() - 1, 1));
}

struct Graph<'a> {
    instance: &'a Instance,
    moment: &'a Moment,
    viewport: Viewport,
    columns: Columns,
    /// What has happened to each of the current customer's edges.
    touches: Vec<Option<Touch>>,
}

impl Graph<'_> {
    fn customer(&self) -> &Customer {
        self.instance.customer(self.moment.v)
    }

    /// The current customer's edge to the item, during a visit.
    fn edge_to(&self, item: ItemId) -> Option<EdgeId> {
        self.customer()
            .edge_to(item)
            .filter(|_| self.moment.stage == Stage::Visit)
    }

    /// Whether this step is about the edge.
    fn is_active(&self, edge: EdgeId) -> bool {
        match self.moment.event() {
            Some(Event::Appear { edges, .. }) => edges.contains(&edge),
            event => event.and_then(Event::edge) == Some(edge),
        }
    }

    fn draw(&self, pen: &mut Pen) {
        for item in &self.viewport.items {
            self.item(pen, item.vertex, item.y);
        }
        for customer in &self.viewport.customers {
            if self.moment.stage == Stage::Start {
                self.customer_type(pen, TypeId::new(customer.vertex), customer.y);
            } else {
                self.arrival(pen, customer.vertex, customer.y);
            }
        }
        let current = self
            .viewport
            .customers
            .iter()
            .find(|customer| customer.vertex == self.moment.t);
        if let Some(current) = current
            && self.moment.stage == Stage::Visit
        {
            fan::draw(pen, self, current.y);
        }
    }

    /// On the panel's lower border.
    fn caption(&self, pen: &mut Pen) {
        let shown = self.viewport.customers.len();
        let types = self.instance.customers.len();
        let words = match self.moment.stage {
            Stage::Start if shown < types => {
                format!("who may buy what: {shown} of {} types", thousands(types))
            }
            Stage::Start => "who may buy what".into(),
            Stage::End => "the matching".into(),
            Stage::Visit => return legend(pen),
        };
        pen.put(1, 0, &format!(" {words} "), PLAIN);
    }

    fn customer_type(&self, pen: &mut Pen, v: TypeId, y: usize) {
        let customer = self.instance.customer(v);
        let width = self.columns.number_width + 1 + self.columns.customer_width;
        pen.put(1, y, &text::name(&customer.name, width), PLAIN);
        for item in &self.viewport.items {
            if customer.edge_to(item.vertex).is_some() {
                self.join(pen, y, item.vertex, ACCENT);
            }
        }
        self.customer_vertex(pen, v, y, theme::UNSOLD);
    }

    fn arrival(&self, pen: &mut Pen, t: usize, y: usize) {
        let moment = self.moment;
        let number = format!("{:>1$}", t + 1, self.columns.number_width);
        let label = |v: TypeId| {
            let name = text::name(&self.instance.customer(v).name, self.columns.customer_width);
            format!("{number} {name}")
        };
        if t > moment.t {
            pen.put(1, y, &format!("{number} ?"), FAINT);
            return;
        }
        pen.put(0, y, theme::pointer(t == moment.t), KEY);
        if t == moment.t {
            let has_just_come = moment.event() == Some(&Event::Arrive);
            pen.put(
                1,
                y,
                &label(moment.v),
                if has_just_come { SELECTED } else { BOLD },
            );
            let sign = moment
                .ending(self.instance)
                .map_or(theme::BEING_SERVED, theme::ending);
            self.customer_vertex(pen, moment.v, y, sign);
            return;
        }
        let visit = &moment.ledger.visits[t];
        let style = if moment.stage == Stage::End {
            PLAIN
        } else {
            FAINT
        };
        pen.put(1, y, &label(visit.v), style);
        if let Ending::Bought(item) = visit.ending {
            self.join(pen, y, item, SALE.patch(style));
        }
        self.customer_vertex(pen, visit.v, y, theme::ending(visit.ending));
    }

    fn customer_vertex(&self, pen: &mut Pen, v: TypeId, y: usize, sign: Sign) {
        pen.put(self.columns.left, y, sign.glyph, sign.style);
        pen.on_click(
            0,
            y,
            self.columns.left + 1,
            Target::Vertex(Vertex::Customer(v)),
        );
    }

    /// A dotted line from the customer on row `y` to the item, if that is in view.
    fn join(&self, pen: &mut Pen, y: usize, item: ItemId, style: Style) {
        let Some(item_y) = self.viewport.row_of(item) else {
            return;
        };
        let mut from = [self.columns.left as f64 + 0.7, y as f64 + 0.5];
        let mut to = [self.columns.right as f64 - 0.3, item_y as f64 + 0.5];
        if self.edge_to(item).is_some() {
            // The current customer's branch holds the item's row, so the line comes in beside it.
            let comes_from_below = y > item_y || item_y == 0;
            let beside = if comes_from_below {
                item_y as f64 + 1.1
            } else {
                item_y as f64 - 0.1
            };
            to = [self.columns.right as f64 + 0.5, beside];
            if y == item_y {
                from[1] = beside;
            }
        }
        pen.line(from, to, style);
    }

    fn item(&self, pen: &mut Pen, item: ItemId, y: usize) {
        let is_visit = self.moment.stage == Stage::Visit;
        let edge = self.edge_to(item);
        let is_sold = self.moment.buyer(self.instance, item).is_some();
        let sign = if is_sold {
            theme::SOLD
        } else if edge.is_some_and(|edge| self.is_awaited(edge)) {
            theme::NOT_APPEARED
        } else {
            theme::UNSOLD
        };
        let style = match edge {
            Some(edge) if self.is_active(edge) => SELECTED,
            _ if is_sold && is_visit => FAINT,
            _ => PLAIN,
        };
        let x = self.columns.right;
        let name = text::name(self.instance.item_name(item), self.columns.item_width);
        pen.put(x, y, sign.glyph, sign.style);
        pen.put(x + 2, y, &name, style);
        let weight = self.weight_label(item);
        if weight.len() <= self.columns.weight_width {
            let style = if is_visit && edge.is_none() {
                FAINT
            } else {
                PLAIN
            };
            pen.right(pen.width() - 1, y, &weight, style);
        }
        pen.on_click(x, y, pen.width(), Target::Vertex(Vertex::Item(item)));
    }

    /// Whether the item is known not to have appeared. A policy only watches for its own items.
    fn is_awaited(&self, edge: EdgeId) -> bool {
        let is_watched = self.moment.policy().is_none() || self.moment.support().contains(&edge);
        self.customer().patience.is_timed() && is_watched && self.touches[edge.index()].is_none()
    }

    /// Under edge weights: what the current customer pays, or at the end what the buyer paid.
    fn weight_label(&self, item: ItemId) -> String {
        let payer = match self.moment.stage {
            Stage::Start => None,
            Stage::Visit => Some(self.customer()),
            Stage::End => {
                let buyer = self.moment.buyer(self.instance, item);
                buyer.map(|t| self.instance.customer(self.moment.ledger.visits[t].v))
            }
        };
        let paid = payer.and_then(|payer| Some(payer.edge(payer.edge_to(item)?).w));
        let (least, most) = self.instance.weight_range(item);
        let width = self.columns.weight_width;
        match paid {
            Some(paid) => fit(paid, width),
            None if least == most => fit(least, width),
            None => fit(least, width - 1) + "+",
        }
    }
}

fn legend(pen: &mut Pen) {
    if pen.width() < LEGEND_WIDTH {
        return;
    }
    let mut x = pen.put(1, 0, " ", PLAIN);
    for sign in theme::LINES {
        let meaning = format!(" {} ", sign.meaning);
        x = pen.spans(x, 0, &[(sign.glyph, sign.style), (&meaning, PLAIN)]);
    }
}
