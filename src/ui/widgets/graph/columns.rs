//! Where the two sides of the graph stand, and how wide the words beside them are.

use super::rows::{Fact, Rows};
use crate::model::Instance;
use crate::replay::Trail;
use crate::text;
use crate::ui::widgets::drawing::Drawing;
use crate::ui::widgets::fit;

/// The widths come from the start of the lists, not from those in view, so that the graph holds
/// still.
const SAMPLED: usize = 200;
const LONGEST_NAME: usize = 24;
pub const FIGURE_WIDTH: usize = 4;
/// A mark, a space and a short word.
pub const OFFER_WIDTH: usize = 6;
/// The words under an item, in their long and their short forms.
const LONG_WORDS: usize = 15;
const SHORT_WORDS: usize = 9;
/// Longer lines, in columns for each row of the drawing, would all look level.
const LONGEST_LINES: usize = 3;

pub struct Columns {
    /// The first column in use.
    pub start: usize,
    pub number_end: usize,
    pub customer_width: usize,
    pub trail_start: usize,
    pub trail_width: usize,
    /// The columns of the two sides' vertices.
    pub left: usize,
    pub right: usize,
    pub item_width: usize,
    /// Where each column beside the items' names ends, if it is there.
    pub figure_end: Option<usize>,
    pub weight_end: usize,
    pub stock_end: Option<usize>,
    pub offer_end: Option<usize>,
    pub weight_width: usize,
    /// From the longest name to the end of the weights.
    pub buyer_width: usize,
    /// The room under an item's name.
    pub words_width: usize,
}

/// A column's width counts the space before it, and is 0 if it is not there.
struct Widths {
    number: usize,
    customer: usize,
    trail: usize,
    item: usize,
    figure: usize,
    weight: usize,
    stock: usize,
    offer: usize,
    words: usize,
}

impl Widths {
    fn wanted(instance: &Instance, rows: &Rows) -> Self {
        let number = instance.arrivals.horizon().to_string().len();
        let column = |fact: Fact, width: usize| if rows.has_row_for(fact) { 0 } else { 1 + width };
        let most_stock = instance
            .items
            .iter()
            .fold(1, |most, item| item.stock.max(most));
        let stock = format!("{most_stock}/{most_stock}").len().max("left".len());
        Self {
            number,
            customer: longest(instance.customers.iter().map(|customer| &customer.name)),
            trail: most_turns(instance).min(Trail::LONGEST),
            item: longest(instance.items.iter().map(|item| &item.name)),
            figure: column(Fact::Figure, FIGURE_WIDTH),
            // A buyer's number may take the weight's place.
            weight: 1 + widest_weight(instance).max(1 + number),
            stock: if most_stock > 1 {
                column(Fact::Stock, stock)
            } else {
                0
            },
            offer: column(Fact::Offer, OFFER_WIDTH),
            words: if rows.under_items.is_empty() {
                0
            } else {
                LONG_WORDS
            },
        }
    }

    /// Up to the vertex.
    fn left_side(&self) -> usize {
        self.number + self.customer + self.trail + 3
    }

    /// From the name on.
    fn right_side(&self) -> usize {
        self.words
            .max(self.item + self.figure + self.weight + self.stock + self.offer)
    }

    /// Besides the two sides there are their vertices and a space.
    fn lines(&self, width: usize) -> usize {
        width.saturating_sub(self.left_side() + self.right_side() + 3)
    }

    /// Takes a column from the longer names, unless both are down to `least`.
    fn cut_names(&mut self, least: usize) -> bool {
        let longer = if self.customer >= self.item {
            &mut self.customer
        } else {
            &mut self.item
        };
        narrow(longer, least)
    }

    /// Gives up one thing after another, each only until the lines have so many columns.
    fn fit(&mut self, width: usize) {
        type Saving = fn(&mut Widths) -> bool;
        let savings: [(usize, Saving); 7] = [
            (24, |widths| narrow(&mut widths.trail, 3)),
            (18, |widths| widths.cut_names(12)),
            (14, |widths| narrow(&mut widths.words, SHORT_WORDS)),
            (12, |widths| widths.cut_names(9)),
            (11, |widths| std::mem::take(&mut widths.figure) > 0),
            (9, |widths| std::mem::take(&mut widths.offer) > 0),
            (8, |widths| widths.cut_names(3)),
        ];
        for (lines, save) in savings {
            while self.lines(width) < lines && save(self) {}
        }
    }
}

fn narrow(width: &mut usize, least: usize) -> bool {
    let can_give = *width > least;
    *width -= usize::from(can_give);
    can_give
}

impl Columns {
    /// Without a figure the vertices stand in the same places, and the names may use its column.
    pub fn new(instance: &Instance, rows: &Rows, drawing: &Drawing, has_figure: bool) -> Self {
        let mut widths = Widths::wanted(instance, rows);
        let whole_name = widths.item;
        widths.fit(drawing.width);
        if !has_figure {
            let lent = widths.figure.min(whole_name - widths.item);
            widths.figure -= lent;
            widths.item += lent;
        }
        let room = widths.lines(drawing.width);
        let lines = room.clamp(1, LONGEST_LINES * drawing.height);
        let start = room.saturating_sub(lines) / 2;
        let left = start + widths.left_side();
        let right = left + lines + 1;
        let end = right + 2 + widths.right_side();
        let stock_end = end - widths.offer;
        let weight_end = stock_end - widths.stock;
        let figure_end = weight_end - widths.weight;
        Self {
            start,
            number_end: start + widths.number,
            customer_width: widths.customer,
            trail_start: left - 1 - widths.trail,
            trail_width: widths.trail,
            left,
            right,
            item_width: figure_end - widths.figure - (right + 2),
            figure_end: (has_figure && widths.figure > 0).then_some(figure_end),
            weight_end,
            stock_end: (widths.stock > 0).then_some(stock_end),
            offer_end: (widths.offer > 0).then_some(end),
            weight_width: widths.weight - 1,
            buyer_width: weight_end - (right + 3 + widths.item),
            words_width: widths.right_side(),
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
