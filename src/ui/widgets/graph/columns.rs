//! Where the two sides of the graph stand, and how wide the labels beside them are.

use crate::model::Instance;
use crate::text;
use crate::ui::widgets::fit;

/// The widths come from the start of the lists, not from those in view, so that the graph holds
/// still.
const SAMPLED: usize = 200;
const LONGEST_NAME: usize = 24;
/// The columns that the lines between the two sides get at least, in a wide panel.
const LINE_ROOM: usize = 24;

pub struct Columns {
    pub number_width: usize,
    pub customer_width: usize,
    /// The column of the customers' vertices.
    pub left: usize,
    /// The column of the items' vertices.
    pub right: usize,
    pub item_width: usize,
    pub weight_width: usize,
}

impl Columns {
    pub fn new(instance: &Instance, width: usize) -> Self {
        let number_width = instance.arrivals.horizon().to_string().len();
        let weight_width = widest_weight(instance);
        let mut customer_width = longest(instance.customers.iter().map(|customer| &customer.name));
        let mut item_width = longest(instance.items.iter().map(|item| &item.name));
        // Besides the labels and lines there are two vertices, a pointer and five spaces.
        let taken = number_width + weight_width + 8 + (width / 3).min(LINE_ROOM);
        let room_for_names = width.saturating_sub(taken).max(6);
        while customer_width + item_width > room_for_names {
            if customer_width >= item_width {
                customer_width -= 1;
            } else {
                item_width -= 1;
            }
        }
        Self {
            number_width,
            customer_width,
            left: number_width + customer_width + 3,
            right: width.saturating_sub(weight_width + item_width + 4),
            item_width,
            weight_width,
        }
    }
}

/// The last name counts too, since numbered names grow along the list.
fn longest<'a>(mut names: impl DoubleEndedIterator<Item = &'a String>) -> usize {
    let last = names.next_back();
    let sample = names.take(SAMPLED).chain(last);
    sample
        .map(|name| text::width(&text::cut(name, LONGEST_NAME)))
        .max()
        .unwrap_or(1)
}

fn widest_weight(instance: &Instance) -> usize {
    let widths = instance.item_ids().take(SAMPLED).map(|item| {
        let (least, most) = instance.weight_range(item);
        // A weight that varies is shown as its least, with a `+`.
        let with_plus = fit(least, 5).len() + usize::from(least != most);
        fit(most, 5).len().max(with_plus)
    });
    widths.max().unwrap_or(1)
}
