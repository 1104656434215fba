//! What is known about one vertex at the present step.

use super::draw::WIDTH;
use crate::analysis::Setup;
use crate::model::{Customer, Edge, Instance, ItemId, Patience, TypeId};
use crate::replay::{Moment, describe};
use crate::text::{self, count, num, percent, thousands};
use crate::ui::app::list::ListAction;
use crate::ui::widgets::table::{self, Cell, Column};
use crate::ui::widgets::theme::PLAIN;
use crate::ui::widgets::{Painter, Vertex};

/// The keys go through the types, and then the items.
pub fn moved(vertex: Vertex, action: ListAction, instance: &Instance) -> Vertex {
    let types = instance.customers.len();
    let place = match vertex {
        Vertex::Customer(v) => v.index(),
        Vertex::Item(item) => types + item.index(),
    };
    let place = action.moved(place, types + instance.items.len());
    if place < types {
        Vertex::Customer(TypeId::new(place))
    } else {
        Vertex::Item(ItemId::new(place - types))
    }
}

struct Inspection<'a> {
    name: &'a str,
    about: String,
    /// What its neighbours are.
    heading: &'static str,
    neighbours: Vec<Neighbour<'a>>,
}

struct Neighbour<'a> {
    name: &'a str,
    edge: &'a Edge,
    patience: &'a Patience,
}

pub fn draw(painter: &mut Painter, vertex: Vertex, setup: &Setup, moment: &Moment) {
    let inspection = match vertex {
        Vertex::Customer(v) => of_type(v, setup),
        Vertex::Item(item) => of_item(item, setup, moment),
    };
    let neighbours = &inspection.neighbours;
    let room = painter.height() - 10;
    let listed = if neighbours.len() > room {
        room - 1
    } else {
        neighbours.len()
    };
    let mut rows: Vec<Vec<Cell>> = neighbours[..listed].iter().map(Neighbour::cells).collect();
    if listed < neighbours.len() {
        let others = count(neighbours.len() - listed, "other");
        rows.push(vec![Cell::plain(format!("and {others}"))]);
    }
    let columns = [
        Column::words(inspection.heading, 22),
        Column::numbers("chance", 6),
        Column::numbers("pays", 9),
        Column::rest(""),
    ];
    let mut frame = painter.overlay(WIDTH, rows.len() + 7);
    let mut inside = frame.panel(&text::cut(inspection.name, 60), "");
    let mut painter = inside.padded();
    painter.paragraph(0, 3, &inspection.about, PLAIN);
    table::draw(&mut painter.rows(4, rows.len() + 1), &columns, rows);
}

impl Neighbour<'_> {
    fn cells(&self) -> Vec<Cell> {
        let rate = percent(self.edge.rate);
        let remark = match self.patience {
            Patience::Hazard => format!(" {rate} leave after a no"),
            Patience::Steps(_) => format!(" {rate} to appear each step"),
            _ => String::new(),
        };
        vec![
            Cell::plain(self.name),
            Cell::plain(percent(self.edge.p)),
            Cell::plain(num(self.edge.w)),
            Cell::plain(remark),
        ]
    }
}

fn of_type(v: TypeId, setup: &Setup) -> Inspection<'_> {
    let instance = setup.instance();
    let customer = instance.customer(v);
    let about = format!(
        "A customer type, expected {} times in a run. It {}. Its subroutine is {}.",
        num(instance.arrivals.expected(v)),
        describe::patience(customer),
        setup.problem.market.subroutine(v).name()
    );
    let neighbours = customer.edges.iter().map(|edge| Neighbour {
        name: instance.item_name(edge.item),
        edge,
        patience: &customer.patience,
    });
    Inspection {
        name: &customer.name,
        about,
        heading: "item",
        neighbours: neighbours.collect(),
    }
}

fn of_item<'a>(item: ItemId, setup: &'a Setup, moment: &Moment) -> Inspection<'a> {
    let instance = setup.instance();
    let plan = &setup.in_use;
    let stock = instance.stock(item);
    let state = match moment.buyers(instance, item).next() {
        _ if stock > 1 => describe::left(moment.left(instance, item), stock),
        Some(t) => format!("sold to customer {}", thousands(t + 1)),
        None => "unsold".into(),
    };
    let about = format!(
        "An item, {state}. The plan gives it a load of {}, worth w* = {}, and a shadow price of \
         {}. Algorithm 2 skips it below {}.",
        num(plan.load[item.index()]),
        num(plan.earnings[item.index()]),
        num(plan.prices[item.index()]),
        num(plan.threshold(item))
    );
    let neighbour = |customer: &'a Customer| {
        Some(Neighbour {
            name: &customer.name,
            edge: customer.edge(customer.edge_to(item)?),
            patience: &customer.patience,
        })
    };
    let neighbours = instance.customers.iter().filter_map(neighbour).collect();
    Inspection {
        name: instance.item_name(item),
        about,
        heading: "customer type",
        neighbours,
    }
}
