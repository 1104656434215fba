//! Where the two sides of the graph stand, and how wide the labels beside them are.

use super::Graph;
use crate::model::Instance;
use crate::replay::{Trail, describe};
use crate::text;
use crate::ui::widgets::fit;

/// The widths come from the start of the lists, not from those in view, so that the graph holds
/// still.
const SAMPLED: usize = 200;
const LONGEST_NAME: usize = 24;
const SHORTEST_NAMES: usize = 8;
pub const FIGURE_WIDTH: usize = 4;
/// A trunk, and a branch that holds a chance and a mark.
const LEAST_LINES: usize = 10;
/// From this width on, endings and buyers are told in words.
const WIDE: usize = 76;
const TRAIL_IN_NARROW: usize = 4;
const BOUGHT: &str = "bought ";
const LONGEST_ENDING: &str = "out of patience";

pub struct Columns {
    pub number_width: usize,
    pub customer_width: usize,
    pub trail_start: usize,
    pub trail_width: usize,
    pub probes_heading: usize,
    /// The column of the customers' vertices.
    pub left: usize,
    /// The room right of them for how each visit ended.
    pub ending_width: usize,
    pub trunk: usize,
    /// The column of the items' vertices.
    pub right: usize,
    pub item_width: usize,
    pub figure_end: usize,
    pub weight_width: usize,
    pub weight_end: usize,
    /// If not, a sold item's buyer takes the place of its weight.
    pub has_buyer_column: bool,
    pub stock_place: StockPlace,
    /// That of the longest such words.
    pub stock_width: usize,
}

/// Where an item of several units says how many are left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StockPlace {
    /// In words, in the buyers' column.
    Beside,
    /// In words, on the first of so many free rows under the item.
    Under(usize),
    /// As `14/20`, in a last column that ends here.
    Short(usize),
}

impl Columns {
    pub fn new(graph: &Graph, width: usize, rows: usize) -> Self {
        let instance = graph.instance();
        let is_wide = width >= WIDE;
        let number_width = instance.arrivals.horizon().to_string().len();
        let longest_trail = if is_wide {
            Trail::LONGEST
        } else {
            TRAIL_IN_NARROW
        };
        let mut trail_width = most_turns(instance).min(longest_trail);
        let weight_width = widest_weight(instance).max(1 + number_width);
        let most_stock = instance
            .items
            .iter()
            .fold(1, |most, item| item.stock.max(most));
        let stock_width = describe::left(most_stock, most_stock).len();
        let free_rows = (rows / instance.items.len()).saturating_sub(1).min(2);
        let buyer_width = "sold to ".len() + number_width;
        let (stock_place, buyer_room) = match most_stock {
            1 if is_wide => (StockPlace::Beside, 2 + buyer_width),
            1 => (StockPlace::Under(0), 0),
            _ if is_wide => (StockPlace::Beside, 2 + buyer_width.max(stock_width)),
            _ if free_rows > 0 => (StockPlace::Under(free_rows), 0),
            _ => (
                StockPlace::Short(width - 1),
                2 + 2 * most_stock.to_string().len(),
            ),
        };
        let has_figure = graph.setup.algorithm.decides_by.is_some() && !graph.is_game;
        let figure_room = if has_figure {
            FIGURE_WIDTH + 1 + usize::from(graph.has_trends())
        } else {
            0
        };

        // Besides these there are a pointer, two vertices and six spaces.
        let taken = number_width + figure_room + weight_width + buyer_room + LEAST_LINES + 9;
        let room = width.saturating_sub(taken);
        let mut customer_width = longest(instance.customers.iter().map(|customer| &customer.name));
        let mut item_width = longest(instance.items.iter().map(|item| &item.name));
        if matches!(stock_place, StockPlace::Under(1..)) {
            item_width = item_width.max(stock_width.saturating_sub(figure_room + weight_width + 1));
        }
        while customer_width + item_width + trail_width > room {
            if trail_width > 3 {
                trail_width -= 1;
            } else if customer_width + item_width <= SHORTEST_NAMES {
                break;
            } else if customer_width >= item_width {
                customer_width -= 1;
            } else {
                item_width -= 1;
            }
        }
        let spare = room.saturating_sub(customer_width + item_width + trail_width);
        let ending_width = (BOUGHT.len() + item_width).max(LONGEST_ENDING.len());
        let has_endings = is_wide && instance.arrivals.horizon() > 1 && spare > ending_width + 8;
        let ending_room = if has_endings { ending_width + 1 } else { 0 };

        let trail_start = number_width + customer_width + 3;
        let left = trail_start + trail_width + 1;
        let weight_end = width.saturating_sub(1 + buyer_room);
        let figure_end = weight_end.saturating_sub(weight_width + 1);
        Self {
            number_width,
            customer_width,
            trail_start,
            trail_width,
            probes_heading: trail_start.max(" customer ".len()),
            left,
            ending_width: ending_room.saturating_sub(1),
            trunk: left + ending_room + 2,
            right: figure_end.saturating_sub(figure_room + item_width + 2),
            item_width,
            figure_end,
            weight_width,
            weight_end,
            has_buyer_column: is_wide,
            stock_place,
            stock_width,
        }
    }
}

/// The last name counts too, since numbered names grow along the list.
pub fn longest<'a>(mut names: impl DoubleEndedIterator<Item = &'a String>) -> usize {
    let last = names.next_back();
    let sample = names.take(SAMPLED).chain(last);
    sample
        .map(|name| text::width(&text::cut(name, LONGEST_NAME)))
        .max()
        .unwrap_or(1)
}

/// The most items that one visit can come to.
fn most_turns(instance: &Instance) -> usize {
    let types = instance.customers.iter().take(SAMPLED);
    let turns = types.map(|customer| customer.patience.longest().min(customer.edges.len()));
    turns.fold(1, usize::max)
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
