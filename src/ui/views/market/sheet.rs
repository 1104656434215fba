//! The market as rows and columns, and what stands where.

use super::number::Number;
use crate::model::{Arrivals, Side};
use crate::model::{Instance, ItemId, TypeId};

/// The items' names, weights and stocks come before the types' rows.
pub const HEAD_ROWS: usize = 3;
/// No more numbers than this are varied together.
const MOST_TOGETHER: usize = 400;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

/// What the cells between types and items hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SheetPage {
    #[default]
    Chances,
    Weights,
    Rates,
}

impl SheetPage {
    pub const ALL: [Self; 3] = [Self::Chances, Self::Weights, Self::Rates];

    pub fn title(self) -> &'static str {
        match self {
            Self::Chances => "The chance of a yes",
            Self::Weights => "What each type pays",
            Self::Rates => "Hazards, and chances to appear",
        }
    }
}

/// How many numbers change together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reach {
    #[default]
    Cell,
    /// The row, or for patience the column.
    Line,
    Table,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell {
    Model,
    /// The list of customers.
    Order(Side),
    ItemName(ItemId),
    TypeName(TypeId),
    Number(Number),
}

/// The columns are the types' names, one for each true phase and each of the forecast, the patience,
/// and one for each item.
pub struct Sheet<'a> {
    pub instance: &'a Instance,
    pub items: Vec<ItemId>,
    /// How many columns the true arrivals take, and how many the forecast.
    true_columns: usize,
    forecast_columns: usize,
    pub table: SheetPage,
}

impl<'a> Sheet<'a> {
    pub fn new(instance: &'a Instance, table: SheetPage) -> Self {
        let columns = |arrivals: &Arrivals| {
            if arrivals.model.is_listed() {
                1
            } else {
                arrivals.written_phases()
            }
        };
        Self {
            instance,
            items: instance.written_items(),
            true_columns: columns(&instance.arrivals),
            forecast_columns: instance.forecast().map_or(0, columns),
            table,
        }
    }

    pub fn patience_column(&self) -> usize {
        1 + self.true_columns + self.forecast_columns
    }

    /// The column after the last of this side.
    pub fn end_of(&self, side: Side) -> usize {
        match side {
            Side::Truth => 1 + self.true_columns,
            Side::Forecast => self.patience_column(),
        }
    }

    /// The side and the phase, if it is a column of arrivals.
    pub fn phase_in(&self, column: usize) -> Option<(Side, usize)> {
        let phase = column
            .checked_sub(1)
            .filter(|_| column < self.patience_column())?;
        Some(match phase.checked_sub(self.true_columns) {
            Some(phase) => (Side::Forecast, phase),
            None => (Side::Truth, phase),
        })
    }

    /// The arrivals that a key in this column changes.
    pub fn side_at(&self, column: usize) -> Side {
        self.phase_in(column).map_or(Side::Truth, |(side, _)| side)
    }

    pub fn first_item_column(&self) -> usize {
        self.patience_column() + 1
    }

    pub fn columns(&self) -> usize {
        self.first_item_column() + self.items.len()
    }

    pub fn rows(&self) -> usize {
        HEAD_ROWS + self.instance.customers.len()
    }

    pub fn item_in(&self, column: usize) -> Option<ItemId> {
        self.items
            .get(column.checked_sub(self.first_item_column())?)
            .copied()
    }

    pub fn type_in(&self, row: usize) -> Option<TypeId> {
        (HEAD_ROWS..self.rows())
            .contains(&row)
            .then(|| TypeId::new(row - HEAD_ROWS))
    }

    /// `None` where there is only a label, or nothing.
    pub fn cell(&self, Place { row, column }: Place) -> Option<Cell> {
        if let Some((side, phase)) = self.phase_in(column) {
            let is_listed = self.instance.arrivals_of(side).model.is_listed();
            return Some(match self.type_in(row) {
                Some(v) if is_listed => Cell::Number(Number::Visits(side, v)),
                Some(v) => Cell::Number(Number::Share(side, phase, v)),
                None if row > 0 => return None,
                None if is_listed => Cell::Order(side),
                None => Cell::Number(Number::Length(side, phase)),
            });
        }
        let number = match (self.type_in(row), self.item_in(column), row) {
            (Some(v), Some(item), _) => match self.table {
                SheetPage::Chances => Number::Chance(v, item),
                SheetPage::Weights => Number::Pays(v, item),
                SheetPage::Rates => Number::Rate(v, item),
            },
            (Some(v), None, _) if column == 0 => return Some(Cell::TypeName(v)),
            (Some(v), None, _) if column == self.patience_column() => Number::Patience(v),
            (None, Some(item), 0) => return Some(Cell::ItemName(item)),
            (None, Some(item), 1) => Number::Weight(item),
            (None, Some(item), 2) => Number::Stock(item),
            (None, None, 0) if column == 0 => return Some(Cell::Model),
            _ => return None,
        };
        Some(Cell::Number(number))
    }

    /// The next cell that way, or the same if there is none.
    pub fn moved(&self, from: Place, [down, right]: [isize; 2]) -> Place {
        let step = |place: &Place| {
            let row = place
                .row
                .checked_add_signed(down)
                .filter(|&row| row < self.rows())?;
            let column = place
                .column
                .checked_add_signed(right)
                .filter(|&column| column < self.columns())?;
            Some(Place { row, column })
        };
        let mut onward = std::iter::successors(Some(from), step).skip(1);
        onward
            .find(|&place| self.cell(place).is_some())
            .unwrap_or(from)
    }

    /// The next cell as one reads; `None` after the last.
    pub fn after(&self, from: Place) -> Option<Place> {
        let all = from.row * self.columns() + from.column + 1..self.rows() * self.columns();
        let mut places = all.map(|at| Place {
            row: at / self.columns(),
            column: at % self.columns(),
        });
        places.find(|&place| self.cell(place).is_some())
    }

    /// The nearest cell, for a place from another sheet.
    pub fn nearest(&self, place: Place) -> Place {
        let place = Place {
            row: place.row.min(self.rows() - 1),
            column: place.column.min(self.columns() - 1),
        };
        if self.cell(place).is_some() {
            place
        } else {
            Place {
                row: HEAD_ROWS,
                ..place
            }
        }
    }

    /// The first type's first edge, or under a wrong forecast how often it really comes.
    pub fn start(&self) -> Place {
        if self.instance.is_misled() && self.instance.customers.len() > 1 {
            return Place {
                row: HEAD_ROWS,
                column: 1,
            };
        }
        let first = self.instance.customers[0].edges.first();
        let item = first.and_then(|edge| self.items.binary_search(&edge.item).ok());
        Place {
            row: HEAD_ROWS,
            column: self.first_item_column() + item.unwrap_or(0),
        }
    }

    /// Whether the cell at `other` changes with that at the cursor. Only numbers of one kind do,
    /// and no edge is made that way.
    pub fn goes_with(&self, cursor: Place, reach: Reach, other: Place) -> bool {
        let (Some(Cell::Number(own)), Some(Cell::Number(number))) =
            (self.cell(cursor), self.cell(other))
        else {
            return cursor == other;
        };
        let model = |v: TypeId| std::mem::discriminant(&self.instance.customer(v).patience);
        let is_near = reach == Reach::Table || cursor.row == other.row;
        match (own, number) {
            _ if cursor == other => true,
            _ if reach == Reach::Cell => false,
            (Number::Patience(one), Number::Patience(v)) => model(one) == model(v),
            (Number::Weight(_), Number::Weight(_)) => number.value(self.instance).is_ok(),
            (Number::Stock(_), Number::Stock(_)) => true,
            (Number::Rate(one, _), Number::Rate(v, _)) if model(one) != model(v) => false,
            (Number::Chance(..), Number::Chance(..)) => {
                is_near && number.value(self.instance) != Ok(0.0)
            }
            (Number::Pays(..), Number::Pays(..)) | (Number::Rate(..), Number::Rate(..)) => {
                is_near && number.value(self.instance).is_ok()
            }
            _ => false,
        }
    }

    /// The numbers that change together, with that at the cursor first.
    pub fn together(&self, cursor: Place, reach: Reach) -> Result<Vec<Number>, &'static str> {
        let is_a_column = cursor.column == self.patience_column();
        let rows = if is_a_column || reach == Reach::Table {
            0..self.rows()
        } else {
            cursor.row..cursor.row + 1
        };
        let columns = if is_a_column {
            cursor.column..cursor.column + 1
        } else {
            self.first_item_column()..self.columns()
        };
        let too_many =
            "That is too many numbers to change here. On the command line, * stands for all.";
        if reach != Reach::Cell && rows.len() * columns.len() > 10 * MOST_TOGETHER {
            return Err(too_many);
        }
        let others = rows.flat_map(|row| columns.clone().map(move |column| Place { row, column }));
        let others = others
            .take_while(|_| reach != Reach::Cell)
            .filter(|&place| place != cursor && self.goes_with(cursor, reach, place));
        let number = |place| match self.cell(place)? {
            Cell::Number(number) => Some(number),
            _ => None,
        };
        let numbers: Vec<Number> = std::iter::once(cursor)
            .chain(others)
            .filter_map(number)
            .collect();
        if numbers.len() > MOST_TOGETHER {
            Err(too_many)
        } else {
            Ok(numbers)
        }
    }

    /// What changes together, in words.
    pub fn describe(&self, number: Number, reach: Reach) -> String {
        let is_patience = matches!(number, Number::Patience(_));
        let is_by_edge = matches!(
            number,
            Number::Chance(..) | Number::Pays(..) | Number::Rate(..)
        );
        let all_types =
            (reach == Reach::Table && is_by_edge) || (reach != Reach::Cell && is_patience);
        number.describe(self.instance, all_types, reach != Reach::Cell)
    }
}
