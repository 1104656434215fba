//! The pictures that are mostly words and figures. Each function returns its legend.

use super::{fitting, left_out};
use crate::proof::{Listed, Table, Yeses};
use crate::text::{self, thousands};
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{BOLD, FAINT, KEY, PLAIN, SALE, SIMULATED};

const YESES_START: usize = 22;
/// A heading over numbers is cut to this before its column is left out.
const NARROWEST_HEADING: usize = 6;
const NARROWEST_WORDS: usize = 22;

pub fn yeses(painter: &mut Painter, items: &Listed<Yeses>) -> String {
    painter.put(0, 0, "item", FAINT);
    painter.right(YESES_START - 2, 0, "load", FAINT);
    painter.put(YESES_START, 0, "its yeses in this run", FAINT);
    let room = painter.height().saturating_sub(1);
    let shown = fitting(items.total, items.rows.len(), room);
    let pitch = if 2 * items.total <= room { 2 } else { 1 };
    for (place, item) in items.rows[..shown].iter().enumerate() {
        let y = pitch * (place + 1);
        painter.put(0, y, &item.name, PLAIN);
        painter.right(YESES_START - 2, y, &item.load, PLAIN);
        if item.arrivals.is_empty() {
            painter.put(YESES_START, y, "none", FAINT);
        }
        if item.stock > 1 && !item.arrivals.is_empty() {
            count_yeses(&mut painter.part(YESES_START, y, painter.width(), 1), item);
            continue;
        }
        let mut x = YESES_START;
        for (earlier, &t) in item.arrivals.iter().enumerate() {
            let (glyph, style) = if earlier == 0 {
                ("● ", SALE)
            } else {
                ("≈ ", SIMULATED)
            };
            x = painter.spans(x, y, &[(glyph, style), (&thousands(t + 1), PLAIN)]) + 2;
        }
    }
    painter.put(0, shown + 1, &left_out(items.total, shown), FAINT);
    let names_customers = items.rows[..shown].iter().any(|item| item.stock == 1);
    let numbers = if names_customers { "; by customer" } else { "" };
    format!("● paid  ≈ lost{numbers}")
}

/// For an item with too many yeses to name: their counts, and a mark for each where those fit.
fn count_yeses(painter: &mut Painter, item: &Yeses) {
    let paid = item.arrivals.len().min(item.stock);
    let lost = item.arrivals.len() - paid;
    let words = format!("{} paid, {} lost", thousands(paid), thousands(lost));
    let mut x = 0;
    if paid + lost + words.len() < painter.width() {
        painter.fill(0, 0, paid, "●", SALE);
        painter.fill(paid, 0, lost, "≈", SIMULATED);
        x = paid + lost + 1;
    }
    painter.put(x, 0, &words, PLAIN);
}

pub fn lines(painter: &mut Painter, lines: &[(&str, String)]) -> String {
    let start = lines
        .iter()
        .map(|(label, _)| text::width(label))
        .max()
        .unwrap_or(0)
        + 2;
    let width = painter.width().saturating_sub(start);
    let rows: usize = lines
        .iter()
        .map(|(_, words)| text::wrap(words, width).len())
        .sum();
    let gap = usize::from(rows + lines.len() <= painter.height() + 1);
    let mut y = painter
        .height()
        .saturating_sub(rows + gap * lines.len().saturating_sub(1))
        / 2;
    for (label, words) in lines {
        painter.put(0, y, label, KEY);
        let height = painter.height();
        y += painter.indented(start).paragraph(y, height, words, PLAIN) + gap;
    }
    String::new()
}

pub fn table(painter: &mut Painter, table: &Table) -> String {
    let room = painter.height().saturating_sub(2 + table.foot.len());
    let shown = fitting(table.rows.total, table.rows.rows.len(), room);
    let rows = &table.rows.rows[..shown];
    let more = left_out(table.rows.total, shown);
    let rule = 1 + shown + usize::from(!more.is_empty());
    painter.put(0, shown + 1, &more, FAINT);

    let least_width = |column: usize| {
        let cells = rows
            .iter()
            .chain(&table.foot)
            .map(|row| text::width(&row[column]));
        cells.fold(
            text::width(&table.headings[column]).min(NARROWEST_HEADING),
            usize::max,
        )
    };
    let columns = 0..table.headings.len();
    // Headings are cut only if the table would not fit with all of them whole.
    let whole_width = |column: usize| least_width(column).max(text::width(&table.headings[column]));
    let all_fit = columns
        .clone()
        .map(|column| whole_width(column) + 1)
        .sum::<usize>()
        <= painter.width();
    let least_width = |column: usize| {
        if all_fit {
            whole_width(column)
        } else {
            least_width(column)
        }
    };
    let needed: usize = columns.clone().map(|column| least_width(column) + 1).sum();
    // The widest column of words gives way before a column of figures is left out.
    let widest = (0..table.word_columns).max_by_key(|&column| least_width(column));
    let excess = needed.saturating_sub(painter.width() + 1);
    let extra = (painter.width().saturating_sub(needed) / columns.len()).min(4);
    let mut x = 0;
    let mut columns_shown = 0;
    for column in columns {
        let mut width = least_width(column) + extra;
        if Some(column) == widest {
            width = width.saturating_sub(excess).max(width.min(NARROWEST_WORDS));
        }
        if x + width > painter.width() {
            break;
        }
        let mut cell = |y: usize, words: &str, style| {
            if column < table.word_columns {
                painter.put(x, y, &text::cut(words, width), style);
            } else {
                painter.right(x + width, y, words, style);
            }
        };
        cell(0, &text::name(&table.headings[column], width), FAINT);
        for (y, row) in (1..).zip(rows) {
            cell(y, &row[column], PLAIN);
        }
        for (y, row) in (rule + 1..).zip(&table.foot) {
            cell(y, &row[column], BOLD);
        }
        x += width + 1;
        columns_shown += 1;
    }
    if !table.foot.is_empty() {
        painter.fill(0, rule, x.saturating_sub(1), "─", FAINT);
    }
    let has_all = columns_shown == table.headings.len() && !table.has_more_columns;
    if has_all {
        String::new()
    } else {
        "not every item has a column here".into()
    }
}
