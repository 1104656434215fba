//! The bipartite graph: customers on the left, items on the right, and the lines between them.

mod cast;
mod fan;

use self::cast::Cast;
use super::pen::{Pen, fit};
use super::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SALE, SELECTED};
use crate::model::{Instance, ItemId, TypeId};
use crate::online::Event;
use crate::replay::{Ending, Moment, Stage, Touch};
use crate::text::{self, thousands};
use crate::ui::app::{Target, Vertex};

/// The rows in which everything has a free row beside it.
pub fn height_wanted(instance: &Instance) -> usize {
    2 * instance
        .items
        .len()
        .max(instance.arrivals.horizon().min(12))
        + 3
}

/// The columns of the two rows of vertices, and the widths of what stands beside them.
struct Columns {
    number: usize,
    customer: usize,
    left: usize,
    right: usize,
    item: usize,
    weight: usize,
}

impl Columns {
    /// The widths come from the start of the lists, not from those in view, so that the graph holds still.
    fn new(instance: &Instance, width: usize) -> Self {
        fn longest<'a>(names: impl DoubleEndedIterator<Item = &'a String> + Clone) -> usize {
            names
                .clone()
                .take(200)
                .chain(names.rev().take(1))
                .map(|name| text::width(&text::cut(name, 24)))
                .max()
                .unwrap_or(1)
        }
        let number = instance.arrivals.horizon().to_string().len();
        let ranges = instance
            .item_ids()
            .take(200)
            .map(|item| instance.weight_range(item));
        // A weight that varies is shown as its least, with a `+`.
        let widest = |(least, most): (f64, f64)| {
            fit(most, 5)
                .len()
                .max(fit(least, 5).len() + usize::from(least != most))
        };
        let weight = ranges.map(widest).max().unwrap_or(1);
        let (mut customer, mut item) = (
            longest(instance.customers.iter().map(|c| &c.name)),
            longest(instance.items.iter().map(|i| &i.name)),
        );
        let room = width.saturating_sub(number + weight + 8 + (width / 3).min(24));
        while customer + item > room.max(6) {
            *(if customer >= item {
                &mut customer
            } else {
                &mut item
            }) -= 1;
        }
        Self {
            number,
            customer,
            left: number + customer + 3,
            right: width.saturating_sub(weight + item + 4),
            item,
            weight,
        }
    }
}

pub fn draw(pen: &mut Pen, title: &str, instance: &Instance, moment: &Moment) {
    let cast = Cast::new(instance, moment, pen.h().saturating_sub(2));
    let hidden = instance.items.len() - cast.items.len();
    let remark = if hidden > 0 {
        format!(
            "{} of {} items",
            cast.items.len(),
            thousands(instance.items.len())
        )
    } else {
        String::new()
    };
    let mut inside = pen.panel(title, &remark);
    let graph = Graph {
        instance,
        moment,
        columns: Columns::new(instance, inside.w()),
        touches: moment.touches(instance.customer(moment.v)),
        cast,
    };
    graph.draw(&mut inside);

    let bottom = pen.h() - 1;
    if moment.stage == Stage::Start {
        let shown = graph.cast.customers.len();
        let more = if shown < instance.customers.len() {
            format!(": {shown} of {} types", thousands(instance.customers.len()))
        } else {
            String::new()
        };
        pen.put(1, bottom, &format!(" who may buy what{more} "), PLAIN);
    } else if moment.stage == Stage::End {
        pen.put(1, bottom, " the matching ", PLAIN);
    } else if pen.w() >= 47 {
        let end = theme::LINES.iter().fold(1, |x, &(glyph, word, style)| {
            pen.spans(
                x,
                bottom,
                &[(" ", PLAIN), (glyph, style), (" ", PLAIN), (word, PLAIN)],
            )
        });
        pen.put(end, bottom, " ", PLAIN);
    }
}

struct Graph<'a> {
    instance: &'a Instance,
    moment: &'a Moment,
    cast: Cast,
    columns: Columns,
    touches: Vec<Option<Touch>>,
}

impl Graph<'_> {
    fn draw(&self, pen: &mut Pen) {
        for &(item, y) in &self.cast.items {
            self.item(pen, item, y);
        }
        for &(place, y) in &self.cast.customers {
            self.customer(pen, place, y);
        }
        if let Some(&(_, y)) = self
            .cast
            .customers
            .iter()
            .find(|entry| entry.0 == self.moment.t && self.moment.stage == Stage::Visit)
        {
            fan::draw(pen, self, y);
        }
    }

    fn join(&self, pen: &mut Pen, y: usize, item: ItemId, style: ratatui::style::Style) {
        let Some(to) = self.cast.row(item) else {
            return;
        };
        // Where the current customer's branch holds the item's row, the line comes in just above it.
        let is_taken = self.moment.stage == Stage::Visit
            && self
                .instance
                .customer(self.moment.v)
                .edge_to(item)
                .is_some();
        let beside = |from: usize| {
            if from > to || to == 0 {
                to as f64 + 1.1
            } else {
                to as f64 - 0.1
            }
        };
        let (start, end) = match (is_taken, y == to) {
            (true, true) => (beside(y), beside(y)),
            (true, false) => (y as f64 + 0.5, beside(y)),
            _ => (y as f64 + 0.5, to as f64 + 0.5),
        };
        let overshoot = if is_taken { 0.5 } else { -0.3 };
        pen.line(
            (self.columns.left as f64 + 0.7, start),
            (self.columns.right as f64 + overshoot, end),
            style,
        );
    }

    /// `place` is a type at the start, and otherwise an arrival.
    fn customer(&self, pen: &mut Pen, place: usize, y: usize) {
        let (
            moment,
            Columns {
                number,
                customer: width,
                left,
                ..
            },
        ) = (self.moment, &self.columns);
        let (v, (glyph, tint), style) = match moment.stage {
            Stage::Start => (TypeId::new(place), ("○", PLAIN), PLAIN),
            _ if place < moment.t => {
                let visit = &moment.ledger.visits[place];
                (
                    visit.v,
                    theme::ending(visit.ending),
                    if moment.stage == Stage::End {
                        PLAIN
                    } else {
                        FAINT
                    },
                )
            }
            _ if place == moment.t => (
                moment.v,
                moment
                    .ending(self.instance)
                    .map_or(("◉", KEY), theme::ending),
                BOLD,
            ),
            _ => {
                pen.put(1, y, &format!("{:>number$} ?", place + 1), FAINT);
                return;
            }
        };
        let customer = self.instance.customer(v);
        if moment.stage == Stage::Start {
            pen.put(1, y, &text::name(&customer.name, number + 1 + width), PLAIN);
            self.cast
                .items
                .iter()
                .filter(|entry| customer.edge_to(entry.0).is_some())
                .for_each(|entry| self.join(pen, y, entry.0, ACCENT));
        } else {
            let is_new = place == moment.t && moment.event() == Some(&Event::Arrive);
            pen.put(0, y, if place == moment.t { "▶" } else { " " }, KEY);
            pen.put(
                1,
                y,
                &format!(
                    "{:>number$} {}",
                    place + 1,
                    text::name(&customer.name, *width)
                ),
                if is_new { SELECTED } else { style },
            );
        }
        if let Some(Ending::Bought(item)) = moment.ledger.visits[..moment.t]
            .get(place)
            .map(|visit| visit.ending)
        {
            self.join(pen, y, item, SALE.patch(style));
        }
        pen.put(*left, y, glyph, tint);
        pen.target(0, y, left + 1, Target::Vertex(Vertex::Customer(v)));
    }

    fn item(&self, pen: &mut Pen, item: ItemId, y: usize) {
        let (
            moment,
            Columns {
                right,
                item: width,
                weight,
                ..
            },
        ) = (self.moment, &self.columns);
        let customer = self.instance.customer(moment.v);
        let edge = customer
            .edge_to(item)
            .filter(|_| moment.stage == Stage::Visit);
        let is_sold = moment.buyer(self.instance, item).is_some();
        // A policy only watches for its own items, so nothing is known of whether the others have appeared.
        let is_watched = |edge| moment.policy().is_none() || moment.support().contains(&edge);
        let is_away = customer.patience.is_timed()
            && edge.is_some_and(|edge| is_watched(edge) && self.touches[edge.index()].is_none());
        let (glyph, tint) = if is_sold {
            ("●", SALE)
        } else {
            (if is_away { "◌" } else { "○" }, PLAIN)
        };
        let style = match edge {
            Some(edge) if self.is_active(edge) => SELECTED,
            _ if is_sold && moment.stage == Stage::Visit => FAINT,
            _ => PLAIN,
        };
        pen.put(*right, y, glyph, tint);
        pen.put(
            right + 2,
            y,
            &text::name(self.instance.item_name(item), *width),
            style,
        );
        // Under edge weights, the price is that of the customer here now, or of the one who bought it.
        let paid = moment
            .buyer(self.instance, item)
            .filter(|_| moment.stage == Stage::End)
            .and_then(|t| {
                let buyer = self.instance.customer(moment.ledger.visits[t].v);
                Some(buyer.edge(buyer.edge_to(item)?).w)
            });
        let (least, most) = self.instance.weight_range(item);
        let price = edge
            .map(|edge| customer.edge(edge).w)
            .or(paid)
            .or((least == most).then_some(least));
        let shown = price.map_or_else(|| fit(least, weight - 1) + "+", |price| fit(price, *weight));
        if shown.len() <= *weight {
            pen.right(
                pen.w() - 1,
                y,
                &shown,
                if edge.is_some() || moment.stage != Stage::Visit {
                    PLAIN
                } else {
                    FAINT
                },
            );
        }
        pen.target(*right, y, pen.w(), Target::Vertex(Vertex::Item(item)));
    }

    /// Whether this step is about the edge.
    fn is_active(&self, edge: crate::model::EdgeId) -> bool {
        match self.moment.event() {
            Some(Event::Appear { edges, .. }) => edges.contains(&edge),
            event => event.and_then(Event::edge) == Some(edge),
        }
    }
}
