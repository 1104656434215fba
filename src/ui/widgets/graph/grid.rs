//! The opening of a market with several types: a row for each type, a column for each item, and the
//! chance of a yes where they meet.

use super::items::{figure_label, least_weight_label};
use super::{Graph, columns};
use crate::model::{ArrivalModel, Customer, Instance, ItemId, Patience, TypeId};
use crate::text::{self, count, percent, thousands};
use crate::ui::widgets::theme::{ACCENT, BOLD, FAINT, PLAIN};
use crate::ui::widgets::{Painter, Target, Vertex, fit};

/// An item's column, with the gap before it.
const NARROWEST_CELL: usize = 5;
const WIDEST_CELL: usize = 12;
/// If not all items fit, those shown keep this much for their names.
const SAMPLE_CELL: usize = 8;
const LONGEST_TYPE: usize = 14;
/// Odds that change more often than this are given as a total.
const MOST_PHASES: usize = 3;
/// The columns on arrivals and patience need a panel of this width.
const ROOM_FOR_FACTS: usize = 60;

/// A column of words about each type.
struct Fact {
    heading: &'static str,
    of_types: Vec<String>,
}

impl Fact {
    fn width(&self) -> usize {
        let widths = self.of_types.iter().map(|words| text::width(words));
        widths.fold(self.heading.len(), usize::max) + 2
    }
}

/// The rows of the panel.
struct Rows {
    head: usize,
    first_type: usize,
    pitch: usize,
}

impl Rows {
    fn of_type(&self, place: usize) -> usize {
        self.first_type + place * self.pitch
    }
}

pub(super) fn draw(painter: &mut Painter, graph: &Graph) {
    let instance = graph.instance();
    let mut inside = painter.panel(graph.title, graph.remark.unwrap_or("the chance of a yes"));
    let mut grid = inside.padded();
    let head_rows = figure_row(instance) + usize::from(graph.figure().is_some());
    let room = grid.height().saturating_sub(head_rows).max(1);
    let types = &instance.customers[..instance.customers.len().min(room)];
    let pitch = (room / types.len()).min(3);
    let spare = room - pitch * types.len();
    let gap = usize::from(spare > 0 || pitch > 2);
    let head = spare.saturating_sub(gap) / 2;
    let rows = Rows {
        head,
        first_type: head + head_rows + gap,
        pitch,
    };

    let start = labels(&mut grid, graph, types, &rows);
    let room = grid.width().saturating_sub(start);
    let (items, cell) = items_in_view(instance, types, room);
    // Each row under the names is labelled just left of its first figure.
    let label_end = (start + cell).saturating_sub(NARROWEST_CELL + 1).max(start);
    for (place, &item) in items.iter().enumerate() {
        let mut column = grid.part(start + place * cell, 0, cell, grid.height());
        item_column(&mut column, graph, types, item, &rows);
    }
    grid.right(label_end, head + 1, "pays", FAINT);
    if instance.has_stock() {
        grid.right(label_end, head + 2, "stock", FAINT);
    }
    if let Some(figure) = graph.figure() {
        grid.right(label_end, head + figure_row(instance), figure.name, FAINT);
    }
    if types.len() < instance.customers.len() || items.len() < instance.items.len() {
        let part = format!(
            " {} of {} types, {} of {} items ",
            types.len(),
            thousands(instance.customers.len()),
            items.len(),
            thousands(instance.items.len())
        );
        painter
            .part(1, painter.height() - 1, painter.width() - 2, 1)
            .put(0, 0, &part, PLAIN);
    }
}

/// It comes under the items' names, their weights and any stock.
fn figure_row(instance: &Instance) -> usize {
    2 + usize::from(instance.has_stock())
}

/// The types' names and facts. Returns the column after them.
fn labels(painter: &mut Painter, graph: &Graph, types: &[Customer], rows: &Rows) -> usize {
    let names = types.iter().map(|customer| &customer.name);
    let name_width =
        columns::longest(names).clamp("type".len(), LONGEST_TYPE.min(painter.width() / 4));
    for (place, customer) in types.iter().enumerate() {
        let y = rows.of_type(place);
        painter.put(0, y, &text::name(&customer.name, name_width), BOLD);
        painter.on_click(
            0,
            y,
            name_width,
            Target::Vertex(Vertex::Customer(TypeId::new(place))),
        );
    }
    painter.put(0, rows.head, "type", FAINT);
    let mut x = name_width;
    if painter.width() >= ROOM_FOR_FACTS {
        for fact in facts(graph.instance(), types) {
            painter.put(x + 2, rows.head, fact.heading, FAINT);
            for (place, words) in fact.of_types.iter().enumerate() {
                painter.put(x + 2, rows.of_type(place), words, PLAIN);
            }
            x += fact.width();
        }
    }
    x.max(graph.figure().map_or(0, |figure| figure.name.len()))
        .max(if graph.instance().has_stock() {
            "stock".len()
        } else {
            0
        })
}

/// An adversary's queue is the future, so it is left out.
fn facts(instance: &Instance, types: &[Customer]) -> Vec<Fact> {
    let arrivals = &instance.arrivals;
    let mixes: Vec<usize> = arrivals
        .phases()
        .take(MOST_PHASES + 1)
        .map(|(_, mix)| mix)
        .collect();
    let ids = (0..types.len()).map(TypeId::new);
    let shares = |v: TypeId| {
        let each = mixes
            .iter()
            .map(|&mix| percent(arrivals.mixes[mix].chance(v)));
        each.collect::<Vec<_>>()
            .join(if mixes.len() == 2 { ", then " } else { ", " })
    };
    let mut facts = Vec::new();
    match arrivals.model {
        ArrivalModel::Adversarial => {}
        _ if mixes.len() <= MOST_PHASES => facts.push(Fact {
            heading: "arrives",
            of_types: ids.map(shares).collect(),
        }),
        _ => facts.push(Fact {
            heading: "visits",
            of_types: ids.map(|v| fit(arrivals.expected(v), 6)).collect(),
        }),
    }
    facts.push(Fact {
        heading: "patience",
        of_types: types.iter().map(patience).collect(),
    });
    facts
}

fn patience(customer: &Customer) -> String {
    match customer.patience {
        ref patience if *patience == Patience::UNLIMITED => "no limit".into(),
        Patience::Fixed(most) => count(most as usize, "offer"),
        Patience::Steps(most) => count(most as usize, "step"),
        Patience::Hazard => match customer.common_rate() {
            Some(rate) => format!("hazard {}", percent(rate)),
            None => "hazard".into(),
        },
        Patience::Survival { .. } => "hidden".into(),
    }
}

/// The items, and the width of each one's column. Where not all fit, they are each type's first
/// item, then each one's second, and so on.
fn items_in_view(instance: &Instance, types: &[Customer], room: usize) -> (Vec<ItemId>, usize) {
    let count = instance.items.len();
    if count * NARROWEST_CELL <= room {
        let longest_name = columns::longest(instance.items.iter().map(|item| &item.name));
        let widest = WIDEST_CELL.max(longest_name + 2);
        return (instance.item_ids().collect(), (room / count).min(widest));
    }
    let most = room / SAMPLE_CELL;
    let nth_items = |place: usize| {
        let edges = types
            .iter()
            .filter_map(move |customer| customer.edges.get(place));
        edges.map(|edge| edge.item)
    };
    let mut items = Vec::new();
    super::viewport::add(
        &mut items,
        (0..most).flat_map(nth_items).chain(instance.item_ids()),
        most,
    );
    items.sort_unstable();
    (items, SAMPLE_CELL)
}

fn item_column(
    painter: &mut Painter,
    graph: &Graph,
    types: &[Customer],
    item: ItemId,
    rows: &Rows,
) {
    let instance = graph.instance();
    let end = painter.width();
    let room = end - 1;
    painter.right(
        end,
        rows.head,
        &text::name(instance.item_name(item), room),
        BOLD,
    );
    painter.on_click(0, rows.head, end, Target::Vertex(Vertex::Item(item)));
    painter.right(
        end,
        rows.head + 1,
        &least_weight_label(instance, item, room),
        PLAIN,
    );
    if instance.has_stock() {
        let stock = fit(f64::from(instance.stock(item)), room);
        painter.right(end, rows.head + 2, &stock, PLAIN);
    }
    if let Some(figure) = graph.figure_of(item) {
        painter.right(
            end,
            rows.head + figure_row(instance),
            &figure_label(figure),
            ACCENT,
        );
    }
    let (least, most) = instance.weight_range(item);
    for (place, customer) in types.iter().enumerate() {
        let y = rows.of_type(place);
        let Some(edge) = customer.edge_to(item).map(|edge| customer.edge(edge)) else {
            painter.right(end, y, "·", FAINT);
            continue;
        };
        painter.right(end, y, &percent(edge.p), PLAIN);
        let pays = format!("pays {}", fit(edge.w, 5));
        if least != most && rows.pitch > 1 && pays.len() <= room {
            painter.right(end, y + 1, &pays, FAINT);
        }
    }
}
