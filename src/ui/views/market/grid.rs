//! Draws the sheet. The names stay in place, and the rest scrolls with the cursor.

use std::ops::Range;

use super::number::{Number, has_only_own_weights, has_own_weights};
use super::sheet::{Cell, HEAD_ROWS, Place, Reach, Sheet};
use crate::model::Patience;
use crate::model::Side;
use crate::text::{self, count, percent, thousands};
use crate::ui::widgets::theme::{ACCENT, BOLD, FAINT, PLAIN, SELECTED};
use crate::ui::widgets::{Painter, Target, fit, window};

/// Each with the gap before it.
const NAME_WIDTH: usize = 12;
const WIDEST_NAME: usize = 20;
const PHASE_WIDTH: usize = 9;
const PATIENCE_WIDTH: usize = 12;
const ITEM_WIDTHS: Range<usize> = 7..14;

pub fn height_wanted(sheet: &Sheet) -> usize {
    sheet.rows() + 2
}

struct Widths<'a> {
    sheet: &'a Sheet<'a>,
    name: usize,
    item: usize,
}

impl Widths<'_> {
    fn of(&self, column: usize) -> usize {
        match column {
            0 => self.name,
            _ if column < self.sheet.patience_column() => PHASE_WIDTH,
            _ if column == self.sheet.patience_column() => PATIENCE_WIDTH,
            _ => self.item,
        }
    }

    /// The columns after the names are shown a page at a time, so that the grid holds still.
    fn page(&self, cursor: usize, room: usize) -> Range<usize> {
        let mut page = 1..1;
        let mut used = 0;
        for column in 1..self.sheet.columns() {
            if used + self.of(column) > room {
                if column > cursor {
                    break;
                }
                (page.start, used) = (column, 0);
            }
            used += self.of(column);
            page.end = column + 1;
        }
        page
    }
}

pub fn draw(painter: &mut Painter, sheet: &Sheet, cursor: Place, reach: Reach) {
    let instance = sheet.instance;
    let room = painter.width().saturating_sub(3);
    let names = instance
        .customers
        .iter()
        .take(200)
        .map(|customer| text::width(&text::cut(&customer.name, WIDEST_NAME)));
    let name = names
        .fold(NAME_WIDTH - 1, usize::max)
        .min(room / 5)
        .max(NAME_WIDTH - 1)
        + 1;
    let for_items =
        room.saturating_sub(name + PATIENCE_WIDTH + PHASE_WIDTH * (sheet.patience_column() - 1));
    let item = (for_items / sheet.items.len()).clamp(ITEM_WIDTHS.start, ITEM_WIDTHS.end);
    let widths = Widths { sheet, name, item };
    let page = widths.page(cursor.column, room.saturating_sub(name));
    let types = instance.customers.len();
    let type_rows = types.min(painter.height().saturating_sub(2 + HEAD_ROWS));
    let first_type = window(types, cursor.row.saturating_sub(HEAD_ROWS), type_rows);

    let mut items_shown = page.clone().filter_map(|column| sheet.item_in(column));
    let remark = if items_shown.any(|item| has_own_weights(instance, item)) {
        "* some pay their own · t: next table"
    } else {
        "t: next table"
    };
    let mut inside = painter.panel(sheet.table.title(), remark);
    let rows = (0..HEAD_ROWS).chain((first_type..first_type + type_rows).map(|v| HEAD_ROWS + v));
    for (y, row) in rows.enumerate() {
        let mut x = 0;
        for column in std::iter::once(0).chain(page.clone()) {
            let place = Place { row, column };
            let width = widths.of(column);
            let (words, is_faint) = words(sheet, place, width - 1);
            let style = match sheet.cell(place) {
                _ if place == cursor => SELECTED,
                _ if sheet.goes_with(cursor, reach, place) => ACCENT.patch(SELECTED),
                _ if is_faint => FAINT,
                Some(Cell::ItemName(_) | Cell::TypeName(_)) => BOLD,
                _ => PLAIN,
            };
            if column == 0 {
                inside.put(1, y, &words, style);
            } else {
                inside.right(x + width, y, &words, style);
            }
            if sheet.cell(place).is_some() {
                inside.on_click(x, y, width, Target::Cell { row, column });
            }
            x += width;
        }
    }
    let mut parts = Vec::new();
    if type_rows < types {
        parts.push(format!(
            "types {}–{} of {}",
            first_type + 1,
            first_type + type_rows,
            thousands(types)
        ));
    }
    if page.len() + 1 < sheet.columns() {
        let ways = [(page.start > 1, "←"), (page.end < sheet.columns(), "→")];
        let ways: String = ways.iter().filter(|way| way.0).map(|way| way.1).collect();
        parts.push(format!("more columns {ways}"));
    }
    if !parts.is_empty() {
        painter.right(
            painter.width() - 1,
            painter.height() - 1,
            &format!(" {} ", parts.join(" · ")),
            PLAIN,
        );
    }
}

/// In at most `room` columns, and whether they are only a label or say that there is nothing.
fn words(sheet: &Sheet, place: Place, room: usize) -> (String, bool) {
    let instance = sheet.instance;
    let label = |words: &str| (words.to_owned(), true);
    let come = |arrivals: usize| match arrivals {
        1 => "1 comes".into(),
        _ => format!("{} come", fit(arrivals as f64, room - 5)),
    };
    let number = match sheet.cell(place) {
        None if place.column == 0 => return label(if place.row == 1 { "pays" } else { "stock" }),
        None if place.row == 0 => return label("patience"),
        None => return label(&side_label(sheet, place, room)),
        Some(Cell::Number(number)) => number,
        Some(Cell::Model) => return (instance.arrivals.model.label().into(), false),
        Some(Cell::Order(side)) => return (come(instance.arrivals_of(side).horizon()), false),
        Some(Cell::TypeName(v)) => return (text::name(&instance.customer(v).name, room), false),
        Some(Cell::ItemName(item)) => {
            let copies = instance.copies(item);
            let times = if copies > 1 {
                format!("×{copies}")
            } else {
                String::new()
            };
            let name = text::name(
                instance.written_name(item),
                room.saturating_sub(times.chars().count()).max(1),
            );
            return (text::cut(&(name + &times), room), false);
        }
    };
    let words = match (number, number.value(instance)) {
        (Number::Weight(item), _) if has_only_own_weights(instance, item) => {
            match instance.weight_range(item) {
                (least, most) if least == most => format!("{}*", fit(least, room - 1)),
                _ => "varies*".into(),
            }
        }
        (_, Err(_)) | (Number::Chance(..), Ok(0.0)) => return label("·"),
        (Number::Length(..), Ok(length)) => come(length as usize),
        (Number::Visits(..), Ok(visits)) => format!("×{}", fit(visits, room - 1)),
        (Number::Chance(..) | Number::Rate(..) | Number::Share(..), Ok(chance)) => percent(chance),
        (Number::Patience(v), Ok(value)) => match instance.customer(v).patience {
            ref patience if *patience == Patience::UNLIMITED => "no limit".into(),
            Patience::Fixed(most) => count(most as usize, "offer"),
            Patience::Steps(most) => count(most as usize, "step"),
            Patience::Hazard if number.is_one_number(instance) => {
                format!("hazard {}", percent(value))
            }
            Patience::Hazard => "hazards".into(),
            Patience::Survival { .. } => format!("hidden {}", percent(value)),
        },
        (Number::Weight(item), Ok(weight)) if has_own_weights(instance, item) => {
            format!("{}*", fit(weight, room - 1))
        }
        (_, Ok(value)) => fit(value, room),
    };
    (text::cut(&words, room), false)
}

/// Under the heading of a column of arrivals: which side it is, and a forecast's own model.
fn side_label(sheet: &Sheet, place: Place, room: usize) -> String {
    let instance = sheet.instance;
    let Some(((side, _), forecast)) = sheet.phase_in(place.column).zip(instance.forecast()) else {
        return String::new();
    };
    match (side, place.row) {
        (Side::Truth, 2) => "true".into(),
        (Side::Forecast, 2) => "forecast".into(),
        (Side::Forecast, _) if forecast.model != instance.arrivals.model => {
            text::cut(forecast.model.label(), room)
        }
        _ => String::new(),
    }
}
